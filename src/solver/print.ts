// Prints a type in the notation of its constructors, in bounded space and without recursion.
import { flattened } from "../core/rows.js";
import type { AliasType, ConstructedType, Type, TypeConstructor, TypeVariable } from "../core/type.js";

/** Stands where a part of a type is left out. */
export const CUT = "…";

/** Names variables by their order of appearance. */
export type VariableNotation = (index: number, weak: boolean) => string;

/** `'a` to `'z`, then `'a1`; and `'_weak1` for a variable that could not be generalised. */
export const mlVariables: VariableNotation = (index, weak) =>
  weak ? `'_weak${index + 1}` : `'${String.fromCharCode(97 + (index % 26))}${index < 26 ? "" : Math.floor(index / 26)}`;

/** Gives each variable a name at its first mention, and that name ever after. */
export class VariableNames {
  private readonly names = new Map<number, string>();
  private used = 0;

  /** @param taken the names of rigid variables, which no other may have */
  constructor(
    private readonly notation: VariableNotation,
    private readonly weak = false,
    private readonly taken?: ReadonlySet<string>,
  ) {}

  readonly of = (variable: TypeVariable): string => {
    let name = variable.name ?? this.names.get(variable.id);
    while (name === undefined) {
      const next = this.notation(this.used++, this.weak);
      if (this.taken?.has(next)) continue;
      name = next;
      this.names.set(variable.id, name);
    }
    return name;
  };
}

export interface PrintOptions {
  variableName: (variable: TypeVariable) => string;
  /** How many nodes to print at most. */
  maxNodes: number;
  /** How deep to print at most, counted from the path to the focus. */
  maxDepth?: number;
  constructorName?: ((head: TypeConstructor) => string) | undefined;
  /** The part that these argument positions lead to is always printed, and passed through `decorate`. */
  focus?: { path: readonly number[]; decorate: (text: string) => string } | undefined;
}

interface Open {
  readonly type: ConstructedType | AliasType;
  readonly args: string[];
  readonly depth: number;
  /** How much of the focus path leads here, or -1 off the path. */
  readonly along: number;
}

export function printType(root: Type, options: PrintOptions): string {
  const { focus, maxDepth = Infinity } = options;
  const open: Open[] = [];
  let budget = options.maxNodes;
  let result = "";

  const finish = (printed: string, precedence: number, along: number) => {
    const text = focus && along === focus.path.length ? focus.decorate(printed) : printed;
    const parent = open.at(-1);
    if (!parent) {
      result = text;
      return;
    }
    const least = parent.type.head.options.argumentPrecedence?.(parent.args.length, parent.type.args.length) ?? 0;
    parent.args.push(precedence < least ? `(${text})` : text);
  };

  const enter = (part: Type, depth: number, along: number) => {
    const type = flattened(part);
    const count = type.kind === "variable" ? 0 : type.args.length;
    const onTheWay = along >= 0 && along < (focus?.path.length ?? 0);
    if (type.kind === "variable") {
      finish(options.variableName(type), Infinity, along);
    } else if (count > 0 && !onTheWay && (count > budget || depth >= maxDepth)) {
      finish(CUT, Infinity, along);
    } else {
      budget -= count;
      open.push({ type, args: [], depth, along });
    }
  };

  enter(root, 0, focus ? 0 : -1);
  for (let top = open[0]; top; top = open.at(-1)) {
    const { type, args, depth, along } = top;
    if (args.length < type.args.length) {
      const follows = along >= 0 && focus?.path[along] === args.length;
      enter(type.args[args.length]!, follows ? 0 : depth + 1, follows ? along + 1 : -1);
    } else {
      open.pop();
      const { format = angleBrackets, precedence = Infinity } = type.head.options;
      finish(format(args, options.constructorName?.(type.head) ?? type.name), precedence, along);
    }
  }
  return result;
}

function angleBrackets(args: string[], name: string): string {
  return args.length === 0 ? name : `${name}<${args.join(", ")}>`;
}
