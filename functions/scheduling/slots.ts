import { addDays, DAY_MS, instant, localDate } from "../contracts/schedule";
import { type Availability, CELL_MINUTES, CELL_MS, localTime, type Span } from "./availability";

const WAKING_FROM = 7 * 60;
const WAKING_UNTIL = 22 * 60;
const WEEK_MS = 7 * DAY_MS;
/** What an hour on someone's day off costs, in minutes outside working hours. */
const DAY_OFF_COST = 600;

export interface Slot extends Span {
  withinHours: boolean;
}

export interface SlotRequest {
  people: Availability[];
  window: Span;
  minutes: number;
  /** Taken, whatever the calendars say. */
  avoid: Span[];
  /** From 0 to 1. Chooses among equally good times, so that the pairs of a round spread over the week. */
  chance: number;
}

/** The two weeks from tomorrow, cut short at `until` if that leaves at least a week. */
export function meetingWindow(now: number, zone: string, until: number = Infinity): Span {
  const start = instant(addDays(localDate(now, zone), 1), "00:00", zone);
  return { start, end: Math.min(start + 2 * WEEK_MS, Math.max(until, start + WEEK_MS)) };
}

/** For each cell of the window: 0 in working hours, more the further outside them, Infinity if busy or asleep. */
function discomfort({ from, view, hours }: Availability, window: Span): number[] {
  const costs: number[] = [];
  for (let time = window.start; time + CELL_MS <= window.end; time += CELL_MS) {
    const status = view[(time - from) / CELL_MS];
    const { minute, working, workingDay } = localTime(hours, time);
    if (status !== "0" && status !== "4") costs.push(Infinity);
    else if (working) costs.push(0);
    else if (minute < WAKING_FROM || minute >= WAKING_UNTIL) costs.push(Infinity);
    else {
      const outside = Math.max(hours.start - minute, minute + CELL_MINUTES - hours.end, 1);
      costs.push(outside + (workingDay ? 0 : DAY_OFF_COST));
    }
  }
  return costs;
}

/**
 * A time when everyone is free: within everyone's working hours in the first week, or else in the second, or else the
 * waking hour that strays least from them. The straying is squared, so that it is shared rather than borne by one.
 */
export function findSlot({ people, window, minutes, avoid, chance }: SlotRequest): Slot | undefined {
  const cells = Math.ceil(minutes / CELL_MINUTES);
  const costs = people.map((person) => discomfort(person, window));
  let best: Span[] = [];
  let bestRank = [Infinity];

  for (let cell = 0; cell + cells <= costs[0]!.length; cell++) {
    const start = window.start + cell * CELL_MS;
    const end = start + minutes * 60_000;
    const cost = costs.reduce((sum, own) => sum + Math.max(...own.slice(cell, cell + cells)) ** 2, 0);
    if (cost === Infinity || avoid.some((span) => span.start < end && start < span.end)) continue;

    const lunches = people.filter(({ hours }) => Math.floor(localTime(hours, start).minute / 60) === 12).length;
    const rank = [cost, Number(end > window.start + WEEK_MS), Number(start % (2 * CELL_MS) !== 0), lunches];
    const order = rank.map((value, index) => value - bestRank[index]!).find((difference) => difference !== 0) ?? 0;
    if (order < 0) [best, bestRank] = [[], rank];
    if (order <= 0) best.push({ start, end });
  }
  const chosen = best[Math.floor(chance * best.length)];
  return chosen && { ...chosen, withinHours: bestRank[0] === 0 };
}
