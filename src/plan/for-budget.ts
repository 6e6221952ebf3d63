import { budgetInUnits, fitsBudget, type PricedSetting } from "../network/costs.ts";
import { usualSize } from "../network/model.ts";
import { type CutFlags, type Problem, remainingModel, type Setting, unitsOf } from "../network/problem.ts";
import { reachOfAll, summariseReach } from "../spread/all-reach.ts";
import { maxReachOf } from "../spread/max-reach.ts";
import { uses } from "../support/ablation.ts";
import { now, WORK_PER_SECOND } from "../support/effort.ts";
import { breathe } from "../support/progress.ts";
import { type RulePlan, tryRules } from "./best-rule.ts";
import { solveForLimit } from "./for-limit.ts";
import { type Judged, MinReach } from "./objective.ts";
import { isOver, type Planning } from "./planning.ts";
import { PrimalDual, type Standing } from "./primal-dual.ts";
import { limitBoundActor } from "./proving/limit-bound.ts";
import { Relaxation } from "./relaxation/relax.ts";
import { STAGES } from "./schedule.ts";
import type { Solution } from "./solution.ts";
import { isDismantling } from "./static/parts.ts";
import { firstPlan } from "./subtree.ts";
import { canTrack, MIN_MEMBERS } from "./tracking/track.ts";
import { BUDGET } from "./tuning.ts";

/** Solves for one limit. Given a budget in units, it may stop as soon as it knows whether a plan fits. */
export type Solver = (problem: Problem, options: Planning & { budget?: number; final?: boolean }) => Promise<Solution>;

export interface BudgetSolution {
  limit: number;
  meanReach: number;
  /** Every smaller limit is proved to cost more than the budget. */
  limitLowerBound: number;
  solution: Solution;
  rules?: RulePlan[];
  /** Whether the search ended before it could look at all that the budget buys. */
  isCutShort?: boolean;
}

/**
 * The smallest limit for which there is any plan: above 1 only with sizes, where cuts are protected, or where some cost
 * more than the given units.
 */
export async function smallestLimit(setting: Setting, units: number = Number.MAX_VALUE): Promise<number> {
  const plan = Uint8Array.from(setting.cost, (price) => Number(price <= units));
  return (await maxReachOf(remainingModel(setting, plan))).maxReach;
}

/** The smallest maximum reach that a budget buys, with ties broken by the mean. `start` is a plan that fits. */
export async function solveForBudget(
  setting: PricedSetting,
  budget: number,
  { exact, start, ...options }: Planning & { exact: boolean; start?: CutFlags },
): Promise<BudgetSolution> {
  const { effort, seed, onProgress } = options;
  const { cuts, graph } = setting;
  onProgress?.({ stage: "Trying rules of thumb" });
  const deadline = effort.timed ? now() + (STAGES.budget.rules * effort.left) / WORK_PER_SECOND : Infinity;
  const rules = await tryRules({ setting, budget, seed, deadline, signal: options.signal });
  const spending = await Spending.from(setting, budget, rules[0].plan, options);
  const { objective } = spending;
  for (const { plan, maxReach } of rules.slice(1)) {
    if (maxReach === rules[0].maxReach && graph.time.length < BUDGET.smallNetwork) await spending.offer(plan);
  }
  if (start) await spending.offer(start);

  const solve: Solver = (problem, run) => solveForLimit(problem, { ...run, exact });
  const isTiny = cuts.count <= BUDGET.tinyProblem;
  if (!isTiny) await spending.search(effort.share(exact ? STAGES.budget.exactSearch : STAGES.budget.search));
  // Where it can be done, deciding the next limit down proves the plan optimal, or finds one that annealing missed.
  const { maxReach } = objective.best;
  if (exact || isTiny) await spending.bisect(solve, spending.limitLowerBound, exact ? 1 : STAGES.budget.decision);
  else if (uses("decisions") && maxReach <= BUDGET.smallLimit * usualSize(setting))
    await spending.bisect(solve, maxReach - 2, STAGES.budget.decision);
  const isCutShort = isOver(options);
  await spending.lowerMean();
  return { ...(await spending.result()), rules, isCutShort };
}

/** The same by bisection over the limit, for a method that can only solve for a limit. */
export async function bisectForBudget(
  setting: PricedSetting,
  budget: number,
  solve: Solver,
  planning: Planning,
): Promise<BudgetSolution> {
  const spending = await Spending.from(setting, budget, new Uint8Array(setting.cuts.count), planning);
  await spending.bisect(solve, spending.limitLowerBound, STAGES.budget.decision);
  return { ...(await spending.result()), isCutShort: isOver(planning) };
}

/** The best plan within a budget, which only improves, and the bound on its limit. */
class Spending {
  readonly objective: MinReach;
  limitLowerBound: number;
  private readonly planning: Planning;
  /** About the effort of measuring one plan, which is twice that of verifying it. */
  private readonly pass: number;
  /** What a solver said of the last limit that the budget bought. */
  private solved: Solution | undefined;

  private constructor(objective: MinReach, limitLowerBound: number, planning: Planning, pass: number) {
    [this.objective, this.limitLowerBound, this.planning, this.pass] = [objective, limitLowerBound, planning, pass];
  }

