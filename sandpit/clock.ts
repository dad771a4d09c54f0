import { setImmediate as nextTurn } from "node:timers/promises";

/** Virtual time. It stands still while any real call is under way, and otherwise jumps to the next sleeper. */
export class Clock {
  private readonly sleepers: { at: number; wake: () => void }[] = [];
  private readonly underWay = new Set<Promise<unknown>>();
  private failure?: Error;

  constructor(public now: number) {}

  sleep(ms: number): Promise<void> {
    const at = this.now + ms;
    return new Promise((wake) => {
      this.sleepers.splice(this.sleepers.findLastIndex((other) => other.at > at) + 1, 0, { at, wake });
    });
  }

  /** Keeps the clock still until real work is done. */
  hold<T>(work: Promise<T>): Promise<T> {
    const settled: Promise<unknown> = work.catch(() => undefined).finally(() => this.underWay.delete(settled));
    this.underWay.add(settled);
    return work;
  }

  /** Lets a task run in the background. If it throws, so does whoever is moving the clock. */
  spawn(task: Promise<unknown>): void {
    task.catch((error: Error) => (this.failure ??= error));
  }

  /** Runs all that is due up to `time`, or until `stop` says so. */
  async advanceTo(time: number, stop: () => boolean = () => false): Promise<void> {
    for (;;) {
      do {
        await Promise.all(this.underWay);
        await nextTurn();
      } while (this.underWay.size > 0);
      const { failure } = this;
      this.failure = undefined;
      if (failure) throw failure;
      if (stop()) return;

      const next = this.sleepers.at(-1)?.at ?? Infinity;
      this.now = Math.max(this.now, Math.min(next, time));
      if (next > time) return;
      while (this.sleepers.at(-1)?.at === next) this.sleepers.pop()!.wake();
    }
  }
}
