import { DAY, formatTime } from "../../network/time.ts";
import { info, type Note, quote, warning } from "../../support/messages.ts";
import { rowsFrom } from "../table/table.ts";
import type { CheckedRows } from "./check.ts";
import type { ContactFile } from "./file.ts";

// Values that can be read, but are unlikely to mean what they say.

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

/** Words that registers write for an unknown holding. */
const NO_NAME =
  /^(?:[-–—.?*_/]+|x{3,}|n\.?[ad]\.?|n\/[ad]|nil|none|null|missing|blank|nowhere|elsewhere|outside|abroad|foreign|ausland|export|other|unk|unknown|not (?:known|given|recorded|available)|ukendt|ukjent|ok[aä]nd|tuntematon|unbekannt|k\.a\.|onbekend|inconnue?|desconocid[oa]|desconhecid[oa]|sconosciuto|ignoto|nieznan[ey]|brak)$/i;
/** Codes that they write for one: 0, -1, 9999, 00/000/0000. */
const NO_CODE = /^(?:-1|-9+|(?:[A-Z]{2})?(?:0[0/. -]*|9{2}[9/. -]*9))$/;

/** A name is a hub if it is in this many times as many rows as any other. */
const HUB_RATIO = { code: 3, other: 10 };
const HUB_SAMPLE = 100_000;
const MIN_HUB_ROWS = { code: 4, other: 20 };

/** Warns of names that may stand for any unknown vertex, and so link those that never met. `lists` number the vertices. */
export function placeholderNotes(
  file: ContactFile,
  part: CheckedRows,
  lists: Int32Array[],
  names: readonly string[],
): Note[] {
  // Evenly spaced rows are enough to show a hub.
  const stride = Math.ceil(part.time.length / HUB_SAMPLE);
  const uses = new Int32Array(names.length);
  for (const list of lists) for (let row = 0; row < list.length; row += stride) uses[list[row]]++;
  const odd = new Set<number>();
  for (let vertex = 0; vertex < names.length; vertex++) {
    const startsWithDigit = names[vertex] >= "1" && names[vertex] < "9";
    if (!startsWithDigit && (NO_CODE.test(names[vertex]) || NO_NAME.test(names[vertex]))) odd.add(vertex);
  }
  let [busiest, most, second] = [-1, 0, 0];
  for (let vertex = 0; vertex < uses.length; vertex++) {
    if (odd.has(vertex)) continue;
    if (uses[vertex] > most) [busiest, most, second] = [vertex, uses[vertex], most];
    else second = Math.max(second, uses[vertex]);
  }

  const isSuspect = (vertex: number): boolean => {
    if (NO_NAME.test(names[vertex])) return lists.some((list) => list.includes(vertex));
    if (uses[vertex] >= Math.max(MIN_HUB_ROWS.code, HUB_RATIO.code * most)) return true;
    // Where vertices are numbered in a row, 0 and 999 are names like the rest.
    const number = Number(names[vertex].replace(/[^\d]/g, "")) * (names[vertex][0] === "-" ? -1 : 1);
    const isNear = (name: string, other: number): boolean =>
      other !== vertex &&
      (number < 0 ? name[0] === "-" : /\d/.test(name) && Math.abs(Number(name.replace(/[^\d]/g, "")) - number) < 100);
    return uses[vertex] > 1 && !names.some(isNear);
  };
  const noteOn = (vertex: number, level: Note["level"]): Note => {
    const first = Math.min(...lists.map((list) => list.indexOf(vertex)).filter((row) => row >= 0));
    const count = part.time.reduce((sum, _, row) => sum + Number(lists.some((list) => list[row] === vertex)), 0);
    const name = names[vertex];
    const fix = /["`]/.test(name) ? "name it in `missing`" : `give \`missing: ${quote(name)}\``;
    const text = `${quote(name)} is read as one name, in ${placeOfRows(file, part, count, first)}. If it stands for nowhere, or for any unknown one, it links vertices that never met: ${fix}.`;
    return level === "warning"
      ? warning("placeholder-name", text, { name, count })
      : info("hub", text, { name, count });
  };
  const notes = [...odd]
    .filter(isSuspect)
    .slice(0, 3)
    .map((vertex) => noteOn(vertex, "warning"));
  // A market is such a hub too, so this is no warning.
  const isHub =
    most >= Math.max(MIN_HUB_ROWS.other, HUB_RATIO.other * second) &&
    second > 0 &&
    lists.every((list) => list.includes(busiest));
  return isHub && lists.length > 1 ? [...notes, noteOn(busiest, "info")] : notes;
}
