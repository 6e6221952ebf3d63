import FlatQueue from "flatqueue";
import { addDecimals, addSteps, signOfSum } from "../network/decimal.ts";
import type { Graph } from "../network/graph.ts";
import type { CutFlags, Cuts } from "../network/problem.ts";
import { DAY } from "../network/time.ts";
import { groupBy } from "../support/arrays.ts";

/** A movement rule on one graph. The flags are by cut of contacts. */
export interface MovementRule {
  /** How long nothing may leave a vertex after an arrival, on the scale of the times. 0 for no standstill. */
  standstill: number;
  /** Whether a standstill lasts through the end of its last day. The times must be dates. */
  wholeDays: boolean;
  banned: CutFlags;
  /** These are never stopped. */
  exempt: CutFlags;
  /** These start no standstill where they arrive. */
  exemptArrival: CutFlags;
}

/** The delay of a contact that is never made. */
export const NEVER = -1;

export interface Ruling {
  /** By contact: after how many steps it is made, or `NEVER`. */
  delay: Float64Array;
  /** By cut: 1 if only an exemption lets it go on time. */
  spared: CutFlags;
}

/**
 * Goes through the contacts in order of time. Only a contact that is made starts a standstill. With a `step`, one that a
 * standstill holds is tried again after each step, up to the time of the last contact. Without, it is never made.
 */
export function applyRule(graph: Graph, cuts: Cuts, rule: MovementRule, step?: number): Ruling {
  const { edgeOf, edgeSource, edgeTarget, time, arrival, instants } = graph;
  const leaving = groupBy(time, instants.length);
  const lastTime = instants[time[leaving.items[time.length - 1]]];
  const delay = new Float64Array(time.length);
  const spared = new Uint8Array(cuts.count);
  const standstills = new Standstills(graph.vertexCount, rule);
  /** By vertex: the contacts that wait for its standstill to end. */
  const held = new Map<number, number[]>();
  // Each queue is by time: contacts to try again, vertices that receive a contact, and vertices that may become free.
  const [retries, arrivals, releases] = [0, 1, 2].map(() => new FlatQueue<number>());
  const arrivingNow: number[] = [];
  const delayed = (instant: number, steps: number): number => addSteps(instants[instant], steps, step ?? 0);

  const depart = (contact: number, now: number): void => {
    const [cut, source] = [cuts.cutOf[contact], edgeSource[edgeOf[contact]]];
    const isStopped = rule.banned[cut] || standstills.holds(source, now);
    if (!isStopped || rule.exempt[cut]) {
      if (isStopped) spared[cut] = 1;
      if (rule.exemptArrival[cut]) return;
      if (arrival[contact] === time[contact]) arrivingNow.push(edgeTarget[edgeOf[contact]]);
      else arrivals.push(edgeTarget[edgeOf[contact]], delayed(arrival[contact], delay[contact]));
      return;
    }
    delay[contact] = NEVER;
    if (step === undefined || rule.banned[cut] || held.get(source)?.push(contact)) return;
    held.set(source, [contact]);
    releases.push(source, Math.max(now, standstills.lastHeld(source)));
  };

  const release = (vertex: number, now: number): void => {
    for (const contact of held.get(vertex) as number[]) {
      let steps = Math.max(1, Math.floor((now - instants[time[contact]]) / (step as number)));
      while (delayed(time[contact], steps) < now || standstills.holds(vertex, delayed(time[contact], steps))) steps++;
      if (delayed(time[contact], steps) > lastTime) continue;
      delay[contact] = steps;
      retries.push(contact, delayed(time[contact], steps));
    }
    held.delete(vertex);
  };

  const nextOf = (queue: FlatQueue<number>): number => queue.peekValue() ?? Infinity;
  for (let instant = 0; ; ) {
    const now = Math.min(instants[instant] ?? Infinity, nextOf(retries), nextOf(arrivals), nextOf(releases));
    if (!(now <= lastTime)) return { delay, spared };
    // Departures go first, as an arrival holds back only later ones.
    if (instants[instant] === now) {
      for (let i = leaving.start[instant]; i < leaving.start[instant + 1]; i++) depart(leaving.items[i], now);
      instant++;
    }
    while (nextOf(retries) === now) depart(retries.pop() as number, now);
    while (arrivingNow.length > 0) standstills.start(arrivingNow.pop() as number, now);
    while (nextOf(arrivals) === now) standstills.start(arrivals.pop() as number, now);
    while (nextOf(releases) === now) {
      const vertex = releases.pop() as number;
      if (standstills.lastHeld(vertex) > now) releases.push(vertex, standstills.lastHeld(vertex));
      else release(vertex, now);
    }
  }
}

/** By cut: 1 if its contacts are never made. */
export function neverMade({ delay }: Ruling, cuts: Cuts): CutFlags {
  const flags = new Uint8Array(cuts.count);
  for (let contact = 0; contact < delay.length; contact++) if (delay[contact] === NEVER) flags[cuts.cutOf[contact]] = 1;
  return flags;
}

/** The standstill of each vertex, from its last arrival. */
class Standstills {
  /** By vertex: the time from which the length counts. With whole days, that is the start of the next day. */
  private readonly from: Float64Array;
  private readonly rule: MovementRule;

  constructor(vertexCount: number, rule: MovementRule) {
    this.from = new Float64Array(vertexCount).fill(-Infinity);
    this.rule = rule;
  }

  start(vertex: number, arrival: number): void {
    this.from[vertex] = this.rule.wholeDays ? (Math.floor(arrival / DAY) + 1) * DAY : arrival;
  }

  /** `time` is no earlier than the last arrival. */
  holds(vertex: number, time: number): boolean {
    const { standstill, wholeDays } = this.rule;
    const excess = signOfSum(time, -this.from[vertex], -standstill);
    return wholeDays ? excess < 0 : excess <= 0;
  }

  /** The last time that a standstill holds. With whole days, that is its last millisecond. */
  lastHeld(vertex: number): number {
    return addDecimals(this.from[vertex], this.rule.standstill) - Number(this.rule.wholeDays);
  }
}
