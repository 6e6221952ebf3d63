import type { CutFlags } from "../../network/problem.ts";
import { type Components, Incumbent } from "../incumbent.ts";
import { grainOf, roundedUp } from "./grain.ts";

/** The best plan and the best bound of every component. */
export class Standing {
  readonly best: Incumbent;
  readonly components: Components;
  readonly grain: number;
  /** By component. */
  readonly bounds: Float64Array;

  constructor(cost: Float64Array, components: Components, plan: CutFlags) {
    this.best = new Incumbent(cost, components, plan);
    this.components = components;
    this.grain = grainOf(cost);
    this.bounds = new Float64Array(components.componentCount);
  }

  get lowerBound(): number {
    if (this.bounds.every((_, component) => this.isClosed(component))) return this.best.cost;
    return this.bounds.reduce((sum, bound) => sum + bound, 0);
  }

  raise(component: number, bound: number): void {
    this.bounds[component] = Math.max(this.bounds[component], bound, roundedUp(bound, 1e-12 * bound, this.grain));
  }

  gap(component: number): number {
    return this.best.componentCost[component] - this.bounds[component];
  }

  /** Sums of decimal costs are not exact, so a gap in the last digits is none. */
  isClosed(component: number): boolean {
    const isWhole = this.grain > 0 && Number.isInteger(this.grain);
    return this.gap(component) <= (isWhole ? 0 : 1e-11 * this.bounds[component]);
  }
}
