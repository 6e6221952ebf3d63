import { DAY, formatTime, type Precision, startOfDay, startOfWeek } from "../../network/time.ts";
import { type Note, quote, warning } from "../../support/messages.ts";
import type { TimeParts } from "../columns/time-parts.ts";
import { type Cells, textsOf } from "../table/dictionary.ts";
import { monthOf, tidy } from "../values/dates.ts";
import { isBlank } from "../values/names.ts";
import { valueText } from "../values/numbers.ts";
import { fullYear, spellPeriod } from "../values/periods.ts";

const DAY_PARTS = ["date", "year", "quarter", "month", "week", "yearDay", "day", "weekday"] as const;
type Texts = Partial<Record<(typeof DAY_PARTS)[number], string>>;

const WEEKDAYS = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];

/** The period that a time of several columns stands for, where that is longer than a day. */
export function precisionOfParts({ date, yearDay, day, weekday, week, month }: TimeParts): Precision | undefined {
  if ((date ?? yearDay ?? day ?? weekday) !== undefined) return undefined;
  return week !== undefined ? "week" : month !== undefined ? "month" : "quarter";
}

/** The day that some columns give, as one column of texts. A text that is no date shows the cells that it came from. */
export function joinDays(parts: TimeParts, cellsAt: (column: number) => Cells, notes: Note[]): Cells {
  const used = DAY_PARTS.filter((part) => parts[part] !== undefined);
  const columns = used.map((part) => cellsAt(parts[part] as number));
  if (used.length === 1 && used[0] === "date") return columns[0];

  // Rows that agree in the columns so far share an id, and `firstRows` has the first row of each.
  const ids = new Int32Array(columns[0].ids.length);
  let firstRows: number[] = [];
  for (const column of columns) {
    const idOf = new Map<number, number>();
    firstRows = [];
    for (let row = 0; row < ids.length; row++) {
      const key = ids[row] * column.texts.count + column.ids[row];
      ids[row] = idOf.get(key) ?? idOf.set(key, firstRows.push(row) - 1).size - 1;
    }
  }
  const warned = new Set<string>();
  const texts = firstRows.map((row) => {
    const cells = columns.map((column) =>
      valueText(column.texts.text(column.ids[row])).replace(/^\d+(?:\.0+|(?:\.\d+)?e\+?\d\d?)$/i, (number) =>
        String(Number(number)),
      ),
    );
    if (cells.every(isBlank)) return "";
    const shown = cells.join(" | ");
    const warn = (text: string): void => {
      if (!warned.has(text))
        notes.push(warning("week-outside-calendar", `${text}, as for ${quote(shown)}.`, { example: shown }));
      warned.add(text);
    };
    return (
      (cells.some(isBlank) ? undefined : spellDay(Object.fromEntries(used.map((part, i) => [part, cells[i]])), warn)) ??
      shown
    );
  });
  return { ids, texts: textsOf(texts) };
}

const numberIn = (text: string = ""): number => Number(/^\D{0,9}?(\d{1,3})\.?$/.exec(text)?.[1]);
const monthIn = (text: string): number => monthOf(tidy(text).replace(/\.$/, "")) || numberIn(text);
const dayText = (time: number): string | undefined =>
  Number.isNaN(time) ? undefined : String(formatTime(time, "date"));

function spellDay(texts: Texts, warn: (text: string) => void): string | undefined {
  const { date, quarter, yearDay, day, weekday } = texts;
  if (texts.year === undefined && (texts.month ?? texts.week) === undefined) {
    // Days that are only counted start with 1970-01-01 as day 1.
    return /^-?\d{1,5}$/.test(day ?? "") ? dayText((Number(day) - 1) * DAY) : undefined;
  }
  // A month or a week may be written with its year.
  const period = spellPeriod(texts.week ?? texts.month ?? "", texts.week ? "week" : "month");
  const [ownYear, number] = period?.split(/-W?/) ?? [];
  const year = ownYear ?? fullYear(texts.year ?? "");
  const [month, week] = texts.week ? [texts.month, number ?? texts.week] : [number ?? texts.month, undefined];
  if (!/^\d{4}$/.test(year)) return undefined;
  if (date !== undefined) return `${date.replace(/\.$/, "")}/${year}`;
  if (quarter !== undefined) return `${year}-Q${numberIn(quarter)}`;
  if (yearDay !== undefined) {
    const time = startOfDay(Number(year), 1, 1) + (numberIn(yearDay) - 1) * DAY;
    return dayText(time)?.startsWith(year) ? dayText(time) : undefined;
  }
  if (week === undefined) {
    const [monthNumber, dayNumber] = [monthIn(month ?? ""), day === undefined ? 1 : numberIn(day)];
    return Number.isNaN(monthNumber + dayNumber) ? undefined : `${year}-${monthNumber}-${dayNumber}`;
  }
  const inWeek =
    weekday === undefined ? 1 : WEEKDAYS.indexOf(weekday.slice(0, 3).toLowerCase()) + 1 || numberIn(weekday);
  if (!(inWeek >= 1 && inWeek <= 7)) return undefined;
  const start = weekStart(Number(year), numberIn(week), month === undefined ? undefined : monthIn(month), warn);
  return dayText(start + (inWeek - 1) * DAY);
}

/** A month settles which year a week at its turn belongs to. A week that lies in another month is NaN. */
function weekStart(year: number, week: number, month: number | undefined, warn: (text: string) => void): number {
  const weekYear = month === 1 && week > 50 ? year - 1 : month === 12 && week === 1 ? year + 1 : year;
  let start = startOfWeek(weekYear, week);
  if (Number.isNaN(start) && (week === 0 || week === 53)) {
    // Other calendars have these weeks. The day before ISO's week 1 keeps them in order with the rest.
    start = startOfWeek(week === 0 ? weekYear : weekYear + 1, 1) - DAY;
    warn("A week that the ISO calendar lacks is put just before week 1");
  }
  return month === undefined || Math.abs(startOfDay(year, month, 15) - start) < 30 * DAY ? start : Number.NaN;
}
