import type { CutFlags, Problem } from "../network/problem.ts";
import { uses } from "../support/ablation.ts";
import { canLift } from "./inequality.ts";
import { Multipliers } from "./multipliers.ts";
import { clamp, type Row, shortfall } from "./row.ts";
import { Separator } from "./separator.ts";
import { BRANCHING } from "./tuning.ts";

/** A state of the multipliers to go on from. */
export interface WarmStart {
  rows: Row[];
  weights: number[];
  centre: Float32Array;
}

/** Bounds one node of a search tree at a time, by a few rounds of the dual from the weights of the node's parent. */
export class Relaxation {
  readonly multipliers: Multipliers;
  /** The rows that were found, the least recently used first. Testing one is far cheaper than finding it again. */
  readonly pool = new Map<number, Row>();
  private readonly separator: Separator;
  private cost: Float64Array;
  private searches = 0;

  constructor(problem: Problem) {
    this.cost = problem.cost;
    this.multipliers = new Multipliers(problem.cost, BRANCHING.stepSize);
    this.multipliers.congestion = BRANCHING.congestion;
    this.separator = new Separator(problem);
    this.separator.lifts = uses("lifting") && canLift(problem);
  }

  get work(): number {
    return this.multipliers.work + this.separator.work;
  }

  /** `cost` is 0 for the cuts that the node makes, and Infinity for those that it rules out. */
  restart(cost: Float64Array, { rows, weights, centre }: WarmStart): void {
    this.cost = cost;
    for (const [i, row] of rows.entries()) row.weight = weights[i];
    this.multipliers.centre.set(centre);
    this.multipliers.restart(cost, rows.slice());
  }

  warmStart(): WarmStart {
    const rows = this.multipliers.rows.filter((row) => row.weight > 0);
    return { rows, weights: rows.map((row) => row.weight), centre: this.multipliers.centre.slice() };
  }

  /**
   * What the open cuts of the node's plans cost at least, by the loads that it leaves in `multipliers`. It ends once
   * that is enough, or once the fractional plan's own cost, which the bound approaches, is not.
   */
  bound(isEnough: (bound: number) => boolean, [minRounds, maxRounds]: number[]): number {
    const { multipliers } = this;
    for (let round = 1; ; round++) {
      if (round % 2 === 0) this.addFromPool();
      if (round % 2 === 0 && round > 2) this.addFromSearch();
      for (let pass = 0; pass < BRANCHING.passes; pass++) {
        // A row without weight seldom gains any later in a round.
        for (const row of multipliers.rows) if (pass === 0 || row.weight > 0) multipliers.adjust(row);
      }
      const bound = multipliers.bound();
      if (isEnough(Math.max(0, bound))) return Math.max(0, bound);
      const isLast = round >= maxRounds || (round >= minRounds && !isEnough(this.fractionalCost()));
      multipliers.recentre(BRANCHING.centreMove);
      if (isLast) return bound;
    }
  }

  /** The open cuts that are not about whole. Those that are furthest from it and count most in the rows come first. */
  fractionalCuts(): number[] {
    const { rows, centre, inverseCost } = this.multipliers;
    const score = new Float64Array(centre.length);
    for (const { data, termsEnd, weight } of rows) {
      const scale = Math.sqrt(weight);
      for (let i = 0; i < termsEnd; i += 2) score[data[i]] += scale * data[i + 1] * data[i + 1];
    }
    const cuts: number[] = [];
    for (let cut = 0; cut < centre.length; cut++) {
      const variance = centre[cut] * (1 - centre[cut]);
      score[cut] *= variance;
      if (inverseCost[cut] > 0 && variance >= BRANCHING.minVariance && score[cut] > 0) cuts.push(cut);
    }
    return cuts.sort((a, b) => score[b] - score[a]);
  }

  /** The whole plan of the node that is nearest to the fractional one. */
  roundedPlan(): CutFlags {
    const { centre } = this.multipliers;
    return Uint8Array.from(this.cost, (cost, cut) => Number(cost === 0 || (cost < Infinity && centre[cut] > 0.5)));
  }

  /** Adds and gives the rows that a whole plan violates. */
  addViolated(plan: CutFlags): Row[] {
    const rows = this.separator.violatedBy(plan);
    for (const row of rows) this.add(row);
    return rows;
  }

  private fractionalCost(): number {
    const { cost, multipliers } = this;
    let total = 0;
    for (let cut = 0; cut < cost.length; cut++) {
      if (cost[cut] < Infinity) total += cost[cut] * clamp(multipliers.shares[cut], 0);
    }
    multipliers.work += cost.length / 300;
    return total;
  }

  private add(row: Row): void {
    const known = this.pool.get(row.key) ?? row;
    this.pool.delete(row.key);
    this.pool.set(row.key, known);
    this.multipliers.add(known);
  }

  private addFromPool(): void {
    const { pool, multipliers } = this;
    const violated: Row[] = [];
    for (const row of pool.values()) {
      if (pool.size > BRANCHING.poolSize) pool.delete(row.key);
      else if (shortfall(row, multipliers) > BRANCHING.minViolation * row.excess) violated.push(row);
      multipliers.work += row.termsEnd / 600;
    }
    for (const row of violated) this.add(row);
  }

  private addFromSearch(): void {
    const starts = this.separator.sources.length;
    for (let left = Math.min(BRANCHING.searches, starts); left > 0; left--) {
      const row = this.separator.nearest(this.searches++ % starts, this.multipliers);
      if (row) this.add(row);
    }
  }
}
