// Builds the prelude's modules from their sources, each piece once and only when it is first needed.
// Nothing here changes once built, so every call of `infer` and `check` shares it.
import { DEFAULT_LIMITS } from "../limits.js";
import { Parser } from "../syntax/parser.js";
import { schemeFrom } from "../typing/annotations.js";
import { NamedType, PREDEFINED_TYPES } from "../typing/builtins.js";
import { declareException, declareTypes } from "../typing/declarations.js";
import { Resolver } from "../typing/resolver.js";
import { emptyStructure, LibraryValue, Scope, type Structure } from "../typing/scope.js";
import { COLLECTIONS } from "./collections.js";
import { CORE, type ModuleSource, STDLIB } from "./signatures.js";
import { SYSTEM } from "./system.js";
import { TEXT } from "./text.js";

export const MODULES: Readonly<Record<string, ModuleSource>> = { ...COLLECTIONS, ...TEXT, ...SYSTEM };

/** The language's own types, without the standard library. */
export const core = once((): Structure => {
  const structure = emptyStructure();
  for (const type of PREDEFINED_TYPES) addType(structure, type.name, type);
  return extend(structure, CORE, "", structure);
});

export const stdlib = once((): Structure => {
  const { values, types, tags, fields } = core();
  const structure = {
    values: new Map(values),
    types: new Map(types),
    tags: new Map(tags),
    fields: new Map(fields),
    modules: submodules(""),
  };
  structure.modules.set("Stdlib", stdlib).set("Pervasives", stdlib);
  return extend(structure, STDLIB, "", structure);
});

function submodules(prefix: string): Structure["modules"] {
  const modules: Structure["modules"] = new Map();
  for (const [path, source] of Object.entries(MODULES)) {
    const name = path.slice(prefix.length);
    if (!path.startsWith(prefix) || name.includes(".")) continue;
    modules.set(
      name,
      once(() => extend({ ...emptyStructure(), modules: submodules(`${path}.`) }, source, `${path}.`, stdlib())),
    );
  }
  return modules;
}

/** Adds to `structure` what `source` declares, reading its types with `outer` in scope. */
function extend(structure: Structure, source: ModuleSource, prefix: string, outer: Structure): Structure {
  const resolver = new Resolver(new Scope(outer), Infinity);
  const parser = new Parser(source.declarations ?? "", DEFAULT_LIMITS);
  for (let phrase = parser.next(); phrase; phrase = parser.next()) {
    if (phrase.kind === "exception") structure.tags.set(phrase.declared.name, declareException(resolver, phrase));
    if (phrase.kind !== "type") continue;
    for (const type of declareTypes(resolver, phrase, prefix)) {
      const name = type.name.slice(prefix.length);
      type.mutable ||= source.mutableTypes?.includes(name) ?? false;
      addType(structure, name, type);
      // A module's name for a variant type, such as `Option.t`, brings the constructors with it.
      const body = type.abbreviation?.body;
      if (body?.kind === "constructed" && body.head instanceof NamedType) addMembers(structure, body.head);
    }
  }
  for (const line of source.values.trim().split("\n")) {
    const colon = line.lastIndexOf(" : ");
    const scheme = once(() => schemeFrom(resolver, new Parser(line.slice(colon + 3), DEFAULT_LIMITS).onlyType()));
    for (const name of line.slice(0, colon).trim().split(" ")) {
      structure.values.set(name, new LibraryValue(prefix + name, scheme));
    }
  }
  return structure;
}

function addType(structure: Structure, name: string, type: NamedType): void {
  structure.types.set(name, type);
  addMembers(structure, type);
}

function addMembers(structure: Structure, { tags, fields }: NamedType): void {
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
