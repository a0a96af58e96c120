// The engine that solves a client's equations as they arrive. It can go back to an earlier state,
// and it refuses variables and binders that are not its own or that such a step has made void.
import type { Checkpoint, Node } from "../unify/graph.js";
import { Engine, SHALLOW } from "./engine.js";
import {
  BoundName,
  type Demand,
  type Era,
  type Instance,
  isUnknown,
  type Region,
  UNPLACED,
  type Unknown,
  unknown,
} from "./equations.js";
import { OUTERMOST } from "./generaliser.js";
import { Reader } from "./reader.js";
import { quantifiedPositions, type Template } from "./template.js";
import type { Type, TypeVariable } from "./types.js";

export interface Mark {
  readonly checkpoint: Checkpoint;
  readonly region: Region;
  readonly era: Era;
  readonly eraCount: number;
  readonly placedCount: number;
  readonly uncheckedCount: number;
  readonly conflicts: number;
  readonly allowance: number;
}

export class LiveEngine<Site> extends Engine<Site> {
  region: Region = { level: OUTERMOST, open: true };
  /** The era of what no rollback can touch. */
  readonly always: Era = { owner: this, unit: 0, alive: true };
  era = this.always;
  /** Where to note, for each use of a polymorphic name, the nodes that stand for its variables; if anywhere. */
  typeArguments: WeakMap<Instance<Site>, Node[]> | undefined = undefined;
  /** The marks still open, outermost first. */
  readonly marks: Mark[] = [];
  /** The eras that an open mark could still make void, and the variables that it could take nodes away from. */
  private readonly eras: Era[] = [];
  private readonly placedLate: Unknown[] = [];
  private cachedReader: Reader | undefined = undefined;

  /** A plain variable gets no node yet. Most never need one of their own: see `fit`. */
  fresh(rigidName: string | undefined): Unknown {
    const node = rigidName === undefined ? UNPLACED : this.newVariable(rigidName, this.region.level);
    return unknown(node, rigidName, this.region, this.era);
  }

  mark(unit: number): Mark {
    if (this.marks.length === 0) this.allowance = this.limits.typeGrowth;
    const { region, era, conflicts, allowance } = this;
    const checkpoint = this.graph.snapshot();
    const uncheckedCount = this.unifier.unchecked.length;
    const mark = {
      checkpoint,
      region,
      era,
      eraCount: this.eras.length,
      placedCount: this.placedLate.length,
      uncheckedCount,
      conflicts,
      allowance,
    };
    this.marks.push(mark);
    this.era = { owner: this, unit, alive: true };
    this.eras.push(this.era);
    return mark;
  }

  commit(mark: Mark): void {
    this.graph.commit(mark.checkpoint);
    this.marks.pop();
    if (this.marks.length === 0) this.eras.length = this.placedLate.length = 0;
    this.era = mark.era;
  }

  /** Goes back to the mark, closing with it any that were opened after it. */
  rollback(mark: Mark): void {
    this.discard(mark);
    this.allowance = mark.allowance;
  }

  /** The same, for work that was worth doing and so stays paid for. */
  discard(mark: Mark): void {
    this.graph.rollback(mark.checkpoint);
    while (this.marks.pop() !== mark);
    while (this.eras.length > mark.eraCount) this.eras.pop()!.alive = false;
    while (this.unifier.unchecked.length > mark.uncheckedCount) this.unifier.unchecked.pop();
    while (this.placedLate.length > mark.placedCount) this.placedLate.pop()!.id = UNPLACED;
    this.generaliser.unwind(mark.region.level);
    this.region = mark.region;
    this.era = mark.era;
    this.conflicts = mark.conflicts;
    this.forgetReads();
  }

  /** Types that are read with no change between them share what their nodes share. */
  reader(): Reader {
    this.cachedReader ??= new Reader(this.graph, this.symbols);
    return this.cachedReader;
  }

  /** To be called whenever classes may be merged or nodes dropped. */
  forgetReads(): void {
    this.cachedReader = undefined;
  }

