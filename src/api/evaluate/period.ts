import { describe } from "../../network/build.ts";
import { subgraph } from "../../network/graph.ts";
import type { Network } from "../../network/network.ts";
import { inPeriod, type Period } from "../../network/time.ts";
import { range } from "../../support/arrays.ts";

/** The contacts of a period, with every vertex and with their share of a cost column. */
export function withinPeriod(network: Network, period: Period): Network {
  const { graph, rowCosts } = network;
  const kept = range(network.contacts).filter((contact) => inPeriod(graph.instants[graph.time[contact]], period));
  if (kept.length === network.contacts) return network;
  const pick = (costs: Float64Array): Float64Array => Float64Array.from(kept, (contact) => costs[contact]);
  return describe({
    ...network,
    graph: subgraph(graph, kept),
    rowCosts: rowCosts && {
      byContact: pick(rowCosts.byContact),
      edgeShareByContact: pick(rowCosts.edgeShareByContact),
    },
  });
}

/** The network's own period for a message, such as ", which run from 1 to 9". */
export const periodInWords = ({ period }: Network): string =>
  period ? `, which run from ${period.first} to ${period.last}` : "";
