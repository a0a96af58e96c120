// A conflict as it looks from one suspect: solve everything else, and then the suspect's own equation.
// The headline, the labels and the trace all come from this one run, so a variable has one name in all three.
import { Kind, type Wanted } from "../core/classes.js";
import { isDemand } from "../core/constraint.js";
import { type Graph, OUTERMOST } from "../core/graph.js";
import { RowHead, viewOf } from "../core/rows.js";
import { attempt } from "../core/solve.js";
import type { Failure, Rule } from "../core/state.js";
import { foldType, substitute, type Type, type TypeVariable } from "../core/type.js";
import type { Node } from "../core/union-find.js";
import { walk } from "../core/walk.js";
import { Reader, variableOf } from "../solver/read.js";
import { type Difference, differenceOf } from "./difference.js";
import type { Experiments } from "./experiments.js";
import type { Sides } from "./language.js";
import { Printer } from "./printer.js";
import { FEW_FIELDS, onlyFields, sketch } from "./sketch.js";
import { withScaffolding } from "./slice.js";

/** What solving one equation of the slice did. */
export interface Solving {
  readonly position: number;
  /** The first rule that it took, and its two sides just before. Absent if they were equal already. */
  before?: { readonly rule: Rule; readonly left: Type; readonly right: Type };
  /** For a name: its instance, before it met its context. */
  instance?: Type;
  after?: Type;
}

/** A type and a class that it must belong to. */
export interface Membership<Site> {
  readonly type: Type;
  readonly className: string;
  readonly origin: Site | undefined;
}

export interface Mismatch<Site> extends Sides {
  readonly position: number;
  readonly history: readonly Solving[];
  readonly printer: Printer;
  readonly cause:
    | ({ readonly kind: "clash" } & Difference)
    | { readonly kind: "cycle"; readonly pair: readonly [variable: Type, type: Type] }
    /** The last of `chain` has no instance, and the instance of each asks for the next. `isKind` if it is the rest of a row. */
    | { readonly kind: "missing-instance"; readonly chain: readonly Membership<Site>[]; readonly isKind: boolean };
}

/** Nothing if the conflict cannot be seen from that equation. */
export function mismatchAt<Site>(experiments: Experiments<Site>, position: number): Mismatch<Site> | undefined {
  const { problem, conflict, universe } = experiments;
  const slice = withScaffolding(problem, conflict.slice);
  // The whole definition gives the fullest types, but another of its equations may get in the way, or pad out a cycle.
  const whole = conflict.isCycle ? [] : [universe.filter((at) => at < problem.ownEnd)];
  for (const positions of [...whole, slice]) {
    for (const isWeak of [false, true]) {
      const mismatch = observe(experiments, position, positions, isWeak);
      if (mismatch && (mismatch.cause.kind === "cycle") === conflict.isCycle) return mismatch;
    }
  }
  return undefined;
}

function observe<Site>(
  experiments: Experiments<Site>,
  position: number,
  positions: readonly number[],
  isWeak: boolean,
) {
  const { problem, candidates } = experiments;
  const { state } = problem.replay;
  const { graph } = state;
  const history: Solving[] = [];
  const loose = experiments.runWithout(position, positions, isWeak, (at) => {
    const equation = problem.equations[at]!;
    if (!candidates.includes(at) || experiments.linksOf(position).includes(at) || !isDemand(equation)) return false;
    const solving: Solving = { position: at };
    let type: Node | undefined;
    state.observer = {
      instance(_use, node) {
        type = node;
        solving.instance = sketch(graph, node);
      },
      step(rule, left, right) {
        type ??= left;
        solving.before ??= { rule, left: sketch(graph, left), right: sketch(graph, right) };
      },
    };
    const holds = attempt(state, equation);
    state.observer = undefined;
    if (holds && type !== undefined) solving.after = sketch(graph, type);
    if (holds) history.push(solving);
    return true;
  });

  // A variable that was later merged with another is printed as that one.
  const merged = new Map<number, TypeVariable>();
  const shown = history.flatMap(({ before, instance, after }) => [before?.left, before?.right, instance, after]);
  for (const { id } of shown.flatMap((type) => (type ? variablesOf(type) : []))) {
    const structure = graph.structure(id as Node);
    if (graph.isVariable(structure)) merged.set(id, variableOf(graph.symbol(structure), structure));
  }
  const printer = new Printer(problem, (variable) => merged.get(variable.id) ?? variable);

  const reader = new Reader(graph);
  const sides = { found: reader.type(loose.actual), expected: reader.type(loose.expected) };
  const failure = experiments.connect(loose);
  const cause = failure && causeOf(experiments, failure, sides);
  return cause && { ...sides, position, history, printer, cause };
}

