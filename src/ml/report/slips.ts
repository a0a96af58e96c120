// Rules that guess what slip made parsing stop, likeliest first. A guess counts only if its edits make the phrase parse.
import type { Edit, Span } from "../../solver.js";
import { startsExpression } from "../syntax/expressions.js";
import { PHRASE_STARTS, type TokenKind } from "../syntax/tokens.js";
import { insert, replace } from "./edits.js";
import type { Stop, Token } from "./stop.js";

export interface Slip {
  readonly message: string;
  readonly span: Span;
  readonly advice: string;
  /** In source order. */
  readonly edits: Edit[];
}

export type Rule = (stop: Stop) => Iterable<Slip>;

export const RULES: readonly Rule[] = [
  elseIf,
  statementsBeforeElse,
  capitalisedName,
  curriedConstructor,
  missingBar,
  fieldPunctuation,
  andForConjunction,
  bareStatement,
  missingSemicolon,
  semicolonForIn,
  missingFun,
  lowerCaseConstructor,
  missingInDeclaration,
  mistakenSymbol,
];

/** How many tokens back the start of a pattern or of a constructor's arguments is looked for. */
const REACH = 60;

/** Words that start an expression which cannot be an argument. */
const STATEMENTS: readonly TokenKind[] = ["if", "match", "try", "for", "while", "assert"];

export const BARE_STATEMENT = "this starts no definition, so it is read as more of the one before it";
export const FIELD_SEPARATOR = "fields are separated by `;`";
export const FIELD_VALUE = "a field is given its value with `=`, and `:` is for its type";

export function capitalised(name: string): string {
  return `\`${name}\` starts with a capital, which only constructors and modules do`;
}

export function inLowerCase(name: string): string {
  return /[a-z]/.test(name) ? name[0]!.toLowerCase() + name.slice(1) : name.toLowerCase();
}

/** A slip that one other word or symbol mends. */
function instead(span: Span, text: string, message: string): Slip {
  return { message, span, advice: `write \`${text}\``, edits: [replace(span, text)] };
}

/** A slip that is mended by putting something before `span`. */
function missing(span: Span, text: string, message: string): Slip {
  return { message, span, advice: `put \`${text}\` before it`, edits: [insert(span.start, `${text} `)] };
}

function* elseIf(stop: Stop): Iterable<Slip> {
  for (const i of stop.before(({ text }) => /^el(?:se?)?if$/.test(text)))
    yield instead(stop.at(i), "else if", `ML has no \`${stop.at(i).text}\``);
}

function* statementsBeforeElse(stop: Stop): Iterable<Slip> {
  const { index } = stop;
  if (!stop.is(index, "else")) return;
  const last = stop.at(index - 1);
  const message = "this `else` has no `if`, since a `;` before it has ended that";
  const span = stop.at(index);
  if (last.kind === ";") yield { message, span, advice: "remove the `;`", edits: [replace(last, "")] };
  const [semicolon = -1] = stop.before(({ kind }) => kind === ";");
  for (const i of stop.before(({ kind }, i) => kind === "then" && i < semicolon)) {
    const edits = [insert(stop.at(i).end, " begin"), insert(last.end, " end")];
    yield { message, span, advice: "put the branch between `begin` and `end`", edits };
  }
}

/** `let Area w h = ...` and `type Shape = ...` */
function* capitalisedName(stop: Stop): Iterable<Slip> {
  const namesSomething = (i: number) =>
    stop.isDeclaration ? i === stop.index && stop.is(i + 1, "=") : stop.is(i - 1, "let", "rec", "and");
  for (const i of stop.before(({ kind }, i) => kind === "capitalised" && namesSomething(i))) {
    const name = stop.at(i).text;
    if (!stop.isDeclaration && stop.scope.tags.get(name)) continue;
    // In a declaration, a constructor may rightly have the type's name.
    const isUse = (k: number) => !stop.is(k + 1, ".") && !(stop.isDeclaration && stop.is(k - 1, "=", "|"));
    const edits = stop.tokens
      .filter(({ text }, k) => text === name && isUse(k))
      .map((use) => replace(use, inLowerCase(name)));
    if (edits.length > 0) yield { ...instead(stop.at(i), inLowerCase(name), capitalised(name)), edits };
  }
}

