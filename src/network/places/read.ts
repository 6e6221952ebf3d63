import { countOf, info, type Note, quote, warning } from "../../support/messages.ts";
import { type Coordinates, RADIANS } from "../coordinates.ts";
import { isMissing, wordsOf } from "../spelling.ts";
import { listTexts, textAt } from "../value-column.ts";
import type { PlaceColumns } from "./columns.ts";
import { crowdOf, PLACE_RULES } from "./rules.ts";

const isOnEarth = (longitude: number, latitude: number): boolean =>
  Math.abs(latitude) <= 90 && longitude >= -180 && longitude <= 360;

/** The places of a table's rows, with a warning for each kind that is unreadable, impossible or unlikely. */
export function readPlaces(source: PlaceColumns, names: readonly string[], notes: Note[]): Coordinates | undefined {
  const { columns, assumption } = source;
  const subject = columns.map(({ name }) => quote(name)).join(" and ");
  const [x, y] = [0, 1].map(() => new Float64Array(names.length));
  const rows = [...names.keys()];
  for (const row of rows) [x[row], y[row]] = source.pointAt(row) ?? [Number.NaN, Number.NaN];
  const isRead = (row: number): boolean => !Number.isNaN(x[row] + y[row]);
  const report = (code: string, found: number[], finding: string, isUnknown: boolean): void => {
    if (found.length === 0) return;
    const cells = columns.map((column) => quote(textAt(column, found[0]))).join(", ");
    const others =
      found.length > 1
        ? `, and ${listTexts(
            found.slice(1).map((row) => names[row]),
            3,
          )}`
        : "";
    const outcome = isUnknown ? "Such a place counts as unknown" : "It is used as it stands, so distances may be wrong";
    const text = `The place in ${subject} ${finding} for ${countOf(found.length, "vertex", "vertices")}: ${quote(names[found[0]])} at ${cells}${others}. ${outcome}.`;
    notes.push(warning(code, text, { count: found.length, name: names[found[0]] }));
    if (isUnknown) for (const row of found) [x[row], y[row]] = [Number.NaN, Number.NaN];
  };

  const filled = (row: number): number => columns.filter((column) => !isMissing(textAt(column, row))).length;
  const unread = rows.filter((row) => !isRead(row) && filled(row) > 0);
  report(
    "place-incomplete",
    unread.filter((row) => filled(row) < columns.length),
    "is incomplete",
    true,
  );
  report(
    "place-unreadable",
    unread.filter((row) => filled(row) === columns.length),
    "cannot be read as a coordinate",
    true,
  );
  if (!rows.some(isRead)) return undefined;
  if (assumption) notes.push(info("coordinates-assumed", `${subject} ${assumption}.`));

  const kind = settleSystem(source, subject, x, y, rows.filter(isRead), notes);
  const coordinates = { kind, x, y, names: [columns[0].name, columns[columns.length - 1].name] as const };
  if (kind === "degrees") {
    report(
      "place-impossible",
      rows.filter((row) => isRead(row) && !isOnEarth(x[row], y[row])),
      "is impossible",
      true,
    );
    for (const row of rows) if (x[row] > 180) x[row] -= 360;
  }
  const placed = rows.filter(isRead);
  const crowd = crowdOf(coordinates, placed);
  const rules = placed.map((row) => PLACE_RULES.find(({ applies }) => applies(x[row], y[row], crowd)));
  for (const rule of PLACE_RULES) {
    const found = placed.filter((_, i) => rules[i] === rule);
    // A slip is rare. Many such places are another region.
    if (rule.isUnknown || found.length <= Math.max(2, placed.length / 10))
      report(rule.code, found, rule.finding, rule.isUnknown);
  }
  return coordinates;
}

