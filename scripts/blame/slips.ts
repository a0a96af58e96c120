// Makes ill-typed programs by putting one small slip into a well-typed one. Students often rewrite far more
// than the mistake, so on their edits alone the weights would learn to blame large expressions.
import { analyse, check, type TypedNode } from "../../src/index.js";
import type { Random } from "../random.js";
import type { Case } from "./corpus.js";

const LITERALS = ["0", "1", "2.5", '"text"', "true", "[]", "()", "'c'", "None"];
const OPERATORS = ["+", "+.", "^", "@", "::", "&&"];

export function withSlip(source: string, random: Random): Case | undefined {
  const phrase = random.pick(analyse(source).tree.filter(({ kind }) => kind.startsWith("definition")));
  const nodes = phrase ? [phrase] : [];
  for (const node of nodes) nodes.push(...node.children);
  const text = ({ span }: TypedNode) => source.slice(span.start, span.end);
  const names = nodes.filter(({ kind }) => kind === "variable").map(text);

  const slipsAt = (node: TypedNode): string[] => {
    const parts = node.children.map(text);
    if (node.kind === "literal" || (node.kind === "construct" && parts.length === 0)) return [random.pick(LITERALS)];
    if (node.kind === "variable")
      return [random.pick(names), random.pick(names), random.pick(LITERALS), `[${text(node)}]`];
    if (node.kind === "infix" || node.kind === "cons")
      return [`(${parts[0]} ${random.pick(OPERATORS)} ${parts.at(-1)})`];
    if (node.kind !== "application" || node.children[0]!.kind === "operator") return [];
    const [callee, ...args] = parts;
    return [
      `(${parts.slice(0, -1).join(" ")})`,
      `(${callee} ${args.toReversed().join(" ")})`,
      `(${callee} (${args.join(", ")}))`,
    ];
  };

  for (const node of random.shuffled(nodes).slice(0, 30)) {
    const slip = random.pick(slipsAt(node));
    if (slip === undefined) continue;
    const { start, end } = node.span;
    const mutant = `${source.slice(0, start)} ${slip} ${source.slice(end)}`;
    if (check(mutant).diagnostics[0]?.trace.length)
      return { source: mutant, changed: [[start + 1, start + 1 + slip.length]] };
  }
  return undefined;
}
