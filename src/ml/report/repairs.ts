// The slips that people make in ML, each as a rule that proposes an edit. Every proposal is tried before it is offered.
import { contains } from "../../diagnostics/diagnostic.js";
import type { Edit, Repair, Span } from "../../solver.js";
import type { Collection, Infix, Site } from "../syntax/ast.js";
import { count } from "../typing/annotations.js";
import { rearrangedCalls } from "./calls.js";
import { missingRec } from "./complaints.js";
import { GAP, insert, isAtom, nameOf, type Proposal, parameterCount, replace, type Scene, wrap } from "./proposals.js";
import type { Trials } from "./trials.js";

export const MISSING_ELSE = "an `if` with no `else` can only give unit; add an `else` branch";
export const COMMAS = "commas make a tuple; the elements of a list are separated by `;`";
const INTEGER_OPERATORS = ["+", "-", "*", "/"];

export function repairsAt(site: Site, scene: Scene): Repair[] {
  if (!scene.trials.hasRoom || site.kind.endsWith("-type")) return [];
  const slips = site.kind.endsWith("-pattern") ? swallowedCase(site, scene) : slipsOf(site, scene);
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
      return [...arithmetic(node, scene), ...otherOperators(node, scene), ...negativeArgument(node, scene)];
    case "application":
      return rearrangedCalls(node, scene);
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

function otherOperators({ left, operator, right }: Infix, { sidesOf }: Scene): Proposal[] {
  const swap = (name: string, message: string) => ({ message, edits: [replace(operator, name)] });
  if (operator.name === "@") return [swap("::", "`@` joins two lists; to put one element in front, use `::`")];
  if (operator.name === ":=" && left.kind !== "variable")
    return [swap("<-", "`:=` changes a `ref`; a field or an element is changed with `<-`")];
  if (operator.name !== "::") return [];
  const join = swap("@", "`::` puts one element in front of a list; to join two lists, use `@`");
  const append = {
    message: "`::` adds only at the front; to add at the end, use `@ [x]`",
    edits: [...join.edits, ...wrap(right, "[", "]")],
  };
  return nameOf(sidesOf(right)?.found) === "list" ? [join, append] : [append, join];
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

/** Whether a node is written `[a, b]`. */
export function hasCommas(node: Site): boolean {
  const [only, second] = node.kind === "list" ? node.items : [];
  return !second && only?.kind === "tuple" && only.items[0]!.start === only.start;
}

function listLiterals(node: Collection, { trials }: Scene): Proposal[] {
  const [only, second] = node.items;
  if (!only || second) return [];
  const [open, close] = [node.start + trials.text(node).indexOf("["), node.start + trials.text(node).lastIndexOf("]")];
  if (only.kind === "tuple" && hasCommas(node)) {
    const edits = only.items.slice(1).map((item, i) => replace({ start: only.items[i]!.end, end: item.start }, "; "));
    return [{ message: COMMAS, edits }];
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
  if (!sides || outline.isCallee(node) || node.kind.endsWith("-pattern")) return [];
  const applied = (name: string) =>
    isAtom(node, trials) ? wrap(node, `(${name} `, ")") : wrap(node, `(${name} (`, "))");
  const missing = parameterCount(sides.found) - parameterCount(sides.expected);
  if (missing > 0 && (node.kind === "application" || (node.kind === "variable" && !outline.isParameter(node)))) {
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
