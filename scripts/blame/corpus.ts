import { readFileSync } from "node:fs";
import type { Span } from "../../src/index.js";

/** An ill-typed program, and the expressions that had to change. */
export interface Case {
  readonly source: string;
  readonly changed: readonly (readonly [number, number])[];
}

export function readCases<Line = Case>(path: string): Line[] {
  return readFileSync(path, "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

/** A suspect is right if, less the parentheses around it, it is one of the expressions that changed. */
export function isRight({ source, changed }: Case, suspect: Span): boolean {
  const core = withoutParentheses(source, suspect.start, suspect.end);
  return changed.some(([start, end]) => withoutParentheses(source, start, end) === core);
}

function withoutParentheses(source: string, start: number, end: number): string {
  const text = source.slice(start, end);
  const inner = text.trim();
  const from = start + text.indexOf(inner);
  let depth = 0;
  const firstClosed = inner.split("").findIndex((character) => {
    depth += character === "(" ? 1 : character === ")" ? -1 : 0;
    return depth === 0;
  });
  const isWrapped = inner.length > 2 && inner[0] === "(" && firstClosed === inner.length - 1;
  return isWrapped ? withoutParentheses(source, from + 1, from + inner.length - 1) : `${from}+${inner.length}`;
}
