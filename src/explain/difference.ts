// Where two types first differ, and each of them cut down to what it takes to see that.
import { flattened, RowHead } from "../core/rows.js";
import { assemble, type ConstructedType, type Type, unaliased } from "../core/type.js";
import { closestName } from "../support/spelling.js";
import { MORE_FIELDS } from "./sketch.js";

export interface Difference {
  /** The two types, with aliases unfolded on the way to the difference, and the argument positions that lead to it in each. */
  readonly types: readonly [Type, Type];
  readonly paths: readonly [number[], number[]];
  /** The parts that differ. */
  readonly pair: readonly [Type, Type];
  /** If those are rows: the labels that the first lacks, those that the second lacks, and a pair of labels spelt alike. */
  readonly labels?: { missing: string[]; extra: string[]; alike: readonly [string, string] | undefined } | undefined;
}

/** A pair of parts, and the argument position or the label by which it was reached. */
interface Visit {
  readonly pair: readonly [Type, Type];
  readonly key: number | string;
  readonly parent: Visit | undefined;
}

/** How many steps of the way to a difference are shown, and how many fields a row may have before those that agree are not. */
const LONGEST_PATH = 8;
const FEW_FIELDS = 4;

export function differenceOf(found: Type, expected: Type): Difference | undefined {
  const seen = new Map<Type, Set<Type>>();
  const pending: Visit[] = [{ pair: [found, expected], key: 0, parent: undefined }];
  for (let visit = pending.pop(); visit; visit = pending.pop()) {
    const [a, b] = visit.pair.map(plain) as [Type, Type];
    if (a === b || isUnknown(a) || isUnknown(b) || seen.get(a)?.has(b)) continue;
    seen.set(a, (seen.get(a) ?? new Set()).add(b));
    if (a.kind === "variable" || b.kind === "variable") {
      if (a.kind !== "variable" || b.kind !== "variable" || a.id !== b.id) return traceBack(visit, undefined);
      continue;
    }
    const labels = compareLabels(a, b);
    const fits = labels
      ? labels.missing.length + labels.extra.length === 0
      : a.head === b.head && a.args.length === b.args.length;
    if (!fits) return traceBack(visit, labels);
    const [these, those] = [partsByKey(a), partsByKey(b)];
    for (const [key, part] of [...these].reverse())
      if (those.has(key)) pending.push({ pair: [part, those.get(key)!], key, parent: visit });
  }
  return undefined;
}

const plain = (type: Type) => flattened(unaliased(type));
const isUnknown = (type: Type) => type.kind === "variable" && type.name === undefined;

function partsByKey(type: Type): Map<number | string, Type> {
  if (type.kind === "variable") return new Map();
  if (!(type.head instanceof RowHead)) return new Map(type.args.entries());
  // Of fields with one label, the visible one comes first.
  return new Map(type.head.labels.map((label, i) => [label, type.args[i]!] as const).reverse());
}

/** A row lacks a label of the other if it cannot grow, or could only by making the other grow too. */
function compareLabels(a: Type, b: Type): Difference["labels"] {
  const row = a.kind === "constructed" && a.head instanceof RowHead ? a.head.row : undefined;
  const [first, second] = [row?.read(a), row?.read(b)];
  if (!first || !second) return undefined;
  const [these, those] = [first, second].map(({ fields }) => fields.map(([label]) => label)) as [string[], string[]];
  const shareRest =
    first.rest?.kind === "variable" && second.rest?.kind === "variable" && first.rest.id === second.rest.id;
  const canGrow = (rest: Type | undefined) => rest !== undefined && isUnknown(rest) && !shareRest;
  const [onlyFirst, onlySecond] = [without(these, those), without(those, these)];
  const missing = canGrow(first.rest) ? [] : onlySecond;
  const extra = canGrow(second.rest) ? [] : onlyFirst;
  const [lacking, others] = missing.length > 0 ? [missing[0], onlyFirst] : [extra[0], onlySecond];
  const near = lacking === undefined ? undefined : closestName(lacking, others);
  return { missing, extra, alike: near === undefined ? undefined : [lacking!, near] };
}

function without(labels: readonly string[], others: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const label of others) counts.set(label, (counts.get(label) ?? 0) + 1);
  return labels.filter((label) => counts.set(label, (counts.get(label) ?? 0) - 1).get(label)! < 0);
}

function traceBack(last: Visit, labels: Difference["labels"]): Difference {
  const wanted = labels
    ? [...labels.missing.slice(0, FEW_FIELDS), ...labels.extra.slice(0, FEW_FIELDS), ...(labels.alike ?? [])]
    : [];
  const pair = last.pair.map((type) => (labels ? onlyFields(plain(type), wanted) : type)) as [Type, Type];
  const types: [Type, Type] = [...pair];
  const paths: [number[], number[]] = [[], []];
  for (let visit = last; visit.parent && paths[0].length < LONGEST_PATH; visit = visit.parent) {
    const { key } = visit;
    for (const side of [0, 1] as const) {
      const { head, args } = onlyFields(plain(visit.parent.pair[side]), [String(key)]) as ConstructedType;
      const index = head instanceof RowHead ? head.labels.indexOf(String(key)) : Number(key);
      types[side] = assemble(head, args.with(index, types[side]));
      paths[side].unshift(index);
    }
  }
  return { types, paths, pair, labels };
}

function onlyFields(type: Type, labels: readonly string[]): Type {
  if (type.kind !== "constructed" || !(type.head instanceof RowHead) || type.head.labels.length <= FEW_FIELDS)
    return type;
  const { fields, rest } = type.head.row.read(type)!;
  const kept = fields.filter(([label]) => labels.includes(label));
  return kept.length === fields.length
    ? type
    : type.head.row.of([...kept, MORE_FIELDS], rest?.kind === "variable" ? rest : undefined);
}
