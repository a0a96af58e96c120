import { DEFAULT_SOLVER_LIMITS } from "../support/limits.js";
import { mlVariables, printType, VariableNames, type VariableNotation } from "./print.js";
import type { Type, TypeConstructor, TypeVariable } from "./types.js";

/** A type with some of its variables quantified. `String(scheme)` prints it. */
export interface Scheme {
  /** The quantified variables. Any other variable in `type` is weak: it stands for one type, not yet known. */
  readonly variables: readonly TypeVariable[];
  readonly type: Type;
  toString(): string;
}

/** What the schemes of one solver print with. It holds no part of the solver, which can be collected. */
export interface Style {
  readonly notation: VariableNotation;
  readonly weakNames: VariableNames;
  readonly maxNodes: number;
  readonly constructorName?: (head: TypeConstructor) => string;
}

export function defaultStyle(notation = mlVariables, maxNodes = DEFAULT_SOLVER_LIMITS.printedNodes): Style {
  return { notation, weakNames: new VariableNames(notation, true), maxNodes };
}

/** Many names share a scheme, so its text is kept, unless it is longer than this. */
const LONGEST_KEPT = 200;

export class PrintableScheme implements Scheme {
  readonly #style: Style;
  #text: string | undefined = undefined;

  constructor(
    readonly variables: readonly TypeVariable[],
    readonly type: Type,
    style: Style,
  ) {
    this.#style = style;
  }

  toString(): string {
    if (this.#text !== undefined) return this.#text;
    const { notation, weakNames, maxNodes, constructorName } = this.#style;
    const { variables } = this;
    const taken = variables[0]?.name === undefined ? undefined : new Set(variables.flatMap(({ name }) => name ?? []));
    const names = new VariableNames(notation, false, taken);
    const quantified = new Set(variables);
    const text = printType(this.type, {
      variableName: (variable) => (quantified.has(variable) ? names : weakNames).of(variable),
      constructorName,
      maxNodes,
    });
    if (text.length <= LONGEST_KEPT) this.#text = text;
    return text;
  }
}

/**
 * A scheme for `Solver.declare`. Each call of `variable` gives a new quantified variable:
 * `forall((variable) => Fn.of([List.of([variable()]), int]))`.
 */
export function forall(body: (variable: () => Type) => Type): Scheme {
  const variables: TypeVariable[] = [];
  const type = body(() => {
    variables.push({ kind: "variable", id: -1 - variables.length });
    return variables.at(-1)!;
  });
  return new PrintableScheme(variables, type, defaultStyle());
}
