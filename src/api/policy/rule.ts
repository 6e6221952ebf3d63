import type { Conditions } from "../../network/conditions/parse.ts";
import type { Graph } from "../../network/graph.ts";
import { endAfter, waitRule } from "../../network/model.ts";
import type { Network } from "../../network/network.ts";
import type { CutFlags, Problem } from "../../network/problem.ts";
import { type Duration, durationOption } from "../../network/time.ts";
import { groupBy } from "../../support/arrays.ts";
import { FirebreakError, type Note } from "../../support/messages.ts";
import { cutsWhere, hasConditions } from "../options/conditions.ts";

/** A movement rule. Give a standstill, a ban or both. */
export interface RuleOptions {
  /** After a contact arrives at a vertex, none may leave it for this long. One may still leave at the same time. */
  standstill?: Duration;
  /** A contact that meets any of these is stopped, and so starts no standstill. */
  ban?: Conditions;
  /** A contact that meets any of these is never stopped, and nor is a protected one. It still starts a standstill. */
  exempt?: Conditions;
}

/** What a rule does, by cut of contacts. */
export interface Ruling {
  stopped: CutFlags;
  banned: CutFlags;
  /** How many cuts the rule would make but for an exemption. */
  exempted: number;
}

export function applyRule(
  network: Network,
  { cuts, cost }: Pick<Problem, "cuts" | "cost">,
  options: RuleOptions,
  notes: Note[],
): Ruling {
  const standstill = standstillOption(network, options);
  // Where the rows of one cut differ, it stays: the rule then gets no credit for more than it stops.
  const banned = cutsWhere(network, cuts, options.ban, { option: "ban", rows: "every" }, notes);
  const exempt = cutsWhere(network, cuts, options.exempt, { option: "exempt", rows: "any" }, notes);
  const stopped = new Uint8Array(cuts.count);
  const spared = new Uint8Array(cuts.count);
  walkInTime(network.graph, standstill, (contact, isHeld) => {
    const cut = cuts.cutOf[contact];
    if (isHeld || banned[cut]) (exempt[cut] || cost[cut] === Infinity ? spared : stopped)[cut] = 1;
    return !stopped[cut];
  });
  return { stopped, banned, exempted: spared.reduce((count, flag) => count + flag, 0) };
}

function standstillOption({ directed, timeKind }: Network, { standstill, ban }: RuleOptions): number {
  if (standstill === undefined || standstill === null) {
    if (hasConditions(ban)) return 0;
    throw new FirebreakError("There is no rule to try. Give `standstill`, `ban` or both.", { option: "standstill" });
  }
  if (directed) return durationOption(standstill, timeKind, "standstill");
  const message = "`standstill` needs to know which way contacts go. Read them with `directed: true`.";
  throw new FirebreakError(message, { option: "standstill" });
}

/** Asks of each contact in order of time whether it happens, and tells whether a standstill holds where it starts. */
function walkInTime(graph: Graph, standstill: number, happens: (contact: number, isHeld: boolean) => boolean): void {
  const { edgeOf, edgeSource, edgeTarget, time, arrival, instants } = graph;
  // A standstill ends as a longest wait does, which keeps decimal times exact.
  const rule = waitRule(graph, { minWait: 0, maxWait: standstill });
  const leaving = groupBy(time, instants.length);
  const arriving = arrival === time ? leaving : groupBy(arrival, instants.length);
  const happened = new Uint8Array(time.length);
  const freeFrom = new Int32Array(graph.vertexCount);
  for (let instant = 0; instant < instants.length; instant++) {
    // Departures go first, as an arrival holds back only later ones.
    for (let i = leaving.start[instant]; i < leaving.start[instant + 1]; i++) {
      const contact = leaving.items[i];
      happened[contact] = Number(happens(contact, instant < freeFrom[edgeSource[edgeOf[contact]]]));
    }
    for (let i = arriving.start[instant]; i < arriving.start[instant + 1]; i++) {
      const target = edgeTarget[edgeOf[arriving.items[i]]];
      if (happened[arriving.items[i]]) freeFrom[target] = endAfter(rule, target, instant);
    }
  }
}
