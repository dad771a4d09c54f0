import { html } from "hono/html";
import { PAGES, type Route } from "../contracts/routes";
import type { User } from "../store/rows";
import { isOrganiser } from "./access";
import type { Principal } from "./identity";
import { noticeOf } from "./notices";

/** Escapes every value put into it, other than its own results. */
export { html };
export type Html = ReturnType<typeof html>;

export function links(request: Request, label: string, items: [Route, string][]): Html {
  const here = new URL(request.url).pathname;
  const link = ([{ path }, text]: [Route, string]): Html =>
    html`<a href="${path}" aria-current="${path === here ? "page" : "false"}">${text}</a>`;
  return html`<nav aria-label="${label}">${items.map(link)}</nav>`;
}

export async function page(
  { request, principal, user }: { request: Request; principal?: Principal; user?: User },
  title: string,
  content: Html,
  status: number = 200,
): Promise<Response> {
  const menu: [Route, string][] = [
    [PAGES.home, "Home"],
    [PAGES.settingsPage, "Settings"],
  ];
  if (principal && isOrganiser(principal)) menu.push([PAGES.dashboard, "Organiser"]);
  const notice = noticeOf(request);
  const document = await html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title} · PairUp</title>
        <link rel="icon" href="data:," />
        <link rel="stylesheet" href="${PAGES.stylesheet.path}" />
      </head>
      <body>
        <header><span class="brand">PairUp</span>${links(request, "Main", menu)}</header>
        <main>
          ${notice && html`<p class="notice" role="status">${notice}</p>`}
          <h1>${title}</h1>
          ${content} ${user && html`<p class="soft">Signed in as ${user.userPrincipalName}</p>`}
        </main>
      </body>
    </html>`;
  return new Response(document.toString(), { status, headers: { "content-type": "text/html; charset=utf-8" } });
}

export const hidden = (fields: Record<string, string>): Html[] =>
  Object.entries(fields).map(([name, value]) => html`<input type="hidden" name="${name}" value="${value}" />`);

export const button = (
  { path }: Pick<Route, "path">,
  label: string,
  fields: Record<string, string> = {},
  look: "primary" | "quiet" | "danger" = "primary",
): Html => html`<form method="post" action="${path}">${hidden(fields)}<button class="${look}">${label}</button></form>`;

/** A form that asks for one colleague's address. */
export const addressForm = (
  { path }: Route,
  label: string,
  action: string,
  fields: Record<string, string> = {},
): Html =>
  html`<form method="post" action="${path}" class="inline">
    ${hidden(fields)}
    <label>${label} <input type="email" name="address" required maxlength="254" autocomplete="off" /></label>
    <button class="quiet">${action}</button>
  </form>`;

export const download = (name: string, type: string, text: string): Response =>
  new Response(text, {
    headers: { "content-type": `${type}; charset=utf-8`, "content-disposition": `attachment; filename="${name}"` },
  });
