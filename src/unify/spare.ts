/**
 * Keeps a workspace from one call to the next, until the garbage collector wants it.
 * On a large problem, touching new memory costs more than all the rest of the work.
 */
export class Spare<Workspace extends object> {
  #kept: WeakRef<Workspace> | undefined = undefined;

  constructor(private readonly make: () => Workspace) {}

  get(): Workspace {
    const reused = this.#kept?.deref();
    const workspace = reused ?? this.make();
    if (!reused) this.#kept = new WeakRef(workspace);
    return workspace;
  }
}
