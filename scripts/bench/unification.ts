// Times unification alone, on terms that are already built, beside tau-prolog and SWI-Prolog.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { type Algorithm, formatTerm, parseTerm, unify } from "milner/unify";
import { isInstalled, row, scratchFile, timeInTurns, timePerCall } from "./measure.js";

const list = (n: number, item: (i: number) => string) =>
  `f(${Array.from({ length: n }, (_, i) => item(i)).join(", ")})`;
const nested = (depth: number, inner: string) => `${"f(".repeat(depth)}${inner}${")".repeat(depth)}`;

/** Two terms with about n nodes between them. Each variable's name starts with `X`. */
export const TERM_FAMILIES: Record<string, (n: number, X: string) => [string, string]> = {
  chain: (n, X) => [list(n / 2, (i) => X + i), list(n / 2, (i) => X + (i + 1))],
  deep: (n, X) => [nested(n / 2, `${X}0`), nested(n / 2, `g(${X}1)`)],
  wide: (n, X) => [list(n / 4, (i) => `g(${X}${i})`), list(n / 4, (i) => `g(a${i})`)],
  doubling: (n, X) => [list(n / 4, (i) => X + (i + 1)), list(n / 4, (i) => `g(${X}${i}, ${X}${i})`)],
};

export const SIZES = [1_000, 10_000, 100_000, 1_000_000];
/** Seconds that a peer gets for one size. */
export const PATIENCE = 20;
const BATCH_NODES = 1_000_000;

/**
 * Times each size in batches of a million nodes. `repeated` solves one problem again and again, as the peers are timed.
 * `read` solves different ones and reads every binding, so that no size finds its terms in a cache or its answer half made.
 */
export function ownRow(family: string, algorithm: Algorithm, mode: "repeated" | "read"): void {
  const batches = SIZES.map((n) => {
    const problem = (X: string) => TERM_FAMILIES[family]!(n, X).map((text) => parseTerm(text));
    const only = mode === "repeated" ? problem("X") : undefined;
    const problems = Array.from({ length: BATCH_NODES / n }, (_, k) => only ?? problem(`X${k}_`));
    return () => {
      for (const terms of problems) {
        const result = unify(terms, { algorithm });
        if (!result.ok) throw new Error(`${family} should unify`);
        if (mode === "read") for (const [, term] of result.substitution) if (!term) throw new Error("no binding");
      }
    };
  });
  const times = timeInTurns(batches, 15).map((time, i) => (time * SIZES[i]!) / BATCH_NODES);
  row(family, algorithm, ...times, Math.max(...times.slice(1).map((time, i) => time / times[i]!)));
}

interface TauProlog {
  type: { Var: new (name: string) => object; Term: new (name: string, args: object[]) => object };
  unify(left: object, right: object, occursCheck: boolean): object | null;
}

/** Prints the milliseconds that tau-prolog takes. It may overflow the stack or never finish, so it has a process to itself. */
export function tauCell(family: string, n: number): void {
  const tau: TauProlog = createRequire(import.meta.url)("tau-prolog");
  const convert = (text: string) => {
    const open: { name: string; args: object[] }[] = [{ name: "", args: [] }];
    for (const [token, name = ""] of text.matchAll(/(\w+)\(?|\)/g)) {
      const closed = token === ")" ? open.pop() : undefined;
      if (token.endsWith("(")) open.push({ name, args: [] });
      else
        open
          .at(-1)!
          .args.push(
            /^[A-Z]/.test(name) ? new tau.type.Var(name) : new tau.type.Term(closed?.name ?? name, closed?.args ?? []),
          );
    }
    return open[0]!.args[0]!;
  };
  const [left, right] = TERM_FAMILIES[family]!(n, "X").map(convert);
  const run = () => {
    if (!tau.unify(left!, right!, true)) throw new Error(`${family} should unify`);
  };
  const start = performance.now();
  run();
  const first = performance.now() - start;
  console.log(first > 1000 ? first : timePerCall(run, Math.ceil(100 / first)));
}

/** Times a peer at each size until it fails or runs out of patience. */
export function peerRow(family: string, peer: string, command: (n: number) => string[]): void {
  const cells: (string | number)[] = [];
  for (const n of SIZES) {
    if (typeof cells.at(-1) === "string") {
      cells.push("not run");
      continue;
    }
    const [program, ...args] = command(n);
    const { status, stdout, stderr, error } = spawnSync(program!, args, {
      encoding: "utf8",
      timeout: PATIENCE * 1000,
      killSignal: "SIGKILL",
    });
    cells.push(
      error
        ? `over ${PATIENCE} s`
        : status === 0
          ? Number(stdout)
          : /memory/i.test(stderr)
            ? "out of memory"
            : /stack/i.test(stderr)
              ? "stack overflow"
              : "failed",
    );
  }
  row(family, peer, ...cells, "");
}

/** The terms are built in Prolog, whose reader would overflow on the deep ones. The clock takes in only the unifications. */
const PROLOG = `
terms(chain, N, A, B) :- K is N // 2, length(Xs, K), Xs = [_|Rest], append(Rest, [_], Ys), A =.. [f|Xs], B =.. [f|Ys].
terms(deep, N, A, B) :- K is N // 2, nest(K, _, A), nest(K, g(_), B).
terms(wide, N, A, B) :- K is N // 4, findall(g(_), between(1, K, _), Xs), findall(g(C), (between(1, K, I), atom_concat(a, I, C)), Ys), A =.. [f|Xs], B =.. [f|Ys].
terms(doubling, N, A, B) :- K is N // 4, length(Xs, K), double(Xs, _, Ys), A =.. [f|Xs], B =.. [f|Ys].
nest(0, T, T) :- !.
nest(K, T, R) :- J is K - 1, nest(J, f(T), R).
double([], _, []).
double([X|Xs], P, [g(P, P)|Ys]) :- double(Xs, X, Ys).
timed(A, B, R, Ms) :- get_time(S), forall(between(1, R, _), unify_with_occurs_check(A, B)), get_time(E), Ms is 1000 * (E - S) / R.
run(F, N) :- terms(F, N, A, B), timed(A, B, 1, First), (First > 500 -> Ms = First ; R is min(2000, ceiling(500 / (First + 0.01))), timed(A, B, R, Ms)), print(Ms).
`;

export function swiRow(family: string): void {
  if (isInstalled("swipl"))
    peerRow(family, "SWI-Prolog", (n) => [
      "swipl",
      "-q",
      "-g",
      `run(${family}, ${n})`,
      "-t",
      "halt",
      scratchFile("bench.pl", PROLOG),
    ]);
}

export function deepRoundTrip(): void {
  const start = performance.now();
  const terms = [parseTerm(nested(1e6, "X")), parseTerm(nested(1e6, "a"))];
  const result = unify(terms);
  if (!result.ok || formatTerm(result.substitution.apply(terms[0]!)) !== nested(1e6, "a"))
    throw new Error("the deep terms should unify");
  console.log(
    `\nTwo terms 1,000,000 deep parse, unify and print in ${((performance.now() - start) / 1000).toFixed(1)} s.`,
  );
}
