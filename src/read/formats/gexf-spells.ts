import { addSteps } from "../../network/decimal.ts";
import { formatTime, parseIsoDate, parseNumber } from "../../network/time.ts";
import type { Attributes } from "./xml.ts";

/** A time as the table will spell it, and its value, which is NaN if only the table's reader can tell it. */
export interface Moment {
  text: string;
  value: number;
}

/** When something exists. A side that is missing is unbounded, and an open one leaves out its own time. */
export interface Spell {
  start?: Moment;
  end?: Moment;
  startOpen?: boolean;
  endOpen?: boolean;
}

/** An `endless` one has the graph's last time as its end, which is never excluded. */
export type BoundedSpell = Spell & { start: Moment; end: Moment; endless?: boolean };

/** An attribute's value during some spells, or without any, at all other times. */
export interface TimedValue {
  value: string;
  spells: Spell[];
}

export const isDateMoment = ({ text }: Moment): boolean => Number.isNaN(parseNumber(text));

/** `fromLocal` is the graph's time zone. A date without an hour stays that day, whatever its zone. */
function momentOf(spelled: string | undefined, fromLocal?: (local: number) => number): Moment | undefined {
  if (spelled === undefined || /^\s*([+-]?inf|$)/i.test(spelled)) return undefined;
  const text = spelled.trim().replace(/^(\d{4}-\d\d-\d\d)(Z|[+-]\d\d:\d\d)$/, "$1");
  const number = parseNumber(text);
  if (!Number.isNaN(number)) return { text, value: number };
  const value = parseIsoDate(text);
  if (!fromLocal || Number.isNaN(value) || !/[T ][\d:.]+$/.test(text)) return { text, value };
  return { text: String(formatTime(fromLocal(value), "datetime")), value: fromLocal(value) };
}

/** The times in an element's attributes, in the forms of GEXF 1.1 to 1.3. */
export function spellsOf(attributes: Attributes, fromLocal?: (local: number) => number): Spell[] {
  const { start, startopen, end, endopen, timestamp, timestamps, intervals } = attributes;
  const items = (list: string): string[] => list.split(",").map((item) => item.replace(/[<>[\]()"']/g, "").trim());
  const between = (from: string | undefined, to: string | undefined, startOpen = false, endOpen = false): Spell => ({
    start: momentOf(from, fromLocal),
    end: momentOf(to, fromLocal),
    startOpen,
    endOpen,
  });
  const instants = items(timestamps ?? timestamp ?? "").filter((item) => item !== "" && item !== "empty");
  const spells = instants.map((time) => between(time, time));
  for (const interval of intervals?.split(";") ?? []) {
    const pair = items(interval);
    if (pair.length === 2) spells.push(between(pair[0], pair[1], interval.includes("("), interval.includes(")")));
  }
  if (start || startopen || end || endopen) {
    spells.push(between(start || startopen, end || endopen, !start && !!startopen, !end && !!endopen));
  }
  return spells;
}

const isSound = ({ start, end }: BoundedSpell): boolean => start.value <= end.value;

/** Spells that overlap are one, as the specification asks. Unsound ones stay apart, to be reported as bad rows. */
export function mergeSpells(spells: BoundedSpell[]): BoundedSpell[] {
  if (spells.length < 2 || !spells.every(isSound)) return spells;
  const merged: BoundedSpell[] = [];
  const ordered = spells.toSorted((a, b) => a.start.value - b.start.value || +!!a.startOpen - +!!b.startOpen);
  for (const spell of ordered) {
    const last = merged.at(-1);
    if (!last || (spell.start.value >= last.end.value && spell.start.value > last.start.value)) {
      merged.push({ ...spell });
    } else if (spell.end.value > last.end.value || (spell.end.value === last.end.value && !spell.endOpen)) {
      Object.assign(last, { end: spell.end, endOpen: spell.endOpen, endless: last.endless || spell.endless });
    }
  }
  return merged;
}

const holds = ({ start, end, startOpen, endOpen }: Spell, time: number): boolean =>
  (!start || time > start.value || (time === start.value && !startOpen)) &&
  (!end || time < end.value || (time === end.value && !endOpen));

/** Where one value ends as the next starts, the next counts. */
export function valueAt(values: readonly TimedValue[], time: number): string | undefined {
  let [found, latest]: [string | undefined, number] = [undefined, -Infinity];
  for (const { value, spells } of values) {
    for (const spell of spells) {
      const start = spell.start?.value ?? -Infinity;
      if (start >= latest && holds(spell, time)) [found, latest] = [value, start];
    }
  }
  return found ?? values.findLast(({ spells }) => spells.length === 0)?.value;
}

/** How a spell becomes contacts. */
export interface Stepping {
  step(): number;
  endExcluded: boolean;
}

/**
 * Splits a spell wherever one of `changes` starts or ends, and drops the contacts at its open sides. Each part starts at
 * a contact of the whole spell, so splitting moves none. A spell always keeps one contact.
 */
export function splitSpell(spell: BoundedSpell, changes: readonly Spell[], stepping: Stepping): BoundedSpell[] {
  const { start, end, startOpen, endOpen, endless } = spell;
  const keepsEnd = endless && stepping.endExcluded;
  if (!(start.value < end.value) || (changes.length === 0 && !startOpen && !endOpen && !keepsEnd)) return [spell];
  const step = stepping.step();
  if (!(step > 0)) return [spell];
  const timeOf = (count: number): number => addSteps(start.value, count, step);
  /** The number of the last contact at or before a time. */
  const countAt = (time: number): number => {
    const count = Math.round((time - start.value) / step);
    return timeOf(count) > time ? count - 1 : count;
  };
  const momentAt = (count: number): Moment => {
    const kind = !isDateMoment(start) ? "number" : start.text.length > 10 ? "datetime" : "date";
    return { text: String(formatTime(timeOf(count), kind)), value: timeOf(count) };
  };
  const atEnd = countAt(end.value);
  const last = (endOpen || stepping.endExcluded) && !keepsEnd && timeOf(atEnd) === end.value ? atEnd - 1 : atEnd;
  const first = startOpen ? Math.min(1, last) : 0;
  const bounds = changes.flatMap((change) => [change.start?.value, change.end?.value]);
  const near = bounds.flatMap((time) => (time === undefined || Number.isNaN(time) ? [] : countAt(time)));
  const inside = near.flatMap((count) => [count, count + 1]).filter((count) => count > first && count <= last);
  const starts = [first, ...new Set(inside)].sort((a, b) => a - b);
  return starts.map((count, i) => {
    const next = starts[i + 1] ?? last + 1;
    return { start: momentAt(count), end: momentAt(stepping.endExcluded ? next : next - 1) };
  });
}
