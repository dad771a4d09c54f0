import { execFile } from "node:child_process";
import { promisify } from "node:util";

/** A token from the Azure CLI's login, so that none has to be passed in or stored. */
export async function azureCliToken(
  options: Partial<Record<"resource" | "subscription" | "tenant", string>>,
): Promise<string> {
  const flags = Object.entries(options).flatMap(([name, value]) => [`--${name}`, value]);
  // On Windows `az` is a batch file, which only a shell can start, so no value may mean anything to one.
  const unsafe = flags.find((flag) => !/^[\w:/.-]+$/.test(flag));
  if (unsafe !== undefined) throw new Error(`${JSON.stringify(unsafe)} is not an id or address that az can be given.`);
  try {
    const args = ["account", "get-access-token", ...flags, "--query", "accessToken", "--output", "tsv"];
    return (await promisify(execFile)("az", args, { shell: process.platform === "win32" })).stdout.trim();
  } catch (error) {
    const detail = (error as { stderr?: string }).stderr?.trim() || "The Azure CLI was not found.";
    throw new Error(`No token from the Azure CLI. Install it and run \`az login\`. ${detail}`, { cause: error });
  }
}
