import { z } from "zod";

// The stored format. docs/data.md describes it; a change that older code could misread needs a new FORMAT_VERSION.

const text = z.string();
const optional = text.optional();
const flag = z.boolean().default(false);
const count = z.number().default(0);

export const user = z.object({
  userPrincipalName: text,
  mail: text,
  displayName: text,
  jobTitle: optional,
  department: optional,
  manager: optional,
});
export type User = z.infer<typeof user>;

export const round = z.object({
  state: z.enum(["open", "closed", "planned", "matched", "skipped", "imported"]),
  opensAt: text,
  closesAt: text,
  feedbackAt: text,
  endsOn: text,
  seed: count,
  invitationsSent: flag,
  meetingsSent: flag,
  feedbackSent: flag,
  plan: z.object({ id: text, parts: z.number() }).optional(),
  result: z
    .object({
      matchedAt: text,
      people: count,
      joined: count,
      pairings: count,
      unmatched: count,
      newConnections: count,
      score: count,
      optimal: flag,
    })
    .optional(),
});
export type Round = z.infer<typeof round>;

export const registration = z.object({
  userPrincipalName: text,
  joinedAt: text,
  /** They took themselves out of this round, which also overrides a standing choice. */
  left: flag,
  /** Matching has read this row, so it can no longer change. */
  counted: flag,
});
export type Registration = z.infer<typeof registration>;

/** A person as they were when matched. All but the id is blank once they have erased their data. */
export const member = user.omit({ manager: true }).extend({ id: text });
export type Member = z.infer<typeof member>;

const bookedMeeting = z.object({
  state: z.enum(["chosen", "booked", "moving"]),
  start: text,
  end: text,
  /** False when no time suited everyone's working hours. */
  withinHours: z.boolean(),
  /** Each member's time zone, in the members' order. */
  zones: z.array(text),
  sender: text,
  eventId: optional,
  joinUrl: optional,
  /** Start times that a member has asked to move away from. */
  declined: z.array(text).default([]),
});
export type Meeting = z.infer<typeof bookedMeeting>;

const noMeeting = z.object({
  state: z.literal("none"),
  why: z.enum(["no-time", "no-calendar", "refused", "withheld"]),
});

export const pairing = z.object({
  members: z.array(member),
  volunteer: optional,
  score: z.number(),
  matchedAt: text,
  /** The keys of this round's other pairings that share a member, who is a volunteer. */
  related: z.array(text),
  meeting: z.union([bookedMeeting, noMeeting]).optional(),
});
export type Pairing = z.infer<typeof pairing>;

export const volunteer = z.object({ active: flag, timesUsed: count, lastRound: optional });
export type Volunteer = z.infer<typeof volunteer>;

export const exception = z.object({
  userPrincipalName: text,
  reason: z.enum(["alone", "ruled-out", "all-taken", "away", "gone", "excluded", "late"]),
});
export type Exception = z.infer<typeof exception>;

/** One meeting, or with no partners, a round in which the person was left out. */
export const historyEntry = z.object({
  round: text,
  partners: z.array(text),
  /** The partners who reported that this person did not turn up. */
  absentSays: z.array(text).optional(),
});
export type HistoryEntry = z.infer<typeof historyEntry>;
export const history = z.object({ entries: z.array(historyEntry) });
export type History = z.infer<typeof history>;

export const preferences = z.object({
  standing: flag,
  /** The first day on which they take part again. */
  pausedUntil: optional,
  /** The round at whose opening no-shows paused them. Earlier no-shows do not count again. */
  noShowRound: optional,
  noShowPaused: flag,
  stopped: flag,
  erased: flag,
  /** Set by an organiser. */
  excluded: flag,
  about: optional,
  blocked: z.array(text).default([]),
  changedAt: optional,
});
export type Preferences = z.infer<typeof preferences>;

export const feedback = z.object({
  person: text,
  pairing: text,
  met: z.boolean(),
  absent: optional,
  rating: z.number().optional(),
  comment: optional,
});
export type Feedback = z.infer<typeof feedback>;

export const delivery = z.object({
  state: z.enum(["sending", "sent", "failed", "withheld"]),
  sender: text,
  draftId: optional,
  leaseUntil: optional,
  at: text,
});
export type Delivery = z.infer<typeof delivery>;

export const problem = z.object({ message: text, people: z.array(text), at: text });
export type Problem = z.infer<typeof problem>;

export const format = z.object({ version: z.number() });

export const cursor = z.object({ after: text.default(""), part: count, pass: count, foundWork: flag, done: flag });
export type Cursor = z.infer<typeof cursor>;

export const pace = z.object({
  nextAt: text,
  /** Recipients by sender, then by hours since 1970. */
  recipients: z.record(text, z.record(text, z.number())),
});
export type Pace = z.infer<typeof pace>;

export const walk = z.object({
  id: text,
  phase: z.enum(["walking", "held", "applying", "done"]),
  startedAt: text,
  /** The leader as configured, and their id. */
  leader: text,
  leaderId: text,
  /** The keys of the queue's rows, in order. */
  queue: z.array(text),
  found: count,
  after: text.default(""),
  /** When the last complete walk ended, and how many people it found. */
  finishedAt: optional,
  people: count,
});
export type Walk = z.infer<typeof walk>;

const visit = z.object({ manager: text, contact: z.boolean().optional(), page: optional });
export type Visit = z.infer<typeof visit>;
export const walkQueue = z.object({ visits: z.array(visit) });
export const walkFind = user.extend({ walkId: text });

export const candidate = member.extend({
  manager: optional,
  joined: flag,
  volunteer: flag,
  timesUsed: count,
  leftOut: flag,
  setAside: exception.shape.reason.optional(),
  blocked: z.array(text),
  /** One id for each earlier meeting, kept by whichever of the two has the lower id. */
  metRecently: z.array(text),
  metEarlier: z.array(text),
});
export type Candidate = z.infer<typeof candidate>;
export const candidatePart = z.object({ candidates: z.array(candidate), people: count, upTo: optional });
export type CandidatePart = z.infer<typeof candidatePart>;

export const outcome = z.object({
  person: text,
  entries: z.array(historyEntry),
  /** The pairings in which this person has the lowest id. */
  pairings: z.array(pairing),
  exception: exception.optional(),
  volunteered: flag,
});
export type Outcome = z.infer<typeof outcome>;
export const planPart = z.object({ outcomes: z.array(outcome), after: text, upTo: optional });
export type PlanPart = z.infer<typeof planPart>;
