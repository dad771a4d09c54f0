import type { Row } from "./sheet";

const NOTHING = new Set(["", "-", "--", "n/a", "#n/a", "na", "none", "null"]);
const YES = new Set(["yes", "y", "true", "t", "1", "1.0", "x", "✓", "✔", "wahr", "ja", "vrai", "oui"]);
const NO = new Set(["no", "n", "false", "f", "0", "0.0", "falsch", "nein", "faux", "non"]);
const CLEAN_ADDRESS = /^[a-z0-9][a-z0-9._-]{0,63}@[a-z0-9.-]{1,189}$/;

/** What Get-ADUser and Get-MgUser give for a manager. */
const DIRECTORY_OBJECT = /^(CN=|Microsoft\.Graph\.)/i;

export const quoted = (text: string): string => JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);

/** A lower-case address, from however it was typed or pasted. Nothing if the text is not one address. */
export function cleanAddress(text: string): string | undefined {
  if (CLEAN_ADDRESS.test(text)) return text;
  if (text.length > 1000) return undefined;
  const address = (/^[^<>]*<([^<>]*)>\s*;?$/.exec(text.trim())?.[1] ?? text)
    .replace(/\p{Cf}/gu, "")
    .trim()
    .replace(/\s*@\s*/, "@")
    // The apostrophe is the one that keeps a spreadsheet from running the cell as a formula.
    .replace(/^(mailto:|smtp:|'(?=[=+@-]))/i, "")
    .normalize()
    .toLowerCase();
  return address.length <= 254 && /^[^\s\p{Cc}@,;<>]+@[^\s\p{Cc}@,;<>]+$/u.test(address) ? address : undefined;
}

export function addressIn<Column extends string>(row: Row<Column>, column: Column): string | undefined {
  const text = row.cell(column);
  if (text.length < 5 && NOTHING.has(text.toLowerCase())) return undefined;
  const address = cleanAddress(text);
  if (address) return address;
  const hint = DIRECTORY_OBJECT.test(text) ? " docs/matching.md shows how to export addresses with PowerShell." : "";
  return row.fail(`${column} is ${quoted(text)}, but must be an address like name@example.com.${hint}`);
}

export function flagIn<Column extends string>(row: Row<Column>, column: Column): boolean | undefined {
  const text = row.cell(column).toLowerCase();
  if (NOTHING.has(text)) return undefined;
  return (
    YES.has(text) || (!NO.has(text) && row.fail(`${column} is ${quoted(row.cell(column))}, but must be yes or no.`))
  );
}
