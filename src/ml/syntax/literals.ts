// Finds where a number, character, string or comment ends. Values are not needed: nothing is evaluated.
import type { LiteralType } from "./ast.js";
import { SyntaxFailure } from "./tokens.js";

const NUMBER =
  /0[xX][\da-fA-F][\da-fA-F_]*(\.[\da-fA-F_]*)?([pP][+-]?\d[\d_]*)?|0[oO][0-7][0-7_]*|0[bB][01][01_]*|\d[\d_]*(\.[\d_]*)?([eE][+-]?\d[\d_]*)?/y;
const SUFFIX = /[\w']*/y;
const SIZED: Record<string, LiteralType> = { l: "int32", L: "int64", n: "nativeint" };
const CHARACTER = /'(?:[^\\'\r\n]|\r?\n|\\(?:[\\'"ntbr ]|\d{3}|x[\da-fA-F]{2}|o[0-3][0-7]{2}))'/y;
const NUMERIC_ESCAPE = /\\(?:(\d{3})|o([0-7]{3})|u\{([\da-fA-F]+)\})/y;
const QUOTED_OPENER = /\{(?:%%?[A-Za-z_][\w'.]*(?![\w'.])[ \t\f]*)?([a-z_]*)\|/y;
const STRING_STOP = /["\\]/g;
const ATTRIBUTE_STOP = /\(\*|["'{[\]]|[A-Za-z_][\w']*/g;
const COMMENT_STOP = /\(\*|\*\)|["'{]|[A-Za-z_][\w']*/g;

export function matchAt(pattern: RegExp, source: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(source);
}

export function scanNumber(source: string, start: number): { type: LiteralType; end: number } {
  const [digits, ...fractionOrExponent] = matchAt(NUMBER, source, start)!;
  const suffix = matchAt(SUFFIX, source, start + digits.length)![0];
  const end = start + digits.length + suffix.length;
  const isFloat = fractionOrExponent.some((part) => part !== undefined);
  if (suffix === "") return { type: isFloat ? "float" : "int", end };
  if (!isFloat && suffix.length === 1 && SIZED[suffix]) return { type: SIZED[suffix], end };
  throw new SyntaxFailure("this is not a valid number; is a space or an operator missing?", { start, end });
}

/** The end of the character literal at `start`, or nothing if the quote begins a type variable. */
export function scanCharacter(source: string, start: number): number | undefined {
  const literal = matchAt(CHARACTER, source, start)?.[0];
  if (literal === undefined) {
    if (source[start + 1] !== "\\") return undefined;
    throw new SyntaxFailure("this is not a valid escape in a character", {
      start,
      end: Math.min(start + 3, source.length),
    });
  }
  const end = start + literal.length;
  if (literal.charCodeAt(1) > 127) {
    throw new SyntaxFailure("a character holds one byte, so it must be ASCII or an escape; use a string", {
      start,
      end,
    });
  }
  checkEscape(source, start + 1);
  return end;
}

export function scanString(source: string, start: number, inComment = false): number {
  for (let at = start + 1; ; ) {
    const stop = matchAt(STRING_STOP, source, at);
    if (!stop) throw unclosed(inComment ? "string inside a comment" : "string", '"', start, 1);
    if (stop[0] === '"') return stop.index + 1;
    if (!inComment || source[stop.index + 1] === "u") checkEscape(source, stop.index);
    at = stop.index + 2;
  }
}

/** The end of the `{id|...|id}` string at `start`, or nothing if the brace begins something else. */
export function scanQuotedString(source: string, start: number): number | undefined {
  const opener = matchAt(QUOTED_OPENER, source, start);
  if (!opener) return undefined;
  const closer = `|${opener[1]}}`;
  const at = source.indexOf(closer, start + opener[0].length);
  if (at < 0) throw unclosed("string", closer, start, opener[0].length);
  return at + closer.length;
}

/** Comments nest, and a `*)` inside a string or character in one does not end it. */
export function scanComment(source: string, start: number): number {
  let at = start + 2;
  for (let depth = 1; depth > 0; ) {
    const stop = matchAt(COMMENT_STOP, source, at);
    if (!stop && source[start + 2] === ")")
      throw new SyntaxFailure("`(*` opens a comment; the operator is written `( * )`", { start, end: start + 3 });
    if (!stop) throw unclosed("comment", "*)", start, 2);
    at = skipQuoted(source, stop, true);
    depth += stop[0] === "(*" ? 1 : stop[0] === "*)" ? -1 : 0;
  }
  return at;
}

/** The end of the attribute at `start`, such as `[@@deriving show]`. Like a comment, it means nothing to types. */
export function scanAttribute(source: string, start: number): number {
  let at = start + 1;
  for (let depth = 1; depth > 0; ) {
    const stop = matchAt(ATTRIBUTE_STOP, source, at);
    if (!stop) throw unclosed("attribute", "]", start, 2);
    at = stop[0] === "(*" ? scanComment(source, stop.index) : skipQuoted(source, stop, false);
    depth += stop[0] === "[" ? 1 : stop[0] === "]" ? -1 : 0;
  }
  return at;
}

/** The end of the string or character that `stop` opens, or else of `stop` itself. */
function skipQuoted(source: string, { 0: opener, index }: RegExpExecArray, inComment: boolean): number {
  if (opener === '"') return scanString(source, index, inComment);
  if (opener === "{") return scanQuotedString(source, index) ?? index + 1;
  if (opener !== "'") return index + opener.length;
  return index + (matchAt(CHARACTER, source, index)?.[0].length ?? (source[index + 1] === "'" ? 2 : 1));
}

function checkEscape(source: string, start: number): void {
  const [escaped, decimal, octal, unicode] = matchAt(NUMERIC_ESCAPE, source, start) ?? [];
  if (escaped === undefined) return;
  const span = { start, end: start + escaped.length };
  if (unicode && unicode.length > 6) throw new SyntaxFailure("this escape has more than six digits", span);
  const code = decimal ? Number(decimal) : Number.parseInt((octal ?? unicode)!, octal ? 8 : 16);
  const valid = unicode ? code <= 0x10ffff && (code < 0xd800 || code > 0xdfff) : code <= 255;
  if (!valid) throw new SyntaxFailure("this escape is out of range", span);
}

function unclosed(what: string, closer: string, start: number, length: number): SyntaxFailure {
  const span = { start, end: start + length };
  return new SyntaxFailure(
    `this ${what} is never closed: expected \`${closer}\``,
    span,
    [{ span, message: "it opens here" }],
    true,
  );
}
