import { unitsOf } from "../network/problem.ts";
import { assert, CHECKING } from "../support/assert.ts";
import { type Gap, isClosed, roundingFor } from "./gap.ts";
import { Relaxation, type WarmStart } from "./relaxation.ts";
import type { Row } from "./row.ts";
import { BRANCHING } from "./tuning.ts";

/** The plans that make some cuts and rule out others. */
interface Node {
  /** By cut: 0 if it is made, Infinity if it is ruled out, and otherwise its cost. */
  cost: Float64Array;
  /** What the cuts that are made cost. */
  paid: number;
  depth: number;
  start: WarmStart;
}

const isOpen = (cost: number): boolean => cost > 0 && cost < Infinity;

/**
 * Branch and bound with iterative deepening: each depth-first tree proves that every plan costs at least a goal, which
 * rises from tree to tree until it meets the best plan. It trusts no solver, so it suits any costs.
 */
export class BranchAndBound {
  readonly relaxation: Relaxation;
  /** Each step bounds one node. */
  readonly steps: Generator<void> = this.deepen();
  private readonly gap: Gap;
  private readonly root: WarmStart;
  private readonly round: (bound: number) => number;
  private goal = 0;
  /** Of the present tree: the work at its start, its expected work, and the sum of 2^-depth over its leaves so far. */
  private tree = { since: 0, expected: 0, done: 0 };

  constructor(gap: Gap, root: WarmStart) {
    [this.gap, this.root] = [gap, root];
    this.relaxation = new Relaxation(gap.problem);
    this.round = roundingFor(gap.problem.cost);
  }

  /** About the work that the present tree still needs: at first by the trees before it, later by its own leaves. */
  get forecast(): number {
    const { since, done, expected } = this.tree;
    const spent = this.relaxation.work - since;
    return spent < Math.max(BRANCHING.minForecastWork, expected / 4) ? expected - spent : (spent * (1 - done)) / done;
  }

  private *deepen(): Generator<void> {
    const { gap, relaxation } = this;
    let rise = (gap.cost - gap.bound) / BRANCHING.firstRises;
    for (let [lastWork, expected] = [Infinity, 0]; !isClosed(gap); ) {
      this.goal = gap.bound + rise > gap.bound ? this.round(gap.bound + rise) : gap.cost;
      this.tree = { since: relaxation.work, expected, done: 0 };
      const open: Node[] = [{ cost: gap.problem.cost, paid: 0, depth: 0, start: this.root }];
      for (let node = open.pop(); node; node = open.pop()) {
        const children = this.branch(node);
        if (children.length === 0) this.tree.done += 2 ** -node.depth;
        open.push(...children);
        yield;
      }
      if (CHECKING) assert(Math.abs(this.tree.done - 1) < 1e-9, "the leaves of a tree cover all plans");
      gap.bound = Math.max(gap.bound, Math.min(this.goal, gap.cost));
      const work = relaxation.work - this.tree.since;
      if (work < BRANCHING.growth[0] * lastWork) rise *= 2;
      else if (work > BRANCHING.growth[1] * lastWork) rise /= 2;
      expected = work * Math.min(BRANCHING.maxGrowth, (2 * work) / lastWork);
      lastWork = work;
    }
  }

  private meetsGoal(bound: number): boolean {
    return this.round(bound) >= Math.min(this.goal, this.gap.cost);
  }

  /** A node's two children, or none if all its plans cost at least the goal. */
  private branch({ cost, paid, depth, start }: Node): Node[] {
    const { relaxation } = this;
    relaxation.restart(cost, start);
    let [bound, cut] = [0, -1];
    for (let tries = BRANCHING.maxWholeTries; cut < 0; tries--) {
      bound = paid + relaxation.bound((rest) => this.meetsGoal(paid + rest));
      if (this.meetsGoal(bound)) return [];
      cut = relaxation.fractionalCut();
      if (cut >= 0) break;
      // The fractional plan is about whole. If it fails, another plan needs one more cut of a violated row.
      const plan = relaxation.roundedPlan();
      const violated = this.examine(plan);
      if (violated.some((row) => openCutOf(row, cost) < 0) || this.meetsGoal(bound)) return [];
      if (violated.length > 0 && tries > 0) continue;
      // If it holds, a cheaper plan lacks one of its cuts.
      cut = violated.length > 0 ? openCutOf(violated[0], cost) : cost.findIndex((own, i) => plan[i] > 0 && isOpen(own));
      if (cut < 0) return [];
    }
    // Reduced-cost fixing: changing a cut against its load adds the difference from its cost to the bound.
    const fixed = cost.slice();
    const { load } = relaxation.multipliers;
    for (let other = 0; other < cost.length; other++) {
      if (other === cut || !isOpen(cost[other])) continue;
      const reduced = cost[other] - load[other];
      if (!this.meetsGoal(bound + Math.abs(reduced) - 1e-9 * (cost[other] + load[other]))) continue;
      fixed[other] = reduced > 0 ? Infinity : 0;
      if (reduced < 0) paid += cost[other];
    }
    const shared = { depth: depth + 1, start: relaxation.warmStart() };
    return [
      { ...shared, cost: fixed.with(cut, 0), paid: paid + cost[cut] },
      { ...shared, cost: fixed.with(cut, Infinity), paid },
    ];
  }

  /** Gives the rows that a plan violates. If there are none, it may be the best plan so far. */
  private examine(plan: Uint8Array): Row[] {
    const { gap } = this;
    const violated = this.relaxation.addViolated(plan);
    const cost = unitsOf(gap.problem, plan);
    if (violated.length === 0 && cost < gap.cost) [gap.plan, gap.cost] = [plan, cost];
    return violated;
  }
}

/** A cut of a row that is neither made nor ruled out, or -1. */
function openCutOf({ data, termsEnd }: Row, cost: Float64Array): number {
  for (let i = 0; i < termsEnd; i += 2) if (isOpen(cost[data[i]])) return data[i];
  return -1;
}
