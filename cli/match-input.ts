import type { ListedMeeting } from "../functions/files/history";
import type { ListedPerson } from "../functions/files/people";
import type { MatchInput } from "../functions/matching/types";

export const canTakePart = ({ accountEnabled, guest }: ListedPerson): boolean => accountEnabled && !guest;

/** How often each volunteer gave an extra meeting: as the file says, or else as their second meetings in a round show. */
function extraMeetings(volunteers: Set<string>, meetings: ListedMeeting[]): Map<string, number> {
  const [seen, extra] = [new Set<string>(), new Set<string>()];
  const counts = new Map<string, number>();
  for (const { date, people, volunteer } of meetings)
    for (const person of people.filter((one) => volunteers.has(one))) {
      const key = `${date} ${person}`;
      if ((volunteer === person || seen.has(key)) && !extra.has(key)) {
        extra.add(key);
        counts.set(person, (counts.get(person) ?? 0) + 1);
      }
      seen.add(key);
    }
  return counts;
}

/** The two files as the matcher takes them. The rounds are the history's distinct dates. */
export function fromFiles(
  listed: ListedPerson[],
  meetings: ListedMeeting[],
  historyRounds: number,
): Pick<MatchInput, "people" | "history" | "blocks"> {
  const dates = [...new Set(meetings.map(({ date }) => date))].sort();
  const recent = new Set(dates.slice(Math.max(0, dates.length - historyRounds)));
  const leftOut = new Set(
    meetings.flatMap(({ date, people }) => (people.length === 1 && date === dates.at(-1) ? people : [])),
  );
  const volunteers = new Set(
    listed.flatMap(({ volunteer, userPrincipalName }) => (volunteer ? userPrincipalName : [])),
  );
  const timesUsed = extraMeetings(volunteers, meetings);
  return {
    people: listed.filter(canTakePart).map(({ userPrincipalName: id, manager, joined = true, volunteer }) => ({
      ...{ id, manager, joined, volunteer },
      timesUsed: timesUsed.get(id),
      leftOut: leftOut.has(id),
    })),
    history: meetings.map(({ people, date }) => ({ people, recent: recent.has(date) })),
    blocks: [],
  };
}
