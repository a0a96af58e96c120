/**
 * Splits definitions into the smallest groups that use one another, each after all that it uses:
 * the order in which to give them to `letRec`. Anything in `uses` that is not a definition is ignored.
 */
export function recursiveGroups<Item>(
  definitions: readonly Item[],
  uses: (definition: Item) => Iterable<Item>,
): Item[][] {
  // Tarjan's algorithm, with a stack of its own so that a long chain of calls is no danger.
  const positions = new Map(definitions.map((definition, position) => [definition, position]));
  const discovered = new Map<Item, number>();
  const grouped = new Set<Item>();
  const ungrouped: Item[] = [];
  const groups: Item[][] = [];
  const path: { definition: Item; next: Iterator<Item>; start: number; low: number }[] = [];

  const enter = (definition: Item) => {
    const low = discovered.size;
    discovered.set(definition, low);
    path.push({ definition, next: uses(definition)[Symbol.iterator](), start: ungrouped.push(definition) - 1, low });
  };

  for (const root of definitions) {
    if (!discovered.has(root)) enter(root);
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const step = top.next.next();
      if (!step.done) {
        if (!positions.has(step.value) || grouped.has(step.value)) continue;
        if (discovered.has(step.value)) top.low = Math.min(top.low, discovered.get(step.value)!);
        else enter(step.value);
        continue;
      }
      path.pop();
      if (top.low < discovered.get(top.definition)!) {
        const parent = path.at(-1)!;
        parent.low = Math.min(parent.low, top.low);
      } else {
        const group = ungrouped.splice(top.start).sort((a, b) => positions.get(a)! - positions.get(b)!);
        for (const member of group) grouped.add(member);
        groups.push(group);
      }
    }
  }
  return groups;
}
