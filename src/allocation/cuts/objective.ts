import { canAfford } from "../judge.ts";
import type { Objective } from "../objective.ts";
import { Sampler } from "../sampler.ts";
import { CutChooser } from "./choose.ts";
import { Credit } from "./credit.ts";
import { CutOutbreaks } from "./outbreaks.ts";
import { PrefixOutbreaks } from "./savings.ts";
import { WalkCounts } from "./walk-counts.ts";

/** The share of a forecast's search that goes to counting walks. */
const WALK_SHARE = 0.25;
const MIN_FUTURES = 20;

/** Cuts that make the expected size small. */
export const cutObjective: Objective = {
  rules: ["degree", "adaptive", "in-out", "contacts", "busiest", "recent", "chains", "blend"],
  removesContacts: true,

  async search({ setting, budget, ensemble, rates, random, pause }, effort) {
    const candidates: number[][] = [];
    if (rates) {
      const walks = new WalkCounts(setting, rates, pause);
      candidates.push(await new CutChooser(walks, setting, budget, random).choose(effort.share(WALK_SHARE)));
      // With only a few sampled futures, a search would fit their chance and lose to the walk counts.
      if (!canAfford(effort, MIN_FUTURES * ensemble.workPerDraw)) return { candidates };
    }
    const credit = new Credit(new Sampler(ensemble, random, pause), setting.cuts);
    candidates.push(await new CutChooser(credit, setting, budget, random).choose(effort));
    return { candidates };
  },

  async rank(sampler, { setting, random }, plan, effort) {
    const cost = new Float64Array(setting.cost.length).fill(Infinity);
    for (const cut of plan) cost[cut] = setting.cost[cut];
    const chooser = new CutChooser(new Credit(sampler, setting.cuts), { ...setting, cost }, Number.MAX_VALUE, random);
    return chooser.rank(plan.length, effort);
  },

  sizer(sampler) {
    const outbreaks = new CutOutbreaks(sampler);
    return (start, plan) => outbreaks.grow(start, plan);
  },

  saver(sampler, position, first, savings) {
    const outbreaks = new PrefixOutbreaks(sampler, position);
    return (start) => outbreaks.addSavings(start, first, savings);
  },
};
