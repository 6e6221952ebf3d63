import { leavingArcs } from "../../network/arcs.ts";
import type { Graph } from "../../network/graph.ts";
import { firstAfter } from "../../network/model.ts";
import { type CutFlags, isRemoved, removedBy, type Setting } from "../../network/problem.ts";
import { firstAtLeast, type Groups, groupBy, IntList, range } from "../../support/arrays.ts";
import { NEVER } from "./labels.ts";

/** A leaving link holds its head, its edge, its last time, and its ready time if that is always the same (else -1). */
export const OUT = 4;
/** An entering link holds its tail and its edge. */
export const IN = 2;

/**
 * The edges that a plan leaves, as links in each direction that they can be used in, for a model without a clock.
 * An infected vertex is *ready* at the first instant at which it could use one of its contacts.
 */
export class Links {
  /** Vertex v's links start at `outStart[v]` and stop before `outEnd[v]`, the latest first. */
  readonly out: Int32Array;
  readonly outStart: Int32Array;
  readonly outEnd: Int32Array;
  readonly into: Int32Array;
  readonly inStart: Int32Array;
  readonly inEnd: Int32Array;
  /** The edges that the last `flip` changed. */
  readonly changed = new IntList();
  steps = 0;
  private readonly graph: Graph;
  private readonly setting: Setting;
  private readonly plan: CutFlags;
  /** By edge: the time of its last contact that is left, or -1. */
  private readonly lastTime: Int32Array;
  /** By direction, then contact: when the head is ready after it; and the least of that over it and later ones left. */
  private readonly readyAfter: Int32Array[];
  private readonly bestReady: Int32Array;
  /** By edge and direction: its place in `into`. */
  private readonly inPlace: Int32Array;
  /** By cut: the contacts that it removes if cuts split edges, and otherwise the edges. */
  private readonly removed: Groups;

  constructor(setting: Setting, plan: CutFlags) {
    const { graph } = setting;
    const { vertexCount, edgeSource, edgeTarget, directed } = graph;
    [this.setting, this.graph, this.plan] = [setting, graph, plan];
    const tails = directed ? [edgeSource] : [edgeSource, edgeTarget];
    const heads = directed ? [edgeTarget] : [edgeTarget, edgeSource];
    this.outStart = listStarts(tails, vertexCount, OUT);
    this.inStart = listStarts(heads, vertexCount, IN);
    this.out = new Int32Array(this.outStart[vertexCount]);
    this.into = new Int32Array(this.inStart[vertexCount]);
    this.outEnd = this.outStart.slice();
    this.inEnd = this.inStart.slice();
    this.inPlace = new Int32Array(tails.length * edgeSource.length);
    this.lastTime = new Int32Array(edgeSource.length).fill(-1);
    this.readyAfter = readyTimes(setting, heads);
    this.bestReady = new Int32Array(tails.length * graph.time.length).fill(NEVER);

    for (let edge = 0; edge < edgeSource.length; edge++) {
      this.updateBest(edge, graph.edgeStart[edge], graph.edgeStart[edge + 1] - 1);
    }
    // Linking the latest edges first keeps every insertion at the end of its list.
    const lateness = edgeSource.map(
      (_, edge) =>
        graph.instants.length -
        1 -
        (setting.cuts.splitsEdges ? this.findLastTime(edge) : graph.time[graph.edgeStart[edge + 1] - 1]),
    );
    const latestFirst =
      edgeSource.length > 4096
        ? groupBy(lateness, graph.instants.length + 1).items
        : range(edgeSource.length).sort((a, b) => lateness[a] - lateness[b] || a - b);
    for (const edge of latestFirst) this.relink(edge);
    // A vertex's edges are in that order too, so that flipping a hub takes linear time.
    const firstContacts = latestFirst.map((edge) => graph.edgeStart[edge]);
    this.removed = removedBy(setting.cuts, setting.cuts.splitsEdges ? undefined : firstContacts);
    if (!setting.cuts.splitsEdges) this.removed.items = this.removed.items.map((place) => latestFirst[place]);
    this.steps = 0;
  }

  /** When `head` is ready if the edge's other end is ready at the given time. */
  cross(edge: number, head: number, ready: number): number {
    if (this.lastTime[edge] < ready) return NEVER;
    const { time, edgeStart, edgeTarget } = this.graph;
    let contact = edgeStart[edge];
    if (time[contact] < ready) contact = firstAtLeast(time, ready, contact + 1, edgeStart[edge + 1]);
    return this.bestReady[head === edgeTarget[edge] ? contact : contact + time.length];
  }

  /** Flips cuts in the plan, and brings the links into line. */
  flip(cuts: readonly number[]): void {
    const { start, items } = this.removed;
    const { changed, plan } = this;
    changed.length = 0;
    for (const cut of cuts) plan[cut] ^= 1;
    for (const cut of cuts) {
      if (!this.setting.cuts.splitsEdges) {
        for (let i = start[cut]; i < start[cut + 1]; i++) changed.push(items[i]);
        continue;
      }
      const edge = this.graph.edgeOf[items[start[cut]]];
      this.updateBest(edge, items[start[cut]], items[start[cut + 1] - 1]);
      if (changed.length === 0 || changed.items[changed.length - 1] !== edge) changed.push(edge);
    }
    const isCutting = plan[cuts[0]] === 1;
    for (let i = 0; i < changed.length; i++) this.relink(changed.items[isCutting ? changed.length - 1 - i : i]);
  }

