import * as pulumi from "@pulumi/pulumi";
import { ConfigError } from "./components/config/errors";
import { readStackConfig } from "./components/config/parse";
import type { StackConfig } from "./components/config/schema";
import { PairUp } from "./components/pairup";

function readConfig(): StackConfig {
  try {
    return readStackConfig(pulumi.getProject(), pulumi.getStack(), pulumi.runtime.allConfig());
  } catch (error) {
    // Pulumi prints a RunError without a stack trace.
    throw error instanceof ConfigError ? new pulumi.RunError(error.message) : error;
  }
}

const { domains: configured, ...shared } = readConfig();
const programmes = configured.map((domain) => new PairUp(domain.name.toLowerCase(), { ...shared, domain }));

/** Each domain's addresses and ids, by its name. */
export const domains = Object.fromEntries(programmes.map((programme) => [programme.domainName, programme.outputs]));

/** PowerShell for an Exchange admin, which limits each domain's app to its sender mailboxes. */
export const exchangeCommands = pulumi
  .all(programmes.map((programme) => programme.exchangeCommands))
  .apply((commands) => commands.join("\n\n"));
