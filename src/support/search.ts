/** The last index below `count` that passes a test which holds up to some index and fails from there on; else 0. */
export function lastPassing(count: number, passes: (index: number) => boolean): number {
  let low = 0;
  for (let high = count; high - low > 1; ) {
    const middle = (low + high) >> 1;
    if (passes(middle)) low = middle;
    else high = middle;
  }
  return low;
}
