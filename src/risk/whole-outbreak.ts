import { type Arcs, leavingArcs } from "../network/arcs.ts";
import { endAfter, firstAfter } from "../network/model.ts";
import { firstAtLeast, IntList } from "../support/arrays.ts";
import { type Random, scramble } from "../support/random.ts";
import type { Chances } from "./chances.ts";
import type { History } from "./history.ts";
import { type Incursion, introductionTime } from "./incursion.ts";
import { infectiousInstants, type Steps } from "./steps.ts";

/** Completes a history to a whole outbreak, by simulating all on which the tests have no bearing. */
export class WholeOutbreak {
  /** Arcs visited so far. */
  work = 0;
  /** The infected vertices of the last outbreak. */
  readonly vertices: IntList = new IntList();
  /** The arcs that infected a vertex in it, or under a longest wait did so anew. */
  readonly transmissions: IntList = new IntList();
  /** By infected vertex: the arc that infected it first, or -1 if it was infected from outside. */
  readonly firstArc: Int32Array;
  /** By infected vertex: the vertex of an introduction that led to it. */
  readonly originOf: Int32Array;

  private readonly incursion: Incursion;
  private readonly steps: Steps;
  private readonly chances: Chances;
  private readonly arcs: Arcs;
  /** By arc: its step, or -1. */
  private readonly stepOf: Int32Array;
  /** Only where both directions of a contact can count, by contact: one of its steps, or -1. */
  private readonly sharedStep?: Int32Array;
  /** The vertices that have neither a step nor a test, and so no introduction in any history. */
  private readonly bystanders: Int32Array;
  private readonly infectedAt: Float64Array;
  /** By vertex and by arc: the last outbreak that came to it. */
  private readonly infectedIn: Int32Array;
  private readonly exposedIn: Int32Array;
  private outbreak = 0;
  /** Four numbers each: a vertex, the instants from and before which it is infectious, and its origin. */
  private readonly pending = new IntList();

  constructor(incursion: Incursion, steps: Steps, chances: Chances) {
    const { vertexCount } = incursion.graph;
    [this.incursion, this.steps, this.chances, this.arcs] = [incursion, steps, chances, leavingArcs(incursion.graph)];
    this.stepOf = new Int32Array(this.arcs.other.length).fill(-1);
    for (let step = 0; step < steps.count; step++) this.stepOf[steps.arc[step]] = step;
    const isInvolved = new Uint8Array(vertexCount);
    for (const vertex of steps.vertices) isInvolved[vertex] = 1;
    this.bystanders = new Int32Array(vertexCount).map((_, vertex) => vertex).filter((vertex) => !isInvolved[vertex]);
    [this.firstArc, this.originOf, this.infectedIn] = [0, 1, 2].map(() => new Int32Array(vertexCount));
    this.infectedAt = new Float64Array(vertexCount);
    this.exposedIn = new Int32Array(this.arcs.other.length);
    if (!incursion.rule.clocked || incursion.graph.directed) return;
    this.sharedStep = new Int32Array(incursion.graph.time.length).fill(-1);
    for (let step = 0; step < steps.count; step++) this.sharedStep[steps.contact[step]] = step;
  }

  complete(history: History, random: Random): void {
    const { incursion, pending, stepOf, sharedStep, exposedIn, chances, bystanders } = this;
    const { graph, rule, introductions } = incursion;
    const { start, other, contact, instant } = this.arcs;
    const outbreak = ++this.outbreak;
    this.vertices.length = this.transmissions.length = 0;
    for (const event of history.introductions) {
      this.introduce(history.receiver[event], history.introducedAt[event - this.steps.count]);
    }
    // The gaps between the introductions of a Poisson process are exponential.
    const gap = (): number => -Math.log(1 - random.fraction()) / (introductions.before + introductions.during);
    for (let at = gap(); at < bystanders.length; at += gap()) {
      this.introduce(bystanders[Math.floor(at)], introductionTime(introductions, random.fraction()));
    }

    const [key, otherKey] = [random.below(2 ** 32) | 0, random.below(2 ** 32) | 0];
    for (let at = 0; at < pending.length; at += 4) {
      const { items } = pending;
      const vertex = items[at];
      const end = items[at + 2];
      const origin = items[at + 3];
      const first = firstAtLeast(instant, items[at + 1], start[vertex], start[vertex + 1]);
      let arc = first;
      for (; arc < start[vertex + 1] && instant[arc] < end; arc++) {
        if (exposedIn[arc] === outbreak) {
          if (rule.clocked) continue;
          break;
        }
        exposedIn[arc] = outbreak;
        const id = contact[arc];
        const step = sharedStep && stepOf[arc] < 0 ? sharedStep[id] : stepOf[arc];
        if (step >= 0 && history.cause[step] >= 0) {
          if (!history.isOpen[step]) continue;
        } else if (sharedStep) {
          // Both directions must see the same coin.
          if ((scramble(scramble(id + key) ^ otherKey) >>> 0) / 2 ** 32 >= chances.of(id)) continue;
        } else if (!chances.toss(id, random)) continue;
        const arrival = graph.arrival[id];
        const to = other[arc];
        if (rule.clocked) this.transmissions.push(arc);
        if (this.infect(to, graph.instants[arrival], arc, origin) || rule.clocked) {
          pending.push4(to, firstAfter(rule, to, arrival), endAfter(rule, to, arrival), origin);
        }
      }
      this.work += 6 + arc - first;
    }
    pending.length = 0;
    for (let i = 0; i < this.vertices.length && !rule.clocked; i++) {
      const arc = this.firstArc[this.vertices.items[i]];
      if (arc >= 0) this.transmissions.push(arc);
    }
  }

  has(vertex: number): boolean {
    return this.infectedIn[vertex] === this.outbreak;
  }

  private introduce(vertex: number, time: number): void {
    const [first, end] = infectiousInstants(this.incursion, vertex, time);
    this.infect(vertex, time, -1, vertex);
    this.pending.push4(vertex, first, end, vertex);
    this.work += 20;
  }

  /** Returns whether this is the vertex's earliest infection so far. */
  private infect(vertex: number, time: number, arc: number, origin: number): boolean {
    if (!this.has(vertex)) this.vertices.push(vertex);
    else if (time >= this.infectedAt[vertex]) return false;
    this.infectedIn[vertex] = this.outbreak;
    this.infectedAt[vertex] = time;
    this.firstArc[vertex] = arc;
    this.originOf[vertex] = origin;
    return true;
  }
}
