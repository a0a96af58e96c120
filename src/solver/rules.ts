// Runs the client's rules, those given to `when`, once the core says that they are due.
import type { Constraint } from "../core/constraint.js";
import { VARIABLE } from "../core/graph.js";
import { viewOf } from "../core/rows.js";
import type { ConstructedType } from "../core/type.js";
import type { Store } from "./store.js";

/** Solves an equation of the client. The rules that another rule wakes wait their turn, so a chain takes no stack. */
export function solveAndWake<Site>(store: Store<Site>, equation: Constraint<Site>, site?: Site): void {
  store.solve(equation, site);
  if (!store.handles.wakingScope) wake(store, 0);
}

/** Runs the rules that are due, from position `from` on. If one throws, those after it stay due. */
export function wake<Site>(store: Store<Site>, from: number): void {
  const { state, handles } = store;
  if (state.due.length <= from) return;
  const { wakingScope } = handles;
  handles.wakingScope = handles.scope;
  let next = from;
  try {
    while (next < state.due.length) {
      const { when, node } = state.due[next++]!;
      // The rule gets variables of its own for the arguments, tied by an equation that a replay can solve too.
      const { head, args } = viewOf(state.graph, state.graph.unfolded(node));
      const known = head.of(args.map(() => handles.variable(VARIABLE, undefined))) as ConstructedType;
      store.solve({ kind: "equal", actual: known, expected: when.type, site: when.site, reason: "" });
      when.wake?.(known);
    }
  } finally {
    state.due.splice(from, next - from);
    handles.wakingScope = wakingScope;
  }
}
