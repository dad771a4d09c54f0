import { CsvError, parse } from "csv-parse/sync";
import { distance } from "fastest-levenshtein";
import { decode, fileError, type InputFile } from "./decode";

/** The header may lie this far down, below a title. */
const HEADER_LINES = 30;
const DELIMITERS = [",", ";", "\t", "|"];

export interface Layout<Column extends string> {
  /** The headers that mean each column, the most telling first. Its own name leads unless it is listed. */
  columns: Record<Column, string[]>;
  required: NoInfer<Column>[];
  maxRows: number;
}

export interface Row<Column extends string> {
  line: number;
  /** Trimmed, and empty for a column that the file lacks. */
  cell: (column: Column) => string;
  fail: (cause: string) => never;
}

const plain = (header: string): string => header.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
const options = (delimiter: string): object => ({
  delimiter,
  relax_column_count: true,
  relax_quotes: true,
  ltrim: true,
});

function positionsIn<Column extends string>(cells: string[], layout: Layout<Column>): Map<Column, number> {
  const headers = cells.map(plain);
  const positions = new Map<Column, number>();
  for (const [column, names] of Object.entries<string[]>(layout.columns)) {
    const free = (at: number): boolean => at >= 0 && ![...positions.values()].includes(at);
    const at = [...(names.includes(column) ? [] : [column]), ...names]
      .map((name) => headers.indexOf(plain(name)))
      .find(free);
    if (at !== undefined) positions.set(column as Column, at);
  }
  return positions;
}

interface Header<Column> {
  line: number;
  delimiter: string;
  cells: string[];
  positions: Map<Column, number>;
}

/** Tries each early line with each delimiter, which also passes over a title and `sep=` or `#TYPE` lines. */
function findHeader<Column extends string>(name: string, text: string, layout: Layout<Column>): Header<Column> {
  const lines = text.slice(0, 200_000).split("\n", HEADER_LINES);
  const declared = /^"?sep=(.)/i.exec(text)?.[1];
  let closest: Header<Column> | undefined;
  for (const [index, line] of lines.entries())
    for (const delimiter of declared ? [declared, ...DELIMITERS] : DELIMITERS) {
      const [cells = []] = parse(line, { ...options(delimiter), skip_records_with_error: true });
      const header = { line: index + 1, delimiter, cells, positions: positionsIn(cells, layout) };
      if (layout.required.every((column) => header.positions.has(column))) return header;
      if (header.positions.size > (closest?.positions.size ?? 0)) closest = header;
    }
  const missing = layout.required.filter((column) => !closest?.positions.has(column));
  if (text.trim() === "")
    throw fileError(name, undefined, `the file is empty. It needs the columns ${missing.join(", ")}.`);
  const synonyms = (column: Column): string[] => layout.columns[column].filter((other) => other !== column).slice(0, 2);
  const names = missing.map((column) => `no ${column} column (or ${synonyms(column).join(", ")})`);
  throw fileError(name, closest?.line ?? 1, `the header has ${names.join(" and ")}.`);
}

/** An unknown column is normal, but a misspelt `joined` would pair people who said no. */
function warnOfSlips<Column extends string>(file: InputFile, header: Header<Column>, layout: Layout<Column>): void {
  const unread = header.cells.filter((_, at) => ![...header.positions.values()].includes(at));
  for (const column of Object.keys(layout.columns) as Column[]) {
    const slip = unread.find((cell) => distance(plain(cell), plain(column)) <= Math.min(2, column.length / 3));
    if (slip && !header.positions.has(column))
      file.warn?.(`${file.name}, line ${header.line}: the column "${slip}" is not read. Did you mean ${column}?`);
  }
}

/** Counts lines, which is far quicker than parsing them. */
function checkLength(name: string, text: string, headerLine: number, maxRows: number): void {
  const filled = /[\p{L}\p{N}]/u;
  for (let start = 0, line = 1, rows = 0; start < text.length; line++) {
    const end = text.indexOf("\n", start) + 1 || text.length;
    if (line > headerLine && filled.test(text.slice(start, end)) && ++rows > maxRows)
      throw fileError(name, line, `the file has more than ${maxRows.toLocaleString("en")} rows, which is the limit.`);
    start = end;
  }
}

/** Calls `take` for each row of a CSV file that is not blank. */
export function readSheet<Column extends string>(
  file: InputFile,
  layout: Layout<Column>,
  take: (row: Row<Column>) => void,
): void {
  const text = decode(file);
  const header = findHeader(file.name, text, layout);
  checkLength(file.name, text, header.line, layout.maxRows);
  warnOfSlips(file, header, layout);
  let start = 0;
  for (let line = 0; line < header.line; line++) start = text.indexOf("\n", start) + 1 || text.length;

  const firstColumn = header.positions.get(layout.required[0]!)!;
  let nextLine = header.line + 1;
  const onRecord = (cells: string[], { lines }: { lines: number }): null => {
    const line = nextLine;
    nextLine = header.line + lines + 1;
    const fail = (cause: string): never => {
      throw fileError(file.name, line, cause);
    };
    const isHeaderAgain = cells[firstColumn] === header.cells[firstColumn];
    if (isHeaderAgain || cells.every((cell) => cell.trim() === "") || /^#(TYPE)? /.test(cells[0]!)) return null;
    if (cells.slice(header.cells.length).some((cell) => cell.trim() !== ""))
      fail(`the row has more cells than the header. Put quotes around any cell that holds "${header.delimiter}".`);
    take({ line, fail, cell: (column) => cells[header.positions.get(column) ?? -1]?.trim() ?? "" });
    return null;
  };
  try {
    parse(text.slice(start), { ...options(header.delimiter), on_record: onRecord });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw fileError(file.name, nextLine, "a quote in this row is never closed, or has text after it.");
  }
}
