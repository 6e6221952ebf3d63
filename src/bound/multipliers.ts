import { assert, CHECKING } from "../support/assert.ts";
import { addLoad, clamp, type Row, shortfall } from "./row.ts";
import type { Lengths } from "./shortest-walks.ts";
import { DUAL } from "./tuning.ts";

/** The share of a protected cut: so far below 0 that the cut never counts as loaded. */
const NEVER = -64;

/**
 * Lagrange multipliers for rows, by coordinate ascent on an augmented Lagrangian. Each cut has a share in a fractional
 * plan: centre + stepSize × (load / cost − 1). The proximal centre makes the dual smooth, and as it follows the shares,
 * the multipliers approach the best ones.
 */
export class Multipliers implements Lengths {
  rows: Row[] = [];
  readonly shares: Float64Array;
  readonly centre: Float32Array;
  /** By cut: the sum of weight × coefficient, as of the last `bound`. */
  readonly load: Float64Array;
  /** By cut: 1 / cost, or 0 if its share is fixed because it is protected or free. */
  readonly inverseCost: Float64Array;
  floor = 0;
  congestion = 0;
  stepSize: number;
  work = 0;
  private cost: Float64Array;
  private readonly byKey = new Map<number, Row>();

  constructor(cost: Float64Array, stepSize: number) {
    [this.cost, this.stepSize] = [cost, stepSize];
    [this.shares, this.load, this.inverseCost] = [0, 1, 2].map(() => new Float64Array(cost.length));
    this.centre = new Float32Array(cost.length);
    this.restart(cost, []);
  }

  /** Goes on from other costs, and from rows with the weights that they have. */
  restart(cost: Float64Array, rows: Row[]): void {
    [this.cost, this.rows] = [cost, rows];
    for (let cut = 0; cut < cost.length; cut++) {
      this.inverseCost[cut] = cost[cut] > 0 ? 1 / cost[cut] : 0;
      this.shares[cut] = cost[cut] > 0 ? NEVER : 1;
    }
    this.byKey.clear();
    for (const row of rows) this.enter(row);
    this.bound();
    this.recentre(0);
  }

  /** Takes a row if the fractional plan falls short of it. */
  add(row: Row): void {
    if (this.byKey.has(row.key)) return;
    this.enter(row);
    row.weight = 0;
    this.adjust(row);
    this.rows.push(row);
  }

  /** Moves a row's weight towards the one at which the fractional plan just meets the row. */
  adjust(row: Row): void {
    const { shares, inverseCost, stepSize } = this;
    const { data, termsEnd, norm, weight } = row;
    const wanted = norm > 0 ? (DUAL.overRelaxation * shortfall(row, this)) / (norm * stepSize) : -weight;
    const change = Math.max(-weight, wanted);
    this.work += termsEnd / 500 + 0.03;
    if (change === 0) return;
    row.weight += change;
    const move = change * stepSize;
    for (let i = 0; i < termsEnd; i += 2) shares[data[i]] += move * data[i + 1] * inverseCost[data[i]];
    this.work += termsEnd / 500;
  }

  /** Drops the rows without weight. */
  dropIdle(): void {
    for (const row of this.rows) if (row.weight === 0) this.byKey.delete(row.key);
    this.rows = this.rows.filter((row) => row.weight > 0);
    this.work += this.rows.length / 50;
  }

  /**
   * What the weights prove, worked out afresh, less a margin for the rounding of these sums. With `components`, each
   * one's part is added to `parts`.
   */
  bound(rows: readonly Row[] = this.rows, components?: { componentOf: Int32Array; parts: Float64Array }): number {
    const { cost, load } = this;
    const margin = (rows.length + cost.length + 8) * 2 ** -51;
    let bound = 0;
    load.fill(0);
    for (const row of rows) {
      if (CHECKING) assert(row.weight >= 0, "a Lagrange multiplier is at least 0");
      const value = row.weight * row.excess * (1 - margin);
      bound += value;
      if (components) components.parts[components.componentOf[row.data[0]]] += value;
      addLoad(load, row, row.weight);
      this.work += row.termsEnd / 600;
    }
    for (let cut = 0; cut < cost.length; cut++) {
      const overload = load[cut] * (1 + margin) - cost[cut];
      if (overload <= 0) continue;
      bound -= overload;
      if (components) components.parts[components.componentOf[cut]] -= overload;
    }
    this.work += cost.length / 300 + 1;
    return bound;
  }

  /** Moves the centre some of the way to the fractional plan, and sets the shares from the loads of the last `bound`. */
  recentre(rate: number): void {
    const { shares, centre, load, inverseCost, floor, stepSize } = this;
    for (let cut = 0; cut < shares.length; cut++) {
      if (inverseCost[cut] === 0) continue;
      centre[cut] += rate * (clamp(shares[cut], floor) - centre[cut]);
      shares[cut] = centre[cut] + stepSize * (load[cut] * inverseCost[cut] - 1);
    }
    this.work += shares.length / 200 + 1;
  }

  private enter(row: Row): void {
    const { data, termsEnd } = row;
    let norm = 0;
    for (let i = 0; i < termsEnd; i += 2) norm += data[i + 1] * data[i + 1] * this.inverseCost[data[i]];
    row.norm = norm;
    this.byKey.set(row.key, row);
    this.work += termsEnd / 500 + 0.1;
  }
}
