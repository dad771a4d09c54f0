import { failToStart } from "../child-setup";
import type { IncomingMessage, Server } from "node:http";
import { createRequire } from "node:module";
import { indexRowsByKey } from "./azurite-index";

// Azurite's table service alone, in memory. Its telemetry is started by its command line, which is not used here.

interface TableServer {
  httpServer: Server;
  start(): Promise<void>;
  getHttpServerAddress(): string;
}

const load = <T>(module: string): T =>
  (createRequire(__filename)(`azurite/dist/src/${module}`) as { default: T }).default;

async function start(): Promise<void> {
  indexRowsByKey();
  const Configuration = load<new (host: string, port: number) => object>("table/TableConfiguration");
  const Tables = load<new (configuration: object) => TableServer>("table/TableServer");
  const settings = { enableAccessLog: false, isMemoryPersistence: true, keepAliveTimeout: 3600 };
  const server = new Tables(Object.assign(new Configuration("127.0.0.1", 0), settings));
  await server.start();
  // Outside a transaction Azurite decodes each chunk of a body on its own, which garbles a character cut in two.
  server.httpServer.prependListener("request", (request: IncomingMessage) => {
    if (!request.url!.endsWith("/$batch")) request.setEncoding("utf8");
  });
  process.send!(server.getHttpServerAddress());
}

start().catch(failToStart);
