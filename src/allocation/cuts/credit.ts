import { endAfter, endOfWindow, firstAfter } from "../../network/model.ts";
import type { Cuts } from "../../network/problem.ts";
import { firstAtLeast } from "../../support/arrays.ts";
import type { Effort } from "../../support/effort.ts";
import type { Sampler, Start } from "../sampler.ts";
import type { Estimator, Gains } from "./choose.ts";
import { CutOutbreaks } from "./outbreaks.ts";

/** By the number of other ways into a vertex: the share of it that its first way is credited with. */
const SHARE_OF_FIRST_WAY = [0, 1, 2, 3, 4].map((k) => 1 / Math.sqrt(k + 1));
const NEVER = 2 ** 31 - 1;
const WORK_PER_STEP = 1 / 6;
const WORK_PER_ARC = 1 / 32;

/**
 * Estimates what each cut would save of an outbreak: the subtree below it in the tree of earliest arrivals. Where other
 * ways lead into a subtree, part of the credit passes to the step at which the ways branch, which dominates it.
 */
export class Credit implements Estimator {
  /** By cut: the sum of its credits. */
  private readonly gains: Float64Array;
  private readonly sampler: Sampler;
  private readonly cuts: Cuts;
  private readonly outbreaks: CutOutbreaks;
  /** By member: the other ways in, the last vertex from which one led, and the earliest arrival of any. */
  private readonly otherWays: Uint8Array;
  private readonly lastFrom: Int32Array;
  private readonly secondArrival: Int32Array;
  /** By member: the last step that all ways to it share, or -1. */
  private readonly dominator: Int32Array;
  /** By step: the credit of the later steps that no other way would come in time for, and of the rest. */
  private dependent = new Float64Array(0);
  private replaceable = new Float64Array(0);

  constructor(sampler: Sampler, cuts: Cuts) {
    const { vertexCount } = sampler.realisation.graph;
    [this.sampler, this.cuts, this.outbreaks] = [sampler, cuts, new CutOutbreaks(sampler)];
    this.gains = new Float64Array(cuts.count + 1);
    this.otherWays = new Uint8Array(vertexCount);
    this.lastFrom = new Int32Array(vertexCount);
    this.secondArrival = new Int32Array(vertexCount);
    this.dominator = new Int32Array(vertexCount);
  }

  async estimate(plan: Uint8Array, effort: Effort): Promise<Gains> {
    const { sampler, gains } = this;
    let [total, weight] = [0, 0];
    gains.fill(0);
    const exact = await sampler.sample(effort, (start) => {
      const work = this.add(start, plan);
      total += start.weight * sampler.search.size;
      weight += start.weight;
      return work;
    });
    for (let cut = 0; cut < gains.length; cut++) gains[cut] /= total || 1;
    return { gains, mean: total / weight, exact };
  }

  /** Credits the cuts with one outbreak under a plan, and gives the work beside the search's. */
  private add(start: Start, plan: Uint8Array): number {
    const { search, realisation } = this.sampler;
    const size = this.outbreaks.grow(start, plan);
    if (search.members.length === 1) return 0;
    const ofSource = this.cuts.cutOfVertex[start.source];
    if (ofSource >= 0) this.gains[ofSource] += start.weight * (size - realisation.size[start.source]);
    for (let member = 1; member < search.members.length; member++) {
      const vertex = search.members.items[member];
      this.otherWays[vertex] = 0;
      this.lastFrom[vertex] = -1;
      this.secondArrival[vertex] = NEVER;
      this.dominator[vertex] = search.stepAfter.items[search.firstStep[vertex]];
    }
    const arcs = this.findOtherWays(start, plan);
    this.passUp(start.weight);
    return WORK_PER_STEP * search.stepArc.length + WORK_PER_ARC * arcs;
  }

  /** Gives the number of arcs that it looked at. */
  private findOtherWays(opening: Start, plan: Uint8Array): number {
    const { search, realisation } = this.sampler;
    const { rule, graph, cutOf, otherCutOf } = realisation;
    const { start, instant, other, contact } = search.arcs;
    const { firstStep: stepTo } = search;
    const after = search.stepAfter.items;
    const { otherWays, lastFrom, secondArrival, dominator } = this;
    const { splitsEdges } = this.cuts;
    const windowEnd = endOfWindow(rule, opening.first);
    let seen = 0;
    for (let member = 0; member < search.members.length; member++) {
      const from = search.members.items[member];
      const first = member === 0 ? opening.first : firstAfter(rule, from, search.arrivalAt(from));
      const end = Math.min(windowEnd, member === 0 ? opening.end : endAfter(rule, from, search.arrivalAt(from)));
      const stop = start[from + 1];
      for (let arc = firstAtLeast(instant, first, start[from], stop); arc < stop && instant[arc] < end; arc++, seen++) {
        const to = other[arc];
        const id = contact[arc];
        if (to === opening.source || !search.has(to) || plan[cutOf[id]] | plan[otherCutOf[id]]) continue;
        const isFromParent = after[stepTo[to]] === stepTo[from];
        // Further contacts of a pair are other ways only if one cut does not remove them all.
        if (splitsEdges ? arc === search.stepArc.items[stepTo[to]] : isFromParent || lastFrom[to] === from) continue;
        lastFrom[to] = from;
        if (otherWays[to] < SHARE_OF_FIRST_WAY.length - 1) {
          const branching = commonAncestor(after, stepTo[from], stepTo[to]);
          if (branching === stepTo[to]) continue;
          otherWays[to]++;
          dominator[to] = Math.min(dominator[to], branching);
        }
        secondArrival[to] = Math.min(secondArrival[to], graph.arrival[id]);
      }
    }
    return seen;
  }

  private passUp(weight: number): void {
    const { search, realisation } = this.sampler;
    const { size, cutOf } = realisation;
    const { other, contact, instant } = search.arcs;
    const [arcOf, after, steps] = [search.stepArc.items, search.stepAfter.items, search.stepArc.length];
    if (this.dependent.length < steps)
      [this.dependent, this.replaceable] = [0, 1].map(() => new Float64Array(2 * steps));
    const { gains, secondArrival, dependent, replaceable } = this;
    const hand = (ancestor: number, time: number, amount: number): void => {
      if (ancestor >= 0) (time <= secondArrival[other[arcOf[ancestor]]] ? dependent : replaceable)[ancestor] += amount;
    };
    for (let step = steps - 1; step >= 0; step--) {
      const arc = arcOf[step];
      const vertex = other[arc];
      // Under a clock, a later step can infect a vertex anew. It gets all the credit for what follows.
      const isFirst = search.firstStep[vertex] === step;
      const open = replaceable[step] + (isFirst ? weight * size[vertex] : 0);
      const whole = dependent[step] + open;
      if (whole === 0) continue;
      const kept = isFirst ? dependent[step] + SHARE_OF_FIRST_WAY[this.otherWays[vertex]] * open : whole;
      dependent[step] = replaceable[step] = 0;
      const ofVertex = this.cuts.cutOfVertex[vertex];
      if (ofVertex >= 0) gains[ofVertex] += whole;
      else gains[cutOf[contact[arc]]] += kept;
      hand(after[step], instant[arc], kept);
      if (whole > kept) hand(this.dominator[vertex], instant[arc], whole - kept);
    }
  }
}

/** A step's number is above that of the step before it. */
function commonAncestor(after: Int32Array, one: number, other: number): number {
  while (one !== other) {
    if (one > other) one = after[one];
    else other = after[other];
  }
  return one;
}
