// The bookkeeping of one call of `Solver.solve`. It has the engine solve each equation at once,
// brackets the `let`s, keeps the equations if asked to, and in the end keeps or undoes them all.
import { BoundName, ENTER, type Equation, type Region, type Restrict, type Rigid } from "./equations.js";
import { OUTERMOST } from "./generaliser.js";
import type { History, HistoryMark } from "./history.js";
import type { LiveEngine, Mark } from "./live.js";
import type { TemplatePool } from "./pool.js";
import type { Definition } from "./solver.js";
import { ANYTHING } from "./template.js";
import type { Type } from "./types.js";

/** How things stood when a `let` was entered. */
interface Opening {
  readonly outer: Region;
  readonly inner: Region;
  readonly markCount: number;
  readonly untilLeftCount: number;
}

const NO_RIGIDS: readonly never[] = [];

export class Call<Site> {
  /** Where the engine and the history stood when it began. */
  readonly mark: Mark;
  readonly before: HistoryMark;
  /** What the open `let`s must see to as they end, outermost first. Only then is a type known well enough to restrict. */
  readonly untilLeft: (Rigid<Site> | Restrict)[] = [];
  madeOuterVariable = false;
  latestSite: Site | undefined = undefined;
  /** The binders made outside every `let`: those that later calls can use. */
  private readonly exported: BoundName<Site>[] = [];

  constructor(
    private readonly engine: LiveEngine<Site>,
    private readonly history: History<Site>,
    readonly unit: number,
    private readonly record: boolean,
  ) {
    this.before = history.mark();
    this.mark = engine.mark(unit);
    engine.typeArguments = record ? history.typeArguments : undefined;
  }

  state(equation: Equation<Site>, site?: Site): void {
    if (site !== undefined) this.latestSite = site;
    this.engine.forgetReads();
    this.engine.solve(equation);
    if (this.record) this.history.equations.push(equation);
  }

  newBinder(name: string, site: Site): BoundName<Site> {
    const binder = new BoundName(name, site, ANYTHING, this.engine.era);
    if (this.engine.region.level === OUTERMOST) this.exported.push(binder);
    return binder;
  }

  enter(): Opening {
    const { engine } = this;
    const outer = engine.region;
    const inner = { level: outer.level + 1, open: true };
    this.state(ENTER);
    engine.region = inner;
    return { outer, inner, markCount: engine.marks.length, untilLeftCount: this.untilLeft.length };
  }

  leave(
    { outer, inner, markCount, untilLeftCount }: Opening,
    definitions: readonly (Definition<Site> & { readonly type: Type })[],
  ): BoundName<Site>[] {
    const { engine } = this;
    if (!Array.isArray(definitions)) throw new TypeError("the function given to `let` must return an array");
    if (engine.marks.length !== markCount)
      throw new TypeError("a snapshot taken inside `let` must be closed inside it");
    engine.region = outer;
    const binders = new Array<BoundName<Site>>(definitions.length);
    const types = new Array<Type>(definitions.length);
    for (let i = 0; i < definitions.length; i++) {
      const { name, site, type, generalise } = definitions[i]!;
      if (generalise === false) this.state({ kind: "restrict", type, relaxed: false });
      binders[i] = this.newBinder(name, site);
      types[i] = type;
    }
    let rigids: Rigid<Site>[] | undefined;
    while (this.untilLeft.length > untilLeftCount) {
      const item = this.untilLeft.pop()!;
      if ("kind" in item) this.state(item);
      else if (rigids) rigids.push(item);
      else rigids = [item];
    }
    this.state({ kind: "generalise", binders, types, rigids: rigids ?? NO_RIGIDS });
    inner.open = false;
    return binders;
  }

  /** Closes a `let` that an exception is leaving, with no definitions, so that a client that catches it can go on. */
  abandon(opening: Opening): void {
    const { engine } = this;
    while (engine.marks.length > opening.markCount) engine.commit(engine.marks.at(-1)!);
    this.untilLeft.length = opening.untilLeftCount;
    this.leave(opening, []);
  }

  /** Ends a call that succeeded. If nothing can refer to its nodes any more, their memory is taken back. */
  keep(pool: TemplatePool): void {
    const { engine, history, mark, exported } = this;
    const linked = engine.touchedOlderSince(mark) || exported.some(({ template }) => !template.closed);
    if (this.record || linked) {
      const [start, end] = [this.before.equationCount, history.equations.length];
      history.units.push({ id: this.unit, start, end, open: linked || this.madeOuterVariable });
      engine.commit(mark);
    } else {
      engine.discard(mark);
      for (const binder of exported) {
        binder.era = engine.era;
        binder.template = pool.share(binder.template);
      }
    }
  }

  undo(): void {
    this.engine.rollback(this.mark);
    this.history.rollback(this.before);
  }

  /** Lets the names of a call that failed fit any later use. */
  assumeAnything(): void {
    for (const binder of this.exported) Object.assign(binder, { template: ANYTHING, era: this.engine.always });
  }
}
