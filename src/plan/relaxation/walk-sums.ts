import { leavingArcs } from "../../network/arcs.ts";
import { endAfter, endOfStart, endOfWindow, firstAfter, waitsAt } from "../../network/model.ts";
import type { CutFlags, Setting } from "../../network/problem.ts";
import { firstAtLeast, groupBy, IntList, positionsIn } from "../../support/arrays.ts";

// The fields of an arc. Arcs are numbered from the latest to the earliest, and the number after the last is no arc.
const HEAD = 0;
/** The cut that a walk newly meets by taking the arc. */
const CUT = 1;
/** The next later arc of the same tail, and of the same link where the tail has no clock. */
const LATER = 2;
const REPEAT = 3;
/** The arcs that can follow this one are those from NEXT on, less those from END on. */
const NEXT = 4;
const END = 5;
const FIELDS = 6;

const WORK_PER_ARC = 1 / 90;

/**
 * Estimates the size of every outbreak at once by message passing: what an arc leads to is taken as a sum, where it is
 * truly a union. A pass in reverse then gives the gradient for every cut, whether or not it is made. Both take linear
 * time and memory. Walks that meet again are counted twice, and a horizon bounds each step instead of the whole walk, so this only guides a search.
 */
export class WalkSums {
  /** By start: its source, and after `estimate` the size of its outbreak if that source is not cut. */
  readonly source: Int32Array;
  readonly size: Float64Array;
  /** The work of one pass, either way. */
  readonly work: number;
  private readonly setting: Setting;
  private readonly arcs: Int32Array;
  /** By start, in pairs: its first contacts, as NEXT and END. */
  private readonly openings: Int32Array;
  /** By arc, in pairs: what it and the tail's later arcs bring, and what its link brings from it on. */
  private readonly sums: Float64Array;
  /** The derivatives of the objective by `sums`. */
  private readonly adjoints: Float64Array;

  constructor(setting: Setting) {
    const { graph, rule, cuts, isSource } = setting;
    const { start, other, contact, instant } = leavingArcs(graph);
    const none = other.length;
    const numberOf = positionsIn(groupBy(instant, graph.instants.length).items.reverse());
    const arcFrom = (vertex: number, time: number): number => {
      const arc = time < graph.instants.length ? firstAtLeast(instant, time, start[vertex], start[vertex + 1]) : none;
      return arc < start[vertex + 1] ? numberOf[arc] : none;
    };
    const arcs = new Int32Array(FIELDS * none);
    const [sources, openings] = [new IntList(), new IntList()];
    const nextTo = new Int32Array(graph.vertexCount).fill(-1);
    for (let tail = 0; tail < graph.vertexCount; tail++) {
      const [first, stop] = [start[tail], start[tail + 1]];
      const isClocked = rule.windowed || waitsAt(rule, tail).maxWait < Infinity;
      for (let arc = stop - 1; arc >= first; arc--) {
        const [at, head, arrival] = [FIELDS * numberOf[arc], other[arc], graph.arrival[contact[arc]]];
        arcs[at + HEAD] = head;
        arcs[at + CUT] = cuts.cutOfVertex[head] >= 0 ? cuts.cutOfVertex[head] : cuts.cutOf[contact[arc]];
        arcs[at + LATER] = arc + 1 < stop ? numberOf[arc + 1] : none;
        arcs[at + REPEAT] = nextTo[head] >= first && !isClocked ? numberOf[nextTo[head]] : none;
        arcs[at + NEXT] = arcFrom(head, firstAfter(rule, head, arrival));
        arcs[at + END] = arcFrom(head, Math.min(endAfter(rule, head, arrival), endOfWindow(rule, instant[arc])));
        nextTo[head] = arc;
      }
      for (let arc = first, covered = -1; isSource[tail] && arc < stop && covered !== none; arc++) {
        const end = arcFrom(tail, Math.min(endOfStart(rule, tail, instant[arc]), endOfWindow(rule, instant[arc])));
        if (end === covered) continue;
        covered = end;
        sources.push(tail);
        openings.push(numberOf[arc]);
        openings.push(end);
      }
    }
    [this.setting, this.arcs, this.source, this.openings] = [setting, arcs, sources.view(), openings.view()];
    this.size = new Float64Array(sources.length);
    [this.sums, this.adjoints] = [0, 1].map(() => new Float64Array(2 * none + 2));
    this.work = WORK_PER_ARC * (none + 2 * sources.length + cuts.count);
  }

