// Writes terms, without recursion.
import { TermLimitError } from "./errors.js";
import { CONS, ESCAPES, INFIX, matchAt, NIL, PLAIN_SYMBOL, PREFIX, TOP_PRIORITY } from "./syntax.js";
import { type Compound, sizeOf, type Term } from "./term.js";

export const MOST_PRINTED = 5_000_000;

/** Text, or a subterm with the highest priority that it may have in its place without parentheses. */
export type Piece = string | readonly [Term, priority: number];

/** Says how the top of a term is written. Pieces are taken one at a time, so the start of a huge term costs little. */
export type Notation = (term: Term, priority: number) => Iterator<Piece>;

/**
 * Writes a term as `parseTerm` reads it: with `operators` as `[a + b]`, and else with every symbol before its arguments.
 * Throws a `TermLimitError` if it has more than `maxSize` nodes as a tree.
 */
export function formatTerm(
  term: Term,
  { maxSize = MOST_PRINTED, operators = false }: { maxSize?: number; operators?: boolean } = {},
): string {
  requirePrintable([term], maxSize);
  return abbreviate(term, operators ? operatorNotation : plainNotation, Infinity);
}

export function requirePrintable(terms: readonly Term[], maxSize: number): void {
  if (terms.reduce((sum, term) => sum + sizeOf(term), 0) <= maxSize) return;
  throw new TermLimitError(
    `too large to print: over ${maxSize} nodes (the limit \`maxSize\`); use union-find or paterson-wegman, and walk the shared \`args\``,
  );
}

/** A term, or its start if it is longer than `length`. */
export function abbreviate(root: Term, notation: Notation, length = 80): string {
  let text = "";
  const open = [notation(root, TOP_PRIORITY)];
  while (open.length > 0 && text.length <= length) {
    const next = open.at(-1)!.next();
    if (next.done) open.pop();
    else if (typeof next.value === "string") text += next.value;
    else open.push(notation(...next.value));
  }
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

/** `f(X, '+'(a, b))`. */
export function* plainNotation(term: Term): Generator<Piece> {
  yield term.kind === "variable" ? term.name : spell(term.name);
  if (term.kind === "compound") yield* argumentsOf(term);
}

/** `f(X, [a + b|T])`. */
export function* operatorNotation(term: Term, priority: number): Generator<Piece> {
  if (term.kind === "variable") return yield term.name;
  const { name, args } = term;
  if (isCons(term)) return yield* listOf(term);
  if (isNil(term)) return yield NIL;

  const operator = args.length === 1 ? PREFIX.get(name) : args.length === 2 ? INFIX.get(name) : undefined;
  // Before anything but a word, a sign could join its operand: `-1` and `--a` are not `-(1)` and `-(-(a))`.
  if (!operator || (operator.arity === 1 && !startsWithWord(args[0]!))) {
    yield operator ? name : spell(name).replace(/\p{Cc}/gu, escapeOf);
    return yield* argumentsOf(term);
  }
  // A bare comma could be taken for the end of an argument.
  const isBracketed = operator.priority > priority || name === ",";
  if (isBracketed) yield "(";
  if (operator.arity === 2) yield [args[0]!, operator.left];
  yield operator.arity === 1 ? name : name === "," ? ", " : ` ${name} `;
  yield [args.at(-1)!, operator.right];
  if (isBracketed) yield ")";
}

export function* argumentsOf({ args }: Compound): Generator<Piece> {
  for (const [i, arg] of args.entries()) yield* [i === 0 ? "(" : ", ", [arg, TOP_PRIORITY] as const];
  if (args.length > 0) yield ")";
}

function* listOf(list: Term): Generator<Piece> {
  let rest = list;
  for (; rest.kind === "compound" && isCons(rest); rest = rest.args[1]!)
    yield* [rest === list ? "[" : ", ", [rest.args[0]!, TOP_PRIORITY] as const];
  if (!isNil(rest)) yield* ["|", [rest, TOP_PRIORITY] as const];
  yield "]";
}

const startsWithWord = ({ name }: Term) => /^[\p{L}_?]/u.test(name) && !INFIX.has(name);
const isCons = ({ name, args }: Compound) => name === CONS && args.length === 2;
const isNil = (term: Term) => term.kind === "compound" && term.name === NIL && term.args.length === 0;

function spell(symbol: string): string {
  return matchAt(PLAIN_SYMBOL, symbol, 0) === symbol ? symbol : `'${symbol.replace(/['\\]/g, "\\$&")}'`;
}

function escapeOf(control: string): string {
  const letter = [...ESCAPES].find(([, character]) => character === control)?.[0];
  return `\\${letter ?? `x${control.charCodeAt(0).toString(16)}\\`}`;
}
