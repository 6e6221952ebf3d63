import { IntList, range } from "../support/arrays.ts";
import { countOf, FirebreakError, formatNumber, info, type Note, quote, warning } from "../support/messages.ts";
import { addSteps } from "./decimal.ts";
import type { Rows, Stays } from "./rows.ts";
import { sortedGroups } from "./stays.ts";
import { DAY, type Duration, durationOption, formatTime, timeKindOf } from "./time.ts";
import { pickItems } from "./value-column.ts";

/** Where each individual was in turn. A visit is a stay, or a part of one that another has cut short or interrupted. */
interface Visits {
  /** Individual i has the visits from `start[i]` up to `start[i + 1]`, in order of time. */
  start: Int32Array;
  /** By visit. */
  stay: Int32Array;
  time: Float64Array;
  end: Float64Array;
}

/** Words a stay's row for a message, as "line 7". */
type Locate = (stay: number) => string;

/** The moves from each stay of an individual to its next. A move has the cost and the columns of the stay that it starts. */
export function movesOf(stays: Stays, maxGap: Duration | undefined, locate: Locate, notes: Note[]): Rows {
  const visits = visitsOf(stays, locate, notes);
  const linked = linkVisits(stays, visits, locate, notes);
  const [left, entered] = withoutLongGaps(stays, visits, linked, maxGap, locate, notes);
  const counts = { stays: stays.time.length, moves: left.length };
  notes.push(info("stays-to-moves", `${countOf(counts.stays, "stay")} gave ${countOf(counts.moves, "move")}.`, counts));

  const { names, dates, precision, place, cost } = stays;
  const rows = entered.map((visit) => visits.stay[visit]);
  // A visit whose start is unknown is entered only in a tie with another, and then at their common end.
  const startOf = (visit: number): number => (visits.time[visit] > -Infinity ? visits.time : visits.end)[visit];
  const arrival = new Float64Array(rows.length).map((_, move) => startOf(entered[move]));
  const time = arrival.map((arrives, move) => Math.min(arrives, visits.end[left[move]]));
  return {
    ...{ names, dates, precision, time },
    source: left.map((visit) => place[visits.stay[visit]]),
    target: rows.map((row) => place[row]),
    arrival: time.some((leaves, move) => leaves < arrival[move]) ? arrival : undefined,
    cost: cost && arrival.map((_, move) => cost[rows[move]]),
    columns: stays.columns?.map((column) => pickItems(column, rows)),
  };
}

/** A stay that begins inside another ends that one or, if it also ends inside it, interrupts it. */
function visitsOf(stays: Stays, locate: Locate, notes: Note[]): Visits {
  const { who, place, time, end, names } = stays;
  const sorted = sortedGroups(stays, who, place, range(time.length));
  const start = new Int32Array(sorted.start.length);
  const stay = new IntList();
  const [from, until]: number[][] = [[], []];
  const visit = (row: number, begins: number): void => {
    stay.push(row);
    from.push(begins);
    until.push(end[row]);
  };
  /** The stays that are interrupted, with the one that ends first on top. */
  const suspended: number[] = [];
  const resumeBefore = (next: number): void => {
    while (suspended.length > 0 && until[until.length - 1] < next) {
      const resumes = until[until.length - 1];
      const ends = end[suspended[suspended.length - 1]];
      while (end[suspended[suspended.length - 1]] === ends) {
        const row = suspended.pop() as number;
        if (ends > resumes) visit(row, resumes);
      }
    }
  };
  const overlaps = { ended: new IntList(), interrupted: new IntList() };
  for (let individual = 0; individual + 1 < start.length; individual++) {
    for (let at = sorted.start[individual]; at < sorted.start[individual + 1]; at++) {
      const row = sorted.items[at];
      const before = at > sorted.start[individual] ? sorted.items[at - 1] : -1;
      const isTied = before >= 0 && time[row] === time[before] && end[row] === end[before];
      if (isTied && place[row] === place[before]) continue;
      if (!isTied) resumeBefore(time[row]);
      // A stay without an end lasts until the next, so nothing begins inside it.
      const isInside = (last: number): boolean => until[last] > time[row] && until[last] < Infinity;
      for (let last = stay.length - 1; !isTied && last >= start[individual] && isInside(last); last--) {
        const outer = stay.items[last];
        const interrupts = end[row] < until[last];
        if (interrupts) suspended.push(outer);
        until[last] = time[row];
        if (place[outer] === place[row]) continue;
        for (const both of [row, outer]) overlaps[interrupts ? "interrupted" : "ended"].push(both);
      }
      visit(row, time[row]);
    }
    resumeBefore(Infinity);
    suspended.length = 0;
    start[individual + 1] = stay.length;
  }

  for (const [kind, pairs] of Object.entries(overlaps)) {
    if (pairs.length === 0) continue;
    const [inner, outer] = pairs.items;
    const count = pairs.length / 2;
    const example = `${quote(stays.otherNames[who[inner]])} enters ${quote(names[place[inner]])} (${locate(inner)}) during its stay in ${quote(names[place[outer]])} (${locate(outer)})`;
    const reading =
      kind === "ended"
        ? "The earlier stay is taken to end when the later begins"
        : "The individual is taken to move there and back";
    const finding = kind === "ended" ? "two stays overlap" : "a stay overlaps another by lying inside it";
    notes.push(
      warning(`stay-${kind}`, `In ${countOf(count, "case")}, ${finding}, as where ${example}. ${reading}.`, { count }),
    );
  }
  return { start, stay: stay.view(), time: Float64Array.from(from), end: Float64Array.from(until) };
}

