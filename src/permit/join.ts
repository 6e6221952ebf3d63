import type { AttributeTable } from "../network/attribute-table.ts";
import { buildNetwork } from "../network/build.ts";
import { findContact, findEdge } from "../network/graph.ts";
import { findVertex, type Network } from "../network/network.ts";
import { columnOfValues, findNamed, joinColumns, pickItems } from "../network/value-column.ts";

/** Some contacts of a network. */
export interface Part {
  network: Network;
  contacts: Int32Array;
}

/**
 * The network of a history and its requests, with every vertex of both and their attributes, but without costs or other
 * columns. `numbers` gives for each part the new numbers of its contacts.
 */
export function joinParts(parts: readonly [history: Part, requests: Part]): {
  network: Network;
  numbers: Int32Array[];
} {
  const networks = parts.map(({ network }) => network);
  const [history] = networks;
  const names = [...history.vertices];
  const ids = networks.map((network) =>
    Int32Array.from(network.vertices, (name, vertex) => {
      const known = network === history ? vertex : findVertex(history, name);
      return known >= 0 ? known : names.push(name) - 1;
    }),
  );
  const length = parts[0].contacts.length + parts[1].contacts.length;
  const [source, target] = [new Int32Array(length), new Int32Array(length)];
  const [time, arrival] = [new Float64Array(length), new Float64Array(length)];
  let row = 0;
  for (const [part, { network, contacts }] of parts.entries()) {
    const { graph } = network;
    for (const contact of contacts) {
      source[row] = ids[part][graph.edgeSource[graph.edgeOf[contact]]];
      target[row] = ids[part][graph.edgeTarget[graph.edgeOf[contact]]];
      time[row] = graph.instants[graph.time[contact]];
      arrival[row++] = graph.instants[graph.arrival[contact]];
    }
  }
  const hasArrivals = networks.some(({ graph }) => graph.arrival !== graph.time);
  const dates = networks.some(({ timeKind }) => timeKind !== "number");
  const rows = { names, dates, source, target, time, ...(hasArrivals && { arrival }) };
  const built = buildNetwork(rows, { directed: history.directed }, [], attributesOf(networks));
  // The contacts that are left may all be at midnight, though the history has hours.
  const timeKind = history.timeKind === "datetime" ? history.timeKind : built.timeKind;
  const { defaults, given, reading, precision } = history;
  const network = { ...built, timeKind, defaults, given, reading, precision, static: history.static };

  const { graph } = network;
  const vertexOf = names.map((name) => findVertex(network, name));
  const all = source.map((_, row) => {
    const edge = findEdge(graph, vertexOf[source[row]], vertexOf[target[row]]);
    return findContact(graph, edge, time[row], arrival[row]);
  });
  return { network, numbers: [all.subarray(0, parts[0].contacts.length), all.subarray(parts[0].contacts.length)] };
}

/** All rows of attributes that some networks hold, those of names without contacts too. Of several for a name, the last counts. */
export function attributesOf(networks: readonly Network[]): AttributeTable | undefined {
  const first = networks.find(({ attributes }) => attributes)?.attributes;
  if (!first) return undefined;
  const parts = networks.flatMap(({ vertices, attributes }) =>
    attributes
      ? [attributes.others ?? { names: [], columns: [], coordinates: undefined }, { ...attributes, names: vertices }]
      : [],
  );
  const lastRowOf = new Map<string, number>();
  let count = 0;
  for (const { names, columns } of parts) {
    for (const [i, name] of names.entries())
      if (columns.some(({ ids }) => ids[i] !== 0)) lastRowOf.set(name, count + i);
    count += names.length;
  }
  const rows = Int32Array.from(lastRowOf.values());
  const columns = first.names.map((name) => {
    const pieces = parts.map(
      (part) =>
        findNamed(part.columns, name) ??
        columnOfValues(
          name,
          part.names.map(() => ""),
        ),
    );
    return pickItems(joinColumns(pieces), rows);
  });
  const along = (axis: "x" | "y"): Float64Array => {
    const all = parts.flatMap(({ names, coordinates }) => names.map((_, i) => coordinates?.[axis][i] ?? Number.NaN));
    return Float64Array.from(rows, (row) => all[row]);
  };
  const coordinates = first.coordinates && { ...first.coordinates, x: along("x"), y: along("y") };
  const rowOf = new Map(Array.from(lastRowOf.keys(), (name, row) => [name, row]));
  return { file: first.file, key: first.key, rowOf, columns, coordinates, notes: [] };
}
