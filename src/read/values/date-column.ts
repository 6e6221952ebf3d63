import type { DateOrder } from "../../network/network.ts";
import { DAY, isoPeriod, type Precision, parseIsoDate } from "../../network/time.ts";
import { FirebreakError, info, type Note, quote, warning } from "../../support/messages.ts";
import type { Texts } from "../table/dictionary.ts";
import { dateValue, type SpelledDate, spellDate } from "./dates.ts";
import { type ColumnContext, isNumber, valueText } from "./numbers.ts";
import { spellPeriod } from "./periods.ts";
import { findSwapped, swapped } from "./swapped-dates.ts";

const ORDERS: readonly DateOrder[] = ["dmy", "mdy", "ymd"];
const ORDER_WORDS = { dmy: "day first", mdy: "month first", ymd: "year first" };

/** An order is wrong if it fails on this share of the distinct dates that another reads. */
const WRONG_ORDER_SHARE = 0.05;

/** What a column is if read in one order. Only dates whose spelling leaves the order open are in it. */
interface Trial {
  order: DateOrder;
  values: Float64Array;
  valid: number;
  earliest: number;
  latest: number;
}

/** Says what times stand for that name no day. `subject` opens the sentence. */
export function precisionNote(precision: Precision, subject: string): Note {
  const [periods, start] = precision === "week" ? ["ISO weeks", "Monday"] : [`${precision}s`, "first day"];
  return info(
    "coarse-times",
    `${subject} are ${periods}. Each is held as its ${start}, so a wait is the days between those.`,
    { precision },
  );
}

/** A column of dates, whose order of day and month all its values decide together. */
export class DateColumn {
  /** By id: the time, or NaN. It is complete after `settle`. */
  readonly values: Float64Array;
  /** The period that every time stands for, where that is longer than a day. */
  readonly precision: Precision | undefined;
  /** The ids of dates such as 01/02/2024. */
  private readonly open: number[] = [];
  private trials: Trial[] = [];
  private readonly texts: Texts;
  private readonly context: ColumnContext;

  /** `respell` writes each cell in a form that can be read by itself. */
  constructor(texts: Texts, context: ColumnContext, respell?: (text: string) => string) {
    this.texts = texts;
    this.context = context;
    this.values = new Float64Array(texts.count);
    const examples: { zoned?: string; local?: string; shortYear?: string; day?: string } = {};
    const firstOf: Partial<Record<Precision | "day", number>> = {};
    let hourly: string | undefined;
    for (let id = 0; id < texts.count; id++) {
      const text = respell ? respell(valueText(texts.text(id))) : valueText(texts.text(id));
      const mayBeIso = text.length >= 10 && text[4] === "-" && !text.includes("/");
      this.values[id] = mayBeIso ? parseIsoDate(text) : Number.NaN;
      if (!Number.isNaN(this.values[id])) {
        firstOf.day ??= id;
        if (text.length > 10) examples[/[a-z+-]/i.test(text.slice(11)) ? "zoned" : "local"] ??= text;
        else examples.day ??= text;
        if (!hourly && this.values[id] % DAY !== 0) hourly = text;
        continue;
      }
      const date = spellDate(text);
      if (!date) {
        // Only the whole column can tell that 03.2021 is no number.
        const period = respell || !isNumber(text) ? isoPeriod(spellPeriod(text) ?? "") : undefined;
        this.values[id] = period?.start ?? Number.NaN;
        if (period) firstOf[period.precision ?? "day"] ??= id;
        if (period && !/\d{4}/.test(text)) examples.shortYear ??= text;
        continue;
      }
      firstOf.day ??= id;
      if (date.zoned || date.clock > 0) examples[date.zoned ? "zoned" : "local"] ??= text;
      else if (!/\d:\d|\d{9}|[ap]m$/i.test(text)) examples.day ??= text;
      if (date.clock > 0) hourly ??= text;
      if (date.day.shortYear) examples.shortYear ??= text;
      if (date.day.orders.length === 1) this.values[id] = dateValue(date, date.day.orders[0]);
      else this.tryOrders(id, date);
    }
    this.precision = this.settlePrecision(firstOf);
    const { zoned, local, shortYear, day } = examples;
    if (day && hourly) {
      const text = `Some times have an hour, as ${quote(hourly)} does. Those without, such as ${quote(day)}, are read as midnight, before the rest of their day, which can understate reach.`;
      context.notes.push(warning("some-times-lack-hour", text, { example: day }));
    }
    if (zoned && local) {
      const text = `Some times have an offset, as ${quote(zoned)} does. Those without, such as ${quote(local)}, are read as UTC.`;
      context.notes.push(warning("some-times-lack-offset", text, { example: local }));
    }
    if (shortYear) {
      const text = `Years of two digits, as in ${quote(shortYear)}, are read as 1969 to 2068.`;
      context.notes.push(info("two-digit-year", text, { example: shortYear }));
    }
  }

