// The interface that every front end uses, ours included. It turns its methods' arguments into equations, and reads the results back.

import {
  DEFAULT_SOLVER_LIMITS,
  isStackOverflow,
  LimitExceeded,
  type SolverLimits,
  withLimits,
} from "../support/limits.js";
import type { Node } from "../unify/graph.js";
import { Call } from "./call.js";
import { BoundName, isUnknown, UNPLACED } from "./equations.js";
import { OUTERMOST } from "./generaliser.js";
import { History, type HistoryMark } from "./history.js";
import { LiveEngine, type Mark } from "./live.js";
import { Outcome } from "./outcome.js";
import { TemplatePool } from "./pool.js";
import { printType, VariableNames } from "./print.js";
import { extractProblem } from "./problem.js";
import { defaultStyle, PrintableScheme, type Scheme, type Style } from "./scheme.js";
import type { Solved } from "./solved.js";
import { isVariableOrRigid } from "./symbols.js";
import { foldTemplate } from "./template.js";
import { substitute, type Type, type TypeConstructor, type TypeVariable } from "./types.js";

/** One binding of a name. Keep it in your own scopes, and pass it to `Solver.instance` at each use. */
export interface Binder {
  readonly name: string;
}

/** A name that a `let` defines. */
export interface Definition<Site> {
  readonly name: string;
  readonly site: Site;
  /** False keeps the name monomorphic, as a mutable variable must be. True by default. */
  readonly generalise?: boolean;
}

/** A state that a solver can go back to. */
export interface Snapshot {
  readonly kind: "snapshot";
}

/** Settings of a `Solver`. */
export interface SolverOptions {
  /** Names the type variables in everything printed. By default `'a`, `'b`, and `'_weak1` if weak. */
  variableName?: (index: number, weak: boolean) => string;
  limits?: Partial<SolverLimits>;
}

class Saved implements Snapshot {
  readonly kind = "snapshot";

  constructor(
    readonly mark: Mark,
    readonly history: HistoryMark,
    readonly untilLeftCount: number,
  ) {}
}

/** Solves type equations for any language. A `Site` is how you say where one came from: an AST node or a span. */
export class Solver<Site> {
  readonly #engine: LiveEngine<Site>;
  readonly #history = new History<Site>();
  readonly #pool = new TemplatePool();
  readonly #style: Style;
  #call: Call<Site> | undefined = undefined;
  #callCount = 0;

  constructor(options: SolverOptions = {}) {
    const limits = withLimits(DEFAULT_SOLVER_LIMITS, options.limits);
    this.#engine = new LiveEngine(limits);
    this.#style = defaultStyle(options.variableName, limits.printedNodes);
  }

