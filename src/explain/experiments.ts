// The experiments that are run on one conflict. Each solves the program again with one place cut loose from its context.
import { requireClass } from "../core/classes.js";
import { type Demand, isDemand } from "../core/constraint.js";
import { OUTERMOST } from "../core/graph.js";
import { load } from "../core/load.js";
import { findCycle } from "../core/occurs.js";
import { attempt, instanceFor } from "../core/solve.js";
import type { Failure } from "../core/state.js";
import { unify } from "../core/unify.js";
import type { Node } from "../core/union-find.js";
import { resumeWoken } from "../core/waiting.js";
import type { Conflict } from "./conflicts.js";
import type { Language, Repair, Sides } from "./language.js";
import { isHead, type Place, Places } from "./places.js";
import type { Problem } from "./problem.js";
import { sketch } from "./sketch.js";
import { range, withScaffolding } from "./slice.js";

/** In a long definition, experiments see the slice and only this many equations on each side of the one that failed. */
const NEIGHBOURHOOD = 800;
/** Of a longer slice, only the end is searched for suspects. */
const LONGEST_SLICE = 60;

/** The two sides of an equation, in the graph but not unified. A `require` has one type, which is both. */
interface Loose<Site> {
  readonly demand: Demand<Site>;
  readonly actual: Node;
  readonly expected: Node;
}

/** What comes of giving a place one unknown type, which its context and all later uses then decide. */
interface Retyping {
  readonly conflictsLeft: number;
  readonly sides: Sides;
  /** If the two sides conflict: how many mentions of a constructor back each, at the point where they do. */
  readonly votes: readonly [found: number, expected: number] | undefined;
}

export class Experiments<Site> {
  /** The equations that experiments run on. */
  readonly universe: readonly number[];
  readonly places: Places<Site>;
  /** The positions in the slice that may be blamed. */
  readonly candidates: readonly number[];
  /** How many conflicts the universe has as it stands. */
  readonly baseline: number;
  private readonly retypings = new Map<number, Retyping>();
  private readonly repairs = new Map<Place<Site>, readonly Repair[]>();

  constructor(
    readonly problem: Problem<Site>,
    readonly conflict: Conflict,
    readonly language: Language<Site>,
    /** The equations of other conflicts that close a cycle. They are left out, or they would hide this one's. */
    private readonly otherClosers: ReadonlySet<number>,
    /** How many equations may still fail in the client's solver after a repair of this conflict. */
    private readonly unrelatedCount: number,
  ) {
    const { equations, ownStart, ownEnd, replay } = problem;
    const { position, slice } = conflict;
    this.candidates = slice.slice(-LONGEST_SLICE);
    const near = range(Math.max(ownStart, position - NEIGHBOURHOOD), Math.min(ownEnd, position + NEIGHBOURHOOD));
    const seen = new Set([...range(0, ownStart), ...near, ...range(ownEnd, equations.length), ...this.candidates]);
    this.places = new Places(problem, [...seen], language);
    this.universe = withScaffolding(
      problem,
      [...seen, ...slice].filter((at) => !otherClosers.has(at)),
    );
    this.baseline = Math.max(1, replay.run(this.universe).conflictCount());
  }

  retype(position: number): Retyping {
    let retyping = this.retypings.get(position);
    if (retyping) return retyping;
    const { replay } = this.problem;
    const { graph } = replay.state;
    const loose = this.runWithout(position, this.universe, true);
    const conflictsLeft = replay.conflictCount();
    const sides = { found: sketch(graph, loose.actual), expected: sketch(graph, loose.expected) };
    const failure = this.connect(loose);
    const votesFor = (node: Node) => {
      let count = 0;
      for (const each of graph.nodes()) if (!graph.isVariable(each) && graph.find(each) === graph.find(node)) count++;
      return count;
    };
    const votes =
      failure?.kind === "clash"
        ? ([votesFor(failure.left), votesFor(failure.right)] as const)
        : failure && ([1, 1] as const);
    retyping = { conflictsLeft, sides, votes };
    this.retypings.set(position, retyping);
    return retyping;
  }

