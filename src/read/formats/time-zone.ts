import { DAY } from "../../network/time.ts";

const OFFSET = /^(?:UTC|GMT|Z)?(?:([+-])(\d\d?)(?::?(\d\d)(?::(\d\d))?)?)?$/i;

/** Milliseconds ahead of UTC for text such as +02:00 or GMT-8, or NaN. */
function parseOffset(text: string): number {
  const match = OFFSET.exec(text);
  if (!match) return Number.NaN;
  const [hours, minutes, seconds] = match.slice(2).map((part) => Number(part ?? 0));
  return (match[1] === "-" ? -1000 : 1000) * ((hours * 60 + minutes) * 60 + seconds);
}

/** A zone's offset at each time. The zone is an offset or a name such as Europe/Oslo, or else there is no result. */
function offsetsOf(zone: string): ((time: number) => number) | undefined {
  const fixed = parseOffset(zone);
  if (!Number.isNaN(fixed)) return () => fixed;
  try {
    const format = new Intl.DateTimeFormat("en-US", { timeZone: zone, timeZoneName: "longOffset" });
    return (time) => parseOffset(format.format(time).split(" ").at(-1) as string);
  } catch {
    return undefined;
  }
}

/** Turns a zone's local times, given as if in UTC, into true ones. An hour that comes twice means its first time. */
export function fromLocalTime(zone: string): ((local: number) => number) | undefined {
  const offsetAt = offsetsOf(zone);
  if (!offsetAt) return undefined;
  const offsetsByDay = new Map<number, number>();
  const offsetOnDay = (day: number): number =>
    offsetsByDay.get(day) ?? (offsetsByDay.set(day, offsetAt(day * DAY)).get(day) as number);
  return (local) => {
    const day = Math.floor(local / DAY);
    const [before, after] = [offsetOnDay(day - 1), offsetOnDay(day + 2)];
    const changed = before !== after && offsetAt(local - before) !== before && offsetAt(local - after) === after;
    return local - (changed ? after : before);
  };
}