  /** Mends `bestReady` after a change to the contacts from `first` to `last`. */
  private updateBest(edge: number, first: number, last: number): void {
    const { edgeStart, time } = this.graph;
    const { splitsEdges, cutOf } = this.setting.cuts;
    for (let direction = 0; direction < this.readyAfter.length; direction++) {
      const offset = direction * time.length;
      let best = last + 1 < edgeStart[edge + 1] ? this.bestReady[offset + last + 1] : NEVER;
      let contact = last;
      for (; contact >= edgeStart[edge]; contact--) {
        if (!(splitsEdges && this.plan[cutOf[contact]])) best = Math.min(best, this.readyAfter[direction][contact]);
        if (contact < first && this.bestReady[offset + contact] === best) break;
        this.bestReady[offset + contact] = best;
      }
      this.steps += 1 + ((last - contact) >> 2);
    }
  }

  private findLastTime(edge: number): number {
    const { edgeStart, time } = this.graph;
    const { cuts } = this.setting;
    const [start, end] = [edgeStart[edge], edgeStart[edge + 1]];
    if (!cuts.splitsEdges) return isRemoved(cuts, this.plan, start) ? -1 : time[end - 1];
    const firstUseless = firstAtLeast(this.bestReady, NEVER, start, end);
    return firstUseless > start ? time[firstUseless - 1] : -1;
  }

  private relink(edge: number): void {
    const { edgeSource, edgeTarget, directed } = this.graph;
    if (this.lastTime[edge] >= 0) {
      this.unlink(edge, edgeSource[edge], edgeTarget[edge]);
      if (!directed) this.unlink(edge, edgeTarget[edge], edgeSource[edge]);
    }
    this.lastTime[edge] = this.findLastTime(edge);
    if (this.lastTime[edge] >= 0) {
      this.link(edge, edgeSource[edge], edgeTarget[edge]);
      if (!directed) this.link(edge, edgeTarget[edge], edgeSource[edge]);
    }
  }

  private link(edge: number, tail: number, head: number): void {
    const { out, into } = this;
    const last = this.lastTime[edge];
    let at = this.outEnd[tail];
    for (; at > this.outStart[tail] && out[at - OUT + 2] < last; at -= OUT) {
      for (let i = 0; i < OUT; i++) out[at + i] = out[at - OUT + i];
    }
    this.steps += (this.outEnd[tail] - at) >> 3;
    this.outEnd[tail] += OUT;
    const earliest = this.cross(edge, head, 0);
    out[at] = head;
    out[at + 1] = edge;
    out[at + 2] = last;
    out[at + 3] = earliest === this.cross(edge, head, last) ? earliest : -1;

    const place = this.inEnd[head];
    this.inEnd[head] += IN;
    into[place] = tail;
    into[place + 1] = edge;
    this.inPlace[this.linkOf(edge, head)] = place;
  }

  private unlink(edge: number, tail: number, head: number): void {
    const { out, into } = this;
    this.outEnd[tail] -= OUT;
    const end = this.outEnd[tail];
    let at = end;
    while (out[at + 1] !== edge) at -= OUT;
    this.steps += (end - at) >> 3;
    for (; at < end; at++) out[at] = out[at + OUT];

    const place = this.inPlace[this.linkOf(edge, head)];
    this.inEnd[head] -= IN;
    into[place] = into[this.inEnd[head]];
    into[place + 1] = into[this.inEnd[head] + 1];
    this.inPlace[this.linkOf(into[place + 1], head)] = place;
  }

  private linkOf(edge: number, head: number): number {
    const { edgeTarget } = this.graph;
    return head === edgeTarget[edge] ? edge : edge + edgeTarget.length;
  }
}

function listStarts(ends: Int32Array[], vertexCount: number, width: number): Int32Array {
  const start = new Int32Array(vertexCount + 1);
  for (const end of ends) for (let edge = 0; edge < end.length; edge++) start[end[edge] + 1] += width;
  for (let vertex = 0; vertex < vertexCount; vertex++) start[vertex + 1] += start[vertex];
  return start;
}

/** Rounding up to the head's next contact makes many arrivals equal, and equal arrivals need no update. */
function readyTimes({ graph, rule }: Setting, heads: Int32Array[]): Int32Array[] {
  const { start, instant } = leavingArcs(graph);
  return heads.map((head) =>
    graph.arrival.map((arrival, contact) => {
      const vertex = head[graph.edgeOf[contact]];
      const next = firstAtLeast(instant, firstAfter(rule, vertex, arrival), start[vertex], start[vertex + 1]);
      return next < start[vertex + 1] ? instant[next] : graph.instants.length;
    }),
  );
}
