import { endOfWindow, hasSizes, type Model } from "../../network/model.ts";
import { firstAtLeast, IntList } from "../../support/arrays.ts";
import { BitSet, weighBits } from "../../support/bit-set.ts";
import type { EventGraph } from "./event-graph.ts";

/** Measures a batch of outbreaks at once, with one bit for each vertex that any of them infects. Under a horizon, a batch is one outbreak. */
export class StartSizes {
  /** The batch, each outbreak as the arc that opens it, and after `measure` their sizes. */
  readonly starts = new IntList();
  readonly sizes = new IntList();
  readonly vertices = new IntList();
  /** The size of those vertices together. */
  size = 0;
  /** The arcs that are left, less those that the batch has taken. */
  readonly untaken: BitSet;
  steps = 0;
  /** Is called before each pass over the batch. */
  watch = (): void => {};
  private readonly events: EventGraph;
  private readonly model: Model;
  /** By bit, where vertices have sizes. */
  private readonly sizeOfBit: Int32Array | undefined;
  private readonly taken = new IntList();
  private readonly flipped = new IntList();
  private areFlippedLeft = false;
  private windowEnd = 0;
  /** The flipped arcs, and the taken arcs that lead to them. */
  private readonly affected = new IntList();
  private readonly byTime: BitSet;
  private readonly bitOf: Int32Array;
  /** By arc: what it leads to. Each further level is the union over runs of 8 entries of the level before. */
  private readonly levels: Int32Array[] = [];

  constructor(model: Model, events: EventGraph, left: BitSet) {
    const arcCount = events.head.length;
    [this.model, this.events, this.untaken] = [model, events, left];
    this.sizeOfBit = hasSizes(model) ? new Int32Array(model.size.length) : undefined;
    this.byTime = new BitSet(arcCount);
    this.bitOf = new Int32Array(events.start.length).fill(-1);
    for (let shift = 0; shift <= 9; shift += 3) this.levels.push(new Int32Array((arcCount >> shift) + 1));
  }

  add(start: number): void {
    const { tail, startEnd } = this.events;
    const first = this.taken.length;
    this.starts.push(start);
    this.windowEnd = endOfWindow(this.model.rule, this.events.time[start]);
    this.number(tail[start]);
    this.take(start, startEnd[start]);
    this.spread(first, true);
  }

  measure(): void {
    const { taken } = this;
    if (this.starts.length === 1) {
      this.sizes.push(this.size);
      return;
    }
    this.prepare();
    for (let word = 0; word << 5 < this.vertices.length; word++) {
      this.sweep(taken, word);
      this.count(word, 1);
      this.wipe(taken);
    }
  }

  /**
   * Opens a batch for `measureChange`. A flip can give or take only the vertices that its arcs lead to, so only those get
   * a bit, however many outbreaks join the batch.
   */
  addFlipped(arcs: IntList): void {
    const { head, nextFirst, nextEnd } = this.events;
    for (const arc of arcs.view()) {
      this.flipped.push(arc);
      this.areFlippedLeft = this.untaken.has(arc);
      this.untaken.delete(arc);
    }
    for (const arc of arcs.view()) {
      this.number(head[arc]);
      this.take(nextFirst[arc], nextEnd[arc]);
    }
    this.spread(0, true);
  }

  /** Adds an outbreak that does not open with a flipped arc. */
  addUpstream(start: number): void {
    const first = this.taken.length;
    this.starts.push(start);
    this.take(start, this.events.startEnd[start]);
    this.spread(first, false);
  }

  /** Gives as `sizes` the size that each outbreak owes to the flipped arcs. `upstream` has all that lead to them. */
  measureChange(upstream: IntList): void {
    const { taken, flipped, affected, untaken } = this;
    this.prepare();
    affected.length = 0;
    for (let i = 0; i < flipped.length; i++) affected.push(flipped.items[i]);
    for (let i = 0; i < upstream.length; i++) {
      if (!untaken.has(upstream.items[i])) affected.push(upstream.items[i]);
    }
    this.sortLatestFirst(affected);
    this.steps += upstream.length / 2 + affected.length;
    for (let word = 0; word << 5 < this.vertices.length; word++) {
      this.sweep(taken, word);
      this.count(word, -1);
      // More arcs only add bits, so this sweep builds on the one before.
      this.sweep(affected, word);
      this.count(word, 1);
      this.wipe(taken);
      this.wipe(flipped);
    }
  }

