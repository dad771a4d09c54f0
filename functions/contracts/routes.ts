/**
 * Who may call a route.
 * - `nobody`: always refused. The refusal's build header shows which code is running.
 * - `signedIn`: anyone in the tenant.
 * - `colleague`: a person in this domain's `Users`.
 * - `card`: a colleague, through Outlook's action service.
 * - `operator`: an organiser or the deploy identity, with a token of their own.
 */
export type Access = "nobody" | "signedIn" | "colleague" | "card" | "organiser" | "operator" | "workflows";

export interface Route {
  method: "GET" | "POST";
  path: string;
  access: Access;
  /** @default 16 KiB */
  maxBytes?: number;
}

const get = (path: string, access: Access): Route => ({ method: "GET", path, access });
const post = (path: string, access: Access): Route => ({ method: "POST", path, access });

export const IMPORT_MAX_BYTES = 2 * 1024 * 1024;

/** Azure rejects any route that starts with `admin` or `runtime`. */
export const PAGES = {
  health: get("/health", "nobody"),
  root: get("/", "signedIn"),
  stylesheet: get("/style.css", "signedIn"),
  comeBack: post("/come-back", "signedIn"),

  home: get("/me", "colleague"),
  joinPage: get("/join", "colleague"),
  join: post("/join", "colleague"),
  leave: post("/leave", "colleague"),
  cardJoin: post("/card/join", "card"),
  rebook: post("/rebook", "colleague"),
  feedbackPage: get("/feedback/:round", "colleague"),
  giveFeedback: post("/feedback/:round", "colleague"),
  settingsPage: get("/settings", "colleague"),
  saveSettings: post("/settings", "colleague"),
  pause: post("/pause", "colleague"),
  resume: post("/resume", "colleague"),
  block: post("/block", "colleague"),
  unblock: post("/unblock", "colleague"),
  stopPage: get("/stop", "colleague"),
  stop: post("/stop", "colleague"),
  download: get("/data.json", "colleague"),
  erasePage: get("/erase", "colleague"),
  erase: post("/erase", "colleague"),

  dashboard: get("/organiser", "organiser"),
  trends: get("/organiser/trends", "organiser"),
  peoplePage: get("/organiser/people", "organiser"),
  historyPage: get("/organiser/history", "organiser"),
  setVolunteer: post("/organiser/volunteers", "organiser"),
  setExcluded: post("/organiser/excluded", "organiser"),
  skipRound: post("/organiser/skip", "organiser"),
  inviteLate: post("/organiser/invite", "organiser"),
  acceptWalk: post("/organiser/accept-walk", "organiser"),
  exportPairings: get("/organiser/pairings.csv", "organiser"),
  importHistory: { ...post("/organiser/history", "organiser"), maxBytes: IMPORT_MAX_BYTES },
  checkSetup: post("/organiser/check", "organiser"),
  doctor: post("/doctor", "operator"),
} satisfies Record<string, Route>;

export type PageName = keyof typeof PAGES;

export const feedbackPath = (round: string): string => PAGES.feedbackPage.path.replace(":round", round);

/** On every reply of the app, and on none that App Service authentication gives in its place. */
export const BUILD_HEADER = "x-pairup-build";
export const ORGANISER_ROLE = "Organiser";
/** Microsoft's service that posts the actions of cards in Outlook. */
export const OUTLOOK_ACTIONS_APP_ID = "48af08dc-f6d2-435f-b2a7-069abd99c086";
