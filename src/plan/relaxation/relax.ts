import FlatQueue from "flatqueue";
import { type CutFlags, remainingModel, type Setting } from "../../network/problem.ts";
import { reachInSteps, summariseReach } from "../../spread/all-reach.ts";
import type { Effort } from "../../support/effort.ts";
import type { Objective } from "../objective.ts";
import { geometric, type Steps } from "../primal/search.ts";
import { RELAXATION } from "../tuning.ts";
import { WalkSums } from "./walk-sums.ts";

/** Measures every source's reach under a plan exactly, and offers the plan to an objective. */
export function* judge(setting: Setting, objective: Objective, plan: CutFlags, effort: Effort): Steps<Int32Array> {
  effort.spend(setting.graph.time.length / 50);
  const reach = yield* reachInSteps(remainingModel(setting, plan), effort);
  objective.offer({ plan, ...summariseReach(setting, reach) });
  return reach;
}

/**
 * The Frank-Wolfe method, or fictitious play, on estimated outbreaks: each plan is the best answer to the average of the
 * gradients so far. Now and then a plan is measured exactly, which also corrects each source's estimate. A step takes
 * linear time and memory, however large outbreaks are.
 */
export class Relaxation {
  private readonly setting: Setting;
  private readonly objective: Objective;
  private readonly walks: WalkSums;
  /** By cut. */
  private readonly gain: Float64Array;
  private readonly average: Float64Array;
  /** By start. */
  private readonly weight: Float64Array;
  /** By source: its true reach over its estimate. */
  private readonly correction: Float64Array;
  /** The last gain for its cost at which an order was left. */
  private threshold = 0;
  private steps = 0;

  constructor(setting: Setting, objective: Objective) {
    [this.setting, this.objective, this.walks] = [setting, objective, new WalkSums(setting)];
    [this.gain, this.average] = [0, 1].map(() => new Float64Array(setting.cuts.count));
    this.weight = new Float64Array(this.walks.source.length);
    this.correction = new Float64Array(setting.graph.vertexCount).fill(1);
  }

  /** `scale` is about the largest outbreak that a good plan leaves. */
  *run(start: CutFlags, scale: number, effort: Effort, maxSteps: number = RELAXATION.maxSteps): Steps {
    const { setting, objective, walks, gain, average } = this;
    effort.spend(RELAXATION.setUpPasses * walks.work);
    const ceiling = RELAXATION.ceiling * Math.max(1, scale);
    let [plan, measuring, lastMeasuring] = [start, 0, 0];
    for (let step = 0; step === 0 || (step < maxSteps && effort.left > 1.5 * lastMeasuring); step++) {
      const progress = Math.max(effort.progress, step / maxSteps);
      walks.estimate(plan, ceiling);
      if (step > 1 && measuring < RELAXATION.measuringShare * effort.spent) {
        const before = effort.spent;
        this.correct(plan, yield* judge(setting, objective, plan, effort));
        lastMeasuring = effort.spent - before;
        measuring += lastMeasuring;
      }
      this.weigh(plan, objective.isWorstCase ? geometric(...RELAXATION.power, progress) : 1);
      walks.differentiate(plan, ceiling, this.weight, gain);
      const stepSize = Math.max(1 / ++this.steps, geometric(...RELAXATION.stepSize, progress));
      for (let cut = 0; cut < gain.length; cut++) average[cut] += stepSize * (Math.max(0, gain[cut]) - average[cut]);
      plan = objective.choose(this.order());
      effort.spend(2.5 * walks.work + 5);
      yield;
    }
    yield* judge(setting, objective, plan, effort);
  }

  /** The cuts that gain anything, by falling average gain for their cost. Those far below the last threshold are sorted only if asked for. */
  *order(): Generator<number> {
    const { average } = this;
    const { cost } = this.setting;
    const queue = new FlatQueue<number>();
    for (const [low, high] of [
      [this.threshold / 2, Infinity],
      [0, this.threshold / 2],
    ]) {
      for (let cut = 0; cut < cost.length; cut++) {
        const worth = average[cut] / cost[cut];
        if (worth > low && worth <= high) queue.push(cut, -worth);
      }
      while (queue.length > 0) {
        this.threshold = Math.min(Number.MAX_VALUE, -(queue.peekValue() as number));
        yield queue.pop() as number;
      }
    }
  }

  /** Makes the gradient that of the logarithm of a power mean of the outbreaks, which nears their maximum as the power rises. */
  private weigh(plan: CutFlags, power: number): void {
    const { walks, weight, correction } = this;
    const { source, size } = walks;
    const { cutOfVertex } = this.setting.cuts;
    const isLeft = (start: number): boolean => cutOfVertex[source[start]] < 0 || !plan[cutOfVertex[source[start]]];
    let [largest, total] = [1, 1e-9];
    for (let i = 0; i < size.length; i++) if (isLeft(i)) largest = Math.max(largest, size[i] * correction[source[i]]);
    for (let i = 0; i < size.length; i++) {
      const relative = Math.min(RELAXATION.maxRelativeSize, (size[i] * correction[source[i]]) / largest);
      weight[i] = power === 1 ? relative : relative < 0.1 ? 0 : relative ** power;
      if (isLeft(i)) total += weight[i];
    }
    for (let i = 0; i < size.length; i++) weight[i] &&= weight[i] / (Math.max(1, total) * size[i]);
  }

  /** Only a source that can itself be cut is corrected. Elsewhere, corrections for an earlier plan mislead. */
  private correct(plan: CutFlags, reach: Int32Array): void {
    const { source, size } = this.walks;
    const { cutOfVertex } = this.setting.cuts;
    for (let i = 0, largest = 0; i < size.length; i++) {
      const vertex = source[i];
      largest = Math.max(largest, size[i]);
      if (source[i + 1] === vertex) continue;
      if (reach[vertex] > 0 && largest > 0 && cutOfVertex[vertex] >= 0 && !plan[cutOfVertex[vertex]]) {
        this.correction[vertex] *= (reach[vertex] / largest / this.correction[vertex]) ** RELAXATION.correction;
      }
      largest = 0;
    }
  }
}
