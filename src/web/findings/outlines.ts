import type { Geography } from "./geography.ts";

/** The file of the built pages that holds the outlines of countries. */
export const OUTLINES_FILE = "outlines.json";
export const STEPS_PER_DEGREE = 200;

/** A closed line: longitude and latitude of each point, in whole steps, less those of the point before it. */
export type Ring = number[];

/** A ring's points in a map's units, once for each turn of the globe at which it comes near the map. */
export function placeRing(ring: Ring, { degrees, width, height }: Geography): number[][] {
  if (!degrees) return [];
  const points: number[] = [];
  const [low, high] = [
    [Infinity, Infinity],
    [-Infinity, -Infinity],
  ];
  for (let at = 0, longitude = 0, latitude = 0; at < ring.length; at += 2) {
    longitude += ring[at];
    latitude += ring[at + 1];
    points.push(
      (longitude / STEPS_PER_DEGREE - degrees.west) * degrees.unitsPerLongitude,
      (degrees.north - latitude / STEPS_PER_DEGREE) * degrees.unitsPerLatitude,
    );
    for (const axis of [0, 1]) {
      low[axis] = Math.min(low[axis], points[at + axis]);
      high[axis] = Math.max(high[axis], points[at + axis]);
    }
  }
  // A picture is wider than a tall country, and shows its neighbours too.
  const margin = 1.5 * Math.max(width, height, 1);
  if (high[1] < -margin || low[1] > height + margin) return [];
  return [-360, 0, 360]
    .map((turn) => turn * degrees.unitsPerLongitude)
    .filter((shift) => high[0] + shift >= -margin && low[0] + shift <= width + margin)
    .map((shift) => points.map((value, at) => (at % 2 === 0 ? value + shift : value)));
}

/** The part of the file that a map needs. */
export const outlinesNear = (file: string, geography: Geography): string =>
  JSON.stringify((JSON.parse(file) as Ring[]).filter((ring) => placeRing(ring, geography).length > 0));
