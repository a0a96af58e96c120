// What each name means at the present point. Leaving a scope undoes a log, so nothing is ever copied.
import { type Binder, foldType, type Scheme, type Type } from "../../solver.js";
import { NamedType, type RecordField, type Tag } from "./builtins.js";

/** A value of the prelude. It belongs to no solver, and its scheme is parsed when first asked for. */
export class LibraryValue {
  constructor(
    readonly name: string,
    readonly scheme: () => Scheme,
  ) {}

  /** Whether its type mentions anything mutable. */
  isMutable(): boolean {
    const isMutableItself = (type: Type) =>
      type.kind === "constructed" && type.head instanceof NamedType && type.head.mutable;
    return foldType<boolean>(this.scheme().type, (part, inner) => isMutableItself(part) || inner.includes(true));
  }
}

export type Value = Binder | LibraryValue;

/** The contents of a module. */
export interface Structure {
  readonly values: Map<string, Value>;
  readonly types: Map<string, NamedType>;
  readonly tags: Map<string, Tag>;
  readonly fields: Map<string, RecordField>;
  readonly modules: Map<string, () => Structure>;
}

export function emptyStructure(): Structure {
  return { values: new Map(), types: new Map(), tags: new Map(), fields: new Map(), modules: new Map() };
}

/** A name's meanings, innermost last. A name keeps its slot for good, so leaving a scope never touches a map. */
type Slot<Meaning> = Meaning[];

class Namespace<Meaning> {
  private slots: Map<string, Slot<Meaning>> | undefined = undefined;

  constructor(
    private readonly outermost: ReadonlyMap<string, Meaning>,
    private readonly log: Slot<unknown>[],
  ) {}

  get(name: string): Meaning | undefined {
    const slot = this.slots?.get(name);
    return slot?.length ? slot[slot.length - 1] : this.outermost.get(name);
  }

  /** The innermost meaning that passes the test, though it may be shadowed. */
  find(name: string, test: (meaning: Meaning) => boolean): Meaning | undefined {
    const outermost = this.outermost.get(name);
    return this.slots?.get(name)?.findLast(test) ?? (outermost && test(outermost) ? outermost : undefined);
  }

  add(name: string, meaning: Meaning): void {
    this.slots ??= new Map();
    const known = this.slots.get(name);
    const slot = known ?? [meaning];
    if (known) known.push(meaning);
    else this.slots.set(name, slot);
    this.log.push(slot);
  }

  addAll(entries: ReadonlyMap<string, Meaning>): void {
    entries.forEach((meaning, name) => {
      this.add(name, meaning);
    });
  }

  *keys(): Iterable<string> {
    for (const [name, slot] of this.slots ?? []) if (slot.length > 0) yield name;
    yield* this.outermost.keys();
  }
}

export class Scope {
  private readonly log: Slot<unknown>[] = [];
  readonly values: Namespace<Value>;
  readonly types: Namespace<NamedType>;
  readonly tags: Namespace<Tag>;
  readonly fields: Namespace<RecordField>;
  readonly modules: Namespace<() => Structure>;

  constructor(outermost: Structure) {
    this.values = new Namespace(outermost.values, this.log);
    this.types = new Namespace(outermost.types, this.log);
    this.tags = new Namespace(outermost.tags, this.log);
    this.fields = new Namespace(outermost.fields, this.log);
    this.modules = new Namespace(outermost.modules, this.log);
  }

  mark(): number {
    return this.log.length;
  }

  /** Forgets every name added since the mark. */
  restore(mark: number): void {
    while (this.log.length > mark) this.log.pop()!.pop();
  }

  module(path: string): Structure | undefined {
    // Nearly every path is one name, and splitting it would cost more than finding it.
    if (!path.includes(".")) return this.modules.get(path)?.();
    const [first, ...rest] = path.split(".");
    return rest.reduce((outer, name) => outer?.modules.get(name)?.(), this.modules.get(first!)?.());
  }

  open(structure: Structure): void {
    this.values.addAll(structure.values);
    this.types.addAll(structure.types);
    this.tags.addAll(structure.tags);
    this.fields.addAll(structure.fields);
    this.modules.addAll(structure.modules);
  }
}
