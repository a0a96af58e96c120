/**
 * Computes a value for a term from the values of its children, left to right, without recursion.
 * A child that is shared is computed once, so the cost follows the graph and not the tree.
 */
export function fold<Term, Value>(
  root: Term,
  childrenOf: (term: Term) => readonly Term[],
  combine: (term: Term, children: Value[]) => Value,
  known: Map<Term, Value> = new Map(),
): Value {
  const path: Term[] = [];
  const siblings: (readonly Term[])[] = [];
  const values: Value[] = [];
  /** For each term on the path, where its children's values start. */
  const starts: number[] = [];

  const enter = (term: Term) => {
    const value = known.get(term);
    if (value !== undefined) {
      values.push(value);
    } else {
      path.push(term);
      siblings.push(childrenOf(term));
      starts.push(values.length);
    }
  };

  enter(root);
  while (path.length > 0) {
    const children = siblings[siblings.length - 1]!;
    const done = values.length - starts[starts.length - 1]!;
    if (done < children.length) {
      enter(children[done]!);
    } else {
      const term = path.pop()!;
      siblings.pop();
      const value = combine(term, values.splice(starts.pop()!));
      known.set(term, value);
      values.push(value);
    }
  }
  return values[0]!;
}
