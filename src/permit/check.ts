import FlatQueue from "flatqueue";
import { type Arcs, leavingArcs } from "../network/arcs.ts";
import { endAfter, endOfStart, endOfWindow, firstAfter, waitsAt } from "../network/model.ts";
import type { Task } from "../spread/task.ts";
import { firstAtLeast, IntList } from "../support/arrays.ts";
import type { Limited } from "./outbreaks.ts";

// The check of a desk's decisions where some outbreak is above the limit, through its history or protected contacts.
// It searches each such outbreak on the graph of the contacts that are made, and shares nothing with the desk.

/**
 * Whether no contact that the desk chose to allow adds a vertex to an outbreak that is above the limit with that vertex.
 * `isChosen` is by contact, and `reach` by vertex.
 */
export function* addsNothingOverLimit(model: Limited, isChosen: Uint8Array, reach: Int32Array): Task<boolean> {
  const { graph, rule, isSource, limit } = model;
  const search = new TurnSearch(model, isChosen);
  const { start, instant } = search.arcs;
  for (let source = 0, searched = 0; source < graph.vertexCount; source++) {
    if (!isSource[source] || reach[source] <= limit) continue;
    const isClocked = waitsAt(rule, source).maxWait < Infinity;
    for (let arc = start[source], previous = -1; arc < start[source + 1]; previous = instant[arc++]) {
      const windowEnd = endOfWindow(rule, instant[arc]);
      if (instant[arc] === previous || windowEnd <= search.firstChosen) continue;
      const size = search.sizeUnlessFaulty(source, instant[arc]);
      if (size === undefined) return false;
      // Without a longest wait, an outbreak that runs to the end contains all later ones of its source.
      if (size <= limit && !isClocked && windowEnd === rule.instantCount) break;
    }
    if (++searched % 64 === 0) yield { stage: "Verifying the decisions", fraction: source / graph.vertexCount };
  }
  return true;
}

/** Follows an outbreak in turns. Each instant has two: the contacts that had to be made, and then the chosen ones. */
class TurnSearch {
  readonly arcs: Arcs;
  /** The first instant with a chosen contact. */
  readonly firstChosen: number;
  private readonly model: Limited;
  /** By arc. */
  private readonly turn: Int32Array;
  private readonly arrival: Int32Array;
  /** By arc and by vertex: the number of the last search that came to it. */
  private readonly arcSeen: Int32Array;
  private readonly vertexSeen: Int32Array;
  /** By vertex: all its arcs from this instant on have been taken. */
  private readonly takenFrom: Int32Array;
  /** The arcs to take, by turn. Those before any chosen contact need no order, and wait on a stack. */
  private readonly queue = new FlatQueue<number>();
  private readonly early = new IntList();
  private searches = 0;
  private windowEnd = 0;

  constructor(model: Limited, isChosen: Uint8Array) {
    const { time, arrival, vertexCount } = model.graph;
    this.model = model;
    this.arcs = leavingArcs(model.graph);
    this.firstChosen = time.reduce((first, own, id) => (isChosen[id] ? Math.min(first, own) : first), Infinity);
    this.turn = this.arcs.contact.map((contact) => 2 * time[contact] + isChosen[contact]);
    this.arrival = this.arcs.contact.map((contact) => arrival[contact]);
    this.arcSeen = new Int32Array(this.turn.length);
    this.vertexSeen = new Int32Array(vertexCount);
    this.takenFrom = new Int32Array(vertexCount);
  }

  /** The size of the outbreak that opens at an instant, unless a chosen contact takes it above the limit or further. */
  sizeUnlessFaulty(source: number, first: number): number | undefined {
    const { queue, early, vertexSeen, takenFrom } = this;
    const { rule, limit } = this.model;
    this.windowEnd = endOfWindow(rule, first);
    vertexSeen[source] = ++this.searches;
    takenFrom[source] = this.windowEnd;
    let size = this.model.size[source];
    this.take(source, first, endOfStart(rule, source, first), 0);
    while (early.length > 0 || queue.length > 0) {
      const turn = early.length > 0 ? 0 : (queue.peekValue() as number);
      const arc = early.length > 0 ? early.items[--early.length] : (queue.pop() as number);
      const vertex = this.arcs.other[arc];
      if (vertexSeen[vertex] !== this.searches) {
        vertexSeen[vertex] = this.searches;
        takenFrom[vertex] = this.windowEnd;
        size += this.model.size[vertex];
        if (turn % 2 === 1 && size > limit) return undefined;
      }
      this.take(vertex, firstAfter(rule, vertex, this.arrival[arc]), endAfter(rule, vertex, this.arrival[arc]), turn);
    }
    return size;
  }

  /** Takes the arcs that leave a vertex in a span of instants, none before the turn in which the outbreak came there. */
  private take(vertex: number, first: number, end: number, turn: number): void {
    const { start, instant } = this.arcs;
    const stop = Math.min(end, this.takenFrom[vertex]);
    if (first >= stop) return;
    if (end >= this.windowEnd) this.takenFrom[vertex] = first;
    const last = start[vertex + 1];
    for (let arc = firstAtLeast(instant, first, start[vertex], last); arc < last && instant[arc] < stop; arc++) {
      if (this.arcSeen[arc] === this.searches) continue;
      this.arcSeen[arc] = this.searches;
      if (instant[arc] < this.firstChosen) this.early.push(arc);
      else this.queue.push(arc, Math.max(turn, this.turn[arc]));
    }
  }
}
