import { execFile } from "node:child_process";
import { promisify } from "node:util";

/** What a command-line tool prints. `fix` is what to say if it fails. */
export async function runTool(tool: string, args: string[], fix: string): Promise<string> {
  // On Windows `az` is a batch file, which only a shell can start, so no value may mean anything to one.
  const unsafe = args.find((argument) => !/^[\w:/.-]+$/.test(argument));
  if (unsafe !== undefined) throw new Error(`${JSON.stringify(unsafe)} is not a name or id that ${tool} can be given.`);
  try {
    return (await promisify(execFile)(tool, args, { shell: process.platform === "win32" })).stdout.trim();
  } catch (error) {
    const said = (error as { stderr?: string }).stderr?.trim();
    throw new Error(`${said ? `${tool} failed: ${said}` : `${tool} was not found.`} ${fix}`, { cause: error });
  }
}
