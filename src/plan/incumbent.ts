import { type CutFlags, unitsOf } from "../network/problem.ts";
import { assert, CHECKING } from "../support/assert.ts";

/** A problem's cuts by independent subproblem, or component. */
export interface Components {
  componentOf: Int32Array;
  componentCount: number;
}

export const oneComponent = ({ cost }: { cost: Float64Array }): Components => ({
  componentOf: new Int32Array(cost.length),
  componentCount: 1,
});

/** The best plan so far. Components are independent, so it takes each from whichever plan did best there. */
export class Incumbent {
  readonly plan: CutFlags;
  cost: number;
  private readonly costOfCut: Float64Array;
  private readonly components: Components;
  readonly componentCost: Float64Array;

  constructor(costOfCut: Float64Array, components: Components, plan: CutFlags) {
    [this.costOfCut, this.components, this.plan] = [costOfCut, components, plan.slice()];
    this.componentCost = this.costByComponent(plan);
    this.cost = unitsOf({ cost: costOfCut }, plan);
  }

  /** Takes what is no worse from a plan that holds. */
  offer(plan: CutFlags): void {
    const { componentOf } = this.components;
    const offered = this.costByComponent(plan);
    if (CHECKING) assert(!offered.includes(Infinity), "no plan makes a protected cut");
    for (let cut = 0; cut < plan.length; cut++)
      if (offered[componentOf[cut]] <= this.componentCost[componentOf[cut]]) this.plan[cut] = plan[cut];
    for (const [component, cost] of offered.entries())
      this.componentCost[component] = Math.min(cost, this.componentCost[component]);
    this.cost = unitsOf({ cost: this.costOfCut }, this.plan);
  }

  private costByComponent(plan: CutFlags): Float64Array {
    const costs = new Float64Array(this.components.componentCount);
    for (let cut = 0; cut < plan.length; cut++)
      if (plan[cut]) costs[this.components.componentOf[cut]] += this.costOfCut[cut];
    return costs;
  }
}
