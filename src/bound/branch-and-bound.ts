import { uses } from "../support/ablation.ts";
import { assert, CHECKING } from "../support/assert.ts";
import { withoutDominated } from "./dominance.ts";
import { type Gap, isClosed, roundingFor } from "./gap.ts";
import type { WarmStart } from "./relaxation.ts";
import { type Tree, TreeSearch } from "./tree-search.ts";
import { BRANCHING } from "./tuning.ts";

/**
 * Branch and bound with iterative deepening: each tree proves that every plan costs at least a goal, which rises from
 * tree to tree until it meets the best plan. It trusts no solver, so it suits any costs.
 */
export class BranchAndBound {
  readonly steps: Generator<void> = this.deepen();
  readonly gap: Gap;
  private readonly root: WarmStart;
  private readonly search: TreeSearch;
  private tree: Tree = { nodes: [], goal: 0, rootDistance: 0, done: 0 };
  /** Of the present tree: the work at its start, and its expected work. */
  private estimate = { since: 0, expected: 0 };

  constructor(gap: Gap, root: WarmStart) {
    [this.gap, this.root, this.search] = [gap, root, new TreeSearch(gap)];
  }

  /** What the present tree will prove. */
  get goal(): number {
    return this.tree.goal;
  }

  get work(): number {
    return this.search.relaxation.work;
  }

  /** About the work that the present tree still needs: at first by the trees before it, later by its own leaves. */
  get forecast(): number {
    const { since, expected } = this.estimate;
    const { done } = this.tree;
    const spent = this.work - since;
    return spent < Math.max(BRANCHING.minForecastWork, expected / 4) ? expected - spent : (spent * (1 - done)) / done;
  }

  private *deepen(): Generator<void> {
    const { gap } = this;
    const round = roundingFor(gap.problem.cost);
    const root = {
      cost: uses("dominance") ? withoutDominated(gap.problem) : gap.problem.cost,
      paid: 0,
      depth: 0,
      start: this.root,
    };
    // The best plan may still be a poor one, and says little of the gap then.
    let rise = Math.min(gap.cost - gap.bound, gap.bound / 4 || Infinity) / BRANCHING.firstRises;
    for (let [lastWork, expected] = [Infinity, 0]; !isClosed(gap); ) {
      const goal = gap.bound + rise > gap.bound ? round(gap.bound + rise) : gap.cost;
      this.tree = { nodes: [root], goal, rootDistance: 0, done: 0 };
      this.estimate = { since: this.work, expected };
      yield* this.search.search(this.tree);
      if (CHECKING) assert(Math.abs(this.tree.done - 1) < 1e-9, "the leaves of a tree cover all plans");
      gap.bound = Math.max(gap.bound, Math.min(goal, gap.cost));
      const work = this.work - this.estimate.since;
      if (work < BRANCHING.growth[0] * lastWork) rise *= 2;
      else if (work > BRANCHING.growth[1] * lastWork) rise /= 2;
      expected = work * Math.min(BRANCHING.maxGrowth, (2 * work) / lastWork);
      lastWork = work;
    }
  }
}
