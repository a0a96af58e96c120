/** Thrown by `parseTerm` on text that is not a term. */
export class TermSyntaxError extends SyntaxError {
  override readonly name = "TermSyntaxError";

  constructor(
    problem: string,
    /** Where the trouble is, in UTF-16 units from the start of the text. */
    readonly offset: number,
  ) {
    super(`${problem} at offset ${offset}`);
  }
}

/** Thrown where a textbook algorithm or the printer would go on for too long. */
export class TermLimitError extends Error {
  override readonly name = "TermLimitError";
}
