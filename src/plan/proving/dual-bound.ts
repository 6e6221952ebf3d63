import { BranchAndBound } from "../../bound/branch-and-bound.ts";
import { Dual } from "../../bound/dual.ts";
import { isClosed, offerPlan, roundingFor } from "../../bound/gap.ts";
import type { Proof } from "../../bound/proof.ts";
import { sumOf } from "../../bound/row.ts";
import { type CutFlags, type Problem, unitsOf } from "../../network/problem.ts";
import { uses } from "../../support/ablation.ts";
import { type Allowance, Effort } from "../../support/effort.ts";
import type { ActorType } from "../../threads/pool.ts";
import { type Components, Incumbent } from "../incumbent.ts";
import { subplan, writeSubplan } from "../subproblem.ts";
import { type MipOutcome, type MipTask, shareAmong } from "./lazy-mip.ts";
import { type OpenComponent, openComponents } from "./open-components.ts";
import { EXACT } from "./tuning.ts";

export interface DualBoundInput {
  problem: Problem;
  components: Components;
  seed: number;
  allowance: Allowance;
  /** Whether to go on until the optimum is proved, past the allowance if that is counted in work. */
  exact: boolean;
  /** Leaves the exact methods out, since what they prove cannot be certified. */
  certificateOnly?: boolean;
}

export interface MipJob {
  tasks: MipTask[];
  allowance: Allowance;
}

export interface DualBoundReport {
  lowerBound: number;
  /** A plan that holds and costs less than the one that was given. */
  plan?: CutFlags;
  /** More effort would gain nothing. */
  finished: boolean;
  spent: number;
  /** A job for the solver. The next call must bring its outcomes, and none if there is no solver. */
  job?: MipJob;
}

type Steps = Generator<MipJob | undefined, void, MipOutcome[] | undefined>;

/** Proves a lower bound in slices: by the dual, and then by an exact method for each component that is left open. */
export class DualBound {
  private readonly input: DualBoundInput;
  private readonly effort: Effort;
  private readonly dual: Dual;
  private readonly round: (bound: number) => number;
  private readonly steps: Steps = this.prove();
  private best!: Incumbent;
  private open: OpenComponent[] = [];
  /** The work of all trees, and the effort that it took. Against a deadline, that depends on the machine. */
  private readonly trees = { work: 0, elapsed: 0 };

  constructor(input: DualBoundInput) {
    const { problem, components, seed, allowance, exact } = input;
    this.input = input;
    this.effort = Effort.of(exact && "work" in allowance ? { work: Infinity } : allowance);
    this.dual = new Dual(problem, seed, components.componentOf, components.componentCount);
    this.round = roundingFor(problem.cost);
  }

  /** `incumbent` is the best plan known, and `allowance` brings the end of all its work forward. */
  advance(slice: number, incumbent: CutFlags, allowance?: Allowance, outcomes?: MipOutcome[]): DualBoundReport {
    const { effort } = this;
    const { problem, components } = this.input;
    if (allowance) effort.hurry(allowance);
    this.best ??= new Incumbent(problem.cost, components, incumbent);
    this.best.offer(incumbent);
    for (const open of this.open) offerPlan(open, subplan(open.subproblem, this.best.plan));
    const start = effort.elapsed;
    let step = this.steps.next(outcomes);
    while (!step.done && !step.value && effort.elapsed < start + slice) step = this.steps.next();
    const lowerBound = this.collect();
    const { best } = this;
    return {
      lowerBound,
      plan: best.cost < unitsOf(problem, incumbent) ? best.plan.slice() : undefined,
      finished: step.done === true,
      spent: effort.elapsed - start,
      job: step.value ?? undefined,
    };
  }

  proof(): { proof: Proof; proofBound: number } {
    return { proof: this.dual.proof(), proofBound: this.dual.certified.bound };
  }

  /** Takes the plans and bounds of the open components, and gives the bound of the whole. */
  private collect(): number {
    const { best, open } = this;
    const { bounds } = this.dual;
    const { componentOf } = this.input.components;
    // A vertex without contacts is in no subproblem, and cutting it is of no use.
    const isOpen = new Set(open.map(({ component }) => component));
    const plan = best.plan.map((made, cut) => made && Number(!isOpen.has(componentOf[cut])));
    for (const { subproblem, component, bound, plan: own } of open) {
      writeSubplan(subproblem, own, plan);
      bounds[component] = Math.max(bounds[component], bound);
    }
    if (open.length > 0) best.offer(plan);
    const rounded = bounds.map(this.round);
    if (rounded.every((bound, component) => bound >= best.componentCost[component])) return best.cost;
    return rounded.reduce((sum, bound) => sum + bound, 0);
  }

