import { otherEnd } from "../network/graph.ts";
import { usualSize } from "../network/model.ts";
import type { Problem } from "../network/problem.ts";
import { uses } from "../support/ablation.ts";
import type { Effort } from "../support/effort.ts";
import { Random } from "../support/random.ts";
import { roundingFor } from "./gap.ts";
import { canLift } from "./inequality.ts";
import { Multipliers } from "./multipliers.ts";
import type { Proof } from "./proof.ts";
import { RoundRobin } from "./round-robin.ts";
import { aggregateOf, type Row, stepCount, sumOf } from "./row.ts";
import { Separator } from "./separator.ts";
import { DUAL } from "./tuning.ts";

const isOutbreak = (row: Row): boolean => row.source >= 0;

function stepSizeAt(progress: number): number {
  const [first, last] = DUAL.stepSize;
  return 1 / ((1 - progress) ** 2 / first + 1 / last);
}

/** An anytime search for the outbreaks and weights that prove the most: row generation around `Multipliers`. */
export class Dual {
  /** By component: the most that any weights have proved. */
  readonly bounds: Float64Array;
  /** The best weights that a certificate can hold, and what they prove. */
  certified: { bound: number; rows: Row[]; weights: number[] } = { bound: 0, rows: [], weights: [] };
  /** What the last round proved. For each 1 that the limit is higher, its weights prove at most `slope` less. */
  latest = { bound: 0, slope: 0 };
  readonly multipliers: Multipliers;
  private readonly separator: Separator;
  private readonly problem: Problem;
  private readonly componentOf: Int32Array;
  private readonly starts: RoundRobin;
  private readonly random: Random;
  /** Work after which more would gain next to nothing. */
  private readonly ampleWork: number;
  private hasAggregates = false;
  /** What weights must prove to replace those of the certificate. */
  private toCertify = 0;

  /** No outbreak that passes the limit may have cuts of two components. */
  constructor(problem: Problem, seed: number, componentOf: Int32Array, componentCount: number) {
    [this.problem, this.componentOf] = [problem, componentOf];
    const size = problem.cuts.count + (problem.rule.clocked || problem.rule.windowed ? problem.graph.time.length : 0);
    this.ampleWork = 1500 + Math.min(size / 4, 70) * size * (problem.limit / usualSize(problem) + 3);
    this.bounds = new Float64Array(componentCount);
    this.random = new Random(seed, 7);
    this.multipliers = new Multipliers(problem.cost, stepSizeAt(0));
    this.separator = new Separator(problem);
    this.starts = new RoundRobin(this.separator.sources, problem.graph.vertexCount, this.random);
  }

  /** Spends the effort, or as much as the problem can use, and pauses often. Only `certifies` attends to the proof. */
  *ascend(effort: Effort, certifies: boolean): Generator<void> {
    const share = (): number => Math.max(effort.progress, this.work / this.ampleWork);
    let counted = 0;
    for (const _ of certifies ? this.certifyingRuns(share, effort) : this.run(share)) {
      effort.spend(this.work - counted);
      counted = this.work;
      yield;
    }
  }

  /** The outbreaks share three buffers, so that the proof is quick to post to another thread. */
  proof(): Proof {
    const { graph } = this.problem;
    const { rows, weights } = this.certified;
    const lists = [0, 1, 2].map(() => new Int32Array(sumOf(rows, stepCount)));
    let used = 0;
    return rows.map((row, i) => {
      const { source, data, termsEnd } = row;
      const [after, to, contact] = lists.map((list) => list.subarray(used, used + stepCount(row)));
      for (let step = 0; step < to.length; step++) {
        after[step] = data[termsEnd + 2 * step];
        contact[step] = data[termsEnd + 2 * step + 1];
        to[step] = otherEnd(graph, graph.edgeOf[contact[step]], after[step] < 0 ? source : to[after[step]]);
      }
      used += to.length;
      return { outbreak: { source, after, to, contact }, weight: weights[i], lifted: row.slope === Infinity };
    });
  }

  /** The same steps take longer once the network outgrows the caches. */
  private get work(): number {
    const slowness = 1 + Math.min(0.7, this.problem.graph.time.length / 1e6);
    return slowness * (this.multipliers.work + this.separator.work + this.starts.work);
  }

  private *certifyingRuns(share: () => number, effort: Effort): Generator<void> {
    const { multipliers } = this;
    yield* this.run(() => Math.max(share() / DUAL.firstRun.share, this.work / DUAL.firstRun.work));
    const from = share();
    const end = (): number => (this.hasAggregates ? 1 - DUAL.certifyingShare : 1);
    yield* this.run(() => (share() < end() ? 0.1 + (0.9 * (share() - from)) / (end() - from) : 1));
    if (this.hasAggregates) {
      multipliers.restart(this.problem.cost, multipliers.rows.filter(isOutbreak));
      yield* this.run(() => Math.max(DUAL.lastRows, share()));
    } else if (uses("lifting") && canLift(this.problem) && !effort.isOver) yield* this.liftedRun(effort.share(1));
  }

