// The constraint language. A conjunction is a list of equations in order, and a `let` is an
// `enter`, the equations of its right-hand side, and a `generalise`.
//
// A `Site` is whatever the client uses to say where an equation came from, usually an AST node.
import type { Node } from "../unify/graph.js";
import type { Scheme } from "./scheme.js";
import type { Template } from "./template.js";
import type { Type, TypeVariable } from "./types.js";

export type Equation<Site> = Demand<Site> | Bind<Site> | Restrict | { readonly kind: "enter" } | Generalise<Site>;

/** The equations that can fail: the thing at `site` has some type, and its context expects another. */
export type Demand<Site> = Equal<Site> | Instance<Site>;

export interface Equal<Site> {
  readonly kind: "equal";
  readonly actual: Type;
  readonly expected: Type;
  readonly site: Site;
  readonly reason: string;
}

/** `expected` is an instance of the scheme of `binder`. */
export interface Instance<Site> {
  readonly kind: "instance";
  readonly binder: BoundName<Site>;
  readonly expected: Type;
  readonly site: Site;
  readonly reason: string;
}

/** `binder` has exactly this type at every use. */
export interface Bind<Site> {
  readonly kind: "bind";
  readonly binder: BoundName<Site>;
  readonly type: Type;
}

/** The `let` being solved must not generalise the variables of `type`, or, if relaxed, those that could be stored into. */
export interface Restrict {
  readonly kind: "restrict";
  readonly type: Type;
  readonly relaxed: boolean;
}

export interface Generalise<Site> {
  readonly kind: "generalise";
  readonly binders: readonly BoundName<Site>[];
  readonly types: readonly Type[];
  readonly rigids: readonly Rigid<Site>[];
}

export interface Rigid<Site> {
  readonly variable: Unknown;
  readonly site: Site;
}

/** The inside of one `let`. */
export interface Region {
  readonly level: number;
  open: boolean;
}

/** A stretch of an engine's life. What was made in it is void once it has been rolled back. */
export interface Era {
  readonly owner: object;
  /** Which call of `solve` it belongs to; 0 outside any. */
  readonly unit: number;
  alive: boolean;
}

/** The id of a variable that has no node yet. */
export const UNPLACED = -(2 ** 30) as Node;

/** A variable that stands in equations. Its id is its node in the graph of its era. */
export interface Unknown extends TypeVariable {
  id: Node;
  readonly name: string | undefined;
  readonly region: Region;
  era: Era;
}

/** Not a class: these are made more often than anything else, and V8 makes a literal several times faster. */
export function unknown(id: Node, name: string | undefined, region: Region, era: Era): Unknown {
  return { kind: "variable", id, name, region, era };
}

export function isUnknown(type: Type): type is Unknown {
  return (type as Partial<Unknown> | undefined)?.era !== undefined;
}

/** One binding of a name. Equations refer to bindings and not to names, so the solver needs no environment. */
export class BoundName<Site> {
  /** For a name inside its own recursive group: what it becomes after the group. */
  generalised: BoundName<Site> | undefined = undefined;

  constructor(
    readonly name: string,
    public site: Site | undefined,
    public template: Template,
    public era: Era,
    /** The scheme that the client gave, if the name was declared and not inferred. */
    readonly declared: Scheme | undefined = undefined,
  ) {}
}

export const ENTER: Equation<never> = { kind: "enter" };

export function isDemand<Site>(equation: Equation<Site>): equation is Demand<Site> {
  return equation.kind === "equal" || equation.kind === "instance";
}
