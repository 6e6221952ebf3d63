import type { Cut, Network } from "../../index.ts";
import { findVertex } from "../../internal.ts";

/** The frame of a run's maps. Places are whole numbers, x to the east and y to the south of its top left corner. */
export interface Geography {
  width: number;
  height: number;
  /** From north to south. */
  unitsPerKilometre: number;
  /** Only for longitudes and latitudes. */
  degrees?: { west: number; north: number; unitsPerLongitude: number; unitsPerLatitude: number };
  /** The x and y of all vertices, without names, and only one of any that a map could not tell apart. */
  background: number[];
  /** How many vertices have no coordinates, and how many lie far from all the rest. */
  unknown: number;
  outlying: number;
}

/** Something to draw on a map. */
export interface MapLayer {
  /** x and y of each. */
  dots: number[];
  /** x and y of both ends of each. */
  lines: number[];
  /** Whether one dot stands for several vertices where they crowd. */
  isThinned?: boolean;
  labels: { x: number; y: number; name: string }[];
  /** How many of the things to draw have no place, and how many lines were too many. */
  unplaced: number;
  undrawnLines: number;
}

const UNITS = 30_000;
const KILOMETRES_PER_DEGREE = 111.195;
const BACKGROUND_CELL = UNITS / 500;
const MAX_DOTS = 20_000;
const MAX_LINES = 1500;
const MAX_LABELS = 12;
/** One mistyped coordinate must not shrink the country to a speck, so this share at each end may be left out. */
const OUTLYING_SHARE = 0.02;

/** One of the points in each square of this size. */
export function thinPoints(points: readonly number[], cell: number): number[] {
  const taken = new Set<number>();
  const kept: number[] = [];
  for (let at = 0; at < points.length; at += 2) {
    const square = Math.floor(points[at] / cell) * 2 ** 15 + Math.floor(points[at + 1] / cell);
    if (!taken.has(square)) kept.push(points[at], points[at + 1]);
    taken.add(square);
  }
  return kept;
}

/** The range of the values, without those that lie far beyond nearly all others. */
function usualRange(values: Float64Array): [low: number, high: number] {
  const sorted = values.filter(Number.isFinite).sort();
  const skipped = sorted.length < 20 ? 0 : Math.ceil(OUTLYING_SHARE * sorted.length);
  const [low, high] = [sorted[skipped], sorted[sorted.length - 1 - skipped]];
  const margin = 2 * (high - low) || Infinity;
  const near = sorted.filter((value) => value >= low - margin && value <= high + margin);
  return [near[0], near[near.length - 1]];
}

/** Longitudes counted on past 180, where that brings them together. */
function acrossDateLine(longitudes: Float64Array): Float64Array {
  const shifted = longitudes.map((longitude) => (longitude < 0 ? longitude + 360 : longitude));
  const [plain, other] = [longitudes, shifted].map(usualRange).map(([low, high]) => high - low);
  return other < plain - 1 ? shifted : longitudes;
}

/** Puts vertices on the map. Degrees are drawn true to scale at the middle latitude. */
export class Projection {
  readonly geography: Geography;
  /** The place of any coordinates, in or beyond the frame. A circle there is drawn `widening` times as wide as high. */
  readonly project: (x: number, y: number) => { x: number; y: number; widening: number };
  private readonly network: Network;
  /** By vertex, or -1. */
  private readonly x: Int32Array;
  private readonly y: Int32Array;

  static of(network: Network): Projection | undefined {
    const coordinates = network.attributes?.coordinates;
    const isKnown = (x: number, vertex: number): boolean => Number.isFinite(x + (coordinates?.y[vertex] ?? Number.NaN));
    return coordinates?.x.some(isKnown) ? new Projection(network, coordinates) : undefined;
  }

