// Slips in an operator.
import { contains } from "../../../diagnostics/diagnostic.js";
import type { Application, Infix, Site } from "../../syntax/ast.js";
import { replace, wrap } from "../edits.js";
import { headName, parameterCount, signatureOf } from "../shapes.js";
import { addPoint } from "./literals.js";
import type { Proposal, Scene } from "./proposals.js";

const INTEGER_OPERATORS = ["+", "-", "*", "/"];

/** For an operator, those that it is mistaken for, and why each may be the one that was meant. */
const CONFUSIONS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  "+": { "^": "`+` is for ints; strings are joined with `^`", "@": "`+` is for ints; lists are joined with `@`" },
  "^": {
    "@": "`^` joins strings; lists are joined with `@`",
    "+": "`^` joins strings; ints are added with `+`",
    "**": "`^` joins strings; a float is raised to a power with `**`",
  },
  "@": {
    "::": "`@` joins two lists; to put one element in front, use `::`",
    "^": "`@` joins lists; strings are joined with `^`",
  },
  "=": {
    ":=": "`=` compares; a `ref` is changed with `:=`",
    "<-": "`=` compares; a field or an element is changed with `<-`",
  },
  ":=": {
    "<-": "`:=` changes a `ref`; a field or an element is changed with `<-`",
    "=": "`:=` changes a `ref`; `=` compares",
  },
};

export function operatorSlips(node: Infix, scene: Scene): Proposal[] {
  const { operator } = node;
  const confusions = Object.hasOwn(CONFUSIONS, operator.name) ? Object.entries(CONFUSIONS[operator.name]!) : [];
  return [
    ...negativeArgument(node, scene),
    ...looseArgument(node),
    ...arithmetic(node, scene),
    ...confusions.map(([name, message]) => ({ message, edits: [replace(operator, name)] })),
    ...cons(node, scene),
  ];
}

export function signSlips({ callee }: Application): Proposal[] {
  if (callee.kind !== "operator" || !callee.name.startsWith("~-")) return [];
  const [message, text] =
    callee.name === "~-"
      ? ["`-` negates an int; a float is negated with `-.`", "-."]
      : ["`-.` negates a float; an int is negated with `-`", "-"];
  return [{ message, edits: [replace(callee, text)] }];
}

/** `+` for `+.` and the reverse: at this operator alone, then throughout its formula, then throughout the definition. */
function arithmetic(node: Infix, { outline, trials, sidesOf }: Scene): Proposal[] {
  const { name } = node.operator;
  const toFloat = INTEGER_OPERATORS.includes(name);
  const isSameKind = (other: Site | undefined): other is Infix =>
    other?.kind === "infix" && INTEGER_OPERATORS.some((each) => other.operator.name === (toFloat ? each : `${each}.`));
  if (!isSameKind(node)) return [];
  // A point is left out by habit, but put in on purpose: only an operand can show that it should not be there.
  const { parameters } = signatureOf(sidesOf(node.operator)?.expected);
  if (!toFloat && parameters.length > 0 && parameters.every(({ kind }) => kind === "variable")) return [];
  const swapped = (operator: string) => (toFloat ? `${operator}.` : operator.slice(0, -1));
  const message = `\`${name}\` is for ${toFloat ? "ints; floats" : "floats; ints"} use \`${swapped(name)}\``;
  let formula: Site = node;
  for (let outer = outline.parentOf(node); outer?.kind === "infix"; outer = outline.parentOf(outer)) formula = outer;
  const all = [...outline.nodes].filter(isSameKind);
  const reaches = [[node], all.filter((other) => contains(formula, other)), all];
  const swaps = (nodes: readonly Infix[]) => nodes.map(({ operator }) => replace(operator, swapped(operator.name)));
  const points = (nodes: readonly Infix[]) =>
    nodes
      .flatMap(({ left, right }) => [left, right])
      .flatMap((operand) =>
        toFloat && operand.kind === "literal" && operand.type === "int" ? [addPoint(operand, trials)] : [],
      );
  return reaches.map((nodes) => ({ message, edits: [...swaps(nodes), ...points(nodes)] }));
}

function cons({ operator, right }: Infix, { sidesOf }: Scene): Proposal[] {
  if (operator.name !== "::") return [];
  const join = {
    message: "to join two lists, use `@`",
    edits: [replace(operator, "@")],
    mistake: { span: operator, message: "`::` puts one element in front of a list, but is given two lists" },
  };
  const append = {
    message: "to add at the end, use `@ [x]`",
    edits: [...join.edits, ...wrap(right, "[", "]")],
    mistake: { span: operator, message: "`::` adds only at the front of a list, but is given the list on its left" },
  };
  return headName(sidesOf(right)?.found) === "list" ? [join, append] : [append, join];
}

/** `f -1` is a subtraction. */
export function negativeArgument({ left, operator, right }: Infix, { trials, sidesOf }: Scene): Proposal[] {
  const isSign =
    (operator.name === "-" || operator.name === "-.") && operator.end === right.start && operator.start > left.end;
  if (!isSign || parameterCount(sidesOf(left)?.found) === 0) return [];
  const end = right.kind === "application" && right.callee.start === right.start ? right.callee.end : right.end;
  const argument = { start: operator.start, end };
  return [
    {
      message: `this is read as a subtraction; a negative argument needs parentheses: \`(${trials.text(argument).slice(0, 20)})\``,
      edits: wrap(argument, "(", ")"),
    },
  ];
}

/** `f x + 1` adds to the result of the call. */
function looseArgument({ left, operator, right }: Infix): Proposal[] {
  const last = left.kind === "application" && left.callee.kind !== "operator" ? left.args.at(-1) : undefined;
  if (!last || last.end !== left.end) return [];
  return [
    {
      message: `a call binds tighter than \`${operator.name}\`; to pass the whole operation, put it in parentheses`,
      edits: wrap({ start: last.start, end: right.end }, "(", ")"),
    },
  ];
}
