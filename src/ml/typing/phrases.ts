// One top-level phrase is one call of `solve`.
import type { Binder, Solved } from "../../solver.js";
import type { Site, ValuePhrase } from "../syntax/ast.js";
import { checkBindings } from "./bindings.js";
import type { Context } from "./context.js";
import { check } from "./expressions.js";
import type { Bound } from "./patterns.js";
import { Reason } from "./reasons.js";

/** A phrase's binders, and where the name of each is written. A bare expression has one binder and no names. */
export interface Defined {
  readonly binders: Binder[];
  readonly bound: Bound[];
}

export interface PhraseOptions {
  readonly record: boolean;
  readonly recover?: boolean;
  /** Whether a bare expression is spared the value restriction. */
  readonly generaliseAll: boolean;
}

/** Solves a phrase, and keeps what that did only if it has no error. Its complaints are left in `cx`. */
export function definePhrase(cx: Context, phrase: ValuePhrase, options: PhraseOptions): Solved<Site, Defined> {
  const snapshot = cx.solver.snapshot();
  let solved: Solved<Site, Defined> | undefined;
  try {
    solved = solvePhrase(cx, phrase, options);
    return solved;
  } finally {
    if (solved?.ok && cx.complaints.length === 0) cx.solver.commit(snapshot);
    else cx.solver.rollback(snapshot);
  }
}

/** Solves a phrase, lets `inspect` look at the result, and then undoes it. */
export function tryPhrase<Result>(
  cx: Context,
  phrase: ValuePhrase,
  options: PhraseOptions,
  inspect: (solved: Solved<Site, Defined>) => Result,
): Result {
  const snapshot = cx.solver.snapshot();
  try {
    return inspect(solvePhrase(cx, phrase, options));
  } finally {
    cx.solver.rollback(snapshot);
  }
}

function solvePhrase(cx: Context, phrase: ValuePhrase, options: PhraseOptions): Solved<Site, Defined> {
  const outerScope = cx.scope.mark();
  let bound: Bound[] = [];
  const define = () => {
    cx.introduceTypeVariables(phrase.typeVariables);
    if (phrase.kind === "definition") {
      bound = checkBindings(cx, phrase);
      return bound;
    }
    const type = cx.solver.fresh();
    const { effects } = cx;
    check(cx, phrase.value, type, Reason.none);
    if (!options.generaliseAll) cx.restrictUnlessValue(type, effects);
    return [{ name: "-", site: phrase.value, type }];
  };
  cx.complaints = [];
  cx.recording = options.record;
  cx.usedGuessedType = false;
  cx.effects = 0;
  try {
    return cx.solver.solve(() => ({ binders: cx.solver.let(define), bound }), options);
  } finally {
    cx.scope.restore(outerScope);
  }
}
