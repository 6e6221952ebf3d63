import { addSteps } from "../../network/decimal.ts";
import { foldValue } from "../../network/spelling.ts";
import { DAY, formatTime, isEndless, type Precision } from "../../network/time.ts";
import { info, type Note, quote } from "../../support/messages.ts";
import { type Choice, partsOfRole } from "../columns/choice.ts";
import { hasMidnight } from "../columns/time-contents.ts";
import { timeName } from "../columns/time-names.ts";
import type { TimeParts } from "../columns/time-parts.ts";
import { unitInName } from "../columns/vocabulary.ts";
import type { ReadOptions } from "../options.ts";
import { type Cells, type Texts, textsOf } from "../table/dictionary.ts";
import type { Table } from "../table/table.ts";
import { readClocks } from "../values/clocks.ts";
import { precisionNote } from "../values/date-column.ts";
import { readDurations } from "../values/durations.ts";
import { cleanCell, isBlank } from "../values/names.ts";
import { type ColumnContext, valueText } from "../values/numbers.ts";
import { TimeColumn } from "../values/times.ts";
import { joinDays, precisionOfParts } from "./joined-days.ts";

/** The rows whose times are to be read: all of a file, or its first few. */
export interface TimeSource {
  count: number;
  header?: string[];
  units?: Table["units"];
  choice: Choice;
  /** The texts that stand for no time, folded. */
  missing: ReadonlySet<string>;
  notes: Note[];
  cellsAt(column: number): Cells;
  /** For a column in which `firstRow` finds a text. */
  contextOf(firstRow: (id: number) => number): ColumnContext;
}

/** The hours, minutes or seconds of a time, in milliseconds by id. */
interface ClockPart extends Cells {
  noun: string;
  values: Float64Array;
}

/** A time of each row. Its texts are those of the shared column from `offset` on. */
interface Moments extends Cells {
  offset: number;
  clock: ClockPart[];
}

/** What a cell is, where it holds no time. */
const UNREADABLE = 0;
const EMPTY = 1;
const ENDLESS = 2;

/** How databases write that something has not ended. Oracle ends in 4712, and pandas in 2262. */
const END_OF_TIME =
  /^(?:(?:[2-9]999|4712)\D?12\D?31|(?:31\D(?:12|dec)|12\D31|31dec)\D?(?:[2-9]999|4712)|9999([-/.])\d\d?\1\d\d?|\d\d?([-/.])\d\d?\2(?:9999)|2262-04-11)(?!\d)/i;

const textIn = ({ ids, texts }: Cells, row: number): string => cleanCell(texts.text(ids[row]));

/** The time of each row, and its arrival or end, however many columns they are spread over. */
export class RowTimes {
  /** The days and whole times of both. They are all numbers or all dates, in one order of day and month. */
  readonly column: TimeColumn;
  readonly laterRole: "arrival" | "end" | "duration" | undefined;
  /** By row: the id of its time in `column`. */
  readonly ids: Int32Array;
  /** Whether that id says all. */
  readonly isPlain: boolean;
  private readonly source: TimeSource;
  private readonly time: Moments;
  private readonly later: Moments | undefined;
  private readonly areStays: boolean;
  private readonly sharesDay: boolean;
  private readonly mayStartOpen: boolean;
  private durations: Float64Array | undefined;
  /** By id among the later texts. */
  private gaps = new Uint8Array(0);

