// The graph knows symbols only as integers. This is what they stand for in a type:
// -1 is a variable, lower numbers are rigid variables, even numbers are constructors and odd ones aliases.
import { VARIABLE } from "../unify/graph.js";
import { assemble, type Type, TypeConstructor } from "./types.js";

export const isVariableOrRigid = (symbol: number): boolean => symbol <= VARIABLE;

/** An alias's node has the expansion as one more argument. */
export const isAlias = (symbol: number): boolean => symbol > 0 && (symbol & 1) === 1;

export class Symbols {
  private readonly numbers = new Map<TypeConstructor, number>();
  private readonly constructors: TypeConstructor[] = [];
  private readonly constants: Type[] = [];
  private readonly rigidNames: string[] = [];

  of(head: TypeConstructor): number {
    const guess = TypeConstructor.lastSymbol(head);
    return this.constructors[guess >> 1] === head ? guess : this.lookUp(head);
  }

  private lookUp(head: TypeConstructor): number {
    let symbol = this.numbers.get(head);
    if (symbol === undefined) {
      symbol = 2 * this.constructors.length + (head.options.expand ? 1 : 0);
      this.constructors.push(head);
      this.constants.push({ kind: "constructed", name: head.name, args: [], head });
      this.numbers.set(head, symbol);
    }
    TypeConstructor.noteSymbol(head, symbol);
    return symbol;
  }

  /** The type with this symbol and these parts. All mentions of a constant such as `int` are one object. */
  type(symbol: number, parts: readonly Type[]): Type {
    if (parts.length > 0) return assemble(this.head(symbol), parts);
    return this.constants[symbol >> 1]!;
  }

  head(symbol: number): TypeConstructor {
    return this.constructors[symbol >> 1]!;
  }

  /** A symbol that is equal to no other, so that a rigid variable clashes like a constant. */
  newRigid(name: string): number {
    return VARIABLE - this.rigidNames.push(name);
  }

  rigidName(symbol: number): string | undefined {
    return symbol < VARIABLE ? this.rigidNames[VARIABLE - symbol - 1] : undefined;
  }
}
