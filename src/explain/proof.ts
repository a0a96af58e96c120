// The record of a run: why each pair of nodes was merged, and where each node came from.
// From it, the steps that one failure rests on can be picked out of all the others.

import type { Type } from "../solver/types.js";
import type { Rule } from "../solver/unifier.js";
import { lastPassing } from "../support/search.js";
import type { Node } from "../unify/graph.js";
import { ProofForest } from "./forest.js";

/** Two nodes that were in one class when a step relied on it. */
export type Link = readonly [Node, Node];

export interface Move {
  readonly rule: Rule | "instantiate" | "generalise" | "occurs";
  readonly left: Node;
  readonly right: Node;
  /** The position of its equation. */
  readonly position: number;
  /** The step whose arguments these two are, or `GIVEN`; and which arguments they are. */
  readonly cause: number;
  readonly argument: number;
  /** What made the two sides look as they did. */
  readonly links: readonly Link[];
  /** The two sides as they stood, if the run was asked to note that. A name stands for itself. */
  readonly shown: readonly [Type | string, Type] | undefined;
}

/** How a node came to be in an instance of a scheme that was inferred. */
export interface Copy {
  readonly source: Node;
  /** What put the source at each place where the scheme has it, and the copies that hold this one there. */
  readonly links: Link[];
  readonly holders: Node[];
}

/** The nodes from `from` on were made for one side of one equation. */
export interface Birth {
  readonly from: Node;
  readonly position: number;
  readonly side: "actual" | "expected";
}

export class Proof {
  readonly moves: Move[] = [];
  readonly forest = new ProofForest();
  readonly copies = new Map<Node, Copy>();
  readonly births: Birth[] = [];

  birthOf(node: Node): Birth {
    return this.births[lastPassing(this.births.length, (i) => this.births[i]!.from <= node)]!;
  }

  /** The node that this one is a copy of, through any number of instantiations. */
  originalOf(node: Node): Node {
    let original = node;
    for (let copy = this.copies.get(node); copy; copy = this.copies.get(original)) original = copy.source;
    return original;
  }

  /** The steps that the step `last` rests on, itself included, in order. */
  support(last: number): number[] {
    const needed = new Set<number>();
    const opened = new Set<number>();
    const seen = new Set<Node>();
    const links: Link[] = [];
    const nodes: Node[] = [];

    // A step needs the steps that it came out of, and for those, why their sides had the shapes that they had.
    const need = (step: number) => {
      needed.add(step);
      for (let at = this.moves[step]!.cause; at >= 0 && !opened.has(at); at = this.moves[at]!.cause) open(at);
    };
    const open = (step: number) => {
      needed.add(step);
      opened.add(step);
      for (const link of this.moves[step]!.links) links.push(link);
    };
    open(last);
    need(last);
    while (links.length > 0 || nodes.length > 0) {
      const link = links.pop();
      if (link) {
        nodes.push(link[0]);
        for (const { to, step } of this.forest.path(...link)) {
          nodes.push(to);
          need(step);
        }
        continue;
      }
      const node = nodes.pop()!;
      const copy = seen.has(node) ? undefined : this.copies.get(node);
      seen.add(node);
      for (const each of copy?.links ?? []) links.push(each);
      for (const holder of copy?.holders ?? []) nodes.push(holder);
    }
    return [...needed].sort((a, b) => a - b);
  }
}
