// Generalisation by levels (Rémy), and the occurs check that unification put off.
//
// A class's level is the depth of the outermost `let` that can see it, so on leaving a `let` the
// classes still at its level are exactly those that the environment does not mention.
// Invariant, restored here and not at each merge: no class is at a higher level than one that contains it.
import type { Graph, Node } from "../unify/graph.js";
import { Walk } from "../unify/walk.js";
import { isAlias, isVariableOrRigid, type Symbols } from "./symbols.js";
import { ANYTHING, type Template, templateOfWalk } from "./template.js";

/** The level of a type with no variables. Nothing can change it, so no walk enters it again. */
const GROUND = 0;
/** The level outside every `let`. */
export const OUTERMOST = 1;
/** The level of what each use of a scheme gets a copy of. */
const GENERIC = 2 ** 30 - 1;

/**
 * A part this small is copied at each use even if nothing in it is generic. Each use then has nodes
 * of its own, so that an alias that one meets does not rename the others, nor does an explanation stray into them.
 */
const SMALL = 32;

export class Generaliser {
  level = OUTERMOST;
  /** Whether the last `leave` or `settle` found a cycle. */
  cyclic = false;
  /** For each open `let`, where its share of `unchecked` starts. */
  private readonly starts: number[] = [];
  private readonly walk: Walk;
  private readonly stack: Node[] = [];
  private readonly scratch: number[] = [];

  constructor(
    private readonly graph: Graph,
    private readonly symbols: Symbols,
    private readonly unchecked: Node[],
  ) {
    this.walk = new Walk(graph);
  }

  enter(): void {
    this.level++;
    this.starts.push(this.unchecked.length);
  }

  /** Closes the innermost `let`, and returns the scheme of each of `types`. */
  leave(types: readonly Node[]): Template[] {
    const { graph, walk, unchecked } = this;
    const start = this.starts.pop()!;
    const young = this.level--;
    this.pushLevelsDown(start);

    walk.restart(young);
    for (let i = 0; i < types.length; i++) walk.from(types[i]!);
    // A cycle is an error even where no result mentions it. An older class waits for its own `let`.
    let kept = start;
    for (let i = start; i < unchecked.length; i++) {
      const root = graph.find(unchecked[i]!);
      if (graph.level(root) >= young) walk.from(root, false);
      else if (graph.level(root) > GROUND) unchecked[kept++] = root;
    }
    while (unchecked.length > kept) unchecked.pop();

    this.cyclic = walk.cycle !== undefined;
    if (this.cyclic) return types.map(() => ANYTHING);
    const isAllGeneric = this.markGeneric();
    const templates = new Array<Template>(types.length);
    for (let i = 0; i < types.length; i++) {
      // Often there is one type and all of it is generic, and then the walk has just the nodes that its template needs.
      if (types.length > 1 || !isAllGeneric) walk.restart(GENERIC).from(types[i]!);
      templates[i] = templateOfWalk(graph, walk, types[i]!, this.scratch);
    }
    return templates;
  }

  /** Drops back to `level` without generalising, after work was abandoned inside deeper `let`s. */
  unwind(level: number): void {
    for (; this.level > level; this.level--) this.starts.pop();
  }

  /** Whether a type has no variables. */
  isGround(node: Node): boolean {
    const { graph, walk } = this;
    walk.restart(OUTERMOST).from(node);
    return walk.order.slice(0, walk.count).every((root) => !isVariableOrRigid(graph.symbol(graph.schema(root))));
  }

  /** Looks for a cycle through the classes that were left unchecked from position `start` on. */
  findCycle(start: number): Node[] | undefined {
    this.walk.restart(OUTERMOST);
    for (let i = start; i < this.unchecked.length; i++) this.walk.from(this.unchecked[i]!, false);
    return this.walk.cycle;
  }

  /** Does for the outermost level what `leave` does for the others, short of generalising. */
  settle(start: number): void {
    this.pushLevelsDown(start);
    this.cyclic = this.findCycle(start) !== undefined;
    while (this.unchecked.length > start) this.unchecked.pop();
  }

  /** Keeps the type's variables from being generalised by the innermost `let`; if relaxed, only those not covariant. */
  restrict(type: Node, relaxed: boolean): void {
    const { graph, walk } = this;
    // A weak part is noted with 1. Parents come before children, so a note is final when it is read.
    walk.restart(this.level).from(type);
    for (let i = 0; i < walk.count; i++) graph.setNote(walk.order[i]!, relaxed ? 0 : 1);
    for (let i = walk.count - 1; i >= 0; i--) {
      const root = walk.order[i]!;
      const schema = graph.schema(root);
      const symbol = graph.symbol(schema);
      const weak = graph.note(root) === 1;
      if (weak && isVariableOrRigid(symbol)) graph.setLevel(root, this.level - 1);
      for (let k = 0, arity = graph.arity(schema); k < arity; k++) {
        const covariant = isAlias(symbol) || this.symbols.head(symbol).options.covariant?.(k, arity);
        if (weak || !covariant) graph.setNote(graph.find(graph.argument(schema, k)), 1);
      }
    }
  }

  /** Restores the invariant below every class that has gained a structure. */
  private pushLevelsDown(start: number): void {
    const { graph, stack, unchecked } = this;
    for (let i = start; i < unchecked.length; i++) {
      let root: Node | undefined = graph.find(unchecked[i]!);
      const level = graph.level(root);
      if (level > this.level) continue;
      for (; root !== undefined; root = stack.pop()) {
        const schema = graph.schema(root);
        for (let k = 0, arity = graph.arity(schema); k < arity; k++) {
          const child = graph.find(graph.argument(schema, k));
          if (graph.level(child) <= level) continue;
          graph.setLevel(child, level);
          stack.push(child);
        }
      }
    }
  }

  /** Of the young classes that the walk has listed, makes generic the variables, what holds one, and what is small. Says if that was all. */
  private markGeneric(): boolean {
    const { graph, walk } = this;
    const { count } = walk;
    // Children first: a structure takes the highest level below it, and notes its size as a tree.
    for (let i = 0; i < count; i++) {
      const root = walk.order[i]!;
      const schema = graph.schema(root);
      let level = isVariableOrRigid(graph.symbol(schema)) ? GENERIC : GROUND;
      let size = 1;
      for (let k = 0, arity = graph.arity(schema); k < arity; k++) {
        const child = graph.find(graph.argument(schema, k));
        level = Math.max(level, graph.level(child));
        size += walk.visited(child) ? graph.note(child) : graph.arity(graph.schema(child)) > 0 ? SMALL : 1;
      }
      graph.setLevel(root, level);
      graph.setNote(root, Math.min(size, SMALL + 1));
    }
    let isAllGeneric = true;
    // Parents first: whatever lies under a part that stays shared must stay shared too.
    for (let i = count - 1; i >= 0; i--) {
      const root = walk.order[i]!;
      if (graph.note(root) <= SMALL) graph.setLevel(root, GENERIC);
      if (graph.level(root) === GENERIC) continue;
      isAllGeneric = false;
      const schema = graph.schema(root);
      for (let k = 0, arity = graph.arity(schema); k < arity; k++)
        graph.setNote(graph.find(graph.argument(schema, k)), SMALL + 1);
    }
    return isAllGeneric;
  }
}