  /** Whether a variable in a result is one that no `let` could generalise. */
  isWeak({ id }: TypeVariable): boolean {
    return id >= 0 && id < this.graph.nextNode && this.graph.level(this.graph.find(id as Node)) === OUTERMOST;
  }

  /** Whether anything older than the mark has been constrained since. */
  touchedOlderSince({ checkpoint, placedCount }: Mark): boolean {
    return (
      this.graph.changedSince(checkpoint) ||
      this.placedLate.slice(placedCount).some(({ era }) => era.unit !== this.era.unit)
    );
  }

  /** The node of a variable, for reading only: its `let` may have been left. */
  locate(variable: TypeVariable): Node {
    if (!isUnknown(variable)) {
      throw new TypeError("this type variable is part of a result or a scheme; use one made by `fresh` or `rigid`");
    }
    this.own(variable.era, "type variable");
    if (variable.id === UNPLACED) this.place(variable, this.newVariable(undefined, variable.region.level));
    return variable.id;
  }

  override templateOf(binder: BoundName<Site>): Template {
    if (!(binder instanceof BoundName))
      throw new TypeError("not a binder: get one from `bind`, `declare`, `let` or `letRec`");
    this.own(binder.era, "binder");
    return binder.template;
  }

  protected override demand(equation: Demand<Site>): void {
    const { expected } = equation;
    const fits =
      equation.kind === "equal" && isUnknown(expected) && expected.id !== UNPLACED
        ? this.fit(equation.actual, this.nodeOf(expected), SHALLOW)
        : this.fit(expected, this.actual(equation), SHALLOW);
    if (!fits) this.conflicts++;
  }

  protected override actual(demand: Demand<Site>): Node {
    const node = super.actual(demand);
    if (this.typeArguments && demand.kind === "instance") this.noteTypeArguments(demand);
    return node;
  }

  private noteTypeArguments(use: Instance<Site>): void {
    const { template } = use.binder;
    if (template.size > 0)
      this.typeArguments?.set(
        use,
        quantifiedPositions(template).map((position) => this.copies[position]!),
      );
  }

  protected override nodeOf(variable: TypeVariable): Node {
    if (!isUnknown(variable)) return this.locate(variable);
    if (variable.region.open)
      return variable.era === this.era && variable.id !== UNPLACED ? variable.id : this.locate(variable);
    this.own(variable.era, "type variable");
    throw new TypeError("this type variable was made inside a `let` that has ended; use `instance` on its binder");
  }

  protected override define(binder: BoundName<Site>, template: Template): void {
    binder.template = template;
  }

  /**
   * Unifies a type with a node, as loading it first would, but makes nodes only for what the graph lacks.
   * A variable that is in no equation yet cannot clash or close a cycle, so it simply becomes a name for the node.
   */
  private fit(type: Type, node: Node, fuel: number): boolean {
    const { graph } = this;
    if (isUnknown(type)) {
      const isNew = type.id === UNPLACED && type.era === this.era && type.region.open;
      if (isNew && graph.level(graph.find(node)) <= type.region.level) {
        type.id = node;
        return true;
      }
    } else if (type?.kind === "constructed" && fuel > 0) {
      const shape = graph.shape(node);
      const { args } = type;
      if (graph.symbol(shape) === this.symbols.of(type.head) && graph.arity(shape) === args.length) {
        const share = ((fuel - 1) / args.length) | 0;
        for (let i = 0; i < args.length; i++) if (!this.fit(args[i]!, graph.argument(shape, i), share)) return false;
        return true;
      }
    }
    return this.unifier.unify(this.load(type), node);
  }

  /** A variable that is older than its node must lose it again if the node is rolled back. */
  private place(variable: Unknown, node: Node): void {
    variable.id = node;
    if (variable.era !== this.era && this.marks.length > 0) this.placedLate.push(variable);
  }

  private own(era: Era, what: string): void {
    if (era.owner !== this) throw new TypeError(`this ${what} belongs to another solver`);
    if (!era.alive) throw new TypeError(`this ${what} was made in work that has been rolled back or not kept`);
  }
}
