import { endOfWindow, type WaitRule } from "../../network/model.ts";
import { IntList } from "../../support/arrays.ts";
import { BitSet } from "../../support/bit-set.ts";
import type { MaxTree } from "../../support/max-tree.ts";
import type { EventGraph } from "./event-graph.ts";
import type { StartSizes } from "./start-sizes.ts";

export interface Batching {
  /** A batch that is measured whole is full once it has this many vertices more than one outbreak needs. */
  vertices: number;
  /** The outbreaks in the first batch that is measured by its change. Each later one has four times as many. */
  starts: number;
  /** Changes are measured only while the flipped arcs lead to this many vertices or fewer. */
  maxChange: number;
}

export interface SizeListener {
  /** Is told the size of an outbreak. It gives false to stop the measuring. */
  onSize(start: number, size: number): boolean;
  /** Outbreaks that cannot be larger than this may be left out. */
  floor: number;
}

/** Finds the outbreaks under a clock that a flip may have changed, and measures them in batches. */
export class StaleOutbreaks {
  /** The arcs that are left, by their place among entering arcs. */
  readonly entering: BitSet;
  /** The arcs that open an outbreak, less the stale ones, so that none is marked twice. */
  readonly opening: BitSet;
  steps = 0;
  private readonly rule: WaitRule;
  private readonly events: EventGraph;
  private readonly batch: StartSizes;
  private readonly sizes: MaxTree;
  private readonly batching: Batching;
  private readonly upstream = new IntList();
  private readonly stale = new IntList();
  private measured = 0;

  constructor(rule: WaitRule, events: EventGraph, batch: StartSizes, sizes: MaxTree, batching: Batching) {
    this.rule = rule;
    [this.events, this.batch, this.sizes, this.batching] = [events, batch, sizes, batching];
    this.entering = new BitSet(events.head.length);
    this.opening = new BitSet(events.head.length);
  }

  /** Marks every outbreak of a source that has none yet. */
  markSource(source: number): void {
    const { untaken } = this.batch;
    const end = this.events.start[source + 1];
    for (let arc = untaken.next(this.events.start[source], end); arc < end; arc = untaken.next(arc + 1, end)) {
      this.stale.push(arc);
    }
  }

  /** Marks the outbreaks in which the source itself uses an arc, and whose windows last until an instant. */
  markUsing(arc: number, until: number = this.events.time[arc]): void {
    const { opening, stale } = this;
    const first = this.events.startFirst[arc];
    for (let start = opening.next(first, arc + 1); start <= arc; start = opening.next(start + 1, arc + 1)) {
      if (endOfWindow(this.rule, this.events.time[start]) <= until) continue;
      opening.delete(start);
      stale.push(start);
    }
  }

  /** A batch's worth of the vertices that the marked outbreaks infect. */
  someInfected(): Int32Array {
    const { batch, stale } = this;
    for (let i = 0; i < stale.length; i++) batch.add(stale.items[i]);
    const infected = batch.vertices.items.slice(0, Math.min(batch.vertices.length, this.batching.vertices));
    batch.clear();
    return infected;
  }

  /** Measures the marked outbreaks from scratch, and says whether the listener let it finish. */
  measureWhole(listener: SizeListener): boolean {
    while (this.measured < this.stale.length) if (!this.measureBatch(listener)) return false;
    return true;
  }

  /** Measures the marked outbreaks, and all others that lead to a flipped arc. */
  measureUpstream(flipped: IntList, restoring: boolean, listener: SizeListener): void {
    this.markUpstream(flipped);
    if (this.measured === this.stale.length) return;
    // Most flips have few outbreaks upstream, and most refusals show in the largest.
    if (restoring) this.putLargestNext();
    if (this.rule.windowed) return void this.measureWhole(listener);
    let going = this.measureBatch(listener);
    for (let most = this.batching.starts; going && this.measured < this.stale.length; most *= 4) {
      this.batch.addFlipped(flipped);
      const isSmall = this.batch.vertices.length <= this.batching.maxChange;
      if (!isSmall) this.batch.clear();
      going = isSmall ? this.measureChanges(most, restoring ? 1 : -1, listener) : this.measureWhole(listener);
    }
  }

  /** Leaves no outbreak marked, whether or not all were measured. */
  unmark(): void {
    const { stale } = this;
    for (let i = 0; i < stale.length; i++) this.opening.add(stale.items[i]);
    stale.length = this.upstream.length = this.measured = 0;
  }

  private markUpstream(flipped: IntList): void {
    const { upstream, entering } = this;
    const { enteringPlace, previousFirst, previousEnd, time } = this.events;
    // By arc upstream, under a horizon: the earliest flipped arc that it leads to within one window.
    const untils: number[] = [];
    const visit = (arc: number, until: number): void => {
      const end = previousEnd[arc];
      for (let place = entering.next(previousFirst[arc], end); place < end; place = entering.next(place + 1, end)) {
        const earlier = this.events.entering[place];
        if (windowed && endOfWindow(this.rule, time[earlier]) <= until) continue;
        entering.delete(place);
        upstream.push(earlier);
        if (windowed) untils.push(until);
      }
    };
    const { windowed } = this.rule;
    if (windowed) flipped.view().sort((a, b) => time[a] - time[b]);
    for (let i = 0, next = 0; i < flipped.length; i++) {
      visit(flipped.items[i], time[flipped.items[i]]);
      for (; next < upstream.length && (windowed || i + 1 === flipped.length); next++)
        visit(upstream.items[next], untils[next] ?? 0);
    }
    for (let i = 0; i < upstream.length; i++) {
      entering.add(enteringPlace[upstream.items[i]]);
      this.markUsing(upstream.items[i], untils[i] ?? 0);
    }
    this.steps += 4 * upstream.length;
  }

  private putLargestNext(): void {
    const { sizes, measured } = this;
    const { items, length } = this.stale;
    let largest = measured;
    for (let i = measured; i < length; i++) if (sizes.get(items[i]) > sizes.get(items[largest])) largest = i;
    [items[largest], items[measured]] = [items[measured], items[largest]];
    this.steps += (length - measured) / 2;
  }

  private measureBatch(listener: SizeListener): boolean {
    const { batch, stale } = this;
    batch.add(stale.items[this.measured++]);
    const most = batch.vertices.length + this.batching.vertices;
    while (this.measured < stale.length && batch.vertices.length < most) batch.add(stale.items[this.measured++]);
    if (batch.size >= listener.floor) batch.measure();
    let going = true;
    for (let i = 0; i < batch.sizes.length && going; i++) {
      going = listener.onSize(batch.starts.items[i], batch.sizes.items[i]);
    }
    batch.clear();
    return going;
  }

  /** Fills and measures a batch that has the flipped arcs. */
  private measureChanges(most: number, sign: number, listener: SizeListener): boolean {
    const { batch, stale, sizes } = this;
    const least = listener.floor - batch.size;
    while (this.measured < stale.length && batch.starts.length < most) {
      const start = stale.items[this.measured++];
      if (sizes.get(start) > least) batch.addUpstream(start);
    }
    if (batch.starts.length > 0) batch.measureChange(this.upstream);
    let going = true;
    for (let i = 0; i < batch.starts.length && going; i++) {
      const start = batch.starts.items[i];
      going = listener.onSize(start, sizes.get(start) + sign * batch.sizes.items[i]);
    }
    batch.clear();
    return going;
  }
}
