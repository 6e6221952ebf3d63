import { fromLogOdds } from "../../risk/sampler.ts";
import { BAND_COUNT, logOddsAt, type Tally } from "../../risk/tally.ts";
import type { WeighedProbability } from "./types.ts";

/** So many bands make one range of the result. */
const BANDS_PER_RANGE = 4;
/** A visit whose risk is this share of the last listed one's is as good as listed: sampling blurs such differences. */
const NEARLY = 0.8;

const valueAt = (band: number): number => Number(fromLogOdds(logOddsAt(band)).toPrecision(2));

/** What the tests say about the probability, and by vertex its risk under the lower and the upper half of the values. */
export function weighProbability(
  { bands, infected }: Tally,
  candidates: readonly number[],
  visited: readonly number[],
): { weighed: WeighedProbability; halves: Float64Array[] } {
  const below = [0];
  for (let band = 0; band < BAND_COUNT; band++) below.push(below[band] + (bands[band]?.outbreaks ?? 0));
  const quantile = (share: number): number => {
    const band = below.findIndex((sum) => sum >= share) - 1;
    return valueAt(band + (share - below[band]) / (below[band + 1] - below[band]));
  };
  const halves = [0, 0.5].map((start) => {
    const risks = new Float64Array(infected.length);
    for (const [position, band] of bands.entries()) {
      const weight = Math.min(start + 0.5, below[position + 1]) - Math.max(start, below[position]);
      if (!band || weight <= 0) continue;
      for (const vertex of candidates) risks[vertex] += (2 * weight * band.infected[vertex]) / band.outbreaks;
    }
    return risks;
  });
  const lastListed = halves.map(
    (risks) =>
      Float64Array.from(candidates, (vertex) => risks[vertex])
        .sort()
        .at(-visited.length) ?? 0,
  );
  const weights = Array.from({ length: BAND_COUNT / BANDS_PER_RANGE }, (_, range) => {
    const [first, end] = [range * BANDS_PER_RANGE, (range + 1) * BANDS_PER_RANGE];
    return { from: valueAt(first), to: valueAt(end), weight: Number((below[end] - below[first]).toFixed(3)) };
  });
  const isSteady = (vertex: number): boolean =>
    halves.every((risks, half) => risks[vertex] >= NEARLY * lastListed[half]);
  return {
    weighed: {
      median: quantile(0.5),
      interval: [quantile(0.05), quantile(0.95)],
      weights,
      steadyVisits: visited.filter(isSteady).length,
    },
    halves,
  };
}
