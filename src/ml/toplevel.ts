// What a program has defined so far, and the rules that hold across its phrases.
import { plainDiagnostic } from "../explain/diagnostic.js";
import {
  type Binder,
  type Diagnostic,
  foldType,
  forall,
  type Scheme,
  type Span,
  type TypeConstructor,
} from "../solver.js";
import type { Binding } from "./results.js";
import type { ExceptionDeclaration, External, Open, TypeDeclarations } from "./syntax/ast.js";
import { schemeFrom } from "./typing/annotations.js";
import { NamedType, PREDEFINED_TYPES } from "./typing/builtins.js";
import type { Context } from "./typing/context.js";
import { declareException, declareTypes } from "./typing/declarations.js";
import { declareLocally } from "./typing/expressions.js";

/** The types that a later one of the same name has hidden, oldest first. */
type Hidden = readonly NamedType[];

/** A value whose type has weak variables, which later phrases may still fill in. */
interface Weak {
  readonly binder: Binder;
  readonly binding: Binding;
  readonly typeCount: number;
  readonly hidden: Hidden;
}

export interface ToplevelMark {
  readonly scope: number;
  readonly weakCount: number;
  readonly hidden: Hidden;
}

const ANY = forall((variable) => variable());

export class Toplevel {
  private readonly weak: Weak[] = [];
  private readonly weakBinders = new WeakSet<Binder>();
  private hidden: Hidden = [];
  private typeCount = 0;
  /** The types and exceptions of the text in hand. As in OCaml, one text cannot declare a name twice. */
  private declaredHere: Set<string> | undefined = undefined;

  constructor(private readonly cx: Context) {}

  /** Marks the start of a new text, to go back to if it is to be forgotten. */
  begin(): ToplevelMark {
    this.declaredHere = undefined;
    return { scope: this.cx.scope.mark(), weakCount: this.weak.length, hidden: this.hidden };
  }

  restore({ scope, weakCount, hidden }: ToplevelMark): void {
    this.cx.scope.restore(scope);
    this.weak.length = weakCount;
    this.hidden = hidden;
  }

  declare(phrase: TypeDeclarations | ExceptionDeclaration | External | Open): Binding | undefined {
    const { cx } = this;
    if (phrase.kind === "external") {
      const { name, start, end } = phrase.name;
      const binder = cx.solver.declare(name, schemeFrom(cx, phrase.type), phrase.name);
      if (phrase.type.kind !== "arrow-type" && !phrase.isBuiltIn) {
        cx.complain("invalid-declaration", "an `external` must be a function", phrase.type);
      }
      cx.addValues([binder]);
      return this.bindingOf(binder, name, { start, end });
    }
    if (phrase.kind === "open") declareLocally(cx, phrase);
    else if (phrase.kind === "type") this.declareTypes(phrase);
    else this.requireNew(declareException(cx, phrase).name, phrase.declared);
    return undefined;
  }

  bindingOf(binder: Binder, name: string, span: Span): Binding {
    const binding = { name, type: this.schemeOf(binder, this.hidden), span };
    if (this.cx.solver.isWeak(binder)) {
      this.weak.push({ binder, binding, typeCount: this.typeCount, hidden: this.hidden });
      this.weakBinders.add(binder);
    }
    return binding;
  }

  /** Lets names whose definition failed fit any use. */
  excuse(names: readonly string[]): void {
    this.cx.addValues(names.map((name) => this.cx.doubt(this.cx.solver.declare(name, ANY))));
  }

  wasWeak(name: string): boolean {
    const value = this.cx.scope.values.get(name);
    return value !== undefined && this.weakBinders.has(value);
  }

  /** Brings the types of this text's weak values up to date. None may have come to mention a type declared after it. */
  settle({ weakCount }: ToplevelMark, end: Span): Diagnostic[] {
    return this.weak.flatMap(({ binder, binding, typeCount, hidden }, i) => {
      const type = this.schemeOf(binder, hidden);
      if (i >= weakCount) binding.type = type;
      const later = headsOf(type).find(
        (head) => head instanceof NamedType && !head.abbreviation && head.position >= typeCount,
      );
      if (!later) return [];
      const message = `\`${binding.name}\` is later used with the type ${later.name}, which is declared after it; move the declaration up`;
      return [plainDiagnostic("escaping-type", message, i >= weakCount ? binding.span : end)];
    });
  }

  private declareTypes(phrase: TypeDeclarations): void {
    const { cx } = this;
    const shadowed = phrase.declarations.flatMap(({ name }) => cx.scope.types.get(name) ?? []);
    for (const type of declareTypes(cx, phrase)) type.position = this.typeCount++;
    if (cx.complaints.length === 0)
      for (const declaration of phrase.declarations) this.requireNew(declaration.name, declaration);
    if (shadowed.length > 0 && cx.complaints.length === 0) this.hidden = [...this.hidden, ...shadowed];
  }

  private requireNew(name: string, at: Span): void {
    this.declaredHere ??= new Set();
    if (this.declaredHere.has(name))
      this.cx.complain("duplicate", `\`${name}\` is already declared in this program`, at);
    this.declaredHere.add(name);
  }

  /** A hidden type prints as OCaml prints it: `Stdlib.result`, or `list/2` beside the visible `list/1`. */
  private schemeOf(binder: Binder, hidden: Hidden): Scheme {
    const scheme = this.cx.solver.schemeOf(binder);
    if (hidden.length === 0) return scheme;
    const names = new Map<TypeConstructor, string>();
    const heads = headsOf(scheme);
    for (const head of heads) {
      if (!(head instanceof NamedType)) continue;
      const age = hidden
        .filter(({ name }) => name === head.name)
        .reverse()
        .indexOf(head);
      if (age < 0 || head.name.includes(".")) continue;
      if (head.position < 0 && !PREDEFINED_TYPES.includes(head)) {
        names.set(head, `Stdlib.${head.name}`);
        continue;
      }
      for (const other of heads) if (other.name === head.name && !names.has(other)) names.set(other, `${head.name}/1`);
      names.set(head, `${head.name}/${age + 2}`);
    }
    return names.size === 0
      ? scheme
      : this.cx.solver.schemeOf(binder, { constructorName: (head) => names.get(head) ?? head.name });
  }
}

function headsOf({ type }: Scheme): TypeConstructor[] {
  const heads = new Set<TypeConstructor>();
  foldType(type, (part) => part.kind !== "variable" && heads.add(part.head));
  return [...heads];
}