  /** Lifted rows are slower to find, so they get only the effort that plain ones could not use. */
  private *liftedRun(effort: Effort): Generator<void> {
    const since = this.work;
    this.separator.lifts = true;
    // They need a newer checker, so they enter the certificate only where it then proves more.
    this.toCertify = roundingFor(this.problem.cost)(this.certified.bound) + 0.01;
    const share = (): number => Math.max(effort.progress, (this.work - since) / (DUAL.lifting.work * this.ampleWork));
    yield* this.run(() => DUAL.lifting.start + (1 - DUAL.lifting.start) * share());
  }

  /** Goes through the schedule in rounds, as `progress` rises to 1. */
  private *run(progress: () => number): Generator<void> {
    const { multipliers, separator, starts } = this;
    const { floor, congestion, generationWork } = this.problem.rule.clocked ? DUAL.clocked : DUAL.plain;
    // A hub's star proves much, and would otherwise wait for its turn.
    const starWork = progress() < DUAL.lastRows ? this.problem.cuts.count + 2000 : 0;
    yield* this.generate(starWork, (start) => separator.star(start, multipliers));
    for (let at = progress(), steering = 1, isFirst = true; at < 1 || isFirst; isFirst = false) {
      const steered = Math.max(at / DUAL.lastRows, this.work / (DUAL.fading.ampleShare * this.ampleWork));
      steering = Math.min(steering, Math.max(0, 1 - steered));
      multipliers.floor = floor * steering ** 2;
      multipliers.congestion = congestion * steering;
      const terms = sumOf(multipliers.rows, (row) => row.termsEnd / 2) + this.problem.cuts.count;
      const fruitful = yield* this.generate(generationWork * terms + 200, () =>
        progress() < DUAL.lastRows ? separator.nearest(starts.next(), multipliers) : null,
      );
      if (fruitful < DUAL.fading.fruitful) steering *= DUAL.fading.factor;
      for (let pass = 0; pass < DUAL.passes; pass++) {
        const rows = this.random.shuffle(multipliers.rows);
        for (let i = 0; i < rows.length; i++) {
          multipliers.adjust(rows[i]);
          if (i % 256 === 255) yield;
        }
      }
      multipliers.dropIdle();
      starts.reweigh(multipliers.rows);
      this.aggregate();
      this.record();
      at = progress();
      multipliers.stepSize = stepSizeAt(Math.min(1, at));
      multipliers.recentre(DUAL.centreMove);
      yield;
    }
  }

  /**
   * Adds the rows that `find` gives, for so much work and at most once for each start, or until it gives null. Returns
   * the share of that work that found a row.
   */
  private *generate(work: number, find: (turn: number) => Row | undefined | null): Generator<void, number> {
    const { separator } = this;
    const since = separator.work;
    let fruitful = 0;
    for (let turn = 0; turn < separator.sources.length && separator.work < since + work; turn++) {
      const before = separator.work;
      const row = find(turn);
      if (row === null) break;
      if (row) this.multipliers.add(row);
      if (row) fruitful += separator.work - before;
      yield;
    }
    return fruitful / (separator.work - since);
  }

  /** Keeps what the present weights prove, where that is the most so far. */
  private record(): void {
    const { multipliers, componentOf, bounds } = this;
    const rows = multipliers.rows.filter(isOutbreak);
    const part = rows.length < multipliers.rows.length ? multipliers.bound(rows) : undefined;
    const parts = new Float64Array(bounds.length);
    const whole = multipliers.bound(multipliers.rows, { componentOf, parts });
    const bound = part ?? whole;
    this.latest = { bound: whole, slope: sumOf(multipliers.rows, (row) => row.weight * row.slope) };
    for (let component = 0; component < bounds.length; component++)
      bounds[component] = Math.max(bounds[component], parts[component]);
    if (bound <= this.toCertify) return;
    [this.certified, this.toCertify] = [{ bound, rows, weights: rows.map((row) => row.weight) }, bound];
  }

  /**
   * Bounds the memory as bundle methods do: the rows that prove least for their size are replaced by their weighted sum,
   * one for each component.
   */
  private aggregate(): void {
    const { multipliers, componentOf, problem } = this;
    const maxSteps = DUAL.maxSteps + problem.cuts.count;
    if (sumOf(multipliers.rows, stepCount) <= maxSteps) return;
    const worth = (row: Row): number => (row.weight * row.excess) / row.data.length;
    const kept: Row[] = [];
    const merged = new Map<number, Row[]>();
    const room = { outbreaks: DUAL.keptSteps * maxSteps, aggregates: maxSteps };
    for (const row of multipliers.rows.sort((a, b) => worth(b) - worth(a))) {
      const kind = isOutbreak(row) ? "outbreaks" : "aggregates";
      room[kind] -= stepCount(row) || row.termsEnd / 2;
      const left = room[kind];
      const component = componentOf[row.data[0]];
      if (left < 0 && !merged.has(component)) merged.set(component, []);
      (left < 0 ? (merged.get(component) as Row[]) : kept).push(row);
    }
    const load = new Float64Array(problem.cuts.count);
    for (const rows of merged.values()) kept.push(aggregateOf(rows, load));
    this.hasAggregates = true;
    multipliers.work += multipliers.rows.length + load.length / 50;
    multipliers.restart(problem.cost, kept);
  }
}