/** No individual enters more places than this at one instant. */
const MAX_TIED_VISITS = 32;

/** The visits that each move leaves and enters. */
function linkVisits(stays: Stays, { start, stay, time, end }: Visits, locate: Locate, notes: Note[]): Int32Array[] {
  const [left, entered] = [new IntList(), new IntList()];
  const link = (from: number, to: number): void => {
    left.push(from);
    entered.push(to);
  };
  let ties = 0;
  for (let who = 0; who + 1 < start.length; who++) {
    // Visits with the same times could have come in any order, so they form one stage, and all are linked.
    // The last two stages start at `previous` and at `stage`.
    let [previous, stage] = [start[who], start[who]];
    for (let visit = start[who] + 1; visit < start[who + 1]; visit++) {
      if (time[visit] !== time[visit - 1] || end[visit] !== end[visit - 1]) [previous, stage] = [stage, visit];
      else if (visit === stage + 1) ties++;
      if (visit - stage >= MAX_TIED_VISITS) {
        const message = `${quote(stays.otherNames[who])} enters more than ${MAX_TIED_VISITS} places at once (${locate(stay[visit])}), so it is not one individual. Give each its own name, or name this one in \`missing\`.`;
        throw new FirebreakError(message, { option: "who" });
      }
      for (let other = previous; other < visit; other++) {
        link(other, visit);
        if (other >= stage) link(visit, other);
      }
    }
  }
  if (ties > 0) {
    const text = `In ${countOf(ties, "case")}, an individual enters several places at the same time, and nothing shows their order. Moves are made for every order, which can overstate reach.`;
    notes.push(warning("tied-stays", text, { count: ties }));
  }
  return [left.view(), entered.view()];
}

/** No journey takes this long. Plain numbers have no unit, so they are held against the usual length of a stay. */
const LONG_GAP = { days: 14, daysOfPeriods: 100, stays: 10 };

function longGap({ dates, precision, time, end }: Stays): number {
  if (dates) return DAY * (precision ? LONG_GAP.daysOfPeriods : LONG_GAP.days);
  const lengths = end.map((ends, row) => ends - time[row]).filter((length) => length > 0 && length < Infinity);
  return LONG_GAP.stays * (lengths.sort()[lengths.length >> 1] ?? Infinity);
}

/** Drops the moves between visits that are more than `maxGap` apart. Without that option, it warns of long gaps. */
function withoutLongGaps(
  stays: Stays,
  { stay, time, end }: Visits,
  links: Int32Array[],
  maxGap: Duration | undefined,
  locate: Locate,
  notes: Note[],
): Int32Array[] {
  const [left, entered] = links;
  const kind = timeKindOf(stays.dates, [stays.time, stays.end]);
  const limit = maxGap === undefined ? longGap(stays) : durationOption(maxGap, kind, "maxGap");
  const gapOf = (move: number): number => time[entered[move]] - end[left[move]];
  const placeOf = (visit: number): number => stays.place[stay[visit]];
  const isLong = (move: number): boolean =>
    gapOf(move) > 0 &&
    limit < Infinity &&
    placeOf(left[move]) !== placeOf(entered[move]) &&
    time[entered[move]] > addSteps(end[left[move]], 1, limit);
  const long = range(left.length).filter(isLong);
  const count = long.length;
  if (maxGap !== undefined) {
    notes.push(info("gaps-left-out", `\`maxGap\` left out ${countOf(count, "move")}.`, { count }));
    return links.map((visits) => visits.filter((_, move) => !isLong(move)));
  }
  if (count === 0) return links;
  const longest = long.reduce((best, move) => (gapOf(move) > gapOf(best) ? move : best));
  const [from, to] = [left[longest], entered[longest]];
  const example = `${quote(stays.otherNames[stays.who[stay[to]]])} leaves ${quote(stays.names[placeOf(from)])} at ${formatTime(end[from], kind)} and enters ${quote(stays.names[placeOf(to)])} at ${formatTime(time[to], kind)} (${locate(stay[to])})`;
  const text = `In ${countOf(count, "move")}, more than ${stays.dates ? `${limit / DAY} days` : formatNumber(limit)} lie between the two stays, as where ${example}. If an infection does not last so long, give \`maxGap\`.`;
  notes.push(warning("long-gap", text, { count }));
  return links;
}
