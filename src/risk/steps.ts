import { type Arcs, leavingArcs } from "../network/arcs.ts";
import { signOfSum } from "../network/decimal.ts";
import { firstPassing } from "../network/graph.ts";
import { endAfter, firstAfter, waitsAt } from "../network/model.ts";
import { firstAtLeast, flagged, type Groups, groupBy } from "../support/arrays.ts";
import { BEFORE, type Incursion } from "./incursion.ts";

/**
 * The arcs that can lead to a test, called steps. No test says anything about the other arcs, so only the steps need
 * to be inferred. They are sorted by sender and time.
 */
export interface Steps {
  readonly count: number;
  /** Vertex v sends the steps from `start[v]` up to `start[v + 1]`. */
  readonly start: Int32Array;
  /** The position in `leavingArcs`. */
  readonly arc: Int32Array;
  readonly sender: Int32Array;
  readonly receiver: Int32Array;
  readonly contact: Int32Array;
  readonly instant: Int32Array;
  /** The step of the same contact in the other direction, where it matters that they share a coin, or -1. */
  readonly twin: Int32Array;
  /** The steps that can follow a step are those from `nextFirst` up to `nextEnd`. */
  readonly nextFirst: Int32Array;
  readonly nextEnd: Int32Array;
  /** The steps by receiver, in order of arrival. */
  readonly incoming: Groups;
  /** The steps that a step can follow are the items of `incoming` from `previousFirst` up to `previousEnd`. */
  readonly previousFirst: Int32Array;
  readonly previousEnd: Int32Array;
  /** Vertex v has the tests from `testStart[v]` up to `testStart[v + 1]`. */
  readonly testStart: Int32Array;
  /** The first of the receiver's tests that comes no earlier than a step's arrival, or the end of its tests. */
  readonly firstTest: Int32Array;
  /** The vertices that send a step or have a test. */
  readonly vertices: Int32Array;
}

export function stepsToTests(incursion: Incursion): Steps {
  const { graph, rule, tests } = incursion;
  const arcs = leavingArcs(graph);
  const testStart = groupBy(tests.vertex, graph.vertexCount).start;
  const { arc, sender, byArrival } = arcsToTests(incursion, arcs);
  const count = arc.length;
  const [receiver, contact, instant] = [arcs.other, arcs.contact, arcs.instant].map((column) => pick(column, arc));
  const { start } = groupBy(sender, graph.vertexCount);
  const incoming = groupBy(receiver, graph.vertexCount, byArrival);

  const [nextFirst, nextEnd, previousFirst, previousEnd, firstTest] = [0, 1, 2, 3, 4].map(() => new Int32Array(count));
  const isInvolved = new Uint8Array(graph.vertexCount);
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
    const end = start[vertex + 1];
    if (end === start[vertex] && testStart[vertex + 1] === testStart[vertex]) continue;
    isInvolved[vertex] = 1;
    const inEnd = incoming.start[vertex + 1];
    for (let at = incoming.start[vertex], test = testStart[vertex]; at < inEnd; at++) {
      const step = incoming.items[at];
      const arrival = graph.arrival[contact[step]];
      nextFirst[step] = firstAtLeast(instant, firstAfter(rule, vertex, arrival), start[vertex], end);
      nextEnd[step] = firstAtLeast(instant, endAfter(rule, vertex, arrival), nextFirst[step], end);
      while (test < testStart[vertex + 1] && tests.time[test] < graph.instants[arrival]) test++;
      firstTest[step] = test;
    }
    for (let step = start[vertex], low = incoming.start[vertex], high = low; step < end; step++) {
      while (high < inEnd && nextFirst[incoming.items[high]] <= step) high++;
      while (low < high && nextEnd[incoming.items[low]] <= step) low++;
      previousFirst[step] = low;
      previousEnd[step] = high;
    }
  }
  // Without a longest wait only a vertex's first infection counts, so at most one direction of a contact does.
  const twin = rule.clocked && !graph.directed ? twinsOf(contact, graph.time.length) : new Int32Array(count).fill(-1);
  return {
    ...{ count, start, arc, sender, receiver, contact, instant, twin, nextFirst, nextEnd },
    ...{ incoming, previousFirst, previousEnd, testStart, firstTest, vertices: flagged(isInvolved) },
  };
}

