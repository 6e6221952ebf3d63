import type { Network } from "../../network/network.ts";
import { isRemoved } from "../../network/problem.ts";
import { withContacts } from "../../network/restrict.ts";
import { foldName } from "../../network/spelling.ts";
import { formatTime, type Period } from "../../network/time.ts";
import type { Outbreak } from "../../spread/outbreak.ts";
import { range } from "../../support/arrays.ts";
import { type Note, quote } from "../../support/messages.ts";
import { limitedByInfection, overlap, periodOfInfection, windowOfNetwork } from "../../tracing/periods.ts";
import { type Query, Tracer } from "../../tracing/tracer.ts";
import { KeptColumns } from "../attributes/keep.ts";
import { cutsOption, modelOption } from "../options/model.ts";
import { plannedCuts } from "../options/planned-cuts.ts";
import { nameSteps, type Step, startOf } from "./outbreak.ts";
import type { TraceResult, TracingOptions } from "./types.ts";

/** What all the queries of one call share. */
export interface Tracing {
  /** Without the contacts that a plan cuts. */
  network: Network;
  tracer: Tracer;
  columns: KeptColumns;
  /** The window that the network was read with. */
  window: Period;
  at?: Period;
}

export function tracingOption(whole: Network, options: TracingOptions, notes: Note[]): Tracing {
  const at = options.at === undefined ? undefined : periodOfInfection(options.at, whole.timeKind);
  const model = modelOption(whole, options, notes);
  let network = whole;
  if (options.plan) {
    const cuts = cutsOption(whole, options.plan.kind);
    const flags = plannedCuts(whole, cuts, options.plan, notes);
    const left = range(whole.contacts).filter((contact) => !isRemoved(cuts, flags, contact));
    network = withContacts(whole, left);
  }
  const tracer = new Tracer({ ...model, graph: network.graph });
  return { network, tracer, columns: new KeptColumns(network, options.keep), window: windowOfNetwork(whole), at };
}

/** The period whose contacts a query can take. */
export const searchedPeriod = (tracing: Tracing, { window, at, backward }: Query): Period =>
  limitedByInfection(overlap(tracing.window, window), at, backward);

/** A query's size, and its walks by name. */
export function namedWalks(tracing: Tracing, query: Query): Omit<TraceResult, "vertex" | "notes"> {
  const { network, tracer } = tracing;
  const { counted, outbreak } = tracer.walks(query);
  const reach = tracer.sizeOf(counted);
  const steps = keptSteps(tracing, outbreak);
  if (query.backward) return { reach, steps, origins: Array.from(counted, (origin) => network.vertices[origin]) };
  if (!tracer.hasOneStart(query)) return { reach, steps };
  if (query.at) return { reach, start: formatTime(query.at.from, network.timeKind), steps };
  return { reach, ...(steps.length > 0 && { start: startOf(network, tracer.model, outbreak) }), steps };
}

export function keptSteps({ network, tracer, columns }: Tracing, outbreak: Outbreak): Step[] {
  const steps = nameSteps(network, tracer.model, outbreak);
  if (columns.isEmpty) return steps;
  return steps.map((step, i) => ({ ...step, ...columns.ofVertex(outbreak.to[i], [outbreak.contact[i]]) }));
}

/** A sentence on how the contacts spell a name that they lack. */
export function spellingAdvice({ vertices }: Network, name: string): string {
  const folded = foldName(name);
  const near = vertices.find((vertex) => foldName(vertex) === folded) ?? vertices.at(0);
  return `Spell names as the contacts do${near === undefined ? "" : `, such as ${quote(near)}`}.`;
}
