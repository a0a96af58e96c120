// Words a conflict from the point of view of its first suspect, and says where each of the two types came from.
import { match, P } from "ts-pattern";
import { type Demand, isDemand } from "../core/constraint.js";
import { RowHead } from "../core/rows.js";
import { assemble, type Type, TypeConstructor, unaliased } from "../core/type.js";
import { type Diagnostic, type Hint, type Label, sameSpan } from "../diagnostics/diagnostic.js";
import type { Difference } from "./difference.js";
import type { Experiments } from "./experiments.js";
import { spanOfSite } from "./language.js";
import type { Membership, Mismatch } from "./mismatch.js";
import { type Origin, originsAt } from "./origins.js";
import { isDeclaration, type Place } from "./places.js";

type Wording = Required<Pick<Diagnostic, "code" | "message" | "labels" | "types" | "hints">>;

const HEADLINE_TYPE_WIDTH = 44;
const LONGEST_CHAIN = 5;
const BLANK = new TypeConstructor("_").of();

export class Report<Site> {
  private readonly place: Place<Site>;
  /** The language's name for the place, which says more than the general reason for its equation does. */
  private readonly description: string | undefined;

  constructor(
    private readonly experiments: Experiments<Site>,
    private readonly mismatch: Mismatch<Site>,
  ) {
    this.place = experiments.places.at(mismatch.position);
    this.description = experiments.language.describe?.(this.place.site);
  }

  word(): Wording {
    return match(this.mismatch.cause)
      .with({ kind: "clash" }, (difference) => this.clash(difference))
      .with({ kind: "cycle" }, ({ pair }) => this.cycle(pair))
      .with({ kind: "missing-instance" }, ({ chain, isKind }) => this.missingInstance(chain, isKind))
      .exhaustive();
  }

  private get subject(): string {
    const { role } = this.place;
    return this.description ?? `this ${role === "pattern" || role === "annotation" ? role : "expression"}`;
  }

  private short(type: Type): string {
    return this.mismatch.printer.short(type, HEADLINE_TYPE_WIDTH);
  }

