import { sharedInts } from "../support/arrays.ts";
import { FirebreakError, type Note } from "../support/messages.ts";
import type { AttributeTable } from "./attribute-table.ts";
import { matchAttributes } from "./attributes.ts";
import { RECORD, rowTags, sortedRecords, type Tags } from "./contact-order.ts";
import { addDecimals } from "./decimal.ts";
import type { Graph } from "./graph.ts";
import { rankTimes } from "./instants.ts";
import { meetingsOf } from "./meetings.ts";
import { compareText, type Network, nameRank } from "./network.ts";
import type { ContactRows, Rows, StayRecord, Stays } from "./rows.ts";
import { expandSpells, type SpellList, type Stepping, spellTimes } from "./spells.ts";
import type { StayKind } from "./stays.ts";
import {
  type Duration,
  durationOption,
  formatTime,
  type Period,
  periodOption,
  type TimeInput,
  type TimeKind,
  timeKindOf,
  type WaitOptions,
} from "./time.ts";
import { pickItems } from "./value-column.ts";

/** Waits that are given here become the defaults of every question about the network. */
export interface NetworkOptions extends WaitOptions {
  /** Whether contacts lead from source to target only. Default: they work both ways. */
  directed?: boolean;
  /** Keep only the contacts at or after this time. */
  from?: TimeInput;
  /** Keep only the contacts up to this time, itself included. A date without an hour includes its whole day. */
  until?: TimeInput;
  /** The time between the contacts that a row with an end stands for. */
  step?: Duration;
  /** Whether the end itself is no contact, unless it equals the time. Default: it is one. */
  endExcluded?: boolean;
  /** Each row is a stay of one individual in one place. `moves` links places, and `meetings` links individuals. */
  stays?: StayKind;
  /** With `stays: "moves"`: stays that are more than this apart make no move. */
  maxGap?: Duration;
  /** A graph without times: all contacts are at one instant, and `minWait` is 0. */
  static?: boolean;
}

/** The network of some rows, or of the meetings in some stays. It is the same whatever their order, and the rows are left as they are. */
export function buildNetwork(
  rows: Rows | Stays,
  options: NetworkOptions = {},
  notes: Note[] = [],
  table?: AttributeTable,
): Network {
  if (options.static) refuseTimes(options);
  const directed = options.directed ?? options.stays === "moves";
  const rowKind = timeKindOf(rows.dates, [rows.time, rows.end, "who" in rows ? undefined : rows.arrival]);
  const period = periodOption(options, rowKind);
  if (!rows.end) refuseSteps(options);
  const stepping = rows.end && steppingOption(options, rowKind, period);
  const contactRows = stepping ? steppedRows(rows, stepping, notes) : (rows as Rows);
  const timeKind = contactRows === rows || rowKind !== "date" ? rowKind : timeKindOf(true, [contactRows.time]);
  const { vertices, vertexOf } = sortNames(rows.names);
  const defaults = defaultWaits(options);
  return describe({
    ...{ vertices, directed, timeKind, notes },
    ...(rows.precision && timeKind === "date" && { precision: rows.precision }),
    ...(options.static && { static: true }),
    ...(defaults && { defaults }),
    ...(stepping && { step: stepping.step }),
    ...(options.stays && { stays: "who" in rows ? stayRecord(rows, vertexOf) : { kind: "moves" } }),
    ...(table && { attributes: matchAttributes(table, vertices, notes) }),
    ...indexContacts(contactRows, vertexOf, directed, period),
  });
}

function refuseTimes(options: NetworkOptions): void {
  const option = (["from", "until", "step"] as const).find((option) => options[option] !== undefined);
  if (!option) return;
  const fix = option === "step" ? "Leave out one of them" : "To keep the rows of a period, use `where`";
  throw new FirebreakError(`\`${option}\` needs times, but with \`static: true\` there are none. ${fix}.`, { option });
}

function defaultWaits(options: NetworkOptions): WaitOptions | undefined {
  const { minWait = options.static ? 0 : undefined, maxWait, horizon, waits } = options;
  const given = Object.entries({ minWait, maxWait, horizon, waits }).filter(([, value]) => value !== undefined);
  return given.length > 0 ? Object.fromEntries(given) : undefined;
}

