import { compareText, type Network } from "../../network/network.ts";
import type { Period, Time } from "../../network/time.ts";
import { listTexts } from "../../network/value-column.ts";
import { showValue } from "../../options/kinds.ts";
import { countOf, FirebreakError, type Note, warning } from "../../support/messages.ts";
import { instantsIn } from "../../tracing/periods.ts";
import { crossingContacts, zoningAround } from "../../tracing/zones.ts";
import { type Keep, type Kept, KeptColumns } from "../attributes/keep.ts";
import { contactTimes } from "../trace/outbreak.ts";
import { type Places, placesOf } from "./places.ts";

export interface ZoneOptions {
  /** The radii, in km, of the zones around each positive. The attributes must have coordinates. */
  zones?: readonly number[];
  keep?: Keep;
}

/** A zone is named by its radius in km. */
export interface Zones {
  /** The positives that the zones lie around. */
  centres: string[];
  /** By rising radius. Each counts all within it, the smaller zones too, and the contacts across its own boundary. */
  counts: { zone: number; vertices: number; contactsOut: number; contactsIn: number }[];
  /** Every name of the attributes within a zone, with or without contacts, nearest first. `distance` is in km. */
  list: { vertex: string; zone: number; distance: number; nearest: string; hasContacts: boolean; kept?: Kept }[];
  /** The contacts across any boundary, earliest first. An end outside every zone has none. */
  crossings: {
    source: string;
    target: string;
    time: Time;
    arrival?: Time;
    sourceZone?: number;
    targetZone?: number;
    kept?: Kept;
  }[];
}

/** Refuses zones that cannot be drawn, so that a question can do so before its long work. */
export function checkZones(network: Network, { zones }: ZoneOptions): void {
  if (zones === undefined || zones === null) return;
  const refuse = (message: string): never => {
    throw new FirebreakError(message, { option: "zones" });
  };
  if (zones.length === 0 || !zones.every((km) => Number.isFinite(km) && km > 0)) {
    refuse(`\`zones\` cannot be ${showValue(zones)}. Give distances in km that are above 0, such as 3 and 10.`);
  }
  if (network.attributes?.coordinates) return;
  const found = network.attributes
    ? `the attributes are ${listTexts(network.attributes.names, 30)}. Name two of them`
    : "there are no attributes. Give `attributes` with the columns";
  refuse(`\`zones\` needs to know where the vertices are, but ${found} longitude and latitude, or x and y in metres.`);
}

/** What lies within some distances of the positives, and which contacts of a period cross those boundaries. */
export function zonesAround(
  network: Network,
  positives: readonly string[],
  options: ZoneOptions,
  notes: Note[],
  period?: Period,
): Zones | undefined {
  checkZones(network, options);
  if (!options.zones) return undefined;
  const places = placesOf(network) as Places;
  const { names, coordinates } = places;
  const { graph } = network;
  const radii = [...new Set(options.zones)].sort((a, b) => a - b);
  const hasPlace = (name: string): boolean => Number.isFinite(coordinates.y[places.find(name)]);
  const centres = [...new Set(positives)].filter(hasPlace);
  notes.push(...unplacedNotes([...new Set(positives)], names, hasPlace));

  const zoning = zoningAround(coordinates, centres.map(places.find), radii);
  const { zone, distance, nearest } = zoning;
  const inside = [...names.keys()].filter((place) => zone[place] < radii.length);
  const crossing = crossingContacts(graph, zoning, instantsIn(graph, period));
  const endsOf = (contact: number) => [graph.edgeSource, graph.edgeTarget].map((end) => end[graph.edgeOf[contact]]);
  const counts = radii.map((km, position) => {
    const sides = Array.from(crossing, (contact) => endsOf(contact).map((end) => zone[end] <= position));
    return {
      zone: km,
      vertices: inside.filter((place) => zone[place] <= position).length,
      contactsOut: sides.filter(([source, target]) => source && !target).length,
      contactsIn: sides.filter(([source, target]) => !source && target).length,
    };
  });

  const columns = new KeptColumns({ ...network, attributes: places.attributes }, options.keep);
  const list = inside
    .sort((a, b) => distance[a] - distance[b] || compareText(names[a], names[b]))
    .map((place) => ({
      vertex: names[place],
      zone: radii[zone[place]],
      distance: Math.round(1000 * distance[place]) / 1000,
      nearest: names[nearest[place]],
      hasContacts: place < graph.vertexCount,
      ...columns.ofVertex(place),
    }));
  const timesOf = contactTimes(network, graph);
  const crossings = Array.from(crossing, (contact) => {
    const [source, target] = endsOf(contact);
    return {
      source: names[source],
      target: names[target],
      ...timesOf(contact),
      ...(zone[source] < radii.length && { sourceZone: radii[zone[source]] }),
      ...(zone[target] < radii.length && { targetZone: radii[zone[target]] }),
      ...columns.ofPair(source, target, [contact]),
    };
  });
  return { centres, counts, list, crossings };
}

/** A name without a place is on no list, which must not pass for lying outside the zones. */
function unplacedNotes(positives: string[], names: readonly string[], hasPlace: (name: string) => boolean): Note[] {
  const lacking = positives.filter((name) => !hasPlace(name));
  const others = names.filter((name) => !hasPlace(name) && !lacking.includes(name));
  const notes: Note[] = [];
  if (lacking.length > 0) {
    const text = `There is NO zone around ${listTexts(lacking, 10)}, as the attributes give no usable position. Add the coordinates.`;
    notes.push(warning("positives-without-place", text, { vertices: lacking }));
  }
  if (others.length > 0) {
    const text = `The attributes give no usable position for ${countOf(others.length, "vertex", "vertices")}: ${listTexts(others, 3)}. Such a vertex counts as outside the zones, but may lie within one.`;
    notes.push(warning("vertices-without-place", text, { count: others.length }));
  }
  return notes;
}
