// Checks a text phrase by phrase: parse, state the equations, solve, and on failure explain.
//
// The first pass keeps no equations, so a well-typed program pays nothing for explanations.
// At the first error a text of ordinary size is checked again from the top with its equations kept,
// which lets a report follow a type into earlier definitions. In a large text only the failing phrase is.
import { plainDiagnostic, spanOf } from "../explain/diagnostic.js";
import { LimitExceeded } from "../solver/limits.js";
import { type Diagnostic, derive, explain, type Solved, type Span } from "../solver.js";
import type { Limits } from "./limits.js";
import { type Options, setUp } from "./options.js";
import { diagnoseComplaints, diagnoseSyntax } from "./report/complaints.js";
import { mlLanguage } from "./report/language.js";
import { Trials } from "./report/trials.js";
import type { Binding, PhraseDerivation } from "./results.js";
import type { Phrase, Site, ValuePhrase } from "./syntax/ast.js";
import { type Broken, Parser } from "./syntax/parser.js";
import { Toplevel } from "./toplevel.js";
import { type Defined, definePhrase } from "./typing/bindings.js";
import type { Context } from "./typing/context.js";

export interface Run {
  readonly source: string;
  /** Whether the text is one expression, whose type is generalised in full, and not a program. */
  readonly isExpression: boolean;
  /** Whether a text with errors leaves no definitions behind. */
  readonly atomic?: boolean;
  /** Whether to lay out the solver's work on each phrase. */
  readonly derive?: boolean | undefined;
  /** Whether to keep the phrases and their equations, so that the type of any node can be asked for afterwards. */
  readonly keepPhrases?: boolean;
  /** Stands in for `explain`, for the script that fits the weights of blame. */
  readonly explain?: typeof explain<Site>;
}

export interface Results {
  readonly bindings: Binding[];
  /** The phrases that are bare expressions, each named `-`. */
  readonly expressions: Binding[];
  readonly diagnostics: Diagnostic[];
  readonly derivations: PhraseDerivation[];
  readonly phrases: Phrase[];
}

/** The longest text whose equations are all kept once it has an error. */
const LONGEST_RECORDED = 200_000;

export class Checker {
  readonly cx: Context;
  readonly limits: Limits;
  readonly toplevel: Toplevel;

  constructor(options: Options) {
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
    const { solver } = this.cx;
    const snapshot = solver.snapshot();
    const mark = this.toplevel.begin();
    const pass = new Pass(this, run, record);
    const finished = pass.checkAll();
    const { diagnostics } = pass;
    if (finished) diagnostics.push(...this.toplevel.settle(mark, { start: 0, end: run.source.length }));
    if (finished && (diagnostics.length === 0 || !run.atomic)) {
      solver.commit(snapshot);
      for (const site of pass.sites) this.cx.retire(site);
    } else {
      solver.rollback(snapshot);
      this.toplevel.restore(mark);
    }
    pass.sortDiagnostics();
    return finished ? pass : undefined;
  }
}

class Pass implements Results {
  readonly bindings: Binding[] = [];
  readonly expressions: Binding[] = [];
  readonly diagnostics: Diagnostic[] = [];
  readonly derivations: PhraseDerivation[] = [];
  readonly phrases: Phrase[] = [];
  /** Where a session's new values are named. */
  readonly sites: Site[] = [];
  /** Names that a phrase with a syntax error may have defined. */
  private excused: Set<string> | undefined = undefined;
  /** Whether a module that is not known was opened, which may have brought in any name. */
  private opensUnknown = false;
  private stop: Diagnostic | undefined = undefined;
  private mustRecord = false;

  constructor(
    private readonly checker: Checker,
    private readonly run: Run,
    private readonly record: boolean,
  ) {}

  /** Returns false if it gave up in favour of a pass that records. */
  checkAll(): boolean {
    const { limits } = this.checker;
    const parser = new Parser(this.run.source, limits);
    let phrase: Phrase | Broken | undefined;
    try {
      do {
        phrase = undefined;
        phrase = this.run.isExpression ? parser.onlyExpression() : parser.next();
        if (phrase) this.checkPhrase(phrase);
        if (this.diagnostics.length > limits.diagnostics) this.stopAtTooMany();
      } while (phrase && !this.run.isExpression && !this.stop && !this.mustRecord);
    } catch (error) {
      const at = phrase ? { start: phrase.start, end: phrase.start } : parser.reader.span();
      this.stop = plainDiagnostic("limit", limitPassed(error, limits).message, at);
    }
    if (this.stop) this.diagnostics.push(this.stop);
    return !this.mustRecord;
  }

  /** In source order, with the reason for stopping early last. */
  sortDiagnostics(): Diagnostic[] {
    return this.diagnostics.sort(
      (a, b) => Number(a === this.stop) - Number(b === this.stop) || a.span.start - b.span.start,
    );
  }

