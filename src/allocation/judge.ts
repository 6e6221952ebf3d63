import { filterContacts } from "../network/graph.ts";
import { startsMatter } from "../network/model.ts";
import { reachWithPauses } from "../spread/all-reach.ts";
import { type Estimate, sizeRange, studentT } from "../spread/simulate-summary.ts";
import { Effort, now, OutOfTime, unlessOutOfTime, WORK_PER_SECOND } from "../support/effort.ts";
import type { Random } from "../support/random.ts";
import { type Ensemble, flagsOf, type Realisation } from "./ensemble.ts";
import type { Objective } from "./objective.ts";
import { type Pause, Sampler } from "./sampler.ts";

export interface ExpectedSize extends Estimate {
  /** Whether the mean is over every possible run. */
  exact: boolean;
  runs: number;
  /** By independent group of runs: its part in the error of the mean. Plans that were measured together share the groups. */
  errors: Float64Array;
}

/** More runs than this add no digit that anyone would read. */
const MAX_RUNS = 200_000;
/** The least work that a step gets, even once the effort is spent. A time limit or a stop lowers it. */
const smallWork = ({ timed, isHurried }: Effort): number => (timed || isHurried ? 20_000 : 100_000);

/** A plan leaves fewer contacts and smaller outbreaks, so its sweep takes about this share of the uncut one's work. */
const SWEEP_SHARE = 0.5;

/** The work of finding every vertex's reach by sweeps of bit sets. */
export const workOfSweep = ({ graph }: Pick<Realisation, "graph">): number =>
  graph.time.length * (0.1 + graph.vertexCount / 250_000);

export function canAfford(effort: Effort, work: number): boolean {
  const { allowance } = effort;
  return (
    work <= smallWork(effort) + ("work" in allowance ? allowance.work : (allowance.deadline - now()) * WORK_PER_SECOND)
  );
}

/** A pause for a long step of so much work, which ends the step by `OutOfTime` after a stop that leaves too little. */
export const pauseWithin =
  (pause: Pause, effort: Effort, work: number): Pause =>
  async () => {
    await pause();
    if (effort.isHurried && !canAfford(effort, work)) throw new OutOfTime();
  };

/** The given effort or, where that is nearly spent, one that still suffices for a small network. */
export const atLeastSmall = (effort: Effort): Effort =>
  canAfford(effort, 2 * smallWork(effort)) ? effort : Effort.of({ work: smallWork(effort) });

/** Half the width of a 95% interval. */
function marginOf(errors: Float64Array): number {
  const groups = errors.length;
  const squares = errors.reduce((sum, error) => sum + error * error, 0);
  return groups < 2 ? Infinity : studentT(groups - 1) * Math.sqrt((squares * groups) / (groups - 1));
}

/** Half the width of the 95% interval for the difference of two sizes that were measured together. */
export function marginBetween(one: ExpectedSize, other: ExpectedSize): number {
  if (one.exact || other.exact)
    return (one.exact ? 0 : marginOf(one.errors)) + (other.exact ? 0 : marginOf(other.errors));
  return marginOf(one.errors.map((error, group) => error - other.errors[group]));
}

/** Measures the expected sizes of plans in one ensemble. Every call makes fresh draws, which its plans share. */
export class Judge {
  private readonly objective: Objective;
  private readonly ensemble: Ensemble;
  private readonly cutCount: number;
  private readonly random: Random;
  private readonly pause: Pause;
  private readonly exact = new Map<readonly number[], ExpectedSize>();

  constructor(objective: Objective, ensemble: Ensemble, cutCount: number, random: Random, pause: Pause) {
    [this.objective, this.ensemble, this.cutCount] = [objective, ensemble, cutCount];
    [this.random, this.pause] = [random, pause];
  }

  async measure(plans: readonly number[][], effort: Effort): Promise<ExpectedSize[]> {
    const { only, model } = this.ensemble;
    const unknown = (): number[][] => plans.filter((plan) => !this.exact.has(plan));
    const sweepable = unknown().filter((plan) => this.objective.removesContacts || plan.length === 0);
    if (only && !startsMatter(model.rule) && canAfford(effort, SWEEP_SHARE * sweepable.length * workOfSweep(only))) {
      for (const plan of sweepable) {
        if (!canAfford(effort, SWEEP_SHARE * workOfSweep(only))) continue;
        const size = await unlessOutOfTime(this.bySweep(only, plan, effort));
        if (size) this.exact.set(plan, size);
      }
    }
    const rest = unknown();
    const sampled = rest.length > 0 ? await this.byRuns(rest, effort) : [];
    for (const [position, size] of sampled.entries()) if (size.exact) this.exact.set(rest[position], size);
    return plans.map((plan) => this.exact.get(plan) ?? sampled[rest.indexOf(plan)]);
  }

  /** With no coins, clock or horizon, the expected size is the mean reach. */
  private async bySweep(contacts: Realisation, plan: number[], effort: Effort): Promise<ExpectedSize> {
    const { cutOf, otherCutOf, isSource } = contacts;
    const pause = pauseWithin(this.pause, effort, SWEEP_SHARE * workOfSweep(contacts));
    const flags = flagsOf(this.cutCount, plan);
    const graph = filterContacts(contacts.graph, (contact) => !flags[cutOf[contact]] && !flags[otherCutOf[contact]]);
    const reach = await reachWithPauses({ ...contacts, graph }, pause);
    effort.spend((plan.length > 0 ? SWEEP_SHARE : 1) * workOfSweep({ graph }));
    await this.pause();
    const runs = isSource.reduce((count, flag) => count + flag, 0);
    const mean = reach.reduce((sum, size, vertex) => sum + size * isSource[vertex], 0) / runs;
    return { mean, meanInterval: [mean, mean], exact: true, runs, errors: new Float64Array(0) };
  }

  private async byRuns(plans: number[][], effort: Effort): Promise<ExpectedSize[]> {
    const sampler = new Sampler(this.ensemble, this.random, this.pause);
    const sizeOf = this.objective.sizer(sampler);
    const flags = plans.map((plan) => flagsOf(this.cutCount, plan));
    const weights: number[] = [];
    const totals = plans.map((): number[] => []);
    let runs = 0;
    const exact = await sampler.sample(
      atLeastSmall(effort),
      (start) => {
        const group = sampler.cluster;
        weights[group] = (weights[group] ?? 0) + start.weight;
        for (let plan = 0; plan < flags.length; plan++) {
          totals[plan][group] = (totals[plan][group] ?? 0) + start.weight * sizeOf(start, flags[plan]);
        }
        runs++;
        return flags.length / 4;
      },
      () => runs >= MAX_RUNS && !sampler.isFinite,
    );
    const weight = weights.reduce((sum, own) => sum + own, 0);
    const [least, most] = sizeRange(this.ensemble.model);
    return totals.map((byGroup) => {
      const mean = byGroup.reduce((sum, total) => sum + total, 0) / weight;
      const errors = Float64Array.from(byGroup, (total, group) => (total - mean * weights[group]) / weight);
      const margin = exact ? 0 : marginOf(errors);
      const [low, high] = [Math.max(least, mean - margin), Math.min(most, mean + margin)];
      return { mean, meanInterval: [Math.min(low, mean), Math.max(high, mean)], exact, runs, errors };
    });
  }
}
