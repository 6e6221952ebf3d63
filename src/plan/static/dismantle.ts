import FlatQueue from "flatqueue";
import { budgetInUnits, fitsBudget } from "../../network/costs.ts";
import { type CutFlags, cutEverything, type Problem, unitsOf } from "../../network/problem.ts";
import { summariseReach } from "../../spread/all-reach.ts";
import { flagged } from "../../support/arrays.ts";
import type { Effort } from "../../support/effort.ts";
import type { Random } from "../../support/random.ts";
import { Galloping, type MinReach } from "../objective.ts";
import { geometric, type Search, type Steps, tolerance } from "../primal/search.ts";
import { cutsByScore, scoresOf } from "../rules.ts";
import { DISMANTLING } from "../tuning.ts";
import { Parts } from "./parts.ts";

/** Network dismantling: cuts by adaptive degree, reinserts greedily, and anneals the vertex separator that is left. */
export class Dismantling {
  private readonly problem: Problem;
  private readonly random: Random;
  private readonly usualCost: number;
  private readonly parts: Parts;
  /** By adaptive degree, the last to be cut first. */
  private readonly order: Int32Array;
  private readonly worth: Float64Array;
  /** The same steps take longer once the graph outgrows the caches. */
  private readonly stepsPerWork: number;

  constructor({ problem, random, moves }: Search) {
    [this.problem, this.random, this.usualCost] = [problem, random, moves.usualCost];
    this.parts = new Parts(problem, cutEverything(problem));
    const byDegree = cutsByScore(problem, scoresOf("adaptive", problem.graph), random.below(2 ** 30));
    this.order = Int32Array.from(byDegree).reverse();
    this.stepsPerWork = 120 / (1 + Math.min(2, problem.graph.edgeSource.length / 400_000));
    this.worth = new Float64Array(this.parts.size.length);
  }

  /** Gives each plan for a limit that is cheaper than those before to `offer`, and is left at the last. */
  *forLimit(limit: number, effort: Effort, offer: (plan: CutFlags) => void, start?: CutFlags): Steps {
    const { parts, problem } = this;
    let [best, bestCost] = [parts.plan, Infinity];
    const record = (): void => {
      const cost = unitsOf(problem, parts.plan);
      if (cost >= bestCost) return;
      [best, bestCost] = [parts.plan.slice(), cost];
      offer(best);
    };
    this.reset(cutEverything(problem));
    for (const vertex of this.order) {
      if (start?.[vertex]) continue;
      if (parts.survey(vertex) <= limit) parts.insert(vertex);
      else if (!start) break;
    }
    yield* this.reinsert(limit, 0, effort);
    record();
    const [hot, cold] = DISMANTLING.temperature.map((temperature) => temperature * this.usualCost);
    const annealing = effort.take(DISMANTLING.maxWork * problem.graph.vertexCount * problem.graph.edgeSource.length);
    // A short run would not recover from a high temperature.
    const sweeps = (annealing.left * this.stepsPerWork) / (4 * problem.graph.edgeSource.length + 1);
    const first = start
      ? Math.sqrt(hot * cold)
      : geometric(cold, hot, Math.log1p(sweeps) / Math.log(DISMANTLING.hotSweeps));
    while (!annealing.isOver) {
      const temperature = geometric(first, cold, annealing.progress);
      for (let pass = 0; pass < DISMANTLING.passesPerRebuild; pass++) {
        for (const vertex of flagged(parts.plan)) this.move(vertex, limit, tolerance(temperature, this.random));
      }
      parts.rebuild();
      record();
      yield* this.pause(annealing);
    }
    this.reset(best);
    yield* this.reinsert(limit, 0, effort);
    record();
  }

