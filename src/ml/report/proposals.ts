// What the rules for slips have in common: a proposed edit, and ways to make one.
import { spanOf } from "../../diagnostics/diagnostic.js";
import type { Edit, Sides, Span, Type } from "../../solver.js";
import type { Site } from "../syntax/ast.js";
import { Arrow } from "../typing/builtins.js";
import type { Outline } from "./outline.js";
import type { Trials } from "./trials.js";

export interface Scene {
  readonly outline: Outline;
  readonly trials: Trials;
  readonly sidesOf: (site: Site) => Sides | undefined;
}

export interface Proposal {
  readonly message: string;
  readonly edits: Edit[];
  /** Whether the edits leave a gap that only the author can fill, and so are not offered. */
  readonly hasGap?: boolean;
}

/** An expression of any type. */
export const GAP = "(assert false)";

/** The parameters that a value of this type is known to take, and what it then gives. */
export function signatureOf(type: Type | undefined): { parameters: Type[]; result: Type | undefined } {
  const parameters: Type[] = [];
  let result = type;
  while (result?.kind === "alias" || (result?.kind === "constructed" && result.head === Arrow)) {
    if (result.kind === "constructed") parameters.push(result.args[0]!);
    result = result.kind === "alias" ? result.expansion : result.args[1];
  }
  return { parameters, result };
}

export function parameterCount(type: Type | undefined): number {
  return signatureOf(type).parameters.length;
}

export function nameOf(type: Type | undefined): string | undefined {
  return type?.kind === "alias" ? nameOf(type.expansion) : type?.kind === "constructed" ? type.name : undefined;
}

export function isAtom(node: Site, trials: Trials): boolean {
  const first =
    node.kind === "infix"
      ? node.left
      : node.kind === "application"
        ? node.callee
        : node.kind === "tuple"
          ? node.items[0]
          : undefined;
  if (first) return first.start > node.start;
  const text = trials.text(node);
  return (
    ["variable", "list", "array", "record", "field"].includes(node.kind) ||
    text.startsWith("(") ||
    (node.kind === "literal" ? !text.startsWith("-") : node.kind === "construct" && !node.argument)
  );
}

export function replace(span: Span, text: string): Edit {
  return { span: spanOf(span), text };
}

export function insert(at: number, text: string): Edit {
  return { span: { start: at, end: at }, text };
}

export function wrap({ start, end }: Span, before: string, after: string): Edit[] {
  return [insert(start, before), insert(end, after)];
}
