import { range } from "../../support/arrays.ts";
import type { Effort } from "../../support/effort.ts";
import { atLeastSmall } from "../judge.ts";
import type { Objective, SearchInput } from "../objective.ts";
import { Sampler } from "../sampler.ts";
import { boundOnTotal } from "./bound.ts";
import { WatchedOutbreaks } from "./outbreaks.ts";
import { Placement } from "./placement.ts";
import { type DetectionTable, sampleDetections } from "./table.ts";

/** Shares of what is left of the effort, in the order of the steps. */
const SHARES = { stages: 0.3, table: 0.6, swaps: 0.5 };
/** Swaps need to know what would happen without a run's first sentinels, so the last table follows it past several. */
const DEPTH = 4;
/** With fewer, the choice fits the chance of the sample. */
const MIN_RUNS_PER_SENTINEL = 200;

/** Sentinels that make the expected size at detection small. The setting's cuts are its vertices. */
export const sentinelObjective: Objective = {
  rules: ["in-degree", "degree", "contacts", "busiest", "recent", "blend"],
  removesContacts: false,

  async search(input, effort) {
    const { setting, budget, ensemble, rates, random, pause } = input;
    const sampler = new Sampler(ensemble, random, pause);
    const staged = await chooseInStages(sampler, input, effort.share(SHARES.stages));
    const table = await sampleDetections(sampler, staged, DEPTH, atLeastSmall(effort.share(SHARES.table)));
    const placement = await improve(table, input, staged, atLeastSmall(effort.share(SHARES.swaps)));
    const ordered = new Placement(table, setting.cost, budget, []);
    ordered.addGreedily(placement.chosen);
    // A table that stops runs early can flatter the swaps, so the first choice stays in the running.
    const candidates = [ordered.chosen, staged];
    const isTentative = !table.complete && table.cap.length < MIN_RUNS_PER_SENTINEL * staged.length;
    if (rates) return { candidates, isTentative };
    const total = await boundOnTotal(table, { ...setting, budget, sizes: placement.best }, atLeastSmall(effort), pause);
    // Where every run counts once, the sum is a whole number.
    const rounded = table.weight.every((weight) => weight === 1) ? Math.ceil(total) : total;
    const value = rounded / table.weight.reduce((sum, weight) => sum + weight, 0);
    return { candidates, isTentative, bound: { value, proved: table.complete } };
  },

  async rank(sampler, { setting }, plan, effort) {
    const placement = new Placement(await sampleDetections(sampler, [], 1, effort), setting.cost, Infinity, []);
    placement.addGreedily(plan);
    return placement.chosen;
  },

  sizer(sampler) {
    const outbreaks = new WatchedOutbreaks(sampler);
    return (start, plan) => outbreaks.grow(start, (vertex) => plan[vertex] === 1);
  },

  saver(sampler, position, first, savings) {
    const outbreaks = new WatchedOutbreaks(sampler);
    return (start) => {
      const whole = outbreaks.grow(start, (vertex) => position[vertex] < first);
      // A sentinel that stands before all that were met so far saves the growth until the next such one.
      let [row, detected] = [savings.length, 0];
      const close = (size: number): void => {
        if (row < savings.length) savings[row] += start.weight * (size - detected);
      };
      outbreaks.inOrder((vertex, size) => {
        if (position[vertex] >= row || position[vertex] < first) return;
        close(size);
        [row, detected] = [position[vertex], size];
      });
      close(whole);
      return sampler.search.members.length / 8;
    };
  },
};

/** Greedy choice in stages that double the sentinels. Each makes later runs end sooner, so that there can be more. */
async function chooseInStages(sampler: Sampler, { setting, budget }: SearchInput, effort: Effort): Promise<number[]> {
  const { cost } = setting;
  let chosen: number[] = [];
  const cheapest = cost.reduce((least, price) => Math.min(least, price), Infinity);
  const most = Math.min(cost.length, cheapest > 0 ? Math.floor(budget / cheapest) : Infinity);
  for (let stages = Math.ceil(Math.log2(most + 1)); stages > 0; stages--) {
    const table = await sampleDetections(sampler, chosen, 1, effort.share(1 / stages));
    const placement = new Placement(table, cost, budget, chosen);
    const isLast = stages === 1 || table.complete || effort.isOver;
    placement.addGreedily(range(cost.length), isLast ? Infinity : chosen.length + 1);
    chosen = placement.chosen;
    if (isLast) break;
  }
  return chosen;
}

/** Swaps from the staged choice. With costs, also from greedy by gain alone, as one dear sentinel may do most. */
async function improve(
  table: DetectionTable,
  { setting: { cost }, budget, pause }: SearchInput,
  staged: number[],
  effort: Effort,
): Promise<Placement> {
  const vertices = range(cost.length);
  const isPriced = cost.some((price) => price !== 1 && price < Infinity);
  const starts = [{ chosen: staged, price: cost }, ...(isPriced ? [{ chosen: [], price: cost.map(() => 1) }] : [])];
  let best: Placement | undefined;
  for (const [position, { chosen, price }] of starts.entries()) {
    const placement = new Placement(table, cost, budget, chosen);
    placement.addGreedily(vertices, Infinity, price);
    await placement.swap(effort.share(1 / (starts.length - position)), pause);
    placement.addGreedily(vertices);
    if (!best || placement.total < best.total) best = placement;
  }
  return best as Placement;
}
