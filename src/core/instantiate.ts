// Schemes, and their instances. An instance copies the generic part of a type and shares the rest.
import { LimitExceeded, spendGrowth } from "../support/limits.js";
import type { TypeClass } from "./classes.js";
import { type Graph, type TypeSymbol, VARIABLE } from "./graph.js";
import type { State } from "./state.js";
import type { Node } from "./union-find.js";

/** A position in a scheme's list of generic nodes, or the complement of a node in the graph. */
export type Reference = number;

export interface GenericNode {
  readonly symbol: TypeSymbol;
  readonly args: readonly Reference[];
  /** The node that it was in its definition. */
  readonly source: Node;
}

export interface Scheme {
  /** Children first, and each once however often the type mentions it. */
  readonly generic: readonly GenericNode[];
  readonly root: Reference;
  /** Whether it refers to nothing in the graph. */
  readonly isClosed: boolean;
  /** The classes that its variables must belong to. */
  readonly constraints: readonly { readonly class: TypeClass; readonly variable: Reference }[];
}

export const NONE: readonly never[] = [];

export function scheme(generic: readonly GenericNode[], root: Reference): Scheme {
  const isClosed = root >= 0 && generic.every(({ args }) => args.every((reference) => reference >= 0));
  return { generic, root, isClosed, constraints: NONE };
}

export function monomorphic(type: Node): Scheme {
  return scheme(NONE, ~type);
}

/** `forall 'a. 'a`, which fits every use: the scheme of a definition that failed. */
export const ANYTHING = scheme([{ symbol: VARIABLE, args: NONE, source: -1 as Node }], 0);

/** Types can double with each definition, and this is where they grow. */
export function chargeInstance<Site>(state: State<Site>, { generic }: Scheme): void {
  const { typeGrowth, typeNodes } = state.limits;
  state.allowance = spendGrowth(state.allowance, generic.length, typeGrowth, "types");
  if (state.graph.size + generic.length > typeNodes)
    throw new LimitExceeded("the types here take too much memory", "typeNodes", typeNodes);
}

/** Copies the generic nodes, in their order. The copy of a rigid variable is a plain one. */
export function instantiate(graph: Graph, { generic }: Scheme, level: number): readonly Node[] {
  const copies = new Array<Node>(generic.length);
  for (let position = 0; position < generic.length; position++) {
    const { symbol, args } = generic[position]!;
    const copy = graph.node(symbol.kind === "rigid" ? VARIABLE : symbol, args.length, level);
    for (let i = 0; i < args.length; i++) graph.setArgument(copy, i, follow(args[i]!, copies));
    copies[position] = copy;
  }
  return copies;
}

/** The node that a reference means in the instance that has these copies. */
export function follow(reference: Reference, copies: readonly Node[]): Node {
  return reference < 0 ? (~reference as Node) : copies[reference]!;
}
