import type { Graph } from "../../network/graph.ts";
import type { Transmission } from "../../spread/transmission.ts";
import { IntList } from "../../support/arrays.ts";

/** A period is split into this many blocks with equal numbers of contacts. */
const BLOCKS = 16;

/** The contacts before some time, in bouts: all contacts of one link in one block. A burst thus counts once. */
export interface Bouts {
  /** By bout, in the order of the edges and then of time. */
  edge: Int32Array;
  /** The chance that at least one of its contacts transmits. */
  chance: Float32Array;
  /** How long ago it was, as a share of the period's contacts. */
  age: Float32Array;
}

/** Time measured in contacts, so that nights, weekends and slack seasons do not age anything. */
export class ContactCounts {
  private readonly graph: Graph;
  /** By instant, and one past the last: how many contacts lie before it. */
  readonly before: Int32Array;

  constructor(graph: Graph) {
    this.graph = graph;
    this.before = new Int32Array(graph.instants.length + 1);
    for (let contact = 0; contact < graph.time.length; contact++) this.before[graph.time[contact] + 1]++;
    for (let instant = 0; instant < graph.instants.length; instant++) this.before[instant + 1] += this.before[instant];
  }

  /** The instant with contacts on both sides that comes nearest to having this share before it, if there is one. */
  splitAt(share: number): number | undefined {
    const { before } = this;
    const total = this.graph.time.length;
    let best: number | undefined;
    for (let instant = 0; before[instant] < total; instant++) {
      if (before[instant] === 0 || before[instant] === before[instant + 1]) continue;
      const miss = (at: number): number => Math.abs(before[at] - share * total);
      if (best === undefined || miss(instant) < miss(best)) best = instant;
    }
    return best;
  }

  /** The bouts from instant `first` up to but not at `end`, in blocks that suit a period of `span` contacts. */
  bouts(
    first: number,
    end: number,
    { probability, exposure }: Transmission,
    span: number = this.before[end] - this.before[first],
  ): Bouts {
    const { before } = this;
    const { time, edgeOf } = this.graph;
    const [edges, lasts] = [new IntList(), new IntList()];
    const units = new Float32Array(this.before[end] - this.before[first]);
    const middle = (instant: number): number => (before[instant] + before[instant + 1]) / 2;
    for (let contact = 0, edge = -1, block = -1; contact < time.length; contact++) {
      if (time[contact] < first || time[contact] >= end) continue;
      const own = Math.floor((BLOCKS * (middle(time[contact]) - before[first])) / span);
      if (edgeOf[contact] !== edge || own !== block) {
        edge = edgeOf[contact];
        block = own;
        edges.push(edge);
        lasts.push(0);
      }
      units[edges.length - 1] += exposure ? exposure[contact] : 1;
      lasts.items[lasts.length - 1] = time[contact];
    }
    const [chance, age] = [new Float32Array(edges.length), new Float32Array(edges.length)];
    const hazard = -Math.log1p(-probability);
    for (let bout = 0; bout < edges.length; bout++) {
      chance[bout] = units[bout] && -Math.expm1(-hazard * units[bout]);
      age[bout] = (before[end] - middle(lasts.items[bout])) / span;
    }
    return { edge: edges.view(), chance, age };
  }
}