  clear(): void {
    const { taken, vertices, flipped } = this;
    for (let i = 0; i < taken.length; i++) this.untaken.add(taken.items[i]);
    for (let i = 0; i < flipped.length && this.areFlippedLeft; i++) this.untaken.add(flipped.items[i]);
    for (let i = 0; i < vertices.length; i++) this.bitOf[vertices.items[i]] = -1;
    this.steps += 3 * taken.length + this.starts.length;
    taken.length = vertices.length = flipped.length = this.starts.length = this.sizes.length = this.size = 0;
  }

  /** Takes all that the taken arcs from `first` on lead to. */
  private spread(first: number, numbering: boolean): void {
    const { head, nextFirst, nextEnd } = this.events;
    const { taken } = this;
    this.watch();
    for (let next = first; next < taken.length; next++) {
      const arc = taken.items[next];
      if (numbering) this.number(head[arc]);
      this.take(nextFirst[arc], nextEnd[arc]);
    }
  }

  private prepare(): void {
    this.sortLatestFirst(this.taken);
    for (let i = 0; i < this.starts.length; i++) this.sizes.push(0);
  }

  /** Adds each outbreak's vertices among one word's worth to its size, or takes them from it. */
  private count(word: number, sign: number): void {
    const { starts, sizes, bitOf } = this;
    const { tail, startEnd } = this.events;
    for (let i = 0; i < starts.length; i++) {
      const start = starts.items[i];
      const own = bitOf[tail[start]] >> 5 === word ? 1 << bitOf[tail[start]] : 0;
      sizes.items[i] += sign * weighBits(own | this.union(start, startEnd[start]), this.sizeOfBit, word << 5);
    }
    this.steps += 2 * starts.length;
  }

  private take(first: number, end: number): void {
    const { untaken } = this;
    if (this.model.rule.windowed) end = firstAtLeast(this.events.time, this.windowEnd, first, end);
    for (let arc = untaken.next(first, end); arc < end; arc = untaken.next(arc + 1, end)) {
      untaken.delete(arc);
      this.taken.push(arc);
    }
  }

  private number(vertex: number): void {
    if (this.bitOf[vertex] >= 0) return;
    this.bitOf[vertex] = this.vertices.length;
    if (this.sizeOfBit) this.sizeOfBit[this.vertices.length] = this.model.size[vertex];
    this.size += this.model.size[vertex];
    this.vertices.push(vertex);
  }

  /** Sorts arcs, and drops repeats. */
  private sortLatestFirst(arcs: IntList): void {
    const { byTime } = this;
    const { latePlace, latestFirst } = this.events;
    const end = latestFirst.length;
    for (let i = 0; i < arcs.length; i++) byTime.add(latePlace[arcs.items[i]]);
    arcs.length = 0;
    for (let place = byTime.next(0, end); place < end; place = byTime.next(place, end)) {
      byTime.delete(place);
      arcs.items[arcs.length++] = latestFirst[place];
    }
  }

  /** Finds what each of the arcs leads to, among one word's worth of vertices. */
  private sweep({ items, length }: IntList, word: number): void {
    const { head, time, nextFirst, nextEnd } = this.events;
    const { bitOf } = this;
    const { chainsInstantly } = this.model.rule;
    const [leadsTo, by8, by64, by512] = this.levels;
    this.watch();
    this.steps += 3 * length;
    for (let i = 0, instantFirst = 0, grew = false; i < length; i++) {
      const arc = items[i];
      const bit = bitOf[head[arc]];
      const bits = (bit >> 5 === word ? 1 << bit : 0) | this.union(nextFirst[arc], nextEnd[arc]);
      if (bits !== leadsTo[arc]) grew = true;
      leadsTo[arc] = bits;
      by8[arc >> 3] |= bits;
      by64[arc >> 6] |= bits;
      by512[arc >> 9] |= bits;
      if (!chainsInstantly || (i + 1 < length && time[items[i + 1]] === time[arc])) continue;
      // Arcs of one instant can follow each other, so go over them until nothing grows.
      if (grew && i > instantFirst) {
        this.steps += 3 * (i - instantFirst);
        this.watch();
        i = instantFirst - 1;
      } else instantFirst = i + 1;
      grew = false;
    }
  }

  private union(first: number, end: number): number {
    let bits = 0;
    for (let depth = 0; first < end; depth++, first >>= 3, end >>= 3) {
      const level = this.levels[depth];
      if (depth === 3 || end - first < 12) {
        while (first < end) bits |= level[first++];
        break;
      }
      while (first & 7) bits |= level[first++];
      while (end & 7) bits |= level[--end];
    }
    return bits;
  }

  private wipe({ items, length }: IntList): void {
    const [leadsTo, by8, by64, by512] = this.levels;
    for (let i = 0; i < length; i++)
      leadsTo[items[i]] = by8[items[i] >> 3] = by64[items[i] >> 6] = by512[items[i] >> 9] = 0;
  }
}
