// Reads types back out of the graph as data. What it has read is good until the graph changes.

import { fold } from "../support/fold.js";
import type { Graph, Node } from "../unify/graph.js";
import { isVariableOrRigid, type Symbols } from "./symbols.js";
import { foldTemplate, NO_SOURCE, quantifiedPositions, type Template } from "./template.js";
import type { Type, TypeVariable } from "./types.js";

export class Reader {
  /** By schema. One object for each class is what keeps the graph's sharing in the result. */
  private known: Map<Node, Type> | undefined = undefined;

  constructor(
    private readonly graph: Graph,
    private readonly symbols: Symbols,
  ) {}

  /** The type at a node. Where a cycle closes, the class that it returns to is read as a variable. */
  read(node: Node): Type {
    const { graph } = this;
    const start = graph.shape(node);
    this.known ??= new Map();
    const known = this.known.get(start);
    if (known) return known;
    const open = new Set<Node>();
    // A complemented node is one that is being read already.
    const childrenOf = (shape: Node): Node[] => {
      if (shape < 0) return [];
      open.add(shape);
      return Array.from({ length: graph.arity(shape) }, (_, i) => {
        const child = graph.shape(graph.argument(shape, i));
        return open.has(child) ? (~child as Node) : child;
      });
    };
    const combine = (shape: Node, parts: Type[]): Type => {
      if (shape < 0) return { kind: "variable", id: ~shape };
      open.delete(shape);
      const symbol = graph.symbol(shape);
      return isVariableOrRigid(symbol) ? this.variable(shape, symbol) : this.symbols.type(symbol, parts);
    };
    return fold(start, childrenOf, combine, this.known);
  }

  /** A template as data. A quantified variable has the id that it has inside the definition it came from. */
  readScheme(template: Template): { variables: TypeVariable[]; type: Type } {
    const variables = new Array<TypeVariable>(template.size);
    const inside = (source: Node, symbol: number, parts: Type[], position: number): Type => {
      if (!isVariableOrRigid(symbol)) return this.symbols.type(symbol, parts);
      variables[position] = this.variable(source === NO_SOURCE ? -1 - position : source, symbol);
      return variables[position];
    };
    const type = foldTemplate(template, inside, (node) => this.read(node));
    return { variables: quantifiedPositions(template).map((position) => variables[position]!), type };
  }

  private variable(id: number, symbol: number): TypeVariable {
    const name = this.symbols.rigidName(symbol);
    return name === undefined ? { kind: "variable", id } : { kind: "variable", id, name };
  }
}
