import { firstPassing } from "../../network/graph.ts";
import { instantsAfter, type Model } from "../../network/model.ts";
import { findVertex, type Network } from "../../network/network.ts";
import type { Plan } from "../../network/plan.ts";
import { remainingModel } from "../../network/problem.ts";
import { formatTime, type Time, type TimeInput, timeOption } from "../../network/time.ts";
import { largestOutbreak } from "../../spread/max-reach.ts";
import { mirror } from "../../spread/mirror.ts";
import { OutbreakSearch } from "../../spread/search.ts";
import { FirebreakError, type Note, quote } from "../../support/messages.ts";
import { cutsOption, modelOption, type SpreadOptions } from "../options/model.ts";
import { plannedCuts } from "../options/planned-cuts.ts";
import { nameSteps, type Step, startOf } from "./outbreak.ts";

export interface TraceOptions extends SpreadOptions {
  vertex: string;
  /** When the vertex is infected. Default: when its outbreak is largest. Backward: the last arrival that counts. */
  at?: TimeInput;
  /** Trace where an infection of the vertex can have come from. */
  backward?: boolean;
  /** Trace what this plan leaves. */
  plan?: Plan;
}

export interface TraceResult {
  vertex: string;
  /** How many vertices the outbreak holds or, backward, how many origins there are. The vertex itself counts. */
  reach: number;
  /** Forward: a time of infection that leads to all the steps. It is missing if the vertex can never infect another. */
  start?: Time;
  /**
   * One walk to each vertex. Backward, one walk from each origin, told from its end: a step's `vertex` infects `via`,
   * and `after` is the step by which the infection travels on, or -1 if `via` is the traced vertex.
   */
  steps: Step[];
  /** Backward: the origins. With `sources`, the steps also name the vertices that only pass an infection on. */
  origins?: string[];
  notes: Note[];
}

/** Whom one vertex's outbreak infects, when and through whom, or where its infection can have come from. */
export function trace(network: Network, options: TraceOptions): TraceResult {
  const notes: Note[] = [];
  const vertex = vertexOption(network, options.vertex);
  const at = options.at === undefined ? undefined : timeOption(options.at, network.timeKind, "at");
  let model = modelOption(network, options, notes);
  if (options.plan) {
    const cuts = cutsOption(network, options.plan.kind);
    model = remainingModel({ ...model, cuts }, plannedCuts(network, cuts, options.plan, notes));
  }
  if (!options.backward && !model.isSource[vertex]) {
    const text = `${quote(network.vertices[vertex])} is not among the sources, so this outbreak does not count towards the maximum reach.`;
    notes.push({ level: "warning", text });
  }
  const walks = (options.backward ? traceBack : traceOn)(network, model, vertex, at);
  return { vertex: network.vertices[vertex], ...walks, notes };
}

type Walks = Omit<TraceResult, "vertex" | "notes">;

function traceOn(network: Network, model: Model, vertex: number, at: number | undefined): Walks {
  const search = new OutbreakSearch(model);
  const span = at === undefined ? undefined : instantsAfter(model, vertex, at);
  const reach = span ? search.grow(vertex, span.first, Infinity, span.end) : growLargest(model, search, vertex);
  const outbreak = search.outbreak();
  const steps = nameSteps(network, model, outbreak);
  if (at !== undefined) return { reach, start: formatTime(at, network.timeKind), steps };
  return { reach, ...(reach > 1 && { start: startOf(network, model, outbreak) }), steps };
}

/** Under a clock a busy vertex has too many starts to follow each. */
function growLargest(model: Model, search: OutbreakSearch, vertex: number): number {
  if (!model.rule.clocked) return search.largest(vertex);
  const isSource = new Uint8Array(model.isSource.length);
  isSource[vertex] = 1;
  return search.grow(vertex, largestOutbreak({ ...model, isSource }, search).start);
}

function traceBack(network: Network, model: Model, vertex: number, at: number = Infinity): Walks {
  const mirrored = mirror(model);
  const { instants } = mirrored.graph;
  const search = new OutbreakSearch(mirrored);
  const first = firstPassing(instants.length, (instant) => -instants[instant] <= at);
  search.grow(vertex, first, Infinity, instants.length);
  const origins = search.members.view().filter((member) => model.isSource[member]);
  return {
    reach: origins.length,
    steps: nameSteps(network, model, search.outbreak(origins)),
    origins: Array.from(origins, (origin) => network.vertices[origin]),
  };
}

function vertexOption(network: Network, name: string | undefined): number {
  const vertex = name === undefined ? -1 : findVertex(network, String(name));
  if (vertex >= 0) return vertex;
  const cause =
    name === undefined ? "There is no vertex to trace" : `The contacts lack the vertex ${quote(String(name))}`;
  const example = network.vertices.length > 0 ? `, such as ${quote(network.vertices[0])}` : "";
  throw new FirebreakError(`${cause}. Give --vertex a name as the contacts spell it${example}.`, { option: "vertex" });
}
