import { type Ty, ty, type Value, type World } from "./model.js";

export const LITERALS: Record<string, string[]> = {
  int: ["0", "1", "42", "(-3)", "0xFF", "1_000", "0b11"],
  float: ["1.", "2.5", "1e3", "(-0.5)", "0x1p3"],
  bool: ["true", "false"],
  char: ["'a'", "'\\n'", "'\\''", "'\\065'", "'\"'"],
  string: ['"s"', '""', '"a\\"b (* c"', "{|raw|}", '"\\u{41}"', '"%d"'],
  unit: ["()"],
};

/** A random pattern for a type. The variables that it binds go into `bound`, if that is given. */
export function pattern(world: World, type: Ty, depth: number, bound: Value[] | undefined): string {
  const { random } = world;
  const inner = (part: Ty, into = bound) => pattern(world, part, depth - 1, into);
  const wrap = (text: string) => (random.chance(0.97) ? `(${text})` : text);
  const bind = () => {
    const name = random.chance(0.1) ? random.pick(["x", "y"]) : world.freshName("v");
    bound?.push({ name, type, quantified: [] });
    return bound ? name : "_";
  };
  if (depth <= 0) return random.chance(0.85) ? bind() : "_";

  const { tags, fields } = world.membersOf(type);
  const [element] = type.args;
  const shapes: (() => string)[] = [];
  if (LITERALS[type.name])
    shapes.push(() => (type.name === "char" && random.chance(0.4) ? "'a' .. 'z'" : random.pick(LITERALS[type.name]!)));
  if (type.name === "*") shapes.push(() => wrap(type.args.map((arg) => inner(arg)).join(", ")));
  if (type.name === "array") shapes.push(() => `[| ${random.several(0, 2, () => inner(element!)).join("; ")} |]`);
  if (type.name === "lazy_t") shapes.push(() => wrap(`lazy ${inner(element!)}`));
  if (type.name === "list")
    shapes.push(
      () => `[${random.several(0, 2, () => inner(element!)).join("; ")}]`,
      () => wrap(`${inner(element!)} :: ${inner(type)}`),
      () => wrap(`(::) (${inner(element!)}, ${inner(type)})`),
    );
  if (tags.length > 0) {
    shapes.push(() => {
      const { name, args } = random.pick(tags);
      return args.length === 0
        ? name
        : wrap(
            `${name} ${random.chance(0.2) ? "_" : args.length === 1 ? inner(args[0]!) : `(${args.map((arg) => inner(arg)).join(", ")})`}`,
          );
    });
  }
  if (fields.length > 0) {
    shapes.push(() => {
      const chosen = random.shuffled(fields).slice(0, 1 + random.below(fields.length));
      const pun = (field: (typeof fields)[number]) =>
        bound && random.chance(0.3) && bound.push({ ...field, quantified: [] }) && field.name;
      return `{ ${chosen.map((field) => pun(field) || `${field.name} = ${inner(field.type)}`).join("; ")}${random.pick(["", "; _", ";"])} }`;
    });
  }
  if (shapes.length > 0 && random.chance(0.6)) return random.pick(shapes)();
  return random.pick([
    bind,
    bind,
    () => `(${inner(type)} : ${world.annotation(type)})`,
    () => `${random.pick(["Fun", "Seq"])}.(${inner(type)})`,
    () => (bound ? wrap(`(${pattern(world, type, depth, bound)} : ${world.annotation(type)}) as ${bind()}`) : "_"),
    () => (bound ? wrap(`${pattern(world, type, depth, bound)} as ${bind()}`) : "_"),
    () =>
      wrap(
        `${pattern(world, type, depth - 1, undefined)} | ${pattern(world, type, depth - 1, random.chance(0.03) ? bound : undefined)}`,
      ),
    () => {
      if (!bound) return "_";
      const name = bind();
      const side = () => `(${pattern(world, type, depth - 1, undefined)} as ${name})`;
      return wrap(`${side()} | ${side()}`);
    },
    () => (random.chance(0.03) ? pattern(world, ty("list", type), 1, bound) : bind()),
  ])();
}
