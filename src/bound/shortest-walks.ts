import type { Arcs } from "../network/arcs.ts";
import { endAfter, endOfStart, endOfWindow, firstAfter } from "../network/model.ts";
import type { Problem } from "../network/problem.ts";
import { firstAtLeast, IntList } from "../support/arrays.ts";
import { type CutArcs, cutArcs } from "./cut-arcs.ts";
import { BUCKETS, Labels } from "./labels.ts";
import { clamp, type FractionalPlan } from "./row.ts";
import { DUAL } from "./tuning.ts";

/** A walk as long as this is as good as broken, so it adds nothing to a row. */
const BROKEN = 1 - 1e-6;

/** Older cuts of a walk seldom come again, and marking all would take quadratic time on a chain. */
const MAX_MARKED_CUTS = 16;

/** A cut's length is its share, and up to `congestion` more as its load nears its cost. */
export interface Lengths extends FractionalPlan {
  readonly congestion: number;
  /** By how much a share rises as the load rises by the cost. */
  readonly stepSize: number;
}

/**
 * Grows an outbreak to the vertices nearest to its source, by label setting. A label is a walk, and a vertex can have
 * several, since a longer walk may come at a better time. Every walk is real, but it need not be the shortest.
 */
export class ShortestWalks {
  readonly arcs: CutArcs;
  readonly labels = new Labels();
  /** The first label of each vertex but the source, nearest first. */
  readonly found = new IntList();
  work = 0;
  private readonly problem: Problem;
  private shares: Float64Array = new Float64Array(0);
  private floor = 0;
  private congestion = 0;
  private loadPerShare = 0;
  private sourceCut = -1;
  private freeCut = -1;
  private windowEnd = 0;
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
  /** By cut, under a clock: `visit` if it is on the walk that is being continued. */
  private readonly metAt: Float64Array;
  private visit = 0;

  constructor(problem: Problem, arcs: Arcs) {
    const { graph, rule, cuts } = problem;
    this.problem = problem;
    this.arcs = cutArcs(problem, arcs);
    this.earliest = new Int32Array(graph.vertexCount).fill(rule.instantCount);
    this.bestBucket = new Int32Array(graph.vertexCount).fill(BUCKETS);
    this.bestArrival = new Int32Array(graph.vertexCount);
    this.latestLabel = new Int32Array(graph.vertexCount);
    this.offeredFrom = arcs.start.slice(1);
    this.offeredUntil = new Int32Array(rule.clocked ? arcs.other.length + 1 : 0);
    this.metAt = new Float64Array(rule.clocked ? cuts.count : 0);
  }

  /**
   * The outbreak opens at the instant `first`. A star has only the source's own contacts. A `freeCut` has no length,
   * since a lifted row pays for it once, however much lies beyond it.
   */
  grow(source: number, first: number, lengths: Lengths, isStar: boolean, freeCut: number = -1): void {
    const { shares, floor, congestion, stepSize } = lengths;
    const { rule, cuts, size, limit } = this.problem;
    const { earliest, found, labels } = this;
    const { other, arrival } = this.arcs;
    this.reset();
    [this.shares, this.floor, this.congestion, this.loadPerShare] = [shares, floor, congestion, 1 / stepSize];
    [this.sourceCut, this.freeCut] = [cuts.cutOfVertex[source], freeCut];
    this.windowEnd = endOfWindow(rule, first);
    const allowed = limit * (freeCut < 0 ? 1 : 1 + clamp(shares[freeCut], floor)) + 1e-3;
    this.touched.push(source);
    earliest[source] = -1;
    const ownLength = this.sourceCut < 0 ? 0 : clamp(shares[this.sourceCut], floor);
    this.offer(source, -1, ownLength, first, endOfStart(rule, source, first));
    // In `unbroken`, each vertex counts as far as its walk is unbroken.
    let [unbroken, room] = [size[source], isStar ? Infinity : DUAL.overshoot * limit + 2];
    for (let label = labels.pop(); label >= 0 && room > 0; label = labels.pop()) {
      const vertex = other[labels.arc[label]];
      const time = arrival[labels.arc[label]];
      const length = labels.length[label];
      if (earliest[vertex] === rule.instantCount) {
        found.push(label);
        if (unbroken > allowed) room -= size[vertex];
        unbroken += size[vertex] * (1 - length);
      }
      if (time < earliest[vertex]) earliest[vertex] = time;
      else if (!rule.clocked) continue;
      if (isStar || length + floor >= BROKEN) continue;
      this.offer(vertex, label, length, firstAfter(rule, vertex, time), endAfter(rule, vertex, time));
    }
    this.work += labels.count / 14 + 1;
  }

