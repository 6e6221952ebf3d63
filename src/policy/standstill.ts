import type { Graph } from "../network/graph.ts";
import { endAfter, waitRule } from "../network/model.ts";
import type { CutFlags, Cuts } from "../network/problem.ts";
import { groupBy } from "../support/arrays.ts";

/** A movement rule on one graph. The flags are by cut of contacts. */
export interface MovementRule {
  /** How long nothing may leave a vertex after an arrival, on the scale of the times. 0 for no standstill. */
  standstill: number;
  banned: CutFlags;
  exempt: CutFlags;
}

/** What a rule stops, if no stopped contact is made up for later. */
export interface Stops {
  stopped: CutFlags;
  /** How many cuts the rule would make but for an exemption. */
  exempted: number;
}

/** Goes through the contacts in order of time. Only a contact that is not stopped starts a standstill. */
export function stopContacts(graph: Graph, cuts: Cuts, { standstill, banned, exempt }: MovementRule): Stops {
  const { edgeOf, edgeSource, edgeTarget, time, arrival, instants } = graph;
  // A standstill ends as a longest wait does, which keeps decimal times exact.
  const waits = waitRule(graph, { minWait: 0, maxWait: standstill });
  const leaving = groupBy(time, instants.length);
  const arriving = arrival === time ? leaving : groupBy(arrival, instants.length);
  const [stopped, spared] = [new Uint8Array(cuts.count), new Uint8Array(cuts.count)];
  const freeFrom = new Int32Array(graph.vertexCount);
  for (let instant = 0; instant < instants.length; instant++) {
    // Departures go first, as an arrival holds back only later ones.
    for (let i = leaving.start[instant]; i < leaving.start[instant + 1]; i++) {
      const contact = leaving.items[i];
      const cut = cuts.cutOf[contact];
      if (banned[cut] || instant < freeFrom[edgeSource[edgeOf[contact]]]) (exempt[cut] ? spared : stopped)[cut] = 1;
    }
    for (let i = arriving.start[instant]; i < arriving.start[instant + 1]; i++) {
      const contact = arriving.items[i];
      const target = edgeTarget[edgeOf[contact]];
      if (!stopped[cuts.cutOf[contact]]) freeFrom[target] = endAfter(waits, target, instant);
    }
  }
  return { stopped, exempted: spared.reduce((count, flag) => count + flag, 0) };
}
