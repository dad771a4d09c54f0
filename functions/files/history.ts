import { addressIn, quoted } from "./cells";
import { type DateOrder, readingsOf } from "./dates";
import { fileError, type InputFile } from "./decode";
import { readSheet } from "./sheet";

export const MAX_HISTORY_ROWS = 1_500_000;

export interface ListedMeeting {
  line: number;
  /** The round's date. */
  date: string;
  /** In order of address. One person alone was left out of that round. */
  people: string[];
  volunteer?: string;
}

const synonyms = (number: number, letter: string, word: string): string[] =>
  ["email", "participant", "user", "UPN", "member", "person"].flatMap((noun) => [
    `${noun}${number}`,
    `${noun}${number} email`,
    `${noun} ${letter}`,
    `${word} ${noun}`,
  ]);

const COLUMNS = {
  round: ["date", "round date", "round key", "meeting date", "date matched", "week"],
  person1: [...synonyms(1, "A", "first"), "person"],
  person2: [...synonyms(2, "B", "second"), "partner"],
  person3: synonyms(3, "C", "third"),
  volunteer: [],
};

/** The date that each spelling stands for. One that reads only one way settles the order for the rest of the file. */
function resolveDates(name: string, firstLines: Map<string, number>, given?: DateOrder): Map<string, string> {
  const spellings = [...firstLines].map(([text, line]) => ({ text, line, ...readingsOf(text) }));
  const unreadable = spellings.find(({ dmy, mdy }) => !dmy && !mdy);
  if (unreadable)
    throw fileError(name, unreadable.line, `round is ${quoted(unreadable.text)}, but must be a date like 2027-01-04.`);

  const telling = spellings.find(({ dmy, mdy }) => !dmy || !mdy);
  const order = given ?? (telling && (telling.dmy ? "dmy" : "mdy"));
  return new Map(
    spellings.map(({ text, line, ...readings }) => {
      if (!order && readings.dmy !== readings.mdy)
        throw fileError(
          name,
          line,
          `${quoted(text)} is ambiguous: it could be ${readings.dmy} (day first) or ${readings.mdy} (month first). ` +
            "Write dates year first, or give the date order: dmy or mdy.",
        );
      const date = readings[order ?? "dmy"];
      if (!date) {
        const source = given ? "as asked" : `as on line ${telling!.line}`;
        throw fileError(
          name,
          line,
          `${quoted(text)} is no date with the ${order === "dmy" ? "day" : "month"} first, ${source}.`,
        );
      }
      return [text, date];
    }),
  );
}

export function readHistory(file: InputFile, dateOrder?: DateOrder): ListedMeeting[] {
  const meetings: ListedMeeting[] = [];
  const firstLines = new Map<string, number>();
  readSheet(file, { columns: COLUMNS, required: ["round", "person1", "person2"], maxRows: MAX_HISTORY_ROWS }, (row) => {
    const named = [addressIn(row, "person1"), addressIn(row, "person2"), addressIn(row, "person3")];
    const people = named.filter((person) => person !== undefined).sort();
    if (people.length === 0) row.fail("the row names nobody.");
    if (people.some((person, index) => person === people[index + 1])) row.fail("the row names one person twice.");
    const date = row.cell("round");
    if (!firstLines.has(date)) firstLines.set(date, row.line);
    const volunteer = row.cell("volunteer").includes("@") ? addressIn(row, "volunteer") : undefined;
    meetings.push({ line: row.line, date, people, volunteer });
  });

  const dates = resolveDates(file.name, firstLines, dateOrder);
  for (const meeting of meetings) meeting.date = dates.get(meeting.date)!;
  return meetings;
}

/** Each date's meetings, and each of those once: some tools list one for each side, and files can overlap. */
export function byRound(meetings: ListedMeeting[]): Map<string, ListedMeeting[]> {
  const rounds = new Map<string, ListedMeeting[]>();
  for (const meeting of meetings) {
    if (!rounds.has(meeting.date)) rounds.set(meeting.date, []);
    rounds.get(meeting.date)!.push(meeting);
  }
  for (const [date, listed] of rounds) {
    const seen = new Set<string>();
    rounds.set(
      date,
      listed.filter(({ people }) => seen.size < seen.add(people.join()).size),
    );
  }
  return rounds;
}
