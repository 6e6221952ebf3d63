import { addSteps } from "../../network/decimal.ts";
import { DAY, parseNumber } from "../../network/time.ts";
import type { Texts } from "../table/dictionary.ts";
import { dateValue, spellDate } from "./dates.ts";
import { valueText } from "./numbers.ts";

export const HOUR = 3_600_000;

/** The days that spreadsheets and R put before an hour that has no date. */
const NO_DAY = /^(?:1899-12-3[01]|1900-01-01|1970-01-01)[T ]/;

/** Milliseconds from midnight for 14:30, 2:30 PM, 14h30 or 14:30:00+01:00, or NaN. */
export function parseClock(cell: string): number {
  const text = cell
    .replace(NO_DAY, "")
    .replace(/\s*(?:uhr|hrs?)$|(?<=:\d\d) ?h$|^kl\.? ?/i, "")
    .replace(/^(\d\d?) ?h ?(\d\d)?$/i, (_, hour, minute = "00") => `${hour}:${minute}`)
    .replace(/^(\d\d?)\.(\d\d)\.(\d\d)$/, "$1:$2:$3");
  const date = /^\d\d?(?::\d\d|\s?[ap]\.?m\b)/i.test(text) ? spellDate(`1970-01-01 ${text}`) : undefined;
  return date ? dateValue(date, "ymd") : Number.NaN;
}

/** Milliseconds for hours, minutes and seconds that may pass a day, as 26:15:00, or NaN. */
export function parseElapsed(text: string): number {
  const [, hours, rest] = /^(\d{1,6})(:\d\d(?::\d\d(?:[.,]\d+)?)?)$/.exec(text) ?? [];
  const within = rest ? parseClock(`0${rest}`) : Number.NaN;
  return Number.isNaN(within) ? within : addSteps(within, Number(hours), HOUR);
}

/** Whether a cell is an hour that could be nothing else. 14.30.00 could be a date. */
export const isClock = (cell: string): boolean => /[:a-z]/i.test(cell) && !Number.isNaN(parseClock(valueText(cell)));

/** By id: milliseconds from midnight, or NaN. The whole column decides what its plain numbers are. */
export function readClocks(texts: Texts): { values: Float64Array; assumed?: string } {
  const cells = Array.from({ length: texts.count }, (_, id) => valueText(texts.text(id)));
  const whole = cells.filter((cell) => /^\d+$/.test(cell));
  const pointed = cells.filter((cell) => /^\d\d?[.,]\d+$/.test(cell) && !/[.,]0$/.test(cell));
  // 930 and 0930 are hours with their minutes, and 93000 has seconds too. One slip such as 25 does not make them so.
  const packed = whole.filter((cell) => cell.length > 2);
  const digits =
    packed.length === 0 || 4 * packed.length < whole.length ? 0 : packed.some((cell) => cell.length > 4) ? 6 : 4;
  // A spreadsheet holds an hour as a share of the day.
  const isShareOfDay =
    pointed.length > 0 && whole.every((cell) => cell === "0") && pointed.every((cell) => /^0[.,]/.test(cell));
  const pointIsColon =
    !isShareOfDay &&
    pointed.some((cell) => /[.,]\d\d$/.test(cell)) &&
    pointed.every((cell) => /[.,][0-5]\d?$/.test(cell));

  const clockOf = (cell: string): number => {
    if (digits > 0 && /^\d{1,6}$/.test(cell))
      return parseClock(cell.padStart(digits, "0").replace(/\d\d(?=\d)/g, "$&:"));
    const number = parseNumber(cell.replace(",", "."));
    if (Number.isNaN(number)) return parseClock(cell);
    if (pointIsColon) return parseClock(number.toFixed(2).replace(".", ":"));
    const value = isShareOfDay ? Math.round(number * 86_400) * 1000 : Math.round(number * HOUR);
    return value >= 0 && value <= DAY ? value : Number.NaN;
  };
  return { values: Float64Array.from(cells, clockOf), assumed: digits > 0 ? packed[0] : pointed[0] };
}
