// The experiments that can be run on one conflict. Other conflicts are taken out first, so they cannot muddy the answers.
import { isDemand } from "../solver/equations.js";
import type { Problem } from "../solver/problem.js";
import { type Conflict, type Conflicts, focusOf, withScaffolding } from "./conflicts.js";
import type { Language, Repair, Sides } from "./language.js";
import type { NameKinds } from "./name-kinds.js";
import { type Place, Places } from "./places.js";
import type { Replay } from "./replay.js";
import { sketch } from "./sketch.js";
import type { Tracer } from "./tracer.js";

/** What the inquiries into one problem share. */
export interface Workbench<Site> {
  readonly problem: Problem<Site>;
  readonly language: Language<Site>;
  readonly nameKinds: NameKinds<Site>;
  readonly replay: Replay<Site>;
  readonly tracer: Tracer<Site>;
  readonly found: Conflicts<Site>;
  /** How many equations failed in the client's own solver, to compare repairs with. */
  readonly conflictCount: number;
}

/** In a larger problem, experiments see the slice and only this many equations around the one that failed. */
const NEIGHBOURHOOD = 2000;

export class Inquiry<Site> {
  /** The equations that experiments run on. */
  readonly universe: readonly number[];
  /** The slice, with the `let`s and binders that it needs. */
  readonly sliceInContext: readonly number[];
  readonly places: Places<Site>;
  /** How many conflicts the universe has as it stands. */
  readonly baseline: number;
  private readonly cuts = new Map<Place<Site>, { left: number; sides: Sides | undefined }>();
  private readonly holes = new Map<Place<Site>, number>();
  private readonly repairs = new Map<Place<Site>, readonly Repair[]>();

  constructor(
    readonly bench: Workbench<Site>,
    readonly conflict: Conflict,
  ) {
    const { problem, found, replay } = bench;
    const own = new Set([conflict.position, ...conflict.echoes]);
    const focus = focusOf(conflict);
    const near = new Set(conflict.slice.filter((at) => at >= focus));
    const first = Math.max(
      0,
      Math.min(conflict.position - NEIGHBOURHOOD / 2, problem.equations.length - NEIGHBOURHOOD),
    );
    for (let at = Math.max(first, focus); at < Math.min(first + NEIGHBOURHOOD, problem.equations.length); at++) {
      if (isDemand(problem.equations[at]!)) near.add(at);
    }
    this.places = new Places(problem, [...near], bench.language);
    this.sliceInContext = withScaffolding(problem, conflict.slice);
    this.universe =
      focus > 0
        ? this.sliceInContext
        : withScaffolding(
            problem,
            [...near].filter((at) => own.has(at) || !found.failed.has(at)),
          );
    this.baseline = own.size === 1 ? 1 : Math.max(1, replay.run(this.universe).conflictCount());
  }

  /** Cuts a place loose from its context: how many conflicts are left, and what type each side then has. */
  cut(place: Place<Site>): { left: number; sides: Sides | undefined } {
    return remembered(this.cuts, place, () => {
      const replay = this.bench.replay.run(this.universe, undefined, place.link);
      const { heldBack } = replay;
      const sides = heldBack && { found: sketch(replay, heldBack.actual), expected: sketch(replay, heldBack.expected) };
      return { left: replay.conflictCount(), sides };
    });
  }

  /** How many conflicts are left with a hole, which has any type and demands nothing, in place of an expression. */
  hole(place: Place<Site>): number {
    if (place.children.length === 0) return this.cut(place).left;
    const { replay } = this.bench;
    return remembered(this.holes, place, () =>
      replay.run(this.universe, (position) => this.places.isWithin(position, place)).conflictCount(),
    );
  }

  /** The language's repairs at a place that do away with at least this conflict, best first. */
  repairsAt(place: Place<Site>): readonly Repair[] {
    const { language, conflictCount, problem } = this.bench;
    return remembered(this.repairs, place, () => {
      if (place.link < problem.ownStart) return [];
      const sidesOf = (site: Site) => {
        const other = this.places.of(site);
        return other && this.cut(other).sides;
      };
      const tried = language.repairs?.(place.site, sidesOf) ?? [];
      const most = Math.max(0, conflictCount - this.baseline);
      return tried
        .filter(({ conflictsLeft }) => conflictsLeft <= most)
        .sort((a, b) => a.conflictsLeft - b.conflictsLeft);
    });
  }

  /** Whether the slice would hold if every `let` were generalised in full. */
  isDueToRestriction(): boolean {
    const { problem, replay } = this.bench;
    const isRestriction = (position: number) => problem.equations[position]!.kind === "restrict";
    return (
      this.sliceInContext.some(isRestriction) && replay.run(this.sliceInContext, isRestriction).conflictCount() === 0
    );
  }
}

function remembered<Key, Value>(known: Map<Key, Value>, key: Key, compute: () => Value): Value {
  if (!known.has(key)) known.set(key, compute());
  return known.get(key)!;
}