/** Adds the counts and the period that follow from a network's graph. */
export function describe(network: Omit<Network, "contacts" | "period">): Network {
  const { time, instants } = network.graph;
  let first = instants.length;
  let last = -1;
  for (let contact = 0; contact < time.length; contact++) {
    first = Math.min(first, time[contact]);
    last = Math.max(last, time[contact]);
  }
  const show = (instant: number) => formatTime(instants[instant], network.timeKind);
  return { ...network, contacts: time.length, period: last < 0 ? undefined : { first: show(first), last: show(last) } };
}

function refuseSteps({ step, endExcluded }: NetworkOptions): void {
  if (step === undefined && !endExcluded) return;
  const message = `\`${step === undefined ? "endExcluded" : "step"}\` needs contacts that last until an end. Name that column with \`end\`, or their length with \`duration\`.`;
  throw new FirebreakError(message, { option: "end" });
}

function steppedRows(rows: Rows | Stays, stepping: Stepping, notes: Note[]): ContactRows {
  if ("who" in rows) return meetingsOf(rows, stepping, notes);
  if (rows.arrival)
    throw new FirebreakError("Contacts cannot have both an end and an arrival. Use one.", { option: "end" });
  const { time, end, last } = spellTimes(rows.time, rows.end as Float64Array);
  const spells: SpellList = (visit) => {
    for (let row = 0; row < time.length; row++) visit(row, rows.source[row], rows.target[row], time[row], end[row]);
  };
  return expandSpells(rows, spells, stepping, last);
}

function stayRecord({ who, place, otherNames, time, end }: Stays, vertexOf: Int32Array): StayRecord {
  return { kind: "meetings", who: who.map((id) => vertexOf[id]), place, places: otherNames, time, end };
}

function steppingOption({ step, endExcluded = false }: NetworkOptions, kind: TimeKind, period: Period): Stepping {
  const length = step === undefined ? 0 : durationOption(step, kind, "step");
  if (length > 0) return { step: length, period, endExcluded };
  const message = "Contacts that last until an end need a `step` above 0: the time from one contact to the next.";
  throw new FirebreakError(message, { option: "step" });
}

/** Up to this length, a name of digits sorts by a number that a double holds. */
const NUMERIC_LENGTH = 15;

function sortNames(names: string[]): { vertices: string[]; vertexOf: Int32Array } {
  const ranks = names.map(nameRank);
  const [numeric, others]: number[][] = [[], []];
  for (let id = 0; id < names.length; id++) (ranks[id] <= NUMERIC_LENGTH ? numeric : others).push(id);
  // Sorting numbers natively is several times faster than comparing text. The leading 1 keeps 007 apart from 7.
  const [places] = rankTimes([new Float64Array(numeric.map((id) => Number(`1${names[id]}`)))]).ranks;
  others.sort((a, b) => ranks[a] - ranks[b] || compareText(names[a], names[b]));
  const vertexOf = new Int32Array(names.length);
  for (let i = 0; i < numeric.length; i++) vertexOf[numeric[i]] = places[i];
  for (let i = 0; i < others.length; i++) vertexOf[others[i]] = numeric.length + i;
  const vertices = names.slice();
  for (let id = 0; id < names.length; id++) vertices[vertexOf[id]] = names[id];
  return { vertices, vertexOf };
}

/** What a sorted record opens. */
const NEW_EDGE = 2;
const NEW_CONTACT = 1;

