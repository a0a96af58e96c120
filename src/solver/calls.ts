// Runs the calls of `solve`: states each equation, brackets the `let`s, and in the end keeps or undoes them all.
import { defaultsOf } from "../core/classes.js";
import type { Constraint, Generalise, Restrict } from "../core/constraint.js";
import { Graph, OUTERMOST, VARIABLE } from "../core/graph.js";
import { ANYTHING, isClosed } from "../core/instantiate.js";
import { occursCheck } from "../core/occurs.js";
import { viewOf } from "../core/rows.js";
import { solve } from "../core/solve.js";
import { type Observer, State, type Snapshot as StateSnapshot, truncate } from "../core/state.js";
import type { ConstructedType, Type } from "../core/type.js";
import { isWaiting } from "../core/waiting.js";
import { LimitExceeded, type SolverLimits } from "../support/limits.js";
import { Handles, LiveBinder, type Scope } from "./handles.js";
import { type Call, History } from "./history.js";
import { solveWhatHolds } from "./replay.js";
import { Results } from "./results.js";
import type { Style } from "./scheme.js";
import { type Solved, type Surroundings, solvedWith } from "./solved.js";
import type { Definition } from "./solver.js";

/** All that a rollback restores. */
export interface Snapshot<Site> {
  readonly kind: "snapshot";
  readonly state: StateSnapshot;
  readonly scope: Scope<Site>;
  readonly handles: number;
  readonly equations: number;
  readonly atLeave: number;
  readonly lastOpen: Call<Site> | undefined;
}

/** How things stood when a `let` was entered. */
interface LetStart {
  readonly snapshots: number;
  readonly atLeave: number;
  readonly due: number;
}

const ENTER = { kind: "enter" } as const;

export class Calls<Site> {
  readonly state: State<Site>;
  readonly handles: Handles<Site>;
  readonly results: Results<Site>;
  /** The snapshots that are open, outermost first. */
  readonly snapshots: Snapshot<Site>[] = [];
  /** What the open `let`s see to as they end, outermost first. Only then is a type known well enough to restrict. */
  readonly atLeave: (Restrict | Generalise<Site>["rigids"][number])[] = [];
  private readonly history = new History<Site>();
  private count = 0;
  private lastOpen: Call<Site> | undefined = undefined;
  /** The site of the latest equation, and of the first that failed. */
  private latestSite: Site | undefined = undefined;
  private failedSite: Site | undefined = undefined;
  private readonly recorder: Observer<Site> = {
    instance: (use, _type, copies) => this.history.instances.set(use, { copies, scheme: use.binder.scheme }),
  };

  constructor(limits: SolverLimits, style: Style) {
    const graph = new Graph();
    this.handles = new Handles(graph);
    this.state = new State(graph, limits, (variable) => this.handles.use(variable));
    this.results = new Results(this.state, this.handles, this.history, style);
  }

  run<Value>(generate: () => Value, record: boolean, recover: boolean): Solved<Site, Value> {
    const { state, handles } = this;
    const outside = handles.scope;
    if (outside.call) throw new TypeError("`solve` cannot be called inside `solve`");
    const isRecorded = record || recover;
    const call: Call<Site> = {
      number: ++this.count,
      isRecorded,
      equations: [],
      isOpen: false,
      previousOpen: this.lastOpen,
      hasFailed: false,
    };
    state.observer = isRecorded ? this.recorder : undefined;
    handles.scope = { owner: handles, call, level: OUTERMOST, outer: undefined, isOpen: true };
    const start = this.snapshot();
    try {
      const value = generate();
      this.requireInnermost(start, "a snapshot taken inside `solve` must be committed or rolled back before it ends");
      occursCheck(state, start.state.unchecked);
      call.equations = this.history.equations.slice(start.equations);
      const conflicts = state.failures.length;
      if (conflicts === 0) this.keep(call, start);
      return this.outcome(call, value, conflicts, conflicts > 0 ? this.fail(call, start, recover) : undefined);
    } catch (error) {
      if (this.snapshots.includes(start)) this.rollback(start);
      if (!(error instanceof LimitExceeded)) throw error;
      this.failedSite = this.latestSite;
      return this.outcome<Value>(call, undefined, 1, undefined, error.message);
    } finally {
      handles.scope = outside;
      this.latestSite = this.failedSite = undefined;
    }
  }

