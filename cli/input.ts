import { readFileSync, statSync } from "node:fs";
import { fileError, type InputFile } from "../functions/files/decode";
import { say } from "./terminal";

const MAX_MEGABYTES = 250;
const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder.",
  EISDIR: "this is a folder, not a file.",
  EACCES: "permission is denied.",
  EBUSY: "another program has it open. Close it in Excel and try again.",
};

export function withFile<T>(name: string, use: () => T): T {
  try {
    return use();
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw fileError(name, undefined, CAUSES[code] ?? message);
  }
}

export const readInput = (name: string): InputFile =>
  withFile(name, () => {
    if (statSync(name).size > MAX_MEGABYTES * 2 ** 20)
      throw new Error(`the file is over the limit of ${MAX_MEGABYTES} MB.`);
    return { name, bytes: readFileSync(name), warn: (message) => say(`Warning: ${message}`) };
  });
