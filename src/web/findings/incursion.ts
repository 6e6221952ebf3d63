import type { Zones } from "../../index.ts";
import { placesOf } from "../../internal.ts";
import type { Scenario } from "./outbreak-story.ts";

/** What a vertex is to an incursion. `risk` is any that may be infected, and `zone` one that only lies in a zone. */
export type Role = "positive" | "negative" | "source" | "risk" | "zone";

export interface Mark {
  vertex: string;
  role: Role;
  /** Its chance of being infected, where one is known. */
  risk?: number;
  /** What the map says of it beside its name. */
  detail?: string;
}

/** One vertex on the map, in the units of `Geography`. */
export interface Pin {
  name: string;
  x: number;
  y: number;
  /** Only for a centre of zones: how many times as wide as high they are drawn. */
  widening?: number;
  roles: Role[];
  risk?: number;
  details: string[];
}

export interface IncursionMap {
  /** The most important first. */
  pins: Pin[];
  /** The positions in `pins` of each line's start and end. */
  lines: [from: number, to: number][];
  /** How many vertices have no place, and how many were too many to draw. */
  unplaced: number;
  undrawn: number;
}

/** The map and the zones of a trace or a ranking of risks. The lists may hold only the first of their counts. */
export interface Incursion {
  map?: IncursionMap;
  zones?: Zones & { listCount: number; crossingCount: number };
}

const MAX_PINS = 3000;
/** The zones get further pins, so that long chains cannot crowd out the neighbours of a positive. */
const MAX_ZONE_PINS = 3000;
const MAX_LINES = 400;
const MAX_ZONE_ROWS = 10_000;

/** Marks and lines come in order of importance. One vertex may have a mark for each of several roles. */
export function incursionOf(
  scenario: Pick<Scenario, "network" | "projection">,
  {
    marks,
    lines,
    zones,
  }: { marks: readonly Mark[]; lines: readonly { source: string; target: string }[]; zones?: Zones },
): Incursion {
  const inZones = (zones?.list ?? []).map(({ vertex, zone, distance, nearest }): Mark => {
    const detail = vertex === nearest ? undefined : `in the ${zone} km zone, ${distance.toFixed(1)} km from ${nearest}`;
    return { vertex, role: zones?.centres.includes(vertex) ? "positive" : "zone", detail };
  });
  return {
    map: mapOf(scenario, [...marks, ...inZones], lines, new Set(zones?.centres)),
    zones: zones && {
      ...zones,
      list: zones.list.slice(0, MAX_ZONE_ROWS),
      crossings: zones.crossings.slice(0, MAX_ZONE_ROWS),
      listCount: zones.list.length,
      crossingCount: zones.crossings.length,
    },
  };
}

function mapOf(
  { network, projection }: Pick<Scenario, "network" | "projection">,
  marks: Mark[],
  lines: readonly { source: string; target: string }[],
  centres: Set<string>,
): IncursionMap | undefined {
  const places = projection && placesOf(network);
  if (!places) return undefined;
  const pins: Pin[] = [];
  const positionOf = new Map<string, number>();
  const [unplaced, undrawn] = [new Set<string>(), new Set<string>()];
  for (const { vertex: name, role, risk, detail } of marks) {
    if (!positionOf.has(name)) {
      const place = places.find(name);
      const { x, y, widening } = projection.project(places.coordinates.x[place], places.coordinates.y[place]);
      const isFull = role !== "positive" && pins.length >= MAX_PINS + (role === "zone" ? MAX_ZONE_PINS : 0);
      const leftOut = Number.isNaN(x + y) ? unplaced : isFull && undrawn;
      if (leftOut) {
        leftOut.add(name);
        continue;
      }
      positionOf.set(name, pins.length);
      const [east, south] = [x, y].map((value) => Math.round(10 * value) / 10);
      pins.push({ name, x: east, y: south, ...(centres.has(name) && { widening }), roles: [], details: [] });
    }
    const pin = pins[positionOf.get(name) as number];
    if (!pin.roles.includes(role)) pin.roles.push(role);
    if (risk !== undefined) pin.risk = risk;
    if (detail) pin.details.push(detail);
  }
  const drawn = new Map<string, [number, number]>();
  for (const { source, target } of lines) {
    const [from, to] = [positionOf.get(source), positionOf.get(target)];
    if (from !== undefined && to !== undefined && drawn.size < MAX_LINES) drawn.set(`${from} ${to}`, [from, to]);
  }
  if (pins.length === 0) return undefined;
  return { pins, lines: [...drawn.values()], unplaced: unplaced.size, undrawn: undrawn.size };
}
