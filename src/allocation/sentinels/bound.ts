import FlatQueue from "flatqueue";
import type { Effort } from "../../support/effort.ts";
import type { Pause } from "../sampler.ts";
import type { DetectionTable } from "./table.ts";

const MAX_ITERATIONS = 400;
/** The step size is halved after this many iterations without a better bound. */
const PATIENCE = 15;
const WORK_PER_ITEM = 1 / 50;
/** Far more than the sums can be off by rounding, as a share of their terms. */
const ROUNDING = 1e-9;

/**
 * A lower bound on the weighted sum of sizes at detection, for any sentinels within a budget.
 *
 * Give each run a level of at most its cap. Its size is at least that level, less what each sentinel undercuts it by. So
 * the sum is at least that of the levels, less the best fractional knapsack of those amounts. Levels equal to the sizes
 * under some sentinels give the submodular bound, and subgradient steps raise it towards the linear programme's.
 */
export async function boundOnTotal(
  table: DetectionTable,
  { cost, budget, sizes }: { cost: Float64Array; budget: number; sizes: Int32Array },
  effort: Effort,
  pause: Pause,
): Promise<number> {
  const { weight, cap, start, vertex, size } = table;
  const weighted = (values: ArrayLike<number>): number => weight.reduce((sum, own, run) => sum + own * values[run], 0);
  const target = weighted(sizes);
  const level = Float64Array.from(sizes);
  const slope = new Float64Array(level.length);
  // No run is found before its first entry.
  const earliest = cap.map((whole, run) => (start[run] < start[run + 1] ? size[start[run]] : whole));
  let best = weighted(earliest) * (1 - ROUNDING);
  for (let iteration = 0, step = 1, stalled = 0, peak = -Infinity; iteration < MAX_ITERATIONS; iteration++) {
    const gains = new Float64Array(cost.length);
    let entries = 0;
    for (let run = 0; run < level.length; run++) {
      for (let entry = start[run]; entry < start[run + 1] && size[entry] < level[run]; entry++, entries++) {
        gains[vertex[entry]] += weight[run] * (level[run] - size[entry]);
      }
    }
    const { shares, value } = fractionalKnapsack(gains, cost, budget);
    const levels = weighted(level);
    const bound = levels - value - ROUNDING * (levels + value);
    stalled = bound > peak ? 0 : stalled + 1;
    if (stalled > 0 && stalled % PATIENCE === 0) step /= 2;
    peak = Math.max(peak, bound);
    best = Math.max(best, bound);

    let norm = 0;
    for (let run = 0; run < level.length; run++) {
      let own = 1;
      for (let entry = start[run]; entry < start[run + 1] && size[entry] < level[run]; entry++) {
        own -= shares[vertex[entry]];
      }
      // Steps grow with the level, as sizes span orders of magnitude.
      slope[run] = own > 0 && level[run] === cap[run] ? 0 : own * (1 + level[run]);
      norm += weight[run] * slope[run] * own;
    }
    effort.spend(WORK_PER_ITEM * (2 * entries + 3 * level.length + 3 * cost.length));
    await pause();
    if (norm === 0 || best >= target * (1 - 1e-6) || effort.isOver) break;
    for (let run = 0; run < level.length; run++) {
      level[run] = Math.max(0, Math.min(cap[run], level[run] + (step * (target - bound) * slope[run]) / norm));
    }
  }
  return best;
}

function fractionalKnapsack(
  gains: Float64Array,
  cost: Float64Array,
  budget: number,
): { shares: Float32Array; value: number } {
  const queue = new FlatQueue<number>();
  for (let item = 0; item < gains.length; item++) {
    if (gains[item] > 0 && cost[item] <= budget) queue.push(item, -gains[item] / cost[item]);
  }
  const shares = new Float32Array(gains.length);
  let [value, left] = [0, budget];
  for (let item = queue.pop(); item !== undefined && (left > 0 || cost[item] === 0); item = queue.pop()) {
    const share = cost[item] <= left ? 1 : left / cost[item];
    shares[item] = share;
    value += share * gains[item];
    left -= cost[item];
  }
  return { shares, value };
}
