import { waitsAt } from "../network/model.ts";
import { Demand, FadingMean, keptAfter } from "./demand.ts";
import { GAIN } from "./memberships.ts";
import type { Extended, Limited, OpenOutbreaks, Request } from "./outbreaks.ts";
import { NONE } from "./starts.ts";
import { TrackRecord } from "./track-record.ts";
import { TUNING } from "./tuning.ts";

/** What allowing a request is forecast to cost later. */
export interface Harm extends Extended {
  /** Requests of one time are decided in rising order of this. */
  rank: number;
  /** Whether it is forecast to cost more than refusing it does. */
  isExcessive: boolean;
}

/**
 * Forecasts, from the past alone, how many later requests an allowed one would block. That can happen in two ways.
 *
 * Blocking: a busy vertex that enters an outbreak can send nothing new once that outbreak is full.
 * Crowding: a vertex takes room in every outbreak that it enters, which matters if they are many and likely to fill.
 */
export class Precaution {
  private readonly model: Limited;
  private readonly outbreaks: OpenOutbreaks;
  private readonly demand: Demand;
  private readonly record: TrackRecord;
  private readonly usualCrowding = new FadingMean();
  /** By start: the forecast chance that its outbreak fills. */
  private readonly risk: number[] = [];
  /** By start: the first of its origin that is much later. Those between would give about the same harm. */
  private readonly nextToWeigh: number[] = [];
  /** By origin: the renewal that its risks date from, and its last start by then. */
  private readonly renewalOf: number[] = [];
  private readonly lastStartOf: number[] = [];
  private renewal = 0;
  private renewedAt = -Infinity;

  constructor(model: Limited, outbreaks: OpenOutbreaks) {
    this.model = model;
    this.outbreaks = outbreaks;
    this.demand = new Demand(model.graph, model.size, model.rule.horizon);
    this.record = new TrackRecord(outbreaks);
  }

  /** Learns from requests that are too old to be part of an open outbreak. */
  recall(time: number, requests: readonly Request[]): void {
    this.demand.see(time, requests);
  }

  /** Learns from the requests of the present time, before any is made. */
  observe(requests: readonly Request[]): void {
    const { outbreaks, demand, record } = this;
    const { now, starts } = outbreaks;
    const { size, graph } = this.model;
    demand.see(now, requests);
    for (const { source, target } of requests) {
      record.see(source, target, size[target], demand.usualSize);
      if (!graph.directed) record.see(target, source, size[source], demand.usualSize);
      this.updateActivity(source);
      this.updateActivity(target);
    }
    while (this.risk.length < starts.time.length) {
      this.risk.push(0.5);
      this.nextToWeigh.push(NONE);
    }
    while (this.renewalOf.length < starts.total.length) {
      this.renewalOf.push(0);
      this.lastStartOf.push(NONE);
    }
    if (now - this.renewedAt < demand.span / TUNING.renewals) return;
    const kept = keptAfter(now - this.renewedAt, TUNING.recordMemory * demand.span);
    record.renew(kept, demand.usualSize);
    this.usualCrowding.fade(kept);
    this.renewedAt = now;
    this.renewal++;
  }

  /** The harm of the request under consideration. With `learns`, it joins the record. */
  harmOf({ edge, cost }: Request, learns: boolean): Harm {
    const { outbreaks, demand, risk, nextToWeigh, renewal, renewalOf, lastStartOf } = this;
    const { starts, activity, now } = outbreaks;
    const { oldest, first, next, last } = starts;
    const { items, length } = outbreaks.gains;
    const trust = Math.max(TUNING.leastBlocked, this.record.trust);
    let [blocked, crowding, highestRisk, onward] = [0, 0, 0, 0];
    let [start, vertex] = [NONE, -1];
    for (let i = 0; i < length; i += GAIN) {
      const origin = items[i];
      const was = items[i + 1];
      const size = this.model.size[items[i + 3]];
      if (renewalOf[origin] !== renewal || lastStartOf[origin] !== last[origin]) this.forecast(origin);
      let gaining = was < oldest ? first[origin] : next[was];
      if (was < oldest) {
        crowding += risk[gaining] * size;
        highestRisk = Math.max(highestRisk, risk[gaining]);
      }
      // A vertex that an earlier start holds is exposed only from the time when that one lapses.
      const exposedFrom = was < oldest ? now : this.endOf(was);
      const { maxWait } = waitsAt(this.model.rule, items[i + 3]);
      for (; gaining !== NONE && gaining <= items[i + 2]; gaining = nextToWeigh[gaining]) {
        const sent = activity[items[i + 3]] * Math.max(0, Math.min(this.endOf(gaining), now + maxWait) - exposedFrom);
        if (risk[gaining] * (size + trust * sent) <= blocked) continue;
        blocked = risk[gaining] * (size + trust * sent);
        onward = risk[gaining] * sent;
        start = gaining;
        vertex = items[i + 3];
      }
    }
    const { usualSize, usualCost } = demand;
    if (learns) {
      this.usualCrowding.add(crowding / usualSize, highestRisk ** 4);
      if (onward > TUNING.watchFrom * usualSize) {
        this.record.watch(vertex, start, Math.min(this.endOf(start), now + waitsAt(this.model.rule, vertex).maxWait));
      }
    }
    const usualCrowding = this.usualCrowding.mean(Math.sqrt(this.model.limit / usualSize), TUNING.crowdingPrior);
    const worth = Math.max(TUNING.leastCost, cost / usualCost) * demand.requestsOf(edge) * usualSize;
    const byBlocking = blocked / TUNING.blockedToRefuse / worth;
    const byCrowding = crowding / usualCrowding / TUNING.crowdingToRefuse / worth;
    return { start, vertex, rank: byBlocking + byCrowding, isExcessive: byBlocking ** 2 + byCrowding ** 2 > 1 };
  }

  /** The time up to which a start's outbreak is forecast. */
  private endOf(start: number): number {
    const { horizon } = this.model.rule;
    return horizon < Infinity ? this.outbreaks.starts.time[start] + horizon : this.outbreaks.now + this.demand.span;
  }

  private updateActivity(vertex: number): void {
    const activity = this.demand.activityOf(vertex);
    const change = Math.abs(activity - this.outbreaks.activity[vertex]);
    if (change > TUNING.activityChange * activity) this.outbreaks.setActivity(vertex, activity);
  }

  private forecast(origin: number): void {
    const { starts, now } = this.outbreaks;
    const growth = TUNING.compounding * Math.max(TUNING.leastGrowth, this.record.trust);
    let size = starts.total[origin];
    let activity = 0;
    let later = starts.first[origin];
    const spacing = this.demand.span / TUNING.startsWeighed;
    for (let start = starts.first[origin]; start !== NONE; start = starts.next[start])
      activity += starts.activity[start];
    for (let start = starts.first[origin]; start !== NONE; start = starts.next[start]) {
      const fullness = (size + growth * Math.max(0, activity) * (this.endOf(start) - now)) / this.model.limit;
      // The risk is a half where the outbreak is forecast to end at the limit, and falls steeply below that.
      const odds = fullness * fullness * fullness * fullness;
      this.risk[start] = 1 - 1 / (1 + odds);
      while (later !== NONE && starts.time[later] - starts.time[start] <= spacing) later = starts.next[later];
      this.nextToWeigh[start] = later;
      size -= starts.size[start];
      activity -= starts.activity[start];
    }
    this.renewalOf[origin] = this.renewal;
    this.lastStartOf[origin] = starts.last[origin];
  }
}
