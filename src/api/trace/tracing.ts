import type { Network } from "../../network/network.ts";
import { isRemoved } from "../../network/problem.ts";
import { withContacts } from "../../network/restrict.ts";
import { foldName } from "../../network/spelling.ts";
import { formatTime, timeOption } from "../../network/time.ts";
import type { Outbreak } from "../../spread/outbreak.ts";
import { range } from "../../support/arrays.ts";
import { type Note, quote } from "../../support/messages.ts";
import { KeptColumns } from "../attributes/keep.ts";
import { cutsOption, modelOption } from "../options/model.ts";
import { plannedCuts } from "../options/planned-cuts.ts";
import { nameSteps, type Step, startOf } from "./outbreak.ts";
import { type Query, Tracer } from "./tracer.ts";
import type { TraceResult, TracingOptions } from "./types.ts";

/** What all the queries of one call share. */
export interface Tracing {
  /** Without the contacts that a plan cuts. */
  network: Network;
  tracer: Tracer;
  columns: KeptColumns;
  at?: number;
}

export function tracingOption(whole: Network, options: TracingOptions, notes: Note[]): Tracing {
  const at = options.at === undefined ? undefined : timeOption(options.at, whole.timeKind, "at");
  const model = modelOption(whole, options, notes);
  let network = whole;
  if (options.plan) {
    const cuts = cutsOption(whole, options.plan.kind);
    const flags = plannedCuts(whole, cuts, options.plan, notes);
    const left = range(whole.contacts).filter((contact) => !isRemoved(cuts, flags, contact));
    network = withContacts(whole, left);
  }
  const tracer = new Tracer({ ...model, graph: network.graph });
  return { network, tracer, columns: new KeptColumns(network, options.keep), at };
}

/** A query's size, and its walks by name. */
export function namedWalks(tracing: Tracing, query: Query): Omit<TraceResult, "vertex" | "notes"> {
  const { network, tracer } = tracing;
  const { counted, outbreak } = tracer.walks(query);
  const reach = tracer.sizeOf(counted);
  const steps = keptSteps(tracing, outbreak);
  if (query.backward) return { reach, steps, origins: Array.from(counted, (origin) => network.vertices[origin]) };
  if (query.at !== undefined) return { reach, start: formatTime(query.at, network.timeKind), steps };
  const hasStart = steps.length > 0 && tracer.hasOneStart(query);
  return { reach, ...(hasStart && { start: startOf(network, tracer.model, outbreak) }), steps };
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
