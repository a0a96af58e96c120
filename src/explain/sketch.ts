// Short forms of types, for messages.
import type { Graph } from "../core/graph.js";
import { RowHead, viewOf } from "../core/rows.js";
import { assemble, foldType, type Type, TypeConstructor, type TypeVariable } from "../core/type.js";
import type { Node } from "../core/union-find.js";
import type { MarkedType } from "../diagnostics/diagnostic.js";
import { CUT, printType, VariableNames } from "../solver/print.js";
import { variableOf } from "../solver/read.js";
import type { Problem } from "./problem.js";

export const OMITTED = new TypeConstructor(CUT).of();
/** Stands for the fields of a row that are left out. */
const MORE_FIELDS = [CUT, OMITTED] as const;
const SKETCH_NODES = 60;
/** How many fields a row may have before some are left out. */
export const FEW_FIELDS = 4;
const [OPEN, CLOSE] = ["\ue000", "\ue001"];

/** The top of the type at a node, as it is now. It costs the same however large or cyclic the type is. */
export function sketch(graph: Graph, root: Node): Type {
  let budget = SKETCH_NODES;
  const read = (node: Node): Type => {
    const structure = graph.structure(node);
    if (graph.isVariable(structure)) return variableOf(graph.symbol(structure), structure);
    const { head, args } = viewOf(graph, structure, FEW_FIELDS + 1);
    const isBareAlias = head.options.expand && args.length === 1;
    if (args.length > budget) return isBareAlias ? assemble(head, [OMITTED]) : OMITTED;
    budget -= args.length;
    return onlyFields(assemble(head, args.map(read)));
  };
  return read(root);
}

/** A type, with just the fields of these labels if it is a row of many. By default those are its first few. */
export function onlyFields(type: Type, labels?: readonly string[]): Type {
  if (type.kind !== "constructed" || !(type.head instanceof RowHead)) return type;
  if (type.head.labels.length <= FEW_FIELDS || type.head.labels.includes(CUT)) return type;
  const { fields, rest } = type.head.row.read(type)!;
  const kept = labels ? fields.filter(([label]) => labels.includes(label)) : fields.slice(0, FEW_FIELDS);
  if (kept.length === fields.length) return type;
  return type.head.row.of([...kept, MORE_FIELDS], rest?.kind === "variable" ? rest : undefined);
}

/** A type with all its rows cut to a few fields, but for those on `path`, which have been cut to the ones that matter. */
function withFewFields(type: Type, path: readonly number[] = []): Type {
  if (path.length > 0 && type.kind === "constructed") {
    const args = type.args.map((arg, i) => withFewFields(arg, i === path[0] ? path.slice(1) : []));
    return assemble(type.head, args);
  }
  return foldType<Type>(type, (part, parts) =>
    part.kind === "variable" ? part : onlyFields(assemble(part.head, parts)),
  );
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

  private fit(whole: Type, width: number, path: readonly number[] | undefined): string {
    const focus = path && { path, decorate: (text: string) => OPEN + text + CLOSE };
    let type = whole;
    const print = (maxDepth: number, variableName: (variable: TypeVariable) => string) =>
      // A row's notation puts something between a label and its type, which `MORE_FIELDS` has no need of.
      printType(type, { variableName, maxNodes: SKETCH_NODES, maxDepth, focus }).replace(/… ?[:=] ?…/g, CUT);
    // Trials use a stand-in name, so that a variable that is cut in the end takes up no letter.
    let depth = 12;
    const trial = print(depth, () => "'a");
    if (trial.length > width || trial.includes(CUT)) type = withFewFields(whole, path);
    while (depth > 1 && print(depth, () => "'a").length > width) depth--;
    return print(depth, (variable) => this.names.of(this.standsFor(variable)));
  }
}
