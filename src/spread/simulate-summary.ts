import { type Model, totalSize } from "../network/model.ts";

/** The smallest and the largest size that an outbreak could have. */
export const sizeRange = (model: Model): [least: number, most: number] => [
  model.size.reduce((least, own, vertex) => (model.isSource[vertex] ? Math.min(least, own) : least), Infinity),
  totalSize(model),
];

/** A mean over random runs, with its 95% confidence interval. */
export interface Estimate {
  mean: number;
  meanInterval: [low: number, high: number];
}

/** The sizes of simulated outbreaks, each with its source counted. */
export interface SizeSummary extends Estimate {
  /** The smallest size that at least half of the runs stay within. */
  median: number;
  /** The smallest size that at least 95% of the runs stay within. */
  p95: number;
  max: number;
}

/** Student's t at 97.5% for 1 to 4 degrees of freedom. Beyond those, a series in 1 / degrees is within 0.01. */
const FEW_DEGREES = [12.706, 4.303, 3.182, 2.776];
export const studentT = (degrees: number): number =>
  FEW_DEGREES[degrees - 1] ?? 1.96 + 2.372 / degrees + 2.823 / degrees ** 2 + 2.556 / degrees ** 3;

/** The interval is kept within the values that are possible, from `least` to `most`. */
export function estimateMean(values: Int32Array, least: number, most: number): Estimate {
  const count = values.length;
  const mean = values.reduce((sum, value) => sum + value, 0) / count;
  const squares = values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  const margin = count < 2 ? Infinity : studentT(count - 1) * Math.sqrt(squares / (count - 1) / count);
  return { mean, meanInterval: [Math.max(least, mean - margin), Math.min(most, mean + margin)] };
}

export function summariseSizes(sizes: Int32Array, most: number, least: number = 1): SizeSummary {
  const sorted = sizes.toSorted();
  const percentile = (percent: number): number => sorted[Math.ceil((sorted.length * percent) / 100) - 1];
  return { ...estimateMean(sizes, least, most), median: percentile(50), p95: percentile(95), max: percentile(100) };
}
