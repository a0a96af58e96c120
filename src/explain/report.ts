// Words a conflict from the point of view of its first suspect, and says where each of the two types came from.

import { contains, type Diagnostic, type Hint, type Label, type Span, sameSpan } from "../diagnostics/diagnostic.js";
import { isDemand } from "../solver/equations.js";
import { Reader } from "../solver/reader.js";
import { assemble, type Type, TypeConstructor } from "../solver/types.js";
import type { Node } from "../unify/graph.js";
import { focusOf } from "./conflicts.js";
import type { Inquiry } from "./inquiry.js";
import { type Role, type Sides, spanOfSite } from "./language.js";
import type { Place } from "./places.js";
import { Printer } from "./sketch.js";
import type { Failure } from "./tracer.js";

/** A conflict as seen by solving one equation after all the others. */
interface Meeting<Site> extends Sides {
  readonly place: Place<Site> | undefined;
  readonly reason: string;
  readonly failure: Failure;
}

type Wording = Pick<Diagnostic, "code" | "message" | "labels" | "types" | "hints">;

const HEADLINE_TYPE_WIDTH = 44;
const HANDING_DOWN: readonly Role[] = ["collection", "tuple", "constructor", "branching"];
const BLANK = new TypeConstructor("_").of();

export class Report<Site> {
  private readonly printer: Printer;

  constructor(
    private readonly inquiry: Inquiry<Site>,
    private readonly suspect: Place<Site> | undefined,
  ) {
    this.printer = Printer.for(inquiry.bench.problem);
  }

  word(): Wording {
    const { suspect } = this;
    const meeting = this.findMeeting();
    if (!meeting)
      return { code: "type-mismatch", message: "the types here conflict", labels: [], types: [], hints: [] };
    const { failure, found, expected, place, reason } = meeting;
    // Printed first, so that the variables that fail get the first letters, here and in the trace.
    for (const type of failure.pair) this.printer.short(type);
    const types = [
      this.printer.marked("found", found, failure.path),
      this.printer.marked("expected", expected, failure.path),
    ];
    if (reason) types[1] = { ...types[1]!, because: reason };
    const origins = failure.sources.map((source, side) =>
      source === undefined ? [] : this.originLabels(source, failure.pair[side]!),
    );

    const labels: Label[] = [];
    const isAtSuspect = !suspect || (place && contains(suspect.span, place.span));
    if (place)
      labels.push({
        span: place.span,
        message: `${isAtSuspect ? "" : "the conflict shows here: "}this has type ${this.printer.short(found, 50)}`,
      });
    const closer = failure.kind === "occurs" ? this.inquiry.places.at(this.inquiry.conflict.position) : undefined;
    const others = [
      ...origins.flat(),
      ...(suspect ? [{ span: suspect.span, message: "the likeliest place to change" }] : []),
      ...(closer ? [{ span: closer.span, message: "this closes the cycle" }] : []),
    ];
    for (const label of others) {
      if (!labels.some(({ span }) => sameSpan(span, label.span))) labels.push(label);
    }
    const code = failure.kind === "occurs" ? "infinite-type" : "type-mismatch";
    return { code, message: this.headline(meeting, origins), labels, types, hints: this.homonyms(failure) };
  }

  /** At the suspect if the conflict shows there; else at a part of it; else where solving first failed. */
  private findMeeting(): Meeting<Site> | undefined {
    const { suspect, inquiry } = this;
    const { conflict } = inquiry;
    const inside = suspect ? conflict.slice.filter((position) => inquiry.places.isWithin(position, suspect)) : [];
    const parts = inside
      .filter((position) => inquiry.places.at(position)?.role !== "operator" && position !== suspect?.link)
      .slice(-2)
      .reverse();
    const tries = suspect && conflict.slice.includes(suspect.link) ? [suspect.link, ...parts] : parts;
    for (const position of [...tries, conflict.position]) {
      const meeting = this.meetAt(position, this.inquiry.universe);
      if (meeting?.failure.kind === conflict.kind) return meeting;
    }
    // What follows the failing equation can hide its failure, by generalising or by failing in its place.
    return this.meetAt(
      conflict.position,
      this.inquiry.universe.filter((position) => position <= conflict.position),
    );
  }

  private meetAt(position: number, positions: readonly number[]): Meeting<Site> | undefined {
    const { tracer, problem } = this.inquiry.bench;
    const demand = problem.equations[position]!;
    tracer.provingFrom = focusOf(this.inquiry.conflict);
    const { heldBack } = tracer.run(positions, undefined, position);
    const failure = tracer.solveHeldBack(position);
    if (!heldBack || !failure || !isDemand(demand)) return undefined;
    const reader = new Reader(tracer.graph, tracer.symbols);
    return {
      failure,
      place: this.inquiry.places.at(position),
      reason: this.reasonAt(position, demand.reason),
      found: reader.read(heldBack.actual),
      expected: reader.read(heldBack.expected),
    };
  }

