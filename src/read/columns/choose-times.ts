import { isEndless } from "../../network/time.ts";
import { FirebreakError, info, quote, warning } from "../../support/messages.ts";
import type { ReadOptions } from "../options.ts";
import type { Layout } from "../table/layout.ts";
import type { Table } from "../table/table.ts";
import { isDateLike, isTimeLike } from "../values/times.ts";
import { bestColumns, type Choice, freeColumns, partsOfRole, setTime, TIME_ROLES, unclearRole } from "./choice.ts";
import { labelOf, listColumns, mostly, sampleOf } from "./lookup.ts";
import { holdsCalendarTimes, holdsClocks, holdsDates } from "./time-contents.ts";
import { timeName } from "./time-names.ts";
import { columnsOfParts, joinParts, namesakesOf, partsInWords, type TimeParts } from "./time-parts.ts";
import { unusedPartNotes } from "./unused-parts.ts";
import { fitness, isArrivalName, isDurationName, isEndName, isPlainStem, keyOf, stayFitness } from "./vocabulary.ts";

/** How a column stands as the time, where only the word for a unit speaks for it. `fitness` has the same scale. */
const SCORE = { foreignDate: 2, unit: 1.5, weak: 1 };

function timeScore(layout: Layout, column: number): number {
  const name = layout.header?.[column] ?? "";
  const { unit, stem } = timeName(name) ?? {};
  if (fitness(name, "time") === SCORE.unit && holdsCalendarTimes(layout, column)) return SCORE.foreignDate;
  if (fitness(name, "time") > SCORE.weak || !stem || !isPlainStem(stem)) return fitness(name, "time");
  // In English, "data" and "tag" are no times, so such words count only above values that fit.
  if (holdsCalendarTimes(layout, column)) return SCORE.foreignDate;
  if (["date", "minute", "second", "weekday"].includes(unit ?? "") || !mostly(layout, column, isTimeLike)) return 0;
  return keyOf(name) === "tag" ? SCORE.weak : SCORE.unit;
}

/** The columns that could be the time. "time" may be an hour, so the values have a say. */
function timeCandidates(layout: Layout, free: number[]): number[] {
  const named = free.filter((column) => timeScore(layout, column) > 0);
  const suited = named.filter((column) => mostly(layout, column, isTimeLike) && !holdsClocks(layout, column));
  const dated = free.filter((column) => mostly(layout, column, isDateLike) && !holdsClocks(layout, column));
  if (suited.length > 0) {
    // An hour or a year alone loses to a date under any name.
    const areFragments = suited.every((column) => timeScore(layout, column) <= SCORE.unit);
    const wholeDay = suited.some((lead) => isWholeDay(joinParts(layout, lead, namesakesOf(layout, lead, free, true))));
    return areFragments && !wholeDay && dated.length > 0 ? dated : suited;
  }
  return named.length === 0 || (dated.length === 1 && named.every((column) => holdsClocks(layout, column)))
    ? dated
    : named;
}

const isWholeDay = ({ year, day, yearDay }: TimeParts): boolean => year !== undefined && (day ?? yearDay) !== undefined;

/** Finds the time in a table with a header. */
export function chooseTime(table: Table, layout: Layout, choice: Choice): void {
  const header = layout.header as string[];
  const free = freeColumns(layout, choice);
  const candidates = timeCandidates(layout, free);
  const isLater = (column: number): boolean => isArrivalName(header[column]) || isEnd(layout, column);
  const top = bestColumns(candidates, (column) => timeScore(layout, column) + (isLater(column) ? 0.9 : 1));

  // Parts of equal standing, such as year and month, are one candidate.
  const isPart = (column: number): boolean => timeName(header[column]) !== undefined && !holdsDates(layout, column);
  if (top.every(isPart) && new Set(top.map((column) => timeName(header[column])?.stem.join())).size === 1) {
    const joined = top.map((lead) => joinParts(layout, lead, namesakesOf(layout, lead, free, true)));
    const whole = joined.find((parts) => columnsOfParts(parts).length > 1);
    if (whole) {
      setTime(choice, "time", whole);
      return;
    }
  }
  const [date, ...otherDates] = top.filter((column) => holdsDates(layout, column));
  const yieldsToDate = (column: number): boolean =>
    column === date ||
    timeScore(layout, column) <= SCORE.foreignDate ||
    joinParts(layout, date, [column]).hour === column;
  const best = date !== undefined && otherDates.length === 0 && top.every(yieldsToDate) ? [date] : top;
  if (best.length > 1) throw unclearRole(table.name, layout, "time", best, ", or all those that form it");
  if (best.length === 0) {
    choice.suggestedShape = "static";
    const split =
      header.length < 3 && table.delimiter !== undefined ? ", or give `delimiter` if cells were not split" : "";
    throw unclearRole(table.name, layout, "time", [], `${split}. If the graph has no times, give \`static: true\``);
  }

  const [lead] = best;
  choice.columns.time = lead;
  const namesakes = namesakesOf(layout, lead, free, true);
  const rivals = candidates.filter(
    (column) => column !== lead && !isLater(column) && !(namesakes.includes(column) && isPart(column)),
  );
  if (timeScore(layout, lead) <= SCORE.weak) {
    const text = `${labelOf(layout, lead)} is the only column that seems to hold the time. If it is not when contacts happen, give \`time\`.`;
    choice.notes.push(warning("column-doubtful", text, { role: "time", column: header[lead] }));
  } else if (rivals.length > 0) {
    const text = `${labelOf(layout, lead)} was chosen over ${listColumns(layout, rivals)}. \`time\` names another.`;
    choice.notes.push(info("column-chosen", text, { role: "time", column: header[lead] }));
  }
}

