import type { History, HistoryEntry } from "./rows";
import { pairingKey } from "./store";

const identity = (entry: HistoryEntry): string => `${entry.round} ${pairingKey(entry.partners)}`;

/** The history with those entries that it lacks, oldest first; nothing if it has them all. */
export function withEntries(history: History | undefined, entries: HistoryEntry[]): History | undefined {
  const all = new Map([...entries, ...(history?.entries ?? [])].map((entry) => [identity(entry), entry]));
  if (all.size === (history?.entries.length ?? 0)) return undefined;
  return { entries: [...all.values()].sort((a, b) => a.round.localeCompare(b.round)) };
}

export const meetingsIn = (history: History | undefined, round: string): HistoryEntry[] =>
  history?.entries.filter((entry) => entry.round === round && entry.partners.length > 0) ?? [];
