import type { Route } from "../contracts/routes";

/** What a page says after a form. The address carries only the key, so a link cannot put words on the page. */
const NOTICES = {
  joined: "You have joined this round.",
  standing: "You will join every round from now on, with no more invitations.",
  left: "You have left this round.",
  moved: "Your meeting has moved, and your calendars are up to date.",
  thanks: "Thank you. Your answer is saved.",
  saved: "Saved.",
  paused: "You are paused.",
  resumed: "Welcome back.",
  blocked: "You will never be paired with them. Nobody else can see this.",
  stopped: "You will get no more mail from PairUp.",
  invited: "The invitation has been sent.",
  accepted: "Accepted. The list of people changes within a day, and before the next round opens.",
};

export function noticeOf(request: Request): string | undefined {
  const key = new URL(request.url).searchParams.get("done") ?? "";
  return Object.hasOwn(NOTICES, key) ? NOTICES[key as keyof typeof NOTICES] : undefined;
}

export const seeOther = ({ path }: Pick<Route, "path">, notice?: keyof typeof NOTICES): Response =>
  new Response(null, { status: 303, headers: { location: notice ? `${path}?done=${notice}` : path } });
