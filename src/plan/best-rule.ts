import type { PricedSetting } from "../network/costs.ts";
import { type CutFlags, type Problem, remainingModel } from "../network/problem.ts";
import { maxReachOf } from "../spread/max-reach.ts";
import { checkLimit } from "../spread/witness.ts";
import { now, OutOfTime, unlessOutOfTime } from "../support/effort.ts";
import type { ActorType } from "../threads/pool.ts";
import { affordable, cutsByScore, planOf, type Rule, scoresOf } from "./rules.ts";

export interface RulePlan {
  rule: Rule;
  plan: CutFlags;
  maxReach: number;
}

interface Contest {
  setting: PricedSetting;
  /** In the user's terms. */
  budget: number;
  seed: number;
  /** A value of `now`, after which every rule but the first is given up. */
  deadline: number;
  /** Does the same as the deadline. */
  signal?: AbortSignal;
}

/** The one that is most often best comes first. */
const ORDER: Rule[] = ["in-out", "adaptive", "degree", "contacts"];
/** With fewer contacts, all rules together take a moment, and are tried however late it is. */
const FEW_CONTACTS = 100_000;

/** What each rule of thumb leaves for a budget, the best first. The list is shorter where the time ran out. */
export async function tryRules({ setting, budget, seed, deadline, signal }: Contest): Promise<RulePlan[]> {
  const tried: RulePlan[] = [];
  const isLate = (): boolean =>
    tried.length > 0 && setting.graph.time.length > FEW_CONTACTS && (now() > deadline || signal?.aborted === true);
  for (const rule of ORDER) {
    if (isLate()) break;
    const order = cutsByScore(setting, scoresOf(rule, setting.graph), seed, isLate);
    const plan = planOf(setting, affordable(setting, order, budget));
    // An order that was cut short is not the rule's.
    if (isLate()) break;
    const same = tried.find((other) => other.plan.every((made, cut) => made === plan[cut]));
    const onProgress = (): void => {
      if (isLate()) throw new OutOfTime();
    };
    const found = same ?? (await unlessOutOfTime(maxReachOf(remainingModel(setting, plan), { onProgress })));
    if (found) tried.push({ rule, plan, maxReach: found.maxReach });
  }
  return tried.sort((a, b) => a.maxReach - b.maxReach);
}

export const triedAll = (tried: RulePlan[]): boolean => tried.length === ORDER.length;

export const rulesActor: ActorType<undefined, { tryRules: typeof tryRules }> = {
  name: "rules",
  create: () => ({ tryRules }),
};

/** The shortest beginning of a rule's plan that keeps the limit, which the whole plan does. At the deadline, a longer one. */
export function shortenRule(
  problem: Problem,
  { rule, plan }: RulePlan,
  seed: number,
  deadline: number = Infinity,
): CutFlags {
  const order = [...cutsByScore(problem, scoresOf(rule, problem.graph), seed)].filter((cut) => plan[cut]);
  let [fails, holds] = [-1, order.length];
  while (holds - fails > 1 && (problem.graph.time.length <= FEW_CONTACTS || now() < deadline)) {
    const middle = (fails + holds) >> 1;
    if (checkLimit(remainingModel(problem, planOf(problem, order.slice(0, middle))), problem.limit).holds)
      holds = middle;
    else fails = middle;
  }
  return planOf(problem, order.slice(0, holds));
}
