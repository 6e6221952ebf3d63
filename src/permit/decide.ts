import { addSteps, signOfSum } from "../network/decimal.ts";
import type { Graph } from "../network/graph.ts";
import { NEVER } from "../policy/standstill.ts";
import type { Task } from "../spread/task.ts";
import { groupBy } from "../support/arrays.ts";
import { ALLOWED, type Application, Desk, type DeskOptions, type Grounds, isRefused } from "./desk.ts";
import type { Limited } from "./outbreaks.ts";

/** The contacts of a model as requests. The arrays are by contact. */
export interface Requests extends Limited {
  /** What refusing its pair at its time costs, or Infinity if that is protected. */
  cost: Float64Array;
  /** Where some have been decided before: 1 for those, and the verdicts that they got. None is later than an open one. */
  past?: { isPast: Uint8Array; verdict: Uint8Array };
}

export interface Decided {
  verdict: Uint8Array;
  /** By contact. It is filled only with the option `step`. */
  grounds: Map<number, Grounds>;
}

/** A request, and the run of contacts that it stands for. */
type Numbered = Application & { contact: number };

/** Beyond one horizon, the past only teaches precaution. So much of it is followed, in horizons and in contacts. */
const HORIZONS_FOLLOWED = 3;
const CONTACTS_FOLLOWED = 100_000;
const REQUESTS_PER_SLICE = 2000;

/** Puts the contacts before a desk in order of time. */
export function* decideInOrder(requests: Requests, options: DeskOptions): Task<Decided> {
  const { graph } = requests;
  const desk = new Desk(requests, options);
  const verdict = new Uint8Array(graph.time.length);
  const grounds = new Map<number, Grounds>();
  const leaving = groupBy(graph.time, graph.instants.length);
  const followed = firstFollowed(requests, leaving.start);
  for (let instant = 0, paused = 0; instant < graph.instants.length; instant++) {
    const batch = requestsAt(requests, leaving.items.subarray(leaving.start[instant], leaving.start[instant + 1]));
    if (batch.length === 0) continue;
    if (instant < followed) desk.recall(graph.instants[instant], batch);
    else desk.decide(graph.instants[instant], batch);
    for (const request of batch) {
      for (let contact = request.contact; contact < request.contact + request.arrivals.length; contact++) {
        verdict[contact] = request.verdict;
        if (request.grounds && options.step !== undefined) grounds.set(contact, request.grounds);
      }
    }
    if (leaving.start[instant + 1] - paused < REQUESTS_PER_SLICE) continue;
    paused = leaving.start[instant + 1];
    yield { stage: "Deciding the requests", fraction: paused / verdict.length };
  }
  return { verdict, grounds };
}

/** The first instant whose outbreaks are followed. */
function firstFollowed({ graph, rule, past }: Requests, contactsBefore: Int32Array): number {
  if (!past) return 0;
  const { time, instants } = graph;
  const open = time.reduce((first, own, contact) => (past.isPast[contact] ? first : Math.min(first, own)), Infinity);
  if (open === Infinity) return instants.length;
  const isNeeded = (instant: number): boolean => signOfSum(instants[open], -instants[instant], -rule.horizon) <= 0;
  const isUseful = (instant: number): boolean =>
    instants[open] - instants[instant] <= HORIZONS_FOLLOWED * rule.horizon &&
    contactsBefore[open] - contactsBefore[instant] <= CONTACTS_FOLLOWED;
  return instants.findIndex((_, instant) => isNeeded(instant) || isUseful(instant));
}

/** `contacts` are those of one instant, in rising order. */
function requestsAt({ graph, cost, past }: Requests, contacts: Int32Array): Numbered[] {
  const { edgeOf, edgeSource, edgeTarget, arrival, instants } = graph;
  const batch: (Numbered & { arrivals: number[] })[] = [];
  for (const contact of contacts) {
    const edge = edgeOf[contact];
    const [isPast, verdict] = past?.isPast[contact] ? [true, past.verdict[contact]] : [false, ALLOWED];
    const last = batch.at(-1);
    if (last?.edge === edge && last.isPast === isPast && last.verdict === verdict) {
      last.arrivals.push(instants[arrival[contact]]);
      continue;
    }
    const [source, target, arrivals] = [edgeSource[edge], edgeTarget[edge], [instants[arrival[contact]]]];
    batch.push({ source, target, edge, cost: cost[contact], arrivals, isPast, verdict, grounds: undefined, contact });
  }
  return batch;
}

/** A backlog that is asked this many times for each contact, or so often in all, is not clearing. */
const MAX_RETRIES_PER_CONTACT = 10;
const RETRIES_ALWAYS_MADE = 20_000;

/**
 * The same, if each refused request is asked again after every `step`, up to the time of the last contact. Gives by contact
 * after how many steps it is allowed, or `NEVER`. Gives nothing if the backlog grows too large to follow.
 */
export function* decideWithRetries(
  requests: Requests,
  options: DeskOptions,
  step: number,
): Task<Float64Array | undefined> {
  const { graph } = requests;
  const desk = new Desk(requests, options);
  const delay = new Float64Array(graph.time.length);
  const leaving = groupBy(graph.time, graph.instants.length);
  const lastTime = graph.instants[graph.time[leaving.items[delay.length - 1]]];
  /** Every retry comes one step after its refusal, so this queue is in order of time. */
  const backlog: { time: number; requests: Numbered[] }[] = [];
  let retriesLeft = RETRIES_ALWAYS_MADE + MAX_RETRIES_PER_CONTACT * delay.length;
  for (let instant = 0, next = 0; retriesLeft >= 0; ) {
    const now = Math.min(graph.instants[instant] ?? Infinity, backlog[next]?.time ?? Infinity);
    if (!(now <= lastTime)) return delay;
    const again = backlog[next]?.time === now ? backlog[next++].requests.splice(0) : [];
    const isRecorded = graph.instants[instant] === now;
    const contacts = leaving.items.subarray(leaving.start[instant], leaving.start[isRecorded ? ++instant : instant]);
    const batch = [...again, ...requestsAt(requests, contacts)];
    desk.decide(now, batch);
    const refused = batch.filter(({ verdict }) => isRefused(verdict));
    const time = addSteps(now, 1, step);
    for (const request of refused) postponeRequest(graph, request, delay, time <= lastTime ? step : undefined);
    if (refused.length > 0) backlog.push({ time, requests: refused });
    retriesLeft -= refused.length;
    yield { stage: "Asking again", fraction: leaving.start[instant] / delay.length };
  }
  return undefined;
}

/** Without a `step`, the request is given up. */
function postponeRequest({ instants, arrival }: Graph, request: Numbered, delay: Float64Array, step?: number): void {
  const { contact, arrivals } = request;
  delay.fill(step === undefined ? NEVER : delay[contact] + 1, contact, contact + arrivals.length);
  request.arrivals = arrivals.map((_, i) => addSteps(instants[arrival[contact + i]], delay[contact], step ?? 0));
}
