import { parseArgs } from "node:util";
import { DEFAULT_LIMITS } from "../ml/limits.js";
import { withLimits } from "../support/limits.js";

export const HELP = `milner: Hindley-Milner type inference for a core of OCaml

Usage:
  milner -e EXPR               print the type of an expression
  milner FILE...               print the type of each top-level value ("-" is standard input)
  milner                       start a REPL, or check what is piped in
  milner unify TERM TERM...    print the most general unifier of first-order terms

Options:
  -e, --expression EXPR   an expression to infer; may be given more than once
      --trace             add the solver's steps; on an error, those that lead to it
      --equations         add the generated equations
      --json              print one JSON object a line for each input
      --pure              textbook Damas-Milner: every let generalises, nothing is mutable
      --no-prelude        leave out the standard library
      --limit NAME=N      change a limit: ${Object.keys(DEFAULT_LIMITS).join(", ")}
      --algorithm A       for unify: union-find (default), martelli-montanari, paterson-wegman, robinson
      --color, --no-color by default, colour on a terminal unless NO_COLOR is set
  -h, --help
  -v, --version

Exit status: 0 well typed or unifiable, 1 not, 2 wrong usage or an unreadable file.`;

export class UsageError extends Error {}

export type Arguments = ReturnType<typeof parseArguments>;

const flag = { type: "boolean" } as const;
const OPTIONS = {
  expression: { type: "string", short: "e", multiple: true },
  trace: flag,
  equations: flag,
  json: flag,
  pure: flag,
  "no-prelude": flag,
  limit: { type: "string", multiple: true },
  algorithm: { type: "string" },
  color: flag,
  "no-color": flag,
  help: { ...flag, short: "h" },
  version: { ...flag, short: "v" },
} as const;

export function parseArguments(argv: readonly string[]) {
  // An expression may start with a minus sign, which `parseArgs` would take for an option.
  const args: string[] = [];
  for (let i = 0; i < argv.length; i++) {
    const takesNext = (argv[i] === "-e" || argv[i] === "--expression") && i + 1 < argv.length && !args.includes("--");
    args.push(takesNext ? `--expression=${argv[++i]}` : argv[i]!);
  }
  try {
    const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
    return { ...values, positionals };
  } catch (error) {
    throw error instanceof TypeError ? new UsageError(error.message.split(/\. |\n/)[0]) : error;
  }
}

/** The defaults as changed by each `--limit NAME=N`. */
export function limitsFrom<Known extends object>(given: readonly string[] | undefined, defaults: Known): Known {
  const changes = given?.map((setting) => [setting.split("=")[0], Number(setting.split("=")[1])]);
  try {
    return withLimits(defaults, changes && Object.fromEntries(changes));
  } catch (error) {
    throw error instanceof TypeError ? new UsageError(error.message) : error;
  }
}
