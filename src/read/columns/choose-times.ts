import { FirebreakError, quote } from "../../support/messages.ts";
import type { ReadOptions } from "../options.ts";
import type { Layout } from "../table/layout.ts";
import type { Table } from "../table/table.ts";
import { isCompactDate, isDateLike, isTimeLike } from "../values/times.ts";
import { bestColumns, type Choice, freeColumns, partsOfRole, setTime, TIME_ROLES, unclearRole } from "./choice.ts";
import { labelOf, listColumns, mostly, sampleOf } from "./lookup.ts";
import { timeName } from "./time-names.ts";
import {
  columnsOfParts,
  holdsClocks,
  holdsDates,
  joinParts,
  namesakesOf,
  partsInWords,
  type TimeParts,
  unusedPartNotes,
} from "./time-parts.ts";
import { fitness, isArrivalName, isDurationName, isEndName, isPlainStem, keyOf } from "./vocabulary.ts";

/** Finds the time in a table with a header. */
export function chooseTime(table: Table, layout: Layout, choice: Choice): void {
  const header = layout.header as string[];
  const free = freeColumns(layout, choice);
  const isDated = (column: number): boolean =>
    mostly(layout, column, (cell) => isDateLike(cell) || isCompactDate(cell));
  const scores = header.map((name, column) => {
    const { unit, stem = ["none"] } = timeName(name) ?? {};
    if (fitness(name, "time") > 1 || !isPlainStem(stem)) return fitness(name, "time");
    // In English, "data" and "tag" are no times, so such words count only above values that fit.
    if (unit === "date") return isDated(column) ? 2.5 : 0;
    return mostly(layout, column, isTimeLike) && unit !== "minute" && unit !== "second" && unit !== "weekday"
      ? keyOf(name) === "tag" && !isDated(column)
        ? 1
        : 1.5
      : 0;
  });
  let named = free.filter((column) => scores[column] > 0);
  // "time" may be an hour, so the values have a say.
  const suits = (column: number): boolean => mostly(layout, column, isTimeLike) && !holdsClocks(layout, column);
  const dated = free.filter((column) => mostly(layout, column, isDateLike) && suits(column));
  if (named.some(suits)) named = named.filter(suits);
  else if (named.length === 0 || (dated.length === 1 && named.every((column) => holdsClocks(layout, column))))
    named = dated;

  const isPart = (column: number): boolean => timeName(header[column]) !== undefined && !holdsDates(layout, column);
  const top = bestColumns(named, (column) => scores[column] + 1);
  // Parts of equal standing, such as year and month, are one candidate.
  const joined = top.every(isPart)
    ? top.map((lead) => joinParts(layout, lead, namesakesOf(layout, lead, free, true)))
    : [];
  const whole = joined.find(
    (parts) =>
      columnsOfParts(parts).length > 1 &&
      top.every(
        (column) => timeName(header[column])?.stem.join() === timeName(header[columnsOfParts(parts)[0]])?.stem.join(),
      ),
  );
  if (whole) {
    setTime(choice, "time", whole);
    return;
  }
  const isHourOf = (date: number, column: number): boolean => joinParts(layout, date, [column]).hour === column;
  const withDates = top.filter((column) => holdsDates(layout, column));
  const best =
    withDates.length === 1 &&
    top.every((column) => scores[column] < 3 || holdsDates(layout, column) || isHourOf(withDates[0], column))
      ? withDates
      : top;
  if (best.length !== 1) {
    if (best.length === 0) choice.suggestedShape = "static";
    const split =
      header.length < 3 && table.delimiter !== undefined ? ", or give `delimiter` if cells were not split" : "";
    const more =
      best.length === 0 ? `${split}. If the graph has no times, give \`static: true\`` : ", or all those that form it";
    throw unclearRole(table.name, layout, "time", best, more);
  }

  const [lead] = best;
  choice.columns.time = lead;
  const namesakes = namesakesOf(layout, lead, free, true);
  const isRival = (column: number): boolean =>
    column !== lead &&
    !isArrivalName(header[column]) &&
    !isEndName(header[column]) &&
    !(namesakes.includes(column) && isPart(column));
  if (scores[lead] < 1.5) {
    const text = `${labelOf(layout, lead)} is the only column that seems to hold times. If it is not when contacts happen, give \`time\`.`;
    choice.notes.push({ level: "warning", text });
  } else if (named.some(isRival)) {
    const text = `${labelOf(layout, lead)} was chosen over ${listColumns(layout, named.filter(isRival))}. \`time\` names another.`;
    choice.notes.push({ level: "info", text });
  }
}

const holdsTimes = (layout: Layout, column: number): boolean =>
  mostly(layout, column, (cell) => isTimeLike(cell) || /^inf/i.test(cell));