/** `Rect w h` and `Some f x` */
function* curriedConstructor(stop: Stop): Iterable<Slip> {
  if (stop.isDeclaration) return;
  for (let tag = Math.max(0, stop.index - REACH); tag < stop.index; tag++) {
    const name = stop.at(tag).text;
    const arity = stop.scope.tags.get(name)?.args.length;
    if (!stop.is(tag, "capitalised") || arity === 0) continue;
    const ends: number[] = [];
    for (let i = stop.skipArgument(tag + 1); i !== undefined; i = stop.skipArgument(i)) ends.push(i);
    if (!ends.slice(0, -1).includes(stop.index)) continue;

    const offsets = ends.map((i) => stop.at(i - 1).end);
    const span = { start: stop.at(tag).start, end: offsets.pop()! };
    const [open, close] = [insert(stop.at(tag + 1).start, "("), insert(span.end, ")")];
    const slip = (message: string, edits: Edit[]) => ({ message, span, advice: "add the parentheses", edits });
    if (arity === 1 && stop.is(tag + 1, "name", "capitalised"))
      yield slip(`\`${name}\` takes one argument, so a call there needs parentheses`, [open, close]);
    const commas = offsets.map((offset) => insert(offset, ","));
    yield {
      ...slip(`a constructor takes one argument, so several go in a tuple: \`${name} (a, b)\``, [
        open,
        ...commas,
        close,
      ]),
      advice: "make a tuple of them",
    };
  }
}

/** A case's pattern is read as more of the case before it, as far as its `->` at most. */
function* missingBar(stop: Stop): Iterable<Slip> {
  const arrow = stop.tokens.findIndex(({ kind }, i) => kind === "->" && i >= stop.index);
  const [previous] = stop.before(({ kind }, i) => ["->", "|", "with", "function"].includes(kind) && i < stop.index);
  if (arrow < 0 || previous === undefined || !stop.is(previous, "->")) return;
  const starts = stop.tokens.slice(Math.max(previous + 2, arrow - REACH), Math.min(arrow, stop.index + 1));
  const firstOnLine = starts.filter(({ indent }) => indent !== undefined).reverse();
  for (const { start } of [...firstOnLine, ...starts])
    yield missing({ start, end: stop.at(arrow - 1).end }, "|", "this case has no `|` before it");
}

/** `{x : 1, y : 2}`, and `{x = int}` in a type. */
function* fieldPunctuation(stop: Stop): Iterable<Slip> {
  const [wrong, right] = stop.isDeclaration ? (["=", ":"] as const) : ([":", "="] as const);
  const isField = (i: number) => stop.is(i, "mutable") || (stop.is(i, "name") && stop.is(i + 1, ":", "="));
  const [brace] = stop.before(({ kind }, i) => kind === "{" && stop.skip(i) > stop.index);
  if (brace === undefined) return;
  const edits: Edit[] = [];
  for (let i = brace + 1, end = stop.skip(brace); i < end; i = stop.skip(i)) {
    if (stop.is(i, ",") && isField(i + 1)) edits.push(replace(stop.at(i), ";"));
    if (stop.is(i, wrong) && stop.is(i - 2, "{", ";", ",", "with", "mutable")) edits.push(replace(stop.at(i), right));
  }
  if (!edits[0]) return;
  const { span, text } = edits[0];
  const declared = "a field is given its type with `:`, and `=` is for its value";
  const message = text === ";" ? FIELD_SEPARATOR : stop.isDeclaration ? declared : FIELD_VALUE;
  yield { ...instead(span, text, message), edits };
}

/** One that starts a line is more likely to start a definition, with a slip of its own. */
function* andForConjunction(stop: Stop): Iterable<Slip> {
  for (const i of stop.before(({ kind, indent }, i) => kind === "and" && (i === stop.index || indent === undefined)))
    yield instead(stop.at(i), "&&", "`and` joins definitions, not conditions");
}

/** One at the margin; or on the same line, unless it could belong to the body of a function or of a `let () =`. */
function* bareStatement(stop: Stop): Iterable<Slip> {
  if (stop.isExpression || !PHRASE_STARTS.has(stop.at(0).kind)) return;
  const hasNoBody = !stop.is(0, "let") || stop.is(2, "=");
  const standsApart = (token: Token, i: number) =>
    stop.isAtMargin(i) ||
    (hasNoBody && i === stop.index && token.indent === undefined && STATEMENTS.includes(token.kind));
  for (const i of stop.before(
    (token, i) => token.kind !== "let" && startsExpression(token.kind) && standsApart(token, i),
  ))
    yield missing(stop.at(i), "let () =", BARE_STATEMENT);
}

