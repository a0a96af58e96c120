// Questions about the shape of a type, which decide the wording of a mismatch and the repairs that are tried.
import type { ConstructedType, Type } from "../../solver.js";
import { Arrow } from "../typing/builtins.js";

interface Signature {
  readonly parameters: Type[];
  readonly result: Type | undefined;
}

/** The parameters that a value of this type is known to take, up to `most`, and what it then gives. */
export function signatureOf(type: Type | undefined, most = Infinity): Signature {
  const parameters: Type[] = [];
  let result = type;
  while (result?.kind === "alias" || (result?.kind === "constructed" && result.head === Arrow)) {
    if (parameters.length === most) break;
    if (result.kind === "constructed") parameters.push(result.args[0]!);
    result = result.kind === "alias" ? result.expansion : result.args[1];
  }
  return { parameters, result };
}

export function parameterCount(type: Type | undefined): number {
  return signatureOf(type).parameters.length;
}

/** A type seen through abbreviations, unless it is a variable. */
export function constructed(type: Type | undefined): ConstructedType | undefined {
  return type?.kind === "alias" ? constructed(type.expansion) : type?.kind === "constructed" ? type : undefined;
}

export function headName(type: Type | undefined): string | undefined {
  return constructed(type)?.name;
}

/** Whether two types differ in some constructor. A variable is taken to fit anything. */
export function differ(one: Type, other: Type): boolean {
  const [first, second] = [constructed(one), constructed(other)];
  if (!first || !second || first.name === "…" || second.name === "…") return false;
  return (
    first.head !== second.head ||
    first.args.length !== second.args.length ||
    first.args.some((arg, i) => differ(arg, second.args[i]!))
  );
}
