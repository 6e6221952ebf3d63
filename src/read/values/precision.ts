import { rankTimes } from "../../network/instants.ts";
import { FirebreakError, quote, warning } from "../../support/messages.ts";
import type { TimeColumn } from "./times.ts";

/** A number's digits without the zeros at either end. Numbers that round alike are equal only if these are. */
const significant = (spelling: string): string =>
  /[1-9](?:\d*[1-9])?/.exec(spelling.replace(/e.*|\./gi, ""))?.[0] ?? "";

/** The fewest characters that can spell a time which a double cannot hold. */
const fewestRounded = ({ dates }: TimeColumn): number => (dates ? 22 : 16);

/** Whether a time has more digits than a double holds. */
function isRounded(column: TimeColumn, id: number): boolean {
  const value = column.values[id];
  if (Number.isNaN(value) || column.texts.text(id).length < fewestRounded(column)) return false;
  const spelling = column.digitsOf(id);
  if (column.dates) return /\.\d{6}0*[1-9]/.test(spelling);
  const digits = significant(spelling);
  // Programs print a fraction such as 0.1 with 17 digits, and mean no more than the double.
  if (Math.abs(value) < 2 ** 53 && digits.length <= 17 && !Number.isInteger(value)) return false;
  return digits !== significant(String(value));
}

/** Refuses times that differ but would be held as one, and warns of others that are rounded. */
export function checkPrecision(columns: readonly TimeColumn[]): void {
  const firstRounded = columns.map((column) =>
    (column.texts.longest ?? Infinity) < fewestRounded(column)
      ? -1
      : column.values.findIndex((_, id) => isRounded(column, id)),
  );
  const rounded = firstRounded.findIndex((id) => id >= 0);
  if (rounded < 0) return;
  const { instants, ranks } = rankTimes(columns.map(({ values }) => values.map((value) => value || 0)));
  const [firstColumn, firstId] = [0, 1].map(() => new Int32Array(instants.length).fill(-1));
  for (const [index, column] of columns.entries()) {
    for (const [id, rank] of ranks[index].entries()) {
      if (Number.isNaN(column.values[id])) continue;
      if (firstId[rank] < 0) [firstColumn[rank], firstId[rank]] = [index, id];
      else refuseIfMerged(columns[firstColumn[rank]], firstId[rank], column, id);
    }
  }
  const { texts, context } = columns[rounded];
  const text = `Times such as ${quote(texts.text(firstRounded[rounded]))} are rounded to about 16 digits. They keep their order, but a wait may be off in its last digits.`;
  context.notes.push(warning("times-rounded", text));
}

function refuseIfMerged(a: TimeColumn, idA: number, b: TimeColumn, idB: number): void {
  if (!isRounded(a, idA) && !isRounded(b, idB)) return;
  if (significant(a.digitsOf(idA)) === significant(b.digitsOf(idB))) return;
  const show = (column: TimeColumn, id: number): string =>
    `${quote(column.texts.text(id))} (${column.context.locate(id)})`;
  throw new FirebreakError(
    `The times ${show(a, idA)} and ${show(b, idB)} differ, but have too many digits to be told apart: whole numbers are exact up to 2^53, and dates to the microsecond. Use a coarser unit, or count from the first time.`,
  );
}