export const holdsTimes = (layout: Layout, column: number): boolean =>
  mostly(layout, column, (cell) => isTimeLike(cell) || isEndless(cell));

function isEnd(layout: Layout, column: number): boolean {
  const { header = [] } = layout;
  const name = header[column] ?? "";
  // "offset" is an end beside "onset", and "to" or "out" above dates.
  const isPaired = keyOf(name) === "offset" && header.some((other) => keyOf(other) === "onset");
  const endsStay = stayFitness(name, "end") > 0 && fitness(name, "time") < 2 && holdsCalendarTimes(layout, column);
  return (isEndName(name) || isPaired || endsStay) && holdsTimes(layout, column);
}

const LATER_TESTS = {
  arrival: (layout: Layout, column: number): boolean =>
    isArrivalName(layout.header?.[column] ?? "") && holdsTimes(layout, column),
  end: isEnd,
  duration: (layout: Layout, column: number): boolean =>
    isDurationName(layout.header?.[column] ?? "") && mostly(layout, column, (cell) => /^(?:pt?)?\d/i.test(cell)),
};

/** The free column that is called like an arrival, an end or a duration, and could be one. A date goes before its hour. */
export function laterColumn(layout: Layout, choice: Choice, role: keyof typeof LATER_TESTS): number | undefined {
  const named = freeColumns(layout, choice).filter((column) => LATER_TESTS[role](layout, column));
  return named.find((column) => holdsDates(layout, column)) ?? named[0];
}

/** Under any name, an hour looks like the rest of a date, and a year like that of a numbered week, month or day. */
function strayParts(layout: Layout, choice: Choice): number[] {
  const unitOf = (column: number): string | undefined => timeName(layout.header?.[column] ?? "")?.unit;
  const isNumbered = ["week", "month", "day"].includes(unitOf(choice.columns.time as number) ?? "");
  return freeColumns(layout, choice).filter(
    (column) =>
      (holdsClocks(layout, column) || unitOf(column) === "hour" || (isNumbered && unitOf(column) === "year")) &&
      !Object.values(LATER_TESTS).some((isLater) => isLater(layout, column)),
  );
}

/** Arrivals, ends and durations: those that are evident are used, and the others are pointed out. */
export function chooseLater(layout: Layout, options: ReadOptions, choice: Choice): void {
  const { header = [] } = layout;
  const { columns, notes } = choice;
  const called = (role: string): number | undefined =>
    freeColumns(layout, choice).find((column) => keyOf(header[column] ?? "") === role);
  const [arrival, end, duration] = (["arrival", "end", "duration"] as const).map((role) =>
    laterColumn(layout, choice, role),
  );
  if ((options.end ?? options.arrival ?? options.duration) === undefined) {
    const found = options.step === undefined ? { arrival: called("arrival") } : { end: called("end") ?? end, duration };
    const [role, column] = Object.entries(found).find(([, column]) => column !== undefined) ?? [];
    if (role) columns[role as keyof typeof found] = column;
  }
  if ((columns.end ?? columns.duration) !== undefined) return;
  if (columns.arrival === undefined && arrival !== undefined) {
    choice.unusedArrival = header[arrival];
    notes.push(
      info(
        "unused-column",
        `${quote(header[arrival])} is not used, so each contact arrives when it leaves. To use it, give \`arrival\`.`,
        { role: "arrival", column: header[arrival] },
      ),
    );
  }
  for (const [role, column] of Object.entries({ end, duration })) {
    // Beside an arrival, a duration is that of the journey.
    if (column === undefined || (role === "duration" && columns.arrival !== undefined)) continue;
    const text = `${quote(header[column])} is not used, so each contact counts only at its start, which can understate reach. To use it, give \`${role}\` and \`step\`.`;
    notes.push(warning("unused-column", text, { role, column: header[column] }));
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
      notes.push(info("joined-time", `The ${role} is made of ${partsInWords(layout, parts)}.`, { role }));
    const others = new Set([...namesakes(role), ...(role === "time" ? strayParts(layout, choice) : [])]);
    notes.push(...unusedPartNotes(layout, parts, [...others], role));
  }
  const lasts = (columns.end ?? columns.duration ?? choice.event) !== undefined && options.stays !== "moves";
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