  /** Solves an equation of the client, and runs the rules that it wakes. */
  solve(equation: Constraint<Site>, site?: Site): void {
    const { state } = this;
    const { isRecorded } = this.current();
    const failures = state.failures.length;
    this.latestSite = site ?? this.latestSite;
    this.results.graphChanged();
    solve(state, equation);
    if (isRecorded) this.history.equations.push(equation);
    if (failures === 0 && state.failures.length > 0) this.failedSite = this.latestSite;
    if (state.due.length > 0 && !this.handles.isWaking) this.wake(0);
  }

  current(): Call<Site> {
    const { call } = this.handles.scope;
    if (!call) throw new TypeError("equations must be stated inside `solve`");
    return call;
  }

  binder(name: string, site: Site | undefined): LiveBinder<Site> {
    return this.handles.track(new LiveBinder(name, site, this.handles.scope));
  }

  enter(): LetStart {
    const { handles } = this;
    const outer = handles.scope;
    this.solve(ENTER);
    handles.scope = { owner: handles, call: outer.call, level: outer.level + 1, outer, isOpen: true };
    return { snapshots: this.snapshots.length, atLeave: this.atLeave.length, due: this.state.due.length };
  }

  leave(start: LetStart, definitions: readonly (Definition<Site> & { readonly type: Type })[]): LiveBinder<Site>[] {
    const { handles, state } = this;
    const { scope } = handles;
    if (!Array.isArray(definitions)) throw new TypeError("the function given to `let` must return an array");
    if (this.snapshots.length !== start.snapshots)
      throw new TypeError("a snapshot taken inside `let` must be closed inside it");
    const types = definitions.map(({ type }) => type);
    const rigids: Generalise<Site>["rigids"][number][] = [];
    this.wake(start.due);
    for (const { type, generalise } of definitions)
      if (generalise === false) this.solve({ kind: "restrict", type, relaxed: false });
    while (this.atLeave.length > start.atLeave) {
      const item = this.atLeave.pop()!;
      if ("kind" in item) this.solve(item);
      else rigids.push(item);
    }
    // A default may wake a rule, which may ask for more.
    for (let seen = state.lets.at(-1)!.suspended; this.hasDefaultsFrom(seen); this.wake(start.due)) {
      seen = state.suspended.length;
      this.solve({ kind: "default", types });
    }
    const binders = definitions.map(({ name, site }) => handles.track(new LiveBinder(name, site, scope.outer!)));
    this.solve({ kind: "generalise", binders, types, rigids });
    scope.isOpen = false;
    handles.scope = scope.outer!;
    return binders;
  }

  /** Closes a `let` that an exception is leaving, with no definitions, so that a client that catches it can go on. */
  abandon(start: LetStart): void {
    while (this.snapshots.length > start.snapshots) this.commit();
    truncate(this.atLeave, start.atLeave);
    this.leave(start, []);
  }

  snapshot(): Snapshot<Site> {
    const { state, handles, lastOpen } = this;
    if (this.snapshots.length === 0) state.allowance = state.limits.typeGrowth;
    const snapshot: Snapshot<Site> = {
      kind: "snapshot",
      state: state.snapshot(),
      scope: handles.scope,
      handles: handles.made.length,
      equations: this.history.equations.length,
      atLeave: this.atLeave.length,
      lastOpen,
    };
    this.snapshots.push(snapshot);
    return snapshot;
  }

  /** Keeps what was done since the innermost snapshot. */
  commit(): void {
    this.state.commit(this.snapshots.pop()!.state);
  }

  /** Goes back to a snapshot, closing with it any that were taken after it. */
  rollback(snapshot: Snapshot<Site>): void {
    while (this.snapshots.pop() !== snapshot);
    this.state.rollback(snapshot.state);
    this.handles.voidFrom(snapshot.handles);
    this.history.truncate(snapshot.equations);
    truncate(this.atLeave, snapshot.atLeave);
    this.lastOpen = snapshot.lastOpen;
    this.results.graphChanged();
  }

  requireInnermost(snapshot: Snapshot<Site>, complaint: string): void {
    if (this.snapshots.at(-1) !== snapshot || this.handles.scope !== snapshot.scope) throw new TypeError(complaint);
  }

