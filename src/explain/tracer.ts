// A replay that keeps a proof of all it does, and stops each failing equation at the step that fails.
import type { BoundName, Demand, Equation, Rigid } from "../solver/equations.js";
import { isAlias } from "../solver/symbols.js";
import { foldTemplate, NO_SOURCE, type Template } from "../solver/template.js";
import type { Type } from "../solver/types.js";
import { GIVEN, type Observer, type Rule } from "../solver/unifier.js";
import { type Node, VARIABLE } from "../unify/graph.js";
import { OccursCheck } from "./occurs.js";
import { type Link, type Move, Proof } from "./proof.js";
import { Replay } from "./replay.js";
import { sketch } from "./sketch.js";

export interface Failure {
  readonly kind: "clash" | "occurs";
  readonly position: number;
  /** The steps that lead to it, ending with the one that fails. */
  readonly steps: readonly Move[];
  /** The argument positions that lead from the equation's two sides to the pair that fails. */
  readonly path: readonly number[];
  /** That pair. In an "occurs", the variable comes first. */
  readonly pair: readonly [Type, Type];
  /** For each of the pair, the nearest node that gave it its constructor. */
  readonly sources: readonly (Node | undefined)[];
}

/** More failures than this in one run are counted but not explained. */
const MOST_FAILURES = 400;

export class Tracer<Site> extends Replay<Site> {
  proof = new Proof();
  failures: Failure[] = [];
  escapes: Rigid<Site>[] = [];
  /** The equations known to close a cycle. Only these pay for an occurs check at each step. */
  closers: ReadonlySet<number> = new Set();
  /** Whether each step notes its types as they stood. */
  showing = false;
  /** Equations before this position are solved without a proof. */
  provingFrom = 0;
  private binderTypes = new Map<BoundName<Site>, Node>();
  private occursCheck: OccursCheck | undefined = undefined;
  private failure: Failure | undefined = undefined;
  /** For each step of the current equation, how many of its arguments have been dealt with. */
  private argumentsDone = new Map<number, { shapes: readonly [Node, Node]; next: number }>();

  private readonly observer: Observer = (rule, left, right, cause) => this.observe(rule, left, right, cause);

  override solve(equation: Equation<Site>): void {
    this.proof.births.push({ from: this.graph.nextNode, position: this.position, side: "expected" });
    super.solve(equation);
  }

  /** Solves, last of all, the equation that the run held back. Returns how it fails, if it does. */
  solveHeldBack(position: number): Failure | undefined {
    this.position = position;
    return this.heldBack && this.trace(this.heldBack.actual, this.heldBack.expected, true);
  }

  protected override reset(): void {
    super.reset();
    this.proof = new Proof();
    this.failures = [];
    this.escapes = [];
    this.binderTypes = new Map();
  }

  protected override attempt(actual: Node, expected: Node): boolean {
    if (this.position < this.provingFrom) return super.attempt(actual, expected);
    const failure = this.trace(actual, expected, this.closers.has(this.position));
    if (failure && this.failures.length < MOST_FAILURES) this.failures.push(failure);
    return !failure;
  }

  protected override escaped(rigid: Rigid<Site>): void {
    this.escapes.push(rigid);
  }

  protected override define(binder: BoundName<Site>, template: Template, type: Node): void {
    super.define(binder, template, type);
    if (this.position < this.provingFrom) return;
    this.binderTypes.set(binder, type);
    if (this.problem.equations[this.position]!.kind === "generalise") this.announce("generalise", binder, type);
  }

  protected override actual(demand: Demand<Site>): Node {
    this.proof.births.push({ from: this.graph.nextNode, position: this.position, side: "actual" });
    const node = super.actual(demand);
    if (
      demand.kind === "instance" &&
      this.position >= this.provingFrom &&
      (demand.binder.declared || this.templateOf(demand.binder).size > 0)
    ) {
      this.noteCopies(demand.binder, node);
      this.announce("instantiate", demand.binder, node);
    }
    return node;
  }

  private announce(rule: "instantiate" | "generalise", { name }: BoundName<Site>, node: Node): void {
    if (!this.showing) return;
    const shown = [name, sketch(this, node)] as const;
    this.proof.moves.push({
      rule,
      left: node,
      right: node,
      position: this.position,
      cause: GIVEN,
      argument: 0,
      links: [],
      shown,
    });
  }

