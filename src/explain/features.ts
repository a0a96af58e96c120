// What is known of a suspect, as named numbers. All are structural: none looks at how anything is spelt.
import type { Type } from "../solver/types.js";
import type { Inquiry } from "./inquiry.js";
import type { Place } from "./places.js";

export function featuresOf<Site>(inquiry: Inquiry<Site>, place: Place<Site>): Map<string, number> {
  const { bench, conflict, baseline } = inquiry;
  const { slice } = conflict;
  const features = new Map<string, number>();
  const note = (name: string, value: number | boolean = true) => {
    if (Number(value) !== 0) features.set(name, Number(value));
  };
  const kind = kindOf(inquiry, place);
  const position = positionOf(inquiry, place);
  const cut = inquiry.cut(place);
  const hole = inquiry.hole(place);
  const repairs = inquiry.repairsAt(place);
  const inSlice = slice.filter((at) => inquiry.places.isWithin(at, place));
  const failing = inquiry.places.at(conflict.position);
  const rank = slice.indexOf(place.link);

  note(`is ${kind}`);
  note(`stands as ${position}`);
  note(`${kind} as ${position}`);
  note("size", Math.log2(place.last - place.number + 1));
  note("in an earlier definition", place.link < bench.problem.ownStart);

  note("a hole here clears the conflict", hole === 0);
  note("share of conflicts that a hole clears", Math.max(0, 1 - hole / baseline));
  note("cutting it loose clears the conflict", cut.left === 0);
  note(`cutting ${kind} loose clears the conflict`, cut.left === 0);
  note(`only a hole for the whole ${kind} clears the conflict`, hole === 0 && cut.left > 0);
  const head = headOf(place);
  note(`another head would clear the conflict of ${kind}`, head !== undefined && inquiry.cut(head).left === 0);
  note(`head of ${kind} is in the slice`, head !== undefined && slice.includes(head.link));
  const parts = place.children.filter((child) => child !== head && slice.includes(child.link));
  note(`parts of ${kind} in the slice`, Math.min(3, parts.length));
  note(
    "a hole in one part would do",
    parts.slice(0, 4).some((child) => inquiry.hole(child) === 0),
  );

  note("a repair checks", repairs.length > 0);
  note(`a repair of ${kind} checks`, repairs.length > 0);
  note("a repair leaves a gap", repairs.length > 0 && repairs[0]!.edits.length === 0);
  note(
    "the expression around it can be repaired",
    place.parent !== undefined && inquiry.repairsAt(place.parent).length > 0,
  );

  note("is in the slice", rank >= 0);
  note("share of the slice inside it", inSlice.length / slice.length);
  note("lateness in the slice", rank < 0 ? 0 : (rank + 1) / slice.length);
  note("solving failed here", place === failing);
  note(`solving failed at ${kind}`, place === failing);
  note(`solving failed at a part of ${kind}`, failing?.parent === place);
  note("solving failed at its head", head !== undefined && head === failing);
  note(`${kind} in an infinite type`, conflict.kind === "occurs");
  for (const [side, origin] of conflict.origins.entries()) {
    const source = inquiry.places.at(origin);
    const which = side === 0 ? "found" : "expected";
    note(`the ${which} type arises here`, source === place);
    note(`the ${which} type arises at its head`, head !== undefined && source === head);
  }

  if (cut.sides) {
    const [found, expected] = [shapeOf(cut.sides.found), shapeOf(cut.sides.expected)];
    note(`has ${found} where ${expected} is expected`);
    note(`${kind} differs at the top`, differAtTop(cut.sides.found, cut.sides.expected));
  }
  return features;
}

/** The place's role, with names told apart by what binds them. */
function kindOf<Site>({ bench }: Inquiry<Site>, { role, demand }: Place<Site>): string {
  // Neither is ever among the expressions that the weights are fitted on, so what is learnt of one must do for both.
  if (role === "annotation") return "pattern";
  if (role !== "name" || demand.kind !== "instance") return role;
  return `${bench.nameKinds.kindOf(demand)} name`;
}

/** What a place is to the one around it. */
function positionOf<Site>({ bench }: Inquiry<Site>, place: Place<Site>): string {
  const { parent } = place;
  if (bench.nameKinds.isDefinition(place.demand)) return "definition";
  if (!parent) return "whole";
  const isFirst = parent.children[0] === place;
  switch (parent.role) {
    case "call":
      return isFirst ? "callee" : "argument";
    case "operation":
      return "operand";
    case "branching":
      return isFirst ? "test" : "branch";
    case "function":
      return "body";
    case "constructor":
      return parent.children.at(-1) === place ? "last part" : "part";
    case "tuple":
    case "collection":
      return "element";
    default:
      return "other";
  }
}

/** The function of a call, or the operator of an operation. */
function headOf<Site>({ role, children }: Place<Site>): Place<Site> | undefined {
  return role === "call" ? children[0] : children.find((child) => child.role === "operator");
}

function shapeOf(type: Type): string {
  if (type.kind === "variable") return "any type";
  return (
    ["a constant type", "a unary type"][type.args.length] ??
    (type.head.options.arity === "any" ? "a variadic type" : "a binary type")
  );
}

function differAtTop(a: Type, b: Type): boolean {
  return a.kind !== "variable" && b.kind !== "variable" && (a.head !== b.head || a.args.length !== b.args.length);
}
