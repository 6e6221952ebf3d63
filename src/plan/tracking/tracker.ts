import type { CutFlags, Setting } from "../../network/problem.ts";
import { firstAtLeast, flagged, IntList } from "../../support/arrays.ts";
import { assert, CHECKING } from "../../support/assert.ts";
import type { Penalty } from "./penalty.ts";

/** Cuts that together break a step of an outbreak, and about how much of its size hangs on that step. */
export interface Break {
  cuts: number[];
  size: number;
}

/** A plan that changes step by step, with the reach of the sources that it follows kept up to date. */
export abstract class ReachTracker {
  readonly plan: CutFlags;
  /** What can be followed: the vertices that are sources, unless `vertexOf` says otherwise. */
  readonly sources: Int32Array;
  /** By source. */
  readonly isFollowed: Uint8Array;
  /**
   * Source v has the outbreaks from `firstOutbreak[v]` up to `firstOutbreak[v + 1]`: one, or under a clock one for each
   * start. Each has a penalty of its own, since few flips change the largest of many.
   */
  abstract readonly firstOutbreak: Int32Array;
  /** Whether its sources are so many and so alike that a search does better to follow only those that pass the limit. */
  readonly isSelective: boolean = false;
  /** The work done so far. */
  abstract readonly work: number;
  /** Is called now and then within a flip, which at a hub can take very long. If it throws, the tracker is of no more use. */
  onWatch: (() => void) | undefined;
  protected readonly setting: Setting;
  /** What flips have overwritten, in a form that each kind of tracker chooses. */
  protected readonly journal = new IntList();
  /** The cuts that were flipped since `begin`, or undefined outside a transaction. */
  protected flipped: number[] | undefined;
  protected steps = 0;
  private watches = 0;

  constructor(setting: Setting, plan: CutFlags, sources: Int32Array = flagged(setting.isSource)) {
    [this.setting, this.plan, this.sources] = [setting, plan.slice(), sources];
    this.isFollowed = new Uint8Array(Math.max(sources.length, setting.graph.vertexCount));
  }

  vertexOf(source: number): number {
    return source;
  }

  /** The size of a followed source's largest outbreak. */
  abstract reachOf(source: number): number;
  /** The size of a followed source's outbreak, or 0 where it has none that needs watching. */
  abstract sizeOf(outbreak: number): number;
  /** Follows a source that is not followed. With `others`, it may follow more sources in one go. */
  abstract follow(source: number, others?: boolean): void;
  abstract drop(source: number): void;
  /**
   * Flips the given cuts, which are all made or all not made, if that changes the total penalty by at most `allowance`.
   * Gives that change, or where it refuses, a number that is above the allowance and at most the change.
   */
  abstract tryFlip(cuts: readonly number[], penalty: Penalty, allowance: number): number;
  /**
   * The largest outbreak that putting back a made cut would change. It may give less where that is no larger than one
   * there is now, and it may give Infinity once it has taken more than `maxWork`.
   */
  abstract reachIfRestored(cut: number, maxWork?: number): number;
  /** The ways to break a source's largest outbreak with cuts that are not protected. */
  abstract cutsOnOutbreak(source: number): Break[];
  /** Flips the cuts again, and writes back the journal from its end down to `mark`. */
  protected abstract takeBack(cuts: readonly number[], mark: number): void;

  /** The reach of a source that is not followed. Where that is above `room`, it may give any size above `room`. */
  measure(source: number, _room: number): number {
    this.follow(source);
    const reach = this.reachOf(source);
    this.drop(source);
    return reach;
  }

  /** Follows the sources that are not followed yet, with a pause after each. */
  *followAll(): Generator<void> {
    for (const source of this.sources) {
      if (!this.isFollowed[source]) this.follow(source, true);
      yield;
    }
  }

  /** Whether all outbreaks fit in memory together, under any plan that keeps a limit. */
  canFollowAll(_limit: number): boolean {
    return true;
  }

  /** Starts a run of flips that `rollBack` can take back as one. */
  begin(): void {
    this.flipped = [];
    this.journal.length = 0;
  }

  commit(): void {
    this.flipped = undefined;
  }

  rollBack(): void {
    const flipped = this.flipped ?? [];
    this.flipped = undefined;
    this.takeBack(flipped, 0);
  }

  /** The cuts that can still be made among an edge's contacts from one instant up to another. */
  protected openCuts(edge: number, first: number, end: number = Infinity): number[] {
    const { graph, cuts, cost } = this.setting;
    const stop = graph.edgeStart[edge + 1];
    if (!cuts.splitsEdges) return [cuts.cutOf[stop - 1]];
    const open: number[] = [];
    let contact = firstAtLeast(graph.time, first, graph.edgeStart[edge], stop);
    for (; contact < stop && graph.time[contact] < end; contact++) {
      const cut = cuts.cutOf[contact];
      if (!this.plan[cut] && cost[cut] < Infinity && cut !== open[open.length - 1]) open.push(cut);
    }
    this.steps += open.length >> 1;
    return open;
  }

  /** To be called for each outbreak that a flip looks at. */
  protected watch(): void {
    this.watches = (this.watches + 1) & 31;
    if (this.watches === 0) this.onWatch?.();
  }

  /** Notes a flip that stands. */
  protected keep(cuts: readonly number[]): void {
    if (CHECKING)
      assert(
        cuts.every((cut) => this.plan[cut] === this.plan[cuts[0]]),
        "a flip's cuts are all made or all not",
      );
    if (this.flipped) for (const cut of cuts) this.flipped.push(cut);
  }
}
