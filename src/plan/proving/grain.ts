/** 1 if every cost is whole, and so the cost of every plan. Otherwise 0. */
export const grainOf = (cost: Float64Array): number =>
  Number(cost.every((price) => Number.isSafeInteger(price) || price === Infinity));

/** Raises a bound, which may be too high by `error`, to the next cost that a plan can have. */
export function roundedUp(bound: number, error: number, grain: number): number {
  const safe = bound - error;
  if (!(safe > 0)) return 0;
  return grain > 0 ? Math.ceil(safe) : safe;
}
