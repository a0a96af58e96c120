// The slips that people make in ML, each as a rule that proposes an edit. Every proposal is tried before it is offered.
import { contains, spanOf } from "../../explain/diagnostic.js";
import type { Edit, Repair, Sides, Span, Type } from "../../solver.js";
import type { Application, Collection, Expression, Infix, Site } from "../syntax/ast.js";
import { count } from "../typing/annotations.js";
import { Arrow } from "../typing/builtins.js";
import { missingRec } from "./complaints.js";
import type { Outline } from "./outline.js";
import type { Trials } from "./trials.js";

interface Scene {
  readonly outline: Outline;
  readonly trials: Trials;
  readonly sidesOf: (site: Site) => Sides | undefined;
}

interface Proposal {
  readonly message: string;
  readonly edits: Edit[];
  /** Whether the edits leave a gap that only the author can fill, and so are not offered. */
  readonly hasGap?: boolean;
}

/** An expression of any type. */
const GAP = "(assert false)";
/** Calls with more arguments are not rearranged. */
const MOST_ARGUMENTS = 6;
export const MISSING_ELSE = "an `if` with no `else` can only give unit; add an `else` branch";
const INTEGER_OPERATORS = ["+", "-", "*", "/"];

export function repairsAt(site: Site, scene: Scene): Repair[] {
  if (!scene.trials.hasRoom || site.kind.endsWith("-pattern") || site.kind.endsWith("-type")) return [];
  const slips = slipsOf(site, scene);
  // Of repairs that do equally well the first is shown, and a gap in the middle of a call is the last resort.
  return [
    ...slips.filter(({ hasGap }) => !hasGap),
    ...adaptations(site, scene),
    ...slips.filter(({ hasGap }) => hasGap),
  ].map(({ message, edits, hasGap }) => ({
    message,
    edits: hasGap ? [] : edits,
    conflictsLeft: scene.trials.errorsAfter(edits),
  }));
}

function slipsOf(node: Site, scene: Scene): Proposal[] {
  switch (node.kind) {
    case "infix":
      return [...arithmetic(node, scene), ...listOperators(node), ...negativeArgument(node, scene)];
    case "application":
      return node.args.length <= MOST_ARGUMENTS ? rearrangedCalls(node, scene) : [];
    case "list":
      return listLiterals(node, scene);
    case "if":
      return node.alternative
        ? []
        : [{ message: MISSING_ELSE, edits: [insert(node.consequent.end, ` else ${GAP}`)], hasGap: true }];
    case "literal":
      return node.type === "int"
        ? [{ message: `a float needs a point: \`${node.text}.\``, edits: [addPoint(node, scene.trials)] }]
        : [];
    case "variable":
      return [missingRec(node, scene.outline.lets) ?? []].flat();
    default:
      return [];
  }
}

/** `+` for `+.` and the reverse: at this operator alone, then throughout its formula, then throughout the definition. */
function arithmetic(node: Infix, { outline, trials }: Scene): Proposal[] {
  const { name } = node.operator;
  const toFloat = INTEGER_OPERATORS.includes(name);
  const isSameKind = (other: Site | undefined): other is Infix =>
    other?.kind === "infix" && INTEGER_OPERATORS.some((each) => other.operator.name === (toFloat ? each : `${each}.`));
  if (!isSameKind(node)) return [];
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
  const proposals = reaches.map((nodes) => ({ message, edits: [...swaps(nodes), ...points(nodes)] }));
  const join = { message: "`+` is for ints; strings are joined with `^`", edits: [replace(node.operator, "^")] };
  return name === "+" ? [...proposals, join] : proposals;
}

function addPoint(literal: Span, trials: Trials): Edit {
  return insert(literal.start + trials.text(literal).replace(/[\s)]+$/, "").length, ".");
}

function listOperators({ operator, right }: Infix): Proposal[] {
  if (operator.name === "@")
    return [
      { message: "`@` joins two lists; to put one element in front, use `::`", edits: [replace(operator, "::")] },
    ];
  if (operator.name !== "::") return [];
  return [
    {
      message: "`::` puts one element in front of a list; to join two lists, use `@`",
      edits: [replace(operator, "@")],
    },
    {
      message: "`::` adds only at the front; to add at the end, use `@ [x]`",
      edits: [replace(operator, "@"), ...wrap(right, "[", "]")],
    },
  ];
}