function indexContacts(
  rows: ContactRows,
  vertexOf: Int32Array,
  directed: boolean,
  period: Period,
): Pick<Network, "graph" | "rowCosts" | "contactColumns"> {
  const { instants, ranks } = rankTimes(rows.arrival ? [rows.time, rows.arrival] : [rows.time]);
  const [leaves, arrives = leaves] = ranks;
  const tags: Tags =
    rows.arrival || rows.cost || rows.columns
      ? rowTags(ranks, instants.length)
      : { ofRow: leaves, count: instants.length };
  const records = sortedRecords(rows, vertexOf, tags, directed, period);
  const rowAt = tags.rowOf && rowsOf(records, tags.rowOf);
  const { opens, edgeCount, contactCount } = markOpenings(records, rowAt, leaves, arrives);

  const [edgeSource, edgeTarget, edgeStart] = [edgeCount, edgeCount, edgeCount + 1].map(sharedInts);
  const [edgeOf, time] = [contactCount, contactCount].map(sharedInts);
  const arrival = rows.arrival ? sharedInts(contactCount) : time;
  for (let i = 0, edge = -1, contact = -1; i < opens.length; i++) {
    if (opens[i] === 0) continue;
    contact++;
    if (opens[i] === NEW_EDGE) {
      edgeStart[++edge] = contact;
      edgeSource[edge] = records[RECORD * i];
      edgeTarget[edge] = records[RECORD * i + 1];
    }
    edgeOf[contact] = edge;
    time[contact] = rowAt ? leaves[rowAt[i]] : records[RECORD * i + 2];
    if (rowAt) arrival[contact] = arrives[rowAt[i]];
  }
  edgeStart[edgeCount] = contactCount;
  const vertexCount = vertexOf.length;
  const graph: Graph = { directed, vertexCount, edgeSource, edgeTarget, edgeStart, edgeOf, time, arrival, instants };
  if (!rowAt) return { graph };
  const columns = rows.columns?.map((column) => pickItems(column, rowAt));
  const held = columns && { contactColumns: { columns, rowStart: rowStarts(opens, contactCount) } };
  if (!rows.cost) return { graph, ...held };
  const byContact = sumByContact(rows.cost, rowAt, opens, contactCount);
  const edgeShareByContact = rows.edgeShare ? sumByContact(rows.edgeShare, rowAt, opens, contactCount) : byContact;
  return { graph, ...held, rowCosts: { byContact, edgeShareByContact } };
}

function rowStarts(opens: Uint8Array, contactCount: number): Int32Array {
  const starts = new Int32Array(contactCount + 1).fill(opens.length);
  for (let i = 0, contact = 0; i < opens.length; i++) if (opens[i] !== 0) starts[contact++] = i;
  return starts;
}

function rowsOf(records: Int32Array, rowOfTag: Int32Array): Int32Array {
  const rows = new Int32Array(records.length / RECORD);
  for (let i = 0; i < rows.length; i++) rows[i] = rowOfTag[records[RECORD * i + 2]];
  return rows;
}

function markOpenings(
  records: Int32Array,
  rowAt: Int32Array | undefined,
  leaves: Int32Array,
  arrives: Int32Array,
): { opens: Uint8Array; edgeCount: number; contactCount: number } {
  const opens = new Uint8Array(records.length / RECORD);
  let edgeCount = 0;
  let contactCount = 0;
  for (let i = 0, at = 0; i < opens.length; i++, at += RECORD) {
    if (i === 0 || records[at] !== records[at - RECORD] || records[at + 1] !== records[at + 1 - RECORD]) {
      opens[i] = NEW_EDGE;
      edgeCount++;
    } else {
      const repeats = rowAt
        ? leaves[rowAt[i]] === leaves[rowAt[i - 1]] && arrives[rowAt[i]] === arrives[rowAt[i - 1]]
        : records[at + 2] === records[at + 2 - RECORD];
      if (repeats) continue;
      opens[i] = NEW_CONTACT;
    }
    contactCount++;
  }
  return { opens, edgeCount, contactCount };
}

function sumByContact(costs: Float64Array, rowAt: Int32Array, opens: Uint8Array, contactCount: number): Float64Array {
  const sums = new Float64Array(contactCount);
  for (let i = 0, contact = -1; i < rowAt.length; i++) {
    // Added as decimals, so that the order of the rows leaves no trace.
    if (opens[i] === 0) sums[contact] = addDecimals(sums[contact], costs[rowAt[i]]);
    else sums[++contact] = costs[rowAt[i]];
  }
  return sums;
}
