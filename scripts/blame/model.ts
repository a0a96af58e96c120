// Fits the weights of a softmax over each conflict's candidates, so that the right ones get the most of it.

export interface Candidate {
  readonly features: ReadonlyMap<string, number>;
  readonly isRight: boolean;
}

export interface Example {
  readonly candidates: readonly Candidate[];
  readonly weight: number;
}

const ROUNDS = 300;
const STEP = 0.08;
/**
 * The pull of each weight towards zero: in proportion to it, and fixed. A strong first pull costs a little on held-out
 * blocks, and gains more on a set that was not fitted on at all. The second keeps the table short.
 */
const RIDGE = 10;
const LASSO = 2;

export function fit(examples: readonly Example[]): Record<string, number> {
  const names = [
    ...new Set(examples.flatMap(({ candidates }) => candidates.flatMap(({ features }) => [...features.keys()]))),
  ].sort();
  const numbers = new Map(names.map((name, i) => [name, i]));
  const usable = examples
    .filter(({ candidates }) => candidates.some(({ isRight }) => isRight))
    .map(({ candidates, weight }) => ({
      weight,
      rows: candidates.map(({ features, isRight }) => ({
        isRight,
        columns: [...features.keys()].map((name) => numbers.get(name)!),
        values: [...features.values()],
      })),
    }));

  // Gradient descent with a step for each weight (Adam), and the fixed pull applied after each step.
  const [weights, momentum, variance] = [0, 1, 2].map(() => new Float64Array(names.length)) as [
    Float64Array,
    Float64Array,
    Float64Array,
  ];
  for (let round = 1; round <= ROUNDS; round++) {
    const gradient = weights.map((weight) => RIDGE * weight);
    for (const { rows, weight } of usable) {
      const odds = rows.map(({ columns, values }) =>
        Math.exp(columns.reduce((sum, column, k) => sum + weights[column]! * values[k]!, 0)),
      );
      const all = odds.reduce((sum, each) => sum + each, 0);
      const right = odds.reduce((sum, each, i) => sum + (rows[i]!.isRight ? each : 0), 0);
      for (const [i, { isRight, columns, values }] of rows.entries()) {
        const error = weight * (odds[i]! / all - (isRight ? odds[i]! / right : 0));
        for (let k = 0; k < columns.length; k++) gradient[columns[k]!]! += error * values[k]!;
      }
    }
    for (const [i, slope] of gradient.entries()) {
      momentum[i] = 0.9 * momentum[i]! + 0.1 * slope;
      variance[i] = 0.99 * variance[i]! + 0.01 * slope * slope;
      const rate = STEP / (Math.sqrt(variance[i] / (1 - 0.99 ** round)) + 1);
      const moved = weights[i]! - rate * momentum[i];
      weights[i] = Math.sign(moved) * Math.max(0, Math.abs(moved) - rate * LASSO);
    }
  }
  return Object.fromEntries(
    names
      .map((name, i) => [name, Number(weights[i]!.toFixed(2))] as const)
      .filter(([, weight]) => Math.abs(weight) >= 0.05),
  );
}
