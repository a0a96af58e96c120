// What is known of a suspect, as named numbers. None knows any particular name.
import { match } from "ts-pattern";
import type { Demand } from "../core/constraint.js";
import { type Type, unaliased } from "../core/type.js";
import type { Edit } from "../diagnostics/diagnostic.js";
import { closestName } from "../support/spelling.js";
import type { Experiments } from "./experiments.js";
import { originsAt } from "./origins.js";
import { headOf, isDeclaration, isHead, type Place } from "./places.js";
import type { Suspect } from "./suspects.js";

type Features = Map<string, number>;

/** The features of each suspect. */
export function featuresOf<Site>(experiments: Experiments<Site>, suspects: readonly Suspect<Site>[]): Features[] {
  const { problem, conflict, places, baseline, candidates } = experiments;
  const failing = places.at(conflict.position);
  const inSlice = new Set(candidates.map((at) => places.at(at)));
  const origins = originsAt(experiments, conflict.position);
  const isRepaired = (place: Place<Site> | undefined) => place !== undefined && experiments.repairsAt(place).length > 0;
  const isRespelling = ({ span, text }: Edit) =>
    closestName(experiments.language.source?.slice(span.start, span.end) ?? "", [text]) !== undefined;
  const isSlipKnown = suspects.some(({ place }) => experiments.repairsAt(place).some(({ isGuess }) => !isGuess));

  return suspects.map(({ place, position, span, canLead }) => {
    const features: Features = new Map();
    const note = (name: string, value: number | boolean = true) => {
      if (Number(value) !== 0) features.set(name, Number(value));
    };
    const kind = kindOf(experiments, position);
    const stand = standOf(place);

    // What it is, and where.
    note(`is ${kind}`);
    note(`${kind} is only near the conflict`, !canLead);
    note("is in the slice", inSlice.has(place));
    note(`stands as ${stand}`);
    note(`${kind} as ${stand}`);
    note("length of its text", Math.log2(1 + (span ? span.end - span.start : 0)));
    note("in an earlier definition", position < problem.ownStart && !isDeclaration(place));
    note(`parts of ${kind} in the slice`, Math.min(2, place.children.filter((child) => inSlice.has(child)).length));
    note("what it stands in is in the slice", place.parent !== undefined && inSlice.has(place.parent));
    note("its depth", Math.log2(1 + depthOf(place)));
    const head = headOf(place);
    if (head) note(`is a call of ${kindOf(experiments, head.positions[0]!)}`);
    const outerHead = place.parent && headOf(place.parent);
    if (outerHead && outerHead !== place) note(`is passed to ${kindOf(experiments, outerHead.positions[0]!)}`);
    note(`${kind} in an infinite type`, conflict.isCycle);

    // Where checking from left to right fails.
    note("checking fails here", place === failing);
    note("checking fails here, and no slip is known", place === failing && !isSlipKnown);
    note(`checking fails at ${kind}`, place === failing);
    note("checking fails at a part of it", failing.parent === place);
    note("checking fails at an argument of it", isHead(place) && failing.parent === place.parent && place !== failing);
    note("checking fails at its result", isHead(place) && failing === place.parent);
    note("lateness in the slice", (candidates.indexOf(position) + 1) / candidates.length);
    for (const [side, chain] of origins.entries()) {
      const which = side === 0 ? "found" : "expected";
      note(`the ${which} type arises here`, chain.at(-1)?.position === position);
      note(
        `the ${which} type arises at its head`,
        head !== undefined && chain.some((each) => places.at(each.position) === head),
      );
      note(
        `the ${which} type comes in here by a name`,
        chain.slice(0, -1).some((each) => each.position === position),
      );
    }

    // What the rest of the program says.
    const { conflictsLeft, sides, votes } = experiments.retype(position);
    note("share of the conflicts that another type here clears", Math.max(0, 1 - conflictsLeft / baseline));
    note("another type here clears every conflict", conflictsLeft === 0);
    note(`another type for ${kind} clears every conflict`, conflictsLeft === 0);
    note("another type here clears several conflicts", conflictsLeft <= baseline - 2);
    note("another type here makes as many conflicts as it clears", conflictsLeft >= baseline);
    note("the conflict cannot be seen from here", !votes);
    note("mentions that agree with its type", Math.log2(votes?.[0] || 1));
    note("mentions that agree with its context", Math.log2(votes?.[1] || 1));
    note("is outvoted by its context", votes !== undefined && votes[0] < votes[1]);
    const shapes = `has ${shapeOf(sides.found)} where ${shapeOf(sides.expected)} is expected`;
    note(shapes);
    note(`${kind} ${shapes}`);
    note(`${kind} differs at the top`, differAtTop(sides.found, sides.expected));

    // What the language can do about it.
    const [repair] = experiments.repairsAt(place);
    const edits = repair?.edits ?? [];
    const sum = (lengthOf: (edit: Edit) => number) =>
      Math.log2(1 + edits.reduce((all, edit) => all + lengthOf(edit), 0));
    const repairKind = repair?.isGuess ? "guess" : "repair";
    note(`a ${repairKind} checks`, repair !== undefined);
    note(`a ${repairKind} for ${kind} checks`, repair !== undefined);
    note("the repair leaves a gap", repair?.edits.length === 0);
    note(`the repair of ${kind} leaves a gap`, repair?.edits.length === 0);
    note("the repair leaves other errors", repair !== undefined && repair.conflictsLeft > 0);
    note(
      "text that the repair adds",
      sum(({ text }) => text.length),
    );
    note(
      "text that the repair removes",
      sum(({ span }) => span.end - span.start),
    );
    note("the repair only respells a word", edits.length === 1 && edits.every(isRespelling));
    note(
      "the repair is of a head whose result is in conflict",
      repair !== undefined && isHead(place) && inSlice.has(place.parent!),
    );
    note("the call around it can be repaired", !isHead(place) && isRepaired(place.parent && headOf(place.parent)));
    note(
      "a part of it can be repaired",
      place.children.some((child) => inSlice.has(child) && isRepaired(child)),
    );
    return features;
  });
}

