import { countOf, info, type Note, quote, warning } from "../support/messages.ts";
import { isMissing, wordsOf } from "./spelling.ts";
import { textAt, type ValueColumn } from "./value-column.ts";

/** Where the vertices are. */
export interface Coordinates {
  readonly kind: "degrees" | "projected";
  /** By vertex: longitude and latitude, or metres east and north. Both are NaN where either is unknown or impossible. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** The attributes that hold x and y. */
  readonly names: readonly [string, string];
}

const LONGITUDE = /^(?:lon|long|lng|longitude|longitud|longitudine|langengrad|laengengrad|lengtegraad)$/;
const LATITUDE = /^(?:lat|latitude|latitud|latitudine|breitengrad|breedtegraad)$/;
const EAST = /^(?:x|xcoord|coordx|easting|eastings|east|rechtswert)$/;
const NORTH = /^(?:y|ycoord|coordy|northing|northings|north|hochwert)$/;
/** Words that leave a name that of a coordinate. */
const QUALIFIER =
  /^(?:coord\w*|koord\w*|decimal|deg|degrees|dd|gps|geo|pos|position|point|centroid|wgs\d*|utm\d*|etrs\d*|osgb\d*|bng|\d+|m|metres|meters|km|farm|holding|herd|site|premises|location)$/;

const EARTH_RADIUS_KM = 6371.0088;
const RADIANS = Math.PI / 180;

function columnNamed(columns: readonly ValueColumn[], axis: RegExp): ValueColumn | undefined {
  return columns.find(({ name, numbers, dates }) => {
    const words = wordsOf(name);
    const named =
      words.some((word) => axis.test(word)) && words.every((word) => axis.test(word) || QUALIFIER.test(word));
    return named && !dates && numbers.some(Number.isFinite);
  });
}

/** Finds the attributes that place the vertices, and warns of values that are swapped or impossible. */
export function findCoordinates(
  columns: readonly ValueColumn[],
  vertices: readonly string[],
  notes: Note[],
): Coordinates | undefined {
  const [longitude, latitude, east, north] = [LONGITUDE, LATITUDE, EAST, NORTH].map((axis) =>
    columnNamed(columns, axis),
  );
  const saysDegrees = Boolean(longitude && latitude);
  let [across, up] = saysDegrees ? [longitude, latitude] : [east, north];
  if (!across || !up) return undefined;
  const warn = (code: string, text: string): void => void notes.push(warning(code, text));
  const pair = `${quote(across.name)} and ${quote(up.name)}`;
  let [x, y] = [across, up].map(({ ids, numbers }) => Float64Array.from(ids, (id) => numbers[id]));
  const placed = [...vertices.keys()].filter((v) => !Number.isNaN(x[v] + y[v]));
  const isOnEarth = (lon: number, lat: number): boolean => Math.abs(lat) <= 90 && lon >= -180 && lon <= 360;
  const mostly = (passes: (vertex: number) => boolean): boolean => 2 * placed.filter(passes).length > placed.length;

  const inKm = wordsOf(across.name).includes("km");
  const fitsDegrees = !inKm && placed.every((v) => isOnEarth(x[v], y[v])) && mostly((v) => x[v] % 1 !== 0);
  const kind = saysDegrees || fitsDegrees ? "degrees" : "projected";
  if (fitsDegrees && !saysDegrees) {
    warn(
      "coordinates-as-degrees",
      `${pair} are read as longitude and latitude. If they are projected, give them in metres, or call them "x_km" and "y_km".`,
    );
  } else if (kind === "projected") {
    notes.push(info("coordinates-projected", `${pair} are read as projected ${inKm ? "kilometres" : "metres"}.`));
    if (inKm) [x, y] = [x, y].map((values) => values.map((value) => 1000 * value));
  } else if (mostly((v) => !isOnEarth(x[v], y[v]) && isOnEarth(y[v], x[v]))) {
    warn(
      "coordinates-swapped",
      `${pair} seem to be swapped, as no latitude lies beyond 90 degrees. They are read the other way round.`,
    );
    [across, up, x, y] = [up, across, y, x];
  }

  const [first, second] = [across, up];
  const report = (code: string, found: number[], finding: string, outcome: string): void => {
    if (found.length === 0) return;
    const [vertex] = found;
    const example = `${quote(vertices[vertex])} at ${quote(textAt(first, vertex))}, ${quote(textAt(second, vertex))}`;
    warn(
      code,
      `${pair} ${finding} for ${countOf(found.length, "vertex", "vertices")}, such as ${example}. ${outcome}.`,
    );
  };
  const isGiven = (v: number): boolean => !isMissing(textAt(first, v)) || !isMissing(textAt(second, v));
  const isPossible = (v: number): boolean => (kind === "degrees" ? isOnEarth(x[v], y[v]) : !Number.isNaN(x[v] + y[v]));
  const impossible = [...vertices.keys()].filter((v) => isGiven(v) && !isPossible(v));
  report("place-impossible", impossible, "are impossible or incomplete", "Such a vertex has no place");
  const isSwapped = swapTest(x, y, placed.filter(isPossible));
  report(
    "place-swapped",
    placed.filter((v) => isPossible(v) && isSwapped(v)),
    "seem to be swapped",
    "They are used as they stand",
  );
  // Registers write 0, 0 for an unknown place. It is a real one only if other vertices lie near it.
  const atOrigin = placed.filter((v) => x[v] === 0 && y[v] === 0);
  const isNear = (v: number): boolean => Math.hypot(x[v], y[v]) < (kind === "degrees" ? 4 : 500_000);
  const unknown =
    placed.filter(isNear).length === atOrigin.length && 2 * atOrigin.length < placed.length ? atOrigin : [];
  report("place-placeholder", unknown, "are both 0, far from all others,", "That is taken to mean an unknown place");
  for (const vertex of [...impossible, ...unknown]) [x[vertex], y[vertex]] = [Number.NaN, Number.NaN];
  if (kind === "degrees") x = x.map((value) => (value > 180 ? value - 360 : value));
  return { kind, x, y, names: [first.name, second.name] };
}

/** Tells the vertices that lie far from the rest, but would lie among them with x and y exchanged. */
function swapTest(x: Float64Array, y: Float64Array, placed: number[]): (vertex: number) => boolean {
  if (placed.length < 4) return () => false;
  const median = (value: (vertex: number) => number): number =>
    Float64Array.from(placed, value).sort()[placed.length >> 1];
  const [centreX, centreY] = [median((v) => x[v]), median((v) => y[v])];
  const fromCentre = (a: number, b: number): number => Math.hypot(a - centreX, b - centreY);
  const usual = median((v) => fromCentre(x[v], y[v]));
  return (v) => usual > 0 && fromCentre(x[v], y[v]) > Math.max(8 * usual, 4 * fromCentre(y[v], x[v]));
}

/** The distance between two vertices in km, along the globe or across the plane. It is NaN if either has no place. */
export function distanceKm({ kind, x, y }: Coordinates, a: number, b: number): number {
  if (kind === "projected") return Math.hypot(x[a] - x[b], y[a] - y[b]) / 1000;
  const haversine = (degrees: number): number => Math.sin((degrees * RADIANS) / 2) ** 2;
  const share = haversine(y[a] - y[b]) + Math.cos(y[a] * RADIANS) * Math.cos(y[b] * RADIANS) * haversine(x[a] - x[b]);
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, Math.sqrt(share)));
}
