import { type Coordinates, distanceKm } from "../network/coordinates.ts";
import type { Graph } from "../network/graph.ts";
import { IntList } from "../support/arrays.ts";
import type { InstantRange } from "./chains.ts";

/** By place: its nearest centre, the distance to that in km, and the position of the smallest radius that holds it. */
export interface Zoning {
  nearest: Int32Array;
  distance: Float64Array;
  /** Outside every zone, and without coordinates, this is the number of radii. */
  zone: Int32Array;
}

/** No degree of latitude is shorter. */
const LEAST_KM_PER_DEGREE = 111;
/** A place that lies on a boundary is inside it, whatever the rounding of its distance. */
const TOLERANCE_KM = 1e-9;

/** `radii` rise, and every centre has coordinates. Of centres that are equally near, the first is the nearest. */
export function zoningAround(coordinates: Coordinates, centres: readonly number[], radii: readonly number[]): Zoning {
  const { y, kind } = coordinates;
  const farthest = radii[radii.length - 1] + TOLERANCE_KM;
  const northOrSouth = kind === "degrees" ? farthest / LEAST_KM_PER_DEGREE : 1000 * farthest;
  const nearest = new Int32Array(y.length).fill(-1);
  const distance = new Float64Array(y.length).fill(Infinity);
  for (const centre of centres) {
    for (let place = 0; place < y.length; place++) {
      if (!(Math.abs(y[place] - y[centre]) <= northOrSouth)) continue;
      const km = distanceKm(coordinates, centre, place);
      if (km < distance[place] || place === centre) [nearest[place], distance[place]] = [centre, km];
    }
  }
  const zone = Int32Array.from(distance, (km) => {
    const smallest = radii.findIndex((radius) => km <= radius + TOLERANCE_KM);
    return smallest < 0 ? radii.length : smallest;
  });
  return { nearest, distance, zone };
}

/** The contacts of some instants whose ends lie in different zones, in order of time. */
export function crossingContacts(graph: Graph, { zone }: Zoning, { first, end }: InstantRange): Int32Array {
  const { edgeSource, edgeTarget, edgeStart, time } = graph;
  const crossing = new IntList();
  for (let edge = 0; edge < edgeSource.length; edge++) {
    if (zone[edgeSource[edge]] === zone[edgeTarget[edge]]) continue;
    for (let contact = edgeStart[edge]; contact < edgeStart[edge + 1]; contact++) {
      if (time[contact] >= first && time[contact] < end) crossing.push(contact);
    }
  }
  return crossing.view().sort((a, b) => time[a] - time[b] || a - b);
}
