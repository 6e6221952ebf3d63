import { hasSizes } from "../../network/model.ts";
import { type CutFlags, isRemoved, type Setting } from "../../network/problem.ts";
import { IntList } from "../../support/arrays.ts";
import { weighBits } from "../../support/bit-set.ts";
import { ArcTracker } from "./arc-tracker.ts";
import { type Circuit, circuitOf, NODES_PER_ARC, ONWARD, OUTBREAK } from "./circuit.ts";
import { Penalty } from "./penalty.ts";

const STEPS_PER_WORK = 70;
/** In place of a node's own vertex: it has none, or it is the empty set whatever its inputs. */
const NONE = -1;
const REMOVED = -2;

/**
 * Tracks reach under a clock among few vertices. It keeps every node of the circuit as a row of bits, and after a flip
 * passes on only the words that change.
 */
export class CircuitTracker extends ArcTracker {
  private readonly circuit: Circuit;
  private readonly words: number;
  private readonly bits: Int32Array;
  private readonly own: Int32Array;
  private readonly weights: Int32Array | undefined;
  /** While no source is followed, flips are only noted. */
  private followed = 0;
  private isCurrent = false;
  /** Nodes to work out anew, each with a mask of words. */
  private readonly queue = new IntList();
  /** Of the flip under way: the change in the penalty, and the largest outbreak that it changed. */
  private change = 0;
  private peak = 0;
  private readonly free: Penalty;

  constructor(setting: Setting, plan: CutFlags) {
    super(setting, plan);
    const { vertexCount } = setting.graph;
    this.circuit = circuitOf(this.events);
    const { tail } = this.events;
    this.words = (vertexCount + 31) >> 5;
    this.bits = new Int32Array((NODES_PER_ARC * tail.length + 1) * this.words);
    this.own = new Int32Array(NODES_PER_ARC * tail.length).fill(NONE);
    this.weights = hasSizes(setting) ? setting.size : undefined;
    this.free = new Penalty(this, Infinity);
    for (let arc = 0; arc < tail.length; arc++) {
      this.own[NODES_PER_ARC * arc + OUTBREAK] = this.circuit.opens[arc] ? tail[arc] : REMOVED;
      this.align(arc);
    }
  }

  get work(): number {
    return this.steps / STEPS_PER_WORK;
  }

  follow(source: number): void {
    if (!this.isCurrent) this.workOutAll();
    this.isFollowed[source] = 1;
    this.followed++;
  }

  drop(source: number): void {
    this.isFollowed[source] = 0;
    this.followed--;
  }

  tryFlip(cuts: readonly number[], penalty: Penalty, allowance: number): number {
    if (!this.flipped) this.journal.length = 0;
    const mark = this.journal.length;
    this.flip(cuts);
    this.change = 0;
    if (this.followed === 0) this.isCurrent = false;
    else this.passOn(this.plan[cuts[0]] === 0, penalty, allowance);
    const { change } = this;
    if (change > allowance) this.takeBack(cuts, mark);
    else this.keep(cuts);
    return change;
  }

  reachIfRestored(cut: number): number {
    const mark = this.journal.length;
    this.flip([cut]);
    this.change = this.peak = 0;
    this.passOn(true, this.free, Infinity);
    const { peak } = this;
    this.takeBack([cut], mark);
    return peak;
  }

  private workOutAll(): void {
    const { bits, words } = this;
    for (const node of this.circuit.order) {
      let size = 0;
      for (let word = 0; word < words; word++) {
        bits[node * words + word] = this.union(node, word);
        if (node % NODES_PER_ARC === OUTBREAK) size += this.growth(0, bits[node * words + word], word);
      }
      if (node % NODES_PER_ARC === OUTBREAK) this.sizes.set(node >> 2, size);
    }
    this.steps += bits.length >> 1;
    this.isCurrent = true;
  }

  private growth(before: number, after: number, word: number): number {
    return weighBits(after & ~before, this.weights, word << 5) - weighBits(before & ~after, this.weights, word << 5);
  }

  private union(node: number, word: number): number {
    const { bits, words } = this;
    const { inputs } = this.circuit;
    const own = this.own[node];
    if (own === REMOVED) return 0;
    return (
      (own >> 5 === word ? 1 << own : 0) |
      bits[inputs[2 * node] * words + word] |
      bits[inputs[2 * node + 1] * words + word]
    );
  }

  /** Gains go from the earliest arc on, and losses from the latest, so that most words change only once. */
  private passOn(gaining: boolean, penalty: Penalty, allowance: number): void {
    const { bits, words, queue, journal, changed } = this;
    const { readers, readersStart } = this.circuit;
    const { latePlace, latestFirst } = this.events;
    const places = changed.items.subarray(0, changed.length);
    for (let i = 0; i < places.length; i++) places[i] = latePlace[places[i]];
    places.sort();
    const most = gaining ? allowance : Infinity;
    let steps = 0;
    for (let i = 0; i < places.length && this.change <= most; i++) {
      this.watch();
      queue.length = 0;
      queue.push(NODES_PER_ARC * latestFirst[places[gaining ? places.length - 1 - i : i]] + ONWARD);
      queue.push(-1 >>> (32 - words));
      for (let next = 0; next < queue.length && this.change <= most; next += 2) {
        const node = queue.items[next];
        let [changedWords, growth] = [0, 0];
        for (let mask = queue.items[next + 1]; mask !== 0; mask &= mask - 1) {
          const word = 31 - Math.clz32(mask & -mask);
          const at = node * words + word;
          const union = this.union(node, word);
          steps++;
          if (union === bits[at]) continue;
          journal.push(at);
          journal.push(bits[at]);
          if (node % NODES_PER_ARC === OUTBREAK) growth += this.growth(bits[at], union, word);
          bits[at] = union;
          changedWords |= 1 << word;
        }
        if (growth !== 0) this.resize(node >> 2, growth, penalty);
        for (let reader = readersStart[node]; changedWords !== 0 && reader < readersStart[node + 1]; reader++) {
          queue.push(readers[reader]);
          queue.push(changedWords);
        }
      }
      steps += queue.length >> 1;
    }
    this.steps += steps;
  }

  private resize(arc: number, growth: number, penalty: Penalty): void {
    const size = this.sizes.get(arc) + growth;
    this.sizes.set(arc, size);
    if (!this.isFollowed[this.events.tail[arc]]) return;
    this.peak = Math.max(this.peak, size);
    this.change += penalty.change(arc, size - growth, size);
  }

  /** The journal has pairs: a place in `bits` and its word. */
  protected takeBack(cuts: readonly number[], mark: number): void {
    const { journal, bits, words } = this;
    this.flip(cuts);
    this.steps += (journal.length - mark) >> 2;
    for (; journal.length > mark; journal.length -= 2) {
      const at = journal.items[journal.length - 2];
      const word = journal.items[journal.length - 1];
      const node = (at / words) | 0;
      if (node % NODES_PER_ARC === OUTBREAK) this.resize(node >> 2, this.growth(bits[at], word, at % words), this.free);
      bits[at] = word;
    }
  }

  protected align(arc: number): boolean {
    const removed = isRemoved(this.setting.cuts, this.plan, this.events.contact[arc]);
    this.own[NODES_PER_ARC * arc + ONWARD] = removed ? REMOVED : this.events.head[arc];
    if (removed !== this.left.has(arc)) return false;
    if (removed) this.left.delete(arc);
    else this.left.add(arc);
    return true;
  }
}
