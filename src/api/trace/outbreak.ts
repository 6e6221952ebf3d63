import { addSteps } from "../../network/decimal.ts";
import { type Model, waitsAt } from "../../network/model.ts";
import type { Network } from "../../network/network.ts";
import { DAY, formatTime, type Time } from "../../network/time.ts";
import type { Outbreak } from "../../spread/outbreak.ts";
import { FirebreakError } from "../../support/messages.ts";

/** One infection. `after` is the position of the step that it continues, or -1 if it leaves the source. */
export interface Step {
  after: number;
  vertex: string;
  /** The vertex that passes it on. */
  via: string;
  time: Time;
  /** Only where it differs from the time. */
  arrival?: Time;
}

/** An outbreak on exactly limit + 1 vertices, which shows that a limit fails. */
export interface Witness {
  source: string;
  /** A time at which the source's infection leads to all these steps. */
  start: Time;
  steps: Step[];
}

/** Thrown where protected contacts alone carry an outbreak past the limit. */
export class NoPlanError extends FirebreakError {
  readonly witness: Witness;

  constructor(message: string, witness: Witness) {
    super(message, { code: "no-plan", option: "protect" });
    this.witness = witness;
  }
}

export function nameSteps(
  { vertices, timeKind }: Network,
  { graph }: Model,
  { source, after, to, contact }: Outbreak,
): Step[] {
  const show = (instant: number): Time => formatTime(graph.instants[instant], timeKind);
  return Array.from(contact, (id, step) => ({
    after: after[step],
    vertex: vertices[to[step]],
    via: vertices[after[step] < 0 ? source : to[after[step]]],
    time: show(graph.time[id]),
    ...(graph.arrival[id] !== graph.time[id] && { arrival: show(graph.arrival[id]) }),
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
  return {
    source: network.vertices[outbreak.source],
    start: startOf(network, model, outbreak),
    steps: nameSteps(network, model, outbreak),
  };
}
