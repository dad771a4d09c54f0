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
  /** The most memory that the host has used so far, or 0 after a short request. */
  peakBytes: number;
}
