import { endOfStart, type WaitRule } from "../../network/model.ts";
import type { Onward } from "./onward.ts";
import { EMPTY, type Unions } from "./unions.ts";

// The fields of a vertex's queue, side by side so that they share a cache line. The first four are slots, rising.
const OLDEST = 0;
const SPLIT = 1;
const FOLDED = 2;
const NEXT = 3;
const NEWER = 4;
/** The union of the whole window, or UNKNOWN. */
const WHOLE = 5;
/** The outbreak that was opened last, and what OLDEST was then. */
const OUTBREAK = 6;
const OUTBREAK_OLDEST = 7;
const FIELDS = 8;
const UNKNOWN = -1;

/**
 * Under a clock a vertex passes on only the arcs in a window, which slides. A union cannot be undone, so the window is
 * a queue of two stacks: each slot from OLDEST up to SPLIT holds the union of itself, the slots after it up to SPLIT and
 * the vertex, and NEWER is the union of the slots from SPLIT up to FOLDED. An arc costs at most a few unions.
 */
export class SlidingOnward implements Onward {
  private readonly unions: Unions;
  private readonly own: Int32Array;
  private readonly rule: WaitRule;
  /** By vertex: 1 if all its arcs open one outbreak together, as they do without a clock and in a mirrored model. */
  private readonly opensOnce: Int32Array;
  private readonly queues: Int32Array;
  /** By vertex: the instant that opens OUTBREAK. */
  private readonly openedAt: Int32Array;
  private readonly slotSet: Int32Array;
  private readonly slotInstant: Int32Array;

  constructor(unions: Unions, own: Int32Array, leaving: Int32Array, rule: WaitRule) {
    this.unions = unions;
    this.own = own;
    this.rule = rule;
    this.opensOnce = own.map((_, vertex) => Number(endOfStart(rule, vertex, 0) === rule.instantCount));
    this.queues = new Int32Array(FIELDS * own.length);
    this.openedAt = new Int32Array(own.length);
    let slots = 0;
    for (let vertex = 0, at = 0; vertex < own.length; vertex++, at += FIELDS) {
      for (let field = OLDEST; field <= NEXT; field++) this.queues[at + field] = slots;
      this.queues[at + WHOLE] = this.queues[at + OUTBREAK] = own[vertex];
      this.queues[at + OUTBREAK_OLDEST] = slots;
      slots += leaving[vertex];
    }
    this.slotSet = new Int32Array(slots);
    this.slotInstant = new Int32Array(slots);
  }

  read(vertex: number, end: number): number {
    const { queues, slotSet, unions } = this;
    const at = FIELDS * vertex;
    const next = queues[at + NEXT];
    let oldest = queues[at + OLDEST];
    while (oldest < next && this.slotInstant[oldest] >= end) oldest++;
    if (oldest === queues[at + OLDEST] && queues[at + WHOLE] !== UNKNOWN) return queues[at + WHOLE];

    let whole = this.own[vertex];
    if (oldest < queues[at + SPLIT]) {
      for (let slot = queues[at + FOLDED]; slot < next; slot++) {
        queues[at + NEWER] = unions.unite(queues[at + NEWER], slotSet[slot]);
      }
      whole = unions.unite(slotSet[oldest], queues[at + NEWER]);
    } else {
      for (let slot = next - 1; slot >= oldest; slot--) slotSet[slot] = whole = unions.unite(whole, slotSet[slot]);
      queues[at + SPLIT] = next;
      queues[at + NEWER] = EMPTY;
    }
    queues[at + OLDEST] = oldest;
    queues[at + FOLDED] = next;
    queues[at + WHOLE] = whole;
    return whole;
  }

  add(vertex: number, instant: number, set: number): void {
    const { queues, slotSet, slotInstant, unions } = this;
    const at = FIELDS * vertex;
    const next = queues[at + NEXT];
    if (next > queues[at + FOLDED] && slotInstant[next - 1] === instant) {
      slotSet[next - 1] = unions.unite(slotSet[next - 1], set);
    } else {
      slotSet[next] = set;
      slotInstant[next] = instant;
      queues[at + NEXT]++;
    }
    queues[at + WHOLE] = UNKNOWN;
    if (this.opensOnce[vertex]) queues[at + OUTBREAK] = unions.unite(queues[at + OUTBREAK], set);
  }

  addCycle(vertex: number, instant: number, set: number): void {
    this.add(vertex, instant, set);
    this.queues[FIELDS * vertex + WHOLE] = set;
  }

  open(vertex: number, instant: number): void {
    if (this.opensOnce[vertex]) return;
    const { queues } = this;
    const at = FIELDS * vertex;
    const outbreak = this.read(vertex, endOfStart(this.rule, vertex, instant));
    // Until an arc drops out of the window, each outbreak holds the one before.
    if (queues[at + OLDEST] > queues[at + OUTBREAK_OLDEST]) this.finish(vertex);
    queues[at + OUTBREAK] = outbreak;
    this.openedAt[vertex] = instant;
    queues[at + OUTBREAK_OLDEST] = queues[at + OLDEST];
  }

  finish(vertex: number): void {
    this.unions.addOutbreak(vertex, this.openedAt[vertex], this.queues[FIELDS * vertex + OUTBREAK]);
  }
}
