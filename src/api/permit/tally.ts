import { type Costs, costOf } from "../../network/costs.ts";
import { addSteps } from "../../network/decimal.ts";
import { firstPassing } from "../../network/graph.ts";
import type { Network } from "../../network/network.ts";
import { nameCut } from "../../network/plan.ts";
import type { CutFlags, Cuts } from "../../network/problem.ts";
import { formatTime, parseTime, startOfDay } from "../../network/time.ts";
import { FORCED, isRefused, OVER_LIMIT } from "../../permit/desk.ts";
import { flagged } from "../../support/arrays.ts";
import { type Keep, withAttributes } from "../attributes/keep.ts";
import { contactRows } from "../policy/contact-rows.ts";
import type { PermitResult, RefusalCount } from "./types.ts";

/** A network's contacts as requests, which are its cuts of contacts. */
export type Priced = Costs & { cuts: Cuts };

export const costByContact = ({ cuts: { cutOf }, given }: Priced): Float64Array =>
  given.length === cutOf.length ? given : new Float64Array(cutOf.length).map((_, contact) => given[cutOf[contact]]);

/** From contacts to cuts. A request that repeats a past contact is refused if any new part of it is. */
export function verdictByCut({ count, cutOf }: Cuts, verdict: Uint8Array): Uint8Array {
  const byCut = new Uint8Array(count);
  for (let contact = 0; contact < verdict.length; contact++) byCut[cutOf[contact]] ||= verdict[contact];
  return byCut;
}

export const refusedOf = (verdict: Uint8Array): CutFlags => verdict.map((own) => Number(isRefused(own)));

type Tally = Pick<
  PermitResult,
  "plan" | "cuts" | "possibleCuts" | "cost" | "forced" | "precautionary" | "overLimit" | "byVertex"
>;

/** `verdict` is by cut. */
export function tally(network: Network, priced: Priced, verdict: Uint8Array, keep: Keep | undefined): Tally {
  const { cuts } = priced;
  const refused = refusedOf(verdict);
  const rows = contactRows(network, priced, refused, (cut) => (verdict[cut] === FORCED ? "forced" : "precautionary"));
  const forced = rows.filter(({ reason }) => reason === "forced").length;
  const overLimit = flagged(verdict.map((own) => Number(own === OVER_LIMIT)));
  return {
    plan: { kind: "contacts", cuts: withAttributes(network, rows, keep) },
    cuts: rows.length,
    possibleCuts: cuts.count,
    cost: costOf(priced, refused),
    forced,
    precautionary: rows.length - forced,
    overLimit: Array.from(overLimit, (cut) => nameCut(network, cuts, cut)),
    byVertex: refusalsByVertex(network, cuts, refused),
  };
}

/** Counts each request in one group for each function of `groupOf`, which is given one of its contacts. */
function countIn(
  groupCount: number,
  { cutOf }: Cuts,
  refused: CutFlags,
  groupOf: ((contact: number) => number)[],
): RefusalCount[] {
  const [requests, refusals] = [new Int32Array(groupCount), new Int32Array(groupCount)];
  for (const find of groupOf) {
    for (let contact = 0; contact < cutOf.length; contact++) {
      if (contact > 0 && cutOf[contact] === cutOf[contact - 1]) continue;
      requests[find(contact)]++;
      refusals[find(contact)] += refused[cutOf[contact]];
    }
  }
  return Array.from(requests, (count, group) => ({ requests: count, refused: refusals[group] }));
}

function refusalsByVertex({ graph, vertices }: Network, cuts: Cuts, refused: CutFlags): PermitResult["byVertex"] {
  const ends = graph.directed ? [graph.edgeSource] : [graph.edgeSource, graph.edgeTarget];
  const vertexOf = ends.map((end) => (contact: number) => end[graph.edgeOf[contact]]);
  return countIn(vertices.length, cuts, refused, vertexOf)
    .flatMap((count, vertex) => (count.refused > 0 ? [{ vertex: vertices[vertex], ...count }] : []))
    .sort((a, b) => b.refused - a.refused);
}

export function refusalsByPeriod(network: Network, cuts: Cuts, refused: CutFlags): PermitResult["byPeriod"] {
  const { graph, period, timeKind } = network;
  if (!period) return [];
  const [first, last] = [period.first, period.last].map((time) => parseTime(time, timeKind));
  const starts = timeKind === "number" ? twelfths(first, last) : months(first, last);
  const periodOf = graph.instants.map((time) => firstPassing(starts.length, (i) => starts[i] > time) - 1);
  const counts = countIn(starts.length, cuts, refused, [(contact) => periodOf[graph.time[contact]]]);
  return counts.map((count, i) => ({
    from: formatTime(starts[i], timeKind === "number" ? timeKind : "date"),
    ...count,
  }));
}

function months(first: number, last: number): number[] {
  const [from, until] = [first, last].map(
    (time) => 12 * new Date(time).getUTCFullYear() + new Date(time).getUTCMonth(),
  );
  return Array.from({ length: until - from + 1 }, (_, i) =>
    startOfDay(Math.floor((from + i) / 12), ((from + i) % 12) + 1, 1),
  );
}

/** At most twelve periods, of a length that is whole or has two digits. */
function twelfths(first: number, last: number): number[] {
  const isWhole = Number.isInteger(first) && Number.isInteger(last);
  const length = isWhole ? Math.ceil((last - first + 1) / 12) : Number(((last - first) / 11).toPrecision(2));
  const starts = Array.from({ length: length > 0 ? 12 : 1 }, (_, i) => addSteps(first, i, length));
  return starts.filter((start) => start <= last);
}
