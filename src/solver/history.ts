// The equations that a solver has been asked to keep, grouped by the call of `solve` that stated them.

import { lastPassing } from "../support/search.js";
import type { Node } from "../unify/graph.js";
import { type Bind, type Demand, type Equation, type Instance, isDemand } from "./equations.js";

/** One successful call of `solve`. */
export interface Unit {
  readonly id: number;
  /** Its equations' positions in the history, or an empty range if it was not recorded. */
  readonly start: number;
  readonly end: number;
  /** Whether it left variables that later units can constrain, or constrained those of earlier ones. */
  readonly open: boolean;
}

export interface HistoryMark {
  readonly equationCount: number;
  readonly unitCount: number;
}

type Statement<Site> = Demand<Site> | Bind<Site>;

export class History<Site> {
  readonly equations: Equation<Site>[] = [];
  /** The units that were recorded or are open, by rising id. */
  readonly units: Unit[] = [];
  /** For each use of a polymorphic name, the nodes that stand for its quantified variables. */
  readonly typeArguments = new WeakMap<Instance<Site>, Node[]>();
  private readonly bySite = new Map<Site | undefined, { statement: Statement<Site>; position: number }>();
  private indexed = 0;

  mark(): HistoryMark {
    return { equationCount: this.equations.length, unitCount: this.units.length };
  }

  rollback({ equationCount, unitCount }: HistoryMark): void {
    while (this.units.length > unitCount) this.units.pop();
    while (this.equations.length > equationCount) {
      for (const [site] of statements(this.equations.pop()!)) {
        if (this.bySite.get(site)?.position === this.equations.length) this.bySite.delete(site);
      }
    }
    this.indexed = Math.min(this.indexed, equationCount);
  }

  /** The first equation about a site, which by convention is the one that gives its type. */
  about(site: Site): Statement<Site> | undefined {
    for (; this.indexed < this.equations.length; this.indexed++) {
      for (const [key, statement] of statements(this.equations[this.indexed]!)) {
        if (!this.bySite.has(key)) this.bySite.set(key, { statement, position: this.indexed });
      }
    }
    return this.bySite.get(site)?.statement;
  }

  unit(id: number): Unit | undefined {
    const unit = this.units[lastPassing(this.units.length, (i) => this.units[i]!.id <= id)];
    return unit?.id === id ? unit : undefined;
  }
}

/** What an equation says about the type at each site that it mentions. */
function statements<Site>(equation: Equation<Site>): [Site | undefined, Statement<Site>][] {
  if (isDemand(equation)) return [[equation.site, equation]];
  if (equation.kind === "bind") return [[equation.binder.site, equation]];
  if (equation.kind !== "generalise") return [];
  return equation.binders.map((binder, i) => [binder.site, { kind: "bind", binder, type: equation.types[i]! }]);
}
