import { unitsOf } from "../network/problem.ts";
import { assert, CHECKING } from "../support/assert.ts";
import { withoutDominated } from "./dominance.ts";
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

const split = ({ cost, paid, depth, start }: Node, cut: number): Node[] => [
  { cost: cost.with(cut, 0), paid: paid + cost[cut], depth: depth + 1, start },
  { cost: cost.with(cut, Infinity), paid, depth: depth + 1, start },
];

/**
 * Branch and bound with iterative deepening: each depth-first tree proves that every plan costs at least a goal, which
 * rises from tree to tree until it meets the best plan. It trusts no solver, so it suits any costs.
 */
export class BranchAndBound {
  readonly relaxation: Relaxation;
  /** Each step bounds one node, or tries one. */
  readonly steps: Generator<void> = this.deepen();
  /** What the present tree will prove. */
  goal = 0;
  private readonly gap: Gap;
  private readonly root: WarmStart;
  private readonly rootCost: Float64Array;
  private readonly round: (bound: number) => number;
  private rootDistance = 0;
  /** Of the present tree: the work at its start, its expected work, and the sum of 2^-depth over its leaves so far. */
  private tree = { since: 0, expected: 0, done: 0 };

  constructor(gap: Gap, root: WarmStart) {
    [this.gap, this.root] = [gap, root];
    this.rootCost = withoutDominated(gap.problem);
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
    // The best plan may still be a poor one, and says little of the gap then.
    let rise = Math.min(gap.cost - gap.bound, gap.bound / 4 || Infinity) / BRANCHING.firstRises;
    for (let [lastWork, expected] = [Infinity, 0]; !isClosed(gap); ) {
      this.goal = gap.bound + rise > gap.bound ? this.round(gap.bound + rise) : gap.cost;
      this.tree = { since: relaxation.work, expected, done: 0 };
      const open: Node[] = [{ cost: this.rootCost, paid: 0, depth: 0, start: this.root }];
      for (let node = open.pop(); node; node = open.pop()) {
        const children = yield* this.branch(node);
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

  /** How far a bound must rise to meet the goal. Where bounds are rounded up, it need only pass the number below. */
  private distanceToGoal(bound: number): number {
    return Math.min(this.goal, this.gap.cost) - this.round(Number.MIN_VALUE) - bound;
  }

  private boundOf({ paid }: Node, rounds: number[]): number {
    return paid + this.relaxation.bound((rest) => this.meetsGoal(paid + rest), rounds);
  }

  /** A node's two children, or none if all its plans cost at least the goal. */
  private *branch(node: Node): Generator<void, Node[]> {
    const { relaxation } = this;
    const { cost, depth } = node;
    relaxation.restart(cost, node.start);
    let bound = 0;
    let candidates: number[] = [];
    for (let tries = BRANCHING.maxWholeTries; candidates.length === 0; tries--) {
      bound = this.boundOf(node, BRANCHING.rounds);
      if (this.meetsGoal(bound)) return [];
      candidates = relaxation.fractionalCuts();
      if (candidates.length > 0) break;
      // The fractional plan is about whole. If it fails, another plan needs one more cut of a violated row.
      const plan = relaxation.roundedPlan();
      const violated = this.examine(plan);
      if (violated.some((row) => openCutOf(row, cost) < 0) || this.meetsGoal(bound)) return [];
      if (violated.length > 0 && tries > 0) continue;
      // If it holds, a cheaper plan lacks one of its cuts.
      const cut =
        violated.length > 0 ? openCutOf(violated[0], cost) : cost.findIndex((own, i) => plan[i] > 0 && isOpen(own));
      if (cut < 0) return [];
      candidates = [cut];
    }
    const fixed = this.fixByReducedCost(node, bound, candidates[0]);
    const distance = this.distanceToGoal(bound);
    if (depth === 0) this.rootDistance = distance;
    const { strong } = BRANCHING;
    if (candidates.length === 1 || distance <= strong.minDistance * this.rootDistance)
      return split(fixed, candidates[0]);
    const open = candidates.filter((cut) => isOpen(fixed.cost[cut]));
    return yield* this.bestSplit(fixed, bound, open.slice(0, strong.candidates));
  }

  /** Changing a cut against its load adds the difference from its cost to the bound. `spared` stays open. */
  private fixByReducedCost({ cost, paid, depth }: Node, bound: number, spared: number): Node {
    const { load } = this.relaxation.multipliers;
    const fixed = { cost: cost.slice(), paid, depth, start: this.relaxation.warmStart() };
    for (let cut = 0; cut < cost.length; cut++) {
      if (cut === spared || !isOpen(cost[cut])) continue;
      const reduced = cost[cut] - load[cut];
      if (!this.meetsGoal(bound + Math.abs(reduced) - 1e-9 * (cost[cut] + load[cut]))) continue;
      fixed.cost[cut] = reduced > 0 ? Infinity : 0;
      if (reduced < 0) fixed.paid += cost[cut];
    }
    return fixed;
  }

  /** Strong branching: bounds the children of each cut roughly, and takes those that promise the fewest nodes. */
  private *bestSplit(node: Node, bound: number, cuts: number[]): Generator<void, Node[]> {
    const { relaxation } = this;
    const { rounds, decay } = BRANCHING.strong;
    const distance = this.distanceToGoal(bound);
    let [best, fewest] = [split(node, cuts[0]), Infinity];
    for (const cut of cuts) {
      const children = split(node, cut);
      let nodes = 0;
      for (const child of children) {
        relaxation.restart(child.cost, child.start);
        nodes += Math.exp((-decay * Math.max(0, this.boundOf(child, rounds) - bound)) / distance);
        child.start = relaxation.warmStart();
        yield;
      }
      if (nodes < fewest) [best, fewest] = [children, nodes];
    }
    return best;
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
