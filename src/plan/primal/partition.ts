import { endOfWindow, usualSize } from "../../network/model.ts";
import type { CutFlags, Problem } from "../../network/problem.ts";
import { uses } from "../../support/ablation.ts";
import { groupBy, range } from "../../support/arrays.ts";
import type { Effort } from "../../support/effort.ts";
import { subproblemMaker } from "../subproblem.ts";
import { PARTITION } from "../tuning.ts";
import { geometric, type Search, type Steps, tolerance } from "./search.ts";
import { contract, type WeightedGraph, weightedGraph } from "./weighted-graph.ts";

/**
 * Splits the vertices into parts of at most the limit with little weight between them, and cuts all that it may between
 * the parts. The plan holds unless protected contacts join them.
 */
export function* planByPartition(search: Search, share: Effort): Steps<CutFlags> {
  const { problem, moves, random } = search;
  const { cuts, cost, rule } = problem;
  const plan = new Uint8Array(cuts.count);
  // Under a horizon, single contacts can be cut by a partition that changes from one period to the next.
  const periods =
    uses("periods") && rule.windowed && cuts.splitsEdges
      ? contactsByPeriod(problem, 4 + random.below(12))
      : [undefined];
  const subproblemOf = subproblemMaker(problem);
  let left = periods.reduce((sum, contacts) => sum + (contacts?.length ?? 1), 0);
  for (const contacts of periods) {
    const period = contacts ? subproblemOf(contacts).problem : problem;
    const { edgeOf, edgeSource, edgeTarget } = period.graph;
    const own = share.share((contacts?.length ?? 1) / left);
    const partOf = yield* multilevel(search, weightedGraph(period, moves.usualCost), own);
    for (let i = 0; i < edgeOf.length; i++) {
      const cut = cuts.cutOf[contacts ? contacts[i] : i];
      if (partOf[edgeSource[edgeOf[i]]] !== partOf[edgeTarget[edgeOf[i]]] && cost[cut] < Infinity) plan[cut] = 1;
    }
    left -= contacts?.length ?? 1;
    search.effort.spend(contacts ? edgeOf.length / 10 : 0);
  }
  return plan;
}

/**
 * Lists of contacts such that every window lies within one. A period has from half of `windows` to all of them, and ends
 * where it shares the fewest contacts with the next.
 */
function contactsByPeriod({ graph, rule }: Problem, windows: number): Int32Array[] {
  const { start, items } = groupBy(graph.time, rule.instantCount);
  const later = (instant: number, count: number): number =>
    count > 0 ? later(endOfWindow(rule, instant), count - 1) : instant;
  const shared = (instant: number): number => start[endOfWindow(rule, instant - 1)] - start[instant];
  const periods: Int32Array[] = [];
  for (let first = 0, next = 0; first < rule.instantCount; first = next) {
    next = later(first, windows / 2);
    for (let other = next, last = later(first, windows); other <= last; other++)
      if (shared(other) <= shared(next)) next = other;
    periods.push(items.slice(start[first], start[endOfWindow(rule, next - 1)]).sort());
  }
  return periods.filter((contacts) => contacts.length > 0);
}

/** Single moves cannot take a community from one large part to another, so small parts are found first and contracted. */
function* multilevel(search: Search, graph: WeightedGraph, share: Effort): Steps<Int32Array> {
  const { problem, random } = search;
  const unit = usualSize(graph);
  const singletons = range(graph.size.length);
  if (!uses("multilevel") || problem.limit < PARTITION.maxDirect * unit)
    return yield* anneal(search, graph, problem.limit, singletons, PARTITION.hot, share);
  const small = Math.min(PARTITION.maxDirect * unit, problem.limit / (2 + 2 * random.fraction()));
  const partOf = yield* anneal(search, graph, Math.floor(small), singletons, PARTITION.hot, share.share(0.4));
  const coarse = contract(graph, partOf);
  const shrinks = coarse.size.length < 0.8 * graph.size.length;
  const groupOf = shrinks ? yield* multilevel(search, coarse, share.share(0.4)) : range(coarse.size.length);
  return yield* anneal(
    search,
    graph,
    problem.limit,
    partOf.map((part) => groupOf[part]),
    shrinks ? PARTITION.warm : PARTITION.hot,
    share,
  );
}

