// Answers questions about where a node stands in its phrase. It is built only if one is asked.
import type { Bindings, Pattern, Phrase, Site, TypeExpression, Variable } from "../syntax/ast.js";
import { descendants } from "../syntax/children.js";

export const isPattern = (site: Site): site is Pattern => site.kind.endsWith("-pattern");
export const isWrittenType = (site: Site): site is TypeExpression => site.kind.endsWith("-type");

export class Outline {
  private cachedParents: Map<Site, Site | undefined> | undefined = undefined;
  private cachedLets: Bindings[] | undefined = undefined;
  private cachedBinders: Map<string, Site[]> | undefined = undefined;

  constructor(private readonly phrase: Phrase | undefined) {}

  private get parents(): Map<Site, Site | undefined> {
    this.cachedParents ??=
      this.phrase?.kind === "definition" || this.phrase?.kind === "expression" ? descendants(this.phrase) : new Map();
    return this.cachedParents;
  }

  get nodes(): Iterable<Site> {
    return this.parents.keys();
  }

  get lets(): readonly Bindings[] {
    this.cachedLets ??= [
      ...(this.phrase?.kind === "definition" ? [this.phrase] : []),
      ...[...this.nodes].filter((node) => node.kind === "let"),
    ];
    return this.cachedLets;
  }

  parentOf(node: Site): Site | undefined {
    return this.parents.get(node);
  }

  /** The names that patterns before a node bind, nearest first. Some may be out of scope there. */
  namesBefore({ start }: Site): string[] {
    const binders = [...this.nodes].flatMap((node) =>
      node.kind === "variable-pattern" && node.start < start ? node : [],
    );
    return [...new Set(binders.sort((a, b) => b.start - a.start).map(({ name }) => name))];
  }

  isCallee(node: Site): boolean {
    const parent = this.parentOf(node);
    return parent?.kind === "application" && parent.callee === node;
  }

  /** Whether the nearest pattern before a use that binds its name is a parameter of a function around it. */
  isParameter(use: Variable): boolean {
    const before = this.bindersOf(use.name).filter(({ start }) => start < use.start);
    let owner = before.reduce<Site | undefined>(
      (last, each) => (!last || each.start > last.start ? each : last),
      undefined,
    );
    while (owner && isPattern(owner)) owner = this.parentOf(owner);
    return (owner?.kind === "fun" || owner?.kind === "function") && use.end <= owner.end;
  }

  private bindersOf(name: string): readonly Site[] {
    if (!this.cachedBinders) {
      this.cachedBinders = new Map();
      for (const node of this.nodes) {
        if (node.kind !== "variable-pattern") continue;
        const others = this.cachedBinders.get(node.name);
        if (others) others.push(node);
        else this.cachedBinders.set(node.name, [node]);
      }
    }
    return this.cachedBinders.get(name) ?? [];
  }
}
