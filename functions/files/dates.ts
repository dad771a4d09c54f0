import { DateTime } from "luxon";
import { addDays } from "../contracts/schedule";

export type DateOrder = "dmy" | "mdy";

const NAMED_MONTH = ["d MMM y", "d MMMM y", "MMM d y", "MMMM d y", "y MMM d"];
const EXCEL_EPOCH = "1899-12-30";

function validDate(year: number, month: number, day: number): string | undefined {
  const date = DateTime.utc(year < 100 ? 2000 + year : year, month, day);
  return date.isValid && date.year >= 1990 && date.year <= 2200 ? date.toISODate() : undefined;
}

/** What a round key or date means if days come first, and if months do. Most spellings mean the same either way. */
export function readingsOf(spelling: string): Partial<Record<DateOrder, string>> {
  const both = (date: string | undefined): Partial<Record<DateOrder, string>> => ({ dmy: date, mdy: date });
  if (spelling.length > 80) return {};
  const text = spelling
    .replace(/^'?(round[\s_-]*)?((mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+)?/i, "")
    .replace(/(T|,?\s+)\d{1,2}:\d\d.*$/, "")
    .trim();

  if (/^\d{5}([.,]\d+)?$/.test(text)) {
    const [year, month, day] = addDays(EXCEL_EPOCH, parseInt(text)).split("-").map(Number);
    return both(validDate(year!, month!, day!));
  }
  const yearFirst = /^(\d{4})[-/.](\d{1,2})[-/.](\d{1,2})$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  if (yearFirst) return both(validDate(Number(yearFirst[1]), Number(yearFirst[2]), Number(yearFirst[3])));

  const yearLast = /^(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4}|\d\d)$/.exec(text);
  if (yearLast) {
    const [first, second, year] = [Number(yearLast[1]), Number(yearLast[3]), Number(yearLast[4])];
    const dmy = validDate(year, second, first);
    // Wherever dates are written with dots, the day comes first.
    return yearLast[2] === "." ? both(dmy) : { dmy, mdy: validDate(year, first, second) };
  }

  const words = text
    .replace(/(?<=\d)(st|nd|rd|th)\b/i, "")
    .replace(/[\s,./-]+/g, " ")
    .replace(/\bsept\b/i, "Sep");
  const named = NAMED_MONTH.map((format) => DateTime.fromFormat(words, format, { locale: "en-US" }));
  return both(
    named.map((date) => date.isValid && validDate(date.year, date.month, date.day)).find(Boolean) || undefined,
  );
}
