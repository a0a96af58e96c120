// All of the solver's work on one call of `solve`, laid out to be printed or drawn.

import type { Span, Step } from "../diagnostics/diagnostic.js";
import { type Equation, isDemand } from "../solver/equations.js";
import { Outcome } from "../solver/outcome.js";
import type { Solved } from "../solver/solved.js";
import { isVariableOrRigid } from "../solver/symbols.js";
import type { Type } from "../solver/types.js";
import type { Node } from "../unify/graph.js";
import { findConflicts } from "./conflicts.js";
import { type Language, spanOfSite } from "./language.js";
import type { Move } from "./proof.js";
import { Replay } from "./replay.js";
import { Printer } from "./sketch.js";
import { toSteps } from "./trace.js";
import { Tracer } from "./tracer.js";

/** The equations of one call of `solve`, and every step taken on them up to the first that fails. */
export interface Derivation {
  /** As they were stated. `depth` counts the `let`s around each. */
  equations: { text: string; depth: number; span?: Span; reason?: string }[];
  /** Each with the index of its equation, and the two nodes that it works on. "merge", "bind" and "decompose" join them. */
  steps: (Step & { equation: number; nodes: [number, number] })[];
  /** The nodes of the union-find graph that the steps reach, as they were made. */
  nodes: { id: number; label: string; isVariable: boolean; args: number[] }[];
}

/** Lays out the work behind a result of `Solver.solve`, whether it succeeded or failed. */
export function derive<Site>(solved: Solved<Site, unknown>, language: Language<Site>): Derivation {
  const outcome = Outcome.behind(solved);
  if (outcome.limit) return { equations: [], steps: [], nodes: [] };
  const problem = outcome.recorded();
  const tracer = new Tracer(problem);
  if (!outcome.ok) findConflicts(new Replay(problem), tracer, 0);
  tracer.showing = true;
  const { proof } = tracer.run(problem.equations.map((_, position) => position));
  const failing = proof.moves.findIndex(({ rule }) => rule === "clash" || rule === "occurs");
  const moves = proof.moves
    .slice(0, failing < 0 ? undefined : failing + 1)
    .filter(({ position }) => position >= problem.ownStart);

  // The equations are printed first, so that their variables are lettered in order.
  const printer = Printer.for(problem);
  const equations = listEquations(problem.equations.slice(problem.ownStart), language, printer);
  const steps = toSteps(moves, problem, language, printer).map((step, i) => ({
    ...step,
    equation: moves[i]!.position - problem.ownStart,
    nodes: [moves[i]!.left, moves[i]!.right] as [number, number],
  }));
  return { equations, steps, nodes: listNodes(tracer, moves, printer) };
}

function listEquations<Site>(
  equations: readonly Equation<Site>[],
  language: Language<Site>,
  printer: Printer,
): Derivation["equations"] {
  const print = (type: Type) => printer.short(type, 200);
  let depth = 0;
  return equations.map((equation) => {
    const text = formatEquation(equation, print);
    if (equation.kind === "generalise") depth--;
    const line: Derivation["equations"][number] = { text, depth };
    if (equation.kind === "enter") depth++;
    const site = isDemand(equation) ? equation.site : equation.kind === "bind" ? equation.binder.site : undefined;
    const span = spanOfSite(language, site);
    if (span) line.span = span;
    if (isDemand(equation) && equation.reason) line.reason = equation.reason;
    return line;
  });
}

function formatEquation<Site>(equation: Equation<Site>, print: (type: Type) => string): string {
  switch (equation.kind) {
    case "equal":
      return `${print(equation.actual)} = ${print(equation.expected)}`;
    case "instance":
      return `instance(${equation.binder.name}) = ${print(equation.expected)}`;
    case "bind":
      return `${equation.binder.name} : ${print(equation.type)}`;
    case "restrict":
      return `restrict ${print(equation.type)}`;
    case "enter":
      return "let";
    case "generalise":
      return `generalise ${equation.binders.map(({ name }, i) => `${name} : ${print(equation.types[i]!)}`).join(", ")}`.trim();
  }
}

function listNodes<Site>(
  { graph, symbols }: Tracer<Site>,
  moves: readonly Move[],
  printer: Printer,
): Derivation["nodes"] {
  const reached = new Set<Node>(moves.flatMap(({ left, right }) => [left, right]));
  const nodes: Derivation["nodes"] = [];
  for (const id of reached) {
    const symbol = graph.symbol(id);
    const args = Array.from({ length: graph.arity(id) }, (_, i) => graph.argument(id, i));
    for (const arg of args) reached.add(arg);
    const isVariable = isVariableOrRigid(symbol);
    nodes.push({
      id,
      isVariable,
      args,
      label: isVariable
        ? printer.short({ kind: "variable", id, name: symbols.rigidName(symbol) })
        : symbols.head(symbol).name,
    });
  }
  return nodes.sort((a, b) => a.id - b.id);
}
