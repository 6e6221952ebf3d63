import { cutsByRule } from "../../allocation/rules.ts";
import { describe } from "../../network/build.ts";
import { costOf, type PricedSetting } from "../../network/costs.ts";
import type { Model } from "../../network/model.ts";
import type { Network } from "../../network/network.ts";
import { type CutFlags, type Cuts, remainingModel } from "../../network/problem.ts";
import { planOf } from "../../plan/rules.ts";
import { reachOfAll } from "../../spread/all-reach.ts";
import { flagged } from "../../support/arrays.ts";
import type { RunOptions } from "../../support/progress.ts";
import { Pool, threadsOption } from "../../threads/pool.ts";
import type { SpreadOptions } from "../options/model.ts";
import { reach } from "../reach/reach.ts";

/** No cuts, the plan, or a rule of thumb: random cuts, highest degrees, most contacts, largest contact chains. */
export type Strategy = "none" | "plan" | "random" | "degree" | "contacts" | "chains";

/** What a strategy spends, and the worst that can still happen. */
export interface StrategyResult {
  strategy: Strategy;
  cuts: number;
  cost: number;
  /** How many of the contacts that it is judged on it removes. */
  contactsRemoved: number;
  maxReach: number;
  meanReach: number;
  /** Where same-day chains were left out by default and change the maximum reach: the figure with `minWait: 0`. */
  sameDay?: { maxReach: number };
}

/** The cuts that a strategy makes. */
export interface Choice extends Pick<StrategyResult, "strategy" | "cuts" | "cost"> {
  flags: CutFlags;
}

/** No cuts, the plan, and each rule of thumb on the plan's budget, in that order. */
export async function chooseStrategies(
  setting: PricedSetting,
  plan: CutFlags,
  options: RunOptions & { seed: number },
): Promise<Choice[]> {
  const choice = (strategy: Strategy, flags: CutFlags): Choice => ({
    strategy,
    flags,
    cuts: flagged(flags).length,
    cost: costOf(setting, flags),
  });
  const choices = [choice("none", new Uint8Array(plan.length)), choice("plan", plan)];
  const { seed, threads, signal, onProgress } = options;
  const run = { pool: new Pool(threadsOption(threads)), signal, onProgress };
  const given = { budget: costOf(setting, plan), seed, reachOf: (model: Model) => reachOfAll(model, run) };
  try {
    for (const rule of ["random", "degree", "contacts", "chains"] as const) {
      signal?.throwIfAborted();
      choices.push(choice(rule, planOf(setting, await cutsByRule(rule, setting, given))));
    }
    return choices;
  } finally {
    run.pool.close();
  }
}

/** The worst case under a choice whose flags are numbered as the setting's cuts. `reach` is by vertex. */
export async function judgeStrategy(
  network: Network,
  setting: Model & { cuts: Cuts },
  { flags, ...spent }: Choice,
  options: SpreadOptions & RunOptions,
): Promise<{ result: StrategyResult; reach: Int32Array }> {
  const left = describe({ ...network, graph: remainingModel(setting, flags).graph, rowCosts: undefined });
  const { maxReach, meanReach, sameDay, reach: sizes } = await reach(left, { ...options, backward: false });
  const contactsRemoved = network.contacts - left.contacts;
  return { result: { ...spent, contactsRemoved, maxReach, meanReach, ...(sameDay && { sameDay }) }, reach: sizes };
}
