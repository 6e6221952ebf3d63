import type { Point } from "../coordinates.ts";
import { parseNumber } from "../time.ts";

// How people and programs write a coordinate or a point.

/** A coordinate, and the axis that its hemisphere shows, if it has one. */
export interface Angle {
  value: number;
  axis?: "x" | "y";
}

/** O is left out: it is east in German, and west in French and Spanish. */
const HEMISPHERES: Record<string, [axis: "x" | "y", sign: number]> = {
  N: ["y", 1],
  S: ["y", -1],
  E: ["x", 1],
  Ø: ["x", 1],
  W: ["x", -1],
};
const PART = String.raw`(\d+(?:[.,]\d+)?)`;
const SECONDS = `${PART} ?(?:["″”]|['′’´]{1,2}|sec|(?<=m.*)s)?`;
const MINUTES = `${PART}(?:(?: ?(?:['′’´:]|min|m) ?| |-)(?:${SECONDS})?)?`;
const DEGREES = `${PART}(?:(?: ?(?:[°º˚:]|deg|d) ?| |-)(?:${MINUTES})?)?`;
const ANGLE = new RegExp(`^([NSEWØ])? ?([-+])?${DEGREES} ?([NSEWØ])?$`, "i");
/** 520600N and 0023000W. */
const PACKED = /^(\d\d(?=.*[NS])|\d{3}(?=.*[EW]))([0-5]\d)([0-5]\d(?:\.\d+)?)?([NSEW])$/;

/** 52.1, 52.1 N, 52°06'N, N 52 06 00 or -2:30:00. */
export function parseAngle(cell: string): Angle | undefined {
  if (cell.length > 40) return undefined;
  const text = cell.trim().replace("−", "-").replace(/\s+/g, " ").replace(PACKED, "$1 $2 $3$4");
  const [, before, sign, ...rest] = ANGLE.exec(text) ?? [];
  const [degrees, minutes, seconds, after] = rest;
  if (degrees === undefined || (before && after)) return undefined;
  const parts = [degrees, minutes, seconds].filter(Boolean).map((part) => Number(part.replace(",", ".")));
  if (parts.slice(1).some((part) => part > 60) || !parts.slice(0, -1).every(Number.isInteger)) return undefined;
  const size = parts.reduce((sum, part, i) => sum + part / 60 ** i, 0);
  const [axis, side] = HEMISPHERES[(before ?? after)?.toUpperCase()] ?? [undefined, 1];
  return { value: sign === "-" ? -size : side * size, axis };
}

/** The point of two coordinates, in the order of their hemispheres, or else as they are given. */
export function pointOf(x: Angle | undefined, y: Angle | undefined): Point | undefined {
  if (!x || !y || (x.axis && x.axis === y.axis)) return undefined;
  return x.axis === "y" || y.axis === "x" ? [y.value, x.value] : [x.value, y.value];
}

const NUMBER = String.raw`([-+]?[\d.]+(?:e[-+]?\d+)?)`;
const HEIGHT = String.raw`(?:[ ,]+[-+\d.e]+){0,2}`;
/** Well-known text, GeoJSON, and R's sf. All have x first. */
const GEOMETRIES = [
  String.raw`^(?:srid=\d+;)? ?(?:multi)?point ?z?m? ?\(+ ?${NUMBER} +${NUMBER}${HEIGHT} ?\)+$`,
  String.raw`^\{.*coordinates["']? ?: ?[[(] ?${NUMBER} ?, ?${NUMBER}${HEIGHT} ?[\])]`,
  String.raw`^c\(${NUMBER}, ?${NUMBER}${HEIGHT}\)$`,
].map((source) => new RegExp(source, "i"));
/** Well-known binary in hexadecimal, as PostGIS and GeoParquet have it, perhaps with the number of its system. */
const BINARY_POINT = /^(?:\\x|0x)?01(?:01000000|01000020[\da-f]{8})([\da-f]{32})$/i;

/** A point in a form of geographic software. */
export function parseGeometry(cell: string): Point | undefined {
  if (cell.length > 300) return undefined;
  const bytes = BINARY_POINT.exec(cell)?.[1].match(/../g);
  if (bytes) {
    const view = new DataView(Uint8Array.from(bytes, (byte) => Number.parseInt(byte, 16)).buffer);
    return [view.getFloat64(0, true), view.getFloat64(8, true)];
  }
  const text = cell.replace(/\s+/g, " ");
  const match = GEOMETRIES.reduce<RegExpExecArray | null>((found, pattern) => found ?? pattern.exec(text), null);
  return match ? [parseNumber(match[1]), parseNumber(match[2])] : undefined;
}

/** Where the two coordinates in a cell may meet, the clearest first. */
const PAIR_SEPARATORS = [/ ?[;/|] ?/, /, /, /,/, /(?<=\d.{0,3}[NSEW]) ?(?=\d)/i, / (?=[NSEW] ?\d)/i, / /];

/** Two coordinates in one cell, such as "52.1, -2.5". Where nothing else tells, degrees have the latitude first, unless `xFirst`. */
export function parsePair(cell: string, xFirst: boolean): Point | undefined {
  if (cell.length > 80) return undefined;
  const text = cell.replace(/^[([]\s*|\s*[)\]]$/g, "").replace(/\s+/g, " ");
  for (const separator of PAIR_SEPARATORS) {
    const angles = text.split(separator).map(parseAngle);
    if (angles.length !== 2 || !angles[0] || !angles[1]) continue;
    const areMetres = angles.some((angle) => Math.abs(angle?.value ?? 0) > 360);
    return xFirst || areMetres ? pointOf(angles[0], angles[1]) : pointOf(angles[1], angles[0]);
  }
  return undefined;
}

/** Whether a cell has the shape of a reference on the British National Grid, such as SO 650 330. */
export const isGridReference = (cell: string): boolean =>
  /^[HNST][A-HJ-Z](?:\d\d){2,5}$/i.test(cell.replace(/\s/g, ""));