function* missingSemicolon(stop: Stop): Iterable<Slip> {
  const span = stop.at(stop.index);
  if (!STATEMENTS.includes(span.kind) || span.indent === undefined) return;
  // After a `then`, it may as well be the `else` that is missing.
  const [last = -1] = stop.before(({ kind }) => kind === "then" || kind === "else" || kind === ";");
  if (stop.is(last, "then")) return;
  const edits = [insert(stop.at(stop.index - 1).end, ";")];
  yield { message: "this statement has no `;` before it", span, advice: "add `;`", edits };
}

/** `let x = 1; f x`, inside a definition. */
function* semicolonForIn(stop: Stop): Iterable<Slip> {
  const opened = [...stop.before(({ kind }, i) => kind === "let" && i > 0 && i < stop.index && !stop.isAtMargin(i))];
  for (const start of opened) {
    let end = start;
    while (end < stop.index && !stop.is(end, ";", "in")) end = stop.skip(end);
    if (!stop.is(end, ";")) continue;
    const edits = [replace({ start: stop.at(end - 1).end, end: stop.at(end).end }, " in")];
    yield {
      ...instead(stop.at(end), "in", "a local `let` ends with `in`, and `;` only goes on with its value"),
      edits,
    };
  }
}

/** `(x -> x + 1)` */
function* missingFun(stop: Stop): Iterable<Slip> {
  const [opener = -1] = stop.before(({ kind }, i) => i < stop.index && kind !== "name" && kind !== "_");
  if (stop.is(stop.index, "->") && (opener < 0 || stop.is(opener, "(", "=")))
    yield missing(stop.at(opener + 1), "fun", "a function starts with `fun`");
}

/** `type t = red | green`, and `type t = int | string`. */
function* lowerCaseConstructor(stop: Stop): Iterable<Slip> {
  if (!stop.isDeclaration) return;
  const isConstructor = (i: number) =>
    stop.is(i - 1, "|", "exception") || (stop.is(i - 1, "=") && stop.is(i + 1, "|", "of"));
  const words = stop.tokens.flatMap((token, i) => {
    if (token.kind !== "name" || !isConstructor(i)) return [];
    const isType = !stop.is(i + 1, "of") && stop.scope.types.get(token.text) !== undefined;
    const name = token.text[0]!.toUpperCase() + token.text.slice(1);
    const message = isType
      ? `\`${token.text}\` is a type, but each case of a variant needs a constructor`
      : "a constructor must start with a capital";
    return [instead(token, isType ? `${name} of ${token.text}` : name, message)];
  });
  if (words[0]) yield { ...words[0], edits: words.flatMap(({ edits }) => edits) };
}

/** `type t = A B` and `type t = A int` */
function* missingInDeclaration(stop: Stop): Iterable<Slip> {
  if (!stop.isDeclaration) return;
  const span = stop.at(stop.index);
  if (span.kind === "capitalised") yield missing(span, "|", "this constructor has no `|` before it");
  if (stop.is(stop.index - 1, "capitalised"))
    yield missing(span, "of", "the type that a constructor holds comes after `of`");
}

/** A symbol, the one that may have been meant, and why. */
const MISTAKEN = [
  ["=", "->", "the body of a `fun` or of a case comes after `->`"],
  ["->", "=", "the body of a definition comes after `=`"],
  ["==", "=", "a definition is made with a single `=`"],
  [":=", "=", "a definition is made with `=`, and `:=` changes a `ref`"],
] as const;

function* mistakenSymbol(stop: Stop): Iterable<Slip> {
  const token = stop.at(stop.index);
  const [owner] = stop.before(({ kind }) => ["let", "and", "fun", "function", "with", "|"].includes(kind));
  const wanted = owner === undefined || stop.isDeclaration ? undefined : stop.is(owner, "let", "and") ? "=" : "->";
  const isInHead = owner !== undefined && !stop.tokens.slice(owner, stop.index).some(({ kind }) => kind === wanted);
  for (const [written, meant, message] of MISTAKEN)
    if (token.text === written && meant === wanted && isInHead) yield instead(token, meant, message);
}
