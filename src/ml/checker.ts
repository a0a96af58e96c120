// Checks whole texts.
//
// The first pass keeps no equations, so a well-typed program pays nothing for explanations.
// At the first error a text of ordinary size is checked again from the top with its equations kept,
// which lets a report follow a type into earlier definitions. In a large text only the failing phrase is.
import { plainDiagnostic } from "../diagnostics/diagnostic.js";
import { LimitExceeded } from "../support/limits.js";
import type { Environment } from "./environment.js";
import type { Limits } from "./limits.js";
import { type Options, setUp } from "./options.js";
import { Pass, type Results, type Run } from "./pass.js";
import { Toplevel } from "./toplevel.js";
import type { Context } from "./typing/context.js";

export class Checker {
  readonly cx: Context;
  readonly limits: Limits;
  readonly toplevel: Toplevel;

  constructor(options: Options<Environment>) {
    ({ cx: this.cx, limits: this.limits } = setUp(options));
    this.toplevel = new Toplevel(this.cx);
  }

  check(run: Run): Results {
    if (typeof run.source !== "string") throw new TypeError("the source must be a string");
    const { sourceLength } = this.limits;
    if (run.source.length > sourceLength) {
      const { message } = new LimitExceeded("the input is too long", "sourceLength", sourceLength);
      return {
        bindings: [],
        expressions: [],
        derivations: [],
        phrases: [],
        diagnostics: [plainDiagnostic("limit", message, { start: 0, end: 0 })],
      };
    }
    return (run.keepPhrases ? undefined : this.pass(run, false)) ?? this.pass(run, true)!;
  }

  /** Returns nothing, and changes nothing, if the text had better be checked again with `record`. */
  private pass(run: Run, record: boolean): Results | undefined {
    const { cx, toplevel } = this;
    const snapshot = cx.solver.snapshot();
    const mark = toplevel.begin();
    const pass = new Pass(this, run, record);
    const results = pass.checkAll() ? pass.results(mark) : undefined;
    if (results && (results.diagnostics.length === 0 || !run.atomic)) {
      cx.solver.commit(snapshot);
      for (const site of pass.sites) cx.forgetSpan(site);
    } else {
      cx.solver.rollback(snapshot);
      toplevel.restore(mark);
    }
    return results;
  }
}
