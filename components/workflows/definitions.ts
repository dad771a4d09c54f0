import { REQUESTS_AT_ONCE } from "../../functions/contracts/limits";
import type { StepInput } from "../../functions/contracts/steps";
import { BRISK, forEach, respond, untilDone, when } from "./actions";
import { daily, onRequest, workflow, type Workflow } from "./workflow";

const HOURS_BEFORE_OPENING = 3;

const populateUserTable = workflow("s000-populate-user-table", ({ api, schedule }) => {
  const upkeep = api.call("getUpkeep");
  return {
    trigger: daily(schedule.openAt, HOURS_BEFORE_OPENING),
    actions: [
      upkeep,
      when(upkeep.body.tidyDue, [untilDone(api.call("tidy"))]),
      when(upkeep.body.walkDue, [untilDone(api.call("walkOrg"))]),
    ],
  };
});

export const requestSingleUserToEnroll = workflow<StepInput<"invitePerson">>(
  "s010-request-single-user-to-enroll",
  ({ api, input }) => ({
    trigger: onRequest,
    actions: [
      api.call("invitePerson", { round: input.round, person: input.person, sender: input.sender }, BRISK),
      respond(),
    ],
  }),
);

const initializePairingRound = workflow("s010-initialize-pairing-round", ({ api, schedule, senders, start }) => {
  const opening = api.call("getOpeningRound");
  const round = opening.body.key;
  const next = api.call("nextInvitations", { round });
  // An invitation that fails is not tried again here: the next pass over the people brings it back.
  const inviteBatch = forEach("each_invitee", next.body.invitees, REQUESTS_AT_ONCE * senders, ({ person, sender }) => [
    start(requestSingleUserToEnroll, { round, person, sender }, { type: "none" }),
  ]);
  return {
    trigger: daily(schedule.openAt),
    actions: [
      opening,
      when(opening.body.due, [
        when(opening.body.needsWalk, [untilDone(api.call("walkOrg"))]),
        api.call("openRound", { round }),
        untilDone(next, [inviteBatch]),
      ]),
    ],
  };
});

const scheduleMeetings = workflow<StepInput<"scheduleMeetings">>("s020-schedule-meetings", ({ api, input }) => ({
  trigger: onRequest,
  // It answers first, since it can run for hours and a caller waits two minutes.
  actions: [respond(), untilDone(api.call("scheduleMeetings", { round: input.round }))],
}));

const computePairs = workflow("s020-compute-pairs", ({ api, schedule, start }) => {
  const matching = api.call("getMatchingRound");
  const round = matching.body.key;
  return {
    trigger: daily(schedule.matchAt),
    actions: [
      matching,
      when(matching.body.due, [untilDone(api.call("computePairs", { round })), start(scheduleMeetings, { round })]),
    ],
  };
});

const requestUserFeedback = workflow("s030-request-user-feedback", ({ api, schedule }) => {
  const round = api.call("getFeedbackRound");
  return {
    trigger: daily(schedule.feedbackAt),
    actions: [round, when(round.body.due, [untilDone(api.call("requestFeedback", { round: round.body.key }))])],
  };
});

/** Each comes after those that it starts. */
export const WORKFLOWS: Workflow[] = [
  populateUserTable,
  requestSingleUserToEnroll,
  initializePairingRound,
  scheduleMeetings,
  computePairs,
  requestUserFeedback,
];
