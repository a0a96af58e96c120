// Reads types and schemes back out of the graph, as data.
import { Kind } from "../core/classes.js";
import { type Graph, OUTERMOST, type TypeSymbol } from "../core/graph.js";
import { follow, type Scheme as GraphScheme, instantiate } from "../core/instantiate.js";
import { viewOf } from "../core/rows.js";
import { assemble, type Type, type TypeVariable } from "../core/type.js";
import type { Node } from "../core/union-find.js";
import { fold } from "../support/fold.js";
import type { ClassConstraint } from "./scheme.js";

export interface SchemeData {
  readonly variables: readonly TypeVariable[];
  readonly type: Type;
  readonly constraints: readonly ClassConstraint[];
}

/** What it has read is good until the graph changes. One object for each class keeps the graph's sharing in the results. */
export class Reader {
  private readonly known = new Map<Node, Type>();

  constructor(
    private readonly graph: Graph,
    /** Hears of each variable that is read. */
    private readonly noticed?: (variable: TypeVariable) => void,
  ) {}

  /** The type at a node. Where a cycle closes, the class that it returns to is read as a variable. */
  type(node: Node): Type {
    const { graph } = this;
    const open = new Map<Node, ReturnType<typeof viewOf>>();
    // A complemented node is one that is being read already.
    const childrenOf = (structure: Node): Node[] => {
      if (structure < 0) return [];
      const view = viewOf(graph, structure);
      open.set(structure, view);
      return view.args.map((arg) => graph.structure(arg)).map((child) => (open.has(child) ? (~child as Node) : child));
    };
    const combine = (structure: Node, parts: Type[]): Type => {
      if (structure < 0) return { kind: "variable", id: ~structure };
      const { head } = open.get(structure)!;
      open.delete(structure);
      if (!graph.isVariable(structure)) return assemble(head, parts);
      const variable = variableOf(graph.symbol(structure), structure);
      this.noticed?.(variable);
      return variable;
    };
    return fold(graph.structure(node), childrenOf, combine, this.known);
  }

  /** Reads an instance, made for the purpose. A quantified variable has the id that it has inside its definition. */
  scheme(scheme: GraphScheme): SchemeData {
    const { graph, known } = this;
    const snapshot = graph.snapshot();
    const copies = instantiate(graph, scheme, OUTERMOST);
    const variables = quantifiedPositions(scheme).map((position) => {
      const { symbol, source } = scheme.generic[position]!;
      const variable = variableOf(symbol, source);
      known.set(copies[position]!, variable);
      return variable;
    });
    const type = this.type(follow(scheme.root, copies));
    const constraints = visibleConstraints(scheme).map((each) => ({
      class: each.class,
      variable: known.get(copies[each.variable]!) as TypeVariable,
    }));
    for (const copy of copies) known.delete(copy);
    graph.rollback(snapshot);
    return { variables, type, constraints };
  }
}

export function variableOf({ kind, head }: TypeSymbol, id: Node): TypeVariable {
  return kind === "rigid" ? { kind: "variable", id, name: head.name } : { kind: "variable", id };
}

/** The positions of a scheme's variables, in their public order: the rigid ones as declared, then the rest. */
export function quantifiedPositions({ generic }: GraphScheme): number[] {
  const positions = [...generic.keys()];
  const rigid = positions.filter((at) => generic[at]!.symbol.kind === "rigid");
  return [
    ...rigid.sort((a, b) => generic[a]!.symbol.id - generic[b]!.symbol.id),
    ...positions.filter((at) => generic[at]!.symbol.kind === "variable"),
  ];
}

/** The constraints of a scheme that clients see. */
export function visibleConstraints({ constraints }: GraphScheme): GraphScheme["constraints"] {
  return constraints.filter((each) => !(each.class instanceof Kind));
}
