import type { Incoming, Reply } from "../net/service";

const MAX_KEPT_BYTES = 64 * 1024;
const MAX_KEPT_PER_TABLE = 2000;
const CLIENT_REQUEST_ID = "x-ms-client-request-id";
/** The headers that Azurite's answer to a read can depend on. */
const TELLING_HEADERS = ["accept", "x-ms-version", "dataserviceversion", "if-match"];
const ADDRESS = /^\/\w+\/([$\w]+)(?:\(PartitionKey='.*',RowKey='(.*)'\))?/;
/** Where answers that are about no one row are kept. No key has a slash. */
const QUERIES = "/";

/** What a request is about. Rows that have the same key in several partitions count as one. */
function subjectOf({ url }: Incoming): { table: string; row: string } {
  const [, table = "", row] = ADDRESS.exec(url.split("?")[0]!) ?? [];
  return {
    table: table.toLowerCase(),
    row: row === undefined ? QUERIES : decodeURIComponent(row).replaceAll("''", "'"),
  };
}

const keyOf = ({ method, url, headers }: Incoming): string =>
  [method, url, ...TELLING_HEADERS.map((name) => headers[name])].join("\n");

const changedNothing = ({ method }: Incoming, { status }: Reply): boolean =>
  method === "GET" || (method === "DELETE" && status === 404);

/** A transaction writes to one table. */
const tableOfTransaction = ({ body }: Incoming): string =>
  /^[A-Z]+ https?:\/\/[^/]+\/\w+\/(\w+)/m.exec(String(body))?.[1]?.toLowerCase() ?? "";

/**
 * Azurite's answers to requests that changed nothing, each kept until a write may have changed it. Most of the app's
 * requests repeat one of these. A repeated answer has the date and the service's request id of the first.
 */
export class Repeats {
  /** By table, then row, then request. */
  private readonly kept = new Map<string, Map<string, Map<string, Reply>>>();

  find(request: Incoming): Reply | undefined {
    const { table, row } = subjectOf(request);
    const reply = this.kept.get(table)?.get(row)?.get(keyOf(request));
    const echoed = request.headers[CLIENT_REQUEST_ID];
    if (!reply?.headers?.[CLIENT_REQUEST_ID] || !echoed) return reply;
    return { ...reply, headers: { ...reply.headers, [CLIENT_REQUEST_ID]: echoed } };
  }

  /** Must be told of every request that Azurite answers, in order. */
  note(request: Incoming, reply: Reply): void {
    const { table, row } = subjectOf(request);
    if (table === "tables") this.kept.clear();
    else if (table === "$batch") this.kept.delete(tableOfTransaction(request));
    else if (changedNothing(request, reply)) this.keep(table, row, keyOf(request), reply);
    // An insert names its row only in its body.
    else if (row === QUERIES) this.kept.delete(table);
    else for (const changed of [row, QUERIES]) this.kept.get(table)?.delete(changed);
  }

  private keep(table: string, row: string, key: string, reply: Reply): void {
    if ((reply.body?.length ?? 0) > MAX_KEPT_BYTES) return;
    const rows = this.kept.get(table) ?? new Map<string, Map<string, Reply>>();
    const replies = rows.get(row) ?? new Map<string, Reply>();
    for (const some of [rows, replies]) if (some.size === MAX_KEPT_PER_TABLE) some.clear();
    this.kept.set(table, rows.set(row, replies.set(key, reply)));
  }
}
