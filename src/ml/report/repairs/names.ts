// A name that is there in place of another: a sibling in the library, or another variable in scope.
import type { Scheme } from "../../../solver.js";
import type { Site, Variable } from "../../syntax/ast.js";
import { GivenValue, type Scope } from "../../typing/scope.js";
import { replace } from "../edits.js";
import { differ, parameterCount } from "../shapes.js";
import { bare, type Proposal, type Scene } from "./proposals.js";

const MOST_LOCALS = 12;
const MOST_SIBLINGS = 12;
const COLLECTIONS = ["List", "Array", "String", "Hashtbl"];

export function nameSlips(use: Variable, scene: Scene): Proposal[] {
  const { outline, trials, sidesOf } = scene;
  const sides = sidesOf(use);
  if (!sides || sides.expected.kind === "variable") return [];
  const locals = outline.namesBefore(use);
  const scope = scene.scope();
  const written = use.module === undefined ? use.name : `${use.module}.${use.name}`;
  const ownType = use.module === undefined && locals.includes(use.name) ? undefined : givenScheme(scope, written)?.type;
  const fits = (name: string) => {
    const type = givenScheme(scope, name)?.type;
    return type && !differ(type, sides.expected) && parameterCount(type) === parameterCount(ownType);
  };
  const others =
    ownType && scope ? siblingsOf(use, scope).filter(fits).slice(0, MOST_SIBLINGS) : locals.slice(0, MOST_LOCALS);
  return others
    .filter((name) => name !== written)
    .map((name) => ({
      message: `did you mean \`${name}\`?`,
      edits: [replace(bare(use, trials), name)],
      isGuess: !(ownType && isVariant(name, written)),
    }));
}

/** Whether one name is the other with something added, as with `printf` and `sprintf`, or `find` and `find_opt`. */
function isVariant(one: string, other: string): boolean {
  const [a, b] = [one, other].map((name) => name.slice(name.lastIndexOf(".") + 1)) as [string, string];
  return a !== b && (a.includes(b) || b.includes(a));
}

/** Another constructor of the same type. */
export function constructorSlips(site: Site, { scope }: Scene): Proposal[] {
  if (!("tag" in site) || !site.argument || site.tag.module !== undefined) return [];
  const { tag } = site;
  const own = scope()?.tags.get(tag.name);
  const others = [...(own?.owner.tags.values() ?? [])].filter(
    (other) => other !== own && other.args.length === own?.args.length,
  );
  const mistake = {
    span: tag,
    message: `\`${tag.name}\` holds another type than is ${site.kind === "construct" ? "given to" : "taken from"} it here`,
  };
  return others
    .slice(0, MOST_SIBLINGS)
    .map(({ name }) => ({ message: `did you mean \`${name}\`?`, edits: [replace(tag, name)], isGuess: true, mistake }));
}

/** The same name in a like module, and then the other names of its own module; or, with no module, names that share a word, or a shape. */
function siblingsOf({ module, name }: Variable, scope: Scope): string[] {
  if (module === undefined) {
    const [words, shape] = [name.split("_"), shapeOf(scope, name)];
    const isAlike = (other: string) =>
      words.length > 1
        ? other.split("_").filter((word) => words.includes(word)).length >= words.length - 1
        : shapeOf(scope, other) === shape;
    return [...scope.values.keys()].filter((other) => /^[a-z]/.test(other) && isAlike(other));
  }
  const shared = (other: string) => Number(other.includes(name) || name.includes(other));
  const names = [...(scope.module(module)?.values.keys() ?? [])].sort((a, b) => shared(b) - shared(a));
  return [
    ...(COLLECTIONS.includes(module) ? COLLECTIONS : []).map((other) => `${other}.${name}`),
    ...names.map((other) => `${module}.${other}`),
  ];
}

/** A value's type with its variables not told apart, which `fst` and `snd` share. */
function shapeOf(scope: Scope, name: string): string | undefined {
  return givenScheme(scope, name)?.toString().replace(/'\w+/g, "_");
}

/** The scheme of a value of the prelude or of `env`. The name may have a module path. */
function givenScheme(scope: Scope | undefined, name: string): Scheme | undefined {
  const dot = name.lastIndexOf(".");
  const value = (dot < 0 ? scope : scope?.module(name.slice(0, dot)))?.values.get(name.slice(dot + 1));
  return value instanceof GivenValue ? value.scheme() : undefined;
}
