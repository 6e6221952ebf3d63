import type { Network } from "../../network/network.ts";
import { DAY, type Duration, formatTime } from "../../network/time.ts";
import type { LikelyChains, Link } from "../../risk/chains.ts";
import type { ChainLink, Visit } from "./types.ts";

/** A vertex counts as a source where it infected a positive in this share of the outbreaks that reached it. */
const SOURCE_SHARE = 0.3;

/** How a vertex is tied to the positives. */
export interface Tie {
  relation: Visit["relation"];
  links: Link[];
  toPositive?: Link[];
  positive?: number;
}

export function tieOf(chains: LikelyChains, vertex: number, riskOf: (vertex: number) => number): Tie {
  const links = chains.toVertex(vertex);
  const onward = chains.toPositive(vertex);
  const last = links.at(-1);
  const fromPositive = last && chains.isPositive(last.sender) ? last.chance : 0;
  if (onward && onward.chance > (last ? Math.max(fromPositive, SOURCE_SHARE * riskOf(vertex)) : 0)) {
    return { relation: "source", links: onward.links, positive: onward.links.at(-1)?.receiver };
  }
  // The nearest vertex up the chain that is a positive, or likely to have infected one, explains the risk.
  let nearest: Tie | undefined;
  for (let at = links.length - 1; at >= 0; at--) {
    const { sender } = links[at];
    if (chains.isPositive(sender)) return { relation: "exposed", links: links.slice(at), positive: sender };
    const toPositive = chains.toPositive(sender);
    if (!toPositive || toPositive.links.some(({ receiver }) => receiver === vertex)) continue;
    const positive = toPositive.links.at(-1)?.receiver;
    const tie: Tie = { relation: "sibling", links: links.slice(at), toPositive: toPositive.links, positive };
    if (toPositive.chance > SOURCE_SHARE * riskOf(sender)) return tie;
    nearest ??= tie;
  }
  if (!nearest && onward) return { relation: "source", links: onward.links, positive: onward.links.at(-1)?.receiver };
  return nearest ?? { relation: "background", links };
}

export function nameLink({ graph, vertices, timeKind }: Network, { sender, receiver, contact }: Link): ChainLink {
  const time = formatTime(graph.instants[graph.time[contact]], timeKind);
  return { source: vertices[sender], target: vertices[receiver], time };
}

/** Where the contacts are meetings in places: where `vertex` had one of them, for how long, and where it is at `now`. */
export function stayOf(network: Network, vertex: number, link: Link, now: number): Visit["stay"] {
  const { stays, graph, timeKind, step = 0 } = network;
  if (stays?.kind !== "meetings") return undefined;
  const { who, place, places, time, end } = stays;
  const rowsOf = (individual: number): number[] => {
    const rows: number[] = [];
    for (let row = who.indexOf(individual); row >= 0; row = who.indexOf(individual, row + 1)) rows.push(row);
    return rows.sort((a, b) => time[a] - time[b] || (places[place[a]] < places[place[b]] ? -1 : 1));
  };
  const [own, others] = [rowsOf(vertex), rowsOf(link.sender + link.receiver - vertex)];
  const edge = graph.edgeOf[link.contact];
  const timeOf = (contact: number): number => graph.instants[graph.time[contact]];
  const [met, first, last] = [link.contact, graph.edgeStart[edge], graph.edgeStart[edge + 1] - 1].map(timeOf);
  const overlaps = own.flatMap((row) =>
    others
      .filter((other) => place[other] === place[row])
      .map((other) => ({
        place: places[place[row]],
        from: Math.max(time[row], time[other], first),
        until: Math.min(end[row], end[other], last + step, Math.max(last, now)),
      }))
      .filter(({ from, until }) => from <= until),
  );
  // Without hours, the day of arrival and the day of leaving both count, as they do in the contacts.
  const hasHours = timeKind === "datetime";
  const shared = hasHours
    ? overlaps.reduce((sum, { from, until }) => sum + until - from, 0)
    : step * (graph.edgeStart[edge + 1] - graph.edgeStart[edge]);
  const present = own.findLast((row) => time[row] <= now && end[row] > now);
  return {
    place: overlaps.find(({ from, until }) => from <= met && met <= until)?.place ?? "",
    timeShared: timeKind === "number" ? shared : lengthOf(shared),
    lastExposure: formatTime(hasHours ? Math.max(last, ...overlaps.map(({ until }) => until)) : last, timeKind),
    stillThere: present !== undefined,
    ...(present !== undefined && { nowIn: places[place[present]] }),
  };
}

const lengthOf = (milliseconds: number): Duration =>
  milliseconds % DAY === 0 ? `${milliseconds / DAY}d` : `${Number((milliseconds / 3_600_000).toFixed(2))}h`;
