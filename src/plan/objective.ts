import { fitsBudget, type PricedSetting } from "../network/costs.ts";
import { type CutFlags, type Problem, unitsOf } from "../network/problem.ts";
import type { ReachSummary } from "../spread/all-reach.ts";
import { flagged } from "../support/arrays.ts";
import { assert, CHECKING } from "../support/assert.ts";
import type { Incumbent } from "./incumbent.ts";
import { affordable, planOf, within } from "./rules.ts";

/** A plan with the outbreaks that it leaves. */
export interface Judged extends ReachSummary {
  plan: CutFlags;
}

/** What is minimised. Methods propose cuts in an order and measure plans; the objective decides the rest. */
export interface Objective {
  /** Whether the largest outbreak matters, as opposed to the mean. */
  readonly isWorstCase: boolean;
  /** The plan to try, of cuts that come from the best to the worst. */
  choose(order: Iterable<number>): CutFlags;
  offer(judged: Judged): void;
}

/** Finds where a test turns from failing to passing, by steps that grow until it turns and then halve. */
export class Galloping {
  /** As a logarithm. */
  step: number;
  private direction = 0;
  private hasTurned = false;

  constructor(step: number) {
    this.step = step;
  }

  /** The factor for the next try. */
  next(rises: boolean): number {
    const direction = rises ? 1 : -1;
    const turns = direction === -this.direction;
    this.hasTurned ||= turns;
    if (this.direction !== 0) this.step *= turns ? 0.5 : this.hasTurned ? 1.1 : 1.5;
    this.direction = direction;
    return Math.exp(direction * this.step);
  }
}

/** The cost, under a limit. What is spent on an order goes up while its plans fail, and down while they hold. */
export class MinCost implements Objective {
  readonly isWorstCase = true;
  galloping = new Galloping(1);
  private readonly problem: Problem;
  private readonly best: Incumbent;
  private spending: number;

  constructor(problem: Problem, best: Incumbent) {
    [this.problem, this.best] = [problem, best];
    this.spending = best.cost / 8;
  }

  choose(order: Iterable<number>): CutFlags {
    return planOf(this.problem, within(this.problem.cost, order, this.spending));
  }

  offer({ plan, maxReach }: Judged): void {
    const holds = maxReach <= this.problem.limit;
    if (holds) this.best.offer(plan);
    const spent = holds ? unitsOf(this.problem, plan) : this.spending;
    this.spending = Math.min(1.5 * this.best.cost, spent * this.galloping.next(!holds));
  }
}

/** Whether one plan within a budget is better than another: by the maximum reach, and then by the mean. */
export const isBetter = (a: ReachSummary, b: ReachSummary | undefined): boolean =>
  !b || a.maxReach < b.maxReach || (a.maxReach === b.maxReach && a.meanReach < b.meanReach);

/** The maximum reach, under a budget in the user's terms. With `kept`, the mean reach, by cuts beside those. */
export class MinReach implements Objective {
  readonly isWorstCase: boolean;
  readonly setting: PricedSetting;
  readonly budget: number;
  best: Judged;
  private readonly kept: CutFlags | undefined;

  constructor(setting: PricedSetting, budget: number, best: Judged, kept?: CutFlags) {
    [this.setting, this.budget, this.best, this.kept] = [setting, budget, best, kept];
    this.isWorstCase = !kept;
  }

  choose(order: Iterable<number>): CutFlags {
    return planOf(this.setting, affordable(this.setting, this.kept ? after(this.kept, order) : order, this.budget));
  }

  offer(judged: Judged): void {
    if (CHECKING)
      assert(fitsBudget(this.setting, judged.plan, this.budget), "only plans within the budget are offered");
    if (isBetter(judged, this.best)) this.best = { ...judged, plan: judged.plan.slice() };
  }
}

function* after(kept: CutFlags, order: Iterable<number>): Generator<number> {
  yield* flagged(kept);
  for (const cut of order) if (!kept[cut]) yield cut;
}
