import { usualSize } from "../../network/model.ts";
import { edgesAt, type Neighbours, neighboursOf } from "../../network/neighbours.ts";
import { type CutFlags, cutEverything } from "../../network/problem.ts";
import { range } from "../../support/arrays.ts";
import type { Effort } from "../../support/effort.ts";
import { PARTITION } from "../tuning.ts";
import type { Steps } from "./search.ts";
import { geometric, type Search, tolerance } from "./search.ts";

/**
 * Splits the vertices into parts of at most the limit with little weight between them, by annealing, and cuts all that
 * it may between the parts. The plan holds unless protected contacts join them.
 */
export function* planByPartition(search: Search, share: Effort): Steps<CutFlags> {
  const { problem, random } = search;
  const { vertexCount, edgeOf, edgeSource, edgeTarget } = problem.graph;
  const parts = new Parts(search);
  const best = parts.partOf.slice();
  const order = random.shuffle(range(vertexCount));
  for (let last = false, maxKept = 0; !last; parts.updateMultipliers()) {
    last = share.isOver;
    const temperature = last ? 0 : geometric(PARTITION.hot, PARTITION.cold, share.progress) * parts.scale;
    for (let i = 0; i < vertexCount; i++) {
      parts.move(order[i], temperature, last ? Number.MAX_SAFE_INTEGER : PARTITION.crowding * parts.scale);
      if (parts.crowded === 0 && parts.kept > maxKept && (vertexCount < PARTITION.maxCopied || i === vertexCount - 1)) {
        maxKept = parts.kept;
        best.set(parts.partOf);
      }
      if (i % 64 === 0) yield;
    }
  }
  const plan = cutEverything(problem);
  for (let contact = 0; contact < edgeOf.length; contact++) {
    if (best[edgeSource[edgeOf[contact]]] === best[edgeTarget[edgeOf[contact]]]) plan[problem.cuts.cutOf[contact]] = 0;
  }
  return plan;
}

/** A partition that may break the limit. A part over the limit has a Lagrange multiplier, which rises until some members leave. */
class Parts {
  readonly partOf: Int32Array;
  readonly scale: number;
  /** The weight within parts, and the size that they have too much. */
  kept = 0;
  crowded = 0;
  private readonly search: Search;
  private readonly neighbours: Neighbours;
  /** By neighbour: what it costs to part from it, in usual cuts. */
  private readonly weight: Float32Array;
  private readonly unit: number;
  /** By part. */
  private readonly size: Int32Array;
  private readonly members: Int32Array;
  private readonly multiplier: Float64Array;
  private readonly empty: number[] = [];
  /** During a move: the weight between the vertex and each part, and the parts that have any. */
  private readonly pull: Float64Array;
  private readonly pulling: Int32Array;

  constructor(search: Search) {
    const { graph, limit, size, cuts, cost } = search.problem;
    const { vertexCount, edgeStart } = graph;
    const edges = edgesAt(graph);
    [this.search, this.neighbours] = [search, neighboursOf(graph, edges)];
    this.unit = usualSize(search.problem);
    this.weight = Float32Array.from(edges.items, (edge) => {
      let total = 0;
      for (let cut = cuts.cutOf[edgeStart[edge]]; cut <= cuts.cutOf[edgeStart[edge + 1] - 1]; cut++) {
        total += cost[cut] < Infinity ? cost[cut] / search.moves.usualCost : PARTITION.protectedWeight;
      }
      // No weight is 0, so that a part with no pull is one without neighbours.
      return Math.min(1e9, total) + 1e-9;
    });
    this.partOf = range(vertexCount);
    this.size = size.slice();
    this.members = new Int32Array(vertexCount).fill(1);
    this.multiplier = new Float64Array(vertexCount);
    this.pull = new Float64Array(vertexCount);
    this.pulling = new Int32Array(vertexCount);
    const squares = this.weight.reduce((sum, weight) => sum + Math.min(weight, 100) ** 2, 0);
    this.scale = Math.sqrt((squares / vertexCount) * (0.5 * Math.min(1, limit / this.unit / vertexCount) + 0.05));
  }

  /** Leaves a vertex where it is, or moves it to a neighbour's part or to one of its own, by chance and by gain. */
  move(vertex: number, temperature: number, crowding: number): void {
    const { partOf, size, pull, pulling, weight } = this;
    const { start, items: other } = this.neighbours;
    const { random, effort, problem } = this.search;
    const own = problem.size[vertex];
    let count = 0;
    for (let i = start[vertex]; i < start[vertex + 1]; i++) {
      const part = partOf[other[i]];
      if (pull[part] === 0) pulling[count++] = part;
      pull[part] += weight[i];
    }
    const from = partOf[vertex];
    let to = from;
    let most = this.worth(from, size[from], crowding) + tolerance(temperature, random);
    if (most < 0 && this.members[from] > 1) [to, most] = [-1, 0];
    for (let i = 0; i < count; i++) {
      const worth = this.worth(pulling[i], size[pulling[i]] + own, crowding);
      if (pulling[i] === from || worth + 6 * temperature < most) continue;
      const drawn = worth + tolerance(temperature, random);
      if (drawn <= most) continue;
      to = pulling[i];
      most = drawn;
    }
    // A vertex that shares its part leaves some part empty.
    if (to < 0) to = this.empty.pop() as number;
    this.kept += pull[to] - pull[from];
    for (let i = 0; i < count; i++) pull[pulling[i]] = 0;
    effort.spend((start[vertex + 1] - start[vertex] + 2 * count + 10) / 170);
    if (to === from) return;
    size[to] += own;
    this.crowded += Math.max(0, Math.min(own, size[to] - problem.limit));
    this.crowded -= Math.max(0, Math.min(own, size[from] - problem.limit));
    size[from] -= own;
    this.members[to]++;
    if (--this.members[from] === 0) {
      this.empty.push(from);
      this.multiplier[from] = 0;
    }
    partOf[vertex] = to;
  }

  updateMultipliers(): void {
    const { multiplier, size, scale } = this;
    const { limit } = this.search.problem;
    for (let part = 0; part < multiplier.length; part++) {
      multiplier[part] = size[part] > limit ? 1.1 * multiplier[part] + 0.1 * scale : 0.97 * multiplier[part];
    }
  }

  private worth(part: number, size: number, crowding: number): number {
    const surplus = (size - this.search.problem.limit) / this.unit;
    return surplus > 0 ? this.pull[part] - (crowding + this.multiplier[part]) * surplus : this.pull[part];
  }
}
