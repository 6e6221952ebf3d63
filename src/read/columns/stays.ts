import { FirebreakError, info, warning } from "../../support/messages.ts";
import type { ReadOptions } from "../options.ts";
import type { Layout } from "../table/layout.ts";
import type { Table } from "../table/table.ts";
import { isDateLike } from "../values/times.ts";
import { attempt, bestColumns, type Choice, freeColumns, unclearRole } from "./choice.ts";
import { holdsTimes, laterColumn } from "./choose-times.ts";
import { labelOf, listColumns, mostly, sampleOf } from "./lookup.ts";
import { holdsCalendarTimes, holdsClocks } from "./time-contents.ts";
import { timeName } from "./time-names.ts";
import { eventOf, isEventName, stayFitness } from "./vocabulary.ts";

/** Whether a table that does not give contacts has an individual and a place, or two names and two dates. */
export function looksLikeStays(layout: Layout, options: ReadOptions, { columns, problem }: Choice): boolean {
  const { header, width } = layout;
  if ((options.source ?? options.target) !== undefined || options.static) return false;
  const all = Array.from({ length: width }, (_, column) => column);
  if (!header)
    return (
      problem !== undefined && width === 4 && all.every((column) => holdsCalendarTimes(layout, column) === column > 1)
    );
  const ends = [columns.source, columns.target];
  const named = (["who", "place"] as const).filter((role) => header.some((name) => stayFitness(name, role) > 0)).length;
  // "from" and "to" may be the times of a stay.
  if (ends.every((column) => column !== undefined && holdsCalendarTimes(layout, column))) return true;
  if (!ends.includes(undefined))
    return (
      named === 2 &&
      problem?.option === "time" &&
      ends.every((column) => /^(?:from|to)$/i.test(header[column as number]))
    );
  const isTimed = all.some(
    (column) => stayFitness(header[column] ?? "", "time") > 0 || holdsCalendarTimes(layout, column),
  );
  return (
    (named === 2 && isTimed) ||
    (ends.every((column) => column === undefined) &&
      width < 6 &&
      all.filter((column) => holdsCalendarTimes(layout, column)).length === 2)
  );
}

export function staysProblem({ name }: Table, layout: Layout): FirebreakError {
  const columns = layout.header ? ` Its columns are ${listColumns(layout)}.` : "";
  return new FirebreakError(
    `${name} seems to list stays, one place a row, and not contacts.${columns} Give \`stays: "moves"\` to link the places that each individual moves between, or \`stays: "meetings"\` and \`step\` to link those who share a place. If the rows are contacts, name \`source\`, \`target\` and \`time\`.`,
    { option: "stays" },
  );
}

