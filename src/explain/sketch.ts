// Short forms of types, for messages.

import type { MarkedType } from "../diagnostics/diagnostic.js";
import type { Engine } from "../solver/engine.js";
import { CUT, printType, VariableNames, type VariableNotation } from "../solver/print.js";
import type { Problem } from "../solver/problem.js";
import { isAlias, isVariableOrRigid } from "../solver/symbols.js";
import { assemble, type Type, TypeConstructor } from "../solver/types.js";
import type { Node } from "../unify/graph.js";

const OMITTED = new TypeConstructor(CUT).of();
const SKETCH_NODES = 60;
/** How many steps of the way to a difference are shown. */
const LONGEST_PATH = 8;
const [OPEN, CLOSE] = ["\ue000", "\ue001"];

/** The top of the type at a node, as it is now. It costs the same however large or cyclic the type is. */
export function sketch<Site>({ graph, symbols }: Engine<Site>, root: Node): Type {
  let budget = SKETCH_NODES;
  const read = (node: Node): Type => {
    const shape = graph.shape(node);
    const symbol = graph.symbol(shape);
    const arity = graph.arity(shape);
    if (isVariableOrRigid(symbol)) return { kind: "variable", id: shape, name: symbols.rigidName(symbol) };
    if (arity > budget && !(isAlias(symbol) && arity === 1)) return OMITTED;
    budget -= arity;
    return assemble(
      symbols.head(symbol),
      Array.from({ length: arity }, (_, i) =>
        budget < 0 && isAlias(symbol) ? OMITTED : read(graph.argument(shape, i)),
      ),
    );
  };
  return read(root);
}

/** Prints the types of one report, giving each variable one name. */
export class Printer {
  private readonly names: VariableNames;

  constructor(notation: VariableNotation, taken: ReadonlySet<string>) {
    this.names = new VariableNames(notation, false, taken);
  }

  static for<Site>({ notation, rigidNames }: Problem<Site>): Printer {
    return new Printer(notation, rigidNames);
  }

  /** As much of the type as fits in `width` characters, from the top down. */
  short(type: Type, width = 70): string {
    return this.fit(type, width, undefined);
  }

  /** The type with the part at the end of `path` marked, and whatever is far from that left out first. */
  marked(caption: string, type: Type, path: readonly number[]): MarkedType {
    const chain = [unaliased(type)];
    for (const index of path) {
      const last = chain.at(-1)!;
      if (last.kind === "variable" || !last.args[index]) break;
      chain.push(unaliased(last.args[index]));
    }
    const end = chain.length - 1;
    const start = Math.max(0, end - LONGEST_PATH);
    // An alias on the way is unfolded, or the difference would be hidden inside it.
    let shown = chain[end]!;
    for (let i = end - 1; i >= start; i--) {
      const outer = chain[i]!;
      if (outer.kind !== "variable") shown = assemble(outer.head, outer.args.with(path[i]!, shown));
    }
    const text = (start > 0 ? `${CUT} ` : "") + this.fit(shown, 72, path.slice(start, end));
    const difference = { start: text.indexOf(OPEN), end: text.indexOf(CLOSE) - 1 };
    return { caption, text: text.replace(OPEN, "").replace(CLOSE, ""), difference };
  }

  private fit(type: Type, width: number, path: readonly number[] | undefined): string {
    const focus = path && { path, decorate: (text: string) => OPEN + text + CLOSE };
    const print = (maxDepth: number, variableName = this.names.of) =>
      printType(type, { variableName, maxNodes: SKETCH_NODES, maxDepth, focus });
    // Trials use a stand-in name, so that a variable that is cut in the end takes up no letter.
    let depth = 12;
    while (depth > 1 && print(depth, () => "'a").length > width) depth--;
    return print(depth);
  }
}

function unaliased(type: Type): Type {
  let plain = type;
  while (plain.kind === "alias") plain = plain.expansion;
  return plain;
}
