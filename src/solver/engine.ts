// Solves equations one at a time on a graph. This is the whole algorithm in outline.
//
// Two kinds of engine share it: the live one behind `Solver`, and the replays that explain a failure.
// They differ in where variables and binders live.

import { LimitExceeded, type SolverLimits, spendGrowth } from "../support/limits.js";
import { type Node, VARIABLE } from "../unify/graph.js";
import type { BoundName, Demand, Equation, Generalise, Rigid, Unknown } from "./equations.js";
import { Generaliser } from "./generaliser.js";
import { Symbols } from "./symbols.js";
import { instantiate, monomorphic, type Template, templateOfType } from "./template.js";
import { TypeGraph } from "./type-graph.js";
import { partsOf, type Type, type TypeVariable } from "./types.js";
import { Unifier } from "./unifier.js";

/** A type up to this size is loaded by plain recursion, without looking for shared parts. */
export const SHALLOW = 48;

export abstract class Engine<Site> {
  readonly graph = new TypeGraph();
  readonly symbols = new Symbols();
  readonly unifier = new Unifier(this.graph);
  readonly generaliser = new Generaliser(this.graph, this.symbols, this.unifier.unchecked);
  /** How many times solving has failed. It carries on regardless. */
  conflicts = 0;
  /** The nodes made by the latest instantiation, in the order of its template. */
  readonly copies: Node[] = [];
  protected allowance: number;
  private fuel = 0;

  constructor(readonly limits: SolverLimits) {
    this.allowance = limits.typeGrowth;
  }

  /** Unifies the two sides of an equation. */
  protected abstract demand(equation: Demand<Site>): void;
  protected abstract nodeOf(variable: TypeVariable): Node;
  protected abstract templateOf(binder: BoundName<Site>): Template;
  protected abstract define(binder: BoundName<Site>, template: Template, type: Node): void;

  solve(equation: Equation<Site>): void {
    switch (equation.kind) {
      case "equal":
      case "instance":
        this.demand(equation);
        break;
      case "bind": {
        const type = this.load(equation.type);
        this.define(equation.binder, monomorphic(type), type);
        break;
      }
      case "restrict":
        this.generaliser.restrict(this.load(equation.type), equation.relaxed);
        break;
      case "enter":
        this.generaliser.enter();
        break;
      case "generalise":
        this.generalise(equation);
        break;
      default:
        equation satisfies never;
    }
  }

  /** Puts a type into the graph. Its variables are there already, and the rest is made anew. */
  load(type: Type): Node {
    this.fuel = SHALLOW;
    return this.loadShallow(type);
  }

  compile(type: Type, quantified: readonly TypeVariable[]): Template {
    return templateOfType(type, quantified, this.symbols, (variable) => this.nodeOf(variable));
  }

  newVariable(rigidName: string | undefined, level: number): Node {
    return this.graph.add(rigidName === undefined ? VARIABLE : this.symbols.newRigid(rigidName), 0, level);
  }

  protected actual(demand: Demand<Site>): Node {
    return demand.kind === "equal" ? this.load(demand.actual) : this.instantiate(this.templateOf(demand.binder));
  }

  protected escaped(_rigid: Rigid<Site>): void {
    this.conflicts++;
  }

  private generalise({ binders, types, rigids }: Generalise<Site>): void {
    const nodes = new Array<Node>(types.length);
    for (let i = 0; i < types.length; i++) nodes[i] = this.load(types[i]!);
    const templates = this.generaliser.leave(nodes);
    if (this.generaliser.cyclic) this.conflicts++;
    for (let i = 0; i < binders.length; i++) this.define(binders[i]!, templates[i]!, nodes[i]!);
    for (let i = 0; i < rigids.length; i++) if (this.isVisibleOutside(rigids[i]!.variable)) this.escaped(rigids[i]!);
  }

  private isVisibleOutside(variable: Unknown): boolean {
    return this.graph.level(this.graph.find(this.nodeOf(variable))) < variable.region.level;
  }

  private instantiate(template: Template): Node {
    const { typeGrowth, typeNodes } = this.limits;
    this.allowance = spendGrowth(this.allowance, template.size, typeGrowth, "types");
    if (this.graph.nodeCount + template.size > typeNodes) {
      throw new LimitExceeded("the types here take too much memory", "typeNodes", typeNodes);
    }
    return instantiate(this.graph, template, this.generaliser.level, this.copies);
  }

  private loadShallow(type: Type): Node {
    if (type?.kind === undefined) throw new TypeError("not a type: get one from `fresh` or `TypeConstructor.of`");
    if (type.kind === "variable") return this.nodeOf(type);
    if (this.fuel-- <= 0 && partsOf(type).length > 0) return this.instantiate(this.compile(type, []));
    const { graph } = this;
    const root = graph.nextNode;
    // A chain such as `a -> b -> c -> ...` has nothing beside it to share, and is a loop however long it is.
    for (let rest = type; ; ) {
      const parts = partsOf(rest);
      const node = graph.add(this.symbols.of(rest.head), parts.length, this.generaliser.level);
      const next = parts.length === 2 && parts[0]!.kind === "variable" ? parts[1]! : undefined;
      const continues = next?.kind === "constructed";
      for (let i = 0; i < (continues ? 1 : parts.length); i++) graph.setArgument(node, i, this.loadShallow(parts[i]!));
      if (!continues) return root;
      graph.setArgument(node, 1, graph.nextNode);
      rest = next;
    }
  }
}
