// Reads and writes terms as `f(X, g(a), 1)`, without recursion.
import { TermLimitError, TermSyntaxError } from "./errors.js";
import { type Compound, compound, sizeOf, type Term, VARIABLE_NAME, variable } from "./term.js";

const PLAIN_SYMBOL = /(?!\p{Lu})\p{L}[\p{L}\p{N}_]*|-?\d+(?:\.\d+)?/uy;
const QUOTED_SYMBOL = /'((?:[^'\\]|\\[\s\S])*)'/y;
const SPACE = /\s*/y;

export const MOST_PRINTED = 5_000_000;

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? text.slice(at, pattern.lastIndex) : undefined;
}

/** Reads a term. A variable starts with a capital, `_` or `?`; a symbol is a word, a number or `'quoted'`. */
export function parseTerm(text: string): Term {
  if (typeof text !== "string") throw new TypeError("expected a string");
  /** The applications whose `)` is still to come, and the arguments read so far for all of them. */
  const open: { name: string; first: number; bracket: number }[] = [];
  const done: Term[] = [];
  let at = 0;
  const skip = (length: number) => {
    at += length;
    if (text.charCodeAt(at) <= 32 || text.charCodeAt(at) > 127) at += matchAt(SPACE, text, at)!.length;
  };
  const unexpected = (expected: string) => {
    const found = at < text.length ? JSON.stringify(String.fromCodePoint(text.codePointAt(at)!)) : "the end";
    return new TermSyntaxError(`expected ${expected}, but found ${found}`, at);
  };

  skip(0);
  for (;;) {
    const name = matchAt(VARIABLE_NAME, text, at);
    const written = name ?? matchAt(PLAIN_SYMBOL, text, at) ?? matchAt(QUOTED_SYMBOL, text, at);
    if (written === undefined)
      throw text[at] === "'" ? new TermSyntaxError("a quote is never closed", at) : unexpected("a term");
    const symbol = written[0] === "'" ? written.slice(1, -1).replace(/\\([\s\S])/g, "$1") : written;
    skip(written.length);
    if (text[at] !== "(") {
      done.push(name ? variable(name) : compound(symbol, []));
    } else {
      if (name) throw new TermSyntaxError(`the variable ${name} cannot take arguments`, at);
      open.push({ name: symbol, first: done.length, bracket: at });
      skip(1);
      if (text[at] !== ")") continue;
    }
    for (; text[at] === ")" && open.length > 0; skip(1)) {
      const closed = open.pop()!;
      done.push(compound(closed.name, done.splice(closed.first)));
    }
    if (open.length === 0) break;
    if (text[at] !== ",") throw unexpected(`"," or the ")" for the "(" at offset ${open.at(-1)!.bracket}`);
    skip(1);
  }
  if (at < text.length) throw unexpected("the end of the term");
  return done[0]!;
}

/** Writes a term as `parseTerm` reads it. Throws a `TermLimitError` if it has more than `maxSize` nodes as a tree. */
export function formatTerm(term: Term, { maxSize = MOST_PRINTED }: { maxSize?: number } = {}): string {
  requirePrintable([term], maxSize);
  return write(term, Infinity);
}

export function requirePrintable(terms: readonly Term[], maxSize: number): void {
  if (terms.reduce((sum, term) => sum + sizeOf(term), 0) <= maxSize) return;
  throw new TermLimitError(
    `too large to print: over ${maxSize} nodes (the limit \`maxSize\`); use union-find or paterson-wegman, and walk the shared \`args\``,
  );
}

/** The start of a term, for messages and traces. */
export function abbreviate(term: Term, length = 80): string {
  const text = write(term, length);
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

function write(root: Term, enough: number): string {
  const pieces: string[] = [];
  const path: Compound[] = [];
  const progress: number[] = [];
  let length = 0;
  const emit = (piece: string) => {
    length += piece.length;
    pieces.push(piece);
  };
  const enter = (term: Term) => {
    const isPlain = term.kind === "variable" || matchAt(PLAIN_SYMBOL, term.name, 0) === term.name;
    emit(isPlain ? term.name : `'${term.name.replace(/['\\]/g, "\\$&")}'`);
    if (term.kind === "variable" || term.args.length === 0) return;
    path.push(term);
    progress.push(0);
  };
  enter(root);
  while (path.length > 0 && length <= enough) {
    const { args } = path[path.length - 1]!;
    const next = progress[progress.length - 1]!++;
    emit(next === args.length ? ")" : next === 0 ? "(" : ", ");
    if (next < args.length) {
      enter(args[next]!);
    } else {
      path.pop();
      progress.pop();
    }
  }
  return pieces.join("");
}
