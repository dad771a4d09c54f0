import { readFileSync } from "node:fs";
import path from "node:path";
import { TableClient } from "@azure/data-tables";
import { type AccessToken, ManagedIdentityCredential, type TokenCredential } from "@azure/identity";
import { Groups } from "../graph/groups";
import { Inbox } from "../graph/inbox";
import { Container } from "../store/container";
import type { App, Bot } from "./app";
import type { Settings } from "../contracts/settings";
import { Calendar } from "../graph/calendar";
import { connectGraph, type Graph } from "../graph/client";
import { Directory } from "../graph/directory";
import { Mailbox } from "../graph/mailbox";
import { openStore } from "../store/store";

const TABLE_RETRIES = { maxRetries: 6, retryDelayInMs: 200, maxRetryDelayInMs: 3000 };
const TOKEN_MARGIN_MS = 5 * 60_000;

/** Steps in the SDK's pipeline that cost time on every call, for what the app never sends, gets or collects. */
const UNUSED_POLICIES = [
  "formDataPolicy",
  "multipartPolicy",
  "tracingPolicy",
  "logPolicy",
  "redirectPolicy",
  "wrapAbortSignalLikePolicy",
];

/** The credential keeps tokens too, but finding one there costs more than the call that it is for. */
function keepToken(credential: TokenCredential, scope: string): { getToken: () => Promise<AccessToken> } {
  let kept: AccessToken | null = null;
  return {
    async getToken() {
      if (!kept || kept.expiresOnTimestamp - TOKEN_MARGIN_MS < Date.now()) kept = await credential.getToken(scope);
      return kept!;
    },
  };
}

function connectTable(url: string, table: string, credential: TokenCredential): TableClient {
  const client = new TableClient(url, table, credential, { retryOptions: TABLE_RETRIES });
  for (const name of UNUSED_POLICIES) client.pipeline.removePolicy({ name });
  return client;
}

/** What a client is made from. */
export interface Access {
  graph: Graph;
  tokensFor: (resource: string) => () => Promise<string>;
  now: () => number;
}

/** The app's clients, signed in as its managed identity. */
export function connect(
  settings: Settings,
  connectBot: (settings: Settings, access: Access) => Bot | undefined,
): Omit<App, "log"> {
  const now = (): number => Date.now();
  const credential = new ManagedIdentityCredential({ clientId: settings.identityClientId });
  const tokensFor: Access["tokensFor"] = (resource) => {
    const kept = keepToken(credential, `${resource}/.default`);
    return async () => (await kept.getToken()).token;
  };
  const forTables = keepToken(credential, "https://storage.azure.com/.default");
  const graph = connectGraph(settings.graphUrl, tokensFor("https://graph.microsoft.com"), now);
  const tablesUrl = settings.tablesUrl.replace(/\/$/, "");
  const { build } = JSON.parse(readFileSync(path.join(__dirname, "package.json"), "utf8")) as { build: string };
  return {
    settings,
    build,
    now,
    store: openStore((table) => connectTable(tablesUrl, table, forTables)),
    backups: new Container(settings.backupsUrl, credential),
    directory: new Directory(graph),
    groups: new Groups(graph),
    mailbox: new Mailbox(graph),
    inbox: new Inbox(graph),
    calendar: new Calendar(graph, settings.schedule.timeZone),
    bot: connectBot(settings, { graph, tokensFor, now }),
  };
}
