import type { Columns } from "../../network/network.ts";
import { FirebreakError, type Note, quote } from "../../support/messages.ts";
import type { Column, ReadOptions } from "../options.ts";
import type { Layout } from "../table/layout.ts";
import type { Sought, Table } from "../table/table.ts";
import { parseClock } from "../values/dates.ts";
import { isDateLike, isTimeLike } from "../values/times.ts";
import { isKonectDirected, positionsByValues } from "./headerless.ts";
import { findColumn, labelOf, listColumns, mostly } from "./lookup.ts";
import { fitness, isArrivalName, isEndName, keyOf, suggestsMovement } from "./vocabulary.ts";

export type Role = keyof Columns;
const NEEDED = ["source", "target", "time"] as const;
export const ROLES: readonly Role[] = [...NEEDED, "arrival", "end", "cost"];

/** Which column, from 0, plays each part. */
export interface Choice {
  columns: Partial<Record<Role, number>>;
  /** A column with the hour, where the time is a date alone. */
  clock?: number;
  unusedArrival?: string;
  suggestsDirected: boolean;
  notes: Note[];
  /** What keeps the choice from being complete. */
  problem?: FirebreakError;
}

/** A table of contacts shows by a header that names at least two of source, target and time. */
export function soughtContacts(options: ReadOptions): Sought {
  const names = (cell: string, role: (typeof NEEDED)[number]): boolean =>
    fitness(cell, role) > 0 || (!isTimeLike(cell) && cell !== "" && keyOf(cell) === keyOf(String(options[role] ?? "")));
  return {
    width: options.static ? 2 : 3,
    isHeader(cells) {
      const named = NEEDED.filter((role) => cells.some((cell) => names(cell, role))).length;
      return named === 3 || (named === 2 && !cells.some(isTimeLike));
    },
  };
}

export function chooseColumns(table: Table, layout: Layout, options: ReadOptions): Choice {
  const choice: Choice = {
    columns: {},
    suggestsDirected: table.directed ?? isKonectDirected(table),
    notes: [],
    problem: table.problem,
  };
  const { columns } = choice;
  const attempt = (step: () => void): void => {
    try {
      step();
    } catch (error) {
      if (!(error instanceof FirebreakError)) throw error;
      choice.problem ??= error;
    }
  };
  for (const role of ROLES) {
    attempt(() => {
      if (options[role] === undefined) return;
      const column = findColumn(table, layout, options[role] as Column, role);
      const other = ROLES.find((taken) => columns[taken] === column);
      if (other && NEEDED.some((needed) => needed === role)) {
        const message = `--${other} and --${role} both name ${labelOf(layout, column)}. Give each its own column.`;
        throw new FirebreakError(message, { option: role });
      }
      columns[role] = column;
    });
  }
  const open = NEEDED.filter((role) => options[role] === undefined && !(options.static && role === "time"));
  if (layout.header) {
    for (const role of open) attempt(() => chooseByName(table, layout, role, choice));
    if (!options.static) chooseOthers(table, layout, options, choice);
  } else if (options.static) {
    columns.source ??= 0;
    columns.target ??= 1;
  } else if (open.length > 0) {
    attempt(() => Object.assign(columns, positionsByValues(table, layout, columns)));
  }
  chooseClock(layout, options, choice);
  if (!layout.header && open.length > 0) {
    const text = `There is no header. ${columnsInWords(layout, choice)} If that is wrong, give --source, --target and --time.`;
    choice.notes.unshift({ level: "info", text });
  }
  return choice;
}

export function columnsInWords(layout: Layout, { columns }: Choice): string {
  const used = ROLES.filter((role) => columns[role] !== undefined);
  return `Using ${used.map((role) => `${labelOf(layout, columns[role] as number)} as ${role}`).join(", ")}.`;
}

const freeColumns = ({ header = [] }: Layout, { columns }: Choice): number[] =>
  [...header.keys()].filter((column) => !Object.values(columns).includes(column));

