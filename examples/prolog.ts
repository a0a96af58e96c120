// Answers Prolog-style queries by backtracking over an incremental unifier.
import { formatTerm, IncrementalUnifier, parseTerm, type Term } from "milner/unify";

/** `rule(Head, Goal, ...)`: the head holds if all the goals do. */
const RULES = [
  "rule(append([], L, L))",
  "rule(append([H|T], L, [H|R]), append(T, L, R))",
  "rule(parent(ada, byron))",
  "rule(parent(byron, catherine))",
  "rule(ancestor(X, Y), parent(X, Y))",
  "rule(ancestor(X, Z), parent(X, Y), ancestor(Y, Z))",
].map((text) => parseTerm(text));

/** Yields once for each way to prove the goals, with the unifier holding that answer. */
function* prove([goal, ...rest]: readonly Term[], unifier: IncrementalUnifier): Generator<void> {
  if (!goal) {
    yield;
    return;
  }
  for (const rule of RULES) {
    const renamed = unifier.rename(rule);
    const [head, ...body] = renamed.kind === "compound" ? renamed.args : [];
    const snapshot = unifier.snapshot();
    if (head && unifier.unify(head, goal).ok) yield* prove([...body, ...rest], unifier);
    unifier.rollback(snapshot);
  }
}

for (const text of ["ancestor(ada, Who)", "append(Front, Back, [a, b])"]) {
  const query = parseTerm(text);
  const unifier = new IncrementalUnifier();
  console.log(`?- ${text}`);
  for (const _ of prove([query], unifier)) console.log(`   ${formatTerm(unifier.resolve(query), { operators: true })}`);
}
