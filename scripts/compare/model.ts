// The random program generator's own idea of types. It shares nothing with the checker under test.
import type { Random } from "../random.js";

/** A constructor with its arguments; "->" and "*" too. A name that starts with a quote is a variable. */
export interface Ty {
  readonly name: string;
  readonly args: readonly Ty[];
}

export const ty = (name: string, ...args: Ty[]): Ty => ({ name, args });
export const [INT, FLOAT, BOOL, CHAR, STRING, UNIT, EXN] = [
  "int",
  "float",
  "bool",
  "char",
  "string",
  "unit",
  "exn",
].map((name) => ty(name)) as [Ty, Ty, Ty, Ty, Ty, Ty, Ty];
export const isVariable = ({ name }: Ty) => name.startsWith("'");

export interface Value {
  readonly name: string;
  readonly type: Ty;
  readonly quantified: readonly string[];
}

export interface Declared {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly tags: { name: string; args: Ty[] }[];
  readonly fields: { name: string; type: Ty; mutable: boolean }[];
  readonly body?: Ty;
}

export function show(type: Ty): string {
  const args = type.args.map(show);
  if (type.name === "->" || type.name === "*") return `(${args.join(` ${type.name} `)})`;
  return args.length === 0 ? type.name : `(${args.join(", ")}) ${type.name}`;
}

export function replace(type: Ty, known: ReadonlyMap<string, Ty>): Ty {
  return known.get(type.name) ?? ty(type.name, ...type.args.map((arg) => replace(arg, known)));
}

/** Whether `pattern` can be made `type` by choosing its `quantified` variables, which go into `known`. */
export function matches(pattern: Ty, type: Ty, quantified: readonly string[], known: Map<string, Ty>): boolean {
  if (quantified.includes(pattern.name)) {
    if (!known.has(pattern.name)) known.set(pattern.name, type);
    return show(known.get(pattern.name)!) === show(type);
  }
  const sameHead = pattern.name === type.name && pattern.args.length === type.args.length;
  return sameHead && pattern.args.every((arg, i) => matches(arg, type.args[i]!, quantified, known));
}

/** The types that a program has declared so far. */
export class World {
  readonly declared: Declared[] = [
    {
      name: "option",
      parameters: ["'a"],
      fields: [],
      tags: [
        { name: "None", args: [] },
        { name: "Some", args: [ty("'a")] },
      ],
    },
    {
      name: "result",
      parameters: ["'a", "'b"],
      fields: [],
      tags: [
        { name: "Ok", args: [ty("'a")] },
        { name: "Error", args: [ty("'b")] },
      ],
    },
    { name: "ref", parameters: ["'a"], tags: [], fields: [{ name: "contents", type: ty("'a"), mutable: true }] },
    {
      name: "exn",
      parameters: [],
      fields: [],
      tags: [
        { name: "Not_found", args: [] },
        { name: "Failure", args: [STRING] },
      ],
    },
  ];
  private count = 0;

  constructor(readonly random: Random) {}

  freshName(prefix: string): string {
    return `${prefix}${++this.count}`;
  }

  /** The constructors and fields of a type, at its arguments. */
  membersOf(type: Ty): Pick<Declared, "tags" | "fields"> {
    const declared = this.declared.find(({ name }) => name === type.name);
    const known = new Map(declared?.parameters.map((name, i) => [name, type.args[i]!]));
    return {
      tags: declared?.tags.map(({ name, args }) => ({ name, args: args.map((arg) => replace(arg, known)) })) ?? [],
      fields: declared?.fields.map((field) => ({ ...field, type: replace(field.type, known) })) ?? [],
    };
  }

