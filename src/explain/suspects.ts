// Ranks the places of a slice by how likely each is to be the one that needs changing.
import type { Experiments } from "./experiments.js";
import { featuresOf } from "./features.js";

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
export function chooseCandidates<Site>({ candidates, places, universe }: Experiments<Site>, budget: number): number[] {
  const fromBothEnds = candidates.map((_, i) => candidates[i % 2 === 0 ? candidates.length - 1 - i / 2 : (i - 1) / 2]!);
  const distinct = fromBothEnds.filter(
    (at, i) => fromBothEnds.findIndex((other) => places.at(other) === places.at(at)) === i,
  );
  const located = distinct.filter((at) => places.at(at).span);
  return (located.length > 0 ? located : distinct).slice(0, Math.max(1, budget / (2 * universe.length)));
}
