import { otherEnd } from "../../network/graph.ts";
import type { ChainSearch } from "../../tracing/chains.ts";
import type { Origins } from "../../tracing/origins.ts";
import type { Query } from "../../tracing/tracer.ts";
import { contactTimes } from "./outbreak.ts";
import type { Tracing } from "./tracing.ts";
import type { CommonSource, Reached, TracedContact } from "./types.ts";

/** The vertices of a search's chains, nearest first. */
export function reachedOf(tracing: Tracing, query: Query, chains: ChainSearch): Reached[] {
  const rowOf = reachedRows(tracing, query, chains);
  const rows: Reached[] = [];
  for (let fewestSteps = 1; fewestSteps < chains.membersWithin.length; fewestSteps++) {
    const [first, end] = chains.membersWithin.items.subarray(fewestSteps - 1);
    for (const vertex of chains.members.items.slice(first, end).sort()) rows.push(rowOf(vertex, fewestSteps));
  }
  return rows;
}

/** Gives a member of the last search its earliest exposure. */
export function reachedRows(tracing: Tracing, query: Query, chains: ChainSearch) {
  const { network, columns } = tracing;
  const { graph, vertices } = network;
  const timesOf = contactTimes(network, graph);
  const walkOf = walksInWords(tracing, query, chains);
  return (vertex: number, fewestSteps: number): Reached => {
    const step = chains.earliestStep[vertex];
    const { contact } = chains.step(step);
    return {
      vertex: vertices[vertex],
      fewestSteps,
      via: vertices[otherEnd(graph, graph.edgeOf[contact], vertex)],
      ...timesOf(contact),
      walk: walkOf(step),
      ...columns.ofVertex(vertex, [contact]),
    };
  };
}

/** Spells the walk between the root and a step in order of time, as "A > B (1) > C (4)". Walks share their text. */
function walksInWords({ network }: Tracing, { vertex: root, backward }: Query, chains: ChainSearch) {
  const timesOf = contactTimes(network, network.graph);
  const spelled = new Map<number, string>([[-1, backward ? "" : network.vertices[root]]]);
  const vertexAt = (step: number): string => network.vertices[step < 0 ? root : chains.step(step).to];
  return (last: number): string => {
    const unspelled: number[] = [];
    for (let step = last; !spelled.has(step); step = chains.step(step).after) unspelled.push(step);
    for (const step of unspelled.reverse()) {
      const { after, contact } = chains.step(step);
      const when = network.static ? "" : ` (${timesOf(contact).time})`;
      const rest = spelled.get(after);
      spelled.set(step, backward ? ` > ${vertexAt(after)}${when}${rest}` : `${rest} > ${vertexAt(step)}${when}`);
    }
    return `${backward ? vertexAt(last) : ""}${spelled.get(last)}`;
  };
}

export function commonSourcesOf(
  { network, columns }: Tracing,
  origins: Origins,
  max: number = Infinity,
): { sources: CommonSource[]; count: number } {
  const { origins: shared, count } = origins.shared(max);
  const sources = shared.map(({ vertex, roots, fewestSteps }) => ({
    vertex: network.vertices[vertex],
    roots: roots.map((root) => network.vertices[root]),
    fewestSteps,
    ...columns.ofVertex(vertex),
  }));
  return { sources, count };
}

export function contactsOf(
  { network, columns }: Tracing,
  query: Query,
  chains: ChainSearch,
  maxSteps: number = Infinity,
): TracedContact[] {
  const { graph, vertices } = network;
  const timesOf = contactTimes(network, graph);
  const taken = [...chains.contacts(maxSteps)];
  taken.sort((a, b) => a.steps - b.steps || graph.time[a.contact] - graph.time[b.contact] || a.contact - b.contact);
  return taken.map(({ contact, from, steps }) => {
    const to = otherEnd(graph, graph.edgeOf[contact], from);
    const [source, target] = query.backward ? [to, from] : [from, to];
    return {
      source: vertices[source],
      target: vertices[target],
      ...timesOf(contact),
      fewestSteps: steps,
      ...columns.ofPair(source, target, [contact]),
    };
  });
}
