// What `Solver` should compute, the slow and plain way: a substitution, an occurs check at each binding, rows as lists
// (Leijen), and generalisation by scanning the environment. It shares no code with src/core.
//
// A term is `{ variable }`, or `{ head, args }`. A row is `{ head: row, args: [] }` if it is empty, and otherwise
// `{ head: row, label, args: [field, rest] }`. That a rest is a row is a constraint, with the row in place of a class.
import { RowConstructor } from "../../src/solver.js";

export const variable = (more = {}) => ({ variable: true, ...more });

const anything = variable();
export const ANYTHING = { variables: [anything], type: anything, constraints: [] };

export const isKind = (each) => each instanceof RowConstructor;
const parentsOf = (each) => each.options.superclasses ?? [];
export const implies = (given, wanted) => given === wanted || parentsOf(given).some((each) => implies(each, wanted));
export const strongest = (classes) =>
  [...new Set(classes)].filter((each) => !classes.some((other) => other !== each && implies(other, each)));
const defaultsOf = (each) => [each.options.default ?? [], ...parentsOf(each).map(defaultsOf)].flat();

class Failure extends Error {}

export class NaiveSolver {
  substitution = new Map();
  /** For the top level and each open `let`, the types that belong to it. */
  frames = [[]];
  schemes = new Map();
  /** Pairs of a class and a variable. */
  wanted = [];
  /** Those of `when` that have not run. */
  rules = [];
  /** The classes that each generalised variable was given. */
  givens = new Map();
  /** For each site, its `type`, the `goals` that need evidence, and the `scheme` if it is a use. */
  sites = new Map();
  failures = [];
  defaulted = 0;

  copy() {
    const fields = Object.entries(this).map(([name, value]) => [
      name,
      value instanceof Map ? new Map(value) : Array.isArray(value) ? [...value] : value,
    ]);
    return Object.assign(new NaiveSolver(), Object.fromEntries(fields));
  }

  /** Runs `action`, and notes its failure if it has one. */
  state(action) {
    try {
      action(this);
      this.wanted = this.wanted.flatMap(([each, type]) => this.reduce(each, type));
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      this.failures.push(error.message);
    }
    return this;
  }

  resolve(term) {
    if (!term.variable) return { ...term, args: term.args.map((arg) => this.resolve(arg)) };
    return this.substitution.has(term) ? this.resolve(this.substitution.get(term)) : term;
  }

  variablesOf(terms) {
    const within = (term) => (term.variable ? [term] : term.args.flatMap(within));
    return [...new Set(terms.flatMap((term) => within(this.resolve(term))))];
  }

  /** Makes a type belong to the innermost frame, or to the one `out` from it. */
  own(term, out = 0) {
    const at = this.frames.length - 1 - out;
    this.frames[at] = [...this.frames[at], term];
    return term;
  }

  isYoung(term) {
    return !this.variablesOf(this.frames.slice(0, -1).flat()).includes(this.resolve(term));
  }

  unify(left, right) {
    const [a, b] = [this.resolve(left), this.resolve(right)];
    if (a === b) return;
    if (a.variable && !a.bounds) {
      if (this.variablesOf([b]).includes(a)) throw new Failure("cycle");
      this.substitution.set(a, b);
    } else if (b.variable && !b.bounds) {
      this.unify(b, a);
    } else if (a.variable || b.variable || a.head !== b.head || a.args.length !== b.args.length) {
      throw new Failure("clash");
    } else {
      const args = a.label === undefined ? b.args : this.takeField(b, a.label, endOf(a));
      for (const [i, arg] of a.args.entries()) this.unify(arg, args[i]);
    }
  }

  /** The first field of a row that has this label, and the row without it. */
  takeField(row, label, forbidden, head = row.head) {
    if (row.variable && !row.bounds && row !== forbidden) {
      const args = [variable(), variable()];
      this.substitution.set(row, { head, label, args });
      this.wanted.push([head, args[1]]);
      return args;
    }
    if (row.head !== head || row.label === undefined) throw new Failure("label");
    if (row.label === label) return row.args;
    const [field, rest] = this.takeField(row.args[1], label, forbidden, head);
    return [field, { ...row, args: [row.args[0], rest] }];
  }

