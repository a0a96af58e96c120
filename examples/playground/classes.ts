// Replays a derivation's merges, to find the classes of the union-find graph as they stand after some step.
import type { PhraseDerivation } from "milner";

type GraphNode = PhraseDerivation["nodes"][number];

export interface Class {
  /** The constructor, if the class has one, and the variables in it. */
  labels: string[];
  children: Class[];
  isCurrent: boolean;
  /** On the cycle of an infinite type, or one side of a clash. */
  isFailing: boolean;
}

/** More would not fit the panel. Those that the latest steps reach are kept. */
const MOST_CLASSES = 24;
const MERGING = ["merge", "bind", "decompose", "occurs"];

export function classesAfter({ nodes, steps }: PhraseDerivation, last: number): Class[] {
  const members = new Map(nodes.map((node) => [node.id, [node]]));
  const taken = steps.slice(0, last + 1);
  for (const { rule, nodes: pair } of taken) {
    const [larger, smaller] = pair.map((id) => members.get(id)!).sort((a, b) => b.length - a.length) as [
      GraphNode[],
      GraphNode[],
    ];
    if (!MERGING.includes(rule) || larger === smaller) continue;
    for (const node of smaller) members.set(node.id, larger).get(node.id)!.push(node);
  }

  const classes = new Map<GraphNode[], Class>();
  const classOf = (id: number): Class[] => {
    const group = members.get(id)!;
    if (!classes.has(group) && classes.size < MOST_CLASSES) {
      const schema = group.find(({ isVariable }) => !isVariable);
      const variables = group.filter(({ isVariable }) => isVariable).map(({ label }) => label);
      const made: Class = {
        labels: [...(schema ? [schema.label] : []), ...variables],
        children: [],
        isCurrent: false,
        isFailing: false,
      };
      classes.set(group, made);
      made.children = schema?.args.flatMap(classOf) ?? [];
    }
    return classes.has(group) ? [classes.get(group)!] : [];
  };

  const step = steps[last];
  const current = step?.nodes.flatMap(classOf) ?? [];
  for (const earlier of taken.toReversed()) earlier.nodes.forEach(classOf);
  for (const each of current) Object.assign(each, { isCurrent: true, isFailing: step?.rule === "clash" });
  if (step?.rule === "occurs") for (const each of classes.values()) each.isFailing = reaches(each, each);
  // Oldest first, so that a box keeps its side of the picture from step to step.
  const age = (group: GraphNode[]) => group.reduce((oldest, { id }) => Math.min(oldest, id), Infinity);
  return [...classes].sort(([a], [b]) => age(a) - age(b)).map(([, each]) => each);
}

function reaches(from: Class, to: Class): boolean {
  const below = new Set(from.children);
  for (const each of below) for (const child of each.children) below.add(child);
  return below.has(to);
}
