import { usualSize } from "../../network/model.ts";
import { type CutFlags, isRemoved, type Problem } from "../../network/problem.ts";
import { ArcTracker } from "./arc-tracker.ts";
import type { Penalty } from "./penalty.ts";
import { type Batching, type SizeListener, StaleOutbreaks } from "./stale-outbreaks.ts";
import { StartSizes } from "./start-sizes.ts";

const STEPS_PER_WORK = 45;

/** Outbreaks with different windows cannot share a sweep, so under a horizon each is measured alone. */
const batchingFor = (problem: Problem): Batching =>
  problem.rule.windowed
    ? { vertices: 0, starts: 0, maxChange: 0 }
    : { vertices: 64, starts: 128, maxChange: 3 * (problem.limit / usualSize(problem) + 64) };

/**
 * Tracks reach under a clock, where arrivals are too many to keep. It keeps only the size of the outbreak that opens
 * with each arc, and after a flip measures anew those that lead to a changed arc.
 */
export class ClockTracker extends ArcTracker {
  private readonly batch: StartSizes;
  private readonly stale: StaleOutbreaks;

  constructor(problem: Problem, plan: CutFlags, batching: Batching = batchingFor(problem)) {
    super(problem, plan);
    const arcCount = this.events.head.length;
    this.batch = new StartSizes(problem, this.events, this.left);
    this.stale = new StaleOutbreaks(problem.rule, this.events, this.batch, this.sizes, batching);
    this.batch.watch = () => this.watch();
    for (let arc = 0; arc < arcCount; arc++) this.align(arc);
  }

  get work(): number {
    return (this.steps + this.batch.steps + this.stale.steps) / STEPS_PER_WORK;
  }

  follow(source: number, others: boolean = false): void {
    const { stale, isFollowed } = this;
    this.open(source);
    if (others && !this.setting.rule.windowed) {
      // The vertices of an outbreak have much the same outbreaks, so measuring them together costs little more.
      for (const vertex of stale.someInfected()) {
        if (this.setting.isSource[vertex] && !isFollowed[vertex]) this.open(vertex);
      }
    }
    const onSize = (start: number, size: number): boolean => {
      this.resize(start, size);
      return true;
    };
    stale.measureWhole({ onSize, floor: 0 });
    stale.unmark();
    this.journal.length = 0;
  }

  drop(source: number): void {
    const { opening } = this.stale;
    const end = this.events.start[source + 1];
    this.isFollowed[source] = 0;
    for (let arc = opening.next(this.events.start[source], end); arc < end; arc = opening.next(arc + 1, end)) {
      opening.delete(arc);
      this.sizes.set(arc, 0);
    }
  }

  tryFlip(cuts: readonly number[], penalty: Penalty, allowance: number): number {
    if (!this.flipped) this.journal.length = 0;
    const mark = this.journal.length;
    const restoring = this.plan[cuts[0]] === 1;
    let change = 0;
    const onSize = (start: number, size: number): boolean => {
      const before = this.sizes.get(start);
      if (size === before) return true;
      change += penalty.change(start, before, size);
      this.resize(start, size);
      return !restoring || change <= allowance;
    };
    this.flipAndMeasure(cuts, { onSize, floor: 0 });
    if (change > allowance) this.takeBack(cuts, mark);
    else this.keep(cuts);
    return change;
  }

  reachIfRestored(cut: number, maxWork: number = Infinity): number {
    const lastWork = this.work + maxWork;
    // The floor is the largest outbreak so far.
    const listener: SizeListener = {
      onSize: (_, size) => {
        listener.floor = this.work > lastWork ? Infinity : Math.max(listener.floor, size);
        return listener.floor < Infinity;
      },
      floor: 0,
    };
    this.flipAndMeasure([cut], listener);
    this.flip([cut]);
    return listener.floor;
  }

  private open(source: number): void {
    this.isFollowed[source] = 1;
    this.stale.markSource(source);
  }

  private flipAndMeasure(cuts: readonly number[], listener: SizeListener): void {
    const { changed, stale } = this;
    const restoring = this.plan[cuts[0]] === 1;
    this.flip(cuts);
    let going = true;
    // Most refusals show already in the outbreaks that open at a restored arc, and often in those at the first few.
    for (let i = 0, checked = 2; i < changed.length && going; i++) {
      const arc = changed.items[i];
      stale.markUsing(arc);
      if (!restoring && this.sizes.get(arc) > 0) listener.onSize(arc, 0);
      if (!restoring || (i + 1 < changed.length && i + 1 !== checked)) continue;
      going = stale.measureWhole(listener);
      checked *= 16;
    }
    if (going) stale.measureUpstream(changed, restoring, listener);
    stale.unmark();
  }

  private resize(arc: number, size: number): void {
    this.journal.push(arc);
    this.journal.push(this.sizes.get(arc));
    this.sizes.set(arc, size);
    this.steps += 2;
  }

  /** The journal has pairs: an arc and its size. */
  protected takeBack(cuts: readonly number[], mark: number): void {
    const { journal } = this;
    this.flip(cuts);
    for (; journal.length > mark; journal.length -= 2) {
      this.sizes.set(journal.items[journal.length - 2], journal.items[journal.length - 1]);
    }
  }

  protected align(arc: number): boolean {
    const { contact, tail, enteringPlace } = this.events;
    const removed = isRemoved(this.setting.cuts, this.plan, contact[arc]);
    if (removed !== this.left.has(arc)) return false;
    const action = removed ? "delete" : "add";
    this.left[action](arc);
    this.stale.entering[action](enteringPlace[arc]);
    if (this.isFollowed[tail[arc]]) this.stale.opening[action](arc);
    return true;
  }
}
