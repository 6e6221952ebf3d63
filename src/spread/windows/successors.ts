import { leavingArcs } from "../../network/arcs.ts";
import { endAfter, firstAfter, type Model, type WaitRule, waitsAt } from "../../network/model.ts";
import { firstAtLeast, sharedInts } from "../../support/arrays.ts";

// The fields of an arc, side by side so that they share a cache line.
export const TIME = 0;
/** The vertex at the far end. */
export const HEAD = 1;
/** The first arc that can follow this one. */
export const NEXT = 2;
/** That arc's time, or the number of instants if there is none. Most arcs lead no further, and this saves a look. */
export const NEXT_TIME = 3;
/** The instant that the horizon bounds: the arc's time, or its arrival in a mirrored model. */
export const DUE = 4;
export const FIELDS = 5;

/** For each arc, the run of arcs at its far end that can follow it. It is plain data that threads can share. */
export interface Successors {
  rule: WaitRule;
  size: Int32Array;
  /** Vertex v has the arcs from `start[v]` up to `start[v + 1]`, in order of time. */
  start: Int32Array;
  /** `FIELDS` numbers for each arc. */
  arcs: Int32Array;
  /** By arc, under a clock: the first arc that is too late to follow it, or -1 if the far end has no longest wait. */
  nextEnd: Int32Array;
}

export function successorsOf({ graph, rule, size }: Model): Successors {
  const { start, other, contact, instant } = leavingArcs(graph);
  const arcs = sharedInts(FIELDS * other.length);
  const nextEnd = sharedInts(rule.clocked ? other.length : 0);
  for (let arc = 0, at = 0; arc < other.length; arc++, at += FIELDS) {
    const head = other[arc];
    const arrival = graph.arrival === graph.time ? instant[arc] : graph.arrival[contact[arc]];
    arcs[at + TIME] = instant[arc];
    arcs[at + HEAD] = head;
    const next = firstAtLeast(instant, firstAfter(rule, head, arrival), start[head], start[head + 1]);
    arcs[at + NEXT] = next;
    arcs[at + NEXT_TIME] = next < start[head + 1] ? instant[next] : rule.instantCount;
    arcs[at + DUE] = rule.mirrored ? arrival : instant[arc];
    if (!rule.clocked) continue;
    const isClocked = waitsAt(rule, head).maxWait < Infinity;
    nextEnd[arc] = isClocked ? firstAtLeast(instant, endAfter(rule, head, arrival), next, start[head + 1]) : -1;
  }
  return { rule, size, start, arcs, nextEnd };
}
