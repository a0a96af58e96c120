// What a program has defined so far, and the rules that hold across its phrases.
import { plainDiagnostic, spanOf } from "../diagnostics/diagnostic.js";
import { type Binder, type Diagnostic, forall, type Scheme, type Span } from "../solver.js";
import { distinctNames, headsOf } from "./homonyms.js";
import type { Binding } from "./results.js";
import type { ExceptionDeclaration, External, Open, Site, TypeDeclarations } from "./syntax/ast.js";
import { schemeFrom } from "./typing/annotations.js";
import { NamedType } from "./typing/builtins.js";
import type { Context } from "./typing/context.js";
import { declareException, declareTypes } from "./typing/declarations.js";
import { declareLocally } from "./typing/expressions.js";

/** A top-level value, with how things stood when it was defined. Later phrases may still fill in its weak variables. */
export interface Entry {
  readonly binder: Binder;
  readonly site: Site;
  readonly typeCount: number;
  /** The types that a later one of the same name had hidden. */
  readonly hidden: readonly NamedType[];
}

export interface ToplevelMark {
  readonly scope: number;
  readonly weakCount: number;
  readonly hidden: readonly NamedType[];
}

const ANY = forall((variable) => variable());

export class Toplevel {
  private readonly weak: Entry[] = [];
  private hidden: readonly NamedType[] = [];
  private typeCount = 0;
  /** The types and exceptions of the text in hand. As in OCaml, one text cannot declare a name twice. */
  private declaredHere: Set<string> | undefined = undefined;

  constructor(private readonly cx: Context) {}

  /** Marks the start of a new text, to go back to if it is to be forgotten. */
  begin(): ToplevelMark {
    this.declaredHere = undefined;
    this.cx.beginText();
    return { scope: this.cx.scope.mark(), weakCount: this.weak.length, hidden: this.hidden };
  }

  restore({ scope, weakCount, hidden }: ToplevelMark): void {
    this.cx.scope.restore(scope);
    this.weak.length = weakCount;
    this.hidden = hidden;
  }

  /** Returns the value that an `external` declares. */
  declare(phrase: TypeDeclarations | ExceptionDeclaration | External | Open): Entry | undefined {
    const { cx } = this;
    if (phrase.kind === "external") {
      const binder = cx.solver.declare(phrase.name.name, schemeFrom(cx, phrase.type), phrase.name);
      if (phrase.type.kind !== "arrow-type" && !phrase.isBuiltIn) {
        cx.complain("invalid-declaration", "an `external` must be a function", phrase.type);
      }
      cx.addValues([cx.complaints.length > 0 ? cx.markGuessed(binder) : binder]);
      return this.entryFor(binder, phrase.name, false);
    }
    if (phrase.kind === "open") declareLocally(cx, phrase);
    else if (phrase.kind === "type") this.declareTypes(phrase);
    else this.requireNew(declareException(cx, phrase).name, phrase.declared);
    return undefined;
  }

  /** Only a value that `isComputed` can bring in new weak variables. */
  entryFor(binder: Binder, site: Site, isComputed: boolean): Entry {
    const entry = { binder, site, typeCount: this.typeCount, hidden: this.hidden };
    if (isComputed && this.cx.solver.isWeak(binder)) this.weak.push(entry);
    return entry;
  }

  /** Entries as they now stand. Those read one after another share what their types share. */
  *bindingsOf(entries: readonly Entry[]): Iterable<Binding> {
    const { solver } = this.cx;
    for (const { binder, site, hidden } of entries) {
      let type: Scheme = solver.schemeOf(binder);
      const names = hidden.length > 0 ? distinctNames(type, hidden) : undefined;
      if (names?.size) type = solver.schemeOf(binder, { constructorName: (head) => names.get(head) ?? head.name });
      yield { name: binder.name, type, span: spanOf(site) };
    }
  }

  /** Lets names whose definition failed fit any use. */
  assumeAnything(names: readonly string[]): void {
    this.cx.addValues(names.map((name) => this.cx.markGuessed(this.cx.solver.declare(name, ANY))));
  }

  wasWeak(name: string): boolean {
    const value = this.cx.scope.values.get(name);
    return this.weak.some(({ binder }) => binder === value);
  }

  /** The error for the first weak value that has come to mention a type declared after it. One of an earlier text is put at `text`. */
  findEscape({ weakCount }: ToplevelMark, text: Span): Diagnostic | undefined {
    for (const [i, { binder, site, typeCount }] of this.weak.entries()) {
      if (typeCount === this.typeCount) break;
      const heads = headsOf(this.cx.solver.schemeOf(binder));
      const later = heads.find((head) => head instanceof NamedType && !head.abbreviation && head.position >= typeCount);
      if (!later) continue;
      const message = `\`${binder.name}\` is later used with the type ${later.name}, which is declared after it; move the declaration up`;
      return plainDiagnostic("escaping-type", message, i >= weakCount ? site : text);
    }
    return undefined;
  }

  private declareTypes(phrase: TypeDeclarations): void {
    const { cx } = this;
    const shadowed = phrase.declarations.flatMap(({ name }) => cx.scope.types.get(name) ?? []);
    for (const type of declareTypes(cx, phrase)) type.position = this.typeCount++;
    if (cx.complaints.length === 0) for (const each of phrase.declarations) this.requireNew(each.name, each);
    if (shadowed.length > 0 && cx.complaints.length === 0) this.hidden = [...this.hidden, ...shadowed];
  }

  private requireNew(name: string, at: Span): void {
    this.declaredHere ??= new Set();
    if (this.declaredHere.has(name))
      this.cx.complain("duplicate", `\`${name}\` is already declared in this program`, at);
    this.declaredHere.add(name);
  }
}
