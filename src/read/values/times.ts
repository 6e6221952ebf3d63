import type { DateOrder } from "../../network/network.ts";
import type { Precision } from "../../network/time.ts";
import { info, quote, warning } from "../../support/messages.ts";
import type { Texts } from "../table/dictionary.ts";
import { isClock } from "./clocks.ts";
import { DateColumn } from "./date-column.ts";
import { dateValue, isCompact, spellDate } from "./dates.ts";
import { isMissing } from "./names.ts";
import { type ColumnContext, isNumber, plainSpelling, readNumbers, valueText } from "./numbers.ts";
import { isPeriod, spellPeriod } from "./periods.ts";
import { respelling } from "./respell.ts";

const SAMPLE = 500;

/** Whether a cell is a date, a month or a week that could not be a number. */
export const isDateLike = (cell: string): boolean =>
  /\d/.test(cell) &&
  !isNumber(valueText(cell)) &&
  (spellDate(valueText(cell)) !== undefined || isPeriod(valueText(cell)));

export const isTimeLike = (cell: string): boolean => isNumber(valueText(cell)) || isDateLike(cell) || isClock(cell);

export function isCompactDate(text: string): boolean {
  const date = isCompact(text) ? spellDate(text) : undefined;
  return date !== undefined && !Number.isNaN(dateValue(date, "ymd"));
}

/** The distinct times of one file: all numbers or all dates. */
export class TimeColumn {
  readonly dates: boolean;
  /** Whether the times are hours without a date. They are held as hours of 1970-01-01. */
  readonly hoursOnly: boolean;
  /** By id: the time, or NaN. It is complete after `settle`. */
  readonly values: Float64Array;
  readonly texts: Texts;
  readonly context: ColumnContext;
  private readonly dateColumn: DateColumn | undefined;
  private readonly mark: "." | "," = ".";
  private readonly given: DateOrder | undefined;

  /** `dates` says which kind the times must be, where that is known, and `unit` what the column's name says that they count. */
  constructor(texts: Texts, context: ColumnContext, order: DateOrder | undefined, dates?: boolean, unit?: string) {
    this.texts = texts;
    this.context = context;
    this.given = order;
    const step = Math.ceil(texts.count / SAMPLE);
    const sample = Array.from({ length: Math.ceil(texts.count / step) }, (_, i) => valueText(texts.text(i * step)));
    const numbers = sample.filter(isNumber);
    const spelled = sample.filter(isDateLike).length;
    const {
      respell,
      hoursOnly = false,
      notes,
    } = respelling(dates === false ? [] : sample, { order, unit, decimal: context.decimal });
    context.notes.push(...notes);
    this.hoursOnly = hoursOnly;
    this.dates =
      dates ?? (respell !== undefined || (spelled > 0 && spelled >= numbers.length) || this.allCompact(numbers));
    if (this.dates) {
      this.dateColumn = new DateColumn(texts, context, respell);
      this.values = this.dateColumn.values;
    } else {
      ({ values: this.values, mark: this.mark } = readNumbers(texts, context));
    }
  }

  get evidentOrder(): DateOrder | undefined {
    return this.dateColumn?.evidentOrder;
  }

  get precision(): Precision | undefined {
    return this.dateColumn?.precision;
  }

  settle(hint?: DateOrder): DateOrder | undefined {
    return this.dateColumn?.settle(this.given, hint);
  }

  /** Why a text is no time, to follow "the time". */
  faultOf(id: number): string {
    const text = valueText(this.texts.text(id));
    if (isMissing(text)) return text ? `is missing (${quote(text)})` : "is missing";
    if (this.hoursOnly) return `${quote(text)} is not an hour such as 14:30, as most times are`;
    if (!this.dates && isDateLike(text)) return `${quote(text)} is a date, but most times are numbers`;
    if (!this.dates) return `${quote(text)} is not a number or a date such as 2024-03-31`;
    if (spellPeriod(text)) return `${quote(text)} is not a real ${this.precision ?? "month or week"}`;
    if (isNumber(text) && !isCompact(text)) return `${quote(text)} is a number, but most times are dates`;
    if (!spellDate(text)) return `${quote(text)} is not a date in a known form, such as 2024-03-31 14:30`;
    return `${quote(text)} is not a real date${this.given ? ` in the order ${this.given}` : ""}`;
  }

  /** A number as programs write it, or a date's digits after the seconds: what a double may fail to hold. */
  digitsOf(id: number): string {
    const text = valueText(this.texts.text(id));
    return this.dates ? `0.${/:\d\d[.,](\d+)/.exec(text)?.[1] ?? 0}` : plainSpelling(text, this.mark);
  }

  /** Whether the numbers are dates such as 20190208. A few may be impossible, and are then bad rows. */
  private allCompact(numbers: string[]): boolean {
    const real = numbers.filter(isCompactDate);
    if (real.length === 0 || 2 * real.length < numbers.length) return false;
    const { texts, context } = this;
    for (let id = 0; id < texts.count; id++) {
      const text = valueText(texts.text(id));
      if (isCompact(text) || !isNumber(text)) continue;
      const doubt = `Times such as ${quote(real[0])} look like dates, but are read as plain numbers because of ${quote(text)} (${context.locate(id)}). If that stands for no time, name it in \`missing\`.`;
      context.notes.push(warning("dates-read-as-numbers", doubt, { example: real[0], because: text }));
      return false;
    }
    context.notes.push(
      info("compact-dates", `Times such as ${quote(real[0])} are read as dates, year first.`, { example: real[0] }),
    );
    return true;
  }
}
