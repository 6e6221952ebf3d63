import type { Network } from "../../network/network.ts";
import type { ValueColumn } from "../../network/value-column.ts";
import { groupBy, positionsIn, range } from "../../support/arrays.ts";
import type { Cell, Table } from "../../write/table.ts";
import type { Disguise } from "./disguise.ts";

/** The contacts in order of time and then of pseudonyms, as the order of the real names would give those away. */
export function contactTable(network: Network, columns: ValueColumn[], disguise: Disguise): Table {
  const { graph, vertices, directed, contactColumns } = network;
  const names = vertices.map(disguise.name);
  const byName = range(names.length).sort((a, b) => (names[a] < names[b] ? -1 : 1));
  const rank = positionsIn(byName);
  const [sources, targets] = [graph.edgeSource, graph.edgeTarget].map((ends) =>
    graph.edgeOf.map((edge) => rank[ends[edge]]),
  );
  for (let contact = 0; contact < sources.length && !directed; contact++) {
    if (sources[contact] > targets[contact])
      [sources[contact], targets[contact]] = [targets[contact], sources[contact]];
  }
  let order = range(sources.length);
  for (const ends of [targets, sources]) order = groupBy(ends, names.length, order).items;
  order = groupBy(graph.time, graph.instants.length, order).items;

  const timeColumns = network.static
    ? []
    : graph.arrival === graph.time
      ? (["time"] as const)
      : (["time", "arrival"] as const);
  const times = Array.from(graph.instants, disguise.time);
  const cells = columns.map(disguise.cells);
  const rowStart = columns.length > 0 ? contactColumns?.rowStart : undefined;
  function* rows(): Iterable<Cell[]> {
    // A contact with itself spreads nothing, and keeps a vertex that has no other.
    const isUsed = new Uint8Array(names.length);
    for (const ends of [sources, targets]) for (const end of ends) isUsed[end] = 1;
    const blanks = columns.map(({ numbers, dates }) => (!dates && numbers.some(Number.isFinite) ? 0 : ""));
    const firstTime = times[graph.time[order[0]] ?? 0];
    for (const [position, vertex] of byName.entries()) {
      if (!isUsed[position]) yield [names[vertex], names[vertex], ...timeColumns.map(() => firstTime), ...blanks];
    }
    for (const contact of order) {
      const own = [
        names[byName[sources[contact]]],
        names[byName[targets[contact]]],
        ...timeColumns.map((column) => times[graph[column][contact]]),
      ];
      if (!rowStart) yield own;
      else
        for (let row = rowStart[contact]; row < rowStart[contact + 1]; row++)
          yield [...own, ...columns.map(({ ids }, i) => cells[i][ids[row]])];
    }
  }
  return {
    header: ["source", "target", ...timeColumns, ...columns.map(({ name }) => name)],
    rows: { [Symbol.iterator]: () => rows()[Symbol.iterator]() },
  };
}
