import type { Columns } from "../../network/network.ts";
import { FirebreakError, type Note } from "../../support/messages.ts";
import type { Layout } from "../table/layout.ts";
import { labelOf, listColumns } from "./lookup.ts";
import { columnsOfParts, type TimeParts } from "./time-parts.ts";

export type Role = keyof Columns;
export const TIME_ROLES = ["time", "arrival", "end"] as const;
export type TimeRole = (typeof TIME_ROLES)[number];
export const ROLES: readonly Role[] = ["source", "target", "via", "who", "place", ...TIME_ROLES, "duration", "cost"];

/** Which column, from 0, plays each part. */
export interface Choice {
  /** Where a time is in several columns, this has the first. */
  columns: Partial<Record<Role, number>>;
  /** The times that are in several columns. */
  joined: Partial<Record<TimeRole, TimeParts>>;
  /** The unit that the option gave for plain numbers among the durations. */
  durationUnit?: string;
  unusedArrival?: string;
  /** In stays: the column that tells arrivals from departures. */
  event?: number;
  suggestsDirected: boolean;
  /** What the table seems to be, where it cannot be read as timed contacts. */
  suggestedShape?: "static" | "stays";
  notes: Note[];
  /** What keeps the choice from being complete. */
  problem?: FirebreakError;
}

/** Takes a step, and keeps its error as the choice's problem if that is the first, so that a preview can go on. */
export function attempt(choice: Choice, step: () => void): void {
  try {
    step();
  } catch (error) {
    if (!(error instanceof FirebreakError)) throw error;
    choice.problem ??= error;
  }
}

export function setTime(choice: Choice, role: TimeRole, parts: TimeParts): void {
  const [first, ...others] = columnsOfParts(parts);
  // An end that is an hour alone borrows the time's date.
  const isBorrowed = role !== "time" && first === choice.columns.time && parts.hour !== undefined;
  choice.columns[role] = isBorrowed ? parts.hour : first;
  if (others.length > 0) choice.joined[role] = parts;
  else delete choice.joined[role];
}

export function partsOfRole({ columns, joined }: Choice, role: TimeRole): TimeParts | undefined {
  return joined[role] ?? (columns[role] === undefined ? undefined : { date: columns[role] });
}

/** All the columns that a role takes. */
export function columnsOfRole(choice: Choice, role: Role): number[] {
  return columnsOfParts(partsOfRole(choice, role as TimeRole) ?? {});
}

/** The two columns of names. */
export const nameColumns = ({ columns }: Choice): [number, number] =>
  [columns.who ?? columns.source, columns.place ?? columns.target] as [number, number];

export function freeColumns({ width }: Layout, choice: Choice): number[] {
  const taken = new Set(ROLES.flatMap((role) => columnsOfRole(choice, role)));
  return Array.from({ length: width }, (_, column) => column).filter((column) => !taken.has(column));
}

export function columnsInWords(layout: Layout, choice: Choice): string {
  const used = ROLES.filter((role) => choice.columns[role] !== undefined);
  const labels = (role: Role): string =>
    columnsOfRole(choice, role)
      .map((column) => labelOf(layout, column))
      .join(" and ");
  return `Using ${used.map((role) => `${labels(role)} as ${role}`).join(", ")}.`;
}

/** The error for a role that no column, or more than one, clearly has. `more` adds other fixes. */
export function unclearRole(
  file: string,
  layout: Layout,
  role: Role,
  best: number[],
  more: string = "",
): FirebreakError {
  const noun = role === "who" ? "individual" : role;
  const cause =
    best.length === 0
      ? `has no column that is clearly the ${noun}. Its columns are ${listColumns(layout)}`
      : `has several columns that could be the ${noun}: ${listColumns(layout, best)}`;
  return new FirebreakError(`${file} ${cause}. Name one with \`${role}\`${more}.`, { option: role });
}

/** The columns with the highest score above 0. */
export function bestColumns(columns: readonly number[], score: (column: number) => number): number[] {
  const top = Math.max(0, ...columns.map(score));
  return columns.filter((column) => top > 0 && score(column) === top);
}
