import type { Network, Plan, SpreadOptions, Time } from "../../index.ts";
import {
  columnOfValues,
  cutsOption,
  findAttribute,
  formatTime,
  isRemoved,
  modelOption,
  nameCut,
  planOption,
  textAt,
  withContacts,
} from "../../internal.ts";
import { flagged, groupBy, IntList } from "../../support/arrays.ts";

// The only file of the web pages that looks at a network's arrays. A page is built together with the library that
// writes its data, so the two always agree on them.

/** The contacts that a plan leaves, with every vertex. */
export function networkAfter(network: Network, plan: Plan): Network {
  const cuts = cutsOption(network, plan.kind);
  const { flags } = planOption(network, cuts, plan, "plan");
  const kept = new IntList();
  for (let contact = 0; contact < network.contacts; contact++) if (!isRemoved(cuts, flags, contact)) kept.push(contact);
  return withContacts({ ...network, rowCosts: undefined, contactColumns: undefined }, kept.view());
}

/** The cuts of a plan from anywhere that the network has, each once and spelled as the network spells it. */
export function knownCuts(network: Network, plan: Plan): Plan {
  const cuts = cutsOption(network, plan.kind);
  const { flags } = planOption(network, cuts, plan, "plan");
  return { kind: plan.kind, cuts: Array.from(flagged(flags), (cut) => nameCut(network, cuts, cut)) };
}

/** The edges between some named vertices, whose ends are positions in `names`, with how many distinct times each has. */
export function edgesAmong(
  { vertices, graph }: Network,
  names: string[],
): { source: number; target: number; times: number }[] {
  const wanted = new Map(names.map((name, position) => [name, position]));
  const positionOf = Int32Array.from(vertices, (name) => wanted.get(name) ?? -1);
  const edges = [];
  for (let edge = 0; edge < graph.edgeSource.length; edge++) {
    const [source, target] = [positionOf[graph.edgeSource[edge]], positionOf[graph.edgeTarget[edge]]];
    if (source < 0 || target < 0) continue;
    const times = new Set(graph.time.subarray(graph.edgeStart[edge], graph.edgeStart[edge + 1])).size;
    edges.push({ source, target, times });
  }
  return edges;
}

/** By vertex: how many edges lead away from it. */
export function outDegrees({ graph }: Network): Int32Array {
  const degree = new Int32Array(graph.vertexCount);
  for (const vertex of graph.edgeSource) degree[vertex]++;
  if (!graph.directed) for (const vertex of graph.edgeTarget) degree[vertex]++;
  return degree;
}

/** A network as lists of mostly small numbers, which compress well. */
export interface FlatNetwork extends Pick<Network, "vertices" | "directed" | "timeKind" | "static"> {
  /** Only the attributes that decide how outbreaks spread, by vertex. */
  attributes?: { key: string; values: [name: string, values: (string | number)[]][] };
  instants: number[];
  /** By edge: its source less the last edge's, its target less its source, and how many contacts it has. */
  sources: number[];
  targets: number[];
  counts: number[];
  /** By contact: its instant less that of its edge's last contact, and its arrival less its instant. */
  times: number[];
  delays?: number[];
  /** Where later contacts are left out: the time of the last ones kept. */
  until?: Time;
}

/** Keeps the contacts of the earliest instants, at most `most` of them. */
export function flattenNetwork(network: Network, most: number, spread: SpreadOptions = {}): FlatNetwork {
  const { vertices, directed, timeKind, graph } = network;
  const { start } = groupBy(graph.time, graph.instants.length);
  const end = start.findLastIndex((earlier) => earlier <= most);
  const flat: FlatNetwork = {
    vertices,
    directed,
    timeKind,
    static: network.static,
    attributes: spreadAttributes(network, spread),
    instants: [],
    sources: [],
    targets: [],
    counts: [],
    times: [],
  };
  if (graph.arrival !== graph.time) flat.delays = [];
  if (start[end] < graph.time.length) flat.until = formatTime(graph.instants[Math.max(0, end - 1)], timeKind);
  let lastInstant = -1;
  for (let edge = 0, lastSource = 0; edge < graph.edgeSource.length; edge++) {
    const first = graph.edgeStart[edge];
    let contact = first;
    for (; contact < graph.edgeStart[edge + 1] && graph.time[contact] < end; contact++) {
      flat.times.push(graph.time[contact] - (contact > first ? graph.time[contact - 1] : 0));
      flat.delays?.push(graph.arrival[contact] - graph.time[contact]);
      lastInstant = Math.max(lastInstant, graph.arrival[contact]);
    }
    if (contact === first) continue;
    flat.sources.push(graph.edgeSource[edge] - lastSource);
    flat.targets.push(graph.edgeTarget[edge] - graph.edgeSource[edge]);
    flat.counts.push(contact - first);
    lastSource = graph.edgeSource[edge];
  }
  flat.instants = Array.from(graph.instants.subarray(0, lastInstant + 1));
  return flat;
}

/** The attribute of a flat network that holds what each vertex adds to an outbreak. */
const COUNTED_SIZE = "counted size";

/** The options that mean for a flat network what the given ones mean for the whole. It lacks what `uncounted` names. */
export function flatSpread({ uncounted, size, ...rest }: SpreadOptions): SpreadOptions {
  return (uncounted ?? size) === undefined ? rest : { ...rest, size: COUNTED_SIZE };
}

function spreadAttributes(network: Network, spread: SpreadOptions): FlatNetwork["attributes"] {
  const { waits } = spread;
  const values: NonNullable<FlatNetwork["attributes"]>["values"] = [];
  if (flatSpread(spread).size) values.push([COUNTED_SIZE, Array.from(modelOption(network, spread, []).size)]);
  for (const name of Object.keys(waits?.[0] ?? {})) {
    const column = findAttribute(network, name);
    if (column) values.push([column.name, network.vertices.map((_, vertex) => textAt(column, vertex))]);
  }
  return network.attributes || values.length > 0 ? { key: network.attributes?.key ?? "vertex", values } : undefined;
}

export function restoreNetwork(flat: FlatNetwork): Network {
  const { vertices, directed, timeKind, counts, times, delays } = flat;
  const [edgeSource, edgeTarget] = [new Int32Array(counts.length), new Int32Array(counts.length)];
  const edgeStart = new Int32Array(counts.length + 1);
  const [edgeOf, time] = [new Int32Array(times.length), new Int32Array(times.length)];
  for (let edge = 0, contact = 0; edge < counts.length; edge++) {
    edgeSource[edge] = (edge > 0 ? edgeSource[edge - 1] : 0) + flat.sources[edge];
    edgeTarget[edge] = edgeSource[edge] + flat.targets[edge];
    edgeStart[edge + 1] = contact + counts[edge];
    for (let instant = 0; contact < edgeStart[edge + 1]; contact++) {
      instant += times[contact];
      time[contact] = instant;
      edgeOf[contact] = edge;
    }
  }
  const arrival = delays ? time.map((instant, contact) => instant + delays[contact]) : time;
  const instants = Float64Array.from(flat.instants);
  const vertexCount = vertices.length;
  const graph = { directed, vertexCount, edgeSource, edgeTarget, edgeStart, edgeOf, time, arrival, instants };
  const columns = flat.attributes?.values.map(([name, values]) => columnOfValues(name, values)) ?? [];
  const names = columns.map(({ name }) => name);
  const attributes = flat.attributes && { key: flat.attributes.key, names, matched: vertexCount, columns };
  return { vertices, contacts: times.length, directed, timeKind, static: flat.static, attributes, notes: [], graph };
}
