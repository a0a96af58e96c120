// One pass over a text, phrase by phrase: parse, state the equations, solve, and on failure explain.
import { byPosition, plainDiagnostic, spanOf } from "../diagnostics/diagnostic.js";
import { type Diagnostic, derive, explain, type Solved, type Span } from "../solver.js";
import { isStackOverflow, LimitExceeded } from "../support/limits.js";
import type { Limits } from "./limits.js";
import { diagnoseComplaints, diagnoseSyntax } from "./report/complaints.js";
import { mlLanguage } from "./report/language.js";
import { Trials } from "./report/trials.js";
import type { Binding, PhraseDerivation } from "./results.js";
import type { Phrase, Site, ValuePhrase } from "./syntax/ast.js";
import { type Broken, Parser } from "./syntax/parser.js";
import type { Entry, Toplevel, ToplevelMark } from "./toplevel.js";
import type { Context } from "./typing/context.js";
import { type Defined, definePhrase, tryPhrase } from "./typing/phrases.js";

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
  /** Can be iterated once. Each is read from the solver as it is reached, so a caller that only prints them never holds them all. */
  readonly bindings: Iterable<Binding>;
  /** The phrases that are bare expressions, each named `-`. */
  readonly expressions: Binding[];
  readonly diagnostics: Diagnostic[];
  readonly derivations: PhraseDerivation[];
  readonly phrases: Phrase[];
}

/** The longest text whose equations are all kept once it has an error. */
const LONGEST_RECORDED = 200_000;

export class Pass {
  private readonly parser: Parser;
  private readonly values: Entry[] = [];
  private readonly expressions: Entry[] = [];
  private readonly diagnostics: Diagnostic[] = [];
  private readonly derivations: PhraseDerivation[] = [];
  private readonly phrases: Phrase[] = [];
  /** Where a session's new values are named. */
  readonly sites: Site[] = [];
  private stop: Diagnostic | undefined = undefined;
  private mustRecord = false;

  constructor(
    private readonly checker: { readonly cx: Context; readonly limits: Limits; readonly toplevel: Toplevel },
    private readonly run: Run,
    private readonly record: boolean,
  ) {
    this.parser = new Parser(run.source, checker.limits);
  }

  /** Returns false if it gave up in favour of a pass that records. */
  checkAll(): boolean {
    const { limits } = this.checker;
    let phrase: Phrase | Broken | undefined;
    try {
      do {
        phrase = undefined;
        phrase = this.nextPhrase();
        if (phrase) this.checkPhrase(phrase);
        if (this.diagnostics.length > limits.diagnostics) this.stopAtTooMany();
      } while (phrase && !this.run.isExpression && !this.stop && !this.mustRecord);
    } catch (error) {
      const at = phrase ? { start: phrase.start, end: phrase.start } : this.parser.reader.span();
      this.stop = plainDiagnostic("limit", limitPassed(error, limits).message, at);
    }
    return !this.mustRecord;
  }

  /** The diagnostics are in source order, with the reason for stopping early last. */
  results(start: ToplevelMark): Results {
    const { toplevel } = this.checker;
    const { diagnostics, derivations, phrases } = this;
    const escaped = this.stop ? undefined : toplevel.findEscape(start, { start: 0, end: this.run.source.length });
    if (escaped) diagnostics.push(escaped);
    diagnostics.sort(byPosition);
    if (this.stop) diagnostics.push(this.stop);
    return {
      bindings: toplevel.bindingsOf(this.values),
      expressions: [...toplevel.bindingsOf(this.expressions)],
      diagnostics,
      derivations,
      phrases,
    };
  }

  private nextPhrase(): Phrase | Broken | undefined {
    return this.run.isExpression ? this.parser.onlyExpression() : this.parser.next();
  }

  private checkPhrase(phrase: Phrase | Broken): void {
    const { cx, toplevel } = this.checker;
    if (this.run.keepPhrases && phrase.kind !== "broken") this.phrases.push(phrase);
    if (phrase.kind === "definition" || phrase.kind === "expression") {
      this.checkValues(phrase);
    } else if (phrase.kind === "broken") {
      this.diagnostics.push(diagnoseSyntax(phrase, this.run.source, cx.scope));
      cx.assumeDefined(phrase.mentioned);
      toplevel.assumeAnything(phrase.defined);
    } else {
      cx.complaints = [];
      cx.recording = true;
      const value = toplevel.declare(phrase);
      if (value && cx.complaints.length === 0) this.values.push(value);
      if (this.run.atomic && phrase.kind === "external") this.sites.push(phrase.name);
      if (cx.complaints.length > 0) this.report(diagnoseComplaints(cx.complaints, phrase, this.trials(phrase)));
    }
  }

  private checkValues(phrase: ValuePhrase): void {
    const { cx, toplevel } = this.checker;
    if (this.run.derive)
      this.derivations.push({
        span: spanOf(phrase),
        ...derive(this.tryRecorded(phrase), { span: (site) => cx.spanOf(site) }),
      });
    const solved = definePhrase(cx, phrase, { record: this.record, generaliseAll: this.run.isExpression });
    if (!solved.ok || cx.complaints.length > 0) {
      this.explainFailure(phrase, solved);
    } else if (phrase.kind === "expression") {
      this.expressions.push(toplevel.entryFor(solved.value.binders[0]!, phrase.value, false));
    } else {
      const { binders, bound } = solved.value;
      cx.addValues(binders);
      if (this.run.atomic) for (const { site } of bound) this.sites.push(site);
      for (let i = 0; i < binders.length; i++) {
        const binder = binders[i]!;
        // A variable in the type may be there only because a failed definition was taken to fit anything.
        if (cx.usedGuessedType && (cx.solver.isWeak(binder) || cx.solver.schemeOf(binder).variables.length > 0))
          cx.markGuessed(binder);
        else this.values.push(toplevel.entryFor(binder, bound[i]!.site, cx.effects > 0));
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
    const solved = this.record || hitLimit ? attempt : this.tryRecorded(phrase);
    const trials = this.trials(phrase);
    const { complaints } = this.checker.cx;
    const language = mlLanguage(phrase, trials, (name) => toplevel.wasWeak(name));
    const conflicts = (this.run.explain ?? explain)(solved, language, {
      most: limits.diagnostics + 1 - this.diagnostics.length,
    });
    this.report(diagnoseComplaints(complaints, phrase, trials, conflicts));
    toplevel.assumeAnything(solved.value?.bound.map(({ name }) => name) ?? []);
  }

  private tryRecorded(phrase: ValuePhrase): Solved<Site, Defined> {
    return tryPhrase(this.checker.cx, phrase, { record: true, generaliseAll: this.run.isExpression });
  }

  private trials(phrase: Span): Trials {
    return new Trials(this.checker.cx, this.checker.limits, this.run.source, phrase);
  }

  private report(diagnostics: readonly Diagnostic[]): void {
    for (const diagnostic of diagnostics) {
      if (diagnostic.code === "limit") this.stop = diagnostic;
      else this.diagnostics.push(diagnostic);
    }
  }

  private stopAtTooMany(): void {
    const { diagnostics: most } = this.checker.limits;
    const [first] = this.diagnostics.sort(byPosition).splice(most);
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
  if (isStackOverflow(error)) {
    return new LimitExceeded("this is nested too deeply for the call stack", "nesting", nesting);
  }
  throw error;
}
