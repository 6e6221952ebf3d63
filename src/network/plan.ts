import { firstAtLeast } from "../support/arrays.ts";
import { FirebreakError, quote } from "../support/messages.ts";
import { findContact, findEdge } from "./graph.ts";
import { findVertex, type Network } from "./network.ts";
import type { CutFlags, CutKind, Cuts } from "./problem.ts";
import { formatTime, parseTime, type Time } from "./time.ts";

/** One cut by name: `source` and `target` for an edge, with `time` for a contact, or `vertex`. */
export interface Cut {
  source?: string;
  target?: string;
  time?: Time;
  vertex?: string;
}

/** A set of cuts of one kind. It refers to names, so it can be checked on any network. */
export interface Plan<Row extends Cut = Cut> {
  kind: CutKind;
  cuts: Row[];
}

/** The fields, and the columns of a plan file, that name a cut of each kind. */
export const CUT_FIELDS: Record<CutKind, readonly (keyof Cut)[]> = {
  edges: ["source", "target"],
  contacts: ["source", "target", "time"],
  vertices: ["vertex"],
};

/** A caller that names many cuts can save a search by giving a `contact` of each. */
export function nameCut({ graph, vertices, timeKind }: Network, cuts: Cuts, cut: number, contact?: number): Cut {
  if (cuts.kind === "vertices") return { vertex: vertices[cut] };
  contact ??= firstAtLeast(cuts.cutOf, cut, 0, cuts.cutOf.length);
  const edge = graph.edgeOf[contact];
  const [source, target] = [vertices[graph.edgeSource[edge]], vertices[graph.edgeTarget[edge]]];
  if (cuts.kind === "edges") return { source, target };
  return { source, target, time: formatTime(graph.instants[graph.time[contact]], timeKind) };
}

/** The number of a named cut, or -1 if the network lacks it. */
export function findCut(network: Network, cuts: Cuts, row: Cut): number {
  const missing = CUT_FIELDS[cuts.kind].find((field) => row[field] === undefined);
  if (missing)
    throw new FirebreakError(`A cut of ${cuts.kind} needs a ${missing}, but ${quote(JSON.stringify(row))} has none.`);
  if (cuts.kind === "vertices") return findVertex(network, String(row.vertex));
  const edge = findEdge(
    network.graph,
    findVertex(network, String(row.source)),
    findVertex(network, String(row.target)),
  );
  if (cuts.kind === "edges") return edge;
  const time = parseTime(row.time as Time, network.timeKind);
  if (Number.isNaN(time)) {
    const wanted = network.timeKind === "number" ? "numbers" : "dates";
    throw new FirebreakError(
      `A cut has the time ${quote(String(row.time))}, but the contacts' times are ${wanted}. Write both the same way.`,
    );
  }
  const contact = edge < 0 ? -1 : findContact(network.graph, edge, time);
  return contact < 0 ? -1 : cuts.cutOf[contact];
}

/** The flags of named cuts, and the rows that the network lacks. */
export function findCuts(network: Network, cuts: Cuts, rows: Cut[]): { flags: CutFlags; unknown: Cut[] } {
  const flags = new Uint8Array(cuts.count);
  const unknown = rows.filter((row) => {
    const cut = findCut(network, cuts, row);
    if (cut >= 0) flags[cut] = 1;
    return cut < 0;
  });
  return { flags, unknown };
}
