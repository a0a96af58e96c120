// The sites of a problem as a tree, worked out from their spans alone.

import { contains, type Span, sameSpan, spanOf } from "../diagnostics/diagnostic.js";
import { type Demand, isDemand } from "../solver/equations.js";
import type { Problem } from "../solver/problem.js";
import type { Language, Role } from "./language.js";

export interface Place<Site> {
  readonly site: Site;
  readonly span: Span;
  readonly role: Role;
  /** The first equation at this place, which ties its type to its context, and that equation's position. */
  readonly demand: Demand<Site>;
  readonly link: number;
  readonly parent: Place<Site> | undefined;
  readonly children: Place<Site>[];
  /** Places are numbered parents first, so those inside this one run from `number` to `last`. */
  readonly number: number;
  last: number;
}

export class Places<Site> {
  /** By the position of an equation. */
  private readonly places = new Map<number, Place<Site>>();
  private readonly bySite = new Map<Site, Place<Site>>();

  constructor({ equations }: Problem<Site>, positions: readonly number[], language: Language<Site>) {
    const located = positions.flatMap((position) => {
      const demand = equations[position]!;
      const span = isDemand(demand) && language.span(demand.site);
      return span ? [{ demand, position, span }] : [];
    });
    located.sort((a, b) => a.span.start - b.span.start || b.span.end - a.span.end || a.position - b.position);

    let current: Place<Site> | undefined;
    let count = 0;
    const leave = (place: Place<Site>) => {
      place.last = count - 1;
      return place.parent;
    };
    for (const { demand, position, span } of located) {
      if (!current || !sameSpan(current.span, span)) {
        while (current && !contains(current.span, span)) current = leave(current);
        const { site } = demand;
        const role = language.role?.(site) ?? (demand.kind === "instance" ? "name" : "other");
        const parent: Place<Site> | undefined = current;
        current = {
          site,
          span: spanOf(span),
          role,
          demand,
          link: position,
          parent,
          children: [],
          number: count,
          last: count++,
        };
        parent?.children.push(current);
      }
      this.places.set(position, current);
      this.bySite.set(demand.site, current);
    }
    while (current) current = leave(current);
  }

  at(position: number): Place<Site> | undefined {
    return this.places.get(position);
  }

  of(site: Site): Place<Site> | undefined {
    return this.bySite.get(site);
  }

  /** Whether an equation comes from a place or from anywhere inside it. */
  isWithin(position: number, { number, last }: Place<Site>): boolean {
    const inner = this.places.get(position)?.number ?? -1;
    return number <= inner && inner <= last;
  }
}
