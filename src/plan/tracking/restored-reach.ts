import { otherEnd } from "../../network/graph.ts";
import type { Model } from "../../network/model.ts";
import type { LabelRepair } from "./label-repair.ts";
import { type Labels, NEVER, SLOT } from "./labels.ts";
import type { Links } from "./links.ts";

/** The sources that reach a vertex, those with the largest outbreaks first, and when it is ready for each. */
interface Visitors {
  source: Int32Array;
  ready: Int32Array;
  earliest: number;
}

/**
 * The largest outbreak through a link that was just put back, while the labels stay as they are. What lies beyond the
 * link depends only on when it is crossed, so it is found once for all sources, and most need to look at little of it.
 */
export class RestoredReach {
  steps = 0;
  private readonly visitors = new Map<number, Visitors>();
  private readonly beyond = new Map<number, { vertices: Int32Array; size: number }>();
  private readonly model: Model;
  private readonly labels: Labels;
  private readonly links: Links;
  private readonly repair: LabelRepair;
  private readonly reach: Int32Array;

  constructor(model: Model, labels: Labels, links: Links, repair: LabelRepair, reach: Int32Array) {
    [this.model, this.labels, this.links, this.repair, this.reach] = [model, labels, links, repair, reach];
  }

  /** Gives `floor` if no outbreak that crosses the edge towards `head` is larger. */
  through(edge: number, head: number, floor: number): number {
    const { labels, links, reach } = this;
    const { source, ready, earliest } = this.visitorsOf(otherEnd(this.model.graph, edge, head));
    const soonest = links.cross(edge, head, earliest);
    if (soonest === NEVER) return floor;
    this.beyond.clear();
    const maxGain = this.beyondAt(head, soonest).size;
    let largest = floor;
    for (let i = 0; i < source.length && reach[source[i]] + maxGain > largest; i++) {
      const arrival = links.cross(edge, head, ready[i]);
      this.steps++;
      if (arrival === NEVER || arrival >= labels.readyAt(head, source[i])) continue;
      const beyond = this.beyondAt(head, arrival);
      let size = reach[source[i]] + beyond.size;
      let next = 0;
      for (const { vertices } = beyond; next < vertices.length && size > largest; next++) {
        if (labels.find(vertices[next], source[i]) >= 0) size -= this.model.size[vertices[next]];
      }
      this.steps += next;
      largest = Math.max(largest, size);
    }
    return largest;
  }

  /** What a vertex infects once it is ready. What most sources reach comes first, as it ends a count soonest. */
  private beyondAt(vertex: number, ready: number): { vertices: Int32Array; size: number } {
    const known = this.beyond.get(ready);
    if (known) return known;
    const { repair } = this;
    const { count } = this.labels;
    repair.begin(vertex, true);
    repair.offer(vertex, ready, -1);
    repair.spread(Infinity);
    const found = repair.touched.items.slice(0, repair.touched.length);
    let total = 0;
    for (let i = 0; i < found.length; i++) total += count[found[i]];
    for (let i = 0, front = 0; i < found.length; i++) {
      const member = found[i];
      if (count[member] * found.length <= total) continue;
      found[i] = found[front];
      found[front++] = member;
    }
    const beyond = { vertices: found, size: repair.gained };
    this.beyond.set(ready, beyond);
    return beyond;
  }

  private visitorsOf(vertex: number): Visitors {
    const known = this.visitors.get(vertex);
    if (known) return known;
    const { labels, reach } = this;
    const { slots, tables, count } = labels;
    const places: number[] = [];
    for (let at = tables[2 * vertex]; places.length < count[vertex]; at += SLOT) if (slots[at] >= 0) places.push(at);
    places.sort((a, b) => reach[slots[b]] - reach[slots[a]]);
    const visitors = { source: new Int32Array(places.length), ready: new Int32Array(places.length), earliest: NEVER };
    for (let i = 0; i < places.length; i++) {
      visitors.source[i] = slots[places[i]];
      visitors.ready[i] = slots[places[i] + 1];
      visitors.earliest = Math.min(visitors.earliest, visitors.ready[i]);
    }
    this.steps += 4 * places.length;
    // Directed edges come in order of their tails, so one entry will do.
    if (this.model.graph.directed) this.visitors.clear();
    this.visitors.set(vertex, visitors);
    return visitors;
  }
}
