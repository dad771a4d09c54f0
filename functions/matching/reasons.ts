import type { Exception } from "../store/rows";

/** Why someone is on the exception list. The words fit both the list and the mail, and none gives a block away. */
export const REASONS: Record<Exception["reason"], string> = {
  alone: "Nobody else joined this round.",
  "ruled-out": "Everyone else who joined is a manager, a direct report, a teammate or a recent partner.",
  "all-taken": "No suitable partner was left.",
  away: "The calendar shows time away for the whole meeting window.",
  gone: "The account left the organisation after joining.",
  excluded: "An organiser excluded the account after it joined.",
  late: "Joining closed just before the request to join arrived.",
};
