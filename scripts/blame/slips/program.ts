// A well-typed program as places to change, and how to rewrite one with just the parentheses that it needs.
import { analyse, type Span, type TypedNode } from "../../../src/index.js";

/** Replaces a span by `before`, `wrong` and `after`, of which only `wrong` is marked. */
export interface Change extends Span {
  readonly before?: string;
  readonly wrong: string;
  readonly after?: string;
}

export interface Place {
  readonly node: TypedNode;
  readonly parent: TypedNode;
  /** The patterns that bind the names in scope, innermost last. */
  readonly globals: readonly TypedNode[];
  readonly locals: readonly TypedNode[];
  /** Whether it gives a top-level definition its type, with no other branch there to contradict it. */
  readonly isExposed: boolean;
}

/** How tightly a text holds together, loosest first. */
export enum Form {
  open,
  infix,
  call,
  atom,
}

export class Program {
  readonly isWellTyped: boolean;
  readonly phrases: readonly TypedNode[];
  readonly places: Place[] = [];

  constructor(readonly source: string) {
    ({ ok: this.isWellTyped, tree: this.phrases } = analyse(source));
    let globals: TypedNode[] = [];
    for (const phrase of this.phrases) {
      const later = [...globals, ...namesBoundBy(phrase)];
      for (const node of phrase.children)
        this.visit(node, phrase, phrase.kind.endsWith("-rec") ? later : globals, [], true);
      globals = later;
    }
  }

  private visit(
    node: TypedNode,
    parent: TypedNode,
    globals: TypedNode[],
    locals: TypedNode[],
    isExposed: boolean,
  ): void {
    // The `x` of `{ x }` is a label too.
    if (parent.kind === "field-value" && parent.span.start === node.span.start) return;
    this.places.push({ node, parent, globals, locals, isExposed });
    const inner = [...locals, ...namesBoundBy(node)];
    for (const child of node.children)
      this.visit(
        child,
        node,
        globals,
        node.kind === "let" && child.kind === "binding" ? locals : inner,
        isExposed && givesType(child, node),
      );
  }

  nodes(kind: string): TypedNode[] {
    return this.places.map(({ node }) => node).filter((node) => node.kind === kind);
  }

  text({ start, end }: Span): string {
    return this.source.slice(start, end);
  }

  /** A node's span less its grouping parentheses. Those of a tuple or an annotation are part of it. */
  inside({ kind, span, children }: TypedNode): Span {
    let { start, end } = span;
    const [first, last] = [children[0]?.span.start ?? end, children.at(-1)?.span.end ?? start];
    if (/^(tuple|annotated)/.test(kind)) return span;
    while (start < first && end > last && /^\(\s*([\w"'[!]|-[\d.]|\(.).*\)$/s.test(this.text({ start, end }))) {
      const inner = this.source.slice(start + 1, end - 1);
      [start, end] = [end - 1 - inner.trimStart().length, start + 1 + inner.trimEnd().length];
    }
    return { start, end };
  }

  bare(node: TypedNode): string {
    return this.text(this.inside(node));
  }

  formOf(node: TypedNode): Form {
    const [kind, text] = [node.kind.replace("-pattern", ""), this.bare(node)];
    if (/^(fun|let|match|try|if|sequence|assignment|for|while|assert|local|or|alias)/.test(kind)) return Form.open;
    if (kind === "tuple") return node.span.start < node.children[0]!.span.start ? Form.atom : Form.open;
    if (kind === "infix" || kind === "cons" || text.startsWith("-")) return Form.infix;
    const isCall = (kind === "application" && text[0] !== "!") || (kind === "construct" && node.children.length > 0);
    return isCall ? Form.call : Form.atom;
  }

  /** A node's text, fit to stand where nothing looser than `least` may. */
  as(least: Form, node: TypedNode): string {
    return this.formOf(node) < least ? `(${this.bare(node)})` : this.bare(node);
  }

  /** Puts a text of this form in a node's place. */
  replace({ node, parent }: Place, wrong: string, form: Form): Change {
    const wasGrouped = this.inside(node).start > node.span.start;
    const isGrouped = form < formNeeded(node, parent) || (wasGrouped && form <= Form.infix);
    return { ...node.span, wrong, ...(isGrouped && { before: "(", after: ")" }) };
  }
}

function givesType(child: TypedNode, { kind, children }: TypedNode): boolean {
  if (/^(binding|fun|let|let-rec|sequence)$/.test(kind)) return child === children.at(-1);
  return kind === "application" ? child === children[0] : /^(tuple|list|construct)$/.test(kind);
}

function formNeeded(node: TypedNode, { kind, children }: TypedNode): Form {
  if (/^(application|construct|construct-pattern|field)$/.test(kind)) return Form.atom;
  if ((kind.endsWith("-index") && node === children[0]) || (kind === "fun" && node !== children.at(-1)))
    return Form.atom;
  return /^(infix|cons)/.test(kind) ? Form.call : Form.open;
}

function namesBoundBy({ kind, children }: TypedNode): TypedNode[] {
  const variablesOf = (pattern: TypedNode): TypedNode[] =>
    pattern.kind === "variable-pattern" ? [pattern] : pattern.children.flatMap(variablesOf);
  if (kind === "binding") return [];
  return children
    .map((child) => (child.kind === "binding" ? child.children[0]! : child))
    .filter((child) => child.kind.endsWith("-pattern"))
    .flatMap(variablesOf);
}
