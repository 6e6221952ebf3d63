import { endOfWindow } from "../../network/model.ts";
import type { CutFlags, Setting } from "../../network/problem.ts";
import { firstAtLeast, IntList } from "../../support/arrays.ts";
import { BitSet } from "../../support/bit-set.ts";
import { MaxTree } from "../../support/max-tree.ts";
import { type EventGraph, eventGraph } from "./event-graph.ts";
import { type Break, ReachTracker } from "./tracker.ts";

/** What the trackers for a clock share: the event graph, the arcs that a plan leaves, and the size of each start. */
export abstract class ArcTracker extends ReachTracker {
  readonly firstOutbreak: Int32Array;
  protected readonly events: EventGraph;
  protected readonly left: BitSet;
  /** By arc: the size of the outbreak that opens with it. */
  protected readonly sizes: MaxTree;
  /** The arcs that the last flip removed or put back. */
  protected readonly changed = new IntList();

  constructor(setting: Setting, plan: CutFlags) {
    super(setting, plan);
    this.events = eventGraph(setting);
    this.firstOutbreak = this.events.start;
    this.left = new BitSet(this.events.head.length);
    this.sizes = new MaxTree(this.events.head.length);
  }

  reachOf(source: number): number {
    const { start } = this.events;
    return Math.max(this.setting.size[source], this.sizes.largest(start[source], start[source + 1]));
  }

  sizeOf(arc: number): number {
    return this.sizes.get(arc);
  }

  cutsOnOutbreak(source: number): Break[] {
    const { left, setting } = this;
    const { start, head, contact, time, startEnd, nextFirst, nextEnd } = this.events;
    const reach = this.reachOf(source);
    let opening = start[source];
    while (opening < start[source + 1] && this.sizes.get(opening) < reach) opening++;
    const windowEnd = endOfWindow(setting.rule, time[opening]);
    // By step: its arc, the step that it follows, and the size that it and the steps after it infect first.
    const [arcs, after, size] = [new IntList(), new IntList(), new IntList()];
    const infected = new Set([source]);
    const take = (first: number, end: number, step: number): void => {
      end = firstAtLeast(time, windowEnd, first, end);
      for (let arc = left.next(first, end); arc < end; arc = left.next(arc + 1, end)) {
        left.delete(arc);
        arcs.push(arc);
        after.push(step);
        size.push(infected.has(head[arc]) ? 0 : setting.size[head[arc]]);
        infected.add(head[arc]);
      }
    };
    if (opening < start[source + 1]) take(opening, startEnd[opening], -1);
    for (let step = 0; step < arcs.length; step++) take(nextFirst[arcs.items[step]], nextEnd[arcs.items[step]], step);

    const hanging = new Map<number, number>();
    for (let step = arcs.length - 1; step >= 0; step--) {
      const [arc, below] = [arcs.items[step], size.items[step]];
      left.add(arc);
      if (below === 0) continue;
      if (after.items[step] >= 0) size.items[after.items[step]] += below;
      for (const cut of [setting.cuts.cutOf[contact[arc]], setting.cuts.otherCutOf[contact[arc]]]) {
        if (setting.cost[cut] < Infinity) hanging.set(cut, Math.max(below, hanging.get(cut) ?? 0));
      }
    }
    this.steps += 10 * arcs.length;
    return Array.from(hanging, ([cut, below]) => ({ cuts: [cut], size: below }));
  }

  protected flip(cuts: readonly number[]): void {
    const { start, items } = this.events.arcsOfCut;
    this.changed.length = 0;
    for (const cut of cuts) this.plan[cut] ^= 1;
    for (const cut of cuts) {
      for (let i = start[cut]; i < start[cut + 1]; i++) if (this.align(items[i])) this.changed.push(items[i]);
      this.steps += 7 + 2.5 * (start[cut + 1] - start[cut]);
    }
  }

  /** Brings an arc into line with the plan, and says whether that changed it. */
  protected abstract align(arc: number): boolean;
}
