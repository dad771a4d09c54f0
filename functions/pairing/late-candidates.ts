import pMap from "p-map";
import { type App, today } from "../app/app";
import { isAvailable } from "../people/preferences";
import { allRounds } from "../rounds/rounds";
import type { Candidate, Registration, Round } from "../store/rows";
import { LATEST } from "../store/store";
import type { Stored } from "../store/table";
import { candidateOf, pastOf, type Records } from "./candidates";

const MOST_VOLUNTEERS = 60;
export const ROWS_AT_ONCE = 8;

async function recordsOf({ store }: App, id: string, registration?: Registration): Promise<Records> {
  const [user, own, offer, history] = await Promise.all([
    store.users.get(LATEST, id),
    store.preferences.get(LATEST, id),
    store.volunteers.get(LATEST, id),
    store.history.get(LATEST, id),
  ]);
  return { id, user, own, offer, registration, history: history?.entries ?? [] };
}

const hasGivenExtra = ({ history }: Records, key: string): boolean =>
  history.some(({ round, extra }) => round === key && extra);

/** The seekers, then the volunteers who have not yet given this round's extra meeting. */
export async function candidatesFor(
  app: App,
  round: Stored<Round>,
  seekers: Stored<Registration>[],
): Promise<Candidate[]> {
  const offers = (await app.store.volunteers.list(LATEST, { where: { active: true } }))
    .filter(({ key, lastRound }) => lastRound !== round.key && !seekers.some((seeker) => seeker.key === key))
    .sort((a, b) => a.timesUsed - b.timesUsed)
    .slice(0, MOST_VOLUNTEERS);
  const asSeeker = async (seeker: Stored<Registration>): Promise<Records> => ({
    ...(await recordsOf(app, seeker.key, { ...seeker, seeking: false })),
    offer: undefined,
  });
  const asVolunteer = async ({ key }: { key: string }): Promise<Records> => {
    const registration = await app.store.registrations.get(round.key, key);
    return recordsOf(app, key, registration?.left ? registration : undefined);
  };
  const records = [
    ...(await pMap(seekers, asSeeker, { concurrency: ROWS_AT_ONCE })),
    ...(await pMap(offers, asVolunteer, { concurrency: ROWS_AT_ONCE })).filter((one) => !hasGivenExtra(one, round.key)),
  ];
  const past = pastOf(app, round, await allRounds(app.store));
  const date = today(app);
  return records.filter(({ own }) => isAvailable(own, date)).flatMap((one) => candidateOf(one, past, date) ?? []);
}
