// First-order terms, hash-consed.
//
// The table is bounded, and not weak: a `WeakRef` keeps its target alive until the event loop turns,
// so a weak table would grow all through a long search. A term that is built again after the table
// has forgotten it is a second object, and `equalTerms` joins the two the first time it compares them.

/** A first-order term. Compare terms with `equalTerms`. */
export type Term = Variable | Compound;

/** A variable. Those with the same name are the same. */
export interface Variable {
  readonly kind: "variable";
  readonly name: string;
  readonly ground: false;
}

/** A function symbol applied to arguments, or with none, a constant. */
export interface Compound {
  readonly kind: "compound";
  readonly name: string;
  readonly args: readonly Term[];
  /** Whether it has no variables in it. */
  readonly ground: boolean;
}

const NO_TERMS: readonly Term[] = Object.freeze([]);
const LARGEST = 2 ** 30 - 1;
const RING_SIZE = 2 ** 15;
const WAYS = 4;
export const VARIABLE_NAME = /[\p{Lu}_?][\p{L}\p{N}_]*/uy;

/** Every term is one of these. What only this module should see is in private fields. */
export class Cell {
  readonly #hash: number;
  readonly #size: number;
  /** An older term that has been found equal to this one. */
  #twin: Cell | undefined = undefined;
  /** Where the last `TermIndex` to take the term in put it, or the mark of a `Pairs`. Each may overwrite another's, so each checks what it reads. */
  #slot = 0;

  constructor(
    readonly kind: Term["kind"],
    readonly name: string,
    readonly args: readonly Term[],
    readonly ground: boolean,
    hash: number,
    size: number,
  ) {
    this.#hash = hash;
    this.#size = size;
  }

  get hash(): number {
    return this.#hash;
  }

  /** The number of nodes as a tree, or 2^30 - 1 if there are more. */
  get size(): number {
    return this.#size;
  }

  get slot(): number {
    return this.#slot;
  }

  set slot(slot: number) {
    this.#slot = slot;
  }

  static equal(first: Cell, second: Cell): boolean {
    if (first === second || first.#hash !== second.#hash) return first === second;
    const pending = [first, second];
    const joined: Cell[] = [];
    while (pending.length > 0) {
      const [a, b] = [Cell.#representative(pending.pop()!), Cell.#representative(pending.pop()!)];
      if (a === b) continue;
      if (a.#hash !== b.#hash || a.#size !== b.#size || a.kind !== b.kind || !sameSymbol(a, b)) {
        for (const cell of joined) cell.#twin = undefined;
        return false;
      }
      // Joined before their arguments are compared, so that a shared part is compared once.
      a.#twin = b;
      joined.push(a);
      for (let i = 0; i < a.args.length; i++) pending.push(cellOf(b.args[i]!), cellOf(a.args[i]!));
    }
    return true;
  }

  /** Static, since a private method would add a word to every term. */
  static #representative(first: Cell): Cell {
    let cell = first;
    while (cell.#twin) cell = cell.#twin;
    return cell;
  }
}

export function cellOf(term: Term): Cell {
  if (term instanceof Cell) return term;
  throw new TypeError("not a term: use `parseTerm`, `variable` or `compound`");
}

// The latest terms are kept in a ring, in the order of their making. Kept by hash, they would be moved in that
// order by the garbage collector, and a walk over a large term would then miss the cache at every step.
const ring: Cell[] = [];
let newest = -1;
/** Places in the ring, under the high half of the hash, in rows of `WAYS` by its low half. A newcomer goes first in its row, and the last is forgotten. */
let table: Int32Array | undefined;

function intern(kind: Term["kind"], name: string, args: readonly Term[]): Cell {
  let hash = kind === "variable" ? 1 : 2;
  let size = 1;
  let ground = kind === "compound";
  // Names are not mixed, so that X1, X2, ... lie near one another in a table and share its cache lines.
  // The factor is above every ASCII code, or `Aa` and `BB` would collide, and so would all names made of them.
  for (let i = 0; i < name.length; i++) hash = (Math.imul(hash, 131) + name.charCodeAt(i)) | 0;
  for (const arg of args) {
    const cell = cellOf(arg);
    size = Math.min(LARGEST, size + cell.size);
    hash = mix(hash, cell.hash + cell.size);
    ground &&= cell.ground;
  }
  hash &= LARGEST;

  table ??= new Int32Array(WAYS * RING_SIZE);
  const row = WAYS * (hash % RING_SIZE);
  const tag = hash >>> 15;
  for (let way = row; way < row + WAYS; way++) {
    const known = table[way]! >>> 15 === tag ? ring[table[way]! % RING_SIZE] : undefined;
    if (known?.hash === hash && known.kind === kind && known.name === name && areIdentical(known.args, args))
      return known;
  }
  for (let way = row + WAYS - 1; way > row; way--) table[way] = table[way - 1]!;
  newest = (newest + 1) % RING_SIZE;
  table[row] = (tag << 15) | newest;
  ring[newest] = new Cell(kind, name, args.length > 0 ? args : NO_TERMS, ground, hash, size);
  return ring[newest]!;
}

function areIdentical(these: readonly Term[], those: readonly Term[]): boolean {
  for (let i = 0; i < these.length; i++) if (these[i] !== those[i]) return false;
  return these.length === those.length;
}

function mix(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x9e3779b1);
  return product ^ (product >>> 15);
}

/** Fills a place that holds no term, so that none is kept alive there. */
export const NOTHING = new Cell("compound", "", NO_TERMS, true, 0, 1) as Term;

/** The variable of this name, which must start with a capital, `_` or `?`. */
export function variable(name: string): Variable {
  VARIABLE_NAME.lastIndex = 0;
  if (VARIABLE_NAME.exec(name)?.[0] !== name)
    throw new TypeError(`${JSON.stringify(name)} is not the name of a variable`);
  return intern("variable", name, NO_TERMS) as Variable;
}

/** The term `name(args...)`, or with no arguments the constant `name`. */
export function compound(name: string, args: readonly Term[] = NO_TERMS): Compound {
  return adopt(name, [...args]);
}

/** The same, for an array that nothing else will change. */
export function adopt(name: string, args: readonly Term[]): Compound {
  return intern("compound", name, args) as Compound;
}

/** The term with other arguments, or the term itself if they are the same. */
export function withArgs(term: Compound, args: readonly Term[]): Compound {
  return areIdentical(args, term.args) ? term : adopt(term.name, args);
}

/** Whether two terms are the same, in amortised constant time. */
export function equalTerms(a: Term, b: Term): boolean {
  return Cell.equal(cellOf(a), cellOf(b));
}

/** Symbols differ if their arities do. */
export function sameSymbol(a: Compound | Cell, b: Compound | Cell): boolean {
  return a.name === b.name && a.args.length === b.args.length;
}
