import { type Groups, groupBy, IntList, range } from "../support/arrays.ts";
import { countOf, FirebreakError, formatNumber, info, type Note, warning } from "../support/messages.ts";
import { firstPassing } from "./graph.ts";
import { compareText } from "./network.ts";
import type { ContactRows, Rows, Stays } from "./rows.ts";
import { closeSpells, expandSpells, MAX_STEPPED_CONTACTS, type Stepping, tooManyContacts } from "./spells.ts";
import { pickItems } from "./value-column.ts";

/** `moves` links the places of each individual in turn. `meetings` links the individuals who share a place. */
export type StayKind = "moves" | "meetings";

/** Refuses the options that contradict a kind of stays. */
export function checkStayOptions(options: { stays?: StayKind; directed?: boolean; static?: boolean }): void {
  const { stays, directed } = options;
  if (stays === undefined) return;
  const refuse = (option: string, value: string, reason: string): never => {
    throw new FirebreakError(`\`${option}${value}\` does not go with \`stays: "${stays}"\`: ${reason}. Leave it out.`, {
      option,
    });
  };
  if (options.static) refuse("static", ": true", "stays need their times");
  if (directed !== undefined && directed !== (stays === "moves")) {
    refuse("directed", `: ${directed}`, stays === "moves" ? "a move goes one way" : "a meeting works both ways");
  }
  if (stays !== "moves") return;
  for (const [option, value] of Object.entries(options)) {
    if ((option === "step" || option === "endExcluded") && value) refuse(option, "", "a move does not last");
  }
}

/** Up to this many stays are sorted by insertion. */
const SHORT_GROUP = 16;

/** Some stays by key, each group in order of time, end and the name of its vertex, whatever the order of the rows. */
function sortedGroups({ time, end, names }: Stays, keys: Int32Array, vertexOf: Int32Array, rows: Int32Array): Groups {
  let keyCount = 0;
  for (let row = 0; row < keys.length; row++) keyCount = Math.max(keyCount, keys[row] + 1);
  const { start, items } = groupBy(keys, keyCount, rows);
  const compare = (a: number, b: number): number =>
    time[a] - time[b] || end[a] - end[b] || compareText(names[vertexOf[a]], names[vertexOf[b]]);
  for (let key = 0; key < keyCount; key++) {
    if (start[key + 1] - start[key] > SHORT_GROUP) {
      items.subarray(start[key], start[key + 1]).sort(compare);
      continue;
    }
    for (let next = start[key] + 1; next < start[key + 1]; next++) {
      const row = items[next];
      let at = next;
      for (; at > start[key] && compare(items[at - 1], row) > 0; at--) items[at] = items[at - 1];
      items[at] = row;
    }
  }
  return { start, items };
}

/** More stays of one individual than this at one instant count as overlapping. */
const MAX_TIED_STAYS = 8;

/**
 * The moves from each stay of an individual to its next. A move has the cost and the columns of the stay that it starts.
 * `onOverlap` is told of each stay that starts before an earlier one has ended, and that stay is left out.
 */
export function movesOf(stays: Stays, onOverlap: (row: number, earlier: number) => void, notes: Note[]): Rows {
  const { place, time, end } = stays;
  const { start, items } = sortedGroups(stays, stays.who, place, range(time.length));
  const [left, entered] = [new IntList(), new IntList()];
  const link = (from: number, to: number): void => {
    left.push(from);
    entered.push(to);
  };
  let ties = 0;
  for (let who = 0; who + 1 < start.length; who++) {
    // Stays with one time and no length could have come in any order, so they form one stage, and all are linked.
    // The stays that are kept move up to `kept`. The last two stages start at `previous` and at `stage`.
    let [previous, stage, kept] = [start[who], start[who], start[who]];
    for (let at = start[who]; at < start[who + 1]; at++) {
      const row = items[at];
      if (kept > start[who]) {
        const last = items[kept - 1];
        const isTied = time[row] === time[last] && end[row] === end[last];
        const isRepeat = isTied && place[row] === place[last];
        const overlaps = (end[last] > time[row] && end[last] < Infinity) || (isTied && kept - stage >= MAX_TIED_STAYS);
        if (overlaps && !isRepeat) onOverlap(row, last);
        if (overlaps || isRepeat) continue;
        if (!isTied) [previous, stage] = [stage, kept];
        else if (kept === stage + 1) ties++;
      }
      for (let other = previous; other < kept; other++) {
        link(items[other], row);
        if (other >= stage) link(row, items[other]);
      }
      items[kept++] = row;
    }
  }
  if (ties > 0) {
    const text = `In ${countOf(ties, "case")}, an individual enters several places at the same time, and nothing shows their order. Moves are made for every order, which can overstate reach.`;
    notes.push(warning("tied-stays", text, { count: ties }));
  }
  notes.push(
    info("stays-to-moves", `${countOf(time.length, "stay")} gave ${countOf(left.length, "move")}.`, {
      stays: time.length,
      moves: left.length,
    }),
  );
  return moveRows(stays, left.view(), entered.view());
}

function moveRows(stays: Stays, left: Int32Array, entered: Int32Array): Rows {
  const { names, dates, precision, place, end, cost } = stays;
  const pick = (column: Float64Array): Float64Array => {
    const picked = new Float64Array(entered.length);
    for (let move = 0; move < picked.length; move++) picked[move] = column[entered[move]];
    return picked;
  };
  const arrival = pick(stays.time);
  const time = arrival.map((arrives, move) => Math.min(arrives, end[left[move]]));
  return {
    ...{ names, dates, precision, time },
    source: left.map((row) => place[row]),
    target: entered.map((row) => place[row]),
    arrival: time.some((leaves, move) => leaves < arrival[move]) ? arrival : undefined,
    cost: cost && pick(cost),
    columns: stays.columns?.map((column) => pickItems(column, entered)),
  };
}

/** The contacts of those who share a place. A meeting has the columns of the stay that starts later. */
export function meetingsOf(open: Stays, stepping: Stepping, notes: Note[]): ContactRows {
  if (open.cost) {
    const message =
      "A meeting comes from two rows, so a column cannot price it. Give `costs`, or let `cost` name an attribute.";
    throw new FirebreakError(message, { option: "cost" });
  }
  const stays = closeSpells(open);
  const { who, time, end } = stays;
  const { period, endExcluded } = stepping;
  const inWindow = range(time.length).filter((row) => end[row] >= period.from && time[row] <= period.until);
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
  );
  const text = `${countOf(time.length, "stay")} gave ${countOf(rows.time.length, "meeting")}, one for each pair in a place at each step.`;
  notes.push(info("stays-to-meetings", text, { stays: time.length, meetings: rows.time.length }));
  return rows;
}
