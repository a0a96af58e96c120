// Ranks the places of a slice by how likely each is to be the one that needs changing.
import { contains } from "../diagnostics/diagnostic.js";
import type { Experiments } from "./experiments.js";
import { featuresOf } from "./features.js";
import { isHead, type Place } from "./places.js";

/** Orders some equations, likeliest first. */
export type Ranker = <Site>(experiments: Experiments<Site>, positions: readonly number[]) => number[];

/** Ranks by the weighted sum of each suspect's features. */
export function rankBy(weights: Readonly<Record<string, number>>): Ranker {
  return (experiments, positions) => {
    const scores = featuresOf(experiments, positions).map((features) =>
      [...features].reduce((sum, [name, value]) => sum + value * (weights[name] ?? 0), 0),
    );
    return [...positions.keys()].sort((a, b) => scores[b]! - scores[a]!).map((i) => positions[i]!);
  };
}

/** One equation for each place of the slice, from both ends inwards, for as many as `budget` equations pay to experiment on. */
export function chooseCandidates<Site>(experiments: Experiments<Site>, budget: number): number[] {
  const { candidates, places, universe } = experiments;
  const byPlace = new Map<Place<Site>, number>();
  for (let i = 0; i < candidates.length; i++) {
    const at = candidates[i % 2 === 0 ? candidates.length - 1 - i / 2 : (i - 1) / 2]!;
    if (!byPlace.has(places.at(at))) byPlace.set(places.at(at), at);
  }
  // If a call's result is in conflict, its function is a suspect of its own only if another would do.
  const isSpokenFor = (place: Place<Site>) =>
    isHead(place) &&
    byPlace.has(place.parent!) &&
    !experiments
      .repairsAt(place)
      .some(({ edits }) => edits.some(({ span }) => contains(place.span!, span) && span.start < span.end));
  const all = [...byPlace].slice(0, Math.max(1, budget / (2 * universe.length)));
  const located = all.filter(([place]) => place.span && !isSpokenFor(place));
  return (located.length > 0 ? located : all).map(([, at]) => at);
}
