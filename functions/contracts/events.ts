/** The structured events that the app writes to Application Insights, and that the alerts query. */
export type EventName =
  | "step.finished"
  | "step.failed"
  | "request.failed"
  | "walk.finished"
  | "round.opened"
  | "round.matched"
  | "round.silent"
  | "round.deleted"
  | "sweep.batch"
  | "sweep.finished"
  | "mail.deferred"
  | "mail.failed"
  | "senders.short"
  | "organiser.acted";
