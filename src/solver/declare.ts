// Turns a scheme that a client wrote into one that the core can instantiate.
import { checkClasses, Kind } from "../core/classes.js";
import { schemeOf } from "../core/generalise.js";
import { GENERIC, VARIABLE } from "../core/graph.js";
import type { Scheme as GraphScheme } from "../core/instantiate.js";
import { load } from "../core/load.js";
import type { State } from "../core/state.js";
import type { TypeVariable } from "../core/type.js";
import type { Node } from "../core/union-find.js";
import type { SchemeData } from "./read.js";

/** Loads the type with all of it generic but its free variables, lists that, and takes the nodes back. */
export function compileScheme<Site>(state: State<Site>, { variables, type, constraints }: SchemeData): GraphScheme {
  const { graph } = state;
  const snapshot = state.snapshot();
  try {
    const quantified = new Map(variables.map((variable) => [variable, graph.node(VARIABLE, 0, GENERIC)]));
    const nodeOf = (variable: TypeVariable) => quantified.get(variable) ?? state.nodeOf(variable);
    const { generic, root } = schemeOf(graph, load(state, type, GENERIC, nodeOf), [...quantified.values()]);

    const asked = constraints.map((each) => {
      const node = quantified.get(each.variable);
      if (node === undefined) throw new TypeError("a scheme can constrain only its own `variables`");
      return { class: checkClasses([each.class], "the classes of a scheme's constraints")[0]!, node };
    });
    // Loading a row asks of its rest that it be one too.
    for (const each of state.suspended.slice(snapshot.suspended))
      if (each.kind === "wanted" && each.class instanceof Kind) asked.push(each);
    return {
      generic: generic.map((node, position) => ({ ...node, source: ~position as Node })),
      root,
      constraints: asked
        .filter(({ node }) => graph.level(node) === GENERIC)
        .map((each) => ({ class: each.class, position: graph.note(each.node) })),
    };
  } finally {
    state.rollback(snapshot);
  }
}
