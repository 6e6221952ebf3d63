import { endAfter, endOfStart, firstAfter } from "../network/model.ts";
import type { Problem } from "../network/problem.ts";
import { firstAtLeast, IntList } from "../support/arrays.ts";
import { type CutArcs, cutArcs } from "./cut-arcs.ts";
import { clamp, type FractionalPlan } from "./fractional-plan.ts";
import { BUCKETS, Labels } from "./labels.ts";

/** A walk as long as this is as good as broken, so it adds nothing to an inequality. */
const BROKEN = 1 - 1e-6;

/** Once an outbreak passes the limit, it grows by at most this many times the limit. */
const OVERSHOOT = 3;

/**
 * Grows an outbreak to the vertices nearest to its source, where a cut's share in a fractional plan is its length.
 * A label is a walk. A vertex can have several, since a longer walk may come at a better time.
 * Every walk is real, but it need not be the shortest.
 */
export class NearestSearch {
  readonly arcs: CutArcs;
  readonly labels = new Labels();
  /** The first label of each vertex but the source, nearest first. */
  readonly found = new IntList();
  work = 0;
  private readonly problem: Problem;
  private plan: FractionalPlan = { shares: new Float64Array(0), floor: 0 };
  private readonly touched = new IntList();
  /** By vertex: the earliest arrival of a label that was taken. */
  private readonly earliest: Int32Array;
  /** By vertex: the bucket and the arrival of the best label in the queue. */
  private readonly bestBucket: Int32Array;
  private readonly bestArrival: Int32Array;
  /** By vertex, without a clock: the arcs from this one on are offered. */
  private readonly offeredFrom: Int32Array;
  /** By arc, under a clock: 0, or a later arc up to which all are offered. */
  private readonly offeredUntil: Int32Array;
  private readonly offered = new IntList();
  /** By vertex, under a clock: the last label that was made for it. */
  private readonly latestLabel: Int32Array;
  private readonly never: number;

  constructor(problem: Problem) {
    const { vertexCount, instants } = problem.graph;
    this.problem = problem;
    this.arcs = cutArcs(problem);
    this.never = instants.length;
    this.earliest = new Int32Array(vertexCount).fill(this.never);
    this.bestBucket = new Int32Array(vertexCount).fill(BUCKETS);
    this.bestArrival = new Int32Array(vertexCount);
    this.latestLabel = new Int32Array(vertexCount);
    this.offeredFrom = this.arcs.start.slice(1);
    this.offeredUntil = new Int32Array(problem.rule.clocked ? this.arcs.other.length + 1 : 0);
  }

  /** The outbreak opens at the instant `start`. A `star` has only the source's own contacts. */
  grow(source: number, start: number, plan: FractionalPlan, star: boolean): void {
    const { rule, limit, cuts, size } = this.problem;
    const { earliest, found, labels } = this;
    const { other, arrival } = this.arcs;
    this.reset();
    this.plan = plan;
    const ownLength = cuts.kind === "vertices" ? clamp(plan.shares[source], plan.floor) : 0;
    this.touched.push(source);
    earliest[source] = -1;
    this.offer(source, -1, ownLength, start, endOfStart(rule, source, start));
    // `mass` is the size of the outbreak, with each vertex counted as far as its walk is unbroken.
    let mass = size[source];
    let room = star ? Infinity : OVERSHOOT * limit;
    for (let label = labels.pop(); label >= 0 && room > 0; label = labels.pop()) {
      const vertex = other[labels.arc[label]];
      const time = arrival[labels.arc[label]];
      const length = labels.length[label];
      if (earliest[vertex] === this.never) {
        found.push(label);
        if (mass > limit + 1e-3) room -= size[vertex];
        mass += size[vertex] * (1 - length);
      }
      if (time < earliest[vertex]) earliest[vertex] = time;
      else if (!rule.clocked) continue;
      if (star || length + plan.floor >= BROKEN) continue;
      this.offer(vertex, label, length, firstAfter(rule, vertex, time), endAfter(rule, vertex, time));
    }
    this.work += labels.count / 14 + 1;
  }