  /** The one order that the column shows by itself. */
  get evidentOrder(): DateOrder | undefined {
    const [best, ...rivals] = this.candidates();
    return rivals.length === 0 ? best?.order : undefined;
  }

  /** Fills in the open dates, and gives their order if there are any. `hint` is the order that related files show. */
  settle(given: DateOrder | undefined, hint?: DateOrder): DateOrder | undefined {
    if (given !== undefined && !ORDERS.includes(given)) {
      throw new FirebreakError(`\`dateOrder\` cannot be ${quote(given)}. Give dmy, mdy or ymd.`, {
        option: "dateOrder",
      });
    }
    const order = this.open.length > 0 ? this.fillOpen(given, hint) : undefined;
    const id = this.precision ? undefined : findSwapped(this.values, this.open);
    if (id !== undefined) {
      const [read, other] = [this.values[id], swapped(this.values[id])].map(dayOf);
      const text = `Day and month seem to be swapped in the dates up to the 12th, as happens when a spreadsheet expects the other order: ${read} (${this.context.locate(id)}) may be ${other}. The contacts are then out of order. Export the dates again as text, in the form 2024-03-31.`;
      this.context.notes.push(warning("dates-swapped", text, { example: read }));
    }
    return order;
  }

  private fillOpen(given: DateOrder | undefined, hint: DateOrder | undefined): DateOrder {
    if (given) this.refuseWrongOrder(this.trials[ORDERS.indexOf(given)]);
    const { order, values } = given ? this.trials[ORDERS.indexOf(given)] : this.choose(hint);
    for (const id of this.open) this.values[id] = values[id];
    const example = this.open.find((id) => !Number.isNaN(values[id]));
    if (example !== undefined) {
      const text = `Dates are read ${ORDER_WORDS[order]}, so ${quote(this.texts.text(example))} is ${dayOf(values[example])}.`;
      this.context.notes.push(info("date-order", text, { order }));
    }
    this.trials = [];
    return order;
  }

  /** `firstOf` has the first text of each precision. */
  private settlePrecision(firstOf: Partial<Record<Precision | "day", number>>): Precision | undefined {
    const { texts, context } = this;
    const [coarsest, finer] = (["quarter", "month", "week", "day"] as const).filter(
      (precision) => firstOf[precision] !== undefined,
    );
    if (coarsest === undefined || coarsest === "day") return undefined;
    const id = firstOf[coarsest] as number;
    if (!finer) {
      context.notes.push(precisionNote(coarsest, `Times such as ${quote(texts.text(id))}`));
      return coarsest;
    }
    const text = `Some times name only a ${coarsest}, as ${quote(texts.text(id))} does (${context.locate(id)}). They are read as its first day, before the rest of it, which can understate reach.`;
    context.notes.push(warning("mixed-precision", text, { precision: coarsest }));
    return undefined;
  }

