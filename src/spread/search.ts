import FlatQueue from "flatqueue";
import { type Arcs, leavingArcs } from "../network/arcs.ts";
import { endAfter, endOfStart, endOfWindow, firstAfter, type Model, waitsAt } from "../network/model.ts";
import { firstAtLeast, IntList, range } from "../support/arrays.ts";
import { assert, CHECKING } from "../support/assert.ts";
import { type Outbreak, walksEndingIn } from "./outbreak.ts";

const WORK_PER_VISIT = 1 / 4;
const WORK_PER_ARC = 1 / 32;

/** Says whether an outbreak may use a contact, which leads it to a vertex. */
export type Gate = (contact: number, to: number) => boolean;

/** The one search for an outbreak, in order of arrival. It is reusable, and costs only as much as it visits. */
export class OutbreakSearch {
  /** The vertices of the last outbreak, its source first. */
  readonly members = new IntList();
  /** The size of the last outbreak. */
  size = 0;
  /** Where set, searches use only the contacts that it lets through. It is not asked about those that add nothing. */
  isOpen: Gate | undefined;
  /** Where set, nothing spreads on after the first arrival at a vertex that this accepts. Members may arrive later. */
  stopsAt: ((vertex: number) => boolean) | undefined;
  /** The work of all searches so far. */
  work = 0;
  readonly arcs: Arcs;
  /** By step of the last search: the step that it continues, or -1, and its arc. */
  readonly stepAfter = new IntList();
  readonly stepArc = new IntList();
  private readonly model: Model;
  /** By vertex: 1 if it has a longest wait, so that a later arrival can matter too. */
  private readonly isClocked: Uint8Array;
  /** By member: the step that arrives there first, or -1 for the source, and the instant of that arrival. */
  readonly firstStep: Int32Array;
  private readonly earliest: Int32Array;
  /** By vertex: the arcs before this one are dealt with. -1 if the vertex is no member. */
  private readonly offered: Int32Array;
  /** By arc: itself, or a later arc up to which all are removed. */
  private nextAlive: Int32Array | undefined;
  /** The end of the last outbreak's window. */
  private windowEnd = 0;
  private readonly arrivals = new FlatQueue<number>();

  constructor(model: Model) {
    const { graph, rule } = model;
    this.model = model;
    this.arcs = leavingArcs(graph);
    this.isClocked = new Uint8Array(graph.vertexCount).map((_, v) => Number(waitsAt(rule, v).maxWait < Infinity));
    this.firstStep = new Int32Array(graph.vertexCount);
    this.earliest = new Int32Array(graph.vertexCount);
    this.offered = new Int32Array(graph.vertexCount).fill(-1);
  }

  /** The instants at which an outbreak from this vertex can open so that no other opening contains it. */
  starts(source: number): number[] {
    const { start, instant } = this.arcs;
    const stop = start[source + 1];
    const { rule } = this.model;
    const starts: number[] = [];
    // A later opening adds something only if it has a later first contact, or its window ends later.
    let [arcsEnd, windowEnd] = [start[source], 0];
    for (let arc = arcsEnd; arc < stop && (arcsEnd < stop || windowEnd < rule.instantCount); arc++) {
      const nextArcsEnd = firstAtLeast(instant, endOfStart(rule, source, instant[arc]), arcsEnd, stop);
      const nextWindowEnd = endOfWindow(rule, instant[arc]);
      if (nextArcsEnd > arcsEnd || nextWindowEnd > windowEnd) starts.push(instant[arc]);
      arcsEnd = nextArcsEnd;
      windowEnd = nextWindowEnd;
    }
    return starts;
  }

  /**
   * The size of the outbreak whose first contacts lie from instant `first` up to but not at `end`, and whose contacts
   * all lie before `windowEnd`. The search stops as soon as that size is `cap` or more.
   */
  grow(
    source: number,
    first: number,
    cap: number = Infinity,
    end: number = endOfStart(this.model.rule, source, first),
    windowEnd: number = endOfWindow(this.model.rule, first),
  ): number {
    const { members, arrivals, offered } = this;
    const { rule } = this.model;
    for (let i = 0; i < members.length; i++) offered[members.items[i]] = -1;
    members.length = this.stepAfter.length = this.stepArc.length = this.size = 0;
    arrivals.clear();
    this.windowEnd = windowEnd;
    this.join(source);
    this.firstStep[source] = this.earliest[source] = -1;
    this.offer(source, -1, first, end, cap);
    for (let last = Infinity; arrivals.length > 0 && this.size < cap; ) {
      const arrival = arrivals.peekValue() as number;
      if (arrival > last) break;
      const step = arrivals.pop() as number;
      const vertex = this.arcs.other[this.stepArc.items[step]];
      if (this.stopsAt?.(vertex)) last = arrival;
      if (this.isClocked[vertex] || this.firstStep[vertex] === step) {
        this.offer(vertex, step, firstAfter(rule, vertex, arrival), endAfter(rule, vertex, arrival), cap);
      }
    }
    return this.size;
  }

