import { type Detection, delayOf, summariseDelays } from "../../spread/simulate-detection.ts";
import type { Effort } from "../../support/effort.ts";
import type { Sampler } from "../sampler.ts";
import { WatchedOutbreaks } from "./outbreaks.ts";

const MAX_RUNS = 50_000;

/** How often and how soon some sentinels find a sampler's outbreaks. Delays are divided by `unit`. */
export async function measureDetection(
  sampler: Sampler,
  sentinels: readonly number[],
  unit: number,
  effort: Effort,
): Promise<Detection> {
  const outbreaks = new WatchedOutbreaks(sampler);
  const tested = new Set(sentinels);
  const [delays, weights]: number[][] = [[], []];
  await sampler.sample(
    effort,
    (start) => {
      outbreaks.grow(start, (vertex) => tested.has(vertex));
      delays.push(delayOf(sampler.search, sampler.realisation.graph.instants, outbreaks.alarm));
      weights.push(start.weight);
      return 0;
    },
    () => delays.length >= MAX_RUNS && !sampler.isFinite,
  );
  return summariseDelays(delays, unit, weights);
}