  private constructor(network: Network, coordinates: { kind: string; x: Float64Array; y: Float64Array }) {
    const inDegrees = coordinates.kind === "degrees";
    const [east, north] = [inDegrees ? acrossDateLine(coordinates.x) : coordinates.x, coordinates.y];
    const [[left, right], [bottom, top]] = [usualRange(east), usualRange(north)];
    const squeeze = inDegrees ? Math.max(0.05, Math.cos((((bottom + top) / 2) * Math.PI) / 180)) : 1;
    const scale = UNITS / (Math.max((right - left) * squeeze, top - bottom) || 1);
    this.network = network;
    this.project = (x, y) => {
      // A longitude is taken at the turn of the globe that is nearest to the map.
      const turned = inDegrees ? x - 360 * Math.round((x - (left + right) / 2) / 360) : x;
      const widening = inDegrees ? squeeze / Math.max(0.05, Math.cos((y * Math.PI) / 180)) : 1;
      return { x: (turned - left) * squeeze * scale, y: (top - y) * scale, widening };
    };
    this.x = new Int32Array(east.length).fill(-1);
    this.y = new Int32Array(east.length);
    const points: number[] = [];
    let unknown = 0;
    for (let vertex = 0; vertex < east.length; vertex++) {
      if (Number.isNaN(east[vertex] + north[vertex])) unknown++;
      if (!(east[vertex] >= left && east[vertex] <= right && north[vertex] >= bottom && north[vertex] <= top)) continue;
      this.x[vertex] = Math.round((east[vertex] - left) * squeeze * scale);
      this.y[vertex] = Math.round((top - north[vertex]) * scale);
      points.push(this.x[vertex], this.y[vertex]);
    }
    this.geography = {
      width: Math.round((right - left) * squeeze * scale),
      height: Math.round((top - bottom) * scale),
      unitsPerKilometre: inDegrees ? scale / KILOMETRES_PER_DEGREE : 1000 * scale,
      degrees: inDegrees
        ? { west: left, north: top, unitsPerLongitude: squeeze * scale, unitsPerLatitude: scale }
        : undefined,
      background: thinPoints(points, BACKGROUND_CELL),
      unknown,
      outlying: east.length - unknown - points.length / 2,
    };
  }

  /** A dot for each vertex, by name or number, and a line for each pair. The first of `named` get a label. */
  layer(
    vertices: Iterable<string | number>,
    pairs: Iterable<readonly [string, string]>,
    named: readonly string[],
    maxDots: number = MAX_DOTS,
  ): MapLayer {
    const layer: MapLayer = { dots: [], lines: [], labels: [], unplaced: 0, undrawnLines: 0 };
    for (const vertex of vertices) {
      const place = this.place(vertex);
      if (place) layer.dots.push(...place);
      else layer.unplaced++;
    }
    for (let cell = BACKGROUND_CELL; layer.dots.length > 2 * maxDots; cell *= 1.5) {
      layer.dots = thinPoints(layer.dots, cell);
      layer.isThinned = true;
    }
    for (const [source, target] of pairs) {
      const from = layer.lines.length < 4 * MAX_LINES && this.place(source);
      const to = from && this.place(target);
      if (from && to) layer.lines.push(...from, ...to);
      else layer.undrawnLines++;
    }
    for (const name of named.slice(0, MAX_LABELS)) {
      const place = this.place(name);
      if (place) layer.labels.push({ x: place[0], y: place[1], name });
    }
    return layer;
  }

  /** A plan's vertices as dots, or its pairs as lines, each pair once. */
  planLayer(cuts: readonly Cut[]): MapLayer {
    const vertices = cuts.flatMap(({ vertex }) => vertex ?? []);
    const pairs = new Map<string, [string, string]>();
    for (const { source, target } of cuts) {
      if (source !== undefined && target !== undefined) pairs.set(`${source}\0${target}`, [source, target]);
    }
    return this.layer(vertices, pairs.values(), vertices);
  }

  private place(which: string | number): [x: number, y: number] | undefined {
    const vertex = typeof which === "number" ? which : findVertex(this.network, which);
    return this.x[vertex] >= 0 ? [this.x[vertex], this.y[vertex]] : undefined;
  }
}