/** Tells degrees from metres, and turns x and y into either. */
function settleSystem(
  { columns, areDegrees }: PlaceColumns,
  subject: string,
  x: Float64Array,
  y: Float64Array,
  placed: number[],
  notes: Note[],
): Coordinates["kind"] {
  const mostly = (passes: (row: number) => boolean): boolean => 2 * placed.filter(passes).length > placed.length;
  const are = columns.length > 1 ? "are" : "is";
  const words = wordsOf(`${columns[0].name} ${textAt(columns[0], placed[0]).match(/^srid=\d+/i) ?? ""}`);
  const inKm = words.includes("km");
  const fitsDegrees = (row: number): boolean => isOnEarth(x[row], y[row]) || isOnEarth(y[row], x[row]);
  const seemDegrees =
    columns.length === 1
      ? mostly(fitsDegrees)
      : !inKm &&
        mostly((row) => isOnEarth(x[row], y[row]) && x[row] % 1 !== 0) &&
        !placed.some((row) => !isOnEarth(x[row], y[row]) && x[row] % 1 !== 0);
  if (areDegrees || seemDegrees) {
    if (!areDegrees && columns.length > 1) {
      const text = `${subject} are read as longitude and latitude. If they are projected, give them in metres, or call them "x_km" and "y_km".`;
      notes.push(warning("coordinates-as-degrees", text));
    }
    if (mostly((row) => !isOnEarth(x[row], y[row]) && isOnEarth(y[row], x[row]))) {
      const text = `Longitude and latitude in ${subject} seem to be swapped, as no latitude lies beyond 90 degrees. They are read the other way round.`;
      notes.push(warning("coordinates-swapped", text));
      for (const row of placed) [x[row], y[row]] = [y[row], x[row]];
    }
    return "degrees";
  }

  if (inKm) for (const row of placed) [x[row], y[row]] = [1000 * x[row], 1000 * y[row]];
  const isNamed = words.some((word) => /^(?:(?:epsg)?(?:3857|900913)|(?:web)?merc(?:ator)?)$/.test(word));
  const isOpen = !isNamed && !words.some((word) => /^(?:utm|etrs|osgb|bng|epsg|\d{4,5}$)/.test(word));
  const renamed =
    columns.length > 1
      ? (system: string) => `call them "x_${system}" and "y_${system}"`
      : (system: string) => `call it "geometry_${system}"`;
  if (isNamed || (isOpen && mostly((row) => fitsOnlyMercator(x[row], y[row])))) {
    for (const row of placed) [x[row], y[row]] = [x[row] / MERCATOR_RADIUS / RADIANS, latitudeOf(y[row])];
    const text = `${subject} ${are} read as Web Mercator (EPSG:3857), and turned into degrees.`;
    notes.push(
      isNamed
        ? info("coordinates-mercator", text)
        : warning("coordinates-mercator", `${text} For metres on the ground, ${renamed("utm")}.`),
    );
    return "degrees";
  }
  const stretch =
    1 / Math.cos(latitudeOf(Float64Array.from(placed, (row) => y[row]).sort()[placed.length >> 1]) * RADIANS);
  const text = `${subject} ${are} read as projected ${inKm ? "kilometres" : "metres"}.`;
  const doubt = ` In Web Mercator, distances would then be ${stretch.toFixed(1)} times too long: for that, ${renamed("3857")}.`;
  const isLikely = isOpen && mostly((row) => y[row] > NORTH_OF_GRIDS);
  notes.push((isLikely ? warning : info)("coordinates-projected", isOpen && stretch > 1.1 ? text + doubt : text));
  return "projected";
}

const MERCATOR_RADIUS = 6_378_137;
const MERCATOR_EDGE = Math.PI * MERCATOR_RADIUS;
/** Metres from the equator to the north of Norway. Beyond it, only grids of the southern hemisphere have farms. */
const NORTH_OF_GRIDS = 7_950_000;

const latitudeOf = (y: number): number => Math.atan(Math.sinh(y / MERCATOR_RADIUS)) / RADIANS;

/** Whether metres lie where no usual national grid or UTM zone has land: the far north, or well west or south of the origin. */
function fitsOnlyMercator(x: number, y: number): boolean {
  if (Math.max(Math.abs(x), Math.abs(y)) > MERCATOR_EDGE) return false;
  return (y > NORTH_OF_GRIDS && (x < 0 || x > 1e6)) || (x < -1e5 && y > 4e6) || x < -3e6 || (x > 2.5e6 && y < -1e6);
}
