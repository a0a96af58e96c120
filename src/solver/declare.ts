// Turns a scheme that a client wrote into one that the core can instantiate.
import { checkClasses } from "../core/classes.js";
import { schemeOf } from "../core/generalise.js";
import { GENERIC, OUTERMOST, VARIABLE } from "../core/graph.js";
import type { Scheme as GraphScheme, Reference } from "../core/instantiate.js";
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
    // Each free variable has a stand-in, so that the scheme does not depend on what is known of it now.
    const free = new Map<Node, Node>();
    const standIn = (variable: TypeVariable) => {
      const node = graph.node(VARIABLE, 0, OUTERMOST);
      free.set(node, state.nodeOf(variable));
      return node;
    };
    const loaded = load(state, type, GENERIC, (variable) => quantified.get(variable) ?? standIn(variable));
    const referenceTo = (node: Node): Reference =>
      graph.level(node) === GENERIC ? graph.note(node) : ~free.get(graph.structure(node))!;
    const { generic, root, isClosed } = schemeOf(graph, loaded, [...quantified.values(), loaded], referenceTo);

    const asked = constraints.map((each) => {
      const node = quantified.get(each.variable);
      if (node === undefined) throw new TypeError("a scheme can constrain only its own `variables`");
      return { class: checkClasses([each.class], "the classes of a scheme's constraints")[0]!, node };
    });
    // Loading a row asks of its rest that it be one too. Each use will ask that again.
    for (const each of state.suspended.slice(snapshot.suspended)) if (each.kind === "wanted") asked.push(each);
    for (const each of state.failures.slice(snapshot.failures)) if ("wanted" in each) asked.push(each.wanted);
    return {
      generic: generic.map((node, position) => ({ ...node, source: ~position as Node })),
      root,
      isClosed,
      constraints: asked.map((each) => ({ class: each.class, variable: referenceTo(each.node) })),
    };
  } finally {
    state.rollback(snapshot);
  }
}
