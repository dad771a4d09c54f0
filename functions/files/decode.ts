import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { Refusal } from "../errors";

export interface InputFile {
  name: string;
  bytes: Buffer;
}

export const fileError = (name: string, line: number | undefined, cause: string): Refusal =>
  new Refusal(`${name}${line === undefined ? "" : `, line ${line}`}: ${cause}`);

function encodingOf(bytes: Buffer): string {
  const start = bytes.subarray(0, 4).toString("hex");
  if (start === "fffe0000" || start === "0000feff") return "utf-32";
  if (start.startsWith("fffe") || start.startsWith("feff")) return "utf-16";
  // Without a mark, UTF-16 shows in the zero half of each plain letter.
  if (bytes.length > 1 && (bytes[0] === 0) !== (bytes[1] === 0)) return bytes[0] === 0 ? "utf-16be" : "utf-16le";
  return isUtf8(bytes) ? "utf-8" : "windows-1252";
}

/** The file's text, with every line ending as a line feed. */
export function decode({ name, bytes }: InputFile): string {
  if (["504b0304", "d0cf11e0"].includes(bytes.subarray(0, 4).toString("hex")))
    throw fileError(name, undefined, "this is a workbook. In Excel, choose Save As and then CSV UTF-8.");
  const text = iconv
    .decode(bytes, encodingOf(bytes))
    // Files that were joined keep each one's byte-order mark, and some tools pad the end or close it with Ctrl-Z.
    .replaceAll("\uFEFF", "")
    .replace(/\r\n?/g, "\n");
  let end = text.length;
  while (end > 0 && "\0\x1a".includes(text[end - 1]!)) end--;
  if (text.lastIndexOf("\0", end - 1) >= 0 && end > 0)
    throw fileError(name, undefined, "this is not a text file. Save it as CSV.");
  return text.slice(0, end);
}