function pick(column: Int32Array, positions: Int32Array): Int32Array {
  const picked = new Int32Array(positions.length);
  for (let i = 0; i < positions.length; i++) picked[i] = column[positions[i]];
  return picked;
}

/** A search back from the tests. It ignores longest waits, and so may keep more arcs than it must. */
function arcsToTests(
  { graph, rule, tests, introductions }: Incursion,
  arcs: Arcs,
): { arc: Int32Array; sender: Int32Array; byArrival: Int32Array } {
  const { vertexCount, instants } = graph;
  const arrival = graph.arrival === graph.time ? arcs.instant : pick(graph.arrival, arcs.contact);
  const senderOf = new Int32Array(arrival.length);
  for (let vertex = 0; vertex < vertexCount; vertex++)
    senderOf.fill(vertex, arcs.start[vertex], arcs.start[vertex + 1]);
  const inOrder = groupBy(arrival, instants.length).items;
  const { start, items } = groupBy(arcs.other, vertexCount, inOrder);

  const firstInstant = firstPassing(instants.length, (i) => instants[i] >= introductions.first);
  const lastTest = new Float64Array(vertexCount).fill(-Infinity);
  for (const [test, vertex] of tests.vertex.entries()) lastTest[vertex] = tests.time[test];
  const lastDeparture = new Int32Array(vertexCount).fill(-1);
  const isKept = new Uint8Array(arrival.length);
  const next = start.slice();
  for (const pending = Array.from(tests.vertex); pending.length > 0; ) {
    const vertex = pending.pop() as number;
    for (; next[vertex] < start[vertex + 1]; next[vertex]++) {
      const arc = items[next[vertex]];
      const isTooLate =
        instants[arrival[arc]] > lastTest[vertex] && firstAfter(rule, vertex, arrival[arc]) > lastDeparture[vertex];
      if (isTooLate) break;
      if (arcs.instant[arc] < firstInstant) continue;
      isKept[arc] = 1;
      if (arcs.instant[arc] <= lastDeparture[senderOf[arc]]) continue;
      lastDeparture[senderOf[arc]] = arcs.instant[arc];
      pending.push(senderOf[arc]);
    }
  }
  const arc = flagged(isKept);
  return { arc, sender: pick(senderOf, arc), byArrival: groupBy(pick(arrival, arc), instants.length).items };
}

function twinsOf(contact: Int32Array, contactCount: number): Int32Array {
  const twin = new Int32Array(contact.length).fill(-1);
  const seen = new Int32Array(contactCount).fill(-1);
  for (let step = 0; step < contact.length; step++) {
    const other = seen[contact[step]];
    if (other >= 0) [twin[step], twin[other]] = [other, step];
    seen[contact[step]] = step;
  }
  return twin;
}

/**
 * Whether a vertex that was infected before the first time can still infect at a later one. It is taken to be
 * infectious from the first time on, as the source of a simulation is from its first contact.
 */
export function lastsFromBefore({ rule, introductions }: Incursion, vertex: number, time: number): boolean {
  const { minWait, maxWait } = waitsAt(rule, vertex);
  if (maxWait === Infinity) return true;
  const excess = signOfSum(time, -introductions.first, -maxWait, minWait);
  return excess < 0 || (excess === 0 && minWait !== undefined);
}

/** The instants, from the first up to but not at the second, at which an introduction lets a vertex infect. */
export function infectiousInstants(incursion: Incursion, vertex: number, time: number): [number, number] {
  const { instants } = incursion.graph;
  const { minWait = 0, maxWait } = waitsAt(incursion.rule, vertex);
  const isOver = (i: number): boolean =>
    time === BEFORE ? !lastsFromBefore(incursion, vertex, instants[i]) : instants[i] > time + maxWait;
  return [
    time === BEFORE ? 0 : firstPassing(instants.length, (i) => instants[i] > time + minWait),
    maxWait === Infinity ? instants.length : firstPassing(instants.length, isOver),
  ];
}