/** Finds the individual, the place, the time and the end. Without a header they are the first four columns. */
export function chooseStays(table: Table, layout: Layout, options: ReadOptions, choice: Choice): void {
  const { header } = layout;
  const { columns } = choice;
  const isOpen = (role: "who" | "place" | "time" | "end"): boolean =>
    (options[role] ?? columns[role] ?? (role === "end" ? options.duration : undefined)) === undefined;
  if (!header) {
    for (const role of (["who", "place", "time", "end"] as const).filter(isOpen)) {
      const isHour = (column: number): boolean =>
        role === "end" && holdsClocks(layout, column) && holdsCalendarTimes(layout, column - 1);
      const column = freeColumns(layout, choice).find((column) => !isHour(column));
      if (column !== undefined) columns[role] = column;
      else if (role !== "end")
        choice.problem ??= new FirebreakError(
          `${table.name} has too few columns for stays: who, place, time and end. If its cells were not split, give \`delimiter\`.`,
          { option: "delimiter" },
        );
    }
  } else {
    for (const role of (["place", "who", "end", "time"] as const).filter(isOpen))
      attempt(choice, () => chooseByName(table, layout, role, choice));
    const duration = isOpen("end") ? laterColumn(layout, choice, "duration") : undefined;
    if (duration !== undefined) columns.duration = duration;
  }
  choice.event = eventColumn(layout, choice);
  if (!isOpen("end") || columns.duration !== undefined || choice.event !== undefined) return;
  if (options.stays === "meetings") {
    choice.problem ??= header
      ? unclearRole(table.name, layout, "end", [])
      : new FirebreakError(`Meetings need the end of each stay, but ${table.name} has no column for it.`, {
          option: "end",
        });
  }
  const unused = freeColumns(layout, choice).filter((column) => holdsCalendarTimes(layout, column));
  const text = "The stays have no end, so each lasts until the individual's next.";
  const unread = freeColumns(layout, choice).find(
    (column) => isEventName(header?.[column] ?? "") && new Set(sampleOf(layout, column)).size === 2,
  );
  if (unused.length === 0 && unread !== undefined) {
    const advice = `If ${labelOf(layout, unread)} tells arrivals from departures, moves may point the wrong way: write its values as on and off.`;
    choice.notes.push(warning("unused-column", `${text} ${advice}`, { role: "event", column: header?.[unread] }));
  } else if (unused.length === 0) choice.notes.push(info("stays-without-end", text));
  else
    choice.notes.push(
      warning("unused-column", `${text} If ${listColumns(layout, unused)} is the end, give \`end\`.`, { role: "end" }),
    );
}

/** The column whose values say whether a row is an arrival or a departure. */
function eventColumn(layout: Layout, choice: Choice): number | undefined {
  const score = (column: number): number => {
    const events = layout.sample.map(({ cells }) => eventOf(cells[column] ?? ""));
    const share = events.filter(Boolean).length / events.length;
    const kinds = Number(events.includes("on")) + Number(events.includes("off"));
    // A column of departures alone, such as "fate", says how each stay ended. The first rows of a sorted file may be of one kind.
    const fits = isEventName(layout.header?.[column] ?? "") ? kinds > 0 : kinds > 1 && share >= 0.5;
    return fits ? kinds + share : 0;
  };
  return bestColumns(freeColumns(layout, choice), score)[0];
}

function chooseByName(table: Table, layout: Layout, role: "who" | "place" | "time" | "end", choice: Choice): void {
  const header = layout.header as string[];
  const isTime = role === "time" || role === "end";
  const suits = (column: number): boolean =>
    isTime ? holdsTimes(layout, column) || sampleOf(layout, column).length === 0 : !mostly(layout, column, isDateLike);
  const hasDates = freeColumns(layout, choice).some((column) => holdsCalendarTimes(layout, column));
  // Beside dates, a column "on" of 0 and 1 is no time.
  const isSwitch = (column: number): boolean => hasDates && mostly(layout, column, (cell) => /^[01]$/.test(cell));
  const free = freeColumns(layout, choice).filter((column) => suits(column) && !(isTime && isSwitch(column)));
  let best = bestColumns(free, (column) => stayFitness(header[column], role));
  // The date and the hour of one time, or its year and month, are one candidate.
  if (isTime && new Set(best.map((column) => timeName(header[column])?.stem.join() ?? column)).size === 1) {
    const dated = best.filter((column) => holdsCalendarTimes(layout, column));
    best = dated.length > 0 ? dated : best.slice(0, 1);
  }
  const dated = free.filter((column) => holdsCalendarTimes(layout, column));
  if (best.length === 0 && role === "end") return;
  if (best.length === 0 && role === "time" && dated.length === 1) {
    best = dated;
    choice.notes.push(
      info(
        "column-chosen",
        `${labelOf(layout, dated[0])} is taken as the start of each stay. \`time\` names another column.`,
        { role: "time", column: header[dated[0]] },
      ),
    );
  }
  if (best.length !== 1)
    throw unclearRole(table.name, layout, role, best, role === "time" ? ", and the end with `end`" : "");
  choice.columns[role] = best[0];
}
