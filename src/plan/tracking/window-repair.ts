import { endOfWindow, type Model } from "../../network/model.ts";
import { firstAtLeast, IntList } from "../../support/arrays.ts";
import { type Labels, NEVER } from "./labels.ts";
import { FIELDS, HEAD, NEXT, NEXT_TIME, TIME, type WindowArcs } from "./window-arcs.ts";

/** In place of a first arc: the vertex is infected too late to pass anything on within the window. */
export const TOO_LATE: number = NEVER - 1;

/**
 * Works out, for one outbreak at a time, how its labels change after arcs have changed. A label's `ready` is the vertex's
 * first arc that the outbreak can use, and its `via` the arc by which it comes there. This writes to no label.
 */
export class WindowRepair {
  /** The vertices whose labels are under review, with their new values. */
  touched = new IntList();
  readonly ready: Int32Array;
  readonly via: Int32Array;
  /** The size of the vertices that were reached since `begin` or `reattach`. */
  gained = 0;
  /** The end of the outbreak's window. */
  end = 0;
  steps = 0;
  private readonly model: Model;
  private readonly arcs: WindowArcs;
  private readonly labels: Labels;
  private outbreak = 0;
  /** The outbreak's label at vertex v is in this table plus v. -1 if it has no labels. */
  private tables = 0;
  /** By vertex: the turn in which its label was last read, and in which it was last touched. */
  private readonly readIn: Int32Array;
  private readonly touchedIn: Int32Array;
  private turn = 0;
  /** By vertex: its arcs from this one on have been offered. */
  private readonly offeredFrom: Int32Array;
  private readonly queue = new IntList();
  private spare = new IntList();
  /** By vertex, in pairs: the turn in which `measure` last came to it, and its first arc that is in `spans`. */
  private readonly marks: Int32Array;
  /** Runs of arcs that are to be looked at, each as its first and its end. */
  private readonly spans = new IntList();
  /** About the steps of finding a whole outbreak. */
  private usualSteps = 0;

  constructor(model: Model, arcs: WindowArcs, labels: Labels) {
    [this.model, this.arcs, this.labels] = [model, arcs, labels];
    const byVertex = (): Int32Array => new Int32Array(model.graph.vertexCount);
    [this.ready, this.via, this.offeredFrom] = [byVertex(), byVertex(), byVertex()];
    this.marks = new Int32Array(2 * model.graph.vertexCount);
    [this.readIn, this.touchedIn] = [byVertex(), byVertex()];
  }

  begin(outbreak: number, tables: number): void {
    if (++this.turn === NEVER) {
      for (const turns of [this.readIn, this.touchedIn, this.marks]) turns.fill(0);
      this.turn = 1;
    }
    this.outbreak = outbreak;
    this.tables = tables;
    this.end = endOfWindow(this.model.rule, this.arcs.timeOf(this.arcs.opening[outbreak]));
    this.touched.length = this.queue.length = this.gained = 0;
    this.steps += 4;
  }

  /** Finds an outbreak from scratch. */
  grow(outbreak: number): void {
    const arc = this.arcs.opening[outbreak];
    const before = this.steps;
    this.begin(outbreak, -1);
    this.read(this.arcs.tail[arc]);
    this.improve(this.arcs.tail[arc], arc, -1);
    this.spread(Infinity);
    this.usualSteps += (this.steps - before - this.usualSteps) / 8;
  }

  /** An outbreak's size, or some size above `room`. Much of a search's time goes here, so it keeps no labels. */
  measure(outbreak: number, room: number): number {
    const { fields, start, tail, opening } = this.arcs;
    const { size } = this.model;
    const { marks, spans } = this;
    this.begin(outbreak, -1);
    const { end, turn } = this;
    const source = tail[opening[outbreak]];
    marks[2 * source] = turn;
    marks[2 * source + 1] = opening[outbreak];
    spans.length = 0;
    spans.push(opening[outbreak]);
    spans.push(start[source + 1]);
    let [total, arcs] = [size[source], 0];
    for (let next = 0; next < spans.length && total <= room; next += 2) {
      const stop = FIELDS * spans.items[next + 1];
      for (let at = FIELDS * spans.items[next]; at < stop && fields[at + TIME] < end && total <= room; at += FIELDS) {
        const head = fields[at + HEAD];
        arcs++;
        if (head < 0) continue;
        if (marks[2 * head] !== turn) {
          marks[2 * head] = turn;
          marks[2 * head + 1] = start[head + 1];
          total += size[head];
        }
        if (fields[at + NEXT_TIME] >= end || fields[at + NEXT] >= marks[2 * head + 1]) continue;
        spans.push(fields[at + NEXT]);
        spans.push(marks[2 * head + 1]);
        marks[2 * head + 1] = fields[at + NEXT];
      }
    }
    this.steps += spans.length / 2 + arcs / 4;
    return total;
  }

  /** Lets the outbreak take an arc that is left. */
  offer(arc: number): void {
    const { fields } = this.arcs;
    const head = fields[FIELDS * arc + HEAD];
    const next = fields[FIELDS * arc + NEXT_TIME] < this.end ? fields[FIELDS * arc + NEXT] : TOO_LATE;
    if (this.readIn[head] !== this.turn) this.read(head);
    if (next < this.ready[head]) this.improve(head, next, arc);
  }

