import FlatQueue from "flatqueue";
import type { Setting } from "../../network/problem.ts";
import type { Effort } from "../../support/effort.ts";
import type { Random } from "../../support/random.ts";
import { flagsOf } from "../ensemble.ts";

/** What further cuts would gain under some plan. */
export interface Gains {
  /** By cut: the share of the mean outbreak that it would save. It is valid until the next estimate. */
  gains: Float64Array;
  mean: number;
  /** Whether the estimate is free of sampling noise. */
  exact: boolean;
}

export interface Estimator {
  estimate(plan: Uint8Array, effort: Effort): Promise<Gains>;
}

const TUNING = {
  /** The first plan is built in this many rounds, on this share of the effort. */
  buildRounds: 25,
  buildShare: 0.25,
  /** Then part of it is undone and rebuilt this often, in so many rounds each. */
  rebuilds: 10,
  rebuildRounds: 5,
  /** Where rounds end early because every possible run was made, the effort goes to further rebuilds, up to this many. */
  maxRebuilds: 150,
  /** The share of the budget that is undone falls from the first to the last. Early choices were the least informed. */
  undone: [0.4, 0.1],
  /** What a round's credits count for in the next. A long memory has less noise, but is slow to see a cut's effect on others. */
  buildMemory: 0.6,
  rebuildMemory: 0.85,
  rankMemory: 0.3,
  /** The weakest cuts are undone, by scores that are off by up to this factor so that every cut is tried again. */
  undoNoise: 3,
};
const WORK_PER_CUT = 1 / 40;

/** Spends a budget on cuts that make the expected size small: iterated greedy choice on sampled outbreaks. */
export class CutChooser {
  private readonly estimator: Estimator;
  private readonly random: Random;
  private readonly cost: Float64Array;
  private readonly budget: number;
  private readonly plan: Uint8Array;
  private made: number[] = [];
  private spent = 0;
  /** By cut: a moving average, over the rounds in which it was not made, of the share of outbreaks that it would save. */
  private readonly score: Float64Array;
  private readonly evidence: Float32Array;
  /** By cut: how many others were made for the first time before it, plus 1, or 0. */
  private readonly entry: Int32Array;
  private entries = 0;
  private isExact = false;

  /** `budget` is in the units of the setting's costs. */
  constructor(estimator: Estimator, { cuts, cost }: Setting, budget: number, random: Random) {
    [this.estimator, this.cost, this.budget, this.random] = [estimator, cost, budget, random];
    this.plan = flagsOf(cuts.count, []);
    this.score = new Float64Array(cuts.count);
    this.evidence = new Float32Array(cuts.count);
    this.entry = new Int32Array(cuts.count);
  }

  /** The cuts in the order in which they were first made. */
  async choose(effort: Effort): Promise<number[]> {
    const { buildRounds, rebuilds, rebuildRounds, undone } = TUNING;
    await this.build(buildRounds, TUNING.buildMemory, effort.share(TUNING.buildShare));
    let best = { size: Infinity, made: this.made };
    for (let rebuild = 0; !effort.isOver; rebuild++) {
      const share = effort.share(1 / Math.max(1, rebuilds - rebuild));
      if (this.isExact) {
        const size = await this.round(0, share.share(1 / rebuildRounds));
        if (this.isExact && size < best.size) best = { size, made: [...this.made] };
      }
      if (rebuild >= (this.isExact ? TUNING.maxRebuilds : rebuilds)) break;
      const progress = (rebuild % rebuilds) / (rebuilds - 1);
      this.undo(undone[0] * (undone[1] / undone[0]) ** progress);
      await this.build(rebuildRounds, TUNING.rebuildMemory, share);
    }
    return (best.size < Infinity ? best.made : this.made).sort((a, b) => this.entry[a] - this.entry[b]);
  }

  /** Greedy choice alone, in rounds that grow, so that the first cuts are chosen one at a time. */
  async rank(count: number, effort: Effort): Promise<number[]> {
    const rounds = Math.min(count, TUNING.buildRounds);
    for (let round = 1; round <= rounds; round++) {
      await this.round(TUNING.rankMemory, effort.share(1 / (rounds - round + 1)));
      if (effort.isOver) round = rounds;
      const made = Math.max(round, Math.round(count ** (round / rounds)));
      this.add(Infinity, made);
    }
    return this.made;
  }

  /** Spends what is left of the budget in equal parts, each by the credits under the plan so far. */
  private async build(rounds: number, memory: number, effort: Effort): Promise<void> {
    for (let left = rounds; left > 0; left--) {
      await this.round(memory, effort.share(1 / left));
      effort.spend(WORK_PER_CUT * this.score.length);
      if (effort.isOver) left = 1;
      if (!this.add(this.spent + (this.budget - this.spent) / left) && this.isExact) return;
    }
  }

  /** Renews the scores, and gives the mean size under the plan. */
  private async round(memory: number, effort: Effort): Promise<number> {
    const { plan, score, evidence } = this;
    const { gains, mean, exact } = await this.estimator.estimate(plan, effort);
    this.isExact = exact;
    const kept = this.isExact ? 0 : memory;
    for (let cut = 0; cut < score.length; cut++) {
      if (plan[cut]) continue;
      evidence[cut] = kept * evidence[cut] + 1;
      score[cut] += (gains[cut] - score[cut]) / evidence[cut];
    }
    return mean;
  }

  /** Makes the cuts that save most for their cost, until `level` is spent or there are `count`. Tells whether it made any. */
  private add(level: number, count: number = Infinity): boolean {
    const { plan, score, cost } = this;
    const queue = new FlatQueue<number>();
    for (let cut = 0; cut < score.length; cut++) {
      if (!plan[cut] && score[cut] > 0 && this.spent + cost[cut] <= this.budget)
        queue.push(cut, -score[cut] / cost[cut]);
    }
    const before = this.made.length;
    for (let cut = queue.pop(); cut !== undefined && (this.spent < level || cost[cut] === 0); cut = queue.pop()) {
      if (this.made.length >= count) break;
      if (this.spent + cost[cut] > this.budget) continue;
      plan[cut] = 1;
      this.made.push(cut);
      this.spent += cost[cut];
      this.entry[cut] ||= ++this.entries;
    }
    return this.made.length > before;
  }

  private undo(share: number): void {
    const { score, cost, random } = this;
    const worth = (cut: number): number => (score[cut] / cost[cut]) * TUNING.undoNoise ** (2 * random.fraction() - 1);
    const ranked = this.made.map((cut) => ({ cut, worth: worth(cut) })).sort((a, b) => b.worth - a.worth || 0);
    this.made = ranked.map(({ cut }) => cut);
    for (const level = this.spent * (1 - share); this.spent > level && this.made.length > 0; ) {
      const cut = this.made.pop() as number;
      this.plan[cut] = 0;
      this.spent -= cost[cut];
    }
  }
}
