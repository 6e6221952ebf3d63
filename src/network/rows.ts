import { FirebreakError, formatNumber } from "../support/messages.ts";
import { addSteps } from "./decimal.ts";
import { firstPassing } from "./graph.ts";
import { inPeriod, type Period } from "./time.ts";
import { pickItems, type ValueColumn } from "./value-column.ts";

/** Checked rows as columns, in any order and with any repeats. Vertices are positions in `names`, which are distinct. */
export interface Rows {
  names: string[];
  /** Whether times are milliseconds since 1970, as opposed to plain numbers. */
  dates: boolean;
  source: Int32Array;
  target: Int32Array;
  time: Float64Array;
  arrival?: Float64Array;
  end?: Float64Array;
  cost?: Float64Array;
  /** Other columns, which the network is to hold. */
  columns?: ValueColumn[];
}

/** Rows that each stand for one contact. `edgeShare` counts the cost of a lasting row at its first contact only. */
export type ContactRows = Omit<Rows, "end"> & { edgeShare?: Float64Array };

const MAX_STEPPED_CONTACTS = 50_000_000;

/** Turns each row that lasts until an end into one row for each of its steps in the period. */
export function expandSteps(rows: Rows, end: Float64Array, step: number, period: Period): ContactRows {
  const refuse = (): never => {
    throw new FirebreakError(
      `\`step\` makes more than ${formatNumber(MAX_STEPPED_CONTACTS)} contacts, which is the limit. Use a longer step.`,
      { code: "limit", option: "step" },
    );
  };
  const firstStep = new Int32Array(end.length);
  const stepCount = new Int32Array(end.length);
  let total = 0;
  for (let row = 0; row < end.length; row++) {
    const at = (steps: number): number => addSteps(rows.time[row], steps, step);
    const most = Math.ceil((Math.min(end[row], period.until) - rows.time[row]) / step) + 2;
    if (most >= 2 ** 31) refuse();
    firstStep[row] = firstPassing(most, (steps) => at(steps) >= period.from);
    const stop = firstPassing(
      most,
      (steps) => at(steps) > end[row] || !inPeriod(Math.max(at(steps), period.from), period),
    );
    stepCount[row] = Math.max(0, stop - firstStep[row]);
    total += stepCount[row];
    if (total > MAX_STEPPED_CONTACTS) refuse();
  }

  const [source, target, time] = [new Int32Array(total), new Int32Array(total), new Float64Array(total)];
  const [cost, edgeShare] = rows.cost ? [new Float64Array(total), new Float64Array(total)] : [];
  const origin = rows.columns && new Int32Array(total);
  for (let row = 0, next = 0; row < end.length; row++) {
    for (let i = 0; i < stepCount[row]; i++, next++) {
      source[next] = rows.source[row];
      target[next] = rows.target[row];
      time[next] = addSteps(rows.time[row], firstStep[row] + i, step);
      if (origin) origin[next] = row;
      if (!rows.cost || !cost || !edgeShare) continue;
      cost[next] = rows.cost[row];
      if (i === 0) edgeShare[next] = rows.cost[row];
    }
  }
  const columns = origin && rows.columns?.map((column) => pickItems(column, origin));
  return { names: rows.names, dates: rows.dates, source, target, time, cost, edgeShare, columns };
}
