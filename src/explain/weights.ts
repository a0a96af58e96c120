export const WEIGHTS: Readonly<Record<string, number>> = {};
