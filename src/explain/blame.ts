// Ranks the places that take part in a conflict by how likely each is to be the one that needs changing.
import { focusOf } from "./conflicts.js";
import { featuresOf } from "./features.js";
import type { Inquiry } from "./inquiry.js";
import type { Place } from "./places.js";
import { WEIGHTS } from "./weights.js";

/** Equations that the experiments on one conflict may replay, which bounds how many candidates it gets. */
const BUDGET = 200_000;
const MOST_CANDIDATES = 48;

export function rankSuspects<Site>(inquiry: Inquiry<Site>): Place<Site>[] {
  // Each experiment on a long conflict would cost as much as checking its whole definition.
  if (focusOf(inquiry.conflict) > 0) return candidatesOf(inquiry);
  const plain = plainCulprit(inquiry);
  const scored = candidatesOf(inquiry).map((place) => {
    let score = place === plain ? Infinity : 0;
    for (const [name, value] of featuresOf(inquiry, place)) score += value * (WEIGHTS[name] ?? 0);
    return { place, score };
  });
  const ranked = scored.sort((a, b) => b.score - a.score).map(({ place }) => place);
  // An earlier definition checks as it stands, so it may be a suspect but the error is not reported there.
  const first = ranked.find(({ link }) => link >= inquiry.bench.problem.ownStart);
  return first ? [first, ...ranked.filter((place) => place !== first)] : ranked;
}

/** The places of the slice and the expressions directly around them, from both ends of the slice inwards. */
export function candidatesOf<Site>({ bench, conflict, universe, places }: Inquiry<Site>): Place<Site>[] {
  const share = BUDGET / Math.sqrt(bench.found.conflicts.length);
  const most = Math.max(1, Math.min(MOST_CANDIDATES, share / (3 * universe.length)));
  const { slice } = conflict;
  const candidates = new Set<Place<Site>>();
  for (let i = 0; i < slice.length && candidates.size < most; i++) {
    const place = places.at(slice[i % 2 === 0 ? slice.length - 1 - i / 2 : (i - 1) / 2]!);
    if (place && (place.role !== "operator" || !place.parent)) candidates.add(place);
    if (place?.parent) candidates.add(place.parent);
  }
  return [...candidates];
}

/**
 * A constant or a pattern that is at odds with the construct that it stands in, and with nothing else, as in
 * `1 + "a"`. Anyone would point at it, so no weighing may say otherwise, unless changing it is not enough and
 * a repair of the construct is, as in `1.0 + 2.0`.
 */
function plainCulprit<Site>(inquiry: Inquiry<Site>): Place<Site> | undefined {
  const { bench, conflict } = inquiry;
  const place = inquiry.places.at(conflict.position);
  if (!place || (place.role !== "literal" && place.role !== "pattern")) return undefined;
  const construct = place.parent ?? place;
  const isLocal = (position: number) => {
    const other = inquiry.places.at(position);
    return position < bench.problem.ownStart || other === construct || other?.parent === construct;
  };
  if (!conflict.slice.every(isLocal)) return undefined;
  return inquiry.cut(place).left > 0 && inquiry.repairsAt(construct).length > 0 ? undefined : place;
}