  private *prove(): Steps {
    const { effort, dual, round } = this;
    const { problem, components, allowance, exact, certificateOnly } = this.input;
    const share = "work" in allowance ? effort.take(allowance.work) : effort.share(1 - EXACT.deadlineMargin);
    for (const _ of dual.ascend(share, true)) {
      // Rounding a certificate's weights takes a little off its bound.
      if (round(dual.certified.bound - 0.01) >= this.best.cost) return;
      yield;
    }
    if (certificateOnly || effort.isOver) return;
    this.open = openComponents(problem, components, this.best, dual, exact ? Infinity : EXACT.maxCuts);

    // Both exact methods get a trial, and the one that proves more keeps the component.
    const trial = Math.min(EXACT.trialWork, effort.left / 3);
    yield* this.branch(this.open, effort.take(trial));
    const isSettled = ({ method, bound, dualBound, cost }: OpenComponent): boolean =>
      !exact && method === "branch" && bound - dualBound >= EXACT.clearGain * (cost - dualBound);
    const contested = this.open.filter((open) => !isClosed(open) && !isSettled(open) && this.suitsMip(open));
    const solverStart = effort.timed ? Math.min(EXACT.solverStart, effort.left / 4) : 0;
    yield* this.solve(contested, effort.take(trial + solverStart));
    for (let work = trial; !effort.isOver; ) {
      const left = this.open.filter((open) => !isClosed(open) && open.method);
      if (left.length === 0) return;
      const [branched, solved] = ["branch", "mip"].map((method) => left.filter((open) => open.method === method));
      work *= exact ? EXACT.growth.exact : EXACT.growth.auto;
      // What is too little for another round goes to this one.
      const turn = effort.take(effort.left < 3 * work ? Infinity : work);
      yield* this.branch(branched, turn.share(branched.length / left.length));
      yield* this.solve(solved, turn.share(1));
    }
  }

  private *branch(components: OpenComponent[], effort: Effort): Steps {
    for (const [i, open] of components.entries()) {
      const own = shareAmong(effort, components.length - i);
      if (own.isOver) return;
      if (!uses("branching")) {
        open.method = undefined;
        continue;
      }
      open.tree ??= new BranchAndBound(open, open.start);
      const { tree } = open;
      while (!own.isOver && !isClosed(open)) {
        const [work, elapsed] = [tree.work, own.elapsed];
        tree.steps.next();
        own.spend(tree.work - work);
        this.trees.work += tree.work - work;
        this.trees.elapsed += own.elapsed - elapsed;
        yield;
        if (this.input.exact || this.endsInTime(tree)) continue;
        // Against a deadline, the solver may have lost its trial only because the machine was busy.
        open.method = effort.timed && this.suitsMip(open) ? "mip" : undefined;
        break;
      }
      if (isClosed(open)) open.tree = undefined;
    }
  }

  private suitsMip({ start }: OpenComponent): boolean {
    return this.input.exact || sumOf(start.rows, (row) => row.termsEnd / 2) <= EXACT.maxMipTerms;
  }

  private endsInTime(tree: BranchAndBound): boolean {
    const needed = tree.forecast * (this.effort.timed ? this.trees.elapsed / Math.max(1, this.trees.work) : 1);
    const isLast = tree.goal >= tree.gap.cost;
    return needed <= (isLast && this.effort.timed ? EXACT.lastTree : 1) * this.effort.left;
  }

  private *solve(components: OpenComponent[], effort: Effort): Steps {
    if (!uses("solver") || components.length === 0 || effort.isOver) return;
    const tasks = components.map(({ problem, plan, cost, mip, start }) => {
      return { problem, plan, cost, ...mip, guide: start.centre };
    });
    // A job that ends after the deadline is lost.
    const { allowance } = effort.timed ? effort.take(0.95 * this.effort.left - 60_000) : effort;
    const outcomes = (yield { tasks, allowance }) ?? [];
    for (const [i, open] of components.entries()) {
      const fallback = open.method === "mip" && !this.input.exact ? undefined : open.method && "branch";
      if (outcomes.length === 0) open.method = fallback;
      if (i >= outcomes.length) continue;
      const { plan, cost, bound, rows, spent, isExhausted } = outcomes[i];
      const [gain, gap] = [bound - open.mip.bound, open.cost - bound];
      const goal = open.tree?.goal ?? 0;
      const lead = gain > 0 ? 0 : EXACT.lead * (open.cost - goal);
      // A tree that was given up will not meet its goal, so the MIP need only keep up with what it did prove.
      const isAhead = open.method ? bound > goal + lead : gain > 0 && bound >= open.bound;
      const staysMip = isAhead || (open.method === "mip" && !this.input.exact);
      const { hopeless } = EXACT;
      const isFar = gap > 2 + (bound > open.dualBound ? hopeless.minGap * bound : 0);
      const isHopeless = isFar && spent >= hopeless.work && gain < hopeless.gain * gap;
      open.method = staysMip && !isExhausted && (this.input.exact || !isHopeless) ? "mip" : fallback;
      open.mip = { rows, bound };
      open.bound = Math.max(open.bound, bound);
      offerPlan(open, plan, cost);
      effort.spend(spent);
    }
  }
}

export const dualBoundActor: ActorType<DualBoundInput, DualBound> = {
  name: "dualBound",
  create: (input) => new DualBound(input),
};
