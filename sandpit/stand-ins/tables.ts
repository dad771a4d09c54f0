import { createHttpHeaders, type PipelineRequest, type PipelineResponse } from "@azure/core-rest-pipeline";
import { TableClient } from "@azure/data-tables";
import { type ExpressApp, inject } from "../net/inject";
import { type Incoming, json, type Reply, type Service } from "../net/service";
import type { World } from "../world";
import { admitted, createTableApp } from "./azurite-app";
import { type Entra, STORAGE } from "./entra";
import { Repeats } from "./table-repeats";

export const ACCOUNT = "sandpit";
const MAX_OWN_PROPERTIES = 252;
const SYSTEM_PROPERTY = /^(PartitionKey|RowKey|Timestamp)$|@odata\.type$/;
const PROPERTY_NAME = /^[\p{L}_][\p{L}\p{N}_]{0,254}$/u;

const refusal = (status: number, code: string): Reply =>
  json(status, { "odata.error": { code, message: { value: code } } });

/** The rules of Table Storage that Azurite does not enforce. */
function breaksRule({ body }: Incoming): string | undefined {
  for (const entity of body?.toString().match(/^\{.*\}(?=\r?$)/gm) ?? []) {
    const names = Object.keys(JSON.parse(entity) as object).filter((name) => !SYSTEM_PROPERTY.test(name));
    if (names.length > MAX_OWN_PROPERTIES) return "TooManyProperties";
    if (!names.every((name) => PROPERTY_NAME.test(name))) return "PropertyNameInvalid";
  }
  return undefined;
}

/** Azurite, in memory and in this process. */
export class Azurite {
  private readonly repeats = new Repeats();
  private queue: Promise<unknown> = Promise.resolve();

  private constructor(private readonly app: ExpressApp) {}

  static async start(): Promise<Azurite> {
    return new Azurite(await createTableApp());
  }

  /** A way into a table that passes by roles and faults. */
  client(table: string): TableClient {
    const httpClient = { sendRequest: (request: PipelineRequest) => this.answerClient(request) };
    return new TableClient(`https://127.0.0.1/${ACCOUNT}`, table, { httpClient });
  }

  /** One at a time: Azurite takes any write made during a transaction to be part of it. */
  forward(request: Incoming): Promise<Reply> {
    const reply = this.queue.then(() => this.repeats.find(request) ?? this.ask(request));
    this.queue = reply.catch(() => undefined);
    return reply;
  }

  private async ask(request: Incoming): Promise<Reply> {
    const reply = await inject(this.app, admitted(request));
    this.repeats.note(request, reply);
    return reply;
  }

  private async answerClient(request: PipelineRequest): Promise<PipelineResponse> {
    const { pathname, search } = new URL(request.url);
    const sent = Buffer.from((request.body as string | undefined) ?? "");
    const { status, headers, body } = await this.forward({
      method: request.method,
      url: pathname + search,
      headers: { ...request.headers.toJSON(), "content-length": String(sent.length) },
      body: sent,
    });
    return { request, status, headers: createHttpHeaders(headers), bodyAsText: body?.toString() };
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
