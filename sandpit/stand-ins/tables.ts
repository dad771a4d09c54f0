import { createHmac, randomBytes } from "node:crypto";
import { AzureNamedKeyCredential, TableClient } from "@azure/data-tables";
import { Pool } from "undici";
import { type Incoming, json, type Reply, type Service } from "../net/service";
import type { Workspace } from "../processes";
import type { World } from "../world";
import { type Entra, STORAGE } from "./entra";

export const ACCOUNT = "sandpit";
const MAX_OWN_PROPERTIES = 252;
const SYSTEM_PROPERTY = /^(PartitionKey|RowKey|Timestamp)$|@odata\.type$/;
const PROPERTY_NAME = /^[\p{L}_][\p{L}\p{N}_]{0,254}$/u;

const refusal = (status: number, code: string): Reply =>
  json(status, { "odata.error": { code, message: { value: code } } });

function endToEnd<Headers extends Incoming["headers"]>(headers: Headers): Headers {
  const { connection, "keep-alive": keepAlive, "transfer-encoding": chunked, ...rest } = headers;
  return rest as Headers;
}

/** The rules of Table Storage that Azurite does not enforce. */
function breaksRule({ body }: Incoming): string | undefined {
  for (const entity of body?.toString().match(/^\{.*\}(?=\r?$)/gm) ?? []) {
    const names = Object.keys(JSON.parse(entity) as object).filter((name) => !SYSTEM_PROPERTY.test(name));
    if (names.length > MAX_OWN_PROPERTIES) return "TooManyProperties";
    if (!names.every((name) => PROPERTY_NAME.test(name))) return "PropertyNameInvalid";
  }
  return undefined;
}

/** Azurite, in memory, with a key that only the sandpit knows. */
export class Azurite {
  private readonly pool: Pool;
  private transactions: Promise<unknown> = Promise.resolve();

  private constructor(
    private readonly origin: URL,
    private readonly key: Buffer,
  ) {
    this.pool = new Pool(origin.origin, { keepAliveTimeout: 60_000 });
  }

  static async start(workspace: Workspace): Promise<Azurite> {
    const key = randomBytes(32);
    const env = { AZURITE_ACCOUNTS: `${ACCOUNT}:${key.toString("base64")}` };
    return new Azurite(new URL(await workspace.start<string>("stand-ins/azurite-child", env).ready), key);
  }

  /** A way into a table that passes by roles and faults. */
  client(table: string): TableClient {
    const credential = new AzureNamedKeyCredential(ACCOUNT, this.key.toString("base64"));
    const client = new TableClient(this.origin.href + ACCOUNT, table, credential, { allowInsecureConnection: true });
    client.pipeline.removePolicy({ name: "proxyPolicy" });
    return client;
  }

  /** Azurite cannot run two transactions at once. */
  forward(request: Incoming): Promise<Reply> {
    if (!request.url.endsWith("/$batch")) return this.send(request);
    const reply = this.transactions.then(() => this.send(request));
    this.transactions = reply.catch(() => undefined);
    return reply;
  }

  close(): void {
    void this.pool.destroy();
  }

  private async send({ method, url, headers, body }: Incoming): Promise<Reply> {
    const date = new Date().toUTCString();
    const signature = createHmac("sha256", this.key)
      .update(`${date}\n/${ACCOUNT}${url.split("?")[0]}`)
      .digest("base64");
    const signed = {
      ...endToEnd(headers),
      host: this.origin.host,
      "x-ms-date": date,
      authorization: `SharedKeyLite ${ACCOUNT}:${signature}`,
    };
    const reply = await this.pool.request({
      method,
      path: url,
      headers: signed,
      body: body?.length ? body : undefined,
    });
    const replyHeaders = reply.headers as Record<string, string>;
    return {
      status: reply.statusCode,
      headers: endToEnd(replyHeaders),
      body: Buffer.from(await reply.body.arrayBuffer()),
    };
  }
}

/** The storage account as the app meets it: Entra tokens only, and only with the role. */
export function tableService(world: World, entra: Entra, azurite: Azurite): Service {
  return async (request) => {
    const claims = entra.verify(request, STORAGE);
    if (!claims) return refusal(401, "InvalidAuthenticationInfo");
    if (!world.estate.hasRole(claims.oid, "Storage Table Data Contributor", "storage:StorageAccount"))
      return refusal(403, "AuthorizationPermissionMismatch");
    const broken = breaksRule(request);
    return broken ? refusal(400, broken) : azurite.forward(request);
  };
}
