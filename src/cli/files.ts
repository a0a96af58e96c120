// Reads source text from files as editors save them.
import { isUtf8 } from "node:buffer";
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { codeOf, pause, STDIN } from "./streams.js";

/** A file that cannot be checked. Its message is the whole line to print. */
export class Unreadable extends Error {}

const PROBLEMS: Record<string, string> = {
  ENOENT: "no such file",
  ENOTDIR: "no such file",
  EISDIR: "is a folder",
  EACCES: "permission denied",
};

/** The text of a file, or of standard input for "-". It stops early once it has more than `most` characters. */
export function readSource(path: string, most: number): string {
  let bytes: Buffer;
  try {
    const file = path === "-" ? STDIN : openSync(path, "r");
    try {
      bytes = readUpTo(file, 3 * most + 4);
    } finally {
      if (file !== STDIN) closeSync(file);
    }
  } catch (error) {
    const code = codeOf(error);
    throw code === undefined ? error : new Unreadable(`${path}: ${PROBLEMS[code] ?? `cannot be read (${code})`}`);
  }
  const text = decode(bytes);
  if (looksBinary(text)) throw new Unreadable(`${path}: is a binary file, not source text`);
  return text;
}

function readUpTo(file: number, most: number): Buffer {
  let buffer = Buffer.allocUnsafe(Math.min(most, fstatSync(file).size + 65_536));
  let length = 0;
  for (let count = -1; count !== 0 && length < most; ) {
    if (length === buffer.length) buffer = Buffer.concat([buffer], Math.min(most, 2 * length));
    try {
      count = readSync(file, buffer, length, buffer.length - length, null);
      length += count;
    } catch (error) {
      if (codeOf(error) === "EOF") break;
      if (codeOf(error) !== "EAGAIN") throw error;
      pause();
    }
  }
  return buffer.subarray(0, length);
}

/** Windows-1252 from 0x80 to 0x9f, where it differs from Latin-1. Node's own decoder has not always known. */
const WINDOWS_1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

/** UTF-16 if it has that mark or looks it, else UTF-8 if it is valid, else Windows-1252. A byte-order mark is dropped. */
function decode(bytes: Buffer): string {
  const order = utf16Order(bytes);
  if (order) {
    const units = Buffer.from(bytes.subarray(0, bytes.length & ~1));
    return (order === "big" ? units.swap16() : units).toString("utf16le").replace(/^\ufeff/, "");
  }
  const body = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
  if (isUtf8(body)) return body.toString("utf8");
  return body.toString("latin1").replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]!);
}

/** Without a mark, source text in UTF-16 shows by a zero in most of its high bytes and hardly any of its low ones. */
function utf16Order(bytes: Buffer): "little" | "big" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "little";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "big";
  const pairs = Math.min(bytes.length >> 1, 500);
  const zeros = (offset: number) =>
    Array.from({ length: pairs }, (_, i) => bytes[2 * i + offset]).filter((byte) => byte === 0).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) * 3 <= pairs || Math.min(even, odd) * 20 > pairs) return undefined;
  return odd > even ? "little" : "big";
}

/** A NUL, or many control characters near the start. A few may be someone's escape codes in a string. */
function looksBinary(text: string): boolean {
  const start = text.slice(0, 2000);
  const controls = start.match(/(?![\t\n\f\r])\p{Cc}/gu)?.length ?? 0;
  return text.includes("\0") || (controls > 8 && controls * 12 > start.length);
}