  /**
   * Renews `size`. Sums level off towards `ceiling`, which keeps them finite. Where arcs of one instant follow each
   * other, an arc that is not renewed yet gives its last value, so repeated passes approach a fixed point.
   */
  estimate(plan: CutFlags, ceiling: number): void {
    const { arcs, sums, openings, source, size } = this;
    const { size: own, cuts } = this.setting;
    for (let at = 0, arc = 0; at < arcs.length; at += FIELDS, arc += 2) {
      const repeated = sums[2 * arcs[at + REPEAT] + 1];
      let brought = cuts.splitsEdges ? repeated : 0;
      if (!plan[arcs[at + CUT]]) {
        const onward = Math.max(0, sums[2 * arcs[at + NEXT]] - sums[2 * arcs[at + END]]);
        brought = own[arcs[at + HEAD]] + (onward * ceiling) / (onward + ceiling);
      }
      // A link counts once, so an earlier contact adds only what the later one does not bring.
      sums[arc] = sums[2 * arcs[at + LATER]] + brought - repeated;
      sums[arc + 1] = brought;
    }
    for (let start = 0; start < size.length; start++) {
      const onward = Math.max(0, sums[2 * openings[2 * start]] - sums[2 * openings[2 * start + 1]]);
      size[start] = own[source[start]] + (onward * ceiling) / (onward + ceiling);
    }
  }

  /** After `estimate`: writes by how much each cut lowers, or would lower, the sum of `weight` × `size`. */
  differentiate(plan: CutFlags, ceiling: number, weight: Float64Array, gain: Float64Array): void {
    const { arcs, sums, adjoints, openings, source, size } = this;
    const { size: own, cuts } = this.setting;
    gain.fill(0);
    for (let start = 0; start < size.length; start++) {
      const [cut, onward] = [cuts.cutOfVertex[source[start]], size[start] - own[source[start]]];
      if (cut >= 0) gain[cut] += weight[start] * onward;
      if (cut >= 0 && plan[cut]) continue;
      const slope = weight[start] * (1 - onward / ceiling) ** 2;
      adjoints[2 * openings[2 * start]] += slope;
      adjoints[2 * openings[2 * start + 1]] -= slope;
    }
    for (let at = arcs.length - FIELDS, arc = adjoints.length - 4; at >= 0; at -= FIELDS, arc -= 2) {
      const ofSum = adjoints[arc];
      const ofBrought = ofSum + adjoints[arc + 1];
      adjoints[arc] = adjoints[arc + 1] = 0;
      const cut = arcs[at + CUT];
      const repeat = 2 * arcs[at + REPEAT] + 1;
      adjoints[2 * arcs[at + LATER]] += ofSum;
      adjoints[repeat] += (cuts.splitsEdges && plan[cut] ? ofBrought : 0) - ofSum;
      if (ofBrought === 0) continue;
      const onward = Math.max(0, sums[2 * arcs[at + NEXT]] - sums[2 * arcs[at + END]]);
      const damping = ceiling / (onward + ceiling);
      gain[cut] += ofBrought * (own[arcs[at + HEAD]] + onward * damping - (cuts.splitsEdges ? sums[repeat] : 0));
      if (plan[cut]) continue;
      adjoints[2 * arcs[at + NEXT]] += ofBrought * damping * damping;
      adjoints[2 * arcs[at + END]] -= ofBrought * damping * damping;
    }
  }
}
