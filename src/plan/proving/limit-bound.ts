import { Dual } from "../../bound/dual.ts";
import type { Setting } from "../../network/problem.ts";
import { type Allowance, Effort } from "../../support/effort.ts";
import type { ActorType } from "../../threads/pool.ts";
import { LIMIT_BOUND } from "./tuning.ts";

interface LimitBoundInput {
  setting: Setting;
  /** In units. No plan of more fits. */
  budget: number;
  seed: number;
  allowance: Allowance;
}

interface LimitBoundReport {
  /** Every smaller limit is proved to cost more than the budget. */
  lowerBound: number;
  finished: boolean;
}

interface Probe {
  limit: number;
  bound: number;
}

/**
 * Proves which limits a budget cannot buy, by the secant method on the dual bound as a function of the limit. The weights
 * of a probe stay valid for higher limits, where they prove less at a known slope, so one probe rules out many limits.
 */
export class LimitBound {
  private readonly input: LimitBoundInput;
  private readonly effort: Effort;
  private readonly steps: Generator<void> = this.probeAll();
  private low: number;
  private bought = Infinity;

  constructor(input: LimitBoundInput) {
    this.input = input;
    this.effort = Effort.of(input.allowance);
    const { size, isSource } = input.setting;
    this.low = size.reduce((largest, own, vertex) => Math.max(largest, own * isSource[vertex]), 1);
  }

  /** `limit` is the best that the budget is known to buy, and `allowance` brings the end of all its work forward. */
  advance(slice: number, limit: number, allowance?: Allowance): LimitBoundReport {
    const { effort } = this;
    if (allowance) effort.hurry(allowance);
    this.bought = limit;
    let finished = false;
    for (const end = effort.elapsed + slice; !finished && effort.elapsed < end; ) {
      finished = this.low >= limit || this.steps.next().done === true;
    }
    return { lowerBound: this.low, finished };
  }

  private *probeAll(): Generator<void> {
    const { effort } = this;
    const { setting, budget, seed } = this.input;
    const { firstShare, growth } = LIMIT_BOUND;
    // The margin is for the rounding of the steps below.
    const passing = budget * (1 + 1e-9);
    const componentOf = new Int32Array(setting.cuts.count);
    // A probe that needed less than its share is as good as any, so none at its limit or above can succeed if it fails.
    let failing = Infinity;
    let last: Probe | undefined;
    let guess = Math.sqrt(this.low * this.bought);
    for (let work = firstShare * effort.left; !effort.isOver && this.low < failing; ) {
      const limit = Math.max(this.low, Math.min(Math.floor(guess), this.bought - 1, failing - 1));
      const share = effort.take(effort.left < (1 + growth) * work ? 0.98 * effort.left + 1000 : work);
      const dual = new Dual({ ...setting, limit }, seed, componentOf, 1);
      effort.spend(setting.graph.time.length / 10 + 100);
      for (const _ of dual.ascend(share, false)) {
        const { bound, slope } = dual.latest;
        if (bound > passing) this.low = Math.max(this.low, limit + Math.ceil(((bound - passing) / slope) * (1 - 1e-9)));
        yield;
      }
      if (share.isOver) work *= growth;
      else if (this.low <= limit) failing = limit;
      const probe = { limit, bound: dual.bounds[0] };
      guess = nextLimit(probe, last, LIMIT_BOUND.aim * passing);
      last = probe;
    }
  }
}

/** The limit at which the bound should be `wanted`, if it falls as a power of the limit. */
function nextLimit({ limit, bound }: Probe, last: Probe | undefined, wanted: number): number {
  const { maxJump, minPower } = LIMIT_BOUND;
  const secant = last ? Math.log(last.bound / bound) / Math.log(limit / last.limit) : Number.NaN;
  const power = Number.isFinite(secant) ? Math.max(minPower, secant) : 1;
  return limit * Math.min(maxJump, Math.max(1 / maxJump, (bound / wanted) ** (1 / power) || 0));
}

export const limitBoundActor: ActorType<LimitBoundInput, LimitBound> = {
  name: "limitBound",
  create: (input) => new LimitBound(input),
};
