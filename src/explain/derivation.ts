// All of the solver's work on one call of `solve`, laid out to be printed or drawn.

import { match, P } from "ts-pattern";
import { type Constraint, isDemand } from "../core/constraint.js";
import type { Graph } from "../core/graph.js";
import { load } from "../core/load.js";
import { findCycle } from "../core/occurs.js";
import { RowHead, viewOf } from "../core/rows.js";
import { solve } from "../core/solve.js";
import type { Type } from "../core/type.js";
import type { Node } from "../core/union-find.js";
import type { Span, Step } from "../diagnostics/diagnostic.js";
import { Reader, variableOf } from "../solver/read.js";
import { accountOf, requireRecorded, type Solved } from "../solver/solved.js";
import { findFailures } from "./conflicts.js";
import { Program } from "./context.js";
import { differenceOf } from "./difference.js";
import { type Language, spanOfSite } from "./language.js";
import { cycleThrough } from "./mismatch.js";
import { Printer } from "./printer.js";
import { type Problem, problemOf } from "./problem.js";
import { sketch } from "./sketch.js";
import { range } from "./slice.js";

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
  const account = accountOf(solved);
  if (account.limitPassed) return { equations: [], steps: [], nodes: [] };
  requireRecorded(account);
  const problem = problemOf(account, new Program<Site>([]).contextOf(account.call));
  // The equations are printed first, so that their variables are lettered in order.
  const printer = new Printer(problem);
  const equations = listEquations(problem.equations.slice(problem.ownStart), language, printer);
  const last = solved.ok ? undefined : findFailures(problem).failed[0];
  const steps = listSteps(problem, last ?? problem.ownEnd - 1, language, printer);
  return { equations, steps, nodes: listNodes(problem, steps, printer) };
}

function listEquations<Site>(
  equations: readonly Constraint<Site>[],
  language: Language<Site>,
  printer: Printer,
): Derivation["equations"] {
  let depth = 0;
  return equations.map((equation) => {
    const text = formatEquation(equation, (type) => printer.short(type, 200));
    if (equation.kind === "generalise") depth--;
    const line: Derivation["equations"][number] = { text, depth };
    if (equation.kind === "enter") depth++;
    const span = spanOfSite(
      language,
      "site" in equation ? equation.site : equation.kind === "bind" ? equation.binder.site : undefined,
    );
    if (span) line.span = span;
    if (isDemand(equation) && equation.reason) line.reason = equation.reason;
    return line;
  });
}

function formatEquation<Site>(equation: Constraint<Site>, print: (type: Type) => string): string {
  switch (equation.kind) {
    case "equal":
      return `${print(equation.actual)} = ${print(equation.expected)}`;
    case "instance":
      return `instance(${equation.binder.name}) = ${print(equation.expected)}`;
    case "bind":
      return `${equation.binder.name} : ${print(equation.type)}`;
    case "enter":
      return "let";
    case "restrict":
    case "when":
      return `${equation.kind} ${print(equation.type)}`;
    case "generalise":
      return `generalise ${equation.binders.map(({ name }, i) => `${name} : ${print(equation.types[i]!)}`).join(", ")}`.trim();
    case "require":
      return `${print(equation.type)} ∈ ${equation.class.name}`;
    case "default":
      return equation.kind;
    case "fail":
      return `fail: ${equation.message}`;
  }
}

/** Solves the problem up to and including the equation at `last`, with an observer on the call's own. */
function listSteps<Site>(
  problem: Problem<Site>,
  last: number,
  language: Language<Site>,
  printer: Printer,
): Derivation["steps"] {
  const { replay, equations, ownStart } = problem;
  const { state } = replay;
  const { graph } = state;
  const steps: Derivation["steps"] = [];
  const print = (node: Node) => printer.short(sketch(graph, node));
  replay.run(range(0, last + 1), (position) => {
    if (position < ownStart) return false;
    const equation = equations[position]!;
    let reason = isDemand(equation) ? equation.reason : "";
    const add = (rule: string, left: string, right: string, nodes: [Node, Node], site?: Site) => {
      const span = spanOfSite(language, site ?? ("site" in equation ? equation.site : undefined));
      const because = reason && rule !== "instantiate" ? { reason } : undefined;
      if (because) reason = "";
      steps.push({ rule, left, right, ...(span && { span }), ...because, equation: position - ownStart, nodes });
    };
    const [failures, unchecked] = [state.failures.length, state.unchecked.length];
    const mentioned: Type[] = [];
    state.observer = {
      instance({ binder }, type, copies) {
        if (copies.length > 0) add("instantiate", binder.name, print(type), [type, type]);
      },
      step(rule, left, right) {
        if (position === last) mentioned.push(sketch(graph, left), sketch(graph, right));
        const [a, b] = rule === "clash" ? clashing(graph, left, right) : [sketch(graph, left), sketch(graph, right)];
        add(rule, printer.short(a), printer.short(b), [left, right]);
      },
    };
    solve(state, equation);
    state.observer = undefined;

    if (equation.kind === "generalise") {
      for (const [i, { name, site }] of equation.binders.entries()) {
        const type = load(state, equation.types[i]!);
        add("generalise", name, print(type), [type, type], site);
      }
    }
    const cycle = position === last && isDemand(equation) ? findCycle(state, unchecked) : undefined;
    match([state.failures[failures], cycle])
      .with([{ kind: "missing-instance" }, P._], ([{ wanted }]) =>
        add("no-instance", print(wanted.node), wanted.class.name, [wanted.node, wanted.node]),
      )
      .with([undefined, P.nonNullable], ([, node]) => {
        const [variable, type] = cycleThrough(graph, node, mentioned);
        add("occurs", printer.short(variable), printer.short(type), [node, node]);
      })
      .otherwise(() => {});
    return true;
  });
  return steps;
}

/** Sketches of two rows might have only fields that agree. */
function clashing(graph: Graph, left: Node, right: Node): readonly [Type, Type] {
  const reader = new Reader(graph);
  const areRows = [left, right].every((node) => graph.symbol(graph.unfolded(node)).kind === "row");
  const difference = areRows ? differenceOf(reader.type(left), reader.type(right)) : undefined;
  return difference?.types ?? [sketch(graph, left), sketch(graph, right)];
}

function listNodes<Site>({ replay }: Problem<Site>, steps: Derivation["steps"], printer: Printer): Derivation["nodes"] {
  const { graph } = replay.state;
  const reached = new Set(steps.flatMap(({ nodes }) => nodes) as Node[]);
  const nodes: Derivation["nodes"] = [];
  for (const id of reached) {
    const symbol = graph.symbol(id);
    // A row is drawn with its fields, and not with the trie that holds them.
    const { head, args } = viewOf(graph, symbol.kind === "row" ? graph.unfolded(id) : id, 20);
    for (const arg of args) reached.add(arg);
    const isVariable = graph.isVariable(id);
    const name = head instanceof RowHead ? `{${head.labels.join(", ")}}` : head.name;
    nodes.push({ id, isVariable, args, label: isVariable ? printer.short(variableOf(symbol, id)) : name });
  }
  return nodes.sort((a, b) => a.id - b.id);
}
