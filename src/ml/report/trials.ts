// Tries edits on a copy of a phrase, so that no hint suggests a change that would not help.
import { applyEdits } from "../../diagnostics/diagnostic.js";
import type { Edit, Span } from "../../solver.js";
import { LimitExceeded } from "../../support/limits.js";
import type { Limits } from "../limits.js";
import { Parser } from "../syntax/parser.js";
import type { Context } from "../typing/context.js";
import { tryPhrase } from "../typing/phrases.js";

/** Characters that the trials of one phrase may check in all. */
const BUDGET = 200_000;

export class Trials {
  private budget = BUDGET;
  private readonly known = new Map<string, number>();

  constructor(
    readonly cx: Context,
    private readonly limits: Limits,
    readonly source: string,
    private readonly phrase: Span,
  ) {}

  text({ start, end }: Span): string {
    return this.source.slice(start, end);
  }

  get hasRoom(): boolean {
    return this.budget >= this.phrase.end - this.phrase.start;
  }

  /** How many errors the phrase has once edited; infinitely many if that cannot be told. */
  errorsAfter(edits: readonly Edit[]): number {
    if (!this.hasRoom) return Infinity;
    const edited = applyEdits(this.source, edits, this.phrase);
    let errors = this.known.get(edited);
    if (errors === undefined) {
      this.budget -= edited.length;
      errors = this.count(edited);
      this.known.set(edited, errors);
    }
    return errors;
  }

  private count(text: string): number {
    const { cx } = this;
    const { complaints, recording } = cx;
    try {
      const parser = new Parser(text, this.limits);
      const phrase = parser.next();
      if ((phrase?.kind !== "definition" && phrase?.kind !== "expression") || parser.next()) return Infinity;
      const solved = tryPhrase(cx, phrase, { record: false, generaliseAll: false });
      return solved.value ? solved.conflictCount + cx.complaints.length : Infinity;
    } catch (error) {
      if (error instanceof LimitExceeded) return Infinity;
      throw error;
    } finally {
      Object.assign(cx, { complaints, recording });
    }
  }
}
