// JavaScript's types, and those of its operators and built-in members.
import { forall, RowConstructor, type Scheme, type Type, TypeClass, TypeConstructor } from "milner/solver";

const named = (name: string) => new TypeConstructor(name).of();
export const [number, string, boolean, none] = [named("number"), named("string"), named("boolean"), named("undefined")];
export const Obj = new RowConstructor("object");
const List = new TypeConstructor("Array", { arity: 1 });
const format = (args: string[]) => `(${args.slice(0, -1).join(", ")}) => ${args.at(-1)}`;
const Fn = new TypeConstructor("function", { arity: "any", format });
export const array = (item: Type) => List.of([item]);
export const fn = (parameters: Type[], result: Type) => Fn.of([...parameters, result]);

const instance = ({ name }: TypeConstructor) => (name === "number" || name === "string" ? [] : undefined);
const Addable = new TypeClass("Addable", { instance, default: number });
const Ordered = new TypeClass("Ordered", { instance, default: number });
const Sized = new TypeClass("Sized", {
  instance: (head) => (head === List ? [[]] : head.name === "string" ? [] : undefined),
  default: string,
});

const generic = (body: (a: Type, b: Type) => Type, ...classes: TypeClass[]) =>
  forall((variable, constrained) => body(constrained(...classes), variable()));

/** Each key lists the names that share a type. A member, such as `.map`, is a function of what comes before the dot. */
export const BUILT_INS: Record<string, Scheme | Type> = {
  "+ +=": generic((a) => fn([a, a], a), Addable),
  "- * / % ** -= *= /=": fn([number, number], number),
  "< > <= >=": generic((a) => fn([a, a], boolean), Ordered),
  "=== !==": generic((a) => fn([a, a], boolean)),
  "&& ||": fn([boolean, boolean], boolean),
  "=": generic((a) => fn([a, a], a)),
  "unary!": fn([boolean], boolean),
  "unary- unary++ unary--": fn([number], number),
  ".length": generic((a) => fn([a], number), Sized),
  ".push": generic((a) => fn([array(a)], fn([a], number))),
  ".map": generic((a, b) => fn([array(a)], fn([fn([a], b)], array(b)))),
  ".filter": generic((a) => fn([array(a)], fn([fn([a], boolean)], array(a)))),
  ".reduce": generic((a, b) => fn([array(a)], fn([fn([b, a], b), b], b))),
  String: generic((a) => fn([a], string)),
  undefined: none,
};
