import { forceLink, forceManyBody, forceSimulation, forceX, forceY, type SimulationNodeDatum } from "d3-force";
import { type Network, type Plan, type RunOptions, type SpreadOptions, trace } from "../../index.ts";
import { breathe } from "../../support/progress.ts";
import { edgesAmong } from "./contacts.ts";
import { inOrderOfTime } from "./outbreak-story.ts";

/** The part of a network that is drawn, laid out in the unit square. */
export interface NetworkDrawing {
  nodes: { name: string; x: number; y: number; cut: boolean }[];
  links: DrawnLink[];
  /** How many of the plan's cuts lie in this part. */
  cuts: number;
}

/** `thinned` has lost some of its contacts, and `closed` has lost them all because one of its ends is cut. */
export type LinkState = "kept" | "thinned" | "cut" | "closed";
export type DrawnLink = [source: number, target: number, state: LinkState];

type Options = SpreadOptions & Pick<RunOptions, "signal">;

const MAX_NODES = 450;
const MAX_LINKS = 8000;
/** Each trace indexes all the contacts, so a larger network gets fewer. */
const TRACED_CONTACTS = 2_000_000;
const MAX_TRACES = 40;
const LAYOUT_TICKS = 160;

/** Draws a small network whole, and of a large one the outbreaks of the first `sources`. */
export async function networkDrawing(
  network: Network,
  options: Options,
  sources: string[],
  plan?: Plan,
): Promise<NetworkDrawing> {
  const names =
    network.vertices.length <= MAX_NODES ? [...network.vertices] : await outbreakMembers(network, options, sources);
  let edges = edgesAmong(network, names);
  while (edges.length > MAX_LINKS) {
    names.length = Math.floor(0.9 * names.length);
    edges = edges.filter(({ source, target }) => Math.max(source, target) < names.length);
  }

  const nodeOf = new Map<string | undefined, number>(names.map((name, node) => [name, node]));
  const cuts = (plan?.cuts ?? []).filter(
    ({ vertex, source, target }) => nodeOf.has(vertex) || (nodeOf.has(source) && nodeOf.has(target)),
  );
  const closed = new Set(cuts.map(({ vertex }) => nodeOf.get(vertex)));
  const removed = new Map<string, number>();
  const pairOf = (ends: (number | undefined)[]): string => String(network.directed ? ends : ends.sort());
  for (const { source, target } of cuts) {
    const pair = pairOf([nodeOf.get(source), nodeOf.get(target)]);
    removed.set(pair, (removed.get(pair) ?? 0) + 1);
  }
  const links = edges.map(({ source, target, times }): DrawnLink => {
    if (closed.has(source) || closed.has(target)) return [source, target, "closed"];
    const lost = removed.get(pairOf([source, target])) ?? 0;
    return [source, target, lost === 0 ? "kept" : plan?.kind === "contacts" && lost < times ? "thinned" : "cut"];
  });
  const places = await layOut(names.length, links);
  const nodes = names.map((name, node) => ({ name, ...places[node], cut: closed.has(node) }));
  return { nodes, links, cuts: cuts.length };
}

async function outbreakMembers(network: Network, options: Options, sources: string[]): Promise<string[]> {
  const members = new Set<string>();
  let traces = Math.min(MAX_TRACES, Math.ceil(TRACED_CONTACTS / network.contacts));
  for (const vertex of sources) {
    if (members.has(vertex)) continue;
    if (members.size >= MAX_NODES || traces-- === 0) break;
    members.add(vertex);
    for (const step of inOrderOfTime(trace(network, { ...options, vertex }).steps)) members.add(step.vertex);
    await breathe();
    if (options.signal?.aborted) break;
  }
  return [...members].slice(0, MAX_NODES);
}

/** Links that stay pull harder than cut ones, so the parts that a plan leaves come out as clusters. */
async function layOut(count: number, links: DrawnLink[]): Promise<{ x: number; y: number }[]> {
  const nodes: SimulationNodeDatum[] = Array.from({ length: count }, () => ({}));
  const degree = new Int32Array(count);
  for (const [source, target] of links) for (const end of [source, target]) degree[end]++;
  const cutStrength = links.length > 4 * count ? 0.04 : 0.4;
  const attractions = links.map(([source, target, state]) => ({
    source,
    target,
    strength: (state === "kept" ? 1 : cutStrength) / Math.min(degree[source], degree[target]),
  }));
  const pull = forceLink<SimulationNodeDatum, (typeof attractions)[number]>(attractions).strength(
    ({ strength }) => strength,
  );
  const simulation = forceSimulation(nodes)
    .force("links", pull.distance(18))
    .force("charge", forceManyBody().strength(-22))
    .force("x", forceX().strength(0.07))
    .force("y", forceY().strength(0.1))
    .alphaDecay(1 - 0.005 ** (1 / LAYOUT_TICKS))
    .stop();
  for (let tick = 0; tick < LAYOUT_TICKS; tick++) {
    simulation.tick();
    await breathe();
  }
  const [xs, ys] = (["x", "y"] as const).map((axis) => toUnit(nodes.map((node) => node[axis] ?? 0)));
  return xs.map((x, node) => ({ x, y: ys[node] }));
}

function toUnit(values: number[]): number[] {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  return values.map((value) => (high > low ? Number(((value - low) / (high - low)).toFixed(4)) : 0.5));
}
