import { memoize } from "es-toolkit/function";
import { DateTime } from "luxon";
import { MAIN } from "./main-programme";
import type { Schedule } from "./programme";

/** A round that could not open on its day may still open this many days later. */
const CATCH_UP_DAYS = 3;
/** A recurrence can fire a little before its time. */
export const EARLY_MS = 5 * 60_000;
export const DAY_MS = 86_400_000;

/** `Round-2027-01-04` for `main`, `Round-2027-01-04.lunch` for another programme, and `….lunch.2` for a day's second. */
export function keyOfDate(date: string, programme: string = MAIN, ordinal: number = 1): string {
  if (ordinal > 1) return `Round-${date}.${programme}.${ordinal}`;
  return programme === MAIN ? `Round-${date}` : `Round-${date}.${programme}`;
}
export const dateOfKey = (key: string): string => key.slice("Round-".length).split(".")[0]!;
export const programmeOfKey = (key: string): string => key.split(".")[1] ?? MAIN;
export const iso = (time: number): string => new Date(time).toISOString();

export const addDays = (date: string, days: number): string => iso(Date.parse(date) + days * DAY_MS).slice(0, 10);

// A zone's offset is slow to look up, and every hourly call asks about the same few moments, several times over.

/** Every zone's days and hours begin on a quarter of an hour. */
const QUARTER_MS = 15 * 60_000;
const quartersIn = memoize((zone: string) =>
  memoize((quarter: number) => {
    const local = DateTime.fromMillis(quarter * QUARTER_MS, { zone });
    return { date: local.toISODate()!, hour: local.hour };
  }),
);

export const localDate = (time: number, zone: string): string => quartersIn(zone)(Math.floor(time / QUARTER_MS)).date;
export const localHour = (time: number, zone: string): number => quartersIn(zone)(Math.floor(time / QUARTER_MS)).hour;

const instantsIn = memoize((zone: string) => memoize((local: string) => DateTime.fromISO(local, { zone }).toMillis()));

export const instant = (date: string, time: string, zone: string): number => instantsIn(zone)(`${date}T${time}`);

export const hasCome = (time: number, now: number): boolean => now >= time - EARLY_MS;

/** The first date on the schedule's cadence that is not before `from`. */
export function roundDateFrom(schedule: Schedule, from: string): string {
  const cadence = schedule.everyWeeks * 7;
  const days = (Date.parse(from) - Date.parse(schedule.firstRound)) / DAY_MS;
  return addDays(schedule.firstRound, Math.max(0, Math.ceil(days / cadence)) * cadence);
}

/** The earliest date whose round could still open now. */
export const earliestOpenable = (schedule: Schedule, now: number): string =>
  addDays(localDate(now, schedule.timeZone), -CATCH_UP_DAYS);

export interface RoundDates {
  opensAt: string;
  closesAt: string;
  matchesAt: string;
  feedbackAt: string;
  /** No other round opens before this date, even if the schedule changes. */
  endsOn: string;
}

/** A round that opens late keeps its full joining days and a week for its meetings. */
export function roundDates(schedule: Schedule, date: string, openedOn: string = date): RoundDates {
  const { timeZone, openAt } = schedule;
  const closesOn = addDays(openedOn, schedule.joiningDays);
  const endsOn = addDays(date, Math.min(schedule.feedbackDay, schedule.everyWeeks * 7));
  const feedbackOn = addDays(date, schedule.feedbackDay);
  const afterMeetings = addDays(closesOn, 8);
  return {
    opensAt: iso(instant(openedOn, openAt, timeZone)),
    closesAt: iso(instant(closesOn, openAt, timeZone)),
    matchesAt: iso(instant(closesOn, schedule.matchAt, timeZone)),
    feedbackAt: iso(instant(feedbackOn > afterMeetings ? feedbackOn : afterMeetings, schedule.feedbackAt, timeZone)),
    endsOn,
  };
}
