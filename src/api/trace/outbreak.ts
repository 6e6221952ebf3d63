import { addSteps } from "../../network/decimal.ts";
import type { Graph } from "../../network/graph.ts";
import { type Model, waitsAt } from "../../network/model.ts";
import type { Network } from "../../network/network.ts";
import { DAY, formatTime, type Time } from "../../network/time.ts";
import { type Outbreak, windowOf } from "../../spread/outbreak.ts";
import { FirebreakError } from "../../support/messages.ts";
import type { Kept } from "../attributes/keep.ts";

/** One infection. `after` is the position of the step that it continues, or -1 if it leaves the source. */
export interface Step {
  after: number;
  vertex: string;
  /** The vertex that passes it on. */
  via: string;
  time: Time;
  /** Only where it differs from the time. */
  arrival?: Time;
  /** With `keep`: columns of the contact, and attributes of `vertex`. */
  kept?: Kept;
}

/** An outbreak with a walk to each of its vertices. One that shows that a limit fails stops as soon as it passes it. */
export interface Witness {
  source: string;
  /** A time at which the source's infection leads to all these steps. */
  start: Time;
  /** Under a horizon: a window of that length, both ends included, in which all the steps lie. */
  window?: { from: Time; until: Time };
  steps: Step[];
}

/** Thrown where protected contacts, or the size of a source, alone carry an outbreak past the limit. */
export class NoPlanError extends FirebreakError {
  readonly witness: Witness;

  constructor(message: string, witness: Witness) {
    super(message, { code: "no-plan", option: "protect" });
    this.witness = witness;
  }
}

/** Gives a contact's times as results have them. */
export function contactTimes({ timeKind }: Network, graph: Graph): (contact: number) => Pick<Step, "time" | "arrival"> {
  // Dates are slow to spell, and many contacts share one.
  const spelled = new Map<number, Time>();
  const show = (instant: number): Time => {
    if (!spelled.has(instant)) spelled.set(instant, formatTime(graph.instants[instant], timeKind));
    return spelled.get(instant) as Time;
  };
  return (contact) => {
    const [time, arrival] = [graph.time[contact], graph.arrival[contact]];
    return arrival === time ? { time: show(time) } : { time: show(time), arrival: show(arrival) };
  };
}

export function nameSteps(network: Network, { graph }: Model, { source, after, to, contact }: Outbreak): Step[] {
  const { vertices } = network;
  const timesOf = contactTimes(network, graph);
  return Array.from(contact, (id, step) => ({
    after: after[step],
    vertex: vertices[to[step]],
    via: vertices[after[step] < 0 ? source : to[after[step]]],
    ...timesOf(id),
  }));
}

/** A time of infection from which every first step of an outbreak follows by an allowed wait. */
export function startOf({ timeKind }: Network, { graph, rule }: Model, { source, after, contact }: Outbreak): Time {
  if (contact.length === 0) return formatTime(graph.instants[0] ?? 0, timeKind);
  const { minWait, maxWait } = waitsAt(rule, source);
  const times = Float64Array.from(
    contact.filter((_, step) => after[step] < 0),
    (id) => graph.instants[graph.time[id]],
  ).sort();
  const unit = { number: 1, date: DAY, datetime: 1000 }[timeKind];
  const start = addSteps(times[0], -1, minWait ?? unit);
  const earliest = maxWait < Infinity ? addSteps(times[times.length - 1], -1, maxWait) : -Infinity;
  return formatTime(Math.max(start, earliest), timeKind);
}

/** `model` is the one that the outbreak's contacts are numbered in. */
export function nameWitness(network: Network, model: Model, outbreak: Outbreak): Witness {
  const window = windowOf(model, outbreak);
  const show = (time: number): Time => formatTime(time, network.timeKind);
  return {
    source: network.vertices[outbreak.source],
    start: startOf(network, model, outbreak),
    ...(window && { window: { from: show(window.from), until: show(window.until) } }),
    steps: nameSteps(network, model, outbreak),
  };
}
