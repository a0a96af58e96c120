// Builds the prelude's modules from their sources, each piece once and only when it is first needed.
// Nothing here changes once built, so every call of `infer` and `check` shares it.
import { DEFAULT_LIMITS } from "../limits.js";
import { Parser } from "../syntax/parser.js";
import { schemeFrom } from "../typing/annotations.js";
import { NamedType, PREDEFINED_TYPES } from "../typing/builtins.js";
import { declareException, declareTypes } from "../typing/declarations.js";
import { Resolver } from "../typing/resolver.js";
import { LibraryValue, Scope, type Structure, type Table } from "../typing/scope.js";
import { COLLECTIONS } from "./collections.js";
import { FORMATTED } from "./formatted.js";
import { NUMBERS } from "./numbers.js";
import { CORE, type ModuleSource, STDLIB } from "./signatures.js";
import { SYSTEM } from "./system.js";
import { LazyTable, namesIn, signatureOf } from "./tables.js";
import { TEXT } from "./text.js";

export const MODULES: Readonly<Record<string, ModuleSource>> = {
  ...COLLECTIONS,
  ...TEXT,
  ...FORMATTED,
  ...NUMBERS,
  ...SYSTEM,
};

/** Other names for the outermost structure. */
const ROOTS = ["Stdlib", "Pervasives"];

/** The language's own types, without the standard library. */
export const core = once((): Structure => {
  const members = noMembers();
  for (const type of PREDEFINED_TYPES) addType(members, type.name, type);
  return build(CORE, "", members, new Map());
});

export const stdlib = once((): Structure => {
  const { types, tags, fields } = core();
  const members = { types: new Map(types), tags: new Map(tags), fields: new Map(fields) };
  return build({ ...STDLIB, values: CORE.values + STDLIB.values }, "", members, submodules(""));
});

function submodules(prefix: string): Table<() => Structure> {
  const roots = prefix === "" ? ROOTS : [];
  const names = () =>
    Object.keys(MODULES)
      .flatMap((path) => (path.startsWith(prefix) ? [path.slice(prefix.length)] : []))
      .filter((name) => !name.includes("."));
  return new LazyTable(
    () => [...names(), ...roots],
    (name) => {
      if (roots.includes(name)) return stdlib;
      const path = prefix + name;
      if (!Object.hasOwn(MODULES, path)) return undefined;
      return once(() => build(MODULES[path]!, `${path}.`, noMembers(), submodules(`${path}.`)));
    },
  );
}

type Members = Pick<Structure, "types" | "tags" | "fields">;

function noMembers(): Members {
  return { types: new Map(), tags: new Map(), fields: new Map() };
}

/** The structure that has `members`, `modules`, and what `source` declares. `prefix` is its path, if it is inside Stdlib. */
function build(source: ModuleSource, prefix: string, members: Members, modules: Structure["modules"]): Structure {
  const values = new LazyTable(
    () => namesIn(source.values),
    (name) => {
      const type = signatureOf(name, source.values);
      if (type === undefined) return undefined;
      const scheme = once(() => schemeFrom(resolver, new Parser(type, DEFAULT_LIMITS).onlyType()));
      return new LibraryValue(prefix + name, scheme);
    },
  );
  const structure = { ...members, values, modules };
  const resolver: Resolver = new Resolver(new Scope(prefix === "" ? structure : stdlib()), Infinity);
  if (prefix !== "") resolver.scope.modules.addAll(modules);

  const parser = new Parser(source.declarations ?? "", DEFAULT_LIMITS);
  for (let phrase = parser.next(); phrase; phrase = parser.next()) {
    if (phrase.kind === "exception") members.tags.set(phrase.declared.name, declareException(resolver, phrase));
    if (phrase.kind !== "type") continue;
    for (const type of declareTypes(resolver, phrase, prefix)) {
      const name = type.name.slice(prefix.length);
      type.mutable ||= source.mutableTypes?.includes(name) ?? false;
      addType(members, name, type);
      // A module's name for a variant type, such as `Option.t`, brings the constructors with it.
      const body = type.abbreviation?.body;
      if (body?.kind === "constructed" && body.head instanceof NamedType) addMembers(members, body.head);
    }
  }
  return structure;
}

function addType(structure: Members, name: string, type: NamedType): void {
  structure.types.set(name, type);
  addMembers(structure, type);
}

function addMembers(structure: Members, { tags, fields }: NamedType): void {
  for (const tag of tags.values()) structure.tags.set(tag.name, tag);
  for (const field of fields.values()) structure.fields.set(field.name, field);
}

function once<Value extends object>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => {
    value ??= make();
    return value;
  };
}
