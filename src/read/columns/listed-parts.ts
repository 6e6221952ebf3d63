import type { DateOrder } from "../../network/network.ts";
import { FirebreakError } from "../../support/messages.ts";
import type { Layout } from "../table/layout.ts";
import { listColumns, mostly, sampleOf } from "./lookup.ts";
import { holdsDates, isWhole, lacksYear } from "./time-contents.ts";
import { columnsOfParts, isCalendar, type Part, partOf, type TimeParts, usableParts } from "./time-parts.ts";

/** The time that an option's list of columns forms. Those that neither name nor values explain go from year to second. */
export function listedParts(
  layout: Layout,
  columns: readonly number[],
  order: DateOrder | undefined,
  option: string,
): TimeParts {
  const parts: TimeParts = {};
  const refuse = (): never => {
    throw new FirebreakError(
      `\`${option}\` names ${listColumns(layout, [...columns])}, which do not form one time. Name a date and its hour; year, month and day; or year and week.`,
      { option },
    );
  };
  const isYear = (column: number): boolean => mostly(layout, column, (cell) => isWhole(cell, 1000, 2999));
  const unknown = columns.filter((column) => {
    const part = partOf(layout, column) ?? (mostly(layout, column, lacksYear) ? "date" : undefined);
    if (part) parts[part] = parts[part] === undefined ? column : refuse();
    return !part;
  });
  const year = unknown.find(isYear);
  if (parts.year === undefined && year !== undefined && (parts.date === undefined || !holdsDates(layout, parts.date)))
    parts.year = year;
  const rest = unknown.filter((column) => column !== parts.year);
  const yearLast = columns.indexOf(parts.year ?? -1) === 2;
  const open: Part[] = [...unnamedDayParts(layout, parts, rest, yearLast, order), "hour", "minute", "second"];
  for (const column of rest) parts[open.find((part) => parts[part] === undefined) ?? refuse()] = column;

  // The caller has said that the hour belongs to the date, so each row is left to show if it has one of its own.
  const { date, hour, minute, second } = parts;
  const usable = { ...usableParts(layout, parts), ...(date !== undefined && { hour, minute, second }) };
  return columnsOfParts(usable).length === columns.length ? usable : refuse();
}

/** The parts of a day that `rest` stand for, in their order, given those that are known. */
function unnamedDayParts(
  layout: Layout,
  parts: TimeParts,
  rest: number[],
  yearLast: boolean,
  order?: DateOrder,
): Part[] {
  const passes12 = (column: number): boolean => sampleOf(layout, column).some((cell) => Number(cell) > 12);
  if ((parts.date ?? parts.yearDay ?? parts.weekday) !== undefined) return [];
  if (!isCalendar(layout, parts)) return ["day"];
  if (parts.week !== undefined) return ["weekday"];
  if (rest.length === 1 && (parts.month ?? parts.day) === undefined && passes12(rest[0])) return ["week"];
  const dayFirst = yearLast && rest.length > 1 && (order ? order === "dmy" : !passes12(rest[1]));
  return dayFirst ? ["day", "month"] : ["month", "day"];
}
