import { readFileSync } from "node:fs";
import path from "node:path";
import Mustache from "mustache";
import { PAGES } from "../contracts/routes";

export type TemplateName = "invitation" | "pairing" | "meeting" | "unmatched" | "feedback" | "paused";

export interface Letter {
  subject: string;
  html: string;
}

const SUBJECT_LENGTH = 200;
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };
// Mustache's own escaping also rewrites `/` and `=`, which makes links unreadable in a mail's source.
const AS_HTML = { escape: (value: unknown) => String(value).replace(/[&<>"']/g, (found) => ENTITIES[found]!) };
const AS_TEXT = { escape: String };

const files = new Map<string, string>();

/** The folder lies beside this file in the source, and beside the bundle in the zip. */
export function templateFile(name: string): string {
  if (!files.has(name)) {
    const text = readFileSync(path.join(__dirname, "templates", name), "utf8");
    files.set(name, text.replace(/^\uFEFF/, "").replaceAll("\r\n", "\n"));
  }
  return files.get(name)!;
}

export const oneLine = (text: string): string => text.replace(/[\p{Cc}\s]+/gu, " ").trim();

/**
 * A template is `Subject:`, `Heading:` and `Button:` lines, an empty line, and the body. The button leads to the page
 * at `link`. Every `{{value}}` is escaped.
 */
export function render(name: TemplateName, baseUrl: string, link: string, view: object, card?: object): Letter {
  const source = templateFile(`${name}.mustache`);
  const head = source.slice(0, source.indexOf("\n\n"));
  const field = (label: string): string => {
    const template = new RegExp(`^${label}:(.*)$`, "m").exec(head)?.[1];
    if (template === undefined) throw new Error(`The template ${name} needs a ${label}: line above an empty line.`);
    return oneLine(Mustache.render(template, view, {}, AS_TEXT));
  };
  const subject = [...field("Subject")].slice(0, SUBJECT_LENGTH).join("");
  const page = {
    subject,
    heading: field("Heading"),
    button: field("Button"),
    body: Mustache.render(source.slice(head.length), view, (part) => templateFile(`${part}.mustache`), AS_HTML),
    card: card && JSON.stringify(card).replaceAll("<", "\\u003c"),
    link: baseUrl + link,
    settingsLink: baseUrl + PAGES.settingsPage.path,
    stopLink: baseUrl + PAGES.stopPage.path,
  };
  return { subject, html: Mustache.render(templateFile("layout.mustache"), page, {}, AS_HTML) };
}