  private tryOrders(id: number, date: SpelledDate): void {
    if (this.open.push(id) === 1) {
      const empty = { valid: 0, earliest: Infinity, latest: -Infinity };
      this.trials = ORDERS.map((order) => ({ order, values: new Float64Array(this.texts.count), ...empty }));
    }
    for (const trial of this.trials) {
      const value = dateValue(date, trial.order);
      trial.values[id] = value;
      if (Number.isNaN(value)) continue;
      trial.valid++;
      trial.earliest = Math.min(trial.earliest, value);
      trial.latest = Math.max(trial.latest, value);
    }
  }

  /** The orders that no other beats by reading all their dates and more. */
  private candidates(): Trial[] {
    const reads = (trial: Trial, id: number): boolean => !Number.isNaN(trial.values[id]);
    const beats = (a: Trial, b: Trial): boolean =>
      a.valid > b.valid && this.open.every((id) => reads(a, id) || !reads(b, id));
    const span = ({ earliest, latest }: Trial): number => latest - earliest;
    const [dayFirst, monthFirst, yearFirst] = this.trials;
    // Nearly every 28/01/24 is also a day of 2028. That reading is dropped if it scatters the dates over more years.
    const scattered = (trial: Trial): boolean =>
      trial === yearFirst &&
      [dayFirst, monthFirst].some((other) => 2 * other.valid > trial.valid && span(other) < span(trial) - 300 * DAY);
    const plausible = this.trials.filter((trial) => trial.valid > 0 && !scattered(trial));
    return plausible.filter((trial) => !plausible.some((other) => beats(other, trial)));
  }

  /** A few impossible dates are bad rows. Many, which another order reads, show that the order given is wrong. */
  private refuseWrongOrder(given: Trial): void {
    const [fitting] = this.candidates().filter((trial) => trial.valid > given.valid);
    if (!fitting || this.candidates().includes(given)) return;
    const count = fitting.valid - given.valid;
    if (count < Math.max(2, WRONG_ORDER_SHARE * fitting.valid)) return;
    const id = this.open.find((id) => Number.isNaN(given.values[id]) && !Number.isNaN(fitting.values[id])) as number;
    throw new FirebreakError(
      `${this.context.locate(id)}: ${quote(this.texts.text(id))} is no date if read ${ORDER_WORDS[given.order]}, as \`dateOrder\` asks. The dates are ${ORDER_WORDS[fitting.order]}: give \`dateOrder: "${fitting.order}"\`, or leave it out.`,
      { option: "dateOrder" },
    );
  }

  private choose(hint: DateOrder | undefined): Trial {
    const candidates = this.candidates();
    const [first = this.trials[0]] = candidates;
    const differs = (id: number, other: Trial): boolean => !Object.is(first.values[id], other.values[id]);
    const rival = candidates.find((other) => this.open.some((id) => differs(id, other)));
    if (!rival) return candidates.find(({ order }) => order === hint) ?? first;
    const [onlyFirst, onlyRival] = [rival, first].map((other) =>
      this.open.find((id) => differs(id, rival) && Number.isNaN(other.values[id])),
    );
    const shown = (id: number): string => `${this.context.locate(id)}: ${quote(this.texts.text(id))}`;
    const fix = candidates.map(({ order }) => `\`dateOrder: "${order}"\``).join(" or ");
    let message: string;
    if (onlyFirst !== undefined && onlyRival !== undefined) {
      message = `${shown(onlyFirst)} is ${ORDER_WORDS[first.order]}, but ${shown(onlyRival)} is ${ORDER_WORDS[rival.order]}. Write all dates one way, or give ${fix}.`;
    } else {
      const hinted = candidates.find(({ order }) => order === hint);
      if (hinted) return hinted;
      const id = this.open.find((id) => differs(id, rival)) as number;
      message = `${shown(id)} could be ${dayOf(first.values[id])} or ${dayOf(rival.values[id])}, and no other date tells which. Give ${fix}.`;
    }
    throw new FirebreakError(message, { option: "dateOrder" });
  }
}

const dayOf = (time: number): string => new Date(time).toISOString().slice(0, 10);
