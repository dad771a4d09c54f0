/**
 * Exchange allows a mailbox 30 messages a minute, 10,000 recipients a day and 4 requests at once. The steps stay a
 * little under each, which leaves room for what people set off from the pages.
 */
export const MESSAGES_PER_MINUTE = 28;
export const RECIPIENTS_PER_DAY = 9_800;
export const REQUESTS_AT_ONCE = 3;

/** How many sender mailboxes it takes to invite this many people on the first day. */
export const sendersNeeded = (people: number): number => Math.max(1, Math.ceil(people / RECIPIENTS_PER_DAY));
