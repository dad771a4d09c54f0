import { EventEmitter } from "node:events";
import { validateHeaderValue } from "node:http";
import https from "node:https";
import { Readable } from "node:stream";
import type { Incoming, Reply } from "../net/service";

// What the app finds under the names `fetch` and `https`. Its clients run whole, but a call to a stand-in is handed
// over rather than encrypted, sent and parsed. A call to anywhere else is made as usual, and so meets the loopback guard.

export interface Relay {
  origins: string[];
  /** Gives nothing if the connection was dropped. */
  call: (origin: string, request: Incoming) => Promise<Reply | undefined>;
}

const hangUp = (): Error => Object.assign(new Error("socket hang up"), { code: "ECONNRESET" });

function untilAborted<T>(work: Promise<T>, signal: AbortSignal | null | undefined): Promise<T> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason as Error);
    signal.addEventListener("abort", abort);
    void work.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}

/** A Request is slow to make, so one is made only for what is more than an address and text. */
async function describe(input: Parameters<typeof fetch>[0], init: RequestInit, url: URL): Promise<Incoming> {
  const isPlain = !(input instanceof Request) && typeof (init.body ?? "") === "string";
  const whole = isPlain ? undefined : new Request(input, init);
  return {
    method: whole?.method ?? init.method?.toUpperCase() ?? "GET",
    url: url.pathname + url.search,
    headers: { ...Object.fromEntries(whole?.headers ?? new Headers(init.headers)), host: url.host },
    body: whole ? Buffer.from(await whole.arrayBuffer()) : Buffer.from((init.body as string | null) ?? ""),
  };
}

/** A body's stream is slow to make, so JSON, which the app only ever reads whole, gets none. */
function fetched({ status, headers, body }: Reply): Response {
  const isJson = headers?.["content-type"] === "application/json" && typeof body === "string";
  if (!isJson) return new Response(body?.length ? (body as BodyInit) : null, { status, headers });
  const text = (): Promise<string> => Promise.resolve(body);
  return Object.assign(new Response(null, { status, headers }), { text, json: () => text().then(JSON.parse) });
}

export function relayedFetch({ origins, call }: Relay): typeof fetch {
  return async (input, init = {}) => {
    const url = new URL(input instanceof Request ? input.url : input);
    if (!origins.includes(url.origin)) return fetch(input, init);
    init.signal?.throwIfAborted();
    const reply = await untilAborted(call(url.origin, await describe(input, init, url)), init.signal);
    if (!reply) throw new TypeError("fetch failed", { cause: hangUp() });
    return fetched(reply);
  };
}

function headersOf({ headers = {}, hostname }: https.RequestOptions): Incoming["headers"] {
  const lowered: Incoming["headers"] = { host: hostname! };
  for (const [name, value] of Object.entries(headers as Record<string, string>)) {
    validateHeaderValue(name, value);
    lowered[name.toLowerCase()] = String(value);
  }
  return lowered;
}

function responseOf({ status, headers = {}, body }: Reply): Readable {
  const response = new Readable({ read: () => undefined });
  if (body?.length) response.push(body);
  response.push(null);
  return Object.assign(response, { statusCode: status, headers });
}

/** A request whose body comes in one piece. A stream would take longer to set up than the call does. */
class Outgoing extends EventEmitter {
  private destroyed = false;

  constructor(
    private readonly send: (body: Buffer) => Promise<Reply | undefined>,
    private readonly onResponse: (response: Readable) => void,
  ) {
    super();
  }

  end(body: string | Buffer = ""): void {
    void this.send(Buffer.from(body)).then((reply) => {
      if (!reply) this.destroy(hangUp());
      else if (!this.destroyed) this.onResponse(responseOf(reply));
    });
  }

  destroy(error: Error): void {
    if (!this.destroyed) this.emit("error", error);
    this.destroyed = true;
  }
}

/** As much of `https.request` as the Azure SDK uses. */
export function relayedHttps({ origins, call }: Relay): typeof https {
  function request(options: https.RequestOptions, onResponse: (response: Readable) => void): EventEmitter {
    const origin = `https://${options.hostname}`;
    if (!origins.includes(origin)) return https.request(options, onResponse);
    const sent = { method: options.method ?? "GET", url: options.path ?? "/", headers: headersOf(options) };
    return new Outgoing((body) => call(origin, { ...sent, body }), onResponse);
  }
  return { ...https, request } as typeof https;
}
