import { endOfWindow } from "../../network/model.ts";
import type { CutFlags, Setting } from "../../network/problem.ts";
import { firstAtLeast, IntList } from "../../support/arrays.ts";
import type { Random } from "../../support/random.ts";

/**
 * The sets of cuts that a search flips at once, by site. A site is one cut, but where contacts are cut it is an edge's
 * contacts within one window, since one of them changes little while the others stay.
 */
export class Moves {
  /** Site s has the cuts from `first[s]` up to `end[s]`. Sites with only protected cuts are left out. */
  readonly first: Int32Array;
  readonly end: Int32Array;
  /** The usual cost of a site and of a cheap cut, which set the temperatures. */
  readonly usualCost: number;
  readonly smallCost: number;
  private readonly cost: Float64Array;

  constructor({ graph, rule, cuts, cost }: Setting) {
    this.cost = cost;
    const [first, end] = [new IntList(), new IntList()];
    const siteCosts: number[] = [];
    const add = (low: number, high: number): void => {
      let total = -1;
      for (let cut = low; cut < high; cut++) if (cost[cut] < Infinity) total = Math.max(total, 0) + cost[cut];
      if (total < 0) return;
      first.push(low);
      end.push(high);
      if (total > 0) siteCosts.push(total);
    };
    if (!cuts.splitsEdges) for (let cut = 0; cut < cuts.count; cut++) add(cut, cut + 1);
    for (let low = 0, high = 0; cuts.splitsEdges && low < graph.time.length; low = high) {
      high = firstAtLeast(graph.time, endOfWindow(rule, graph.time[low]), low, graph.edgeStart[graph.edgeOf[low] + 1]);
      add(cuts.cutOf[low], cuts.cutOf[high - 1] + 1);
    }
    [this.first, this.end] = [first.view(), end.view()];
    const sorted = Float64Array.from(siteCosts).sort();
    this.usualCost = sorted[Math.floor(0.7 * sorted.length)] ?? 1;
    this.smallCost = sorted[Math.floor(0.2 * sorted.length)] ?? 1;
  }

  get count(): number {
    return this.first.length;
  }

  isSingle(site: number): boolean {
    return this.end[site] - this.first[site] === 1;
  }

  /** Cuts of a site that are all made or all not: one, all, or all from or up to a random time. It may be empty. */
  pick(site: number, plan: CutFlags, random: Random): number[] {
    const [first, end] = [this.first[site], this.end[site]];
    if (end - first === 1) return [first];
    const chosen = first + random.below(end - first);
    const shape = random.below(5);
    const [fromFirst, toEnd] = [shape === 1 || shape > 2, shape > 1];
    return this.within(fromFirst ? first : chosen, toEnd ? end : chosen + 1, plan, plan[chosen]);
  }

  /** The unprotected cuts of a span that are made (1) or not (0). */
  within(first: number, end: number, plan: CutFlags, made: number): number[] {
    const cuts: number[] = [];
    for (let cut = first; cut < end; cut++) if (plan[cut] === made && this.cost[cut] < Infinity) cuts.push(cut);
    return cuts;
  }

  costOf(cuts: readonly number[]): number {
    let total = 0;
    for (let i = 0; i < cuts.length; i++) total += this.cost[cuts[i]];
    return total;
  }
}
