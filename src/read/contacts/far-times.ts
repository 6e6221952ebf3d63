import { DAY, formatTime } from "../../network/time.ts";
import { type Note, quote, warning } from "../../support/messages.ts";
import { rowsFrom } from "../table/table.ts";
import type { CheckedRows } from "./check.ts";
import type { ContactFile } from "./file.ts";

const SAMPLE = 1000;
const YEAR = 365.25 * DAY;
/** A date is suspect if it lies this far from the middle one, and this many times as far as dates usually do. */
const FAR_DATE = { distance: 25 * YEAR, ratio: 10 };
/** Plain numbers have no scale, so they need more of them and a wider margin. */
const FAR_NUMBER = { distinct: 8, ratio: 100 };

const placeOfRows = ({ table, rows }: ContactFile, part: CheckedRows, count: number, first: number): string =>
  rowsFrom(table, count, rows.lineOf(part.fileRowOf(first)));

/** Warns of times far from all the others, such as a mistyped year. */
export function farTimeNotes(file: ContactFile, part: CheckedRows): Note[] {
  const { dates, values } = file.times.column;
  const size = Math.min(SAMPLE, part.time.length);
  const sample = Float64Array.from({ length: size }, (_, i) => part.time[Math.floor((i * part.time.length) / size)])
    .filter(Number.isFinite)
    .sort();
  if (sample.length === 0 || (!dates && new Set(sample).size < FAR_NUMBER.distinct)) return [];
  // Of two middle dates, the one nearer to the year 2020 is the likelier.
  const [low, high] = [sample[(sample.length - 1) >> 1], sample[sample.length >> 1]];
  const middle = Math.abs(low - 50 * YEAR) < Math.abs(high - 50 * YEAR) ? low : high;
  const distances = sample.map((time) => Math.abs(time - middle)).sort();
  const usual = distances[Math.floor((sample.length < 20 ? 0.6 : 0.9) * (sample.length - 1))];
  const limit = dates ? Math.max(FAR_DATE.distance, FAR_DATE.ratio * usual) : FAR_NUMBER.ratio * usual;
  const isFar = (time: number): boolean => Math.abs(time - middle) > limit && Number.isFinite(time);
  if (limit === 0 || !values.some(isFar)) return [];

  const later = part.arrival ?? part.end ?? part.time;
  let [count, first] = [0, -1];
  for (let row = 0; row < later.length; row++)
    if ((isFar(part.time[row]) || isFar(later[row])) && count++ === 0) first = row;
  if (count === 0) return [];
  const which = isFar(part.time[first]) ? "time" : "later";
  const shown = quote(file.times.textOf(part.fileRowOf(first), which));
  const text = `The ${which === "time" ? "time" : file.times.laterRole} ${shown} lies far from the others, which are around ${formatTime(middle, dates ? "date" : "number")}: ${placeOfRows(file, part, count, first)}. A wrong time puts its contact out of order. Correct it, or if it stands for none, name it in \`missing\`.`;
  return [warning("far-time", text, { count })];
}
