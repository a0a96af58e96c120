// The types and classes that the tests of the core and the solver write their equations in.
import { RowConstructor, TypeClass, TypeConstructor } from "../../src/solver.js";

export const [int, float, bool] = ["int", "float", "bool"].map((name) => new TypeConstructor(name).of());
export const List = new TypeConstructor("List", { arity: 1, covariant: () => true });
export const Cell = new TypeConstructor("Cell", { arity: 1 });
export const Fn = new TypeConstructor("Fn", { arity: 2, covariant: (index) => index === 1 });
export const Tuple = new TypeConstructor("Tuple", { arity: "any", covariant: () => true });

export const count = new TypeConstructor("count", { expand: () => int }).of();
export const Twin = new TypeConstructor("Twin", { arity: 1, expand: ([item]) => Tuple.of([item, item]) });
export const Same = new TypeConstructor("Same", { arity: 1, expand: ([item]) => item });

export const Record = new RowConstructor("record", { covariant: true });
export const Variant = new RowConstructor("variant", {
  format: (fields, rest) => `[${[...fields.map((field) => field.join(" of ")), ...(rest ? [rest] : [])].join(" | ")}]`,
});

export const Eq = new TypeClass("Eq", {
  instance: ({ name }) => ({ int: [], float: [], bool: [], List: [[Eq]], Tuple: [[Eq]] })[name],
  fields: (row) => (row === Record ? [Eq] : undefined),
});
/** A list is a number whatever is in it, but for what the superclass asks. */
export const Num = new TypeClass("Num", {
  superclasses: [Eq],
  instance: ({ name }) => ({ int: [], float: [], List: [[]] })[name],
  default: int,
});
export const Fractional = new TypeClass("Fractional", {
  superclasses: [Num],
  instance: ({ name }) => ({ float: [] })[name],
  default: float,
});
export const Show = new TypeClass("Show", {
  instance: ({ name }) => ({ int: [], bool: [], List: [[Show]], Cell: [[Show, Eq]], Fn: [[], [Show]] })[name],
  fields: () => [Show],
});

export const list = (item) => List.of([item]);
export const cell = (item) => Cell.of([item]);
export const fn = (from, to) => Fn.of([from, to]);
export const tuple = (...items) => Tuple.of(items);
export const record = (fields, rest) => Record.of(Object.entries(fields), rest);
export const variant = (fields, rest) => Variant.of(Object.entries(fields), rest);
