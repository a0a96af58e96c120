// The occurs check: no type may contain itself.
//
// A check at each binding is quadratic, so unification only lists the classes that gained a structure, and each is
// looked at once, when the `let` that it belongs to is left. That covers types that no definition mentions too.
import { GROUND, OUTERMOST } from "./graph.js";
import type { State } from "./state.js";
import type { Node } from "./union-find.js";
import { walk } from "./walk.js";

/** Checks the classes listed from `start` on that belong to the `let` in hand. Older ones stay listed for their own. */
export function occursCheck<Site>(state: State<Site>, start: number): boolean {
  const { graph, level } = state;
  if (state.unchecked.length === start) return true;
  const listed = state.unchecked.splice(start);
  for (const node of listed) if (graph.level(node) < level && graph.level(node) > GROUND) state.unchecked.push(node);
  const { cycle } = walk(graph, listed, level);
  if (cycle !== undefined) state.failures.push({ kind: "cycle", node: cycle });
  return cycle === undefined;
}

/** A class on a cycle that those listed from `start` on have closed, at any level. They stay listed. */
export function findCycle<Site>({ graph, unchecked }: State<Site>, start: number): Node | undefined {
  return walk(graph, unchecked.slice(start), OUTERMOST).cycle;
}