  /**
   * Solves the equations that `generate` states: a whole program, or one top-level definition.
   * If they fail, all are undone, and the names they defined fit any later use, so errors do not cascade.
   *
   * With `record: false` the equations are not kept. That is faster and needs memory only for the call in
   * hand, but nothing outlives it except its binders: no explanation, `typeOf` or `typeArguments`.
   */
  solve<Value>(generate: () => Value, { record = true }: { record?: boolean } = {}): Solved<Site, Value> {
    if (this.#call) throw new TypeError("`solve` cannot be called inside `solve`");
    const engine = this.#engine;
    const call = new Call(engine, this.#history, ++this.#callCount, record);
    const { mark, before, unit } = call;
    this.#call = call;
    let value: Value;
    try {
      value = generate();
      this.#innermost(mark, "a snapshot taken inside `solve` must be committed or rolled back before it ends");
    } catch (error) {
      call.undo();
      if (!(error instanceof LimitExceeded)) throw error;
      return Outcome.stopped(error.message, call.latestSite);
    } finally {
      this.#call = undefined;
      engine.forgetReads();
    }

    engine.generaliser.settle(mark.uncheckedCount);
    const conflicts = engine.conflicts + Number(engine.generaliser.cyclic);
    const own = record ? this.#history.equations.slice(before.equationCount) : undefined;
    const problem = own && (() => extractProblem(engine, this.#history, own, unit, this.#style.notation));
    if (conflicts === 0) {
      call.keep(this.#pool);
      return Outcome.finished(value, 0, problem);
    }
    call.undo();
    const failed = problem?.();
    call.assumeAnything();
    return Outcome.finished(value, conflicts, failed && (() => failed));
  }

  /** A type that is not known yet. */
  fresh(): Type {
    if (this.#call && this.#engine.region.level === OUTERMOST) this.#call.madeOuterVariable = true;
    return this.#engine.fresh(undefined);
  }

  /** A declared type parameter: equal only to itself, generalised by the enclosing `let`, and an error if it escapes it. */
  rigid(name: string, site: Site): Type {
    const { untilLeft } = this.#insideLet("rigid");
    const variable = this.#engine.fresh(name);
    untilLeft.push({ variable, site });
    return variable;
  }

  /** The thing at `site` has type `actual`, and its context needs `expected`, because `reason`. */
  equal(actual: Type, expected: Type, site: Site, reason = ""): void {
    this.#running().state({ kind: "equal", actual, expected, site, reason }, site);
  }

  /** The name at `site` refers to `binder`, and its context needs `expected`, because `reason`. */
  instance(binder: Binder, expected: Type, site: Site, reason = ""): void {
    this.#running().state({ kind: "instance", binder: binder as BoundName<Site>, expected, site, reason }, site);
  }

  /** A name that has this one type at every use, such as a parameter. */
  bind(name: string, type: Type, site: Site): Binder {
    const call = this.#running();
    const binder = call.newBinder(name, site);
    call.state({ kind: "bind", binder, type });
    return binder;
  }

  /** A name whose scheme or type is given and not inferred, such as a built-in function. */
  declare(name: string, given: Scheme | Type, site?: Site): Binder {
    const engine = this.#engine;
    const scheme = "kind" in given ? { variables: [], type: given } : given;
    const template = engine.compile(scheme.type, scheme.variables);
    return new BoundName(name, site, template, template.closed ? engine.always : engine.era, scheme);
  }

  /** Runs `define`, which states the equations of some definitions and returns their types, and generalises those. */
  let(define: () => readonly (Definition<Site> & { readonly type: Type })[]): Binder[] {
    // Programs nest through this frame, so it holds as little as it can.
    const call = this.#running();
    const opening = call.enter();
    try {
      return call.leave(opening, define());
    } catch (error) {
      // An overflow can stop a walk halfway, and then only undoing the whole call is safe.
      if (!isStackOverflow(error)) call.abandon(opening);
      throw error;
    }
  }

  /** A `let` whose definitions may use one another. `define` gets a monomorphic binder and the type of each. */
  letRec(definitions: readonly Definition<Site>[], define: (binders: Binder[], types: Type[]) => void): Binder[] {
    let inner: Binder[] = [];
    const binders = this.let(() => {
      const types = definitions.map(() => this.fresh());
      inner = definitions.map(({ name, site }, i) => this.bind(name, types[i]!, site));
      define(inner, types);
      return definitions.map((definition, i) => ({ ...definition, type: types[i]! }));
    });
    for (const [i, binder] of inner.entries()) (binder as BoundName<Site>).generalised = binders[i] as BoundName<Site>;
    return binders;
  }

  /** The relaxed value restriction: the enclosing `let` generalises only those variables of `type` that are covariant. */
  restrict(type: Type): void {
    this.#insideLet("restrict").untilLeft.push({ kind: "restrict", type, relaxed: true });
  }

  /** Remembers the present state. Close snapshots innermost first, inside the `solve` or `let` that took them. */
  snapshot(): Snapshot {
    return new Saved(this.#engine.mark(this.#call?.unit ?? 0), this.#history.mark(), this.#call?.untilLeft.length ?? 0);
  }

  /** Keeps what was done since the snapshot. An outer snapshot can still undo it. */
  commit(snapshot: Snapshot): void {
    this.#engine.commit(this.#opened(snapshot).mark);
  }

  /** Undoes what was done since the snapshot. Variables and binders made since become void. */
  rollback(snapshot: Snapshot): void {
    const { mark, history, untilLeftCount } = this.#opened(snapshot);
    this.#engine.rollback(mark);
    this.#history.rollback(history);
    this.#call?.untilLeft.splice(untilLeftCount);
  }

  /** Whether the equations since the innermost open snapshot, or else since `solve` began, have a solution. */
  holds(): boolean {
    const { marks, conflicts, generaliser } = this.#engine;
    const mark = marks[marks.length - 1];
    return !mark || (conflicts === mark.conflicts && !generaliser.findCycle(mark.uncheckedCount));
  }

  /** The outermost constructor of a type as far as it is known now, seen through aliases. */
  headOf(type: Type): TypeConstructor | undefined {
    if (type.kind !== "variable") return type.kind === "alias" ? this.headOf(type.expansion) : type.head;
    if (type.id === UNPLACED) return undefined;
    const engine = this.#engine;
    const symbol = engine.graph.symbol(engine.unifier.unfolded(engine.locate(type)));
    return isVariableOrRigid(symbol) ? undefined : engine.symbols.head(symbol);
  }

  /** A type with all that is known filled in. The variables left in it are for reading, not for equations. */
  resolve(type: Type): Type {
    return substitute(type, (variable) =>
      isUnknown(variable) ? this.#engine.reader().read(this.#engine.locate(variable)) : variable,
    );
  }

  /** The resolved type that the first equation or definition at this site gave it, if there was one. */
  typeOf(site: Site): Type | undefined {
    const equation = this.#history.about(site);
    if (equation?.kind === "bind") return this.resolve(equation.type);
    return equation && this.resolve(equation.kind === "equal" ? equation.actual : equation.expected);
  }

  /**
   * The scheme of a binder. Its variables have the same ids in the types of the nodes inside its definition.
   * It prints constructors by `constructorName`, if given, which can tell apart two that share a name.
   */
  schemeOf(binder: Binder, options?: { constructorName: (head: TypeConstructor) => string }): Scheme {
    const name = binder as BoundName<Site>;
    const template = this.#engine.templateOf(name.generalised ?? name);
    const read = () => {
      const { variables, type } = this.#engine.reader().readScheme(template);
      return new PrintableScheme(variables, type, options ? { ...this.#style, ...options } : this.#style);
    };
    return options ? read() : this.#pool.schemeOf(template, read);
  }

  /** Whether a binder's scheme has variables that are not quantified, which later equations may still fill in. */
  isWeak(binder: Binder): boolean {
    const template = this.#engine.templateOf(binder as BoundName<Site>);
    const isOpen = (node: Node) => !this.#engine.generaliser.isGround(node);
    return (
      !template.closed && foldTemplate<boolean>(template, (_source, _symbol, parts) => parts.includes(true), isOpen)
    );
  }

  /** For the use of a name at this site, the type that stands for each of its scheme's `variables`. */
  typeArguments(site: Site): Type[] | undefined {
    const use = this.#history.about(site);
    if (use?.kind !== "instance") return undefined;
    // Inside its own group a function is used at its own variables.
    if (use.binder.generalised) return [...this.schemeOf(use.binder).variables];
    return this.#history.typeArguments.get(use)?.map((node) => this.#engine.reader().read(node)) ?? [];
  }

  /** A function that prints types, with all that is known filled in, in your notation, giving each variable one name across all its calls. */
  printer(): (type: Type) => string {
    const { notation, weakNames, maxNodes } = this.#style;
    const names = new VariableNames(notation);
    const variableName = (variable: TypeVariable) => (this.#engine.isWeak(variable) ? weakNames : names).of(variable);
    return (type) => printType(this.resolve(type), { variableName, maxNodes });
  }

  #running(): Call<Site> {
    if (!this.#call) throw new TypeError("equations must be stated inside `solve`");
    return this.#call;
  }

  #insideLet(method: string): Call<Site> {
    if (this.#engine.region.level === OUTERMOST)
      throw new TypeError(`\`${method}\` must be called inside \`let\` or \`letRec\``);
    return this.#running();
  }

  #opened(snapshot: Snapshot): Saved {
    if (!(snapshot instanceof Saved) || !this.#engine.marks.includes(snapshot.mark, -1)) {
      throw new TypeError("not the innermost open snapshot of this solver: is it another solver's, or closed already?");
    }
    this.#innermost(snapshot.mark, "a snapshot taken outside `let` cannot be closed inside it");
    return snapshot;
  }

  #innermost(mark: Mark, complaint: string): void {
    const { marks, region } = this.#engine;
    if (marks[marks.length - 1] !== mark || region !== mark.region) throw new TypeError(complaint);
  }
}
