import type { Graph } from "../../network/graph.ts";
import type { Bouts } from "./history.ts";
import type { Predictor } from "./mixture.ts";

/** The memories that are mixed: half-lives as shares of the period. */
const HALF_LIVES = [0.02, 0.08, 0.3, Infinity];
const [SHORT, LONG] = [1, 3];

/** The end of a link that sends, or the one that receives. */
export type Side = "edgeSource" | "edgeTarget";

/** By vertex: the sum of a value over the edges that have it on one side, or on either if undirected. */
export function strengths(graph: Graph, byEdge: Float32Array, side: Side): Float32Array {
  const sums = new Float32Array(graph.vertexCount);
  for (const ends of graph.directed ? [graph[side]] : [graph.edgeSource, graph.edgeTarget]) {
    for (let edge = 0; edge < ends.length; edge++) sums[ends[edge]] += byEdge[edge];
  }
  return sums;
}

/** What the bouts so far suggest about those to come. */
export class Predictors {
  /** By edge: 1 if it has had a contact. */
  readonly known: Float32Array;
  private readonly graph: Graph;
  /** By memory, then by edge, each discounted by age: the transmissions to expect, the bouts, and the first bout. */
  private readonly transmissions: Float32Array[] = [];
  private readonly bouts: Float32Array[] = [];
  private readonly firstBouts: Float32Array[] = [];

  constructor(graph: Graph, { edge, chance, age }: Bouts) {
    this.graph = graph;
    for (const halfLife of HALF_LIVES) {
      const [transmissions, bouts, firstBouts] = [0, 1, 2].map(() => new Float32Array(graph.edgeSource.length));
      for (let bout = 0; bout < edge.length; bout++) {
        const weight = Math.exp((-Math.LN2 * age[bout]) / halfLife);
        transmissions[edge[bout]] += weight * chance[bout];
        bouts[edge[bout]] += weight;
        if (bout === 0 || edge[bout] !== edge[bout - 1]) firstBouts[edge[bout]] = weight;
      }
      this.transmissions.push(transmissions);
      this.bouts.push(bouts);
      this.firstBouts.push(firstBouts);
    }
    this.known = this.firstBouts[LONG];
  }

  /** By edge: its transmissions over the whole period, the plainest predictor. */
  get plain(): Predictor {
    return this.transmissions[LONG];
  }

  /** Of the transmissions on each known link: its own past, and what the activity of its ends suggests. */
  *links(): Generator<Predictor> {
    const { graph, known, transmissions, bouts } = this;
    yield* transmissions;
    yield* bouts;
    yield known;
    // A link that came again is a habit, where a single bout may be chance.
    yield transmissions[LONG].map((value, edge) => value && value * (1 - 1 / bouts[LONG][edge]));
    const product = (ofSide: (side: Side) => Float32Array): Float32Array => {
      const [sent, received] = [ofSide("edgeSource"), ofSide("edgeTarget")];
      return known.map((isKnown, edge) => isKnown && sent[graph.edgeSource[edge]] * received[graph.edgeTarget[edge]]);
    };
    const activity = (memory: number) => (side: Side) => strengths(graph, transmissions[memory], side);
    yield product(activity(SHORT));
    yield product(activity(LONG)).map(Math.sqrt);
    const perLink = (side: Side): Float32Array => {
      const links = strengths(graph, known, side);
      return activity(LONG)(side).map((value, vertex) => value && value / links[vertex]);
    };
    yield product(perLink);
  }

  /** Of each vertex's transmissions on links that are yet to appear. */
  *newLinks(side: Side): Generator<Predictor> {
    const { graph, transmissions, firstBouts } = this;
    const opposite = side === "edgeSource" ? "edgeTarget" : "edgeSource";
    for (const memory of HALF_LIVES.keys()) {
      yield strengths(graph, transmissions[memory], side);
      yield strengths(graph, firstBouts[memory], side);
      // Who receives messages tends to answer, but an abattoir sends nothing. Only the data can tell.
      if (graph.directed) yield strengths(graph, firstBouts[memory], opposite);
    }
    yield this.active();
  }

  /** By vertex: 1 if it has had a contact. */
  active(): Float32Array {
    const received = strengths(this.graph, this.known, "edgeTarget");
    return strengths(this.graph, this.known, "edgeSource").map((sent, vertex) => Math.sign(sent + received[vertex]));
  }
}
