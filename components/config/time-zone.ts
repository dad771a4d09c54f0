import { findIana, findIanaAliases, findWindows } from "windows-iana";

/** The name that Logic Apps knows an IANA zone by. */
export function windowsZone(iana: string): string | undefined {
  if (iana === "UTC") return "UTC";
  try {
    // The runtime knows renamed zones, such as Europe/Kyiv, by their older names too.
    const canonical = new Intl.DateTimeFormat("en", { timeZone: iana }).resolvedOptions().timeZone;
    return [iana, canonical]
      .flatMap((name) => [name, ...findIanaAliases(name)])
      .flatMap((name) => findWindows(name))[0];
  } catch {
    return undefined;
  }
}

/** The IANA name for an IANA or Windows name, if both this runtime and Logic Apps know the zone. */
export const ianaZone = (name: string): string | undefined => findIana(name, "001")[0] ?? (windowsZone(name) && name);
