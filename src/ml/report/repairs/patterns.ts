// Slips in a pattern, in a function's parameters, and in the commas of a list.
import { match, P } from "ts-pattern";
import type { Lambda, Pattern, Site } from "../../syntax/ast.js";
import { insert, replace, wrap } from "../edits.js";
import { headName } from "../shapes.js";
import { literalSlips } from "./literals.js";
import { atomText, type Proposal, type Scene } from "./proposals.js";
import { constructorsAround } from "./wrappers.js";

/** Longer tuples and lists of parameters are not rearranged. */
const MOST_PARTS = 6;

export function patternSlips(pattern: Pattern, scene: Scene): Proposal[] {
  const { trials, sidesOf, outline } = scene;
  const sides = sidesOf(pattern);
  const parent = outline.parentOf(pattern);
  const texts = (items: readonly Site[]) => items.map((item) => trials.text(item));
  const asArgument = (text: string) =>
    parent?.kind === "fun" || parent?.kind === "construct-pattern" ? `(${text})` : text;
  const write = (message: string, text: string) => [{ message, edits: [replace(pattern, text)] }];
  const rewritten = match([pattern, headName(sides?.expected)])
    .with([{ kind: "literal-pattern" }, P._], ([{ literal }]) => literalSlips(pattern, literal, scene))
    .with([{ kind: "list-pattern", items: [{ kind: "cons-pattern" }] }, P._], ([{ items }]) =>
      write("`::` makes a list already; the brackets make a list of lists", asArgument(trials.text(items[0]))),
    )
    .with([{ kind: "list-pattern", items: [P._, P._] }, "list"], ([{ items }]) =>
      write(
        "`[a; b]` is a list of two elements; a first element and the rest are `a :: b`",
        asArgument(texts(items).join(" :: ")),
      ),
    )
    .with([{ kind: "tuple-pattern" }, "list"], ([{ items }]) =>
      write("commas make a tuple; a list is written `[a; b]`", `[${texts(items).join("; ")}]`),
    )
    .with([{ kind: P.union("list-pattern", "cons-pattern") }, "*"], ([{ items }]) =>
      write("a tuple is written `(a, b)`", `(${texts(items).join(", ")})`),
    )
    .with([{ kind: "construct-pattern", tag: { name: "[]" } }, "option"], () =>
      write("the empty option is `None`", "None"),
    )
    .with([{ kind: "construct-pattern", tag: { name: "None" } }, "list"], () => write("the empty list is `[]`", "[]"))
    .with([{ kind: "tuple-pattern" }, "*"], ([{ items }]) =>
      items.length > MOST_PARTS
        ? []
        : [
            {
              message: "the tuple has one more part than this",
              edits: [insert(items.at(-1)!.end, ", _")],
              hasGap: true,
            },
          ],
    )
    .otherwise(() => []);
  return [
    ...commaSlips(pattern),
    ...(parent?.kind === "list-pattern" ? commaSlips(parent) : []),
    ...(parent?.kind === "fun" ? parameterSlips(parent, scene) : []),
    ...rewritten,
    ...(sides ? constructorsAround(pattern, sides.found, sides.expected, scene) : []),
    ...swallowedCase(pattern, scene),
  ];
}

/** `[a, b]` is a list of one pair. */
export function commaSlips(list: Site): Proposal[] {
  const [only, second]: readonly Site[] = list.kind === "list" || list.kind === "list-pattern" ? list.items : [];
  if (second || (only?.kind !== "tuple" && only?.kind !== "tuple-pattern") || only.items[0]!.start > only.start)
    return [];
  const edits = only.items.slice(1).map((item, i) => replace({ start: only.items[i]!.end, end: item.start }, "; "));
  return [{ message: "commas make a tuple; the elements of a list are separated by `;`", edits }];
}

/** `fun (a, b)` for `fun a b`, and the reverse; and `fun b a`, in a function that is an argument. */
export function parameterSlips(lambda: Lambda, { trials, outline }: Scene): Proposal[] {
  const { parameters } = lambda;
  if (parameters.length > MOST_PARTS) return [];
  const curried = parameters.flatMap((parameter) => {
    if (parameter.kind !== "tuple-pattern") return [];
    const text = parameter.items.map((item) => atomText(item, trials)).join(" ");
    const space = /\w/.test(trials.source[parameter.start - 1] ?? "") ? " " : "";
    return {
      message: `write \`${text}\``,
      edits: [replace(parameter, space + text)],
      mistake: { span: parameter, message: "this parameter is one tuple, but its parts are passed one after another" },
    };
  });
  const tupled = parameters.slice(0, -1).map(({ start }, i) => {
    const text = `(${parameters
      .slice(i)
      .map((each) => trials.text(each))
      .join(", ")})`;
    const span = { start, end: parameters.at(-1)!.end };
    return {
      message: `write \`${text}\``,
      edits: [replace(span, text)],
      mistake: { span, message: "these parameters are taken one after another, but are passed as one tuple" },
    };
  });
  const swapped = parameters.slice(1).map((second, i) => {
    const span = { start: parameters[i]!.start, end: second.end };
    const text = `${trials.text(second)} ${trials.text(parameters[i]!)}`;
    return {
      message: `write \`${text}\``,
      edits: [replace(span, text)],
      mistake: { span, message: "these parameters are passed in the other order" },
    };
  });
  return [...curried, ...tupled, ...(outline.parentOf(lambda)?.kind === "application" ? swapped : [])];
}

/** A `match` at the end of a case takes all the cases after it. */
function swallowedCase(pattern: Site, { outline }: Scene): Proposal[] {
  const inner = outline.parentOf(pattern);
  const previous =
    inner && "arms" in inner ? inner.arms[inner.arms.findIndex((arm) => arm.pattern === pattern) - 1] : undefined;
  if (!inner || !previous) return [];
  return [
    {
      message: "this case belongs to the nearest `match` before it; put that one in parentheses",
      edits: wrap({ start: inner.start, end: previous.body.end }, "(", ")"),
    },
  ];
}
