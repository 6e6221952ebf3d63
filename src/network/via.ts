import { range } from "../support/arrays.ts";
import { countOf, formatNumber, info, type Note, warning } from "../support/messages.ts";
import type { Rows } from "./rows.ts";
import type { WaitOptions } from "./time.ts";
import { pickItems } from "./value-column.ts";

/** Makes two rows of each that passes a vertex: one to it at the row's time, and one from it at the row's arrival. */
export function splitAtVia(
  { via, ...rows }: Rows,
  { minWait, waits, ...options }: WaitOptions & { static?: boolean },
  notes: Note[],
): Rows {
  if (!via) return rows;
  const count = via.length;
  const passing = range(count).filter((row) => via[row] >= 0);
  const origin = range(count + passing.length);
  origin.set(passing, count);
  const pick = <List extends Int32Array | Float64Array>(column: List, Type: new (length: number) => List): List => {
    const longer = new Type(origin.length);
    for (let row = 0; row < origin.length; row++) longer[row] = column[origin[row]];
    return longer;
  };
  const [source, target] = [rows.source, rows.target].map((column) => pick(column, Int32Array));
  const time = pick(rows.time, Float64Array);
  const [end, cost, arrival] = [rows.end, rows.cost, rows.arrival].map(
    (column) => column && pick(column, Float64Array),
  );
  let immediate = 0;
  for (const [i, row] of passing.entries()) {
    const onward = count + i;
    target[row] = via[row];
    source[onward] = via[row];
    if (arrival) [time[onward], arrival[row]] = [arrival[row], time[row]];
    if (time[onward] === time[row]) immediate++;
  }

  const text = `${countOf(passing.length, "row")} with a vertex under \`via\` gave two contacts each: one to it, and one from it.`;
  const data = { count: passing.length };
  if (immediate === 0 || waits || options.static || Number.parseFloat(String(minWait)) === 0)
    notes.push(info("via", text, data));
  else {
    const advice = `In ${formatNumber(immediate)} of them both have the same time, so infection passes from the source to the target only with \`minWait: 0\`.`;
    notes.push(warning("via", `${text} ${advice}`, data));
  }
  return {
    ...rows,
    source,
    target,
    time,
    end,
    cost,
    arrival,
    columns: rows.columns?.map((column) => pickItems(column, origin)),
  };
}
