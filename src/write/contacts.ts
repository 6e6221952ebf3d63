import { filterContacts, type Graph } from "../network/graph.ts";
import type { Network } from "../network/network.ts";
import { findCuts, type Plan } from "../network/plan.ts";
import { isRemoved, possibleCuts } from "../network/problem.ts";
import { formatTime, type Time, type TimeKind } from "../network/time.ts";
import { isCompactDate } from "../read/values/times.ts";
import { groupBy } from "../support/arrays.ts";
import { formatCell, joinLines } from "./table.ts";

/** The contacts that a plan leaves, in order of time, as pieces of CSV that `readNetwork` reads back as the same. */
export function formatContacts(network: Network, plan?: Plan): Iterable<string> {
  const graph = plan ? remainingGraph(network, plan) : network.graph;
  return joinLines(contactLines(network, graph));
}

/** A time for a table of contacts. The plain number 20190208 must not come back as a date. */
export function timeCell(value: number, kind: TimeKind): Time {
  const time = formatTime(value, kind);
  return isCompactDate(String(time)) ? `${time}e0` : time;
}

function remainingGraph(network: Network, plan: Plan): Graph {
  const cuts = possibleCuts(network.graph, plan.kind);
  const { flags } = findCuts(network, cuts, plan.cuts);
  return filterContacts(network.graph, (contact) => !isRemoved(cuts, flags, contact));
}

function* contactLines({ vertices, timeKind }: Network, graph: Graph): Iterable<string> {
  const arrives = graph.arrival !== graph.time;
  yield `source,target,time${arrives ? ",arrival" : ""}`;
  const names = vertices.map(formatCell);
  let last = { instant: -1, text: "" };
  const spell = (instant: number): string => {
    if (instant !== last.instant) last = { instant, text: String(timeCell(graph.instants[instant], timeKind)) };
    return last.text;
  };
  for (const contact of groupBy(graph.time, graph.instants.length).items) {
    const edge = graph.edgeOf[contact];
    const line = `${names[graph.edgeSource[edge]]},${names[graph.edgeTarget[edge]]},${spell(graph.time[contact])}`;
    yield arrives ? `${line},${spell(graph.arrival[contact])}` : line;
  }
}
