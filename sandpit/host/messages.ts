import type { Incoming, Reply } from "../net/service";

export interface Invocation extends Incoming {
  id: number;
  /** The virtual time. */
  now: number;
}

export interface Invoked {
  id: number;
  reply: Reply;
  logs: string[];
  /** What the host has used so far. Absent after a short request. */
  usage?: { peakBytes: number; cpuSeconds: number };
}
