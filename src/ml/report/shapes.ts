// Questions about the shape of a type, which decide the wording of a mismatch and the repairs that are tried.
import type { Type } from "../../solver.js";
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

/** The name of a type's outermost constructor, seen through abbreviations. */
export function headName(type: Type | undefined): string | undefined {
  return type?.kind === "alias" ? headName(type.expansion) : type?.kind === "constructed" ? type.name : undefined;
}

/** Whether two types differ in some constructor. A variable is taken to fit anything. */
export function differ(first: Type, second: Type): boolean {
  if (first.kind === "alias") return differ(first.expansion, second);
  if (second.kind === "alias") return differ(first, second.expansion);
  if (first.kind === "variable" || second.kind === "variable" || first.name === "…" || second.name === "…")
    return false;
  return (
    first.head !== second.head ||
    first.args.length !== second.args.length ||
    first.args.some((arg, i) => differ(arg, second.args[i]!))
  );
}
