/**
 * Keeps a workspace from one call to the next, until the garbage collector wants it.
 * On a large problem, touching new memory costs more than all the rest of the work.
 */
export class Spare<Workspace extends { clear(): void }> {
  private kept: WeakRef<Workspace> | undefined = undefined;

  constructor(private readonly make: () => Workspace) {}

  use<Result>(work: (workspace: Workspace) => Result): Result {
    const reused = this.kept?.deref();
    const workspace = reused ?? this.make();
    if (!reused) this.kept = new WeakRef(workspace);
    try {
      return work(workspace);
    } finally {
      workspace.clear();
    }
  }
}