  private checkPhrase(phrase: Phrase | Broken): void {
    const { cx, toplevel } = this.checker;
    if (this.run.keepPhrases && phrase.kind !== "broken") this.phrases.push(phrase);
    if (phrase.kind === "definition" || phrase.kind === "expression") {
      this.checkValues(phrase);
    } else if (phrase.kind === "broken") {
      this.diagnostics.push(diagnoseSyntax(phrase, this.run.source, cx.scope));
      this.excused ??= new Set();
      for (const name of phrase.mentioned) this.excused.add(name);
      toplevel.excuse(phrase.defined);
    } else {
      cx.complaints = [];
      cx.thorough = true;
      const binding = toplevel.declare(phrase);
      if (binding && cx.complaints.length === 0) this.bindings.push(binding);
      if (phrase.kind === "open" && cx.complaints.length > 0) this.opensUnknown = true;
      if (this.run.atomic && phrase.kind === "external") this.sites.push(phrase.name);
      if (cx.complaints.length > 0) this.report(diagnoseComplaints(this.unexcused(), phrase, this.trials(phrase)));
    }
  }

  private checkValues(phrase: ValuePhrase): void {
    const { cx, toplevel } = this.checker;
    if (this.run.derive)
      this.derivations.push({
        span: spanOf(phrase),
        ...derive(this.rehearse(phrase), { span: (site) => cx.spanOf(site) }),
      });
    const snapshot = cx.solver.snapshot();
    let solved: Solved<Site, Defined> | undefined;
    try {
      solved = this.solve(phrase, this.record);
    } finally {
      if (solved?.ok && cx.complaints.length === 0) cx.solver.commit(snapshot);
      else cx.solver.rollback(snapshot);
    }
    if (!solved.ok || cx.complaints.length > 0) {
      this.explainFailure(phrase, solved);
    } else if (phrase.kind === "expression") {
      this.expressions.push(toplevel.bindingOf(solved.value.binders[0]!, "-", spanOf(phrase)));
    } else {
      const { binders, bound } = solved.value;
      cx.addValues(binders);
      if (this.run.atomic) for (const { site } of bound) this.sites.push(site);
      for (let i = 0; i < binders.length; i++) {
        const binding = toplevel.bindingOf(binders[i]!, bound[i]!.name, spanOf(bound[i]!.site));
        // A variable in the type may be there only because a failed definition was taken to fit anything.
        const isGuess = cx.usedDoubtful && (binding.type.variables.length > 0 || cx.solver.isWeak(binders[i]!));
        if (isGuess) cx.doubt(binders[i]!);
        else this.bindings.push(binding);
      }
    }
  }

  private explainFailure(phrase: ValuePhrase, attempt: Solved<Site, Defined>): void {
    const { toplevel, limits } = this.checker;
    const hitLimit = attempt.value === undefined;
    if (!this.record && !hitLimit && this.run.source.length <= LONGEST_RECORDED) {
      this.mustRecord = true;
      return;
    }
    const solved = this.record || hitLimit ? attempt : this.rehearse(phrase);
    const trials = this.trials(phrase);
    const complaints = this.unexcused();
    const language = mlLanguage(phrase, trials, (name) => toplevel.wasWeak(name));
    const conflicts = (this.run.explain ?? explain)(solved, language, {
      most: limits.diagnostics + 1 - this.diagnostics.length,
    });
    this.report(diagnoseComplaints(complaints, phrase, trials, conflicts));
    toplevel.excuse(solved.value?.bound.map(({ name }) => name) ?? []);
  }

  private solve(phrase: ValuePhrase, record: boolean): Solved<Site, Defined> {
    const { cx } = this.checker;
    cx.thorough = record;
    return definePhrase(cx, phrase, { record, generaliseAll: this.run.isExpression });
  }

  /** Solves a phrase with its equations kept, and then undoes it. */
  private rehearse(phrase: ValuePhrase): Solved<Site, Defined> {
    const { solver } = this.checker.cx;
    const snapshot = solver.snapshot();
    try {
      return this.solve(phrase, true);
    } finally {
      solver.rollback(snapshot);
    }
  }

  private trials(phrase: Span): Trials {
    return new Trials(this.checker.cx, this.checker.limits, this.run.source, phrase);
  }

  private unexcused() {
    return this.checker.cx.complaints.filter(
      ({ unknown, code }) =>
        !unknown || !(this.excused?.has(unknown.reference.name) || (this.opensUnknown && code !== "unbound-module")),
    );
  }

  private report(diagnostics: readonly Diagnostic[]): void {
    for (const diagnostic of diagnostics) {
      if (diagnostic.code === "limit") this.stop = diagnostic;
      else this.diagnostics.push(diagnostic);
    }
  }

  private stopAtTooMany(): void {
    const { diagnostics: most } = this.checker.limits;
    const [first] = this.sortDiagnostics().splice(most);
    this.stop = plainDiagnostic(
      "limit",
      new LimitExceeded("there are more errors from here on", "diagnostics", most).message,
      first!.span,
    );
  }
}

/** The stack can run out before `nesting` is reached, if that was raised or the caller was deep already. */
function limitPassed(error: unknown, { nesting }: Limits): LimitExceeded {
  if (error instanceof LimitExceeded) return error;
  if (error instanceof Error && /call stack|too much recursion/i.test(error.message)) {
    return new LimitExceeded("this is nested too deeply for the call stack", "nesting", nesting);
  }
  throw error;
}
