// A type that a later one of the same name has hidden prints as OCaml prints it:
// `Stdlib.result`, or `list/2` beside the visible `list/1`.
import { foldType, type Scheme, type TypeConstructor } from "../solver.js";
import { NamedType, PREDEFINED_TYPES } from "./typing/builtins.js";

/** The names that a scheme's constructors need, given the types that are hidden, oldest first. */
export function distinctNames(scheme: Scheme, hidden: readonly NamedType[]): Map<TypeConstructor, string> {
  const names = new Map<TypeConstructor, string>();
  const heads = headsOf(scheme);
  for (const head of heads) {
    if (!(head instanceof NamedType) || head.name.includes(".") || !hidden.includes(head)) continue;
    if (head.position < 0 && !PREDEFINED_TYPES.includes(head)) {
      names.set(head, `Stdlib.${head.name}`);
      continue;
    }
    const namesakes = hidden.filter(({ name }) => name === head.name);
    for (const other of heads) if (other.name === head.name && !names.has(other)) names.set(other, `${head.name}/1`);
    names.set(head, `${head.name}/${namesakes.length - namesakes.indexOf(head) + 1}`);
  }
  return names;
}

export function headsOf({ type }: Scheme): TypeConstructor[] {
  const heads = new Set<TypeConstructor>();
  foldType(type, (part) => part.kind !== "variable" && heads.add(part.head));
  return [...heads];
}
