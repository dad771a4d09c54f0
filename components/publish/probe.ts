import { BUILD_HEADER, PAGES } from "../../functions/contracts/routes";

const TIMEOUT_MS = 60_000;

const ask = (url: string, headers: Record<string, string> = {}): Promise<Response> =>
  fetch(url, { headers, redirect: "manual", signal: AbortSignal.timeout(TIMEOUT_MS) });

/** The build that the app is running, if it is running one. */
export async function runningBuild(appUrl: string): Promise<string | undefined> {
  return (await ask(appUrl + PAGES.health.path)).headers.get(BUILD_HEADER) ?? undefined;
}

/** Whether the platform itself turns away a caller who has nothing but a made-up principal header. */
export async function refusesMadeUpPrincipal(appUrl: string): Promise<boolean> {
  const claims = [{ typ: "oid", val: "00000000-0000-0000-0000-000000000000" }];
  const header = Buffer.from(JSON.stringify({ claims })).toString("base64");
  const reply = await ask(appUrl + PAGES.home.path, { "x-ms-client-principal": header });
  return [302, 401].includes(reply.status) && !reply.headers.has(BUILD_HEADER);
}
