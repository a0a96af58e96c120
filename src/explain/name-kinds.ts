// What the equations of a problem say about how its names are bound.
import type { BoundName, Demand, Instance } from "../solver/equations.js";
import type { Problem } from "../solver/problem.js";
import type { Type } from "../solver/types.js";

export class NameKinds<Site> {
  private readonly definedAt = new Map<BoundName<Site>, number>();
  private readonly definedTypes = new Set<Type>();
  private readonly boundTypes = new Map<BoundName<Site>, Type>();

  constructor(private readonly problem: Problem<Site>) {
    for (const [position, equation] of problem.equations.entries()) {
      if (equation.kind === "bind") this.boundTypes.set(equation.binder, equation.type);
      if (equation.kind !== "generalise") continue;
      for (const binder of equation.binders) this.definedAt.set(binder, position);
      for (const type of equation.types) this.definedTypes.add(type);
    }
  }

  kindOf({ binder }: Instance<Site>): "parameter" | "recursive" | "local" | "global" | "built-in" {
    const type = this.boundTypes.get(binder);
    if (type) return this.definedTypes.has(type) ? "recursive" : "parameter";
    if (binder.site === undefined) return "built-in";
    return (this.definedAt.get(binder) ?? -1) >= this.problem.ownStart ? "local" : "global";
  }

  /** Whether an equation ties an expression to the name that it defines. */
  isDefinition({ expected }: Demand<Site>): boolean {
    return this.definedTypes.has(expected);
  }
}
