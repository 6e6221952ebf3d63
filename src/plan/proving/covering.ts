import type { Row } from "../../bound/row.ts";
import type { CutFlags } from "../../network/problem.ts";
import type { Random } from "../../support/random.ts";

/**
 * A local search for cheap plans that meet a growing list of rows. Where such a plan does not hold, it shows a row that
 * the solver would have missed, at a small part of the price of a run. Rows that stay unmet grow more urgent.
 */
export class Covering {
  readonly plan: CutFlags;
  work = 0;
  private readonly cost: Float64Array;
  private readonly random: Random;
  private readonly rows: Row[] = [];
  /** By cut: pairs of a row and the cut's coefficient in it. */
  private readonly columns: number[][];
  /** By row: what the plan lacks to meet it, which is negative where there is some to spare. */
  private readonly lack: number[] = [];
  private readonly urgency: number[] = [];
  /** By cut: the move in which it last changed. */
  private readonly changedAt: Float64Array;
  private readonly made = new Set<number>();
  private readonly unmet = new Set<number>();
  private moves = 0;

  constructor(cost: Float64Array, start: CutFlags, random: Random) {
    this.cost = cost;
    this.random = random;
    this.plan = new Uint8Array(cost.length);
    this.columns = Array.from(cost, () => []);
    this.changedAt = new Float64Array(cost.length);
    for (const [cut, made] of start.entries()) if (made) this.flip(cut);
  }

  add(row: Row): void {
    const { data, termsEnd, excess } = row;
    const index = this.rows.push(row) - 1;
    let lack = excess;
    for (let i = 0; i < termsEnd; i += 2) {
      this.columns[data[i]].push(index, data[i + 1]);
      lack -= this.plan[data[i]] * data[i + 1];
    }
    this.lack.push(lack);
    this.urgency.push(1 / excess);
    if (lack > 0) this.unmet.add(index);
    this.work += termsEnd / 50;
  }

  /** Swaps one cut for others, and says whether the plan, which then costs less than `ceiling`, meets every row. */
  move(ceiling: number): boolean {
    this.moves++;
    const added = this.unmet.size > 0 ? this.bestToMake() : -1;
    if (added >= 0) this.flip(added);
    let total = 0;
    for (const cut of this.made) total += this.cost[cut];
    while (total >= ceiling) {
      const cut = this.bestToRestore(added);
      if (cut < 0) break;
      total -= this.cost[cut];
      this.flip(cut);
    }
    for (const row of this.unmet) this.urgency[row] += 1 / this.rows[row].excess;
    this.work += 1 + this.unmet.size / 20;
    return this.unmet.size === 0;
  }

  /** Among the cuts of one unmet row, but for one that was just put back. */
  private bestToMake(): number {
    const { data, termsEnd } = this.rows[[...this.unmet][this.random.below(this.unmet.size)]];
    const { changedAt, cost } = this;
    let [best, most] = [-1, 0];
    for (let i = 0; i < termsEnd; i += 2) {
      const cut = data[i];
      if (this.plan[cut] || cost[cut] === Infinity || (changedAt[cut] > 0 && changedAt[cut] >= this.moves - 2))
        continue;
      const gain = this.worth(cut) / cost[cut];
      if (best < 0 || gain > most || (gain === most && changedAt[cut] < changedAt[best])) [best, most] = [cut, gain];
    }
    return best;
  }

  private bestToRestore(justMade: number): number {
    let [best, least] = [this.plan[justMade] ? justMade : -1, Infinity];
    for (const cut of this.made) {
      if (cut === justMade || this.cost[cut] === 0) continue;
      const loss = this.worth(cut) / this.cost[cut];
      if (best < 0 || loss < least) [best, least] = [cut, loss];
    }
    return best;
  }

  /** The urgent lack that a cut makes up, or would. */
  private worth(cut: number): number {
    const { lack, urgency } = this;
    const column = this.columns[cut];
    const made = this.plan[cut];
    let worth = 0;
    for (let i = 0; i < column.length; i += 2) {
      const without = lack[column[i]] + made * column[i + 1];
      if (without > 0) worth += urgency[column[i]] * Math.min(without, column[i + 1]);
    }
    this.work += 0.03 + column.length / 400;
    return worth;
  }

  private flip(cut: number): void {
    const { lack } = this;
    const column = this.columns[cut];
    const sign = this.plan[cut] ? 1 : -1;
    this.plan[cut] ^= 1;
    this.changedAt[cut] = this.moves;
    if (!this.made.delete(cut)) this.made.add(cut);
    for (let i = 0; i < column.length; i += 2) {
      const row = column[i];
      const wasUnmet = lack[row] > 0;
      lack[row] += sign * column[i + 1];
      if (wasUnmet && lack[row] <= 0) this.unmet.delete(row);
      else if (!wasUnmet && lack[row] > 0) this.unmet.add(row);
    }
    this.work += column.length / 200;
  }
}
