// What can be put around an expression, or taken off it, going by the type that it has and the type that it should have.
import { match, P } from "ts-pattern";
import type { Sides, Type } from "../../../solver.js";
import type { Collection, Site } from "../../syntax/ast.js";
import { count } from "../../typing/annotations.js";
import { NamedType } from "../../typing/builtins.js";
import { insert, replace, wrap } from "../edits.js";
import { constructed, differ, headName, parameterCount } from "../shapes.js";
import { asCall, atomText, GAP, isAtom, needsAtom, type Proposal, passedTo, type Scene } from "./proposals.js";

/** Constructors that are tried around a value. */
const MOST_TAGS = 6;
const CONVERSIONS = [
  "float_of_int",
  "int_of_float",
  "string_of_int",
  "string_of_float",
  "string_of_bool",
  "int_of_string",
  "float_of_string",
];

export function wrapperSlips(node: Site, scene: Scene): Proposal[] {
  const sides = scene.sidesOf(node);
  if (!sides || node.kind === "operator" || scene.outline.isCallee(node)) return [];
  return [...unwrappings(node, scene), ...missingArguments(node, sides, scene), ...wrappings(node, sides, scene)];
}

function missingArguments(node: Site, { found, expected }: Sides, scene: Scene): Proposal[] {
  const missing = parameterCount(found) - parameterCount(expected);
  const isCall = node.kind === "application" && node.callee.kind !== "operator";
  if (missing <= 0 || !(isCall || (node.kind === "variable" && !scene.outline.isParameter(node)))) return [];
  const extend = (args: string) => (isCall ? [insert(node.args.at(-1)!.end, args)] : asCall(node, "", args, scene));
  if (found.kind === "constructed" && missing === 1 && headName(found.args[0]) === "unit")
    return [{ message: "this function is not called; call it with `()`", edits: extend(" ()") }];
  const message = `this is still a function: it needs ${count(missing, "more argument")}`;
  return [{ message, edits: extend(` ${GAP}`.repeat(missing)), hasGap: true }];
}

function wrappings(node: Site, { found, expected }: Sides, scene: Scene): Proposal[] {
  const { trials, outline } = scene;
  const [from, to] = [headName(found), headName(expected)];
  const proposals: Proposal[] = [];
  if (from === "ref") {
    const bang = /[\s([]/.test(trials.source[node.start - 1] ?? " ") ? "!" : " !";
    const isTight = isAtom(node, trials) && !("record" in node || "collection" in node);
    proposals.push({
      message: "this is a `ref`; `!` gives what it holds",
      edits: isTight ? [insert(node.start, bang)] : wrap(node, `${bang}(`, ")"),
    });
  }
  const isOperand = ["application", "infix"].includes(outline.parentOf(node)?.kind ?? "");
  if (to === "ref" && !isOperand)
    proposals.push({
      message: "a value that is to be changed must be made with `ref`",
      edits: passedTo("ref", node, scene),
    });
  if (to === "list") proposals.push({ message: "a list of one element is written `[x]`", edits: wrap(node, "[", "]") });
  const conversion = CONVERSIONS.find((name) => name === `${to}_of_${from}`);
  // A constant that merely differs from another branch or element is as likely to be right as that one.
  if (conversion && (node.kind !== "literal" || (to === "string" && isOperand)))
    proposals.push({
      message: `${from} is not turned into ${to} unless you ask, with \`${conversion}\``,
      edits: passedTo(conversion, node, scene),
      isGuess: node.kind === "literal",
    });
  return [...proposals, ...constructorsAround(node, found, expected, scene)];
}

/** The constructors of the expected type that could hold the value, or the pattern. */
export function constructorsAround(node: Site, found: Type, expected: Type, scene: Scene): Proposal[] {
  const owner = constructed(expected)?.head;
  const tags = owner instanceof NamedType ? [...owner.tags.values()] : [];
  return tags
    .filter(
      ({ name, args }) =>
        /^[A-Z]/.test(name) &&
        (args.length === 1 ? !differ(args[0]!, found) : args.length > 1 && headName(found) === "*"),
    )
    .slice(0, MOST_TAGS)
    .map(({ name }) => ({
      message: `this needs the constructor \`${name}\` around it`,
      edits: passedTo(name, node, scene),
    }));
}

function unwrappings(node: Site, scene: Scene): Proposal[] {
  const { trials } = scene;
  const without = (what: string, inner: Site) => [
    { message: `${what} is not needed here`, edits: [replace(node, trials.text(inner))] },
  ];
  const isBang = node.kind === "application" && node.callee.kind === "operator" && node.callee.name === "!";
  if (isBang && headName(scene.sidesOf(node.args[0]!)?.found) === "bool") {
    const text = `not ${atomText(node.args[0]!, trials)}`;
    const edits = [replace(node, needsAtom(node, scene) ? `(${text})` : text)];
    return [{ message: "`!` reads a `ref`; a condition is negated with `not`", edits }];
  }
  return match(node)
    .with({ kind: "list", items: [P._] }, (list) => unbracketed(list, scene))
    .with({ kind: "construct", argument: P.nonNullable }, ({ tag, argument }) => without(`\`${tag.name}\``, argument))
    .with({ kind: "application", callee: { name: P.union("!", ...CONVERSIONS) }, args: [P._] }, ({ callee, args }) =>
      without(`\`${callee.name}\``, args[0]),
    )
    .otherwise(() => []);
}

function unbracketed(list: Collection, { trials, outline }: Scene): Proposal[] {
  const text = trials.text(list);
  const [open, close] = [list.start + text.indexOf("["), list.start + text.lastIndexOf("]")];
  const isLoose = !isAtom(list.items[0]!, trials) && open === list.start;
  const isOperand = ["application", "infix", "construct"].includes(outline.parentOf(list)?.kind ?? "");
  const [before, after] = isLoose && isOperand ? ["(", ")"] : ["", ""];
  return [
    {
      message: "the brackets make one list too many",
      edits: [replace({ start: open, end: open + 1 }, before), replace({ start: close, end: close + 1 }, after)],
    },
  ];
}