  private clash(difference: Difference): Wording {
    const { types, paths, pair, field, labels } = difference;
    const [found, expected] = types.map((type) => this.short(type));
    const [a, b] = pair.map((type) => this.short(type));
    const [first, second] = pair.map((type) => unaliased(type));
    const isHomonym = !labels && first!.name === second!.name && differByIdentity(first!, second!);
    // Types too long to tell apart in a headline are represented by the parts that differ.
    const isWhole = paths[0].length === 0 || (!labels && !isHomonym && !`${found}${expected}`.includes("…"));
    const has = isWhole
      ? `has type ${found}`
      : `has ${a} in its ${field === undefined ? "type" : `field \`${field}\``}`;
    const clause = match({ labels, isHomonym, isWhole, isAlike: a === b && first!.name !== second!.name })
      .with({ labels: P.nonNullable.select() }, (each) => `${isWhole ? "" : `${has}, which `}${labelClause(each)}`)
      .with({ isHomonym: true }, () => `${has}, but a different type that is also named ${second!.name} is expected`)
      .with(
        { isAlike: true },
        () => `${has}, which is ${article(first!.name)}, but ${article(second!.name)} is expected`,
      )
      .with({ isWhole: true }, () => `${has}, but ${expected} is expected`)
      .otherwise(() => `${has} where ${b} is expected`);
    const own =
      labels || isHomonym
        ? undefined
        : this.experiments.language.headline?.(this.place.site, this.mismatch, (type) => this.short(type));
    return {
      code: "type-mismatch",
      message: own ?? `${this.subject} ${clause}`,
      labels: this.labels(pair),
      types: this.types(types, paths, own !== undefined),
      hints: this.hints(difference),
    };
  }

  private cycle([variable, type]: readonly [Type, Type]): Wording {
    const { found, expected } = this.mismatch;
    return {
      code: "infinite-type",
      message: `${this.subject} would need an infinite type: ${this.short(variable)} = ${this.short(type)}`,
      labels: this.labels([type, type]),
      types: this.types([found, expected], [[], []], false),
      hints: [],
    };
  }

  private missingInstance(chain: readonly Membership<Site>[], isKind: boolean): Wording {
    const last = chain.at(-1)!;
    const [found, lacking] = [this.short(this.mismatch.found), this.short(last.type)];
    const lack = isKind ? `is not ${article(last.className)}` : `has no instance of ${last.className}`;
    const { places, problem } = this.experiments;
    const demands = places.of(last.origin as Site)?.positions.map((at) => problem.equations[at] as Demand<Site>);
    const demand = demands?.find(({ kind }) => kind !== "equal");
    const isUse = demand?.kind === "instance";
    const isUnknown = this.mismatch.found.kind === "variable" && found !== lacking;
    const message = match({ isItself: found === lacking, isUse: isUse && last.origin === this.place.site, isUnknown })
      .with({ isItself: true }, () => `has type ${found}, which ${lack}`)
      .with({ isUse: true }, () => `is used on ${lacking}, which ${lack}`)
      .with({ isUnknown: true }, () => `would need the type ${lacking}, which ${lack}`)
      .otherwise(() => `has type ${found}, and ${lacking} ${lack}`);

    const asked = isKind ? article(last.className) : chain[0]!.className;
    const because = demand?.kind === "require" && demand.reason ? `, because ${demand.reason}` : "";
    const use = this.label(last.origin, `${isUse ? `\`${demand.binder.name}\`` : "this"} asks for ${asked}${because}`);
    const links = chain.length > LONGEST_CHAIN ? [chain[0]!, undefined, ...chain.slice(2 - LONGEST_CHAIN)] : chain;
    const memberships = links.map((link) => (link ? `${link.className} for ${this.short(link.type)}` : "…"));
    const isRigid = last.type.kind === "variable" && !isKind;
    const hints = [
      ...(chain.length > 1 ? [`${memberships[0]} needs ${memberships.slice(1).join(", which needs ")}`] : []),
      ...(isRigid ? [`${lacking} belongs only to the classes that it is declared with`] : []),
    ];
    return {
      code: isKind ? "type-mismatch" : "missing-instance",
      message: `${this.subject} ${message}`,
      labels: distinct([...use, ...this.labels([last.type, last.type])]),
      types: [],
      hints: hints.map((text) => ({ message: text, edits: [] })),
    };
  }

  private types(types: readonly [Type, Type], paths: Difference["paths"], hasOwnWords: boolean): Wording["types"] {
    const { printer, position } = this.mismatch;
    const { reason } = this.experiments.problem.equations[position] as Demand<Site>;
    const because = this.description === undefined && reason ? { because: reason } : {};
    const said = hasOwnWords ? { isRedundant: true } : {};
    return [
      { ...printer.marked("found", types[0], paths[0]), ...said },
      { ...printer.marked("expected", types[1], paths[1]), ...because, ...said },
    ];
  }

  /** For each side, where its constructor came in; and if that was with a name, where it arose in the end. */
  private labels(pair: readonly [Type, Type]): Label[] {
    const { position } = this.mismatch;
    const labels = originsAt(this.experiments, position).flatMap((origins, side) =>
      [...origins.slice(0, 1), ...origins.slice(1).slice(-1)].flatMap((origin) =>
        this.originLabels(origin, pair[side]!),
      ),
    );
    const { span } = this.place;
    const failing = this.experiments.places.at(this.experiments.conflict.position);
    const isElsewhere = position < this.experiments.problem.ownStart || isDeclaration(this.place);
    const shows = isElsewhere ? this.label(failing.site, "the conflict shows here") : [];
    return distinct([...labels, ...shows]).filter((label) => !span || !sameSpan(label.span, span));
  }

  private originLabels({ position, isExpected, head, arity }: Origin, part: Type): Label[] {
    const { problem, places } = this.experiments;
    const { printer, history } = this.mismatch;
    const equation = problem.equations[position]!;
    // A place accounts for the constructor alone. Its arguments may have come from anywhere.
    const isPlain = part.kind === "constructed" && !(head instanceof RowHead);
    const text = printer.short(isPlain ? assemble(head, new Array(arity).fill(BLANK)) : part, 40);
    if (equation.kind === "bind") return this.label(equation.binder.site, `${text} comes from here`);
    if (!isDemand(equation)) return [];
    const { site, reason } = equation;
    if (isExpected) return this.label(site, `${text} is expected here${reason && `, because ${reason}`}`);
    if (equation.kind !== "instance")
      return this.label(site, `${text} ${isDeclaration(places.of(site)) ? "is declared" : "comes from"} here`);

    const { name, site: definition } = equation.binder;
    const instance = history.find((solving) => solving.position === position)?.instance;
    const isSolvedHere = problem.equations.some(
      (each) => each.kind === "generalise" && each.binders.includes(equation.binder),
    );
    return [
      ...(instance ? this.label(site, `\`${name}\` has type ${printer.short(instance, 60)}`) : []),
      ...(isSolvedHere ? [] : this.label(definition, `\`${name}\` is defined here`)),
    ];
  }

  private label(site: Site | undefined, message: string): Label[] {
    const span = spanOfSite(this.experiments.language, site);
    return span ? [{ span, message }] : [];
  }

  private hints({ pair, labels }: Difference): Hint[] {
    // Rows whose labels fit can differ only in their rests.
    const rests = pair.map((type) =>
      type.kind === "constructed" && type.head instanceof RowHead ? type.head.row.read(type)!.rest : undefined,
    );
    const areRows = !labels && !differByIdentity(...pair);
    const rigid = (areRows ? rests : pair).find((type) => type?.kind === "variable");
    const messages = [
      ...(labels?.alike
        ? [`is \`${labels.alike[0]}\` a misspelling of \`${labels.alike[1]}\`, or the other way round?`]
        : []),
      ...(rigid ? [`${this.short(rigid)} is declared to stand for any type, so it fits only itself`] : []),
    ];
    return messages.map((message) => ({ message, edits: [] }));
  }
}

function labelClause({ missing, extra }: NonNullable<Difference["labels"]>): string {
  const listed = (labels: readonly string[]) => {
    const names = labels
      .slice(0, 3)
      .map((label) => `\`${label}\``)
      .join(", ");
    return `${labels.length > 1 ? "fields" : "field"} ${names}${labels.length > 3 ? ` and ${labels.length - 3} more` : ""}`;
  };
  const clauses = [
    ...(missing.length > 0 ? [`lacks the ${listed(missing)}`] : []),
    ...(extra.length > 0 ? [`has the extra ${listed(extra)}`] : []),
  ];
  return clauses.join(", and ");
}

/** Whether two types have different constructors. Rows of one constructor have a head for each set of labels. */
function differByIdentity(a: Type, b: Type): boolean {
  const identity = (type: Type) =>
    type.kind === "variable" ? type.id : type.head instanceof RowHead ? type.head.row : type.head;
  return identity(a) !== identity(b);
}

function article(noun = "type"): string {
  return `${/^[aeiou]/i.test(noun) ? "an" : "a"} ${noun}`;
}

function distinct(labels: readonly Label[]): Label[] {
  return labels.filter((label, i) => labels.findIndex(({ span }) => sameSpan(span, label.span)) === i);
}
