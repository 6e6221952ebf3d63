import { addSteps } from "../../network/decimal.ts";
import { isEndless, parseNumber, UNITS } from "../../network/time.ts";
import { FirebreakError, info, quote, warning } from "../../support/messages.ts";
import type { Texts } from "../table/dictionary.ts";
import { parseElapsed } from "./clocks.ts";
import { type ColumnContext, readNumbers, valueText } from "./numbers.ts";

const UNIT_WORDS: Record<string, string> = {
  ms: "ms msec millis millisecond milliseconds",
  s: "s sec secs second seconds sek sekunden secondes segundos secondi seconden sekunder",
  m: "m min mins minute minutes minuten minutos minuti minutter minuter",
  h: "h hr hrs hour hours std stunden heures horas ore uren timer timmar",
  d: "d day days night nights tage jours dias giorni dagen dage dagar dni",
  w: "w wk wks week weeks wochen semaines semanas settimane weken uger veckor",
};

/** The name of each unit, and its milliseconds. Only a file's own types have the two finest. */
const SCALES: Record<string, [string, number]> = {
  ...{ ns: ["nanoseconds", 1e-6], us: ["microseconds", 1e-3], ms: ["milliseconds", UNITS.ms], s: ["seconds", UNITS.s] },
  ...{ m: ["minutes", UNITS.m], h: ["hours", UNITS.h], d: ["days", UNITS.d], w: ["weeks", UNITS.w] },
};

/** The unit of a wait, such as `m`, that a word in lower case names. */
export const unitOfWord = (word: string): string | undefined =>
  Object.keys(UNIT_WORDS).find((unit) => UNIT_WORDS[unit].split(" ").includes(word));

/** Milliseconds for 5m, 2 hours, 1h 30m, PT1H30M, 00:05:00 or 2 days 03:00:00, or NaN. */
function parseLength(cell: string): number {
  // ISO's M before the T is a month, which has no one length.
  if (/^P[^T]*[YM]/i.test(cell)) return Number.NaN;
  const text = cell.toLowerCase().replace(/^p(\d+[wd])?t?/, "$1");
  let total = 0;
  const rest = text.replace(/(\d+(?:[.,]\d+)?) ?([a-z]+),? ?/g, (_, amount, word) => {
    const unit = unitOfWord(word);
    total += unit ? addSteps(0, UNITS[unit], parseNumber(amount.replace(",", "."))) : Number.NaN;
    return "";
  });
  // 05:30 could be minutes and seconds.
  if (rest !== "") return /:.*:/.test(rest) ? total + parseElapsed(rest) : Number.NaN;
  return text === "" ? Number.NaN : total;
}

/** What the plain numbers in a column of durations count. */
export interface DurationScale {
  dates: boolean;
  /** Whether any time has an hour. */
  hourly: boolean;
  /** The column, and the unit that its name or the option gives. */
  name: string;
  unit?: string;
}

/** By id: a length on the scale of the times, Infinity if it is open, or NaN. */
export function readDurations(
  texts: Texts,
  context: ColumnContext,
  { dates, hourly, name, unit }: DurationScale,
): Float64Array {
  const { values } = readNumbers(texts, context);
  const example = values.findIndex((value) => value > 0);
  if (example >= 0 && dates && !unit && hourly) {
    throw new FirebreakError(
      `${context.locate(example)}: the duration ${quote(texts.text(example))} needs a unit, as the times have hours. Give \`duration: "${name.replace(/["`]/g, "")} in minutes"\`, or the same with seconds, hours or days.`,
      { option: "duration" },
    );
  }
  if (example >= 0 && dates) {
    const [word] = SCALES[unit ?? "d"];
    context.notes.push(
      info("duration-unit", `Durations such as ${quote(texts.text(example))} are read as ${word}.`, { unit: word }),
    );
  } else if (example >= 0 && unit) {
    const text = `The times are plain numbers, so the durations in ${quote(name)} are added to them as they stand. Check that both have one unit.`;
    context.notes.push(warning("duration-without-dates", text, { column: name }));
  }
  return values.map((value, id) => {
    if (value >= 0) return dates ? addSteps(0, SCALES[unit ?? "d"][1], value) : value;
    const text = valueText(texts.text(id));
    return isEndless(text) ? Infinity : dates ? parseLength(text) : Number.NaN;
  });
}
