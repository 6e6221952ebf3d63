import { uses } from "../support/ablation.ts";
import { type Gap, offerPlan, roundingFor } from "./gap.ts";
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

/** The open nodes of a tree, and what is known of it. */
export interface Tree {
  /** The last is searched first. */
  nodes: Node[];
  /** What the tree is to prove that every plan costs at least. */
  goal: number;
  /** How far the root's bound was from the goal. */
  rootDistance: number;
  /** The sum of 2^-depth over the leaves so far, which is 1 when a whole tree is done. */
  done: number;
}

/** Searches a tree depth first, with the dual as the bound. A cheaper plan that it meets enters the gap. */
export class TreeSearch {
  readonly relaxation: Relaxation;
  private readonly gap: Gap;
  private readonly round: (bound: number) => number;
  private tree!: Tree;

  constructor(gap: Gap) {
    this.gap = gap;
    this.relaxation = new Relaxation(gap.problem);
    this.round = roundingFor(gap.problem.cost);
  }

  /** Each step bounds one node, or tries one. */
  *search(tree: Tree): Generator<void> {
    this.tree = tree;
    for (let node = tree.nodes.pop(); node; node = tree.nodes.pop()) {
      const children = yield* this.branch(node);
      tree.nodes.push(...children);
      if (children.length === 0) tree.done += 2 ** -node.depth;
      yield;
    }
  }

  private meetsGoal(bound: number): boolean {
    return this.round(bound) >= Math.min(this.tree.goal, this.gap.cost);
  }

  /** How far a bound must rise to meet the goal. Where bounds are rounded up, it need only pass the number below. */
  private distanceToGoal(bound: number): number {
    return Math.min(this.tree.goal, this.gap.cost) - this.round(Number.MIN_VALUE) - bound;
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
    if (depth === 0) this.tree.rootDistance = distance;
    const { strong } = BRANCHING;
    if (!uses("strong-branching") || candidates.length === 1 || distance <= strong.minDistance * this.tree.rootDistance)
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
    const violated = this.relaxation.addViolated(plan);
    if (violated.length === 0) offerPlan(this.gap, plan);
    return violated;
  }
}

/** A cut of a row that is neither made nor ruled out, or -1. */
function openCutOf({ data, termsEnd }: Row, cost: Float64Array): number {
  for (let i = 0; i < termsEnd; i += 2) if (isOpen(cost[data[i]])) return data[i];
  return -1;
}
