import { IntList, range } from "../support/arrays.ts";
import type { Stays } from "./rows.ts";
import { sortedGroups } from "./stays.ts";
import { pickItems } from "./value-column.ts";

/**
 * Pairs rows that each record an arrival or a departure into stays. `leaves` is 1 for a departure, whose place may be
 * -1 for wherever the individual is. `rows` gives the row that opens each stay.
 */
export function staysOfEvents(events: Stays, leaves: Uint8Array): { stays: Stays; rows: Int32Array } {
  const { who, place, time } = events;
  const { start, items } = sortedGroups(events, who, place, range(time.length));
  const opening = new IntList();
  const [from, until]: number[][] = [[], []];
  const placeOf = (stay: number): number => place[opening.items[stay]];
  const open = (row: number, begins: number, ends: number): number => {
    opening.push(row);
    from.push(begins);
    return until.push(ends) - 1;
  };
  /** By place: the individual's latest stay there. */
  const latest = new Map<number, number>();
  for (let individual = 0; individual + 1 < start.length; individual++) {
    const first = opening.length;
    latest.clear();
    let current = -1;
    for (let at = start[individual], next = at; at < start[individual + 1]; at = next) {
      const now = time[items[at]];
      while (next < start[individual + 1] && time[items[next]] === now) next++;
      const simultaneous = items.subarray(at, next);
      const firstNew = opening.length;
      const isAt = (row: number): boolean =>
        until[current] === Infinity && (place[row] < 0 || place[row] === placeOf(current));

      // At one time, the individual leaves where it is, then arrives, and then leaves the places that it only passes.
      const closing = simultaneous.find((row) => leaves[row] === 1 && isAt(row));
      if (closing !== undefined) until[current] = now;
      for (const row of simultaneous) {
        if (!leaves[row] && !(isAt(row) && events.end[row] === Infinity))
          latest.set(place[row], open(row, now, events.end[row]));
      }
      for (const row of simultaneous) {
        if (!leaves[row] || row === closing) continue;
        const stay = place[row] < 0 ? opening.length - 1 : (latest.get(place[row]) ?? -1);
        if (stay >= first && until[stay] === Infinity) until[stay] = now;
        else if (place[row] >= 0 && until[stay] !== now) {
          // No arrival is recorded, so the individual may have been there since it was last seen elsewhere.
          latest.set(place[row], open(row, current < 0 ? -Infinity : Math.min(now, until[current]), now));
        }
      }
      // Of the stays that began just now, one that is still open is where the individual is.
      for (let stay = firstNew; stay < opening.length; stay++)
        if (current < firstNew || until[stay] === Infinity) current = stay;
    }
    // A stay whose departure is not recorded ends with the next arrival.
    for (let stay = first; stay < opening.length; stay++) {
      for (let later = stay + 1; until[stay] === Infinity && later < opening.length; later++) {
        if (from[later] > from[stay]) until[stay] = from[later];
      }
    }
  }
  const rows = opening.view();
  const stays = {
    ...events,
    who: rows.map((row) => who[row]),
    place: rows.map((row) => place[row]),
    time: Float64Array.from(from),
    end: Float64Array.from(until),
    cost: events.cost && Float64Array.from(rows, (row) => events.cost?.[row] as number),
    columns: events.columns?.map((column) => pickItems(column, rows)),
  };
  return { stays, rows };
}