/** The place's role, with names told apart by what binds them. */
function kindOf<Site>({ problem, places }: Experiments<Site>, position: number): string {
  const place = places.at(position);
  const demand = problem.equations[position] as Demand<Site>;
  if (isDeclaration(place)) return "declaration";
  // An argument that dictates the types of the others, as that of `printf` does.
  if (place.role === "annotation" && place.parent?.role === "call") return "format";
  return place.role === "name" && demand.kind === "instance"
    ? `${problem.nameKinds.get(demand.binder)} name`
    : place.role;
}

/** What a place is to the one around it. */
function standOf<Site>(place: Place<Site>): string {
  const siblings = place.parent?.children ?? [];
  return match(place.parent?.role)
    .with(undefined, () => "whole")
    .with("call", "operation", (role) => (isHead(place) ? "head" : role === "call" ? "argument" : "operand"))
    .with("branching", () => (siblings[0] === place ? "test" : "branch"))
    .with("function", () => (siblings.at(-1) === place ? "body" : "part of a function"))
    .with("constructor", () => (siblings.at(-1) === place ? "last part" : "part"))
    .with("tuple", "collection", () => "element")
    .otherwise(() => "other");
}

function depthOf<Site>(place: Place<Site>): number {
  let depth = 0;
  for (let outer = place.parent; outer; outer = outer.parent) depth++;
  return depth;
}

function shapeOf(type: Type): string {
  const plain = unaliased(type);
  if (plain.kind === "variable") return "any type";
  const others = plain.head.options.arity === "any" ? "a variadic type" : "a binary type";
  return ["a constant type", "a unary type"][plain.args.length] ?? others;
}

function differAtTop(first: Type, second: Type): boolean {
  const [a, b] = [unaliased(first), unaliased(second)];
  return a.kind !== "variable" && b.kind !== "variable" && (a.head !== b.head || a.args.length !== b.args.length);
}
