import { readFile } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { azureCliToken } from "./azure-cli";
import { publish, type PublishEnvironment } from "./publish";

// The script that `pulumi up` runs. It is bundled, so that it needs nothing but Node.

async function main(env: PublishEnvironment): Promise<void> {
  await publish(env, await readFile(env.PAIRUP_ZIP), {
    token: (resource) => azureCliToken({ subscription: env.PAIRUP_SUBSCRIPTION_ID, resource }),
    now: Date.now,
    sleep,
    log: console.log,
  });
}

main(process.env as unknown as PublishEnvironment).catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
