import { DAY, formatTime, isoPeriod, parseCondition, parseIsoDate } from "../internal.ts";
import { CONDITIONS, TIME } from "../options/kinds.ts";
import { rowOf } from "../options/table.ts";
import type { Argument, Request, VectorType, Zone } from "./request.ts";

// The library knows only UTC. Where the contacts' times are days, every time of a request is therefore moved to what
// the local clock shows, so that a day stays whole across daylight saving. Where they have hours, all stay true
// instants, and a time that is typed without an offset is looked up in their zone.

const MICROSECOND = 0.001;

/** The offset, in milliseconds, that holds from the last of the changes that `hasPassed`. */
function offsetAfter({ changes, offsets }: Zone, hasPassed: (change: number) => boolean): number {
  let [low, high] = [0, changes.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (hasPassed(middle)) low = middle + 1;
    else high = middle;
  }
  return 1000 * offsets[low];
}

/** What a zone's clocks show at an instant, as if that were UTC. */
export const toClock = (zone: Zone, time: number): number =>
  time + offsetAfter(zone, (change) => 1000 * zone.changes[change] <= time);

/** The reverse. An hour that comes twice means its first time. */
function fromClock(zone: Zone, shown: number): number {
  const { changes, offsets } = zone;
  return shown - offsetAfter(zone, (i) => 1000 * (changes[i] + Math.max(offsets[i], offsets[i + 1])) <= shown);
}

const spell = (time: number): string => String(formatTime(time, "datetime"));

/** Whether the library is to see what local clocks show, given the type of the contacts' times. */
export const usesClock = (times: VectorType | undefined): boolean => times?.type === "date" || times?.days === true;

/** A typed time as the library must be told it, where it stands beside a column of date-times. */
export function timeBeside(column: VectorType | undefined, text: string, side?: string): string {
  const { zone, clock } = column ?? {};
  const time = parseIsoDate(text.trim());
  if (!zone || Number.isNaN(time)) return text;
  const period = isoPeriod(text.trim());
  const hasOffset = /:.*[A-Z+-]/i.test(text);
  if (clock) return hasOffset && !period ? spell(toClock(clock, time)) : text;
  if (hasOffset) return text;
  if (!period) return spell(fromClock(zone, time));
  const [start, end] = [fromClock(zone, period.start), fromClock(zone, period.end)];
  if (start === period.start && end === period.end) return text;
  if (side === "from") return spell(start);
  return side === "until" ? spell(end - MICROSECOND) : `${spell(start)}/${spell(end)}`;
}

/** The request with every time as the library must see it. `times` is the type of the contacts' own. */
export function inZoneOf(times: VectorType | undefined, request: Request): Request {
  const placed = <Type extends VectorType>(type: Type): Type =>
    type.zone && usesClock(times) ? { ...type, clock: times?.zone ?? type.zone } : type;
  const own = times && placed(times);
  const columns = [request.data, request.arguments.attributes].flatMap((table) =>
    table?.type === "frame" ? table.columns.map(placed) : [],
  );

  const inCondition = (option: string, condition: string): string => {
    const [{ left, operator, right }] = parseCondition(condition, option);
    const wanted = left.toLowerCase().replace(/^(source|target)\./, "");
    const named = columns.find(({ name }) => name.trim().toLowerCase() === wanted);
    const typed = right.replace(/^(["'])(.*)\1$/, "$2");
    const meant = timeBeside(named ?? (wanted === "time" || wanted === "arrival" ? own : undefined), typed);
    return meant === typed ? condition : left + operator + meant;
  };

  const move = (option: string, argument: Argument): Argument => {
    if (argument.type === "document") return argument;
    if (argument.type === "frame") return { ...argument, columns: argument.columns.map(placed) };
    const kind = rowOf(option)?.kind;
    const retyped = (retype: (value: string) => string): Argument => ({
      type: "text",
      values: argument.values.map((value) => value && retype(value)),
    });
    if (argument.type === "text" && kind === CONDITIONS) return retyped((text) => inCondition(option, text));
    if (argument.type === "text" && kind === TIME) return retyped((text) => timeBeside(own, text, option));
    if (argument.type === "date" && kind === TIME && argument.values.every((days) => Math.abs(Number(days)) < 1e6)) {
      return retyped((days) => timeBeside(own, String(formatTime(Math.floor(Number(days)) * DAY, "date")), option));
    }
    return placed(argument);
  };

  const entries = Object.entries(request.arguments).map(([option, argument]) => [option, move(option, argument)]);
  return { ...request, data: move("data", request.data) as Request["data"], arguments: Object.fromEntries(entries) };
}