  /** What the instance of a class for a constructed type asks for, or nothing if there is none. */
  contextOf(typeClass, { head, label, args }) {
    if (isKind(typeClass)) return typeClass === head ? [] : undefined;
    if (!isKind(head))
      return typeClass.options.instance(head)?.length === undefined
        ? undefined
        : args.flatMap((arg, i) => {
            const asked = typeClass.options.instance(head);
            return (asked[i] ?? asked.at(-1)).map((each) => [each, arg]);
          });
    const asked = typeClass.options.fields?.(head);
    return asked && (label === undefined ? [] : [...asked.map((each) => [each, args[0]]), [typeClass, args[1]]]);
  }

  reduce(typeClass, term) {
    const type = this.resolve(term);
    if (type.variable && (!type.bounds || isKind(typeClass))) return [[typeClass, type]];
    if (type.bounds?.some((bound) => implies(bound, typeClass))) return [];
    const context = type.variable ? undefined : this.contextOf(typeClass, type);
    if (!context) throw new Failure(isKind(typeClass) ? "kind" : "instance");
    const inherited = parentsOf(typeClass).map((parent) => [parent, type]);
    return [...context, ...inherited].flatMap(([each, part]) => this.reduce(each, part));
  }

  instantiate(binder, site) {
    const scheme = this.schemes.get(binder);
    const copies = new Map(scheme.variables.map((each) => [each, this.own(variable())]));
    const copy = (term) => (term.variable ? (copies.get(term) ?? term) : { ...term, args: term.args.map(copy) });
    const goals = scheme.constraints.map(([each, type]) => [each, copy(type)]);
    this.wanted.push(...goals);
    this.sites.set(site, { type: copy(scheme.type), goals, scheme, binder });
    return this.sites.get(site).type;
  }

  due() {
    return this.rules.filter(({ type, isSilent }) => !isSilent && !this.resolve(type).variable);
  }

  /** The variables of a type that are under an argument that is not covariant. */
  invariantIn(term) {
    const { variable, head, args } = this.resolve(term);
    const isCovariant = (i) => (isKind(head) ? head.options.covariant : head.options.covariant?.(i, args.length));
    return variable ? [] : args.flatMap((arg, i) => (isCovariant(i) ? this.invariantIn(arg) : [arg]));
  }

  holdBack() {
    const holding = new Set();
    const isNew = (rule) => !holding.has(rule) && this.resolve(rule.type).variable && !this.isYoung(rule.type);
    for (let rule = this.rules.find(isNew); rule; rule = this.rules.find(isNew)) {
      holding.add(rule);
      for (const held of rule.held) this.own(held, 1);
    }
  }

  /** What comes before generalising: the value restriction, and defaults. */
  settle(types, monomorphic, restricted) {
    for (const type of [...monomorphic, ...restricted.flatMap((each) => this.invariantIn(each))]) this.own(type, 1);
    this.holdBack();
    const mentioned = this.variablesOf(types);
    for (const [typeClass, term] of this.wanted) {
      if (!this.isYoung(term) || mentioned.includes(term)) continue;
      for (const { head } of defaultsOf(typeClass)) {
        if (!this.resolve(term).variable) break;
        const tried = this.copy().state((model) => model.unify(term, { head, args: [] }));
        if (tried.failures.length === this.failures.length)
          Object.assign(this, tried, { defaulted: this.defaulted + 1 });
      }
    }
  }

  leave(binders, types, rigids) {
    this.holdBack();
    if (rigids.some((rigid) => !this.isYoung(rigid))) this.failures.push("escape");
    const undetermined = this.rules.filter(({ type }) => this.resolve(type).variable && this.isYoung(type));
    if (undetermined.length > 0) this.failures.push("undetermined");
    this.rules = this.rules.filter((rule) => !undetermined.includes(rule));

    const mentioned = this.variablesOf(types);
    const young = this.wanted.filter(([, term]) => this.isYoung(term));
    this.wanted = this.wanted.filter((each) => !young.includes(each));
    if (young.some(([each, term]) => !isKind(each) && !mentioned.includes(term))) this.failures.push("ambiguous");
    const generic = mentioned.filter((each) => this.isYoung(each));
    for (const each of generic) {
      const asked = young.filter(([, term]) => term === each).map(([typeClass]) => typeClass);
      this.givens.set(each, strongest([...(each.bounds ?? []), ...asked]));
    }
    for (const [i, binder] of binders.entries()) {
      const variables = this.variablesOf([types[i]]).filter((each) => generic.includes(each));
      const constraints = variables.flatMap((each) => this.givens.get(each).map((typeClass) => [typeClass, each]));
      this.schemes.set(binder, { variables, type: this.resolve(types[i]), constraints });
    }
    this.frames.pop();
  }
}

function endOf(row) {
  return row.label === undefined ? row : endOf(row.args[1]);
}
