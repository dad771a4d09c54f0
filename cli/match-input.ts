import type { ListedMeeting } from "../functions/files/history";
import type { ListedPerson } from "../functions/files/people";
import type { MatchInput } from "../functions/matching/types";

export const canTakePart = ({ accountEnabled, guest }: ListedPerson): boolean => accountEnabled && !guest;

/** How often each volunteer gave an extra meeting: as the file says, or else as their second meetings in a round show. */
function extraMeetings(volunteers: Set<string>, rounds: Iterable<ListedMeeting[]>): Map<string, number> {
  const counts = new Map<string, number>();
  for (const meetings of rounds) {
    const [seen, extra] = [new Set<string>(), new Set<string>()];
    for (const { people, volunteer } of meetings)
      for (const person of people) {
        if (!volunteers.has(person)) continue;
        if (volunteer === person || seen.has(person)) extra.add(person);
        seen.add(person);
      }
    for (const person of extra) counts.set(person, (counts.get(person) ?? 0) + 1);
  }
  return counts;
}

/** The two files as the matcher takes them. */
export function fromFiles(
  listed: ListedPerson[],
  rounds: Map<string, ListedMeeting[]>,
  historyRounds: number,
): Pick<MatchInput, "people" | "history" | "blocks"> {
  const dates = [...rounds.keys()].sort();
  const recent = new Set(dates.slice(Math.max(0, dates.length - historyRounds)));
  const leftOut = new Set(rounds.get(dates.at(-1)!)?.flatMap(({ people }) => (people.length === 1 ? people : [])));
  const volunteers = new Set(
    listed.flatMap(({ volunteer, userPrincipalName }) => (volunteer ? userPrincipalName : [])),
  );
  const timesUsed = extraMeetings(volunteers, rounds.values());
  return {
    people: listed.filter(canTakePart).map(({ userPrincipalName: id, manager, joined = true, volunteer }) => ({
      ...{ id, manager, joined, volunteer },
      timesUsed: timesUsed.get(id),
      leftOut: leftOut.has(id),
    })),
    history: [...rounds.values()].flat().map(({ people, date }) => ({ people, recent: recent.has(date) })),
    blocks: [],
  };
}