  constructor(source: TimeSource, options: ReadOptions) {
    const { choice, header = [], notes } = source;
    this.source = source;
    this.areStays = options.stays !== undefined;
    this.laterRole = (["arrival", "end", "duration"] as const).find((role) => choice.columns[role] !== undefined);
    this.mayStartOpen = this.laterRole === "end" && options.stays !== "moves";
    const parts = partsOfRole(choice, "time");
    const laterParts = this.laterRole && partsOfRole(choice, this.laterRole as "end");
    const instant = { texts: textsOf(["0"]), offset: 0, clock: [] };
    this.time = parts ? this.momentsOf(parts, 0) : { ...instant, ids: new Int32Array(source.count) };
    this.later = laterParts && this.momentsOf(laterParts, this.time.texts.count, this.laterRole !== "arrival");
    this.sharesDay = laterParts?.hour !== undefined && laterParts.hour === choice.columns[this.laterRole as "end"];
    this.ids = this.time.ids;
    this.isPlain = !this.later && this.time.clock.length === 0;

    const { time } = this;
    const later = this.laterRole === "duration" ? undefined : this.later;
    const firstRow = (id: number): number =>
      later && id >= later.offset ? later.ids.indexOf(id - later.offset) : time.ids.indexOf(id);
    this.column = new TimeColumn(
      later ? joinTexts(time.texts, later.texts) : time.texts,
      source.contextOf(firstRow),
      options.dateOrder,
      choice.joined.time && true,
      choice.joined.time ? undefined : timeName(header[choice.columns.time ?? -1] ?? "")?.unit,
    );
    const { time: joined } = choice.joined;
    if (joined && this.precision) notes.push(precisionNote(this.precision, "The times"));
    if (joined?.day !== undefined && joined.month === undefined) {
      notes.push(info("counted-days", "The days are only counted, so results show day 1 as 1970-01-01."));
    }
  }

  get precision(): Precision | undefined {
    const { time } = this.source.choice.joined;
    return time ? precisionOfParts(time) : this.column.precision;
  }

  /** Reads what depends on the times. Call it once `column` is settled. */
  finish(): this {
    const { later, column, source } = this;
    if (!later) return this;
    if (this.laterRole === "duration") {
      const position = source.choice.columns.duration as number;
      const name = source.header?.[position] || String(position + 1);
      const hourly = this.time.clock.length > 0 || column.values.some((value) => value % DAY);
      const unit = source.units?.[position] ?? source.choice.durationUnit ?? unitInName(name);
      const scale = { dates: column.dates, hourly, name, unit };
      this.durations = readDurations(
        later.texts,
        source.contextOf((id) => later.ids.indexOf(id)),
        scale,
      );
    }
    this.gaps = Uint8Array.from({ length: later.texts.count }, (_, id) => {
      if (Number.isFinite(this.durations ? this.durations[id] : column.values[later.offset + id])) return UNREADABLE;
      const text = cleanCell(later.texts.text(id));
      return isBlank(text) ? EMPTY : isEndless(text) && this.laterRole !== "arrival" ? ENDLESS : UNREADABLE;
    });
    return this;
  }

  /** NaN if it cannot be read, and -Infinity for an open start. */
  timeOf(row: number): number {
    const value = this.valueOf(this.time, row);
    const isOpen = Number.isNaN(value) && this.mayStartOpen && /^-inf(?:inity)?$/i.test(textIn(this.time, row));
    return isOpen ? -Infinity : value;
  }

  /** The arrival or the end, and Infinity if it is open. An empty one is the time, but leaves a stay open. */
  laterOf(row: number, time: number): number {
    const { later, durations } = this;
    if (!later) return this.areStays ? Infinity : time;
    if (this.isOpen(row)) return Infinity;
    if (this.lacksLater(row)) return this.areStays ? Infinity : time;
    if (durations)
      return Number.isNaN(time + durations[later.ids[row]]) ? Number.NaN : addSteps(time, 1, durations[later.ids[row]]);
    if (this.laterRole === "duration") return Number.NaN;
    const value = this.valueOf(later, row);
    return this.sharesDay && value < time ? value + DAY : value;
  }

  isOpen(row: number): boolean {
    return this.later !== undefined && this.gaps[this.later.ids[row]] === ENDLESS;
  }

  lacksLater(row: number): boolean {
    const { later } = this;
    if (!later) return false;
    return this.sharesDay
      ? Number.isNaN(later.clock[0].values[later.clock[0].ids[row]]) && isBlank(textIn(later.clock[0], row))
      : this.gaps[later.ids[row]] === EMPTY;
  }

  /** Whether an end that is an hour alone comes before the time, and so is taken to be on the next day. */
  passesMidnight(row: number): boolean {
    return this.sharesDay && this.valueOf(this.later as Moments, row) < this.timeOf(row);
  }

  /** Whether the time is one of the texts that `missing` names. */
  isDeclaredMissing(row: number): boolean {
    const { missing, choice, cellsAt } = this.source;
    return (
      missing.size > 0 &&
      choice.columns.time !== undefined &&
      missing.has(foldValue(textIn(cellsAt(choice.columns.time), row)))
    );
  }

