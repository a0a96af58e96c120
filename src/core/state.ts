// All that solving reads and writes, and how to take it back.
import { DEFAULT_SOLVER_LIMITS } from "../support/limits.js";
import type { TypeClass, Wanted } from "./classes.js";
import type { Instance, When } from "./constraint.js";
import { Graph, OUTERMOST } from "./graph.js";
import type { TypeVariable } from "./type.js";
import type { Snapshot as GraphSnapshot, Node } from "./union-find.js";
import type { Suspended, Watchers } from "./waiting.js";

/** Why an equation does not hold. Solving notes it and carries on. */
export type Failure<Site> =
  | { readonly kind: "clash"; readonly left: Node; readonly right: Node }
  | { readonly kind: "cycle"; readonly node: Node }
  | { readonly kind: "escape"; readonly rigid: Node; readonly site: Site }
  // Those of the extensions:
  | { readonly kind: "missing-instance" | "ambiguous"; readonly wanted: Wanted<Site> }
  | { readonly kind: "undetermined"; readonly site: Site }
  | { readonly kind: "refused"; readonly site: Site; readonly message: string };

export type Rule = "merge" | "bind" | "decompose" | "unfold" | "clash";

/** Watches the solver at work. Traces come from here, so they show what it really did. */
export interface Observer<Site> {
  /** Two types are about to be unified by this rule. */
  step?(rule: Rule, left: Node, right: Node): void;
  /** A use of a name has been given `type`, whose generic nodes are `copies`. */
  instance?(use: Instance<Site>, type: Node, copies: readonly Node[]): void;
}

/** How long the lists of the state were when a `let` was entered. */
interface LetStart {
  readonly unchecked: number;
  readonly suspended: number;
}

export interface Snapshot extends LetStart {
  readonly graph: GraphSnapshot;
  readonly lets: number;
  readonly failures: number;
  readonly due: number;
  readonly allowance: number;
}

export class State<Site> {
  /** The `let`s that are open, outermost first. */
  readonly lets: LetStart[] = [];
  /** Classes that have gained a structure since the last occurs check. Any new cycle runs through one. */
  readonly unchecked: Node[] = [];
  readonly failures: Failure<Site>[] = [];
  /** How many nodes instantiation may still copy. */
  allowance: number;
  observer: Observer<Site> | undefined = undefined;

  // For the extensions. Without them these stay empty.
  readonly suspended: Suspended<Site>[] = [];
  readonly watchers = new Map<Node, Watchers<Site>>();
  readonly woken: Suspended<Site>[] = [];
  /** The rules of the client that are due, each with the node that it waited for. */
  readonly due: { readonly when: When<Site>; readonly node: Node }[] = [];
  /** The classes that each node is known, or required, to belong to. */
  readonly memberships = new Map<Node, readonly TypeClass[]>();

  constructor(
    readonly graph = new Graph(),
    readonly limits = DEFAULT_SOLVER_LIMITS,
    /** The node of a variable in an equation. */
    public nodeOf = (variable: TypeVariable) => variable.id as Node,
  ) {
    this.allowance = limits.typeGrowth;
  }

  get level(): number {
    return OUTERMOST + this.lets.length;
  }

  snapshot(): Snapshot {
    return {
      graph: this.graph.snapshot(),
      lets: this.lets.length,
      unchecked: this.unchecked.length,
      suspended: this.suspended.length,
      failures: this.failures.length,
      due: this.due.length,
      allowance: this.allowance,
    };
  }

  commit(snapshot: Snapshot): void {
    this.graph.commit(snapshot.graph);
  }

  rollback(snapshot: Snapshot): void {
    this.graph.rollback(snapshot.graph);
    truncate(this.lets, snapshot.lets);
    truncate(this.unchecked, snapshot.unchecked);
    truncate(this.suspended, snapshot.suspended);
    truncate(this.failures, snapshot.failures);
    truncate(this.due, snapshot.due);
    truncate(this.woken, 0);
    this.allowance = snapshot.allowance;
  }
}

/** Unlike setting `length`, this keeps the array's memory, which is soon needed again. */
export function truncate(items: unknown[], length: number): void {
  while (items.length > length) items.pop();
}
