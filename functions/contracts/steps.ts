import { z } from "zod";
import { PAGES, type Route } from "./routes";

export const roundKey = z.string().regex(/^Round-\d{4}-\d{2}-\d{2}$/);

const nothing = z.object({});
const ofRound = z.object({ round: roundKey });
const dueRound = z.object({ due: z.boolean(), key: z.string() });
const progress = z.object({ more: z.boolean(), waitSeconds: z.int().min(1) });

/** Each step's request and reply. It types both the workflow that calls a step and the handler that serves it. */
export const STEPS = {
  getUpkeep: { input: nothing, output: z.object({ walkDue: z.boolean(), tidyDue: z.boolean() }) },
  walkOrg: { input: nothing, output: progress },
  tidy: { input: nothing, output: progress },
  getOpeningRound: { input: nothing, output: dueRound.extend({ needsWalk: z.boolean() }) },
  openRound: { input: ofRound, output: z.object({ opened: z.boolean() }) },
  nextInvitations: {
    input: ofRound,
    output: progress.extend({ invitees: z.array(z.object({ person: z.string(), sender: z.int() })) }),
  },
  invitePerson: {
    input: ofRound.extend({ person: z.guid(), sender: z.int().min(0) }),
    output: z.object({ state: z.string() }),
  },
  getMatchingRound: { input: nothing, output: dueRound },
  computePairs: { input: ofRound, output: progress },
  scheduleMeetings: { input: ofRound, output: progress },
  getFeedbackRound: { input: nothing, output: dueRound },
  requestFeedback: { input: ofRound, output: progress },
} as const;

export type StepName = keyof typeof STEPS;
export type StepInput<S extends StepName> = z.infer<(typeof STEPS)[S]["input"]>;
export type StepOutput<S extends StepName> = z.infer<(typeof STEPS)[S]["output"]>;
export type Progress = z.infer<typeof progress>;

export const STEP_NAMES = Object.keys(STEPS) as StepName[];
export const stepPath = (step: StepName): string => `/steps/${step}`;

/** Every route of the app, by the name of its function. */
export const ROUTES: Record<string, Route> = {
  ...PAGES,
  ...Object.fromEntries(
    STEP_NAMES.map((step) => [step, { method: "POST", path: stepPath(step), access: "workflows" }]),
  ),
};

/** The steps that a recurrence calls every day, whether or not anything is due. */
export const DAILY_STEPS: StepName[] = ["getUpkeep", "getOpeningRound", "getMatchingRound", "getFeedbackRound"];

export const DONE: Progress = { more: false, waitSeconds: 1 };
export const MORE: Progress = { more: true, waitSeconds: 1 };
