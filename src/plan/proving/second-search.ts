import type { Searched } from "../../bound/branch-and-bound.ts";
import type { Gap } from "../../bound/gap.ts";
import { type Subtrees, TreeSearch } from "../../bound/tree-search.ts";
import { type Allowance, Effort } from "../../support/effort.ts";
import type { ActorType } from "../../threads/pool.ts";

/** Subtrees of one component's tree. */
export interface Loan {
  component: number;
  gap: Gap;
  subtrees: Subtrees;
}

/** Searches a part of a branch-and-bound tree on another thread. */
export class SecondSearch {
  /** Kept from loan to loan, for the rows that it has found. */
  private last: { component: number; gap: Gap; search: TreeSearch } | undefined;

  search({ component, gap: given, subtrees }: Loan, allowance: Allowance): Searched {
    if (this.last?.component !== component) this.last = { component, gap: given, search: new TreeSearch(given) };
    const { gap, search } = this.last;
    Object.assign(gap, { plan: given.plan, cost: given.cost });
    const effort = Effort.of(allowance);
    const before = search.relaxation.work;
    for (const _ of search.search(subtrees)) {
      effort.spend(search.relaxation.work - before - effort.work);
      if (effort.isOver) break;
    }
    return { nodes: subtrees.nodes, done: subtrees.done, work: effort.work, plan: gap.plan, cost: gap.cost };
  }
}

export const secondSearchActor: ActorType<undefined, SecondSearch> = {
  name: "secondSearch",
  create: () => new SecondSearch(),
};
