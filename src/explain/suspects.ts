// The places that could be to blame for a conflict, and their order.
import { contains, type Span } from "../diagnostics/diagnostic.js";
import type { Experiments } from "./experiments.js";
import { featuresOf } from "./features.js";
import { isHead, type Place } from "./places.js";

export interface Suspect<Site> {
  readonly place: Place<Site>;
  /** The equation that ties it to its context. */
  readonly position: number;
  /** What to underline. */
  readonly span: Span | undefined;
  /** Whether a headline could be about it. One that is only near the conflict is listed, but never first. */
  readonly canLead: boolean;
}

/** Orders suspects, likeliest first. */
export type Ranker = <Site>(experiments: Experiments<Site>, suspects: readonly Suspect<Site>[]) => Suspect<Site>[];

/** Ranks by the weighted sum of each suspect's features. */
export function rankBy(weights: Readonly<Record<string, number>>): Ranker {
  return (experiments, suspects) => {
    const scores = featuresOf(experiments, suspects).map((features) =>
      [...features].reduce((sum, [name, value]) => sum + value * (weights[name] ?? 0), 0),
    );
    return [...suspects.keys()].sort((a, b) => scores[b]! - scores[a]!).map((i) => suspects[i]!);
  };
}

/** The places of the slice, from both ends inwards, and then those directly around them: as many as `budget` equations pay for. */
export function suspectsOf<Site>(experiments: Experiments<Site>, budget: number): Suspect<Site>[] {
  const { candidates, places, universe } = experiments;
  const inSlice = new Map<Place<Site>, number>();
  for (let i = 0; i < candidates.length; i++) {
    const at = candidates[i % 2 === 0 ? candidates.length - 1 - i / 2 : (i - 1) / 2]!;
    if (!inSlice.has(places.at(at))) inSlice.set(places.at(at), at);
  }
  const around = new Map(inSlice);
  for (const { parent } of inSlice.keys()) {
    const position = parent && experiments.linkOf(parent);
    if (parent && position !== undefined && !around.has(parent)) around.set(parent, position);
  }

  const chosen = [...around].slice(0, Math.max(1, budget / universe.length));
  const located = chosen.filter(([{ span }]) => span);
  return (located.length > 0 ? located : chosen).map(([place, position]) => {
    const repairs = chosen.length > 1 ? experiments.repairsAt(place) : [];
    const mistake = repairs[0]?.mistake;
    const isReplaced = repairs.some(({ edits }) =>
      edits.some(({ span }) => span.start < span.end && contains(place.span ?? span, span)),
    );
    // If a call's result is in conflict, its function is the mistake only if another would do.
    const isSpokenFor = isHead(place) && inSlice.has(place.parent!) && !isReplaced;
    return {
      place,
      position,
      span: mistake?.span ?? place.span,
      canLead: mistake !== undefined || (inSlice.has(place) && !isSpokenFor),
    };
  });
}
