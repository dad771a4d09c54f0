import { cpus } from "node:os";

export const machine = (): string =>
  `${cpus().length} cores of ${cpus()[0]?.model.trim()}, Node ${process.versions.node}`;

export function timed<T>(work: () => T): [ms: number, result: T] {
  const started = performance.now();
  const result = work();
  return [performance.now() - started, result];
}

export function medianMs(runs: number, work: () => unknown): number {
  const times = Array.from({ length: runs }, () => timed(work)[0]).sort((a, b) => a - b);
  return times[Math.floor(runs / 2)]!;
}

export const figure = (value: number): string => value.toLocaleString("en", { maximumSignificantDigits: 3 });

/** Prints a figure beside its target. A miss makes the benchmark exit with a failure. */
export function verdict(what: string, value: number, bound: "under" | "over", target: number): void {
  const met = bound === "under" ? value <= target : value >= target;
  if (!met) process.exitCode = 1;
  console.log(`${met ? "met   " : "MISSED"} ${what}: ${figure(value)} (target: ${bound} ${figure(target)})`);
}
