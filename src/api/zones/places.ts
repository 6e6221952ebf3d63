import type { Attributes } from "../../network/attributes.ts";
import type { Coordinates } from "../../network/coordinates.ts";
import { findVertex, type Network } from "../../network/network.ts";

/** Every name that the contacts or the attributes have. The vertices come first, with their own numbers. */
export interface Places {
  names: readonly string[];
  attributes: Attributes;
  coordinates: Coordinates;
  /** The number of a name, or -1. */
  find(name: string): number;
}

/** A holding without contacts is no vertex, but it can lie in a zone. Gives nothing where there are no coordinates. */
export function placesOf(network: Network): Places | undefined {
  const { attributes: own, vertices } = network;
  const others = own?.others;
  if (!own?.coordinates || !others?.coordinates) return undefined;
  const { x, y } = others.coordinates;
  const coordinates = {
    ...own.coordinates,
    x: Float64Array.from([...own.coordinates.x, ...x]),
    y: Float64Array.from([...own.coordinates.y, ...y]),
  };
  // Both parts of a column share their texts.
  const columns = own.columns.map((column, position) => ({
    ...column,
    ids: Int32Array.from([...column.ids, ...others.columns[position].ids]),
  }));
  const numberOf = new Map(others.names.map((name, position) => [name, vertices.length + position]));
  return {
    names: [...vertices, ...others.names],
    attributes: { ...own, columns, coordinates },
    coordinates,
    find: (name) => numberOf.get(name) ?? findVertex(network, name),
  };
}
