import { IntList } from "../support/arrays.ts";
import { describe } from "./build.ts";
import type { ContactColumns } from "./contact-columns.ts";
import { subgraph } from "./graph.ts";
import type { Network } from "./network.ts";
import { pickItems } from "./value-column.ts";

/** The network of some contacts, given in rising order, with their costs and columns and with every vertex. */
export function withContacts(network: Network, kept: Int32Array): Network {
  if (kept.length === network.contacts) return network;
  const { graph, rowCosts, contactColumns } = network;
  const pick = (costs: Float64Array): Float64Array => Float64Array.from(kept, (contact) => costs[contact]);
  return describe({
    ...network,
    graph: subgraph(graph, kept),
    rowCosts: rowCosts && {
      byContact: pick(rowCosts.byContact),
      edgeShareByContact: pick(rowCosts.edgeShareByContact),
    },
    contactColumns: contactColumns && columnsOf(contactColumns, kept),
  });
}

function columnsOf(all: ContactColumns, kept: Int32Array): ContactColumns {
  const rows = new IntList();
  const rowStart = new Int32Array(kept.length + 1);
  for (const [i, contact] of kept.entries()) {
    for (let row = all.rowStart[contact]; row < all.rowStart[contact + 1]; row++) rows.push(row);
    rowStart[i + 1] = rows.length;
  }
  return { columns: all.columns.map((column) => pickItems(column, rows.view())), rowStart };
}