  /** The size of a vertex's largest outbreak, up to `cap`. That outbreak is left as the last one. */
  largest(source: number, cap: number = Infinity): number {
    let [bestSize, bestStart, lastStart] = [-1, -1, -1];
    for (const start of this.starts(source)) {
      lastStart = start;
      if (this.grow(source, start, cap) > bestSize) [bestSize, bestStart] = [this.size, start];
      if (bestSize >= cap) break;
    }
    if (bestStart < 0) return this.grow(source, 0, cap, 0);
    return bestStart === lastStart ? bestSize : this.grow(source, bestStart, cap);
  }

  has(vertex: number): boolean {
    return this.offered[vertex] >= 0;
  }

  /** The instant at which the last outbreak first arrives at a member, or -1 for its source. */
  arrivalAt(member: number): number {
    return this.earliest[member];
  }

  /** Whether an arrival at a vertex could add anything to the last outbreak. */
  leadsOn(vertex: number, arrival: number): boolean {
    if (!this.has(vertex)) return true;
    const { rule } = this.model;
    const { start, instant } = this.arcs;
    const arc = firstAtLeast(instant, firstAfter(rule, vertex, arrival), start[vertex], start[vertex + 1]);
    const end = Math.min(endAfter(rule, vertex, arrival), this.windowEnd);
    if (arc === start[vertex + 1] || instant[arc] >= end) return false;
    const known = this.earliest[vertex];
    if (known < 0) return this.isClocked[vertex] === 1;
    return (
      instant[arc] < firstAfter(rule, vertex, known) || endAfter(rule, vertex, arrival) > endAfter(rule, vertex, known)
    );
  }

  /** One walk to each vertex of the last outbreak, or to some of them. Without a clock they form a tree. */
  outbreak(members: Int32Array = this.members.view()): Outbreak {
    const ends = members.map((member) => this.firstStep[member]);
    return walksEndingIn(ends, this.members.items[0], this.arcs, this.stepAfter.view(), this.stepArc.view());
  }

  /** Leaves a contact out of all later searches. Unlike a gate, this lets them skip any run of such contacts at once. */
  remove(contact: number): void {
    const { graph } = this.model;
    const { start, instant, other } = this.arcs;
    this.nextAlive ??= range(instant.length + 1);
    const edge = graph.edgeOf[contact];
    for (const vertex of graph.directed ? [graph.edgeSource[edge]] : [graph.edgeSource[edge], graph.edgeTarget[edge]]) {
      // A vertex's arcs of one instant are in the order of their contacts.
      const first = firstAtLeast(instant, graph.time[contact], start[vertex], start[vertex + 1]);
      const end = firstAtLeast(instant, graph.time[contact] + 1, first, start[vertex + 1]);
      const arc = firstAtLeast(this.arcs.contact, contact, first, end);
      if (arc < other.length && this.nextAlive[arc] === arc) this.nextAlive[arc] = arc + 1;
    }
  }

  private join(vertex: number): void {
    this.members.push(vertex);
    this.size += this.model.size[vertex];
    this.offered[vertex] = this.arcs.start[vertex];
  }

  /** Takes every arc that leaves a vertex in a span of instants, after the given step. */
  private offer(vertex: number, after: number, first: number, end: number, cap: number): void {
    const { start, instant, other, contact } = this.arcs;
    const { offered, earliest, isOpen } = this;
    const { arrival, time } = this.model.graph;
    const stop = start[vertex + 1];
    // Arrivals come in order of time, so the spans of one vertex only move forward.
    const firstArc = firstAtLeast(instant, first, Math.min(offered[vertex], stop), stop);
    const timesEnd = Math.min(end, this.windowEnd);
    const arrivalsEnd = this.model.rule.mirrored ? this.windowEnd : this.model.rule.instantCount;
    let arc = this.alive(firstArc);
    for (; arc < stop && instant[arc] < timesEnd && this.size < cap; arc = this.alive(arc + 1)) {
      const to = other[arc];
      const arrives = arrival === time ? instant[arc] : arrival[contact[arc]];
      if (CHECKING) assert(arrives >= earliest[vertex], "no step arrives before the vertex that it leaves is infected");
      const isFirst = offered[to] < 0 || arrives < earliest[to];
      if (!(isFirst || this.isClocked[to]) || arrives >= arrivalsEnd || (isOpen && !isOpen(contact[arc], to))) continue;
      if (offered[to] < 0) this.join(to);
      if (isFirst) {
        this.firstStep[to] = this.stepArc.length;
        earliest[to] = arrives;
      }
      this.arrivals.push(this.stepArc.length, arrives);
      this.stepArc.push(arc);
      this.stepAfter.push(after);
    }
    offered[vertex] = arc;
    this.work += WORK_PER_VISIT + WORK_PER_ARC * (arc - firstArc);
  }

  private alive(arc: number): number {
    const next = this.nextAlive;
    while (next !== undefined && next[arc] !== arc) {
      next[arc] = next[next[arc]];
      arc = next[arc];
    }
    return arc;
  }
}