  private reset(): void {
    for (let i = 0; i < this.touched.length; i++) {
      const vertex = this.touched.items[i];
      this.earliest[vertex] = this.never;
      this.bestBucket[vertex] = BUCKETS;
      this.offeredFrom[vertex] = this.arcs.start[vertex + 1];
    }
    for (let i = 0; i < this.offered.length; i++) this.offeredUntil[this.offered.items[i]] = 0;
    this.touched.length = this.offered.length = this.found.length = 0;
    this.labels.clear();
  }

  /** Continues a label by a vertex's arcs from instant `first` up to `end`, but for those that a nearer label took. */
  private offer(vertex: number, label: number, length: number, first: number, end: number): void {
    const { start, instant } = this.arcs;
    const low = firstAtLeast(instant, first, start[vertex], this.offeredFrom[vertex]);
    this.work += 0.13;
    if (this.problem.rule.clocked) this.offerWindow(label, length, low, start[vertex + 1], end);
    else {
      this.offerEarliest(label, length, low, this.offeredFrom[vertex]);
      this.offeredFrom[vertex] = low;
    }
  }

  /** Without a clock, a label is of use only if no other is both nearer and earlier. */
  private offerEarliest(label: number, length: number, low: number, high: number): void {
    const { other, cut, arrival, twin, skip } = this.arcs;
    const { earliest, bestBucket, bestArrival } = this;
    const { shares, floor } = this.plan;
    let seen = 0;
    for (let arc = low; arc < high; seen++) {
      if (twin[arc] >= low) {
        arc = skip[arc];
        continue;
      }
      const to = other[arc];
      if (arrival[arc] < earliest[to]) {
        const longer = length + clamp(shares[cut[arc]], floor);
        const bucket = (longer * BUCKETS) | 0;
        if (longer < BROKEN && (bucket < bestBucket[to] || arrival[arc] < bestArrival[to])) {
          this.push(label, arc, longer, bucket);
        }
      }
      arc++;
    }
    this.work += seen / 60;
  }

  /** Under a clock every arrival opens a window of its own, but a pair's first and last nearly cover the rest. */
  private offerWindow(label: number, length: number, low: number, high: number, end: number): void {
    const { other, cut, instant, twin } = this.arcs;
    const { labels, latestLabel } = this;
    const { shares, floor } = this.plan;
    const [firstLabel, offeredBefore] = [labels.count, this.offered.length];
    let arc = this.notOffered(low);
    for (const first = arc; arc < high && instant[arc] < end; arc = this.notOffered(arc + 1)) {
      this.offeredUntil[arc] = arc + 1;
      this.offered.push(arc);
      const longer = length + clamp(shares[cut[arc]], floor);
      if (longer >= BROKEN) continue;
      const previous = twin[arc];
      const held = latestLabel[other[arc]];
      const isThird = previous >= first && twin[previous] >= first;
      if (isThird && held >= firstLabel && held < labels.count && labels.arc[held] === previous) labels.arc[held] = arc;
      else {
        latestLabel[other[arc]] = labels.count;
        this.push(label, arc, longer, (longer * BUCKETS) | 0);
      }
    }
    this.work += (this.offered.length - offeredBefore) / 40;
  }

  private notOffered(arc: number): number {
    const until = this.offeredUntil;
    while (until[arc] > 0) {
      if (until[until[arc]] > 0) until[arc] = until[until[arc]];
      arc = until[arc];
    }
    return arc;
  }

  private push(before: number, arc: number, length: number, bucket: number): void {
    const to = this.arcs.other[arc];
    if (bucket < this.bestBucket[to]) {
      if (this.bestBucket[to] === BUCKETS) this.touched.push(to);
      this.bestBucket[to] = bucket;
      this.bestArrival[to] = this.arcs.arrival[arc];
    }
    this.labels.push(before, arc, length, bucket);
  }
}
