import { windowShare } from "../../network/model.ts";
import type { Setting } from "../../network/problem.ts";
import type { Effort } from "../../support/effort.ts";
import type { Rates } from "../forecast/rates.ts";
import type { Pause } from "../sampler.ts";
import type { Estimator, Gains } from "./choose.ts";

/** The coming period is split into this many steps, and a walk takes at most one link in each. */
const STEPS = 8;
/** The length of that period, as a share of the recorded one. Walks overcount outbreaks, so it is on the short side. */
const LENGTH = 0.6;
const WORK_PER_ITEM_STEP = 1 / 120;

/**
 * Estimates gains from forecast rates without sampling, as the expected number of time-respecting walks through each
 * cut. That has no noise, and still tells cuts apart where outbreaks are so large that no single cut shrinks them. It
 * is blind to waits, and to walks that meet again.
 */
export class WalkCounts implements Estimator {
  private readonly setting: Setting;
  private readonly rates: Rates;
  private readonly pause: Pause;
  /** The time that walks have, as a share of the recorded period. */
  private readonly length: number;
  /** By edge: its transmissions in one step without any cuts, and under the present plan. */
  private readonly uncut: Float32Array;
  private readonly rate: Float32Array;
  /** By vertex: 0 if the plan cuts it, and otherwise 1. */
  private readonly isOpen: Uint8Array;
  /** By step, then by vertex: the walks from all sources that have come to it by the step's start. */
  private readonly arriving: Float64Array[];

  constructor(setting: Setting, rates: Rates, pause: Pause) {
    [this.setting, this.rates, this.pause] = [setting, rates, pause];
    const { vertexCount } = setting.graph;
    this.length = Math.min(LENGTH, windowShare(setting));
    this.uncut = rates.links.map((rate) => (this.length * rate) / STEPS);
    this.rate = new Float32Array(this.uncut.length);
    this.isOpen = new Uint8Array(vertexCount);
    this.arriving = Array.from({ length: STEPS + 1 }, () => new Float64Array(vertexCount));
    this.arriving[0].set(setting.isSource);
  }

  async estimate(plan: Uint8Array, effort: Effort): Promise<Gains> {
    const { graph, cuts, size } = this.setting;
    const { edgeSource, edgeTarget, edgeStart, directed, vertexCount } = graph;
    const { arriving, rate } = this;
    this.applyPlan(plan);
    for (let step = 0; step < STEPS; step++) this.extend(arriving[step], arriving[step + 1], true);
    await this.pause();

    const gains = new Float64Array(cuts.count + 1);
    const byVertex = cuts.cutOfVertex[0] >= 0;
    // By vertex: the walks that leave it from the step's end on, and from its start on, each weighted by its last vertex's size.
    let [later, leaving] = [Float64Array.from(size), new Float64Array(vertexCount)];
    for (let step = STEPS - 1; step >= 0; step--) {
      const come = arriving[step];
      this.extend(later, leaving, false);
      if (byVertex)
        for (let v = 0; v < vertexCount; v++) gains[cuts.cutOfVertex[v]] += come[v] * (leaving[v] - later[v]);
      for (let edge = 0; !byVertex && edge < rate.length; edge++) {
        const [source, target] = [edgeSource[edge], edgeTarget[edge]];
        const back = directed ? 0 : come[target] * later[source];
        gains[cuts.cutOf[edgeStart[edge]]] += rate[edge] * (come[source] * later[target] + back);
      }
      [later, leaving] = [leaving, later];
    }
    let total = 0;
    for (let v = 0; v < vertexCount; v++) {
      total += size[v] * arriving[STEPS][v];
      if (byVertex) gains[cuts.cutOfVertex[v]] += size[v] * (arriving[STEPS][v] - arriving[0][v]);
    }
    for (let cut = 0; cut < gains.length; cut++) gains[cut] /= total || 1;
    effort.spend(WORK_PER_ITEM_STEP * STEPS * ((directed ? 1 : 2) * rate.length + 2 * vertexCount));
    await this.pause();
    return { gains, mean: total, exact: true };
  }

  private applyPlan(plan: Uint8Array): void {
    const { graph, cuts } = this.setting;
    for (let edge = 0; edge < this.rate.length; edge++) {
      const contact = graph.edgeStart[edge];
      this.rate[edge] = plan[cuts.cutOf[contact]] | plan[cuts.otherCutOf[contact]] ? 0 : this.uncut[edge];
    }
    for (let v = 0; v < graph.vertexCount; v++)
      this.isOpen[v] = cuts.cutOfVertex[v] >= 0 && plan[cuts.cutOfVertex[v]] ? 0 : 1;
  }

  /** Extends walks by one step, in which each stays, takes a known link, or takes a new one. */
  private extend(walks: Float64Array, extended: Float64Array, forward: boolean): void {
    const { edgeSource, edgeTarget, directed } = this.setting.graph;
    const { senders, receivers } = this.rates;
    const { isOpen, rate } = this;
    const [from, to] = forward ? [senders, receivers] : [receivers, senders];
    let onNewLinks = 0;
    for (let v = 0; v < walks.length; v++) onNewLinks += isOpen[v] * from[v] * walks[v];
    onNewLinks *= ((directed ? 1 : 2) * this.length * this.rates.onNewLinks) / STEPS;
    for (let v = 0; v < walks.length; v++) extended[v] = walks[v] + isOpen[v] * to[v] * onNewLinks;
    if (forward || !directed) carry(rate, edgeSource, edgeTarget, walks, extended);
    if (!forward || !directed) carry(rate, edgeTarget, edgeSource, walks, extended);
  }
}

function carry(rate: Float32Array, from: Int32Array, to: Int32Array, walks: Float64Array, into: Float64Array): void {
  for (let edge = 0; edge < rate.length; edge++) into[to[edge]] += rate[edge] * walks[from[edge]];
}