  /** A part of a list, a tuple or the like may only be handed what is expected of the whole. Then the whole's reason is the one that matters. */
  private reasonAt(position: number, own: string): string {
    const { places, conflict } = this.inquiry;
    const slice = new Set(conflict.slice);
    let reason = own;
    for (let whole = places.at(position)?.parent; whole && HANDING_DOWN.includes(whole.role); whole = whole.parent) {
      if (!slice.has(whole.link) || whole.children.filter(({ link }) => slice.has(link)).length > 1) break;
      reason = whole.demand.reason || reason;
    }
    return reason;
  }

  private headline(meeting: Meeting<Site>, origins: readonly Label[][]): string {
    const { suspect, printer } = this;
    const { place, failure } = meeting;
    const noun = suspect?.role === "pattern" || suspect?.role === "annotation" ? suspect.role : "expression";
    const [a, b] = failure.pair.map((type) => printer.short(type, HEADLINE_TYPE_WIDTH));
    if (failure.kind === "occurs")
      return `this ${noun} ${place === suspect ? "would need" : "leads to"} an infinite type: ${a} = ${b}`;

    const own = place && this.inquiry.bench.language.headline?.(place.site, meeting);
    const [found, expected] = [meeting.found, meeting.expected].map((type) => printer.short(type, HEADLINE_TYPE_WIDTH));
    // Types too long to tell apart in a headline are represented by the parts that differ.
    const isWhole = found !== expected && !`${found}${expected}`.includes("…");
    const clause =
      isWhole || failure.path.length === 0
        ? `has type ${found}, but ${expected} is expected`
        : `has ${a} in its type where ${b} is expected`;
    if (!suspect || place === suspect) return own ?? `this ${noun} ${clause}`;
    if (place && contains(suspect.span, place.span))
      return own ?? `in this ${noun}, ${this.quote(place.span) ?? "one part"} ${clause}`;
    const side = origins.findIndex((labels) => labels.some(({ span }) => contains(suspect.span, span)));
    if (side < 0) return `this ${noun} leads to a conflict between ${a} and ${b} elsewhere`;
    return `this ${noun} brings in the type ${side === 0 ? a : b}, which conflicts with ${side === 0 ? b : a} elsewhere`;
  }

  private quote({ start, end }: Span): string | undefined {
    const text = end - start <= 24 ? this.inquiry.bench.language.source?.slice(start, end) : undefined;
    return text && !/[\r\n]/.test(text) ? `\`${text}\`` : undefined;
  }

  /** Where a constructor arose. If it came in with a name: the use of that name, then the place in its definition. */
  private originLabels(source: Node, part: Type): Label[] {
    const { tracer, problem, nameKinds } = this.inquiry.bench;
    const { proof } = tracer;
    let inside = proof.copies.get(source)?.source;
    // A local name only hands a type on, so the search goes through it.
    while (inside !== undefined && proof.copies.has(inside)) {
      const use = problem.equations[proof.birthOf(inside).position]!;
      if (use.kind !== "instance" || nameKinds.kindOf(use) !== "local") break;
      inside = proof.copies.get(inside)?.source;
    }
    // A place accounts for the constructor alone. Its arguments may have come from anywhere.
    const text = this.printer.short(
      part.kind === "constructed"
        ? assemble(
            part.head,
            part.args.map(() => BLANK),
          )
        : part,
      40,
    );
    return [...this.labelsAt(source, text), ...(inside === undefined ? [] : this.labelsAt(inside, text).slice(0, 1))];
  }

  private labelsAt(node: Node, part: string): Label[] {
    const { tracer, problem, language } = this.inquiry.bench;
    const { position, side } = tracer.proof.birthOf(node);
    const equation = problem.equations[position]!;
    const label = (site: Site | undefined, message: string): Label[] => {
      const span = spanOfSite(language, site);
      return span ? [{ span, message }] : [];
    };
    if (equation.kind === "bind") return label(equation.binder.site, `the type ${part} comes from here`);
    if (!isDemand(equation)) return [];
    if (side === "expected")
      return label(equation.site, `${part} is expected here${equation.reason && `, because ${equation.reason}`}`);
    if (equation.kind === "equal") return label(equation.site, `the type ${part} comes from here`);

    const { name, declared, site, template } = equation.binder;
    const scheme = declared ?? new Reader(tracer.graph, tracer.symbols).readScheme(template);
    // A scheme's variables are its own, so it is lettered afresh.
    const type = Printer.for(problem).short(scheme.type, 60);
    return [
      ...label(equation.site, `\`${name}\` has type ${type}`),
      ...(declared ? label(site, `\`${name}\` is defined here`) : []),
    ];
  }

  private homonyms({ pair: [a, b] }: Failure): Hint[] {
    if (a.kind === "variable" || b.kind === "variable") {
      const rigid = [a, b].find((type) => type.kind === "variable" && type.name !== undefined);
      return rigid
        ? [
            {
              message: `${this.printer.short(rigid)} is declared to stand for any type, so it fits only itself`,
              edits: [],
            },
          ]
        : [];
    }
    return a.name === b.name && a.head !== b.head
      ? [{ message: `these are two different types, both named ${a.name}`, edits: [] }]
      : [];
  }
}
