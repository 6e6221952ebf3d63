import type { Graph } from "../network/graph.ts";
import type { Request } from "./outbreaks.ts";
import { TUNING } from "./tuning.ts";

/** The share of a sum that is left after some time, if it fades over `memory`. */
export const keptAfter = (elapsed: number, memory: number): number => (elapsed > 0 ? Math.exp(-elapsed / memory) : 1);

/** Sums that fade with time. */
class FadingSums {
  private readonly sums: Float64Array;
  private readonly times: Float64Array;

  constructor(count: number) {
    this.sums = new Float64Array(count);
    this.times = new Float64Array(count);
  }

  at(item: number, now: number, memory: number): number {
    return this.sums[item] && this.sums[item] * keptAfter(now - this.times[item], memory);
  }

  add(item: number, amount: number, now: number, memory: number): void {
    this.sums[item] = this.at(item, now, memory) + amount;
    this.times[item] = now;
  }
}

/** A mean in which older values count less. */
export class FadingMean {
  private sum = 0;
  private weight = 0;

  add(value: number, weight: number = 1): void {
    this.sum += value * weight;
    this.weight += weight;
  }

  fade(kept: number): void {
    this.sum *= kept;
    this.weight *= kept;
  }

  /** With a first guess that counts as so many values. */
  mean(guess: number, weight: number): number {
    return this.weight + weight > 0 ? (this.sum + guess * weight) / (this.weight + weight) : guess;
  }
}

/** What has been asked for of late, whether or not it was allowed. */
export class Demand {
  /** The time over which outbreaks are forecast: the horizon or, without one, as long again as has been seen. */
  span = 0;
  /** Of the requests that add to a size, and of those that may be refused. */
  usualSize = 1;
  usualCost = 1;
  private readonly directed: boolean;
  private readonly size: Int32Array;
  private readonly horizon: number;
  private readonly byVertex: FadingSums;
  private readonly byEdge: FadingSums;
  private readonly sizes = new FadingMean();
  private readonly costs = new FadingMean();
  private first: number | undefined;
  private now = 0;
  /** The length of time that a vertex's sum stands for. */
  private observed = 0;

  constructor(graph: Graph, size: Int32Array, horizon: number) {
    this.directed = graph.directed;
    this.size = size;
    this.horizon = horizon;
    this.byVertex = new FadingSums(graph.vertexCount);
    this.byEdge = new FadingSums(graph.edgeSource.length);
  }

  see(now: number, requests: readonly Request[]): void {
    this.first ??= now;
    this.span = this.horizon < Infinity ? this.horizon : now - this.first;
    const memory = TUNING.activityMemory * this.span;
    const kept = keptAfter(now - this.now, memory);
    this.now = now;
    // The first requests are taken to have built up over a twentieth of the span.
    this.observed = memory * (1 - keptAfter(now - this.first + this.span / 20, memory));
    this.sizes.fade(kept);
    this.costs.fade(kept);
    for (const { source, target, edge, cost } of requests) {
      this.byEdge.add(edge, 1, now, TUNING.pairMemory * this.span);
      this.send(source, target, memory);
      if (!this.directed) this.send(target, source, memory);
      if (cost > 0 && cost < Infinity) this.costs.add(cost);
    }
    this.usualSize = this.sizes.mean(1, 0);
    this.usualCost = this.costs.mean(1, 0);
  }

  /** The size that a vertex asks to send to in a unit of time. */
  activityOf(vertex: number): number {
    return this.observed && this.byVertex.at(vertex, this.now, TUNING.activityMemory * this.span) / this.observed;
  }

  /** How often a pair has asked of late, this time included. It is likely to ask as often again. */
  requestsOf(edge: number): number {
    return this.byEdge.at(edge, this.now, TUNING.pairMemory * this.span);
  }

  private send(from: number, to: number, memory: number): void {
    if (this.size[to] === 0) return;
    this.byVertex.add(from, this.size[to], this.now, memory);
    this.sizes.add(this.size[to]);
  }
}