function chooseByName(table: Table, layout: Layout, role: (typeof NEEDED)[number], choice: Choice): void {
  const header = layout.header as string[];
  const free = freeColumns(layout, choice);
  let named = free.filter((column) => fitness(header[column], role) > 0);
  // "from" and "to" may be dates, and "time" an hour, so the values have a say.
  const suits = (column: number): boolean =>
    role === "time" ? mostly(layout, column, isTimeLike) : !mostly(layout, column, isDateLike);
  if (named.some(suits)) named = named.filter(suits);
  if (role === "time" && named.length === 0) named = free.filter((column) => mostly(layout, column, isDateLike));
  const plainPair =
    role !== "time" && ["source", "target"].every((name) => header.some((cell) => keyOf(cell) === name));
  const score = (column: number): number =>
    plainPair && keyOf(header[column]) === role ? 5 : fitness(header[column], role);
  const top = Math.max(...named.map(score));
  const best = named.filter((column) => score(column) === top);
  if (best.length !== 1) {
    const cause =
      best.length === 0
        ? `has no column that is clearly the ${role}. Its columns are ${listColumns(layout)}`
        : `has several columns that could be the ${role}: ${listColumns(layout, best)}`;
    const split =
      header.length < 3 && table.delimiter !== undefined ? ", or give --delimiter if cells were not split" : "";
    throw new FirebreakError(`${table.name} ${cause}. Name one with --${role}${split}.`, { option: role });
  }
  choice.columns[role] = best[0];
  const others = named.filter(
    (column) => column !== best[0] && !isArrivalName(header[column]) && !isEndName(header[column]),
  );
  if (role === "time" && top < 2) {
    const text = `${labelOf(layout, best[0])} is the only column that seems to hold times. If it is not when contacts happen, give --time.`;
    choice.notes.push({ level: "warning", text });
  } else if (others.length > 0 && (role === "time" || others.some((column) => score(column) > 1))) {
    const text = `${labelOf(layout, best[0])} was chosen over ${listColumns(layout, others)}. --${role} names another.`;
    choice.notes.push({ level: "info", text });
  }
}

/** Arrivals, ends and direction. */
function chooseOthers(table: Table, layout: Layout, options: ReadOptions, choice: Choice): void {
  const header = layout.header as string[];
  const { columns, notes } = choice;
  const timesNamed = (isName: (name: string) => boolean): number | undefined =>
    freeColumns(layout, choice).find((column) => isName(header[column]) && mostly(layout, column, isTimeLike));
  const called = (role: Role): number | undefined => freeColumns(layout, choice).find((i) => keyOf(header[i]) === role);
  if (options.end === undefined && options.arrival === undefined) {
    const role = options.step !== undefined ? "end" : "arrival";
    const column = called(role) ?? (role === "end" ? timesNamed(isEndName) : undefined);
    if (column !== undefined) columns[role] = column;
  }
  if (columns.arrival === undefined && columns.end === undefined) {
    const [arrival, end] = [timesNamed(isArrivalName), timesNamed(isEndName)];
    if (arrival !== undefined) {
      choice.unusedArrival = header[arrival];
      const text = `${quote(header[arrival])} is not used, so each contact arrives when it leaves. To use it, give --arrival.`;
      notes.push({ level: "info", text });
    }
    if (end !== undefined) {
      const text = `${quote(header[end])} is not used, so each contact counts only at its start, which can understate reach. To use it, give --end and --step.`;
      notes.push({ level: "warning", text });
    }
  }
  choice.suggestsDirected ||=
    table.directed === undefined &&
    (["source", "target"] as const).some((role) => suggestsMovement(header[columns[role] ?? -1] ?? "", role));
}

/** A date alone, with its hour in a column called "time" or in an unnamed one right after it. */
function chooseClock(layout: Layout, options: ReadOptions, choice: Choice): void {
  const { time, arrival, end } = choice.columns;
  if (time === undefined) return;
  const clocks = Array.from({ length: layout.width }, (_, column) => column).filter((column) => {
    const name = layout.header?.[column];
    const fits = name ? options.time === undefined && fitness(name, "time") >= 3 : column === time + 1;
    return fits && mostly(layout, column, (cell) => !Number.isNaN(parseClock(cell)));
  });
  const isDay = (cell: string): boolean => !cell.includes(":") && (isDateLike(cell) || /^\d{8}$/.test(cell));
  if (clocks.length !== 1 || !mostly(layout, time, isDay)) return;
  if (arrival !== undefined || end !== undefined) {
    const text = `The hours in ${labelOf(layout, clocks[0])} are not used. With arrivals or ends, put each date and its hour in one cell.`;
    choice.notes.push({ level: "warning", text });
    return;
  }
  choice.clock = clocks[0];
  choice.notes.push({ level: "info", text: `The hour of each date is taken from ${labelOf(layout, clocks[0])}.` });
}