  /** The time, or the arrival or end, as the file has it. */
  textOf(row: number, which: "time" | "later" = "time"): string {
    const moments = this[which] as Moments;
    return [moments, ...moments.clock].map((cells) => textIn(cells, row)).join(" ");
  }

  /** Why a row's times cannot be used, if they cannot. */
  faultOf(row: number): string | undefined {
    const time = this.timeOf(row);
    if (Number.isNaN(time)) return this.momentFault(this.time, "time", row);
    const later = this.laterOf(row, time);
    if (!this.later || later >= time) return undefined;
    const shown = quote(this.textOf(row, "later"));
    if (this.durations)
      return `the duration ${shown} is not a number of at least 0${this.column.dates ? ", or a length such as 20m or 01:30:00" : ""}`;
    if (Number.isNaN(later)) return this.momentFault(this.later, this.laterRole as string, row);
    return `the ${this.laterRole} ${shown} is before the time ${quote(this.textOf(row))}`;
  }

  private valueOf({ ids, offset, clock, texts }: Moments, row: number): number {
    const day = this.column.values[offset + ids[row]];
    if (clock.length === 0) return day;
    let within = 0;
    for (const part of clock) within += part.values[part.ids[row]];
    if (day % DAY === 0 || hasMidnight(texts.text(ids[row]))) return day + within;
    // A date that has an hour of its own must agree with the column of hours.
    return Math.abs((((day % DAY) + DAY) % DAY) - within) < 60_000 ? day : Number.NaN;
  }

  private momentFault(moments: Moments, role: string, row: number): string {
    const id = moments.offset + moments.ids[row];
    if (Number.isNaN(this.column.values[id])) return `the ${role} ${this.column.faultOf(id)}`;
    const part = moments.clock.find(({ values, ids }) => Number.isNaN(values[ids[row]]));
    if (!part)
      return `the ${role} ${quote(this.textOf(row, role === "time" ? "time" : "later"))} has two different hours`;
    return `the ${part.noun} ${quote(textIn(part, row))} is not ${part.noun === "hour" ? "one such as 14:30" : "a number below 60"}`;
  }

  private momentsOf(parts: TimeParts, offset: number, mayBeEndless: boolean = false): Moments {
    const { cellsAt, missing, notes } = this.source;
    const { ids, texts } = joinDays(parts, cellsAt, notes);
    const masked = (id: number): string => {
      const text = texts.text(id);
      return missing.size > 0 && missing.has(foldValue(cleanCell(text)))
        ? ""
        : mayBeEndless && END_OF_TIME.test(text.trim())
          ? "Inf"
          : text;
    };
    const clock = (["hour", "minute", "second"] as const).flatMap((noun): ClockPart[] => {
      if (parts[noun] === undefined) return [];
      const cells = cellsAt(parts[noun]);
      return [
        {
          ...cells,
          noun,
          values:
            noun === "hour" ? hoursIn(cells.texts, notes) : sixtiethsIn(cells.texts, noun === "minute" ? 60_000 : 1000),
        },
      ];
    });
    return {
      ids,
      offset,
      clock,
      texts: missing.size > 0 || mayBeEndless ? { count: texts.count, longest: texts.longest, text: masked } : texts,
    };
  }
}

function hoursIn(texts: Texts, notes: Note[]): Float64Array {
  const { values, assumed } = readClocks(texts);
  const value = values.find((_, id) => valueText(texts.text(id)) === assumed) ?? Number.NaN;
  if (assumed && !Number.isNaN(value)) {
    notes.push(
      info(
        "hour-assumed",
        `The hour ${quote(assumed)} is read as ${String(formatTime(value, "datetime")).slice(11, 19)}.`,
        { example: assumed },
      ),
    );
  }
  return values;
}

function sixtiethsIn(texts: Texts, unit: number): Float64Array {
  return Float64Array.from({ length: texts.count }, (_, id) => {
    const text = valueText(texts.text(id)).replace(",", ".");
    return /^[0-5]?\d(?:\.\d+)?$/.test(text) ? addSteps(0, unit, Number(text)) : Number.NaN;
  });
}

const joinTexts = (first: Texts, second: Texts): Texts => ({
  count: first.count + second.count,
  longest: Math.max(first.longest ?? Infinity, second.longest ?? Infinity),
  text: (id) => (id < first.count ? first.text(id) : second.text(id - first.count)),
});
