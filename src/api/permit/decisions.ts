import type { Network } from "../../network/network.ts";
import { formatTime } from "../../network/time.ts";
import type { Decided, Requests } from "../../permit/decide.ts";
import { ALLOWED, FORCED, type Grounds, isRefused, OVER_LIMIT, PRECAUTIONARY } from "../../permit/desk.ts";
import { ExtensionSearch } from "../../permit/grounds.ts";
import { momentText, usualNoun, WORDS } from "../../wording/words.ts";
import { nameSteps, startOf } from "../trace/outbreak.ts";
import { reasonText } from "./reasons.ts";
import type { Decision } from "./types.ts";
import { faultyDecisions } from "./verified.ts";

const REASONS = { [FORCED]: "forced", [PRECAUTIONARY]: "precautionary", [OVER_LIMIT]: "protected" } as const;

/** One for each pair and time of some contacts, in order of time. */
export function decisionsOf(
  network: Network,
  requests: Requests,
  { verdict, grounds }: Decided,
  contacts: Int32Array,
): Decision[] {
  const { graph, vertices, timeKind } = network;
  const { limit } = requests;
  const search = new ExtensionSearch(requests, verdict);
  const words = { ...WORDS[usualNoun(network.directed)], moment: momentText };
  const byRequest = new Map<string, number>();
  for (const contact of contacts) {
    const key = `${graph.edgeOf[contact]} ${graph.time[contact]}`;
    if (verdict[contact] !== ALLOWED || !byRequest.has(key)) byRequest.set(key, contact);
  }
  return [...byRequest.values()]
    .sort((a, b) => graph.time[a] - graph.time[b])
    .map((contact): Decision => {
      const [edge, own] = [graph.edgeOf[contact], verdict[contact]];
      const decision: Decision = {
        source: vertices[graph.edgeSource[edge]],
        target: vertices[graph.edgeTarget[edge]],
        time: formatTime(graph.instants[graph.time[contact]], timeKind),
        decision: isRefused(own) ? "refused" : "allowed",
      };
      if (own === ALLOWED) return decision;
      const { notBefore } = grounds.get(contact) as Grounds;
      const found = search.find(contact, grounds.get(contact) as Grounds);
      if (!found || (own !== PRECAUTIONARY && found.size <= limit)) throw faultyDecisions();
      const explained: Decision = {
        ...decision,
        reason: REASONS[own as keyof typeof REASONS],
        ...(notBefore !== undefined && { notBefore: formatTime(notBefore, timeKind) }),
        outbreak: {
          source: vertices[found.walk.source],
          start: startOf(network, requests, found.whole),
          opened: formatTime(graph.instants[graph.time[found.whole.contact[0]]], timeKind),
          size: found.size,
          steps: nameSteps(network, requests, found.walk),
        },
      };
      return { ...explained, why: reasonText(explained, limit, words) };
    });
}
