import { FirebreakError, formatNumber } from "../support/messages.ts";
import { addSteps } from "./decimal.ts";
import { firstPassing } from "./graph.ts";
import type { ContactRows, Rows } from "./rows.ts";
import type { Period } from "./time.ts";
import { pickItems } from "./value-column.ts";

export const MAX_STEPPED_CONTACTS = 50_000_000;

/** How a spell, which is a contact that lasts until an end, becomes single contacts. */
export interface Stepping {
  step: number;
  period: Period;
  endExcluded: boolean;
}

/** Calls `visit` for each spell, in the same order every time. `row` has its cost and its other columns. */
export type SpellList = (
  visit: (row: number, source: number, target: number, time: number, end: number) => void,
) => void;

/** The times of some spells with each open start as the first time in the data, and the last time, which an open end lasts through. */
export function spellTimes(
  time: Float64Array,
  end: Float64Array,
): { time: Float64Array; end: Float64Array; last: number } {
  if (!time.includes(-Infinity) && !end.includes(Infinity)) return { time, end, last: Infinity };
  let [first, last] = [Infinity, -Infinity];
  for (const column of [time, end]) {
    for (let row = 0; row < column.length; row++) {
      if (!Number.isFinite(column[row])) continue;
      first = Math.min(first, column[row]);
      last = Math.max(last, column[row]);
    }
  }
  if (first > last) {
    throw new FirebreakError("Every start and every end is open, so there are no times. Give `static: true`.", {
      option: "static",
    });
  }
  const closeStart = (value: number): number => Math.max(first, value);
  return { time: time.map(closeStart), end: end.map(closeStart), last };
}

/** How many of the steps from `time` lie before `bound`, or also at it. */
function stepsUpTo(time: number, step: number, bound: number, closed: boolean): number {
  if (bound <= time) return Number(closed && bound === time);
  const isPast = (steps: number): boolean =>
    closed ? addSteps(time, steps, step) > bound : addSteps(time, steps, step) >= bound;
  const quotient = (bound - time) / step;
  if (quotient >= 2 ** 31 - 3) return Infinity;
  // Division is right unless it rounds decimals across a whole number.
  const likely = closed ? Math.floor(quotient) + 1 : Math.ceil(quotient);
  return isPast(likely) && !isPast(likely - 1) ? likely : firstPassing(Math.ceil(quotient) + 2, isPast);
}

const firstStep = (time: number, { step, period }: Stepping): number => stepsUpTo(time, step, period.from, false);

function stopStep(time: number, ownEnd: number, { step, period, endExcluded }: Stepping, last: number): number {
  // An open spell has not ended at the last time, so that time is never excluded.
  const closed = !endExcluded || ownEnd === time || ownEnd === Infinity;
  const end = Math.min(ownEnd, last);
  if (end < period.until) return stepsUpTo(time, step, end, closed);
  return stepsUpTo(time, step, period.until, period.closed && (closed || period.until < end));
}

/** `subject` opens the sentence, as "These stays make". */
export function tooManyContacts(subject: string, fix: string): FirebreakError {
  const message = `${subject} more than ${formatNumber(MAX_STEPPED_CONTACTS)} contacts, which is the limit. ${fix}.`;
  return new FirebreakError(message, { code: "limit", option: "step" });
}

/** One row for each step of each spell in the period. They are counted before any is made. An end of Infinity is `last`. */
export function expandSpells(
  rows: Pick<Rows, "names" | "dates" | "cost" | "columns">,
  spells: SpellList,
  stepping: Stepping,
  last: number,
): ContactRows {
  let total = 0;
  spells((_row, _source, _target, time, end) => {
    if (end < stepping.period.from) return;
    total += Math.max(0, stopStep(time, end, stepping, last) - firstStep(time, stepping));
    if (total <= MAX_STEPPED_CONTACTS) return;
    throw tooManyContacts("`step` makes", "Use a longer step, or a shorter period with `from` and `until`");
  });

  const [source, target, time] = [new Int32Array(total), new Int32Array(total), new Float64Array(total)];
  const [cost, edgeShare] = rows.cost ? [new Float64Array(total), new Float64Array(total)] : [];
  const origin = rows.columns && new Int32Array(total);
  let next = 0;
  spells((row, from, to, start, end) => {
    if (end < stepping.period.from) return;
    const first = firstStep(start, stepping);
    const stop = stopStep(start, end, stepping, last);
    for (let steps = first; steps < stop; steps++, next++) {
      source[next] = from;
      target[next] = to;
      time[next] = addSteps(start, steps, stepping.step);
      if (origin) origin[next] = row;
      if (!rows.cost || !cost || !edgeShare) continue;
      cost[next] = rows.cost[row];
      if (steps === first) edgeShare[next] = rows.cost[row];
    }
  });
  const columns = origin && rows.columns?.map((column) => pickItems(column, origin));
  return { names: rows.names, dates: rows.dates, source, target, time, cost, edgeShare, columns };
}