/** `f -1` is a subtraction, and `f x + 1` adds to the result of the call. */
function negativeArgument({ left, operator, right }: Infix, { trials, sidesOf }: Scene): Proposal[] {
  const isSign =
    (operator.name === "-" || operator.name === "-.") && operator.end === right.start && operator.start > left.end;
  if (isSign && parameterCount(sidesOf(left)?.found) > 0) {
    const end = right.kind === "application" && right.callee.start === right.start ? right.callee.end : right.end;
    const argument = { start: operator.start, end };
    return [
      {
        message: `this is read as a subtraction; a negative argument needs parentheses: \`(${trials.text(argument).slice(0, 20)})\``,
        edits: wrap(argument, "(", ")"),
      },
    ];
  }
  const last = left.kind === "application" && left.callee.kind !== "operator" ? left.args.at(-1) : undefined;
  if (!last || last.end !== left.end) return [];
  return [
    {
      message: `a call binds tighter than \`${operator.name}\`; to pass the whole operation, put it in parentheses`,
      edits: wrap({ start: last.start, end: right.end }, "(", ")"),
    },
  ];
}

function rearrangedCalls({ callee, args }: Application, { trials, sidesOf }: Scene): Proposal[] {
  if (callee.kind === "operator") return [];
  const name = callee.kind === "variable" ? `\`${trials.text(callee)}\`` : "this function";
  const takes = parameterCount(sidesOf(callee)?.found);
  const proposals: Proposal[] = [];
  for (const [i, arg] of args.entries()) {
    if (arg.kind === "tuple" && takes > args.length) {
      const text = arg.items.map((item) => asArgument(item, trials)).join(" ");
      proposals.push({
        message: `${name} takes its arguments one after another, not as a tuple`,
        edits: [replace(arg, ` ${text}`.slice(trials.source[arg.start - 1] === " " ? 1 : 0))],
      });
    }
    for (const [k, other] of args.entries()) {
      if (k <= i) continue;
      const swap = [replace(arg, trials.text(other)), replace(other, trials.text(arg))];
      if (takes >= args.length)
        proposals.push({ message: `the arguments of ${name} seem to be in the wrong order`, edits: swap });
      if (parameterCount(sidesOf(arg)?.found) >= k - i && takes === args.length - (k - i)) {
        proposals.push({
          message: `${name} is given each of these as an argument; to pass the result of a call, put the call in parentheses`,
          edits: wrap({ start: arg.start, end: other.end }, "(", ")"),
        });
      }
    }
  }
  if (takes > 0 && takes < args.length) {
    const tuple = `(${args.map((arg) => trials.text(arg)).join(", ")})`;
    proposals.push({
      message: `${name} takes one tuple, not separate arguments`,
      edits: [replace({ start: args[0]!.start, end: args.at(-1)!.end }, tuple)],
    });
    for (let i = args.length - 1; i >= 0 && takes === args.length - 1; i--) {
      const extra = { start: (args[i - 1] ?? callee).end, end: args[i]!.end };
      proposals.push({
        message: `${name} takes ${count(takes, "argument")}, so one is too many`,
        edits: [replace(extra, "")],
      });
    }
  }
  for (const [i, arg] of takes === args.length + 1 ? args.entries() : []) {
    proposals.push({
      message: `${name} takes ${takes} arguments; number ${i + 1} seems to be missing`,
      edits: [insert(arg.start, ` ${GAP} `)],
      hasGap: true,
    });
  }
  return proposals;
}

function listLiterals(node: Collection, { trials }: Scene): Proposal[] {
  const [only, second] = node.items;
  if (!only || second) return [];
  const [open, close] = [node.start + trials.text(node).indexOf("["), node.start + trials.text(node).lastIndexOf("]")];
  if (only.kind === "tuple" && only.items[0]!.start === only.start) {
    const edits = only.items.slice(1).map((item, i) => replace({ start: only.items[i]!.end, end: item.start }, "; "));
    return [{ message: "commas make a tuple; the elements of a list are separated by `;`", edits }];
  }
  const [before, after] = isAtom(only, trials) ? ["", ""] : ["(", ")"];
  return [
    {
      message: "the brackets make one list too many",
      edits: [replace({ start: open, end: open + 1 }, before), replace({ start: close, end: close + 1 }, after)],
    },
  ];
}

