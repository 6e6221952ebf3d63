import { describe } from "../../network/build.ts";
import type { Model } from "../../network/model.ts";
import type { Network } from "../../network/network.ts";
import { type CutFlags, costOf, type Problem, remainingModel } from "../../network/problem.ts";
import { reachOfAll } from "../../spread/all-reach.ts";
import { mirror } from "../../spread/mirror.ts";
import { flagged } from "../../support/arrays.ts";
import { breathe, type RunOptions } from "../../support/progress.ts";
import { Pool, threadsOption } from "../../threads/pool.ts";
import type { SpreadOptions } from "../options/model.ts";
import { reach } from "../reach/reach.ts";
import { type Chains, cutByScore, RULES, type Rule, ruleScores } from "./compare-rules.ts";

type Setting = Omit<Problem, "limit">;

/** No cuts, the plan, or a rule of thumb: random cuts, highest degrees, most contacts, largest contact chains. */
export type Strategy = "none" | "plan" | Rule;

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
  setting: Setting,
  plan: CutFlags,
  options: RunOptions & { seed: number },
): Promise<Choice[]> {
  const choice = (strategy: Strategy, flags: CutFlags): Choice => ({
    strategy,
    flags,
    cuts: flagged(flags).length,
    cost: costOf(setting, flags),
  });
  const chains = await contactChains(setting, options);
  const budget = costOf(setting, plan);
  const choices = [choice("none", new Uint8Array(plan.length)), choice("plan", plan)];
  for (const rule of RULES) {
    await breathe();
    options.signal?.throwIfAborted();
    choices.push(choice(rule, cutByScore(setting, ruleScores(rule, setting, chains), budget, options.seed)));
  }
  return choices;
}

async function contactChains(model: Model, { threads, signal, onProgress }: RunOptions): Promise<Chains> {
  const run = { pool: new Pool(threadsOption(threads)), signal, onProgress };
  try {
    return { outgoing: await reachOfAll(model, run), ingoing: await reachOfAll(mirror(model), run, model.isSource) };
  } finally {
    run.pool.close();
  }
}

/** The worst case under a choice whose flags are numbered as the setting's cuts. `reach` is by vertex. */
export async function judgeStrategy(
  network: Network,
  setting: Omit<Setting, "cost">,
  { flags, ...spent }: Choice,
  options: SpreadOptions & RunOptions,
): Promise<{ result: StrategyResult; reach: Int32Array }> {
  const left = describe({ ...network, graph: remainingModel(setting, flags).graph, rowCosts: undefined });
  const { maxReach, meanReach, sameDay, reach: sizes } = await reach(left, { ...options, backward: false });
  const contactsRemoved = network.contacts - left.contacts;
  return { result: { ...spent, contactsRemoved, maxReach, meanReach, ...(sameDay && { sameDay }) }, reach: sizes };
}
