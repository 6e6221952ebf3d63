import { otherEnd } from "../../network/graph.ts";
import type { Model } from "../../network/model.ts";
import { IntList } from "../../support/arrays.ts";
import { type Labels, NEVER } from "./labels.ts";
import { IN, type Links, OUT } from "./links.ts";

/** Works out, for one source at a time, how its labels change after links have changed. It writes to no label. */
export class LabelRepair {
  /** The vertices whose labels are under review, with their new ready times and edges. */
  readonly touched = new IntList();
  readonly ready: Int32Array;
  readonly via: Int32Array;
  /** The size of those that the source did not reach before. */
  gained = 0;
  steps = 0;
  private source = 0;
  private fresh = false;
  private readonly isTouched: Uint8Array;
  private readonly isQueued: Uint8Array;
  private readonly queue = new IntList();
  private readonly labels: Labels;
  private readonly links: Links;
  private readonly model: Model;

  constructor(model: Model, labels: Labels, links: Links) {
    const { graph } = model;
    [this.model, this.labels, this.links] = [model, labels, links];
    this.ready = new Int32Array(graph.vertexCount);
    this.via = new Int32Array(graph.vertexCount);
    this.isTouched = new Uint8Array(graph.vertexCount);
    this.isQueued = new Uint8Array(graph.vertexCount);
  }

  /** A `fresh` source has no labels, which saves looking for them. */
  begin(source: number, fresh: boolean = false): void {
    const { touched, isTouched, isQueued } = this;
    for (let i = 0; i < touched.length; i++) isTouched[touched.items[i]] = isQueued[touched.items[i]] = 0;
    touched.length = this.queue.length = this.gained = 0;
    this.source = source;
    this.fresh = fresh;
    this.steps += 2;
  }

  /** Offers a vertex a ready time, which it takes if that is earlier than what it has. */
  offer(vertex: number, ready: number, edge: number): void {
    if (this.isTouched[vertex]) {
      if (ready >= this.ready[vertex]) return;
    } else {
      const known = this.fresh ? NEVER : this.labels.readyAt(vertex, this.source);
      if (ready >= known) return;
      if (known === NEVER) this.gained += this.model.size[vertex];
      this.isTouched[vertex] = 1;
      this.touched.push(vertex);
    }
    this.ready[vertex] = ready;
    this.via[vertex] = edge;
    this.enqueue(vertex);
  }

  /** Passes on all that was offered, but stops once more than `room` is gained. */
  spread(room: number): void {
    const { links, queue } = this;
    const { out, outStart, outEnd } = links;
    let steps = 0;
    for (let next = 0; next < queue.length && this.gained <= room; next++) {
      const vertex = queue.items[next];
      const ready = this.ready[vertex];
      this.isQueued[vertex] = 0;
      steps++;
      for (
        let at = outStart[vertex], end = outEnd[vertex];
        at < end && out[at + 2] >= ready && this.gained <= room;
        at += OUT
      ) {
        this.offer(out[at], out[at + 3] >= 0 ? out[at + 3] : links.cross(out[at + 1], out[at], ready), out[at + 1]);
        steps++;
      }
    }
    this.steps += steps;
  }

  /** Detaches a vertex from the source's tree if the source comes to it by an edge that no longer brings it there in time. */
  detachIfLate(vertex: number, edge: number): void {
    const { labels, source } = this;
    const at = labels.find(vertex, source);
    this.steps++;
    if (at < 0 || labels.slots[at + 2] !== edge || this.isTouched[vertex]) return;
    const tail = otherEnd(this.model.graph, edge, vertex);
    if (this.links.cross(edge, vertex, labels.readyAt(tail, source)) > labels.slots[at + 1]) this.detach(vertex, at);
  }

  detachSource(): void {
    this.detach(this.source, this.labels.find(this.source, this.source));
  }

  /** Detaches all that hangs on the detached vertices too. */
  detachDescendants(): void {
    const { labels, source, touched } = this;
    const { out, outStart, outEnd } = this.links;
    let steps = 0;
    for (let next = 0; next < touched.length; next++) {
      const vertex = touched.items[next];
      const ready = this.ready[vertex];
      steps++;
      for (let at = outStart[vertex], end = outEnd[vertex]; at < end && out[at + 2] >= ready; at += OUT) {
        steps++;
        if (this.isTouched[out[at]]) continue;
        const label = labels.find(out[at], source);
        if (label >= 0 && labels.slots[label + 2] === out[at + 1]) this.detach(out[at], label);
      }
    }
    this.steps += steps;
  }

  /** The size of the vertices under review. */
  touchedSize(): number {
    let size = 0;
    for (let i = 0; i < this.touched.length; i++) size += this.model.size[this.touched.items[i]];
    return size;
  }

  /** Finds the detached vertices' best other ways in, and gives the size of those that have none. */
  reattach(): number {
    const { labels, links, source, touched } = this;
    const { into, inStart, inEnd } = links;
    let steps = 0;
    for (let i = 0; i < touched.length; i++) {
      const vertex = touched.items[i];
      const before = this.ready[vertex];
      let best = NEVER;
      for (let at = inStart[vertex], end = inEnd[vertex]; at < end && best > before; at += IN) {
        steps++;
        if (this.isTouched[into[at]]) continue;
        const label = labels.find(into[at], source);
        if (label < 0) continue;
        const ready = links.cross(into[at + 1], vertex, labels.slots[label + 1]);
        if (ready >= best) continue;
        best = ready;
        this.via[vertex] = into[at + 1];
      }
      this.ready[vertex] = best;
      if (best < NEVER) this.enqueue(vertex);
    }
    this.steps += steps;
    this.spreadAmongDetached();
    let lost = 0;
    for (let i = 0; i < touched.length; i++)
      if (this.ready[touched.items[i]] === NEVER) lost += this.model.size[touched.items[i]];
    return lost;
  }

  /** As `spread`, without the look-ups: a loss of links improves no other vertex. */
  private spreadAmongDetached(): void {
    const { links, queue } = this;
    const { out, outStart, outEnd } = links;
    let steps = 0;
    for (let next = 0; next < queue.length; next++) {
      const vertex = queue.items[next];
      const ready = this.ready[vertex];
      this.isQueued[vertex] = 0;
      for (let at = outStart[vertex], end = outEnd[vertex]; at < end && out[at + 2] >= ready; at += OUT) {
        steps++;
        if (this.isTouched[out[at]]) this.offer(out[at], links.cross(out[at + 1], out[at], ready), out[at + 1]);
      }
    }
    this.steps += steps >> 1;
  }

  private detach(vertex: number, label: number): void {
    this.isTouched[vertex] = 1;
    this.touched.push(vertex);
    this.ready[vertex] = this.labels.slots[label + 1];
  }

  private enqueue(vertex: number): void {
    if (this.isQueued[vertex]) return;
    this.isQueued[vertex] = 1;
    this.queue.push(vertex);
  }
}