function causeOf<Site>(
  { problem }: Experiments<Site>,
  failure: Failure<Site>,
  { found, expected }: Sides,
): Mismatch<Site>["cause"] | undefined {
  const { graph } = problem.replay.state;
  const reader = new Reader(graph);
  if (failure.kind === "cycle") return { kind: "cycle", pair: cycleThrough(graph, failure.node, [found, expected]) };
  if (failure.kind === "missing-instance") {
    const chain: Membership<Site>[] = [];
    let part: Node | undefined;
    for (let wanted: Wanted<Site> | undefined = failure.wanted; wanted; wanted = wanted.parent) {
      const type = sketchAround(graph, wanted.node, part);
      chain.push({ type, className: wanted.class.name, origin: wanted.origin?.site });
      part = wanted.node;
    }
    return { kind: "missing-instance", chain: chain.reverse(), isKind: failure.wanted.class instanceof Kind };
  }
  if (failure.kind !== "clash") return undefined;
  // In `'a * 'a = int * bool` no part differs until `'a` is filled in.
  const filled = (type: Type) => substitute(type, ({ id }) => reader.type(id as Node));
  const pair = [reader.type(failure.left), reader.type(failure.right)] as const;
  const difference =
    differenceOf(found, expected) ?? differenceOf(filled(found), filled(expected)) ?? differenceOf(...pair);
  return { kind: "clash", ...(difference ?? { types: pair, paths: [[], []], pair }) };
}

/** A sketch that, of a row of many fields, has the one whose type is `part`. */
function sketchAround(graph: Graph, node: Node, part: Node | undefined): Type {
  const { head, args } = viewOf(graph, graph.unfolded(node));
  if (!(head instanceof RowHead) || part === undefined) return sketch(graph, node);
  const labels = head.labels.filter((_, i) => graph.find(args[i]!) === graph.find(part));
  return onlyFields(head.of(args.map((arg) => sketch(graph, arg))), labels.slice(0, 1));
}

/** A variable of `types` that is on a cycle, and the type that it would have to be. */
export function cycleThrough(graph: Graph, node: Node, types: readonly Type[]): readonly [Type, Type] {
  const reached = new Set(walk(graph, [node], OUTERMOST).order);
  const isOnCycle = ({ id }: TypeVariable) =>
    reached.has(graph.find(id as Node)) && walk(graph, [id as Node], OUTERMOST).order.includes(graph.find(node));
  const variable = types.flatMap(variablesOf).slice(0, 50).find(isOnCycle) ?? {
    kind: "variable",
    id: graph.structure(node),
  };
  const structure = graph.structure(variable.id as Node);
  const type = substitute(new Reader(graph).type(structure), ({ id }) => (id === structure ? variable : undefined));
  if (type.kind !== "constructed" || !(type.head instanceof RowHead)) return [variable, type];
  const labels = type.head.labels.filter((_, i) => variablesOf(type.args[i]!).includes(variable));
  return [variable, onlyFields(type, labels.slice(0, FEW_FIELDS))];
}

export function variablesOf(type: Type): TypeVariable[] {
  const variables: TypeVariable[] = [];
  foldType(type, (part) => part.kind === "variable" && variables.push(part));
  return variables;
}
