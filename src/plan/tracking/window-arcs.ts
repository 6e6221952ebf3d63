import { leavingArcs } from "../../network/arcs.ts";
import { endOfWindow, firstAfter } from "../../network/model.ts";
import { type CutFlags, isRemoved, removedBy, type Setting } from "../../network/problem.ts";
import { firstAtLeast, type Groups, groupBy, IntList } from "../../support/arrays.ts";

// The fields of an arc.
/** The vertex that it leads to, or the complement of that while the arc is removed. */
export const HEAD = 0;
export const TIME = 1;
/** The head's first arc that can follow it, and that arc's time. */
export const NEXT = 2;
export const NEXT_TIME = 3;
export const FIELDS = 4;

/** Under a horizon without a clock: the arcs that a plan leaves, and the outbreaks that open with them. */
export class WindowArcs {
  /** Vertex v has the arcs from `start[v]` up to `start[v + 1]`, in order of time. */
  readonly start: Int32Array;
  readonly fields: Int32Array;
  readonly tail: Int32Array;
  readonly contact: Int32Array;
  /** By head: its arcs in order of time, and those times. */
  readonly entering: Groups;
  readonly enteringTime: Int32Array;
  /** By outbreak, in order of time: the arc that opens it. */
  readonly opening: Int32Array;
  /** The arcs that the last `flip` removed or put back, rising. */
  readonly changed = new IntList();
  private readonly setting: Setting;
  private readonly arcsOfCut: Groups;

  constructor(setting: Setting, plan: CutFlags) {
    const { graph, rule, cuts, isSource } = setting;
    const { start, other, contact, instant } = leavingArcs(graph);
    [this.setting, this.start, this.contact] = [setting, start, contact];
    this.fields = new Int32Array(FIELDS * other.length);
    this.tail = new Int32Array(other.length);
    const opens = new Uint8Array(other.length);
    for (let tail = 0; tail < graph.vertexCount; tail++) {
      for (let arc = start[tail], lastEnd = -1; arc < start[tail + 1]; arc++) {
        const head = other[arc];
        const ready = firstAfter(rule, head, graph.arrival[contact[arc]]);
        const next = firstAtLeast(instant, ready, start[head], start[head + 1]);
        this.tail[arc] = tail;
        this.fields[FIELDS * arc + HEAD] = isRemoved(cuts, plan, contact[arc]) ? ~head : head;
        this.fields[FIELDS * arc + TIME] = instant[arc];
        this.fields[FIELDS * arc + NEXT] = next;
        this.fields[FIELDS * arc + NEXT_TIME] = next < start[head + 1] ? instant[next] : rule.instantCount;
        // An outbreak contains every later one of its source whose window ends with its own.
        const end = endOfWindow(rule, instant[arc]);
        if (isSource[tail] && end > lastEnd) opens[arc] = 1;
        lastEnd = end;
      }
    }
    const byTime = groupBy(instant, rule.instantCount).items;
    this.opening = byTime.filter((arc) => opens[arc] === 1);
    this.entering = groupBy(other, graph.vertexCount, byTime);
    this.enteringTime = this.entering.items.map((arc) => instant[arc]);
    this.arcsOfCut = removedBy(cuts, contact);
  }

  timeOf(arc: number): number {
    return this.fields[FIELDS * arc + TIME];
  }

  /** Flips cuts in a plan, and brings the arcs into line. */
  flip(plan: CutFlags, cuts: readonly number[]): void {
    const { changed, fields, contact } = this;
    const { start, items } = this.arcsOfCut;
    changed.length = 0;
    for (const cut of cuts) plan[cut] ^= 1;
    for (const cut of cuts) {
      for (let i = start[cut]; i < start[cut + 1]; i++) {
        const at = FIELDS * items[i] + HEAD;
        if (isRemoved(this.setting.cuts, plan, contact[items[i]]) === fields[at] < 0) continue;
        fields[at] = ~fields[at];
        changed.push(items[i]);
      }
    }
    if (changed.length > 1) changed.view().sort();
  }
}