/** What can be done to any expression, going by the type that it has and the type that it should have. */
function adaptations(node: Site, { trials, sidesOf, outline }: Scene): Proposal[] {
  const sides = sidesOf(node);
  if (!sides || outline.isCallee(node)) return [];
  const applied = (name: string) =>
    isAtom(node, trials) ? wrap(node, `(${name} `, ")") : wrap(node, `(${name} (`, "))");
  const missing = parameterCount(sides.found) - parameterCount(sides.expected);
  if (
    missing > 0 &&
    missing <= MOST_ARGUMENTS &&
    (node.kind === "application" || (node.kind === "variable" && !outline.isParameter(node)))
  ) {
    const wantsUnit = sides.found.kind === "constructed" && missing === 1 && nameOf(sides.found.args[0]) === "unit";
    if (wantsUnit)
      return [{ message: "this function is not called; call it with `()`", edits: wrap(node, "(", " ())") }];
    return [
      {
        message: `this is still a function: it needs ${count(missing, "more argument")}`,
        edits: wrap(node, "(", `${` ${GAP}`.repeat(missing)})`),
        hasGap: true,
      },
    ];
  }
  const [found, expected] = [nameOf(sides.found), nameOf(sides.expected)];
  if (found === "ref" && expected !== "ref") {
    const bang = /[\s(]/.test(trials.source[node.start - 1] ?? " ") ? "!" : " !";
    const edits =
      isAtom(node, trials) && node.kind !== "field" ? [insert(node.start, bang)] : wrap(node, `${bang}(`, ")");
    return [{ message: "this is a `ref`; `!` gives what it holds", edits }];
  }
  if (found === "int" && (expected === "string" || (expected === "float" && node.kind !== "literal"))) {
    return [
      {
        message: `an int is not turned into a ${expected} unless you ask, with \`${expected}_of_int\``,
        edits: applied(`${expected}_of_int`),
      },
    ];
  }
  const wantsList = found !== "list" && expected === "list" && outline.parentOf(node)?.kind === "infix";
  return wantsList
    ? [{ message: "this side must be a list; a list of one element is written `[x]`", edits: wrap(node, "[", "]") }]
    : [];
}

/** How many arguments a value of this type is known to take. */
export function parameterCount(type: Type | undefined): number {
  let parameters = 0;
  for (let rest = type; rest && rest.kind !== "variable"; ) {
    if (rest.kind === "constructed" && rest.head !== Arrow) break;
    if (rest.kind === "constructed") parameters++;
    rest = rest.kind === "alias" ? rest.expansion : rest.args[1];
  }
  return parameters;
}

function nameOf(type: Type | undefined): string | undefined {
  return type?.kind === "alias" ? nameOf(type.expansion) : type?.kind === "constructed" ? type.name : undefined;
}

function isAtom(node: Site, trials: Trials): boolean {
  const first =
    node.kind === "infix"
      ? node.left
      : node.kind === "application"
        ? node.callee
        : node.kind === "tuple"
          ? node.items[0]
          : undefined;
  if (first) return first.start > node.start;
  const text = trials.text(node);
  return (
    ["variable", "list", "array", "record", "field"].includes(node.kind) ||
    text.startsWith("(") ||
    (node.kind === "literal" ? !text.startsWith("-") : node.kind === "construct" && !node.argument)
  );
}

function asArgument(node: Expression, trials: Trials): string {
  return isAtom(node, trials) ? trials.text(node) : `(${trials.text(node)})`;
}

function replace(span: Span, text: string): Edit {
  return { span: spanOf(span), text };
}

function insert(at: number, text: string): Edit {
  return { span: { start: at, end: at }, text };
}

function wrap({ start, end }: Span, before: string, after: string): Edit[] {
  return [insert(start, before), insert(end, after)];
}
