import { FIELDS, HEAD, NEXT, NEXT_TIME, type Successors, TIME } from "./successors.ts";

/** A hub has this many times the mean number of arcs. */
const HUB_FACTOR = 8;
/** An outbreak with more arcs than this outside the hubs is left to a scan. */
const MAX_ARCS = 200;

export const isHub = ({ start, size, arcs }: Successors, vertex: number): boolean =>
  (start[vertex + 1] - start[vertex]) * size.length >= (HUB_FACTOR * arcs.length) / FIELDS;

/**
 * Quick upper bounds on outbreaks, for a search of the largest alone. Most of a large outbreak lies behind a few hubs,
 * such as markets. Once a hub is scanned, the size of its own outbreak stands in for all that it passes on.
 * Without a clock, the earliest opening that reaches a hub holds the later ones, so each hub counts once.
 */
export class Ceilings {
  private readonly successors: Successors;
  /** By arc that leaves a scanned hub: the size of the outbreak that opens at its time. Otherwise -1. */
  private readonly known: Int32Array;
  /** By vertex: the first of its arcs that the present outbreak takes, or -1 if it is no member. */
  private readonly taken: Int32Array;
  private readonly members = new Int32Array(MAX_ARCS + 1);
  private readonly pending = new Int32Array(2 * (MAX_ARCS + 1));

  /** Nothing where the model has a clock or no hub, or is mirrored. */
  static for(successors: Successors): Ceilings | undefined {
    const { rule, size } = successors;
    const applies = !rule.clocked && !rule.mirrored && size.some((_, vertex) => isHub(successors, vertex));
    return applies ? new Ceilings(successors) : undefined;
  }

  private constructor(successors: Successors) {
    this.successors = successors;
    this.known = new Int32Array(successors.arcs.length / FIELDS).fill(-1);
    this.taken = new Int32Array(successors.size.length).fill(-1);
  }

  /** Takes the size of a hub's outbreak that opens with the arcs from `first` up to `end`. */
  record(first: number, end: number, size: number): void {
    this.known.fill(size, first, end);
  }

  /** At least the size of the outbreak whose first arc is `first`, or Infinity. */
  of(source: number, first: number, windowEnd: number): number {
    const { known, taken, members, pending } = this;
    const { arcs, start, size } = this.successors;
    let [memberCount, length, left] = [1, 2, MAX_ARCS];
    members[0] = source;
    taken[source] = pending[0] = first;
    pending[1] = start[source + 1];
    for (let run = 0; run < length; run += 2) {
      for (let arc = pending[run]; arc < pending[run + 1] && arcs[FIELDS * arc + TIME] < windowEnd && left > 0; arc++) {
        left--;
        const head = arcs[FIELDS * arc + HEAD];
        const next = arcs[FIELDS * arc + NEXT];
        if (taken[head] < 0) {
          members[memberCount++] = head;
          taken[head] = start[head + 1];
        }
        if (next >= taken[head] || arcs[FIELDS * arc + NEXT_TIME] >= windowEnd) continue;
        if (known[next] < 0) {
          pending[length++] = next;
          pending[length++] = taken[head];
        }
        taken[head] = next;
      }
    }
    let total = 0;
    for (let i = 0; i < memberCount; i++) {
      const vertex = members[i];
      const isKnown = taken[vertex] < start[vertex + 1] && known[taken[vertex]] >= 0;
      total += isKnown ? known[taken[vertex]] : size[vertex];
      taken[vertex] = -1;
    }
    return left > 0 ? total : Infinity;
  }
}
