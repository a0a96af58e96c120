// Solves chosen equations of a problem again, from nothing. Every question that an explanation
// asks ("would it check without this?") is one such run.
import { Engine } from "../solver/engine.js";
import { type BoundName, type Demand, type Era, isUnknown } from "../solver/equations.js";
import { OUTERMOST } from "../solver/generaliser.js";
import type { Problem } from "../solver/problem.js";
import { ANYTHING, type Template } from "../solver/template.js";
import type { TypeVariable } from "../solver/types.js";
import type { Node } from "../unify/graph.js";

export class Replay<Site> extends Engine<Site> {
  /** The positions of the equations that clashed in this run. Each was undone, so that it misleads no later one. */
  clashes: number[] = [];
  /** The two sides of the equation that this run was told to leave unsolved. */
  heldBack: { actual: Node; expected: Node } | undefined = undefined;
  /** How many equations have been solved in all runs. */
  work = 0;
  /** The position of the equation being solved. */
  protected position = -1;
  private holdBack = -1;
  private era: Era = { owner: this, unit: 0, alive: true };
  private sawCycle = false;
  private readonly empty = this.graph.snapshot();
  private readonly declared = new Map<BoundName<Site>, Template>();

  constructor(readonly problem: Problem<Site>) {
    super(problem.limits);
  }

  /** Solves the equations at `positions`, but for those that `skip` picks and the one at `holdBack`. */
  run(positions: readonly number[], skip?: (position: number) => boolean, holdBack = -1): this {
    this.reset();
    this.holdBack = holdBack;
    for (let i = 0; i < positions.length; i++) {
      const position = positions[i]!;
      if (skip?.(position)) continue;
      const equation = this.problem.equations[position]!;
      this.position = position;
      this.solve(equation);
      if (equation.kind === "generalise") this.sawCycle ||= this.generaliser.cyclic;
    }
    this.work += positions.length;
    return this;
  }

  isCyclic(): boolean {
    return this.sawCycle || this.generaliser.findCycle(0) !== undefined;
  }

  /** The clashes of this run, and one more if it made any cycles. */
  conflictCount(): number {
    return this.clashes.length + Number(this.isCyclic());
  }

  protected reset(): void {
    this.graph.rollback(this.empty);
    this.generaliser.unwind(OUTERMOST);
    this.unifier.unchecked.length = 0;
    this.allowance = this.limits.typeGrowth;
    this.era = { owner: this, unit: 0, alive: true };
    this.clashes = [];
    this.heldBack = undefined;
    this.sawCycle = false;
  }

  protected override demand(equation: Demand<Site>): void {
    const expected = this.load(equation.expected);
    const actual = this.actual(equation);
    if (this.position === this.holdBack) this.heldBack = { actual, expected };
    else if (!this.attempt(actual, expected)) this.clashes.push(this.position);
  }

  /** Unifies two types, or leaves no trace of having tried. */
  protected attempt(actual: Node, expected: Node, isAcceptable: () => boolean = always): boolean {
    const { graph, unifier } = this;
    const checkpoint = graph.snapshot();
    const uncheckedCount = unifier.unchecked.length;
    if (unifier.unify(actual, expected) && isAcceptable()) {
      graph.commit(checkpoint);
      return true;
    }
    graph.rollback(checkpoint);
    unifier.unchecked.length = uncheckedCount;
    return false;
  }

  /** A variable gets its node when a run first meets it, so a short run costs little however large the problem. */
  protected override nodeOf(variable: TypeVariable): Node {
    if (!isUnknown(variable)) throw new TypeError("a problem mentions a variable that is not its own");
    if (variable.era !== this.era) {
      variable.era = this.era;
      variable.id = this.newVariable(variable.name, variable.region.level);
    }
    return variable.id;
  }

  protected override templateOf(binder: BoundName<Site>): Template {
    if (binder.era === this.era) return binder.template;
    if (!binder.declared) return ANYTHING;
    const template = this.declared.get(binder) ?? this.compile(binder.declared.type, binder.declared.variables);
    if (template.closed) this.declared.set(binder, template);
    return template;
  }

  protected override define(binder: BoundName<Site>, template: Template, _type: Node): void {
    binder.era = this.era;
    binder.template = template;
  }
}

const always = () => true;
