import { FirebreakError, type Note, quote, warning } from "../support/messages.ts";
import type { NetworkOptions } from "./build.ts";
import { addSteps } from "./decimal.ts";
import type { Rows, Stays } from "./rows.ts";
import {
  type Duration,
  durationOption,
  isDate,
  isEndless,
  isoPeriod,
  parseTime,
  type TimeInput,
  timeKindOf,
} from "./time.ts";

/** One row of data. Names are text, so the number 7 names the vertex "7". */
export interface Contact {
  source: string | number;
  target: string | number;
  /** Beside what `TimeInput` allows, a month, week or quarter: 2021-03, 2021-W09, 2021-Q1. */
  time: TimeInput;
  /** When it arrives, if later than its time. */
  arrival?: TimeInput;
  /** When it ends, if it lasts, or Infinity for the last time in the data. This needs the `step` option. */
  end?: TimeInput;
  /** How long it lasts, in place of `end`. */
  duration?: Duration;
  /** What this row adds to the cost of cutting it. Give it for every contact or for none. */
  cost?: number;
}

/** One row of data under the option `stays`. Without an end, it is open. */
export interface Stay extends Pick<Contact, "time" | "end" | "duration" | "cost"> {
  who: string | number;
  place: string | number;
}

export type GivenRow = Partial<Contact & Stay>;

/** Checks rows as a program has them, and turns them into columns. `vertices` adds names that may have no row. */
export function givenRows(
  list: readonly GivenRow[],
  options: NetworkOptions & { vertices?: Iterable<string | number> },
  notes: Note[],
): Rows | Stays {
  const { stays } = options;
  const subject = (index: number): string => `The ${stays ? "stay" : "contact"} at index ${index}`;
  const refuse = (index: number, cause: string): never => {
    throw new FirebreakError(`${subject(index)} ${cause}.`);
  };
  const [vertices, others] = [new Map<string, number>(), new Map<string, number>()];
  const idIn = (ids: Map<string, number>, name: string): number => ids.get(name) ?? ids.set(name, ids.size).size - 1;
  const numbered = (field: "source" | "target" | "who" | "place", ids: Map<string, number>): Int32Array =>
    Int32Array.from(list, (row, index) => {
      const name = row?.[field];
      if (typeof name === "string" ? name !== "" : Number.isFinite(name)) return idIn(ids, String(name));
      const isStay = !stays && row?.who !== undefined;
      return refuse(
        index,
        `has no ${field}. ${isStay ? "For stays, give `stays`" : "Give a name as text or a number"}`,
      );
    });
  const first = stays ? numbered("who", stays === "moves" ? others : vertices) : numbered("source", vertices);
  const second = stays ? numbered("place", stays === "moves" ? vertices : others) : numbered("target", vertices);
  for (const name of options.vertices ?? []) idIn(vertices, String(name));

  const has = (field: keyof GivenRow): boolean => list.some((row) => row[field] !== undefined);
  const checkedCost = ({ cost = Number.NaN }: GivenRow, index: number): number =>
    Number.isFinite(cost) && cost >= 0
      ? cost
      : refuse(index, "needs a cost of at least 0, as other contacts have costs");
  const cost = has("cost") ? Float64Array.from(list, checkedCost) : undefined;
  const names = [...vertices.keys()];
  if (options.static)
    return { names, dates: false, source: first, target: second, time: new Float64Array(list.length), cost };

  const example = list.find(({ time }) => time !== -Infinity)?.time;
  const dates = example !== undefined && isDate(example);
  const timeIn = (row: GivenRow, index: number, field: "time" | "arrival" | "end"): number => {
    const input = row[field];
    if (input === undefined) refuse(index, "has no time. If the graph has none, give `static: true`");
    const value = parseTime(input as TimeInput, dates ? "datetime" : "number");
    return Number.isNaN(value)
      ? refuse(index, `has the ${field} ${quote(String(input))}. Give all numbers or all ISO dates`)
      : value;
  };
  const mayStartOpen = has("end") && stays !== "moves";
  const time = Float64Array.from(list, (row, index) =>
    mayStartOpen && row.time === -Infinity ? -Infinity : timeIn(row, index, "time"),
  );
  const laterIn = (row: GivenRow, index: number, field: "arrival" | "end"): number => {
    if ((row[field] ?? undefined) === undefined) return stays ? Infinity : time[index];
    const value = field === "end" && isEndless(String(row.end)) ? Infinity : timeIn(row, index, field);
    return value < time[index] ? refuse(index, `has an ${field} before its time`) : value;
  };
  const usesDuration = has("duration") && !has("end") && (stays ?? options.step) !== undefined;
  if (has("duration") && !has("end") && !usesDuration) {
    const text =
      'The field "duration" is not used, so each contact counts only at its start, which can understate reach. To use it, give `step`.';
    notes.push(warning("unused-column", text, { role: "duration", column: "duration" }));
  }
  const kind = usesDuration ? timeKindOf(dates, [time]) : "number";
  const endIn = (row: GivenRow, index: number): number => {
    if (!usesDuration || (row.duration ?? undefined) === undefined) return laterIn(row, index, "end");
    if (isEndless(String(row.duration))) return Infinity;
    return addSteps(
      time[index],
      1,
      durationOption(row.duration as Duration, kind, "duration", `${subject(index)}: the duration`),
    );
  };
  const end = stays || usesDuration || has("end") ? Float64Array.from(list, endIn) : undefined;

  const precisionOf = ({ time }: GivenRow) =>
    typeof time === "string" ? isoPeriod(time.trim())?.precision : undefined;
  const coarse = dates ? list.find(precisionOf) : undefined;
  const precision =
    coarse && list.every((row) => precisionOf(row) === precisionOf(coarse)) ? precisionOf(coarse) : undefined;
  if (coarse && !precision) {
    const text = `Some times name only a ${precisionOf(coarse)}, as ${quote(String(coarse.time))} does. They are read as its first day, before the rest of it, which can understate reach.`;
    notes.push(warning("mixed-precision", text, { precision: precisionOf(coarse) }));
  }
  const common = { names, dates, precision, time, cost };
  if (stays) return { ...common, who: first, place: second, otherNames: [...others.keys()], end: end as Float64Array };
  const arrival = has("arrival") ? Float64Array.from(list, (row, index) => laterIn(row, index, "arrival")) : undefined;
  return { ...common, source: first, target: second, arrival, end };
}
