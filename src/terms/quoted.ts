// Reads a quoted symbol, with Prolog's escapes.
import { TermSyntaxError } from "./errors.js";
import { ESCAPES, matchAt } from "./syntax.js";

/** A run of ordinary characters, a doubled quote, or an escape. */
const PIECE = /[^'\\]+|''|\\(?:x[\da-fA-F]+\\?|[0-7]+\\?|u[\da-fA-F]{4}|U[\da-fA-F]{8}|\r\n|[\s\S])/uy;

/** The name in the quotes that open at `start`, and where they end. */
export function readQuoted(text: string, start: number): { name: string; end: number } {
  let name = "";
  let at = start + 1;
  for (let piece = matchAt(PIECE, text, at); piece; piece = matchAt(PIECE, text, at)) {
    name += piece === "''" ? "'" : piece.startsWith("\\") ? meaningOf(piece.slice(1), at) : piece;
    at += piece.length;
  }
  if (text[at] !== "'") throw new TermSyntaxError("a quote is never closed", start);
  return { name, end: at + 1 };
}

function meaningOf(escaped: string, at: number): string {
  if (/^[\r\n]/.test(escaped)) return "";
  if (!/^[a-zA-Z\d]/.test(escaped)) return escaped;
  if (ESCAPES.has(escaped)) return ESCAPES.get(escaped)!;
  const code = /^[xuU]/.test(escaped) ? Number.parseInt(escaped.slice(1), 16) : Number.parseInt(escaped, 8);
  if (code <= 0x10ffff) return String.fromCodePoint(code);
  throw new TermSyntaxError(`\\${escaped} stands for no character; a backslash is written \\\\`, at);
}
