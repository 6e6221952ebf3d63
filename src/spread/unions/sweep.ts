import { endAfter, firstAfter, type Model, type WaitRule } from "../../network/model.ts";
import { type Groups, groupBy, IntList } from "../../support/arrays.ts";
import { InstantChains } from "./instant.ts";
import { GrowingOnward, type Onward } from "./onward.ts";
import { SlidingOnward } from "./sliding.ts";
import { degreesOf, type Timeline, timelineOf } from "./timeline.ts";
import { singleton, Unions } from "./unions.ts";

/** Whether the clock runs out within the period, for some arrival or some start. */
export const windowSlides = ({ rule: { waits, tables, instantCount } }: Model): boolean =>
  waits.some(
    (_, row) => Math.min(tables.endAfter[row * instantCount], tables.endOfStart[row * instantCount]) < instantCount,
  );

/** Writes a model's outbreaks as unions, from the last contact to the first. Only here do unions meet the wait rule. */
export class Sweep {
  readonly unions: Unions;
  /** By vertex: its size if no set holds it, as no other vertex can infect it. */
  readonly leftOut: Int32Array;
  /** What the busiest vertex passes on, from the last time to the first. */
  readonly hubSets = new IntList();
  private readonly model: Model;
  private readonly timeline: Timeline;
  private readonly onward: Onward;
  private readonly chains: InstantChains | undefined;
  private readonly hub: number = 0;
  /** The arcs by the waits at their far end and then by arrival, where that is not their own order. */
  private readonly byArrival: Groups | undefined;
  /** By arc: the set that an infection along it goes on to. */
  private readonly leadsTo: Int32Array;
  /** The arcs that leave from this instant on are dealt with and, by position in the rule's waits, those that arrive. */
  private added: number;
  private readonly read: Int32Array;

  constructor(model: Model) {
    const { graph, rule, size } = model;
    const { leaving, entering } = degreesOf(graph);
    const own = new Int32Array(graph.vertexCount);
    this.leftOut = new Int32Array(graph.vertexCount);
    for (let vertex = 0, busiest = 0; vertex < own.length; vertex++) {
      const traffic = Math.min(leaving[vertex], entering[vertex]);
      if (traffic > busiest) [this.hub, busiest] = [vertex, traffic];
      if (size[vertex] === 0) continue;
      if (entering[vertex] > 0) own[vertex] = singleton(vertex);
      else this.leftOut[vertex] = size[vertex];
    }

    const timeline = timelineOf(graph);
    const slides = windowSlides(model);
    this.model = model;
    this.timeline = timeline;
    this.unions = new Unions(graph.vertexCount, (slides ? 3 : 1.25) * timeline.link.length);
    this.onward = slides
      ? new SlidingOnward(this.unions, own, leaving, rule)
      : new GrowingOnward(this.unions, own, timeline.from.length);
    if (rule.chainsInstantly) this.chains = new InstantChains(timeline, rule, this.unions, this.onward);
    this.byArrival = groupByArrival(timeline, rule);
    this.leadsTo = new Int32Array(timeline.link.length);
    this.added = graph.instants.length;
    this.read = new Int32Array(rule.waits.length).fill(this.added);
  }

  /** Goes back over about so many arcs, and gives the share of all that is done. */
  advance(arcs: number): number {
    const { start, link } = this.timeline;
    const { tables, instantCount } = this.model.rule;
    const { read } = this;
    const stop = start[this.added] - arcs;
    while (this.added > 0 && start[this.added] > stop) {
      const instant = --this.added;
      // An arc reads its far end just before that takes in arcs that come too soon to follow it.
      for (let row = 0, offset = 0; row < read.length; row++, offset += instantCount) {
        while (read[row] > 0 && tables.firstAfter[offset + read[row] - 1] > instant)
          this.readArrivals(offset + --read[row]);
      }
      this.addDepartures(instant);
    }
    if (start[this.added] > 0) return 1 - start[this.added] / link.length;
    for (let vertex = 0; vertex < this.leftOut.length; vertex++) this.onward.finish(vertex);
    return 1;
  }

  /** `key` is a position in the rule's tables. */
  private readArrivals(key: number): void {
    const { byArrival, chains, leadsTo, onward } = this;
    if (chains && !byArrival) return;
    const { link, to } = this.timeline;
    const { start } = byArrival ?? this.timeline;
    const end = this.model.rule.tables.endAfter[key];
    const firstAdded = this.timeline.start[this.added + 1];
    for (let i = start[key]; i < start[key + 1]; i++) {
      const arc = byArrival ? byArrival.items[i] : i;
      if (arc < firstAdded) leadsTo[arc] = onward.read(to[link[arc]], end);
    }
  }

  private addDepartures(instant: number): void {
    const { chains, leadsTo, onward, hub } = this;
    const { start, link, from, to, arrival } = this.timeline;
    const { rule } = this.model;
    const first = start[instant];
    const end = start[instant + 1];
    let hubSends = false;
    for (let arc = first; arc < end; arc++) {
      const sender = from[link[arc]];
      if (chains && firstAfter(rule, to[link[arc]], arrival ? arrival[arc] : instant) === instant)
        chains.include(link[arc]);
      else onward.add(sender, instant, leadsTo[arc], link[arc]);
      hubSends ||= sender === hub;
    }
    chains?.close(instant);
    if (rule.clocked) for (let arc = first; arc < end; arc++) onward.open(from[link[arc]], instant);
    // This end cuts off no arc that a later reading needs.
    if (hubSends) this.hubSets.push(onward.read(hub, endAfter(rule, hub, instant)));
  }
}

function groupByArrival({ start, link, to, arrival }: Timeline, rule: WaitRule): Groups | undefined {
  const { waits, waitsOf, instantCount } = rule;
  if (waits.length <= 1) return arrival && groupBy(arrival, instantCount);
  const keys = new Int32Array(link.length);
  for (let instant = 0, arc = 0; arc < link.length; arc++) {
    while (start[instant + 1] <= arc) instant++;
    keys[arc] = waitsOf[to[link[arc]]] * instantCount + (arrival ? arrival[arc] : instant);
  }
  return groupBy(keys, waits.length * instantCount);
}
