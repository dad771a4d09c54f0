import { stringify } from "csv-stringify/sync";

export interface PairingRow {
  round: string;
  /** One person alone is unmatched. */
  people: { address: string; name?: string }[];
  volunteer?: string;
  note?: string;
}

const HEADER = ["round", "person1", "person2", "person3", "name1", "name2", "name3", "volunteer", "note"];
const PLACES = [0, 1, 2];

/** A history file. Excel needs the byte-order mark to read UTF-8, and must not find a cell that it would run. */
export function pairingsCsv(rows: PairingRow[]): string {
  const records = rows.map(({ round, people, volunteer, note }) => [
    round,
    ...PLACES.map((place) => people[place]?.address),
    ...PLACES.map((place) => people[place]?.name?.trim()),
    volunteer,
    note,
  ]);
  return stringify([HEADER, ...records], {
    bom: true,
    record_delimiter: "windows",
    escape_formulas: true,
    quoted_match: /[;\t\r\n]/,
    // Where Excel splits at semicolons it pays no heed to these quotes, so what follows one could start a cell.
    cast: { string: (text) => text.replace(/(?<=[;\t\r\n][\s"]*)[=+@-]/g, "'$&") },
  });
}