  /** Aims at one limit after another. Reinsertion then makes each plan fit the budget, at whatever limit that takes. */
  *forBudget(objective: MinReach, smallestLimit: number, effort: Effort): Steps {
    const { setting, budget } = objective;
    const galloping = new Galloping(DISMANTLING.firstStep);
    let limit = objective.best.maxReach;
    let start: CutFlags | undefined;
    for (let left = DISMANTLING.rounds; left > 0 && objective.best.maxReach > smallestLimit; left--) {
      // The first rounds only find the range, so they are short.
      yield* this.forLimit(limit, effort.share(1 / left ** 1.5), () => {}, start);
      const fits = fitsBudget(setting, this.parts.plan, budget);
      if (fits || left > DISMANTLING.rounds / 2)
        start = left > DISMANTLING.rounds / 2 ? undefined : this.parts.plan.slice();
      yield* this.reinsert(Infinity, budgetInUnits(setting, budget), effort);
      if (fitsBudget(setting, this.parts.plan, budget)) {
        objective.offer({ plan: this.parts.plan, ...summariseReach(setting, this.parts.reach()) });
      }
      limit = Math.max(smallestLimit, Math.min(objective.best.maxReach - 1, Math.round(limit * galloping.next(!fits))));
      if (effort.isOver) return;
    }
  }

  private reset(plan: CutFlags): void {
    this.parts.plan.set(plan);
    this.parts.rebuild();
  }

  /** Puts back the vertex that makes the smallest outbreak for its cost, while that keeps the limit and more than `floor` is spent. */
  private *reinsert(limit: number, floor: number, effort: Effort): Steps {
    const { parts, problem } = this;
    const queue = new FlatQueue<number>();
    const keyOf = (vertex: number, size: number): number => size / (problem.cost[vertex] + 1e-9 * this.usualCost);
    for (const vertex of flagged(parts.plan)) queue.push(vertex, 0);
    for (let spent = unitsOf(problem, parts.plan); queue.length > 0 && (spent > floor || limit < Infinity); ) {
      const known = queue.peekValue() as number;
      const vertex = queue.pop() as number;
      const size = parts.survey(vertex);
      if (size > limit) continue;
      if (keyOf(vertex, size) > known * (1 + DISMANTLING.staleShare)) queue.push(vertex, keyOf(vertex, size));
      else {
        parts.insert(vertex);
        spent -= problem.cost[vertex];
      }
      if (parts.steps > 1e6) yield* this.pause(effort);
    }
  }

  /** Puts a vertex back in the parts beside it that the limit has room for, and cuts its neighbours in the others. */
  private move(vertex: number, limit: number, slack: number): void {
    const { parts, worth, random, problem } = this;
    const { beside, contactCost, size } = parts;
    if (parts.survey(vertex) <= limit) {
      parts.insert(vertex);
      return;
    }
    // A knapsack, filled greedily with some noise: the parts that are dearest to leave, for their size, come first.
    const { items, length } = beside;
    for (let i = 0; i < length; i++) {
      const part = items[i];
      worth[part] = (contactCost[part] / (size[part] + 1e-9)) * (1 + DISMANTLING.noise * random.fraction() ** 4);
    }
    if (length > 8) beside.view().sort((a, b) => worth[b] - worth[a] || 0);
    for (let i = 1; i < length; i++) {
      for (let j = i; j > 0 && worth[items[j]] > worth[items[j - 1]]; j--)
        [items[j], items[j - 1]] = [items[j - 1], items[j]];
    }
    let [joined, room, rise] = [0, limit - problem.size[vertex], -problem.cost[vertex]];
    for (let i = 0; i < length; i++) {
      const part = items[i];
      if (size[part] > room) rise += contactCost[part];
      else {
        room -= size[part];
        items[i] = items[joined];
        items[joined++] = part;
      }
    }
    parts.steps += 6 * length;
    if (rise <= slack) parts.insert(vertex, joined);
  }

  private *pause(effort: Effort): Steps {
    effort.spend(1 + this.parts.steps / this.stepsPerWork);
    this.parts.steps = 0;
    yield;
  }
}
