// The engine that solves a client's equations as they arrive. It can go back to an earlier state,
// and it refuses variables and binders that are not its own or that such a step has made void.
import type { Checkpoint, Node } from "../unify/graph.js";
import { Engine } from "./engine.js";
import { type Era, Name, type Region, Unknown } from "./equations.js";
import { OUTERMOST } from "./generaliser.js";
import type { Template } from "./template.js";
import type { TypeVariable } from "./types.js";

export interface Mark {
  readonly checkpoint: Checkpoint;
  readonly region: Region;
  readonly era: Era;
  readonly eraCount: number;
  readonly uncheckedCount: number;
  readonly conflicts: number;
}

export class LiveEngine<Site> extends Engine<Site> {
  region: Region = { level: OUTERMOST, open: true };
  /** The era of what no rollback can touch. */
  readonly always: Era = { owner: this, unit: 0, alive: true };
  era = this.always;
  /** The marks still open, outermost first. */
  readonly marks: Mark[] = [];
  /** The eras that an open mark could still make void. */
  private readonly eras: Era[] = [];

  fresh(rigidName: string | undefined): Unknown {
    return new Unknown(this.newVariable(rigidName, this.region.level), rigidName, this.region, this.era);
  }

  mark(unit: number): Mark {
    const { region, era, conflicts } = this;
    const checkpoint = this.graph.snapshot();
    const uncheckedCount = this.unifier.unchecked.length;
    const mark = { checkpoint, region, era, eraCount: this.eras.length, uncheckedCount, conflicts };
    this.marks.push(mark);
    this.era = { owner: this, unit, alive: true };
    this.eras.push(this.era);
    return mark;
  }

  commit(mark: Mark): void {
    this.graph.commit(mark.checkpoint);
    this.marks.pop();
    if (this.marks.length === 0) this.eras.length = 0;
    // What is made from here on must outlive a rollback of nothing but a later mark.
    this.era = mark.era;
  }

  /** Goes back to the mark, closing with it any that were opened after it. */
  rollback(mark: Mark): void {
    this.graph.rollback(mark.checkpoint);
    while (this.marks.pop() !== mark);
    while (this.eras.length > mark.eraCount) this.eras.pop()!.alive = false;
    while (this.unifier.unchecked.length > mark.uncheckedCount) this.unifier.unchecked.pop();
    this.generaliser.unwind(mark.region.level);
    this.region = mark.region;
    this.era = mark.era;
    this.conflicts = mark.conflicts;
  }

  /** Whether a variable in a result is one that no `let` could generalise. */
  isWeak({ id }: TypeVariable): boolean {
    return id >= 0 && id < this.graph.nextNode && this.graph.level(this.graph.find(id as Node)) === OUTERMOST;
  }

  refillAllowance(): void {
    this.allowance = this.limits.typeGrowth;
  }

  /** The node of a variable, for reading only: its `let` may have been left. */
  locate(variable: TypeVariable): Node {
    if (!(variable instanceof Unknown)) {
      throw new TypeError("this type variable is part of a result or a scheme; use one made by `fresh` or `rigid`");
    }
    this.own(variable.era, "type variable");
    return variable.id;
  }

  override templateOf(binder: Name<Site>): Template {
    if (!(binder instanceof Name))
      throw new TypeError("not a binder: get one from `bind`, `declare`, `let` or `letRec`");
    this.own(binder.era, "binder");
    return binder.template;
  }

  protected override nodeOf(variable: TypeVariable): Node {
    if (variable instanceof Unknown && variable.era === this.era && variable.region.open) return variable.id;
    const node = this.locate(variable);
    if (variable instanceof Unknown && !variable.region.open) {
      throw new TypeError("this type variable was made inside a `let` that has ended; use `instance` on its binder");
    }
    return node;
  }

  protected override define(binder: Name<Site>, template: Template): void {
    binder.template = template;
  }

  private own(era: Era, what: string): void {
    if (era.owner !== this) throw new TypeError(`this ${what} belongs to another solver`);
    if (!era.alive) throw new TypeError(`this ${what} was made in work that has been rolled back or not kept`);
  }
}