/** The free column that is called like an arrival, an end or a duration, and could be one. A date goes before its hour. */
export function laterColumn(layout: Layout, choice: Choice, isName: (name: string) => boolean): number | undefined {
  const fits =
    isName === isDurationName
      ? (column: number) => mostly(layout, column, (cell) => /^(?:pt?)?\d/i.test(cell))
      : (column: number) => holdsTimes(layout, column);
  const named = freeColumns(layout, choice).filter((column) => isName(layout.header?.[column] ?? "") && fits(column));
  return named.find((column) => holdsDates(layout, column)) ?? named[0];
}

/** Arrivals, ends and durations: those that are evident are used, and the others are pointed out. */
export function chooseLater(layout: Layout, options: ReadOptions, choice: Choice): void {
  const { header = [] } = layout;
  const { columns, notes } = choice;
  const called = (role: string): number | undefined =>
    freeColumns(layout, choice).find((column) => keyOf(header[column] ?? "") === role);
  const [arrival, end, duration] = [isArrivalName, isEndName, isDurationName].map((isName) =>
    laterColumn(layout, choice, isName),
  );
  if ((options.end ?? options.arrival ?? options.duration) === undefined) {
    const found = options.step === undefined ? { arrival: called("arrival") } : { end: called("end") ?? end, duration };
    const [role, column] = Object.entries(found).find(([, column]) => column !== undefined) ?? [];
    if (role) columns[role as keyof typeof found] = column;
  }
  if ((columns.end ?? columns.duration) !== undefined) return;
  if (columns.arrival === undefined && arrival !== undefined) {
    choice.unusedArrival = header[arrival];
    notes.push({
      level: "info",
      text: `${quote(header[arrival])} is not used, so each contact arrives when it leaves. To use it, give \`arrival\`.`,
    });
  }
  for (const [role, column] of Object.entries({ end, duration })) {
    // Beside an arrival, a duration is that of the journey.
    if (column === undefined || (role === "duration" && columns.arrival !== undefined)) continue;
    const text = `${quote(header[column])} is not used, so each contact counts only at its start, which can understate reach. To use it, give \`${role}\` and \`step\`.`;
    notes.push({ level: "warning", text });
  }
}

/** Joins each time with its other columns, says so, and warns of any that are left. */
export function completeTimes(table: Table, layout: Layout, options: ReadOptions, choice: Choice): void {
  const { columns, notes } = choice;
  if (columns.time === undefined) return;
  const namesakes = (role: (typeof TIME_ROLES)[number]): number[] =>
    namesakesOf(layout, columns[role] as number, freeColumns(layout, choice), role === "time");
  const roles = TIME_ROLES.filter((role) => columns[role] !== undefined);
  for (const role of roles) {
    const lead = columns[role] as number;
    if (choice.joined[role]) continue;
    // One column that the caller names as the time is taken alone, but for an hour that a space has split from it.
    const next =
      !layout.header?.[lead + 1] && freeColumns(layout, choice).includes(lead + 1) && holdsClocks(layout, lead + 1)
        ? [lead + 1]
        : [];
    const joins = options[role] === undefined || (role !== "time" && choice.joined.time !== undefined);
    setTime(choice, role, joinParts(layout, lead, [...(joins ? namesakes(role) : []), ...next]));
  }
  for (const role of roles.slice(1)) matchHours(layout, options, choice, role);

  for (const role of roles) {
    const parts = partsOfRole(choice, role) as TimeParts;
    if (choice.joined[role])
      notes.push({ level: "info", text: `The ${role} is made of ${partsInWords(layout, parts)}.` });
    notes.push(...unusedPartNotes(layout, parts, namesakes(role), role));
  }
  const lasts = (columns.end ?? columns.duration) !== undefined && options.stays !== "moves";
  if (lasts && options.step === undefined) {
    const what = options.stays ? "Meetings" : `Contacts with ${columns.end === undefined ? "a duration" : "an end"}`;
    const example = choice.joined.time || holdsDates(layout, columns.time) ? "1d or 1h" : "1";
    throw new FirebreakError(
      `${what}, as in ${table.name}, need a \`step\`: the time from one contact to the next, such as ${example}.`,
      { option: "step" },
    );
  }
}

/** An arrival or an end that is an hour alone takes the time's date. One that is a day alone cannot follow an hour. */
function matchHours(layout: Layout, options: ReadOptions, choice: Choice, role: "time" | "arrival" | "end"): void {
  const { time } = choice.joined;
  const later = partsOfRole(choice, role) as TimeParts;
  if (time?.hour === undefined || later.hour !== undefined) return;
  const { hour, minute, second, ...day } = time;
  const lead = choice.columns[role] as number;
  const isHour = holdsClocks(layout, lead) || timeName(layout.header?.[lead] ?? "")?.unit === "hour";
  if (isHour && !choice.joined[role]) setTime(choice, role, { ...day, hour: lead });
  const hasHours = !choice.joined[role] && sampleOf(layout, lead).some((cell) => /[1-9]\d?:\d\d|:0?[1-9]/.test(cell));
  if (!isHour && !hasHours && options.time === undefined)
    setTime(choice, "time", columnsOfParts(day).length > 1 ? day : { date: columnsOfParts(day)[0] });
}
