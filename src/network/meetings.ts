import { range } from "../support/arrays.ts";
import { countOf, FirebreakError, formatNumber, info, type Note } from "../support/messages.ts";
import { firstPassing } from "./graph.ts";
import type { ContactRows, Stays } from "./rows.ts";
import { expandSpells, MAX_STEPPED_CONTACTS, type Stepping, spellTimes, tooManyContacts } from "./spells.ts";
import { sortedGroups } from "./stays.ts";

/** The contacts of those who share a place. A meeting has the columns of the stay that starts later. */
export function meetingsOf(open: Stays, stepping: Stepping, notes: Note[]): ContactRows {
  if (open.cost) {
    const message =
      "A meeting comes from two rows, so a column cannot price it. Give `costs`, or let `cost` name an attribute.";
    throw new FirebreakError(message, { option: "cost" });
  }
  const stays = { ...open, ...spellTimes(open.time, open.end) };
  const { who, time, end, last } = stays;
  const { period, endExcluded } = stepping;
  const inWindow = range(time.length).filter(
    (row) => Math.min(end[row], last) >= period.from && time[row] <= period.until,
  );
  const { start, items } = sortedGroups(stays, stays.place, who, inWindow);

  // By position: how many of the stays that follow in its place start before it has ended.
  const met = new Int32Array(items.length);
  let pairs = 0;
  for (let place = 0; place + 1 < start.length; place++) {
    for (let at = start[place]; at < start[place + 1]; at++) {
      const ends = end[items[at]];
      const closed = !endExcluded || ends === time[items[at]];
      const isLater = (i: number): boolean =>
        closed ? time[items[at + 1 + i]] > ends : time[items[at + 1 + i]] >= ends;
      met[at] = firstPassing(start[place + 1] - at - 1, isLater);
      pairs += met[at];
    }
  }
  if (pairs > MAX_STEPPED_CONTACTS) {
    throw tooManyContacts(
      `${formatNumber(pairs)} pairs of stays share a place, and so make`,
      'Name smaller places with `place`, keep fewer stays with `from`, `until` or `where`, or use `stays: "moves"`',
    );
  }

  const rows = expandSpells(
    stays,
    (visit) => {
      for (let at = 0; at < items.length; at++) {
        const first = items[at];
        for (let other = at + 1; other <= at + met[at]; other++) {
          const later = items[other];
          if (who[first] !== who[later])
            visit(later, who[first], who[later], time[later], Math.min(end[first], end[later]));
        }
      }
    },
    stepping,
    last,
  );
  const text = `${countOf(time.length, "stay")} gave ${countOf(rows.time.length, "meeting")}, one for each pair in a place at each step.`;
  notes.push(info("stays-to-meetings", text, { stays: time.length, meetings: rows.time.length }));
  return rows;
}
