// Finds the slip behind a syntax error by trying each rule's edits on a copy of the phrase until it parses.
import { applyEdits } from "../../diagnostics/diagnostic.js";
import type { Edit, Span } from "../../solver.js";
import { isStackOverflow, LimitExceeded } from "../../support/limits.js";
import type { Limits } from "../limits.js";
import { type Broken, Parser } from "../syntax/parser.js";
import { indentation } from "../syntax/recovery.js";
import type { Scope } from "../typing/scope.js";
import { RULES, type Rule, type Slip } from "./slips.js";
import { Stop } from "./stop.js";

/** Characters that may be parsed for one phrase, and the least that one attempt is charged. */
const BUDGET = 200_000;
const LEAST_CHARGE = 500;

export function findSlip(
  source: string,
  { start, end, isExpression }: Broken,
  scope: Scope,
  limits: Limits,
): Slip | undefined {
  let budget = BUDGET;
  const stopIn = (text: string): Stop | undefined => {
    budget -= Math.max(text.length, LEAST_CHARGE);
    const failure = firstFailure(text, isExpression, limits);
    return failure && new Stop(text, failure, isExpression, scope, indentation(source, start) ?? 0);
  };

  /** The slip's edits, with those for the same slip further on, if together they make the text parse. */
  const mend = (rule: Rule, stop: Stop, { edits }: Slip): Edit[] | undefined => {
    const next = stopIn(applyEdits(stop.text, edits));
    if (!next) return edits;
    const growth = next.text.length - stop.text.length;
    if (next.failure.start <= stop.failure.start + growth) return undefined;
    const mendedUpTo = edits.at(-1)!.span.end + growth;
    for (const again of rule(next)) {
      if (budget <= 0) break;
      const rest = again.edits[0]!.span.start >= mendedUpTo && mend(rule, next, again);
      if (rest) return [...edits, ...moved(rest, -growth)];
    }
    return undefined;
  };

  try {
    const stop = end - start < BUDGET / 2 ? stopIn(source.slice(start, end)) : undefined;
    if (!stop) return undefined;
    for (const rule of RULES) {
      for (const slip of rule(stop)) {
        if (budget <= 0) return undefined;
        const edits = mend(rule, stop, slip);
        if (edits) return { ...slip, span: shifted(slip.span, start), edits: moved(edits, start) };
      }
    }
  } catch (error) {
    if (!(error instanceof LimitExceeded || isStackOverflow(error))) throw error;
  }
  return undefined;
}

function firstFailure(text: string, isExpression: boolean, limits: Limits): Span | undefined {
  const parser = new Parser(text, limits);
  let phrase = isExpression ? parser.onlyExpression() : parser.next();
  while (phrase && phrase.kind !== "broken") phrase = isExpression ? undefined : parser.next();
  return phrase?.failure.span;
}

function shifted({ start, end }: Span, by: number): Span {
  return { start: start + by, end: end + by };
}

function moved(edits: readonly Edit[], by: number): Edit[] {
  return edits.map(({ span, text }) => ({ span: shifted(span, by), text }));
}
