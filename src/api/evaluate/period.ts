import type { Network } from "../../network/network.ts";
import { withContacts } from "../../network/restrict.ts";
import { inPeriod, type Period } from "../../network/time.ts";
import { range } from "../../support/arrays.ts";

/** The contacts of a period, with every vertex and with their costs and columns. */
export function withinPeriod(network: Network, period: Period): Network {
  const { graph } = network;
  const kept = range(network.contacts).filter((contact) => inPeriod(graph.instants[graph.time[contact]], period));
  return withContacts(network, kept);
}

/** The network's own period for a message, such as ", which run from 1 to 9". */
export const periodInWords = ({ period }: Network): string =>
  period ? `, which run from ${period.first} to ${period.last}` : "";
