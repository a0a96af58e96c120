// Unification: merge two classes, then their arguments.
//
// There is no occurs check here. Classes are merged before their arguments are, so the loop ends even on a cycle,
// and each class that could have closed one is left for occurs.ts.
import { GROUND } from "./graph.js";
import { matchRows } from "./rows.js";
import type { State } from "./state.js";
import type { Node } from "./union-find.js";
import { notifyWatchers } from "./waiting.js";

/** Makes two types equal, or notes the first clash and stops. */
export function unify<Site>(state: State<Site>, actual: Node, expected: Node): void {
  const { graph, observer } = state;
  /** Pairs that are still to be unified, the next one last. */
  const pending = [actual, expected];
  let compared: Set<string> | undefined;
  while (pending.length > 0) {
    const right = pending.pop()!;
    const left = pending.pop()!;
    const a = graph.structure(left);
    const b = graph.structure(right);
    if (a === b) continue;

    const isVariableA = graph.symbol(a).kind === "variable";
    const isVariableB = graph.symbol(b).kind === "variable";
    if (isVariableA || isVariableB) {
      observer?.step?.(isVariableA && isVariableB ? "merge" : "bind", left, right);
      // Of two variables the older stands for both, so that it keeps the name that it has been printed with.
      if (isVariableA && (!isVariableB || b < a)) bind(state, a, b);
      else bind(state, b, a);
      continue;
    }

    const plainA = graph.unfolded(a);
    const plainB = graph.unfolded(b);
    if (plainA === plainB) continue;
    if (plainA !== a && plainB !== b) {
      observer?.step?.("unfold", left, right);
      pending.push(plainA, plainB);
      continue;
    }

    // A merge could change how a ground type is spelt in the schemes that share it, so it is only compared, once.
    const isShared = graph.level(a) === GROUND || graph.level(b) === GROUND;
    if (isShared) {
      compared ??= new Set();
      if (compared.size === compared.add(`${a} ${b}`).size) continue;
    }
    const fits = decompose(state, plainA, plainB, pending);
    observer?.step?.(fits ? "decompose" : "clash", left, right);
    if (!fits) {
      state.failures.push({ kind: "clash", left, right });
      return;
    }
    if (isShared) continue;
    // As in OCaml, a plain type that meets an alias takes its name.
    if (plainA === a) graph.merge(a, b);
    else graph.merge(b, a);
    if (plainA !== a || plainB !== b) state.unchecked.push(a);
  }
}

function bind<Site>(state: State<Site>, variable: Node, type: Node): void {
  const { graph } = state;
  // A type at a lower level than the variable cannot contain it.
  if (graph.arity(type) > 0 && graph.level(type) >= graph.level(variable)) state.unchecked.push(type);
  graph.merge(variable, type);
  if (state.watchers.size > 0) notifyWatchers(state, variable, type);
}

/** Queues the pairs of arguments of two structures, if they have one symbol. */
function decompose<Site>(state: State<Site>, a: Node, b: Node, pending: Node[]): boolean {
  const { graph } = state;
  if (graph.symbol(a) !== graph.symbol(b)) return false;
  if (graph.symbol(a).kind === "row") return matchRows(state, a, b, pending);
  if (graph.arity(a) !== graph.arity(b)) return false;
  for (let i = graph.arity(a) - 1; i >= 0; i--) pending.push(graph.argument(a, i), graph.argument(b, i));
  return true;
}
