// The types of constants. A string is a format where one is expected, and its `%` conversions then give its type.
import type { Type } from "../../solver.js";
import type { Literal } from "../syntax/ast.js";
import { arrows, bool, char, Format, float, int, LITERAL_TYPES, string } from "./builtins.js";
import type { Context } from "./context.js";

const BITS: Partial<Record<Literal["type"], bigint>> = { int: 63n, int32: 32n, int64: 64n, nativeint: 64n };
const CONVERSION = /%[-0+ #]*(\*|\d*)(?:\.[-+]?(\*|\d*))?([lnL][diuxXo]|[\s\S]?)/g;
const ESCAPE = /\\(?:(\d{3})|x([\da-fA-F]{2})|o([0-7]{3})|u\{([\da-fA-F]+)\}|\r?\n[ \t]*|[\s\S])/g;
const SIZED: Record<string, Type> = { l: LITERAL_TYPES.int32, n: LITERAL_TYPES.nativeint, L: LITERAL_TYPES.int64 };
const PRINTED: [conversions: string, type: Type][] = [
  ["diuxXonlLN", int],
  ["sS", string],
  ["cC", char],
  ["fFeEgGhH", float],
  ["bB", bool],
];

export function literalType(cx: Context, node: Literal, expected?: Type): Type {
  if (node.type === "string") return expected && cx.solver.headOf(expected) === Format ? formatType(cx, node) : string;
  if (node.text.length > 9 && !isInRange(node))
    cx.complain("invalid-literal", `this number is too large for the type ${node.type}`, node);
  return LITERAL_TYPES[node.type];
}

/** OCaml reads a literal by way of its negation, so one more than the largest value passes; other bases may use the sign bit. */
function isInRange({ type, text }: Literal): boolean {
  const bits = BITS[type];
  if (bits === undefined) return true;
  const digits = text.replace(/^-|_|[lLn]$/g, "");
  return /^0[xob]/i.test(digits)
    ? BigInt(digits) < 1n << bits
    : digits.length < 1000 && BigInt(digits) <= 1n << (bits - 1n);
}

function formatType(cx: Context, node: Literal): Type {
  cx.noteFormat(node);
  const [channel, printed, reader, result] = cx.freshTypes(4) as [Type, Type, Type, Type];
  const content = node.text.startsWith('"')
    ? node.text.slice(1, -1).replace(ESCAPE, unescaped)
    : node.text.slice(node.text.indexOf("|") + 1, node.text.lastIndexOf("|"));
  const parameters: Type[] = [];
  for (const [written, width, precision, conversion = ""] of content.matchAll(CONVERSION)) {
    if (width === "*") parameters.push(int);
    if (precision === "*") parameters.push(int);
    const type =
      conversion.length === 2
        ? SIZED[conversion[0]!]
        : PRINTED.find(([letters]) => conversion && letters.includes(conversion))?.[1];
    if (type) {
      parameters.push(type);
    } else if (conversion === "a") {
      const value = cx.solver.fresh();
      parameters.push(arrows([channel, value], printed), value);
    } else if (conversion === "t") {
      parameters.push(arrows([channel], printed));
    } else if (conversion === "" || !"%!@,".includes(conversion)) {
      const problem =
        conversion && "{(_[r".includes(conversion)
          ? "is not supported"
          : "is not a conversion; write `%%` for a percent sign";
      cx.complain("invalid-literal", `\`${written.trim()}\` in this format ${problem}`, node);
      return cx.solver.fresh();
    }
  }
  return Format.of([arrows(parameters, result), channel, printed, reader, reader, result]);
}

/** Enough of an escape's meaning to find conversions by: a `%` can be written as a number. */
function unescaped(written: string, decimal?: string, hex?: string, octal?: string, unicode?: string): string {
  const code = decimal ?? (octal ? `0o${octal}` : (hex ?? unicode) && `0x${hex ?? unicode}`);
  return code ? String.fromCodePoint(Number(code)) : /\n/.test(written) ? "" : "\\";
}
