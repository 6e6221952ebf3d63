import { endAfter, type WaitRule } from "../../network/model.ts";
import { IntList } from "../../support/arrays.ts";
import type { Onward } from "./onward.ts";
import type { Timeline } from "./timeline.ts";
import { EMPTY, type Unions } from "./unions.ts";

const NO_ARC = -1;
const UNSEEN = 0;
const CLOSED = 2 ** 31 - 1;

/**
 * Adds the arcs of one instant that can follow each other without a wait. Tarjan's search closes each strongly
 * connected component after all that it leads to, and the vertices of a component share one set.
 */
export class InstantChains {
  private readonly timeline: Timeline;
  private readonly unions: Unions;
  private readonly onward: Onward;
  private readonly rule: WaitRule;
  /** The links of this instant's arcs. Here an arc is a position in this list. */
  private readonly links = new IntList();
  /** By vertex and by arc: the arcs that are still to be followed, as linked lists. */
  private readonly firstArc: Int32Array;
  private nextArc = new Int32Array(0);
  /** By vertex: UNSEEN, CLOSED, or the lowest height in `unclosed` that it is known to lead to. */
  private readonly low: Int32Array;
  private readonly senders = new IntList();
  private readonly unclosed = new IntList();
  private readonly path = new IntList();

  constructor(timeline: Timeline, rule: WaitRule, unions: Unions, onward: Onward) {
    const vertexCount = rule.waitsOf.length;
    this.rule = rule;
    this.timeline = timeline;
    this.unions = unions;
    this.onward = onward;
    this.firstArc = new Int32Array(vertexCount).fill(NO_ARC);
    this.low = new Int32Array(vertexCount).fill(CLOSED);
  }

  include(link: number): void {
    const vertex = this.timeline.from[link];
    if (this.low[vertex] === CLOSED) this.senders.push(vertex);
    this.low[vertex] = UNSEEN;
    this.links.push(link);
  }

  /** Adds the arcs that were included since the last call. */
  close(instant: number): void {
    const { senders, links, low, firstArc, onward } = this;
    const { from, to } = this.timeline;
    if (this.nextArc.length < links.length) this.nextArc = new Int32Array(links.items.length);
    for (let arc = 0; arc < links.length; arc++) {
      const link = links.items[arc];
      // Most arcs end where no chain goes on, and need no search.
      if (low[to[link]] === CLOSED) onward.add(from[link], instant, this.read(to[link], instant), link);
      else {
        this.nextArc[arc] = firstArc[from[link]];
        firstArc[from[link]] = arc;
      }
    }
    for (let i = 0; i < senders.length; i++) {
      const sender = senders.items[i];
      if (low[sender] !== UNSEEN) continue;
      if (firstArc[sender] === NO_ARC) low[sender] = CLOSED;
      else this.search(sender, instant);
    }
    senders.length = links.length = 0;
  }

  private search(root: number, instant: number): void {
    const { firstArc, low, path, onward } = this;
    this.enter(root);
    while (path.length > 0) {
      const height = path.items[path.length - 1];
      const vertex = this.unclosed.items[height - 1];
      const arc = firstArc[vertex];
      if (arc === NO_ARC) {
        path.length--;
        if (low[vertex] === height) this.closeComponent(height - 1, instant);
        continue;
      }
      const link = this.links.items[arc];
      const far = this.timeline.to[link];
      if (low[far] === UNSEEN) this.enter(far);
      else {
        if (low[far] === CLOSED) onward.add(vertex, instant, this.read(far, instant), link);
        else low[vertex] = Math.min(low[vertex], low[far]);
        firstArc[vertex] = this.nextArc[arc];
      }
    }
  }

  private read(vertex: number, instant: number): number {
    return this.onward.read(vertex, endAfter(this.rule, vertex, instant));
  }

  private enter(vertex: number): void {
    this.unclosed.push(vertex);
    this.low[vertex] = this.unclosed.length;
    this.path.push(this.unclosed.length);
  }

  private closeComponent(first: number, instant: number): void {
    const { items, length } = this.unclosed;
    if (length - first > 1) {
      let shared = EMPTY;
      for (let i = first; i < length; i++) shared = this.unions.unite(shared, this.read(items[i], instant));
      for (let i = first; i < length; i++) this.onward.addCycle(items[i], instant, shared);
    }
    for (let i = first; i < length; i++) this.low[items[i]] = CLOSED;
    this.unclosed.length = first;
  }
}
