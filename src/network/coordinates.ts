/** Where some vertices are. */
export interface Coordinates {
  readonly kind: "degrees" | "projected";
  /** By vertex: longitude and latitude, or metres east and north. Both are NaN where either is unknown or impossible. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** The attributes that hold x and y, which may be one. */
  readonly names: readonly [string, string];
}

/** Longitude and latitude, or east and north. */
export type Point = [x: number, y: number];

const EARTH_RADIUS_KM = 6371.0088;
export const RADIANS: number = Math.PI / 180;

/** The distance between two points in km, along the globe or across the plane. */
export function kmBetween(kind: Coordinates["kind"], xA: number, yA: number, xB: number, yB: number): number {
  if (kind === "projected") return Math.hypot(xA - xB, yA - yB) / 1000;
  const haversine = (degrees: number): number => Math.sin((degrees * RADIANS) / 2) ** 2;
  const share = haversine(yA - yB) + Math.cos(yA * RADIANS) * Math.cos(yB * RADIANS) * haversine(xA - xB);
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(share)));
}

/** The same for two vertices, or NaN if either has no place. The second may be in other coordinates of the same kind. */
export const distanceKm = (ofA: Coordinates, a: number, b: number, ofB: Coordinates = ofA): number =>
  kmBetween(ofA.kind, ofA.x[a], ofA.y[a], ofB.x[b], ofB.y[b]);
