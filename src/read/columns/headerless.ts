import { countOf, FirebreakError, quote } from "../../support/messages.ts";
import type { Layout } from "../table/layout.ts";
import type { Table } from "../table/table.ts";
import { isCompactDate, isDateLike, isTimeLike } from "../values/times.ts";
import { type Choice, freeColumns } from "./choice.ts";
import { mostly } from "./lookup.ts";
import { holdsClocks, holdsDates } from "./time-contents.ts";

const konectKind = ({ head }: Table): string | undefined => /^%\s*(a?sym|bip)\b/.exec(head[0]?.cells[0] ?? "")?.[1];

export const isKonectDirected = (table: Table): boolean => konectKind(table) === "asym";

/** Tells `source target time`, `time i j ...` and `source target weight time` apart by the values, or asks. */
export function positionsByValues(table: Table, layout: Layout, timeless: boolean, choice: Choice): void {
  const { width, sample } = layout;
  const given = choice.columns;
  const free = freeColumns(layout, choice);
  const konect = konectKind(table) !== undefined;
  const time = timeless
    ? undefined
    : (given.time ?? (konect ? free.find((column) => column === 3) : findTime(layout, free, given)));
  const others = free.filter(
    (column) =>
      column !== time && !(timeless && width > 2 && holdsDates(layout, column)) && !holdsClocks(layout, column),
  );
  const positions = {
    ...(!timeless && { time }),
    source: given.source ?? others.shift(),
    target: given.target ?? others.shift(),
  };
  const open = (["source", "target", "time"] as const).find(
    (role) => role in positions && positions[role] === undefined,
  );
  if (!open) {
    Object.assign(given, positions);
    return;
  }

  const first = quote(sample[0]?.cells.join(" ") ?? "");
  const mayBeStatic = !timeless && width > 1;
  if (mayBeStatic && (width === 2 || konect || !free.slice(2).some((column) => mostly(layout, column, isTimeLike))))
    choice.suggestedShape = "static";
  const otherwise = mayBeStatic ? " If the graph has no times, give `static: true`." : "";
  if (width < (timeless ? 2 : 3)) {
    const needed = timeless ? "a source and a target" : "a source, a target and a time";
    const message = `${table.name} has ${countOf(width, "column")}, as in ${first}, but contacts need ${needed}.${otherwise} If its cells were not split, give \`delimiter\`.`;
    throw new FirebreakError(message, { option: "delimiter" });
  }
  const message = `${table.name} has no header, and rows such as ${first} do not show which column is the ${open}. Number the columns, as in \`source: 1\` \`target: 2\`${timeless ? "" : " `time: 3`"}.${otherwise}`;
  throw new FirebreakError(message, { option: open });
}

const only = (columns: number[]): number | undefined => (columns.length === 1 ? columns[0] : undefined);

/** Seconds, or a finer unit, from 1973 to 2039. */
const isEpoch = (cell: string): boolean => /^(?:[1-9]\d{8}|(?:1\d|2[01])\d{8}(?:\d{3}){0,3})(?:\.\d+)?$/.test(cell);

function findTime(layout: Layout, free: number[], given: Choice["columns"]): number | undefined {
  const possible = free.filter((column) => mostly(layout, column, isTimeLike));
  const dated = possible.filter((column) => mostly(layout, column, (cell) => isDateLike(cell) || isCompactDate(cell)));
  // Names such as 12/2020 are no months beside a column of days.
  if (dated.length > 0) return only(dated) ?? only(dated.filter((column) => holdsDates(layout, column)));
  const clocks = possible.filter((column) => holdsClocks(layout, column));
  if (clocks.length > 0 && possible.length === clocks.length + (possible.includes(0) && possible.includes(1) ? 2 : 0))
    return only(clocks);
  if (clocks.length > 0 && layout.width === 3) return only(clocks);
  const namesGiven = given.source !== undefined && given.target !== undefined;
  // In every known layout the second column is a name, so a column like it is one too.
  const candidates = possible.filter((column) => namesGiven || column !== 1);
  const epochs = possible.filter((column) => mostly(layout, column, isEpoch));
  if (candidates.length === 1) return candidates[0];
  if (epochs.length === 1 && candidates.includes(epochs[0])) return epochs[0];
  const values = (column: number): string[] => layout.sample.map(({ cells }) => cells[column] ?? "");
  if (!namesGiven && candidates.includes(0)) {
    const [first, second, third] = [0, 1, 2].map(values);
    const timeFirst = isRising(first) && (!candidates.includes(2) || isOddOneOut(first, second, third, true));
    if (timeFirst) return 0;
    if (!candidates.includes(2) || !isOddOneOut(third, second, first, false)) return undefined;
  }
  const later = candidates.filter((column) => namesGiven || column > 1);
  return only(later) ?? only(later.filter((column) => new Set(values(column)).size > 1));
}

const isRising = (cells: string[]): boolean =>
  cells.every((cell, i) => i === 0 || Number(cell) >= Number(cells[i - 1]));

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));

/** The largest step that all gaps between some whole numbers are multiples of. Sensors tick, and names do not. */
function tickOf(cells: string[]): number {
  const values = [...new Set(cells)].map(Number);
  if (values.length < 4 || !values.every(Number.isSafeInteger)) return 1;
  return values.reduce((tick, value) => gcd(tick, Math.abs(value - values[0])), 0);
}

/** The share of one column's distinct values that another has too. */
function shareIn(cells: string[], others: string[]): number {
  const [distinct, known] = [[...new Set(cells)], new Set(others)];
  return distinct.filter((cell) => known.has(cell)).length / distinct.length;
}

/** About how many digits the largest value has. */
const sizeOf = (cells: string[]): number =>
  Math.log10(1 + Math.max(...cells.map((cell) => Math.abs(Number(cell)) || 0)));

/** Whether `other` is clearly drawn from the same names as `names`, and `odd` is not. */
function isOddOneOut(odd: string[], names: string[], other: string[], oddIsFirst: boolean): boolean {
  if (tickOf(odd) >= 10 && tickOf(names) === 1 && tickOf(other) === 1) return true;
  const distance = (cells: string[]): number => Math.abs(sizeOf(cells) - sizeOf(names));
  const alike = Math.min(shareIn(other, names), shareIn(names, other));
  if (alike >= 0.3 && shareIn(other, names) >= 3 * shareIn(odd, names)) return true;
  // A small, rising first column may be the sources of a sorted file, whose later rows are out of sight.
  if (oddIsFirst && sizeOf(odd) < sizeOf(names)) return false;
  return distance(other) < 0.5 && distance(odd) > distance(other) + 1;
}
