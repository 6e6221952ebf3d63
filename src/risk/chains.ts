import { type Arcs, leavingArcs } from "../network/arcs.ts";
import { firstPassing } from "../network/graph.ts";
import { endAfter, firstAfter } from "../network/model.ts";
import { flagged, type Groups, groupBy } from "../support/arrays.ts";
import type { Incursion } from "./incursion.ts";
import type { Tally } from "./tally.ts";

/** One contact, in the direction in which it may have transmitted. */
export interface Link {
  sender: number;
  receiver: number;
  contact: number;
  /** The chance that it did. */
  chance: number;
}

/** A vertex's own contacts are worth naming if they bring this much of the risk that comes to it from outside. */
const WORTH_NAMING = 0.2;

/** The likeliest walks, read off how often each arc transmitted in the sampled outbreaks. */
export class LikelyChains {
  /** Every arc that transmitted in some outbreak. */
  readonly links: Link[];
  private readonly incursion: Incursion;
  private readonly shares: Tally;
  private readonly incoming: Groups;
  /** By positive vertex: the time of its first positive test. */
  private readonly foundAt = new Map<number, number>();
  /** By vertex: its likeliest walk to a positive, and the chance that infection went that way. */
  private readonly onward = new Map<number, { links: Link[]; chance: number }>();

  constructor(incursion: Incursion, shares: Tally) {
    const { graph, tests, rule } = incursion;
    [this.incursion, this.shares] = [incursion, shares];
    this.links = linksOf(leavingArcs(graph), shares.transmitted);
    this.incoming = groupBy(
      Int32Array.from(this.links, ({ receiver }) => receiver),
      graph.vertexCount,
    );
    for (let test = tests.time.length - 1; test >= 0; test--) {
      if (tests.positive[test]) this.foundAt.set(tests.vertex[test], tests.time[test]);
    }
    const times = Int32Array.from(this.links, ({ contact }) => graph.time[contact]);
    const latestFirst = groupBy(times, graph.instants.length).items.reverse();
    for (let pass = rule.chainsInstantly ? 3 : 1; pass > 0; pass--)
      for (const at of latestFirst) this.offer(this.links[at]);
  }

  isPositive(vertex: number): boolean {
    return this.foundAt.has(vertex);
  }

  /** The likeliest walk from a vertex to a positive, if infection went that way in any outbreak. */
  toPositive(vertex: number): { links: Link[]; chance: number } | undefined {
    return this.onward.get(vertex);
  }

  /** The likeliest walk to a vertex, from a positive or else from where the infection came in. */
  toVertex(vertex: number): Link[] {
    const { start, items } = this.incoming;
    const chain: Link[] = [];
    const visited = new Set([vertex]);
    for (let at = vertex; at === vertex || !this.isPositive(at); ) {
      let best: Link | undefined;
      let brought = 0;
      for (let i = start[at]; i < start[at + 1]; i++) {
        const link = this.links[items[i]];
        if (visited.has(link.sender) || (chain.length > 0 && !this.follows(link, chain[0]))) continue;
        brought += link.chance;
        if (!best || link.chance > best.chance) best = link;
      }
      if (!best || brought < (at === vertex ? WORTH_NAMING : 1) * this.shares.origin[at]) break;
      chain.unshift(best);
      at = best.sender;
      visited.add(at);
    }
    return chain;
  }

  private follows({ receiver, contact }: Link, next: Link): boolean {
    const { graph, rule } = this.incursion;
    const [arrival, time] = [graph.arrival[contact], graph.time[next.contact]];
    return time >= firstAfter(rule, receiver, arrival) && time < endAfter(rule, receiver, arrival);
  }

  private offer(link: Link): void {
    const { graph } = this.incursion;
    const isLast = graph.instants[graph.arrival[link.contact]] <= (this.foundAt.get(link.receiver) ?? -Infinity);
    const rest = isLast ? undefined : this.onward.get(link.receiver);
    if (!isLast && !(rest && this.follows(link, rest.links[0]))) return;
    const chance = rest ? (link.chance * rest.chance) / this.shares.infected[link.receiver] : link.chance;
    if (chance <= (this.onward.get(link.sender)?.chance ?? 0)) return;
    if (rest?.links.some(({ receiver }) => receiver === link.sender)) return;
    this.onward.set(link.sender, { links: [link, ...(rest?.links ?? [])], chance });
  }
}

function linksOf({ start, other, contact }: Arcs, transmitted: Float32Array): Link[] {
  const isLink = new Uint8Array(transmitted.length);
  for (let arc = 0; arc < isLink.length; arc++) if (transmitted[arc] > 0) isLink[arc] = 1;
  return Array.from(flagged(isLink), (arc) => ({
    sender: firstPassing(start.length, (vertex) => start[vertex] > arc) - 1,
    receiver: other[arc],
    contact: contact[arc],
    chance: transmitted[arc],
  }));
}