  type(variables: readonly string[], depth = 2): Ty {
    const { random } = this;
    const inner = () => this.type(variables, depth - 1);
    if (variables.length > 0 && random.chance(0.35)) return ty(random.pick(variables));
    if (depth === 0 || random.chance(0.35)) return random.pick([INT, INT, INT, FLOAT, BOOL, CHAR, STRING, UNIT]);
    const named = () => {
      const { name, parameters, body } = random.pick(
        this.declared.length > 4 && random.chance(0.7) ? this.declared.slice(4) : this.declared,
      );
      const args = parameters.map(inner);
      return body ? replace(body, new Map(parameters.map((each, i) => [each, args[i]!]))) : ty(name, ...args);
    };
    return random.pick([
      () => ty("list", inner()),
      () => ty("array", inner()),
      () => ty("lazy_t", inner()),
      () => ty("->", inner(), inner()),
      () => ty("*", ...random.several(2, 3, inner)),
      named,
      named,
      named,
    ])();
  }

  /** A type as an annotation may put it: with abbreviations, wildcards and variables here and there. */
  annotation(type: Ty): string {
    const { random } = this;
    const write = (part: Ty): Ty => {
      if (random.chance(0.1)) return ty(random.chance(0.8) ? "_" : random.pick(["'x", "'y"]));
      for (const { name, parameters, body } of random.shuffled(this.declared)) {
        const known = new Map<string, Ty>();
        if (body && random.chance(0.7) && matches(body, part, parameters, known))
          return ty(name, ...parameters.map((each) => known.get(each) ?? INT));
      }
      return isVariable(part) && random.chance(0.5) ? ty("_") : ty(part.name, ...part.args.map(write));
    };
    return show(write(type));
  }

  /** One `type` phrase. Names of constructors and fields often repeat, so that the checker has to choose. */
  declareTypes(): string {
    const { random } = this;
    const group = random.several(1, 2, (): Declared => {
      const parameters = ["'a", "'b"].slice(0, random.pick([0, 0, 1, 1, 2]));
      const body = random.chance(0.35) ? this.type(parameters) : undefined;
      // Abbreviations that drop a parameter, or are just one, are rare in real programs.
      const isUsual = body && !isVariable(body) && parameters.every((each) => show(body).includes(each));
      return {
        name: this.freshName("t"),
        parameters,
        tags: [],
        fields: [],
        ...(body && (isUsual || random.chance(0.05)) && { body }),
      };
    });
    this.declared.push(...group);
    const distinct = (names: string[]) =>
      (random.chance(0.4) ? random.shuffled(names) : names.map((name) => this.freshName(name))).slice(
        0,
        1 + random.below(3),
      );
    const texts = group.map(({ name, parameters, tags, fields, body }) => {
      const head = show(ty(name, ...parameters.map((each) => ty(each))));
      if (body) return `${head} = ${show(body)}`;
      if (random.chance(0.6))
        tags.push(
          ...distinct(["A", "B", "C", "D"]).map((tag, i) => ({
            name: tag,
            args: random.several(0, i === 0 ? 1 : 3, () => this.type(parameters, i === 0 ? 0 : 2)),
          })),
        );
      else
        fields.push(
          ...distinct(["fa", "fb", "fc"]).map((field) => ({
            name: field,
            mutable: random.chance(0.3),
            type: this.type(parameters, 1),
          })),
        );
      const variant = tags
        .map((tag) => (tag.args.length > 0 ? `${tag.name} of ${tag.args.map(show).join(" * ")}` : tag.name))
        .join(" | ");
      return `${head} = ${variant || `{ ${fields.map((field) => `${field.mutable ? "mutable " : ""}${field.name} : ${show(field.type)}`).join("; ")} }`}`;
    });
    return `type ${texts.join("\nand ")}`;
  }

  declareException(): string {
    const tag = {
      name: this.random.chance(0.2) ? this.random.pick(["A", "B"]) : this.freshName("E"),
      args: this.random.several(0, 2, () => this.type([], 1)),
    };
    this.declared[3]!.tags.push(tag);
    return `exception ${tag.name}${tag.args.length > 0 ? ` of ${tag.args.map(show).join(" * ")}` : ""}`;
  }
}
