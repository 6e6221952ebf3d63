import { otherEnd } from "../../network/graph.ts";
import type { ChainSearch } from "../../spread/chains.ts";
import { contactTimes } from "./outbreak.ts";
import type { Query } from "./tracer.ts";
import type { Tracing } from "./tracing.ts";
import type { Reached, TracedContact } from "./types.ts";

export function reachedOf({ network, columns }: Tracing, chains: ChainSearch, max: number = Infinity): Reached[] {
  const { graph, vertices } = network;
  const timesOf = contactTimes(network, graph);
  const rows: Reached[] = [];
  for (let fewestSteps = 1; fewestSteps < chains.membersWithin.length; fewestSteps++) {
    const [first, end] = chains.membersWithin.items.subarray(fewestSteps - 1);
    for (const vertex of chains.members.items.slice(first, end).sort()) {
      if (rows.length === max) return rows;
      const contact = chains.lastContactTo(vertex);
      const via = vertices[otherEnd(graph, graph.edgeOf[contact], vertex)];
      rows.push({
        vertex: vertices[vertex],
        fewestSteps,
        via,
        ...timesOf(contact),
        ...columns.ofVertex(vertex, [contact]),
      });
    }
  }
  return rows;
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
