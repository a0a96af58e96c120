// Short forms of types, for messages.
import type { Graph } from "../core/graph.js";
import { RowHead, viewOf } from "../core/rows.js";
import { assemble, type Type, TypeConstructor, type TypeVariable } from "../core/type.js";
import type { Node } from "../core/union-find.js";
import type { MarkedType } from "../diagnostics/diagnostic.js";
import { CUT, printType, VariableNames } from "../solver/print.js";
import { variableOf } from "../solver/read.js";
import type { Problem } from "./problem.js";

export const OMITTED = new TypeConstructor(CUT).of();
/** Stands for the fields of a row that are left out. */
export const MORE_FIELDS = [CUT, OMITTED] as const;
const SKETCH_NODES = 60;
const SKETCH_FIELDS = 6;
const [OPEN, CLOSE] = ["\ue000", "\ue001"];

/** The top of the type at a node, as it is now. It costs the same however large or cyclic the type is. */
export function sketch(graph: Graph, root: Node): Type {
  let budget = SKETCH_NODES;
  const read = (node: Node): Type => {
    const structure = graph.structure(node);
    if (graph.isVariable(structure)) return variableOf(graph.symbol(structure), structure);
    const { head, args } = viewOf(graph, structure, SKETCH_FIELDS + 1);
    const isBareAlias = head.options.expand && args.length === 1;
    if (args.length > budget) return isBareAlias ? assemble(head, [OMITTED]) : OMITTED;
    budget -= args.length;
    const type = assemble(head, args.map(read));
    if (!(head instanceof RowHead) || head.labels.length <= SKETCH_FIELDS) return type;
    const { fields, rest } = head.row.read(type)!;
    return head.row.of([...fields.slice(0, SKETCH_FIELDS), MORE_FIELDS], rest?.kind === "variable" ? rest : undefined);
  };
  return read(root);
}

/** Prints the types of one report, giving each variable one name. */
export class Printer {
  private readonly names: VariableNames;

  /** @param standsFor the variable whose name a variable should have, if that is another */
  constructor(
    { notation, rigidNames }: Pick<Problem<unknown>, "notation" | "rigidNames">,
    readonly standsFor = (variable: TypeVariable) => variable,
  ) {
    this.names = new VariableNames(notation, false, rigidNames);
  }

  /** As much of the type as fits in `width` characters, from the top down. */
  short(type: Type, width = 70): string {
    return this.fit(type, width, undefined);
  }

  /** The type with the part at the end of `path` marked, and whatever is far from that left out first. */
  marked(caption: string, type: Type, path: readonly number[]): MarkedType {
    const text = this.fit(type, 72, path);
    const difference = { start: text.indexOf(OPEN), end: text.indexOf(CLOSE) - 1 };
    return { caption, text: text.replace(OPEN, "").replace(CLOSE, ""), difference };
  }

  private fit(type: Type, width: number, path: readonly number[] | undefined): string {
    const focus = path && { path, decorate: (text: string) => OPEN + text + CLOSE };
    const print = (maxDepth: number, variableName: (variable: TypeVariable) => string) =>
      // A row's notation puts something between a label and its type, which `MORE_FIELDS` has no need of.
      printType(type, { variableName, maxNodes: SKETCH_NODES, maxDepth, focus }).replace(/… ?[:=] ?…/g, CUT);
    // Trials use a stand-in name, so that a variable that is cut in the end takes up no letter.
    let depth = 12;
    while (depth > 1 && print(depth, () => "'a").length > width) depth--;
    return print(depth, (variable) => this.names.of(this.standsFor(variable)));
  }
}
