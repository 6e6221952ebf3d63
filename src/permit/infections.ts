import { isLongEnough, isTooLong, needsLaterStart, type Waits } from "../network/model.ts";
import { IntList } from "../support/arrays.ts";
import type { Carried } from "./memberships.ts";

/** The latest start of each origin in some lists. It is reused, and costs only as much as it is given. */
export class Union {
  private readonly origins = new IntList();
  private readonly latest: number[] = [];
  private readonly added = new IntList();

  /** Starts below `oldest` are left out. */
  add(carried: Carried, oldest: number): void {
    const { origins, latest, added } = this;
    added.length = 0;
    for (let i = 0; i < carried.length; i += 2) {
      const origin = carried[i];
      while (latest.length <= origin) latest.push(0);
      if (carried[i + 1] < oldest || carried[i + 1] <= latest[origin]) continue;
      if (latest[origin] === 0) origins.push(origin);
      latest[origin] = carried[i + 1];
      added.push(origin);
      added.push(carried[i + 1]);
    }
  }

  /** The same, and gives the part of the list that was not there yet. */
  addNew(carried: Carried, oldest: number): Carried {
    this.add(carried, oldest);
    const { items, length } = this.added;
    return length === carried.length ? carried : items.slice(0, length);
  }

  /** Gives the union, and empties it. */
  take(): Carried {
    const { origins, latest } = this;
    const carried = new Int32Array(2 * origins.length);
    for (let i = 0; i < origins.length; i++) {
      carried[2 * i] = origins.items[i];
      carried[2 * i + 1] = latest[origins.items[i]];
      latest[origins.items[i]] = 0;
    }
    origins.length = 0;
    return carried;
  }
}

interface Infection {
  time: number;
  carried: Carried;
}

/**
 * What has come to one vertex, and when. It is kept only for a vertex that does not simply pass on every outbreak that
 * holds it: one with waits, or with a contact that arrives later than it left.
 */
export class Infections {
  /** In order of time. */
  private arrivals: Infection[] = [];
  /** Under a longest wait: the outbreaks that start here. */
  private starts: Infection[] = [];
  private tidyAt = 8;
  private readonly waits: Waits;
  private readonly union: Union;

  constructor(waits: Waits, union: Union) {
    this.waits = waits;
    this.union = union;
  }

  /** Under no longest wait, -Infinity is the time of what can be passed on already. */
  arrive(time: number, carried: Carried): void {
    const position = this.arrivals.findLastIndex((arrival) => arrival.time <= time) + 1;
    this.arrivals.splice(position, 0, { time, carried });
  }

  start(time: number, carried: Carried): void {
    this.starts.push({ time, carried });
  }

  cancelLastStart(): void {
    this.starts.pop();
  }

  /** What a contact would pass on that left at a time, now or later. */
  carriedAt(time: number, oldest: number): Carried {
    for (const { carried } of this.infectiousAt(time).reverse()) this.union.add(carried, oldest);
    return this.union.take();
  }

  /** Until this time, all that `carriedAt` gives for a time stays infectious. It may be rounded. */
  steadyUntil(time: number): number {
    const { minWait = 0, maxWait } = this.waits;
    const endOf = (infection: Infection): number =>
      infection.time + maxWait - (this.starts.includes(infection) ? minWait : 0);
    return maxWait === Infinity
      ? Infinity
      : this.infectiousAt(time).reduce((end, one) => Math.min(end, endOf(one)), Infinity);
  }

  /** Forgets what has come too long ago to be passed on. Lists are shared, so one quiet vertex could keep many alive. */
  expire(now: number): void {
    const first = this.arrivals.findIndex(({ time }) => !isTooLong(time, now, this.waits));
    this.arrivals.splice(0, first < 0 ? Infinity : first);
  }

  /** Forgets what can no longer be passed on, and what a later arrival has brought again. */
  tidy(now: number, oldest: number): void {
    if (this.arrivals.length + this.starts.length < this.tidyAt) return;
    const { waits, union } = this;
    const waiting = this.arrivals.filter(({ time }) => !isLongEnough(time, now, waits));
    const ready = this.arrivals.filter(({ time }) => isLongEnough(time, now, waits) && !isTooLong(time, now, waits));
    for (const arrival of ready.toReversed()) arrival.carried = union.addNew(arrival.carried, oldest);
    const all = { time: -Infinity, carried: union.take() };
    const kept = waits.maxWait === Infinity ? [all] : ready.filter(({ carried }) => carried.length > 0);
    this.arrivals = [...kept, ...waiting];
    this.starts = this.starts.filter(({ time, carried }) => carried[1] >= oldest && !needsLaterStart(time, now, waits));
    this.tidyAt = 4 + 1.25 * (this.arrivals.length + this.starts.length);
  }

  private infectiousAt(now: number): Infection[] {
    const { waits } = this;
    return [
      ...this.arrivals.filter(({ time }) => isLongEnough(time, now, waits) && !isTooLong(time, now, waits)),
      ...this.starts.filter(({ time, carried }) => carried.length > 0 && !needsLaterStart(time, now, waits)),
    ];
  }
}
