// Cuts one call of `solve` loose from its solver, so that it can be solved again and again elsewhere.
//
// Earlier definitions that it uses come along with their equations while those are few, so that an
// explanation can follow a type into them. The rest come as bare schemes.

import type { SolverLimits } from "../support/limits.js";
import type { Node } from "../unify/graph.js";
import { BoundName, type Equation, type Era, isUnknown, type Region, type Unknown, unknown } from "./equations.js";
import { OUTERMOST } from "./generaliser.js";
import type { History, Unit } from "./history.js";
import type { LiveEngine } from "./live.js";
import type { VariableNotation } from "./print.js";
import { Reader } from "./reader.js";
import { ANYTHING } from "./template.js";
import { substitute, type Type, type TypeVariable } from "./types.js";

/** A list of equations that mention no variable or binder of any solver. */
export interface Problem<Site> {
  readonly equations: readonly Equation<Site>[];
  /** Where the equations of earlier definitions end and those of the call itself begin. */
  readonly ownStart: number;
  readonly limits: SolverLimits;
  readonly notation: VariableNotation;
  /** The names of its rigid variables, which no other variable should be printed as. */
  readonly rigidNames: ReadonlySet<string>;
}

/** How many equations of earlier definitions may come along. */
const CONTEXT_SIZE = 1500;

const NO_ERA: Era = { owner: {}, unit: 0, alive: false };
const OUTSIDE: Region = { level: OUTERMOST, open: true };

/** The engine must be as it was before `own`, the equations of the call numbered `unit`, were solved. */
export function extractProblem<Site>(
  engine: LiveEngine<Site>,
  history: History<Site>,
  own: readonly Equation<Site>[],
  unit: number,
  notation: VariableNotation,
): Problem<Site> {
  const { units, complete } = chooseContext(history, own, unit);
  const earlier = units.flatMap(({ start, end }) => history.equations.slice(start, end));
  const included = new Set([unit, ...units.map(({ id }) => id)]);
  if (complete) included.add(0);
  const copier = new Copier(engine, included);
  const equations = [...earlier, ...own].map((equation) => copier.equation(equation));
  const rigids = own.flatMap((equation) => (equation.kind === "generalise" ? equation.rigids : []));
  const rigidNames = new Set(rigids.flatMap(({ variable }) => variable.name ?? []));
  return { equations, ownStart: earlier.length, limits: engine.limits, notation, rigidNames };
}

/** Open units share variables, so they come all together (`complete`) or not at all. */
function chooseContext<Site>(history: History<Site>, own: readonly Equation<Site>[], ownUnit: number) {
  const chosen = new Set<Unit>();
  const lists = [own];
  let room = CONTEXT_SIZE;
  let complete: boolean | undefined;
  const choose = (unit: Unit) => {
    chosen.add(unit);
    room -= unit.end - unit.start;
    lists.push(history.equations.slice(unit.start, unit.end));
  };
  for (const equations of lists) {
    for (const equation of equations) {
      if (equation.kind !== "instance" || equation.binder.era.unit === ownUnit) continue;
      const unit = history.unit(equation.binder.era.unit);
      if (!unit || chosen.has(unit)) continue;
      if (!unit.open) {
        if (unit.end - unit.start <= room) choose(unit);
      } else if (complete === undefined) {
        const open = history.units.filter((other) => other.open);
        const size = open.reduce((sum, { start, end }) => sum + (end - start || Infinity), 0);
        complete = size <= room;
        if (complete) open.forEach(choose);
      }
    }
  }
  return { units: [...chosen].sort((a, b) => a.id - b.id), complete };
}

class Copier<Site> {
  private readonly reader: Reader;
  private readonly variables = new Map<TypeVariable, Unknown>();
  /** Variables of the graph that no included unit made, by id. */
  private readonly outerVariables = new Map<number, Unknown>();
  private readonly binders = new Map<BoundName<Site>, BoundName<Site>>();

  constructor(
    private readonly engine: LiveEngine<Site>,
    private readonly included: ReadonlySet<number>,
  ) {
    this.reader = new Reader(engine.graph, engine.symbols);
  }

  equation(equation: Equation<Site>): Equation<Site> {
    switch (equation.kind) {
      case "equal":
        return { ...equation, actual: this.type(equation.actual), expected: this.type(equation.expected) };
      case "instance":
        return { ...equation, binder: this.binder(equation.binder), expected: this.type(equation.expected) };
      case "bind":
        return { ...equation, binder: this.defined(equation.binder), type: this.type(equation.type) };
      case "restrict":
        return { ...equation, type: this.type(equation.type) };
      case "enter":
        return equation;
      case "generalise":
        return {
          kind: "generalise",
          binders: equation.binders.map((binder) => this.defined(binder)),
          types: equation.types.map((type) => this.type(type)),
          rigids: equation.rigids.map(({ variable, site }) => ({ variable: this.own(variable), site })),
        };
    }
  }

  private type(type: Type): Type {
    return substitute(type, (variable) => {
      if (!isUnknown(variable)) return variable;
      if (this.included.has(variable.era.unit)) return this.own(variable);
      return substitute(this.reader.read(this.engine.locate(variable)), (free) => this.outer(free));
    });
  }

  private own(variable: Unknown): Unknown {
    let copy = this.variables.get(variable);
    if (!copy) {
      copy = unknown(variable.id, variable.name, variable.region, NO_ERA);
      this.variables.set(variable, copy);
    }
    return copy;
  }

  private outer({ id, name }: TypeVariable): Unknown {
    let copy = this.outerVariables.get(id);
    if (!copy) {
      copy = unknown(id as Node, name, OUTSIDE, NO_ERA);
      this.outerVariables.set(id, copy);
    }
    return copy;
  }

  private defined(binder: BoundName<Site>): BoundName<Site> {
    const copy = new BoundName(binder.name, binder.site, ANYTHING, NO_ERA);
    this.binders.set(binder, copy);
    return copy;
  }

  /** A binder that no equation so far has defined is known by its scheme alone. */
  private binder(binder: BoundName<Site>): BoundName<Site> {
    let copy = this.binders.get(binder);
    if (!copy) {
      const { variables, type } = binder.declared ?? this.reader.readScheme(binder.template);
      const quantified = new Set(variables);
      const detached = binder.declared
        ? this.type(type)
        : substitute(type, (variable) => (quantified.has(variable) ? variable : this.outer(variable)));
      copy = new BoundName(binder.name, binder.site, ANYTHING, NO_ERA, { variables, type: detached });
      this.binders.set(binder, copy);
    }
    return copy;
  }
}
