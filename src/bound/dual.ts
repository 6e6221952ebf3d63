import type { Problem } from "../network/problem.ts";
import { Random } from "../support/random.ts";
import { clamp } from "./fractional-plan.ts";
import type { Proof } from "./proof.ts";
import { Rota } from "./rota.ts";
import { proofOf, type Row } from "./row.ts";
import { floorAt, isPolishing, rateOf, Schedule, stiffnessAt } from "./schedule.ts";
import { Separator } from "./separator.ts";
import { Weights } from "./weights.ts";

/** How often each round adjusts every weight. */
const PASSES = 3;

/** An anytime search for the outbreaks and weights that prove the most. */
export class Dual {
  /** What the best weights so far prove, but for the errors of floating point. */
  bound = 0;
  /** Work after which more would gain next to nothing. */
  readonly ampleWork: number;
  /** Keeps memory and certificate in proportion to the problem. */
  private readonly mostSteps: number;
  /** The same steps take longer once the network outgrows the caches. */
  private readonly slowness: number;
  private readonly problem: Problem;
  private readonly weights: Weights;
  private readonly separator: Separator;
  private readonly rota: Rota;
  private readonly random: Random;
  private readonly ascent = this.ascend();
  private readonly schedule = new Schedule();
  private progress = 0;
  private best: { rows: Row[]; weights: Float64Array } = { rows: [], weights: new Float64Array(0) };

  constructor(problem: Problem, seed: number) {
    const { cuts, limit, graph } = problem;
    this.problem = problem;
    this.random = new Random(seed, 7);
    this.weights = new Weights(problem.cost, stiffnessAt(0, cuts.kind));
    this.separator = new Separator(problem, this.weights.give);
    this.rota = new Rota(this.separator.sources.view(), graph.vertexCount, this.random);
    const size = cuts.count + (problem.rule.clocked ? graph.time.length : 0);
    this.mostSteps = 2_000_000 + cuts.count;
    this.ampleWork = Math.min(1500 + Math.min(size / 4, 50) * size * (limit + 3), 25 * this.mostSteps);
    this.slowness = 1 + Math.min(0.7, graph.time.length / 1e6);
  }

  get work(): number {
    return this.slowness * (this.weights.work + this.separator.work + this.rota.work);
  }

  /** The rows of the best weights. */
  get rows(): readonly Row[] {
    return this.best.rows;
  }

  /** Does a little more. `share` is how much of the planned effort is spent, which is below 1. */
  advance(share: number): void {
    this.progress = this.schedule.progressAt(share, this.work);
    this.ascent.next();
  }

  /** Keeps the present weights if they are the best so far. */
  record(): void {
    const bound = this.weights.bound();
    if (!(bound > this.bound)) return;
    const rows = this.weights.rows.filter((row) => row.weight > 0);
    this.best = { rows, weights: Float64Array.from(rows, (row) => row.weight) };
    this.bound = bound;
  }

  proof(): Proof {
    return proofOf(this.problem.graph, this.best.rows, this.best.weights);
  }

  fractionalPlan(): Float64Array {
    return this.weights.shares.map((share) => clamp(share, 0));
  }

  /** What the best weights prove for each component, worked out afresh. No row may have cuts of two components. */
  boundByComponent(componentOf: Int32Array, componentCount: number): Float64Array {
    const { cost } = this.problem;
    const bounds = new Float64Array(componentCount);
    const load = new Float64Array(cost.length);
    for (const [index, { excess, data, termsEnd }] of this.best.rows.entries()) {
      const weight = this.best.weights[index];
      // The margin is far above the errors of floating point in these sums.
      bounds[componentOf[data[0]]] += weight * excess * (1 - 1e-9);
      for (let i = 0; i < termsEnd; i += 2) load[data[i]] += weight * data[i + 1];
      this.weights.work += termsEnd / 500;
    }
    for (let cut = 0; cut < cost.length; cut++) {
      const overload = load[cut] * (1 + 1e-9) - cost[cut];
      if (overload > 0) bounds[componentOf[cut]] -= overload;
    }
    this.weights.work += cost.length / 200;
    return bounds;
  }

  private *ascend(): Generator<void> {
    const { weights } = this;
    for (let round = 0; ; round++) {
      const before = this.progress;
      weights.floor = floorAt(this.progress);
      // Stars change little, so they come in the rounds 0, 8, 16, 32, ...
      if (round % 8 === 0 && (round & (round - 1)) === 0) yield* this.addStars();
      if (!isPolishing(this.progress)) yield* this.addRows();
      for (let pass = 0; pass < PASSES; pass++) yield* this.adjustAll();
      weights.prune(this.mostSteps);
      this.record();
      this.rota.reweigh(weights.rows);
      weights.recentre(rateOf(this.progress - before), stiffnessAt(this.progress, this.problem.cuts.kind));
      yield;
    }
  }

  private *addStars(): Generator<void> {
    const { weights, separator } = this;
    const until = separator.work + 10 * this.quota();
    for (let opening = 0; opening < separator.sources.length && separator.work < until; opening++) {
      const row = separator.star(opening, weights);
      if (!row) continue;
      weights.add(row);
      yield;
    }
  }

  private *addRows(): Generator<void> {
    const { weights, separator, rota } = this;
    const until = separator.work + this.quota();
    for (let tried = 0; tried < separator.sources.length && separator.work < until; tried++) {
      const row = separator.nearest(rota.next(), weights);
      if (row) weights.add(row);
      yield;
    }
  }

  /** The work for one round's new rows: a few times that of adjusting the old ones. */
  private quota(): number {
    return 0.09 * (this.weights.steps + this.problem.cuts.count) + 200;
  }

  private *adjustAll(): Generator<void> {
    const { weights } = this;
    const rows = this.random.shuffle(weights.rows);
    for (let i = 0; i < rows.length; i++) {
      weights.adjust(rows[i]);
      if (i % 256 === 255) yield;
    }
  }
}
