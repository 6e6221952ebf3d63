/** A span of effort for one thread. */
export type Slice = { work: number } | { seconds: number };

export const amountOf = (slice: Slice): number => ("work" in slice ? slice.work : slice.seconds);

export const scaled = (slice: Slice, factor: number): Slice =>
  "work" in slice ? { work: slice.work * factor } : { seconds: slice.seconds * factor };
