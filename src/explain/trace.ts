// Turns the record of a run into steps for people to read.

import type { Step } from "../diagnostics/diagnostic.js";
import { isDemand } from "../solver/equations.js";
import type { Problem } from "../solver/problem.js";
import { focusOf } from "./conflicts.js";
import type { Inquiry } from "./inquiry.js";
import { type Language, spanOfSite } from "./language.js";
import type { Move } from "./proof.js";
import { Printer } from "./sketch.js";

/** Solves a conflict's slice alone, and keeps just the steps that its failure rests on. */
export function traceOf<Site>({ bench: { tracer, language }, conflict, sliceInContext }: Inquiry<Site>): Step[] {
  const { problem } = tracer;
  tracer.showing = true;
  tracer.provingFrom = focusOf(conflict);
  const [failure] = tracer.run(sliceInContext).failures;
  tracer.showing = false;
  if (!failure) return [];
  const needed = new Set(failure.steps);
  const proved = new Set(failure.steps.map(({ position }) => position));
  // An equation that is in the slice but not in the proof is there to keep a variable from being generalised.
  const isShown = (move: Move) =>
    needed.has(move) || move.rule === "instantiate" || (move.rule !== "generalise" && !proved.has(move.position));
  const printer = Printer.for(problem);
  for (const type of failure.pair) printer.short(type);
  return toSteps(tracer.proof.moves.filter(isShown), problem, language, printer);
}

export function toSteps<Site>(
  moves: readonly Move[],
  { equations }: Problem<Site>,
  language: Language<Site>,
  printer: Printer,
): Step[] {
  let explained = -1;
  return moves.map(({ rule, shown, position }) => {
    const variableFirst = rule === "occurs" && shown![1].kind === "variable" ? shown!.toReversed() : shown!;
    const [left, right] = variableFirst.map((side) => (typeof side === "string" ? side : printer.short(side)));
    const step: Step = { rule, left: left!, right: right! };
    const equation = equations[position]!;
    const site =
      equation.kind === "generalise"
        ? equation.binders.find(({ name }) => name === left)?.site
        : isDemand(equation)
          ? equation.site
          : undefined;
    const span = spanOfSite(language, site);
    if (span) step.span = span;
    if (isDemand(equation) && rule !== "instantiate" && position !== explained) {
      explained = position;
      if (equation.reason) step.reason = equation.reason;
    }
    return step;
  });
}