  private hasDefaultsFrom(position: number): boolean {
    const { suspended } = this.state;
    return (
      suspended.length > position &&
      suspended.slice(position).some((each) => each.kind === "wanted" && defaultsOf(each.class).length > 0)
    );
  }

  /** Runs the rules that are due, from position `from` on. Those that one wakes wait their turn, so a chain takes no stack. */
  private wake(from: number): void {
    const { state, handles } = this;
    if (state.due.length === from) return;
    const { isWaking } = handles;
    handles.isWaking = true;
    try {
      while (state.due.length > from) {
        for (const { when, node } of state.due.splice(from)) {
          // The rule gets variables of its own for the arguments, tied by an equation that a replay can solve too.
          const { head, args } = viewOf(state.graph, state.graph.unfolded(node));
          const known = head.of(args.map(() => handles.variable(VARIABLE, undefined))) as ConstructedType;
          this.solve({ kind: "equal", actual: known, expected: when.type, site: when.site, reason: "" });
          when.wake?.(known);
        }
      }
    } finally {
      handles.isWaking = isWaking;
    }
  }

  /** What a call made outside every `let`: the variables and binders that later calls can use. */
  private exportsSince(start: Snapshot<Site>) {
    return this.handles.made.slice(start.handles).filter(({ scope }) => scope === start.scope);
  }

  private keep(call: Call<Site>, start: Snapshot<Site>): void {
    const { state } = this;
    const exported = this.exportsSince(start);
    const waiting = state.suspended.splice(start.state.suspended).some((each) => isWaiting(state, each));
    call.isOpen ||=
      waiting || exported.some((each) => (each instanceof LiveBinder ? !isClosed(each.scheme) : call.isRecorded));
    if (call.isOpen) this.lastOpen = call;
    if (call.isOpen || call.isRecorded) {
      this.commit();
      return;
    }
    // Nothing can refer to the call's nodes, so they are dropped, and memory follows the largest definition.
    const { allowance } = state;
    this.rollback(start);
    state.allowance = allowance;
    for (const each of exported) if (each instanceof LiveBinder) this.handles.track(each);
  }

  /** Undoes a call, or with `recover` its failing equations, and lets its names fit any later use. */
  private fail(call: Call<Site>, start: Snapshot<Site>, recover: boolean): Surroundings<Site> {
    const made = recover ? this.handles.made.slice(start.handles) : [];
    const binders = this.exportsSince(start).filter((each) => each instanceof LiveBinder);
    call.hasFailed = true;
    this.rollback(start);
    const surroundings = this.results.surroundingsOf(call);
    if (recover) this.recover(call, made);
    for (const binder of binders) {
      binder.recovered = recover ? binder.scheme : undefined;
      binder.scheme = ANYTHING;
      if (!recover) this.handles.makePermanent(binder);
    }
    return surroundings;
  }

  private recover(call: Call<Site>, made: Handles<Site>["made"]): void {
    const { state, handles } = this;
    const { nodeOf } = state;
    const start = this.snapshot();
    handles.restore(made);
    // The variables have been checked for misuse once, and their `let`s have ended since.
    state.nodeOf = (variable) => handles.locate(variable);
    try {
      const equations = call.equations.map((each) => (each.kind === "when" ? { ...each, wake: undefined } : each));
      for (const [use, type] of solveWhatHolds(state, equations)) this.history.misfits.set(use, type);
    } finally {
      state.nodeOf = nodeOf;
    }
    for (const equation of call.equations) this.history.equations.push(equation);
    for (const list of [state.failures, state.due]) truncate(list, 0);
    truncate(state.unchecked, start.state.unchecked);
    truncate(state.suspended, start.state.suspended);
    if (call.isOpen) this.lastOpen = call;
    this.commit();
  }

  private outcome<Value>(
    call: Call<Site>,
    value: Value | undefined,
    conflicts: number,
    surroundings: Surroundings<Site> | undefined,
    limitPassed?: string,
  ): Solved<Site, Value> {
    const { graph, limits } = this.state;
    return solvedWith(value, conflicts, {
      call,
      symbols: graph.symbols,
      limits,
      notation: this.results.style.notation,
      site: this.failedSite,
      limitPassed,
      surroundings: () => surroundings ?? this.results.surroundingsOf(call),
    });
  }
}