  /**
   * Solves all of `positions` but one equation. If `isWeak`, no `let` generalises its sides, so that what the uses of a
   * definition need flows back to a place inside it. `instead` may deal with any other equation itself.
   */
  runWithout(
    position: number,
    positions: readonly number[],
    isWeak: boolean,
    instead?: (at: number) => boolean,
  ): Loose<Site> {
    const { replay, equations } = this.problem;
    const { state } = replay;
    const links = this.linksOf(position);
    let loose: Loose<Site> | undefined;
    let shared: Node | undefined;
    replay.run(positions, (at) => {
      const demand = equations[at]!;
      // A default would fill in what the place that is cut loose would have decided.
      if (demand.kind === "default" || instead?.(at) === true) return true;
      if (!links.includes(at) || !isDemand(demand)) return false;
      const actual =
        demand.kind === "instance"
          ? instanceFor(state, demand)
          : load(state, demand.kind === "equal" ? demand.actual : demand.type);
      const expected = demand.kind === "require" ? actual : load(state, demand.expected);
      if (at === position) loose = { demand, actual, expected };
      if (!isWeak) return true;
      for (const side of [actual, expected]) state.graph.lower(side, OUTERMOST);
      // A declared type has an equation at each use, and one type must do for them all.
      const handle = (id: Node) => ({ kind: "variable", id }) as const;
      if (
        shared !== undefined &&
        !attempt(state, { ...demand, kind: "equal", actual: handle(shared), expected: handle(expected) })
      )
        replay.failed.push(at);
      shared ??= expected;
      return true;
    });
    return loose!;
  }

  /** Solves, last of all, the equation that a run left loose. Returns how it fails, if it does. */
  connect({ demand, actual, expected }: Loose<Site>): Failure<Site> | undefined {
    const { state } = this.problem.replay;
    const [failures, unchecked] = [state.failures.length, state.unchecked.length];
    if (demand.kind === "require") requireClass(state, demand.class, actual, demand);
    else unify(state, actual, expected);
    resumeWoken(state);
    const node = findCycle(state, unchecked);
    const cycle = node === undefined ? undefined : ({ kind: "cycle", node } as const);
    return this.conflict.isCycle ? (cycle ?? state.failures[failures]) : (state.failures[failures] ?? cycle);
  }

  /** The language's repairs that do away with this conflict, best first. Those of a call count as its function's. */
  repairsAt(place: Place<Site>): readonly Repair[] {
    let repairs = this.repairs.get(place);
    if (repairs) return repairs;
    const sidesOf = (site: Site) => {
      const place = this.places.of(site);
      const position = place && this.linkOf(place);
      return position === undefined ? undefined : this.retype(position).sides;
    };
    const { site: failedAt } = this.places.at(this.conflict.position);
    repairs = [
      ...(this.language.repairs?.(place.site, sidesOf, failedAt) ?? []),
      ...(isHead(place) ? this.repairsAt(place.parent!).filter(({ mistake }) => !mistake) : []),
    ]
      .filter(({ conflictsLeft }) => conflictsLeft <= this.unrelatedCount)
      .sort((a, b) => a.conflictsLeft - b.conflictsLeft || rankOf(a) - rankOf(b));
    this.repairs.set(place, repairs);
    return repairs;
  }

  /** Whether the slice would hold if every `let` were generalised in full. */
  isDueToRestriction(): boolean {
    const { equations, replay } = this.problem;
    const positions = withScaffolding(this.problem, this.conflict.slice);
    const isRestriction = (position: number) => equations[position]!.kind === "restrict";
    return positions.some(isRestriction) && replay.run(positions, isRestriction).conflictCount() === 0;
  }

  /** The first equation at a place that experiments run on. */
  linkOf({ positions }: Place<Site>): number | undefined {
    return positions.find((at) => !this.otherClosers.has(at));
  }

  /** The equations that tie a place to its context: one, or for a written type one at each use. */
  linksOf(position: number): readonly number[] {
    const { role, positions } = this.places.at(position);
    return role === "annotation" ? positions : [position];
  }
}

/** Of repairs that do equally well, a known slip comes before a guess, and one that leaves a gap comes last. */
function rankOf({ edits, isGuess }: Repair): number {
  return edits.length === 0 ? 2 : Number(isGuess === true);
}
