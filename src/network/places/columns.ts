import type { Point } from "../coordinates.ts";
import { isMissing, keyOf, wordsOf } from "../spelling.ts";
import type { ValueColumn } from "../value-column.ts";
import { type Angle, isGridReference, parseAngle, parseGeometry, parsePair, pointOf } from "./spellings.ts";

const LONGITUDE = /^(?:lon|long|lng|longitude|longitud|longitudine|langengrad|laengengrad|lengtegraad)$/;
const LATITUDE = /^(?:lat|latitude|latitud|latitudine|breitengrad|breedtegraad)$/;
const EAST = /^(?:x|xcoord|coordx|easting|eastings|east|rechtswert)$/;
const NORTH = /^(?:y|ycoord|coordy|northing|northings|north|hochwert)$/;
/** Words that leave a name that of a coordinate. */
const QUALIFIER =
  /^(?:coord\w*|koord\w*|decimal|deg|degrees|dd|dms|ddm|[nsew]|gps|geo|pos|position|point|centroid|wgs\d*|utm\d*|etrs\d*|osgb\d*|bng|epsg\d*|web|pseudo|(?:web)?merc(?:ator)?|\d+|m|metres|meters|km|farm|holding|herd|site|premises|location)$/;
/** Names of a column that certainly holds whole points, and of one that may. */
const POINTS =
  /^(?:the)?(?:geom|geometry|wkt|geojson|latlo?ng?|lo?ng?lat|coordinates|coords|(?:os)?gridref(?:erence)?|ngr)$/;
const MAYBE_POINTS = /coord|koord|geo|gps|lat|loca|posi|point|place|grid|ref|ngr|osg[br]|bng|map|^xy$|^en$/;
const X_FIRST = /^(?!.*lat.*lo?n).*(?:lo?ng?.*lat|xy|geom)/;
const JUDGED_TEXTS = 200;

/** Turns a reference on the British National Grid into longitude and latitude. */
export type GridReader = (reference: string) => Point | undefined;

/** The attributes that place the vertices: two of coordinates, or one of points. */
export interface PlaceColumns {
  columns: [ValueColumn, ValueColumn] | [ValueColumn];
  /** Whether they are known to hold degrees. */
  areDegrees: boolean;
  /** What was assumed, to follow the columns' names. */
  assumption?: string;
  pointAt(row: number): Point | undefined;
}

/** Whether at least half of a column's first values pass a test. */
function mostly({ texts }: ValueColumn, passes: (text: string) => unknown): boolean {
  const judged = texts.slice(0, JUDGED_TEXTS).filter((text) => !isMissing(text));
  return judged.length > 0 && 2 * judged.filter(passes).length >= judged.length;
}

export const holdsGridReferences = (column: ValueColumn): boolean =>
  MAYBE_POINTS.test(keyOf(column.name)) && mostly(column, isGridReference);

function angleAt({ ids, texts, numbers, dates }: ValueColumn, row: number): Angle | undefined {
  const id = ids[row];
  return dates || Number.isNaN(numbers[id]) ? parseAngle(texts[id]) : { value: numbers[id] };
}

function twoColumns(
  all: readonly ValueColumn[],
  axes: [RegExp, RegExp],
  areDegrees: boolean,
): PlaceColumns | undefined {
  const [x, y] = axes.map((axis) => {
    const named = all.filter(({ name }) => {
      const words = wordsOf(name);
      return words.some((word) => axis.test(word)) && words.every((word) => axis.test(word) || QUALIFIER.test(word));
    });
    return named.find(({ numbers, dates }) => !dates && numbers.some(Number.isFinite)) ?? named[0];
  });
  if (!x || !y) return undefined;
  const hasHemispheres = mostly(x, (text) => /[°NSEW]/.test(text) && parseAngle(text));
  // A column called "Longitude (W)" has its sign in its name.
  const signed = (column: ValueColumn, row: number): Angle | undefined => {
    const angle = angleAt(column, row);
    return angle && !angle.axis && /[( °_][SW]\)?$/.test(column.name) ? { value: -Math.abs(angle.value) } : angle;
  };
  return {
    columns: [x, y],
    areDegrees: areDegrees || hasHemispheres,
    pointAt: (row) => pointOf(signed(x, row), signed(y, row)),
  };
}

function oneColumn(column: ValueColumn, readGrid: GridReader | undefined): PlaceColumns | undefined {
  const reading = (
    parse: (text: string) => Point | undefined,
    areDegrees: boolean,
    assumption?: string,
  ): PlaceColumns => ({
    ...{ columns: [column], areDegrees, assumption },
    pointAt: (row) => parse(column.texts[column.ids[row]]),
  });
  const key = keyOf(column.name);
  if (mostly(column, parseGeometry)) return reading(parseGeometry, false);
  if (readGrid && holdsGridReferences(column))
    return reading(readGrid, true, "is read as references on the British National Grid");
  const xFirst = X_FIRST.test(key) || (!/lat/.test(key) && mostly(column, (text) => text[0] === "["));
  const parse = (text: string): Point | undefined => parsePair(text, xFirst);
  // "12/345" and "52,1" are no pairs, so both halves need decimals, a unit or the size of metres.
  const isPair = (text: string): unknown =>
    /(?:\.\d|°|\d{5}).*(?:\d\.\d|°|\d{5})|\d,\d+[; ]+-?\d+,\d/.test(text) && parse(text);
  const holdsPairs = POINTS.test(key) ? mostly(column, parse) : MAYBE_POINTS.test(key) && mostly(column, isPair);
  if (holdsPairs && !column.numbers.some(Number.isFinite)) {
    const isOpen = mostly(column, (text) => !/[NSEW]|\d{5}(?<!\.\d+)/i.test(text));
    return reading(
      parse,
      false,
      isOpen
        ? `is read with the ${xFirst ? "longitude" : "latitude"} first. To settle that, call it "lat_lon" or "lon_lat"`
        : undefined,
    );
  }
  return POINTS.test(key) ? reading(parseGeometry, false) : undefined;
}

/** Of the columns that are called like places or hold them, the first that can be read, or else the first. */
export function findPlaceColumns(all: readonly ValueColumn[], readGrid?: GridReader): PlaceColumns | undefined {
  const canBeRead = (found: PlaceColumns | undefined): boolean =>
    found?.columns[0].ids.some((_, row) => found.pointAt(row)) ?? false;
  const [degrees, metres] = [twoColumns(all, [LONGITUDE, LATITUDE], true), twoColumns(all, [EAST, NORTH], false)];
  const paired = [degrees, metres].find(canBeRead);
  if (paired) return paired;
  const single = all.flatMap((column) => oneColumn(column, readGrid) ?? []);
  // Columns x and y that hold no numbers are about something else.
  return single.find(canBeRead) ?? degrees ?? single[0];
}
