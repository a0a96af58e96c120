// Slips that leave a phrase which parses, but not as it was meant. Each is reported in place of all its symptoms.
import { contains } from "../../diagnostics/diagnostic.js";
import type { Edit, Span } from "../../solver.js";
import type { Reference, ValuePhrase } from "../syntax/ast.js";
import { indentation } from "../syntax/recovery.js";
import type { Complaint } from "../typing/resolver.js";
import { insert, replace, wrap } from "./edits.js";
import { Outline } from "./outline.js";
import { BARE_STATEMENT, capitalised, FIELD_SEPARATOR, FIELD_VALUE, inLowerCase, type Slip } from "./slips.js";
import type { Trials } from "./trials.js";

export function findMisreading(
  phrase: ValuePhrase,
  complaints: readonly Complaint[],
  outline: Outline,
  trials: Trials,
): Slip | undefined {
  return (
    capitalisedDefinition(complaints, outline, trials) ??
    swallowedStatement(phrase, outline, trials) ??
    (complaints.length > 0
      ? (annotatedFields(outline, trials) ??
        commasBetweenFields(outline, trials) ??
        looseConstructor(complaints, outline, trials))
      : undefined)
  );
}

/** The names that a phrase seems to define with a capital. Later uses of them are no further error. */
export function capitalisedNames(phrase: ValuePhrase, complaints: readonly Complaint[]): string[] {
  const { defined } = unknownConstructors(complaints, new Outline(phrase));
  return defined && !defined.similar ? [defined.reference.name] : [];
}

/** `let F x = ...` is a pattern with a constructor in it. */
function unknownConstructors(complaints: readonly Complaint[], outline: Outline) {
  const unknown = complaints.flatMap(({ code, unknown }) => (code === "unbound-constructor" && unknown) || []);
  const heads = new Set<Reference>();
  for (const { pattern } of unknown.length > 0 ? outline.lets.flatMap(({ bindings }) => bindings) : []) {
    const head = pattern.kind === "annotated-pattern" ? pattern.pattern : pattern;
    if (head.kind === "construct-pattern" && head.tag.start === pattern.start && !head.tag.module) heads.add(head.tag);
  }
  return { unknown, defined: unknown.find((each) => heads.has(each.reference)) };
}

function capitalisedDefinition(complaints: readonly Complaint[], outline: Outline, trials: Trials): Slip | undefined {
  const { unknown, defined } = unknownConstructors(complaints, outline);
  const { reference, similar } = defined ?? {};
  if (!reference) return undefined;

  const { name } = reference;
  const uses = unknown.filter((each) => each.reference.name === name).map((each) => each.reference);
  const renamed = (to: string) => uses.toSorted((a, b) => a.start - b.start).map((use) => replace(use, to));
  if (similar && trials.errorsAfter(renamed(similar)) === 0) return undefined;
  const edits = renamed(inLowerCase(name));
  return {
    message: capitalised(name),
    span: reference,
    advice: `write \`${inLowerCase(name)}\``,
    edits: trials.errorsAfter(edits) === 0 ? edits : [],
  };
}

/** A call at the margin, after a definition, is read as more arguments of what that ends with. */
function swallowedStatement(phrase: ValuePhrase, outline: Outline, trials: Trials): Slip | undefined {
  const margin = indentation(trials.source, phrase.start);
  if (phrase.kind !== "definition" || margin === undefined) return undefined;
  const statements: Span[] = [...outline.nodes]
    .flatMap((node) => (node.kind === "application" ? node.args : (node.kind === "construct" && node.argument) || []))
    .filter(({ start }) => indentation(trials.source, start) === margin)
    .sort((a, b) => a.start - b.start);
  if (!statements[0]) return undefined;
  const before = (text: string) => statements.map(({ start }) => insert(start, text));
  // A trial compares phrase with phrase, so there the definitions are local ones.
  const start = ["let () =", "let _ ="].find(
    (each) => trials.errorsAfter([...before(`in ${each} `), insert(phrase.end, " in ()")]) === 0,
  );
  if (!start) return undefined;
  return {
    message: BARE_STATEMENT,
    span: statements[0],
    advice: `put \`${start}\` before it`,
    edits: before(`${start} `),
  };
}

/** `{x : a}` is short for `{x = (x : a)}`. */
function annotatedFields(outline: Outline, trials: Trials): Slip | undefined {
  const edits: Edit[] = [];
  for (const node of outline.nodes) {
    for (const { label, value } of node.kind === "record" ? node.fields : []) {
      if (value.kind !== "annotated" || value.value.start !== label.start) continue;
      const start = trials.source.indexOf(":", label.end);
      edits.push(replace({ start, end: start + 1 }, "="));
    }
  }
  edits.sort((a, b) => a.span.start - b.span.start);
  if (!edits[0] || trials.errorsAfter(edits) > 0) return undefined;
  return { message: FIELD_VALUE, span: edits[0].span, advice: "write `=`", edits };
}

/** `{x = a, y = b}` gives `x` the pair of `a` and `y = b`. */
function commasBetweenFields(outline: Outline, trials: Trials): Slip | undefined {
  const edits = [...outline.nodes]
    .flatMap((node) => (node.kind === "record" ? node.fields : []))
    .flatMap(({ value }) => (value.kind === "tuple" ? [value.items] : []))
    .flatMap((items) =>
      items.slice(1).flatMap((item, i) => {
        const start = trials.source.indexOf(",", items[i]!.end);
        return /^\w+\s*=/.test(trials.text(item)) ? replace({ start, end: start + 1 }, ";") : [];
      }),
    )
    .sort((a, b) => a.span.start - b.span.start);
  if (!edits[0] || trials.errorsAfter(edits) > 0) return undefined;
  return { message: FIELD_SEPARATOR, span: edits[0].span, advice: "write `;`", edits };
}

/** `raise Failure "x"` passes the constructor and its argument one after another. */
function looseConstructor(complaints: readonly Complaint[], outline: Outline, trials: Trials): Slip | undefined {
  const { code, span } = complaints[0]!;
  for (const call of code === "constructor-arity" ? outline.nodes : []) {
    const args = call.kind === "application" ? call.args : [];
    const at = args.findIndex((arg) => arg.kind === "construct" && !arg.argument && contains(arg, span));
    if (at < 0 || at + 1 === args.length) continue;
    const both = { start: args[at]!.start, end: args[at + 1]!.end };
    const edits = wrap(both, "(", ")");
    if (trials.errorsAfter(edits) > 0) return undefined;
    const message = "this constructor and its argument are read as two arguments of the function";
    return { message, span: both, advice: "put them in parentheses", edits };
  }
  return undefined;
}