function* anneal(
  search: Search,
  graph: WeightedGraph,
  limit: number,
  start: Int32Array,
  hot: number,
  share: Effort,
): Steps<Int32Array> {
  const vertexCount = graph.size.length;
  const parts = new Parts(search, graph, limit, start);
  const best = start.slice();
  const order = search.random.shuffle(range(vertexCount));
  for (let last = false, maxKept = 0; !last; parts.updateMultipliers()) {
    last = share.isOver;
    const temperature = last ? 0 : geometric(hot, PARTITION.cold, share.progress) * parts.scale;
    for (let i = 0; i < vertexCount; i++) {
      parts.move(order[i], temperature, last ? Number.MAX_SAFE_INTEGER : PARTITION.crowding * parts.scale);
      if (parts.crowded <= 0 && parts.kept > maxKept && (vertexCount < PARTITION.maxCopied || i === vertexCount - 1)) {
        maxKept = parts.kept;
        best.set(parts.partOf);
      }
      if (i % 64 === 0) yield;
    }
    search.effort.spend(0.1);
  }
  return best;
}

/** A partition that may break the limit. A part over the limit has a Lagrange multiplier, which rises until some members leave. */
class Parts {
  readonly partOf: Int32Array;
  readonly scale: number;
  /** The weight within parts, and the size that they have too much, both beyond what they had at the start. */
  kept = 0;
  crowded = 0;
  private readonly search: Search;
  private readonly graph: WeightedGraph;
  private readonly limit: number;
  private readonly unit: number;
  /** By part. */
  private readonly size: Int32Array;
  private readonly members: Int32Array;
  private readonly multiplier: Float64Array;
  private readonly empty: number[] = [];
  /** During a move: the weight between the vertex and each part, and the parts that have any. */
  private readonly pull: Float64Array;
  private readonly pulling: Int32Array;

  /** `start` is a partition that keeps the limit, but for vertices that pass it alone. */
  constructor(search: Search, graph: WeightedGraph, limit: number, start: Int32Array) {
    const vertexCount = graph.size.length;
    [this.search, this.graph, this.limit, this.unit, this.partOf] = [
      search,
      graph,
      limit,
      usualSize(graph),
      start.slice(),
    ];
    [this.size, this.members, this.pulling] = [0, 1, 2].map(() => new Int32Array(vertexCount));
    [this.multiplier, this.pull] = [0, 1].map(() => new Float64Array(vertexCount));
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      this.size[start[vertex]] += graph.size[vertex];
      this.members[start[vertex]]++;
    }
    for (let part = 0; part < vertexCount; part++) if (this.members[part] === 0) this.empty.push(part);
    const squares = graph.weight.reduce((sum, weight) => sum + Math.min(weight, 100) ** 2, 0);
    this.scale = Math.sqrt((squares / vertexCount) * (0.5 * Math.min(1, limit / this.unit / vertexCount) + 0.05));
  }

  /** Leaves a vertex where it is, or moves it to a neighbour's part or to one of its own, by chance and by gain. */
  move(vertex: number, temperature: number, crowding: number): void {
    const { partOf, size, pull, pulling, limit } = this;
    const { start, other, weight } = this.graph;
    const { random, effort } = this.search;
    const own = this.graph.size[vertex];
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
    this.crowded += Math.max(0, Math.min(own, size[to] - limit));
    this.crowded -= Math.max(0, Math.min(own, size[from] - limit));
    size[from] -= own;
    this.members[to]++;
    if (--this.members[from] === 0) {
      this.empty.push(from);
      this.multiplier[from] = 0;
    }
    partOf[vertex] = to;
  }

  updateMultipliers(): void {
    const { multiplier, size, scale, limit } = this;
    for (let part = 0; part < multiplier.length; part++) {
      multiplier[part] = size[part] > limit ? 1.1 * multiplier[part] + 0.1 * scale : 0.97 * multiplier[part];
    }
  }

  private worth(part: number, size: number, crowding: number): number {
    const surplus = (size - this.limit) / this.unit;
    return surplus > 0 ? this.pull[part] - (crowding + this.multiplier[part]) * surplus : this.pull[part];
  }
}