  static async from(setting: PricedSetting, budget: number, plan: CutFlags, planning: Planning): Promise<Spending> {
    const started = planning.effort.elapsed;
    const objective = new MinReach(setting, budget, await judged(setting, plan, planning));
    return new Spending(
      objective,
      await smallestLimit(setting, budgetInUnits(setting, budget)),
      planning,
      planning.effort.elapsed - started,
    );
  }

  async offer(plan: CutFlags): Promise<void> {
    this.objective.offer(await judged(this.objective.setting, plan, this.planning));
  }

  async search(effort: Planning["effort"]): Promise<void> {
    const { objective, planning, pass } = this;
    const { setting, budget } = objective;
    const isClosed = (): boolean => objective.best.maxReach <= this.limitLowerBound;
    if (isClosed() || isOver(planning)) return;
    const running = new PrimalDual({ ...planning, effort, exact: false, pass: pass / 2 });
    const input = { setting, budget: budgetInUnits(setting, budget), seed: planning.seed };
    const isHuge = setting.graph.time.length > BUDGET.hugeNetwork;
    const { allowance } = running.effort;
    const prover = isHuge ? undefined : planning.pool.thread(1).start(limitBoundActor, { ...input, allowance });
    const standing: Standing = {
      contacts: setting.graph.time.length,
      task: (others) => {
        const members = isDismantling(setting)
          ? 0
          : (setting.graph.vertexCount * objective.best.meanReach) / usualSize(setting);
        const task = { setting, budget, best: objective.best, smallestLimit: this.limitLowerBound };
        return others > 0 && (isHuge || (others + 1) * members > MIN_MEMBERS) ? undefined : { task, share: 1 };
      },
      offer: (found) => objective.offer(found as Judged),
      prove: async (slice) => {
        if (!prover) return () => true;
        const allowance = effort.timed ? running.effort.allowance : undefined;
        const step = await prover.call("advance", slice, objective.best.maxReach, allowance);
        return () => {
          this.limitLowerBound = Math.max(this.limitLowerBound, step.lowerBound);
          return step.finished;
        };
      },
      isClosed,
      figures: () => ({ limit: objective.best.maxReach, cost: unitsOf(setting, objective.best.plan) }),
    };
    await running.run(standing).finally(() => prover?.release());
  }

  /** Decides limits from `lowest` up to the best so far. Small limits are cheap to try, so it climbs with care. */
  async bisect(solve: Solver, lowest: number, share: number): Promise<void> {
    const { objective, planning } = this;
    const { setting, budget } = objective;
    const units = budgetInUnits(setting, budget);
    for (let low = Math.max(1, lowest, this.limitLowerBound); low < objective.best.maxReach && !isOver(planning); ) {
      const high = objective.best.maxReach;
      const limit = Math.min(8 * low, Math.floor(Math.sqrt(low * high)), high - 1);
      const found = await solve(
        { ...setting, limit },
        { ...planning, effort: planning.effort.share(share), budget: units },
      );
      if (found.lowerBound > units) this.limitLowerBound = limit + 1;
      if (!fitsBudget(setting, found.plan, budget)) low = limit + 1;
      else {
        await this.offer(found.plan);
        this.solved = found;
      }
    }
  }

  /** Spends what is left of the budget on the mean. */
  async lowerMean(): Promise<void> {
    const { objective, planning } = this;
    const { setting, budget, best } = objective;
    if (!leavesBudget(setting, best.plan, budget) || isOver(planning)) return;
    const onMean = new MinReach(setting, budget, best, best.plan);
    const effort = planning.effort.share(STAGES.budget.mean);
    for (const _ of new Relaxation(setting, onMean).run(best.plan, best.maxReach, effort)) {
      planning.onProgress?.({ stage: "Lowering the mean", fraction: effort.progress, limit: onMean.best.maxReach });
      await breathe();
      if (planning.signal?.aborted) break;
    }
    objective.offer(onMean.best);
  }

  async result(): Promise<BudgetSolution> {
    const { setting, best } = this.objective;
    const { plan, maxReach: limit, meanReach } = best;
    const isLarge = !canTrack(setting, meanReach / usualSize(setting), limit / usualSize(setting));
    const hasTime = !isLarge && !isOver(this.planning) && canTrack(setting, limit / usualSize(setting));
    // A bound for a limit is true of every smaller one.
    const witnesses = hasTime && !this.solved && (await firstPlan({ ...setting, limit }, this.planning));
    const bound = this.solved ?? (witnesses || { lowerBound: 0, proof: [] });
    return { limit, meanReach, limitLowerBound: this.limitLowerBound, solution: { ...bound, plan, isLarge } };
  }
}

/** Whether a budget would buy one more cut. */
export function leavesBudget(setting: PricedSetting, plan: CutFlags, budget: number): boolean {
  const left = budgetInUnits(setting, budget) - unitsOf(setting, plan);
  return setting.cost.some((price, cut) => !plan[cut] && price <= left);
}

async function judged(setting: Setting, plan: CutFlags, { pool }: Planning): Promise<Judged> {
  return { plan, ...summariseReach(setting, await reachOfAll(remainingModel(setting, plan), { pool })) };
}
