import FlatQueue from "flatqueue";
import { endAfter, endOfWindow, firstAfter, waitsAt } from "../../network/model.ts";
import { firstAtLeast, IntList, range } from "../../support/arrays.ts";
import type { Sampler, Start } from "../sampler.ts";

const WORK_PER_ARC = 1 / 16;
const NEVER = 2 ** 31 - 1;

/**
 * Follows an outbreak under every prefix of a plan at once, as a widest-path search. It starts with all cuts made and
 * undoes them from the last. A vertex that joins when a cut is undone is what that cut saves.
 */
export class PrefixOutbreaks {
  private readonly sampler: Sampler;
  private readonly position: Int32Array;
  private readonly members = new IntList();
  /** By vertex: its earliest arrival so far, or NEVER. */
  private readonly earliest: Int32Array;
  /** By arc: itself, or a later arc up to which all have been offered. */
  private nextUnseen: Int32Array = new Int32Array(0);
  private readonly seen = new IntList();
  /** Offered arcs that are open, and the others by the first cut that removes them, the latest such cut first. */
  private readonly open = new IntList();
  private readonly blocked = new FlatQueue<number>();
  /** The cuts before this position are made. */
  private made = 0;

  /** `position` is by cut: its place in the plan, or the plan's length. */
  constructor(sampler: Sampler, position: Int32Array) {
    [this.sampler, this.position] = [sampler, position];
    this.earliest = new Int32Array(sampler.realisation.graph.vertexCount).fill(NEVER);
  }

  /** Adds what each cut from position `first` on saves of one run, and gives the work. */
  addSavings({ source, first: opens, end, weight }: Start, first: number, savings: Float64Array): number {
    const { members, earliest, open, blocked } = this;
    const { graph, rule, size } = this.sampler.realisation;
    const { other, contact } = this.sampler.search.arcs;
    this.reset(other.length);
    this.made = savings.length;
    members.push(source);
    earliest[source] = -1;
    const windowEnd = endOfWindow(rule, opens);
    this.offer(source, opens, Math.min(end, windowEnd));
    for (;;) {
      if (open.length === 0) {
        this.made = -(blocked.peekValue() ?? 1);
        if (this.made < first) return WORK_PER_ARC * this.seen.length;
        open.push(blocked.pop() as number);
      }
      const arc = open.items[--open.length];
      const vertex = other[arc];
      const arrival = graph.arrival[contact[arc]];
      if (earliest[vertex] === NEVER) {
        members.push(vertex);
        if (this.made < savings.length) savings[this.made] += weight * size[vertex];
      }
      if (arrival >= earliest[vertex] && waitsAt(rule, vertex).maxWait === Infinity) continue;
      earliest[vertex] = Math.min(earliest[vertex], arrival);
      this.offer(vertex, firstAfter(rule, vertex, arrival), Math.min(endAfter(rule, vertex, arrival), windowEnd));
    }
  }

  private reset(arcCount: number): void {
    const { members, seen } = this;
    for (let i = 0; i < members.length; i++) this.earliest[members.items[i]] = NEVER;
    for (let i = 0; i < seen.length; i++) this.nextUnseen[seen.items[i]] = seen.items[i];
    if (this.nextUnseen.length <= arcCount) this.nextUnseen = range(Math.ceil(1.25 * arcCount) + 1);
    members.length = seen.length = 0;
    this.blocked.clear();
  }

  private offer(vertex: number, first: number, end: number): void {
    const { start, instant, contact } = this.sampler.search.arcs;
    const { cutOf, otherCutOf } = this.sampler.realisation;
    const stop = start[vertex + 1];
    let arc = this.unseen(firstAtLeast(instant, first, start[vertex], stop));
    for (; arc < stop && instant[arc] < end; arc = this.unseen(arc + 1)) {
      this.nextUnseen[arc] = arc + 1;
      this.seen.push(arc);
      const removedAt = Math.min(this.position[cutOf[contact[arc]]], this.position[otherCutOf[contact[arc]]]);
      if (removedAt >= this.made) this.open.push(arc);
      else this.blocked.push(arc, -removedAt);
    }
  }

  private unseen(arc: number): number {
    const next = this.nextUnseen;
    while (next[arc] !== arc) {
      next[arc] = next[next[arc]];
      arc = next[arc];
    }
    return arc;
  }
}
