import type { Effort } from "../support/effort.ts";
import { atLeastSmall } from "./judge.ts";
import type { Objective } from "./objective.ts";
import type { Sampler } from "./sampler.ts";

/** A tier with this many runs also serves all later rows. */
const ENOUGH_RUNS = 5000;
const MAX_RUNS = 200_000;
/** Each tier starts after this share of the rows. */
const TIERS = [0, 1 / 64, 1 / 16, 1 / 4];

/**
 * The expected size after each cut of a plan, given those with none and with all. Large outbreaks are slow to follow, so
 * later rows come from further runs that start with the earlier cuts made.
 */
export async function sizesAfterEach(
  objective: Objective,
  sampler: Sampler,
  { plan, cutCount, before, after }: { plan: number[]; cutCount: number; before: number; after: number },
  effort: Effort,
): Promise<Float64Array> {
  const position = new Int32Array(cutCount + 1).fill(plan.length);
  for (const [row, cut] of plan.entries()) position[cut] = row;
  const savings = new Float64Array(plan.length);
  // Each tier takes at least one run, which is long on a large network.
  const tiers = effort.isHurried ? TIERS.slice(0, 1) : TIERS;
  const firsts = plan.length > 1 ? [...new Set(tiers.map((share) => Math.floor(share * plan.length)))] : [];
  for (const [tier, first] of firsts.entries()) {
    const save = objective.saver(sampler, position, first, savings.fill(0, first));
    let [runs, weight] = [0, 0];
    const exact = await sampler.sample(
      atLeastSmall(effort.share(tier < firsts.length - 1 ? 1 / 2 : 1)),
      (start) => {
        runs++;
        weight += start.weight;
        return save(start);
      },
      () => runs >= MAX_RUNS && !sampler.isFinite,
    );
    for (let row = first; row < plan.length; row++) savings[row] /= weight;
    if (exact || (runs >= ENOUGH_RUNS && !sampler.isFinite)) break;
  }
  const sizes = new Float64Array(plan.length);
  for (let row = plan.length - 1, size = after; row >= 0; size += savings[row--]) {
    // The last digits of a sum are noise.
    sizes[row] = Math.min(Math.max(after, size === after ? size : Number(size.toPrecision(13))), before);
  }
  return sizes;
}
