// Puts a type that is written as data into the graph. Its variables are there already, and the rest is made anew.
import { indexRow, RowHead } from "./rows.js";
import type { State } from "./state.js";
import { type AliasType, type ConstructedType, partsOf, type Type, type TypeVariable } from "./type.js";
import type { Node } from "./union-find.js";

/** A type with more parts than this may be small only because it shares them, so each is then looked up before it is made. */
const FEW_PARTS = 48;

export function load<Site>(state: State<Site>, type: Type, level = state.level, nodeOf = state.nodeOf): Node {
  if (isVariable(type)) return nodeOf(type);
  const { graph } = state;
  const types: (ConstructedType | AliasType)[] = [type];
  const nodes = [nodeFor(state, type, level)];
  let made: Map<Type, Node> | undefined;
  for (let next = 0; next < types.length; next++) {
    if (next === FEW_PARTS) made = new Map();
    const parts = partsOf(types[next]!);
    for (let i = 0; i < parts.length; i++) {
      const part = parts[i]!;
      let node = made?.get(part);
      if (isVariable(part)) {
        node = nodeOf(part);
      } else if (node === undefined) {
        node = nodeFor(state, part, level);
        made?.set(part, node);
        if (part.kind === "alias" || part.args.length > 0) {
          types.push(part);
          nodes.push(node);
        }
      }
      graph.setArgument(nodes[next]!, i, node);
    }
  }
  for (let i = 0; i < types.length; i++) {
    const { head } = types[i]!;
    if (head instanceof RowHead) indexRow(state, nodes[i]!, head);
  }
  return nodes[0]!;
}

function isVariable(type: Type): type is TypeVariable {
  if (type?.kind === undefined) throw new TypeError("not a type: get one from `fresh` or `TypeConstructor.of`");
  return type.kind === "variable";
}

function nodeFor<Site>({ graph }: State<Site>, { kind, head, args }: ConstructedType | AliasType, level: number): Node {
  const symbol = head instanceof RowHead ? graph.symbols.of(head.empty, "row") : graph.symbols.of(head);
  return graph.node(symbol, args.length + (kind === "alias" ? 1 : 0), level);
}
