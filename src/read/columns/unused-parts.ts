import { type Note, warning } from "../../support/messages.ts";
import type { Layout } from "../table/layout.ts";
import { listColumns, mostly, sampleOf } from "./lookup.ts";
import { holdsCalendarTimes, holdsClocks, holdsDates, holdsDays } from "./time-contents.ts";
import { timeName } from "./time-names.ts";
import { columnsOfParts, isTag, ORDER, type Part, partOf, type TimeParts } from "./time-parts.ts";

const holdsEpochs = (layout: Layout, column: number): boolean => mostly(layout, column, (cell) => Number(cell) > 1e8);

const FINENESS: Record<Part, number> = {
  year: 0,
  quarter: 1,
  month: 2,
  week: 3,
  date: 4,
  yearDay: 4,
  day: 4,
  weekday: 4,
  hour: 5,
  minute: 6,
  second: 7,
};

/** Warns of the columns among `others` that say something about the time which `parts` do not. */
export function unusedPartNotes(layout: Layout, parts: TimeParts, others: readonly number[], option: string): Note[] {
  const used = columnsOfParts(parts);
  const [lead] = used;
  const isCounted = parts.day !== undefined && parts.month === undefined;
  const isDated = used.length > 1 ? !isCounted : holdsCalendarTimes(layout, lead) || holdsEpochs(layout, lead);
  const finest =
    used.length > 1
      ? Math.max(...ORDER.map((part) => (parts[part] === undefined ? 0 : FINENESS[part])))
      : finenessOf(layout, lead);
  const isExact = parts.hour !== undefined && holdsClocks(layout, parts.hour);
  const unused = others.filter((column) => {
    const part = partOf(layout, column);
    if (
      !part ||
      used.includes(column) ||
      (isTag(layout, column) && !holdsClocks(layout, lead)) ||
      sampleOf(layout, column).length === 0
    )
      return false;
    // "min" is a minute only beside an hour, and "data" is a time only if it holds one.
    if ((part === "minute" || part === "second") && (finest < FINENESS.hour || isExact)) return false;
    if (part === "date") return holdsDates(layout, column) && finest > FINENESS.date && !isDated;
    if (part === "weekday" && !mostly(layout, column, (cell) => /^(?:\d|mon|tue|wed|thu|fri|sat|sun)/i.test(cell)))
      return false;
    return !isDated || FINENESS[part] > finest;
  });
  if (unused.length === 0) return [];
  const [looks, it] = unused.length === 1 ? ["looks", "it is"] : ["look", "they are"];
  const names = [...used, ...unused].map((column) =>
    JSON.stringify(layout.header?.[column]?.replaceAll("`", "") || column + 1),
  );
  const text = `${listColumns(layout, unused)} ${looks} like the rest of the time in ${listColumns(layout, used)}, but ${it} not used, so contacts may be out of order or at one instant. To join them, give \`${option}: [${names.join(", ")}]\`.`;
  return [warning("unused-time-part", text, { role: option })];
}

/** How fine the times in one column are. */
function finenessOf(layout: Layout, column: number): number {
  if (holdsDays(layout, column)) return FINENESS.date;
  // Local midnight, once turned into UTC, is one or two hours that all rows share.
  const hours = new Set(sampleOf(layout, column).map((cell) => /\d\d?:\d\d(?::\d\d)?/.exec(cell)?.[0]));
  if (holdsDates(layout, column))
    return hours.size > 2 || ![...hours].every((hour) => /00(?::00)?$/.test(hour ?? ""))
      ? FINENESS.second
      : FINENESS.date;
  if (holdsClocks(layout, column) || holdsEpochs(layout, column)) return FINENESS.second;
  const isPlainTime = timeName(layout.header?.[column] ?? "")?.unit === "time";
  return FINENESS[(isPlainTime ? undefined : partOf(layout, column)) ?? "day"];
}