  private lengthOf(cut: number): number {
    if (cut === this.freeCut) return 0;
    const share = clamp(this.shares[cut], this.floor);
    const load = clamp(1 + (this.shares[cut] - this.floor) * this.loadPerShare, 0);
    return share + this.congestion * load * load * (1 - share);
  }

  private reset(): void {
    for (let i = 0; i < this.touched.length; i++) {
      const vertex = this.touched.items[i];
      this.earliest[vertex] = this.problem.rule.instantCount;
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
    const { clocked, windowed } = this.problem.rule;
    let high = this.offeredFrom[vertex];
    const low = firstAtLeast(instant, first, start[vertex], high);
    if (windowed) high = firstAtLeast(instant, this.windowEnd, low, high);
    this.work += 0.13;
    if (clocked) this.offerUnderClock(label, length, low, high, end);
    else {
      this.offerEarliest(label, length, low, high);
      this.offeredFrom[vertex] = low;
    }
  }

  /** Without a clock, a label is of use only if no other is both nearer and earlier. */
  private offerEarliest(label: number, length: number, low: number, high: number): void {
    const { other, cut, arrival, twin, skip } = this.arcs;
    const { earliest, bestBucket, bestArrival } = this;
    let seen = 0;
    for (let arc = low; arc < high; seen++) {
      if (twin[arc] >= low) {
        arc = skip[arc];
        continue;
      }
      const to = other[arc];
      if (arrival[arc] < earliest[to]) {
        const longer = length + this.lengthOf(cut[arc]);
        const isBetter = ((longer * BUCKETS) | 0) < bestBucket[to] || arrival[arc] < bestArrival[to];
        if (longer < BROKEN && isBetter) this.push(label, label, arc, longer);
      }
      arc++;
    }
    this.work += seen / 60;
  }

  /** Under a clock every arrival opens a span of its own, but a pair's first and last nearly cover the rest. */
  private offerUnderClock(label: number, length: number, low: number, high: number, end: number): void {
    const { other, cut, instant, twin } = this.arcs;
    const { labels, latestLabel, metAt } = this;
    const [firstLabel, offeredBefore] = [labels.count, this.offered.length];
    let arc = this.notOffered(low);
    if (arc >= high || instant[arc] >= end) return;
    const paid = this.markWalk(label);
    for (const first = arc; arc < high && instant[arc] < end; arc = this.notOffered(arc + 1)) {
      this.offeredUntil[arc] = arc + 1;
      this.offered.push(arc);
      const longer = metAt[cut[arc]] === this.visit ? length : length + this.lengthOf(cut[arc]);
      if (longer >= BROKEN) continue;
      const previous = twin[arc];
      const held = latestLabel[other[arc]];
      const isThird = previous >= first && twin[previous] >= first;
      if (isThird && held >= firstLabel && held < labels.count && labels.arc[held] === previous) labels.arc[held] = arc;
      else {
        latestLabel[other[arc]] = labels.count;
        this.push(label, paid, arc, longer);
      }
    }
    this.work += (this.offered.length - offeredBefore) / 40;
  }

  /** Marks the cuts of a label's walk, which a clock may lead through again at no length. Gives the last to be new. */
  private markWalk(label: number): number {
    const { labels, metAt } = this;
    const { cut } = this.arcs;
    const visit = ++this.visit;
    if (this.sourceCut >= 0) metAt[this.sourceCut] = visit;
    if (label < 0) return -1;
    let count = 0;
    for (let paid = labels.paid[label]; paid >= 0 && count < MAX_MARKED_CUTS; paid = labels.paid[paid], count++)
      metAt[cut[labels.arc[paid]]] = visit;
    const isNew = metAt[cut[labels.arc[label]]] !== visit;
    metAt[cut[labels.arc[label]]] = visit;
    this.work += count / 100;
    return isNew ? label : labels.paid[label];
  }

  private notOffered(arc: number): number {
    const until = this.offeredUntil;
    while (until[arc] > 0) {
      if (until[until[arc]] > 0) until[arc] = until[until[arc]];
      arc = until[arc];
    }
    return arc;
  }

  private push(before: number, paid: number, arc: number, length: number): void {
    const to = this.arcs.other[arc];
    const bucket = (length * BUCKETS) | 0;
    if (bucket < this.bestBucket[to]) {
      if (this.bestBucket[to] === BUCKETS) this.touched.push(to);
      this.bestBucket[to] = bucket;
      this.bestArrival[to] = this.arcs.arrival[arc];
    }
    this.labels.push(before, paid, arc, length, bucket);
  }
}