  private noteCopies(binder: BoundName<Site>, root: Node): void {
    const type = this.binderTypes.get(binder);
    if (type === undefined) return;
    const { copies } = this.proof;
    const attach = (copy: Node | undefined, place: Node, holder: Node | undefined) => {
      const record = copy === undefined ? undefined : copies.get(copy);
      record?.links.push([place, record.source]);
      if (holder !== undefined) record?.holders.push(holder);
    };
    const visit = (source: Node, _symbol: number, children: (Node | undefined)[], position: number) => {
      if (source === NO_SOURCE) return undefined;
      const copy = this.copies[position]!;
      copies.set(copy, { source, links: [], holders: [] });
      for (const [i, child] of children.entries()) attach(child, this.graph.argument(source, i), copy);
      return copy;
    };
    foldTemplate(binder.template, visit, () => undefined);
    attach(root, type, undefined);
  }

  private trace(actual: Node, expected: Node, mayCycle: boolean): Failure | undefined {
    const { moves, forest } = this.proof;
    const first = moves.length;
    this.failure = undefined;
    if (this.argumentsDone.size > 0) this.argumentsDone.clear();
    this.occursCheck = mayCycle ? new OccursCheck(this.graph, this.unifier) : undefined;
    this.unifier.observer = this.observer;
    const fits = super.attempt(actual, expected, () => !this.failure);
    this.unifier.observer = undefined;
    if (fits) return undefined;
    for (let step = first; step < moves.length; step++) forest.unlink(moves[step]!.left, moves[step]!.right, step);
    return this.failure;
  }

  private observe(rule: Rule, left: Node, right: Node, cause: number): number {
    if (this.failure) return GIVEN;
    if (rule === "clash") return this.fail("clash", this.record(rule, left, right, cause, []), [left, right]);
    const cycle = rule === "unfold" ? undefined : this.occursCheck?.between(left, right);
    if (!cycle) {
      const step = this.record(rule, left, right, cause, []);
      if (rule !== "unfold") this.proof.forest.link(left, right, step);
      return step;
    }
    let step = cause;
    for (const pair of cycle.descent.slice(0, -1)) step = this.record("decompose", ...pair, step, []);
    const [a, b] = cycle.descent.at(-1)!;
    return this.fail("occurs", this.record("occurs", a, b, step, cycle.links), cycle.leftIsInner ? [a, b] : [b, a]);
  }

  private record(rule: Move["rule"], left: Node, right: Node, cause: number, more: readonly Link[]): number {
    const looksInside = rule !== "bind" && rule !== "merge";
    const links = looksInside ? [...this.linksToShape(left), ...this.linksToShape(right), ...more] : more;
    const shown = this.showing ? ([sketch(this, left), sketch(this, right)] as const) : undefined;
    const argument = this.argumentOf(cause, left, right);
    const step =
      this.proof.moves.push({ rule, left, right, position: this.position, cause, argument, links, shown }) - 1;
    if (rule === "decompose")
      this.argumentsDone.set(step, { shapes: [this.unifier.unfolded(left), this.unifier.unfolded(right)], next: 0 });
    return step;
  }

  /** Which arguments of the step `cause` two nodes are, or -1 if that step took nothing apart. */
  private argumentOf(cause: number, left: Node, right: Node): number {
    const progress = this.argumentsDone.get(cause);
    if (!progress) return -1;
    const [a, b] = progress.shapes;
    const matches = (i: number) => this.graph.argument(a, i) === left && this.graph.argument(b, i) === right;
    while (progress.next < this.graph.arity(a) - 1 && !matches(progress.next)) progress.next++;
    return progress.next;
  }

  /** From a node to its class's schema, and on through the expansion of each alias. */
  private linksToShape(node: Node): Link[] {
    const { graph } = this;
    const links: Link[] = [[node, graph.shape(node)]];
    for (let shape = graph.shape(node); isAlias(graph.symbol(shape)); shape = links.at(-1)![1]) {
      const expansion = graph.argument(shape, graph.arity(shape) - 1);
      links.push([expansion, graph.shape(expansion)]);
    }
    return links;
  }

  private fail(kind: Failure["kind"], last: number, [a, b]: Link): number {
    const { moves } = this.proof;
    const path: number[] = [];
    for (let step = last; step >= 0; step = moves[step]!.cause)
      if (moves[step]!.argument >= 0) path.push(moves[step]!.argument);
    this.failure = {
      kind,
      position: this.position,
      steps: this.failures.length < MOST_FAILURES ? this.proof.support(last).map((step) => moves[step]!) : [],
      path: path.reverse(),
      pair: [sketch(this, a), sketch(this, b)],
      sources: [this.nearestStructure(a), this.nearestStructure(b)],
    };
    return last;
  }

  private nearestStructure(node: Node): Node | undefined {
    const way = [
      node,
      ...this.proof.forest.path(node, this.graph.shape(node)).map(({ to }) => to),
      this.graph.shape(node),
    ];
    return way.find((each) => this.graph.symbol(each) !== VARIABLE);
  }
}
