// Slips in how a function is called.
import type { Edit } from "../../../solver.js";
import type { Application } from "../../syntax/ast.js";
import { count } from "../../typing/annotations.js";
import { insert, replace, wrap } from "../edits.js";
import { headName, parameterCount, signatureOf } from "../shapes.js";
import { atomText, GAP, type Proposal, type Scene, unwrapped } from "./proposals.js";

/** Calls with more arguments are not rearranged. */
const MOST_ARGUMENTS = 8;

export function callSlips({ callee, args }: Application, { trials, sidesOf }: Scene): Proposal[] {
  if (callee.kind === "operator" || args.length > MOST_ARGUMENTS) return [];
  const name = callee.kind === "variable" ? `\`${trials.text(callee)}\`` : "this function";
  const { parameters, result } = signatureOf(sidesOf(callee)?.found);
  const takes = parameters.length;
  // One that returns a variable, as `printf` does, may take more.
  const hasFixedArity =
    result?.kind !== "variable" || parameters.some((type) => type.kind === "variable" && type.id === result.id);
  const proposals: Proposal[] = [];
  const propose = (message: string, edits: Edit[], hasGap = false) => proposals.push({ message, edits, hasGap });

  for (const [i, arg] of args.entries()) {
    const before = args[i - 1] ?? callee;
    if (arg.kind === "variable" && /[\r\n]/.test(trials.text({ start: before.end, end: arg.start }))) {
      propose("the next line is read as more arguments; end this one with `;`", [insert(before.end, ";")]);
    }
  }
  for (const [i, arg] of args.entries()) {
    if (arg.kind === "tuple" && (takes > args.length || !hasFixedArity)) {
      const text = arg.items.map((item) => atomText(item, trials)).join(" ");
      propose(`${name} takes its arguments one after another, not as a tuple`, [
        replace(arg, trials.source[arg.start - 1] === " " ? text : ` ${text}`),
      ]);
    }
    if (
      arg.kind === "application" &&
      arg.callee.kind !== "operator" &&
      takes > args.length &&
      arg.callee.start > arg.start
    ) {
      propose(`these parentheses make one argument of what ${name} takes as several`, [
        replace(arg, trials.text({ start: arg.callee.start, end: arg.args.at(-1)!.end })),
      ]);
    }
    if (arg.kind === "list" && arg.items.length === 1 && arg.start === (args[i - 1] ?? callee).end) {
      propose("an element of an array is written `a.(i)`", [replace(arg, `.(${trials.text(arg.items[0]!)})`)]);
    }
    for (const [k, other] of args.entries()) {
      if (k <= i) continue;
      if (takes >= args.length || !hasFixedArity)
        propose(`the arguments of ${name} seem to be in the wrong order`, [
          replace(arg, trials.text(other)),
          replace(other, trials.text(arg)),
        ]);
      if (parameterCount(sidesOf(arg)?.found) >= k - i && (takes === args.length - (k - i) || !hasFixedArity)) {
        propose(
          `${name} is given each of these as an argument; to pass the result of a call, put the call in parentheses`,
          wrap({ start: arg.start, end: other.end }, "(", ")"),
        );
      }
    }
  }
  for (let i = args.length; i >= 0 && takes === args.length + 1; i--) {
    const which = i < args.length ? `number ${i + 1}` : "the last";
    const gap = insert((args[i - 1] ?? callee).end, ` ${GAP} `);
    propose(`${name} takes ${takes} arguments; ${which} seems to be missing`, [gap], true);
  }
  if (args.length > 1 && headName(parameters[0]) === "*") {
    const items = args.map((arg) =>
      arg.kind === "application" || arg.kind === "infix" ? unwrapped(arg, trials) : trials.text(arg),
    );
    propose(`${name} takes one tuple, not separate arguments`, [
      replace({ start: args[0]!.start, end: args.at(-1)!.end }, `(${items.join(", ")})`),
    ]);
  }
  for (let i = args.length - 1; i >= 0 && takes > 0 && takes === args.length - 1 && hasFixedArity; i--) {
    propose(`${name} takes ${count(takes, "argument")}, so one is too many`, [
      replace({ start: (args[i - 1] ?? callee).end, end: args[i]!.end }, ""),
    ]);
  }
  return proposals;
}