  /** Passes on all that was offered, but stops once more than `room` is gained. */
  spread(room: number, onlyTouched: boolean = false): void {
    const { queue, ready, offeredFrom, touchedIn, end, turn } = this;
    const { fields, start } = this.arcs;
    for (let next = 0; next < queue.length && this.gained <= room; next++) {
      const vertex = queue.items[next];
      const stop = Math.min(offeredFrom[vertex], start[vertex + 1]);
      const first = ready[vertex];
      offeredFrom[vertex] = first;
      let arc = first;
      for (; arc < stop && fields[FIELDS * arc + TIME] < end && this.gained <= room; arc++) {
        const head = fields[FIELDS * arc + HEAD];
        if (head >= 0 && (!onlyTouched || touchedIn[head] === turn)) this.offer(arc);
      }
      this.steps += 1 + (arc - first) / 4;
    }
  }

  /** Takes a member of the outbreak off its tree. */
  detach(vertex: number): void {
    if (this.readIn[vertex] !== this.turn) this.read(vertex);
    this.touch(vertex);
  }

  /** Detaches all that hangs on the detached vertices too, each after its parent, and gives the size of them all. */
  detachDescendants(): number {
    const { touched, ready, via, readIn, end, turn } = this;
    const { fields, start } = this.arcs;
    let size = 0;
    for (let next = 0; next < touched.length; next++) {
      const vertex = touched.items[next];
      const stop = start[vertex + 1];
      size += this.model.size[vertex];
      let arc = ready[vertex];
      for (; arc < stop && fields[FIELDS * arc + TIME] < end; arc++) {
        const head = fields[FIELDS * arc + HEAD];
        if (head < 0) continue;
        if (readIn[head] !== turn) this.read(head);
        if (via[head] === arc) this.touch(head);
      }
      this.steps += 1 + (arc - ready[vertex]) / 4;
    }
    return size;
  }

  /** Finds the detached vertices' best other ways in, and gives the size of those that have one. */
  reattach(): number {
    const { touched, ready, readIn, touchedIn, end, turn, spans } = this;
    const { fields, tail, entering, enteringTime, opening } = this.arcs;
    const opened = this.arcs.timeOf(opening[this.outbreak]);
    spans.length = 0;
    for (let i = 0, candidates = 0; i < touched.length; i++) {
      const stop = entering.start[touched.items[i] + 1];
      const first = firstAtLeast(enteringTime, opened, entering.start[touched.items[i]], stop);
      spans.push(first);
      spans.push(firstAtLeast(enteringTime, end, first, stop));
      candidates += spans.items[2 * i + 1] - first;
      this.steps += 3;
      if (candidates > this.usualSteps) return this.regrow();
    }
    // Without travel times, the first arc that enters is the best.
    const takesFirst = this.model.graph.arrival === this.model.graph.time;
    for (let i = 0; i < touched.length; i++) {
      ready[touched.items[i]] = this.offeredFrom[touched.items[i]] = NEVER;
      for (let place = spans.items[2 * i], stop = spans.items[2 * i + 1]; place < stop; place++) {
        const arc = entering.items[place];
        this.steps += 0.3;
        if (fields[FIELDS * arc + HEAD] < 0 || touchedIn[tail[arc]] === turn) continue;
        if (readIn[tail[arc]] !== turn) this.read(tail[arc]);
        if (ready[tail[arc]] > arc) continue;
        this.offer(arc);
        if (takesFirst) break;
      }
    }
    this.spread(Infinity, true);
    return this.gained;
  }

  /** Does what `reattach` does by finding the whole outbreak anew, which is quicker where a hub is detached. */
  private regrow(): number {
    const detached = this.touched;
    this.touched = this.spare;
    this.grow(this.outbreak);
    [this.touched, this.spare] = [detached, this.touched];
    let size = 0;
    for (let i = 0; i < detached.length; i++) {
      const vertex = detached.items[i];
      if (this.touchedIn[vertex] === this.turn) size += this.model.size[vertex];
      else this.ready[vertex] = NEVER;
    }
    return size;
  }

  private read(vertex: number): void {
    const { labels } = this;
    const at = this.tables < 0 ? -1 : labels.find(this.tables + vertex, this.outbreak);
    this.readIn[vertex] = this.turn;
    this.ready[vertex] = this.offeredFrom[vertex] = at < 0 ? NEVER : labels.slots[at + 1];
    this.via[vertex] = at < 0 ? -1 : labels.slots[at + 2];
    this.steps += this.tables < 0 ? 0.5 : 1;
  }

  private improve(vertex: number, ready: number, via: number): void {
    if (this.ready[vertex] === NEVER) this.gained += this.model.size[vertex];
    // A vertex with arcs that are not yet offered is in the queue.
    const isQueued = this.ready[vertex] < Math.min(TOO_LATE, this.offeredFrom[vertex]);
    if (ready < TOO_LATE && !isQueued) this.queue.push(vertex);
    this.ready[vertex] = ready;
    this.via[vertex] = via;
    this.touch(vertex);
  }

  private touch(vertex: number): void {
    if (this.touchedIn[vertex] === this.turn) return;
    this.touchedIn[vertex] = this.turn;
    this.touched.push(vertex);
  }
}
