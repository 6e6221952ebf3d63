import { Dual } from "../../bound/dual.ts";
import type { Proof } from "../../bound/proof.ts";
import type { Terms } from "../../bound/row.ts";
import type { Problem } from "../../network/problem.ts";
import type { ActorType } from "../../threads/pool.ts";
import type { Components } from "../incumbent.ts";
import { amountOf, type Slice } from "./slice.ts";

interface AscentInput {
  problem: Problem;
  components: Components;
  seed: number;
}

export interface AscentReport {
  /** By component: what the best weights prove. Empty if they are the same as before. */
  bounds: Float64Array;
  /** What this call took, in the unit of its slice. */
  spent: number;
  finished: boolean;
}

/** Where a MIP starts. */
export interface Relaxation {
  rows: Terms[];
  /** The fractional plan. */
  guide: Float64Array;
}

/** Runs the dual in slices of work or time. */
export class Ascent {
  private readonly components: Components;
  private readonly dual: Dual;
  private spent = 0;
  private reported = 0;

  constructor({ problem, components, seed }: AscentInput) {
    this.components = components;
    this.dual = new Dual(problem, seed);
  }

  /** `left` is all that it may still spend, the slice included. It ends early once the bound is above `enough`. */
  advance(slice: Slice, left: number, enough: number): AscentReport {
    const { dual, components } = this;
    const clock = "work" in slice ? () => dual.work : () => performance.now() / 1000;
    const start = clock();
    let finished = false;
    for (let spent = 0; !finished && spent < amountOf(slice); spent = clock() - start) {
      const progress = Math.max((this.spent + spent) / (this.spent + left), dual.work / dual.ampleWork);
      finished = left === 0 || progress >= 1 || dual.bound > enough;
      if (!finished) dual.advance(progress);
    }
    finished ||= clock() - start >= left;
    if (finished) dual.record();
    const bounds =
      dual.bound > this.reported
        ? dual.boundByComponent(components.componentOf, components.componentCount)
        : new Float64Array(0);
    this.reported = dual.bound;
    const spent = clock() - start;
    this.spent += spent;
    return { bounds, spent, finished };
  }

  proof(): Proof {
    this.dual.record();
    return this.dual.proof();
  }

  fractionalPlan(): Float64Array {
    return this.dual.fractionalPlan();
  }

  relaxation(isWanted: Uint8Array): Relaxation {
    const rows = this.dual.rows.filter((row) => isWanted[this.components.componentOf[row.data[0]]]);
    return { rows, guide: this.fractionalPlan() };
  }
}

export const ascentActor: ActorType<AscentInput, Ascent> = { name: "ascent", create: (input) => new Ascent(input) };
