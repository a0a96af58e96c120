// Turns a cycle among classes of terms into a failure that names a variable.
import type { UnifyFailure } from "./result.js";
import { type Compound, compound, sameSymbol, type Term } from "./term.js";

/** The way from a term down to one of its arguments. */
export interface Edge {
  readonly parent: Compound;
  readonly position: number;
}

/**
 * The argument that each edge leads to must equal the parent of the next edge, and the last the first.
 *
 * That last argument is a finite term that equals an infinite one. So on following it round and round the cycle,
 * we come to a variable, which would have to contain itself, or else to the wrong symbol.
 */
export function describeCycle(cycle: readonly Edge[]): UnifyFailure {
  const edgeAt = (step: number) => cycle[step % cycle.length]!;
  const last = cycle.at(-1)!;
  let inner = last.parent.args[last.position]!;
  let start = 0;
  while (inner.kind === "compound") {
    const { parent, position } = edgeAt(start++);
    if (!sameSymbol(parent, inner)) return { ok: false, reason: "clash", left: parent, right: inner };
    inner = inner.args[position]!;
  }

  let term: Term = inner;
  for (let step = start + cycle.length - 1; step >= start; step--) {
    const { parent, position } = edgeAt(step);
    term = compound(parent.name, parent.args.with(position, term));
  }
  return { ok: false, reason: "occurs", variable: inner, term };
}
