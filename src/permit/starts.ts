import { signOfSum } from "../network/decimal.ts";
import { firstPassing } from "../network/graph.ts";

/** No start and no origin. Both are numbered from 1, so that fresh memory holds none. */
export const NONE = 0;

/**
 * The outbreaks that can still grow, and their sizes.
 *
 * A start is a source and a time at which a contact leaves it. It stands for the outbreak that opens then, and lapses
 * when that time is more than the horizon ago. Starts are numbered in order of time.
 *
 * An origin is a chain of starts whose outbreaks each contain the next. All starts of a source are one origin, unless
 * the source has a longest wait: then each is its own. A vertex is counted once for each origin, at the latest start that
 * reaches it, so an outbreak's size is the sum over its own start and the later ones.
 */
export class Starts {
  /** By start. */
  readonly source: number[] = [-1];
  readonly time: number[] = [-Infinity];
  readonly origin: number[] = [NONE];
  readonly next: number[] = [NONE];
  /**
   * By start: the size of the vertices that are counted at it, and the sum of their activities. Once it has lapsed, its
   * size is that of its whole outbreak.
   */
  readonly size: number[] = [0];
  readonly activity: number[] = [0];
  /** By origin: its earliest start that has not lapsed, its last start, and the size of its largest outbreak. */
  readonly first: number[] = [NONE];
  readonly last: number[] = [NONE];
  readonly total: number[] = [0];
  /** Every start below this one has lapsed. */
  oldest = 1;
  private readonly horizon: number;

  constructor(horizon: number) {
    this.horizon = horizon;
  }

  newOrigin(): number {
    this.first.push(NONE);
    this.last.push(NONE);
    return this.total.push(0) - 1;
  }

  open(origin: number, source: number, time: number): number {
    const start = this.source.push(source) - 1;
    this.time.push(time);
    this.origin.push(origin);
    this.next.push(NONE);
    this.size.push(0);
    this.activity.push(0);
    if (this.first[origin] === NONE) this.first[origin] = start;
    else this.next[this.last[origin]] = start;
    this.last[origin] = start;
    return start;
  }

  /** The first start that has not lapsed by a time. */
  oldestAt(time: number): number {
    const { oldest, horizon } = this;
    return (
      oldest + firstPassing(this.time.length - oldest, (i) => signOfSum(time, -this.time[oldest + i], -horizon) <= 0)
    );
  }

  lapseBy(time: number): void {
    for (const end = this.oldestAt(time); this.oldest < end; this.oldest++) {
      const origin = this.origin[this.oldest];
      const whole = this.total[origin];
      this.total[origin] -= this.size[this.oldest];
      this.size[this.oldest] = whole;
      this.first[origin] = this.next[this.oldest];
    }
  }

  /** Counts a vertex at a later start of an origin. It was counted at `was`, unless that has lapsed. */
  move(origin: number, was: number, start: number, size: number, activity: number): void {
    this.size[start] += size;
    this.activity[start] += activity;
    if (was < this.oldest) this.total[origin] += size;
    else {
      this.size[was] -= size;
      this.activity[was] -= activity;
    }
  }

  /** The size of a start's outbreak. */
  sizeFrom(start: number): number {
    if (start === this.first[this.origin[start]]) return this.total[this.origin[start]];
    let size = 0;
    for (let later = start; later !== NONE; later = this.next[later]) size += this.size[later];
    return size;
  }
}
