import { waitsAt } from "../network/model.ts";
import { Demand, FadingMean, keptAfter } from "./demand.ts";
import { GAIN } from "./memberships.ts";
import type { Extended, Limited, OpenOutbreaks, Request } from "./outbreaks.ts";
import { FIRST_RISK, HIGHEST_RISK, Risks } from "./risks.ts";
import { NONE } from "./starts.ts";
import { TrackRecord } from "./track-record.ts";
import { TUNING } from "./tuning.ts";

/** What allowing a request is forecast to cost later. */
export interface Harm extends Extended {
  /** Requests of one time are decided in rising order of this. */
  rank: number;
  /** Whether it is forecast to cost more than refusing it does. */
  isExcessive: boolean;
  /** Whether it enters no outbreak that is likely to fill, so that its place in the order does not matter. */
  isSlight: boolean;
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
  private readonly risks: Risks;
  private renewedAt = -Infinity;

  constructor(model: Limited, outbreaks: OpenOutbreaks) {
    this.model = model;
    this.outbreaks = outbreaks;
    this.demand = new Demand(model.graph, model.size, model.rule.horizon);
    this.risks = new Risks(outbreaks, model.limit, (start) => this.endOf(start));
    this.record = new TrackRecord(outbreaks);
  }

  /** Learns from requests that are too old to be part of an open outbreak. */
  recall(time: number, requests: readonly Request[]): void {
    this.demand.see(time, requests);
  }

  /** Learns from the requests of the present time, before any is made. */
  observe(requests: readonly Request[]): void {
    const { outbreaks, demand, record } = this;
    const { now } = outbreaks;
    const { size, graph } = this.model;
    demand.see(now, requests);
    for (const { source, target } of requests) {
      record.see(source, target, size[target], demand.usualSize);
      if (!graph.directed) record.see(target, source, size[source], demand.usualSize);
      this.updateActivity(source);
      this.updateActivity(target);
    }
    this.risks.addStarts();
    if (now - this.renewedAt < demand.span / TUNING.renewals) return;
    const kept = keptAfter(now - this.renewedAt, TUNING.recordMemory * demand.span);
    record.renew(kept, demand.usualSize);
    this.risks.renew(kept, record.trust, demand.span);
    this.usualCrowding.fade(kept);
    this.renewedAt = now;
  }

  /** The harm of the request under consideration. With `learns`, it joins the record. */
  harmOf({ source, edge, cost }: Request, learns: boolean): Harm {
    const { outbreaks, demand, risks } = this;
    const { starts, now } = outbreaks;
    const { oldest, first, next } = starts;
    const { items, length } = outbreaks.gains;
    const { byOrigin, byStart, nextToWeigh } = risks;
    const trust = Math.max(TUNING.leastTrust, this.record.trust);
    let blocked = 0;
    let crowding = 0;
    let highestRisk = 0;
    let onward = 0;
    let start = NONE;
    let vertex = -1;
    for (let i = 0; i < length; ) {
      const receiver = items[i + 3];
      const size = this.model.size[receiver];
      const activity = outbreaks.activity[receiver];
      const infectiousUntil = now + waitsAt(this.model.rule, receiver).maxWait;
      const mostSent = activity * Math.min(demand.span, infectiousUntil - now);
      for (; i < length && items[i + 3] === receiver; i += GAIN) {
        const was = items[i + 1];
        const at = risks.positionOf(items[i]);
        if (was < oldest) {
          crowding += byOrigin[at + FIRST_RISK] * size;
          highestRisk = Math.max(highestRisk, byOrigin[at + FIRST_RISK]);
        }
        if (byOrigin[at + HIGHEST_RISK] * (size + trust * mostSent) <= blocked) continue;
        // A vertex that an earlier start holds is exposed only from the time when that one lapses.
        const exposedFrom = was < oldest ? now : this.endOf(was);
        let gaining = was < oldest ? first[items[i]] : next[was];
        for (; gaining !== NONE && gaining <= items[i + 2]; gaining = nextToWeigh[gaining]) {
          const sent = activity * Math.max(0, Math.min(this.endOf(gaining), infectiousUntil) - exposedFrom);
          if (byStart[gaining] * (size + trust * sent) <= blocked) continue;
          blocked = byStart[gaining] * (size + trust * sent);
          onward = byStart[gaining] * sent;
          start = gaining;
          vertex = receiver;
        }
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
    const isClocked = waitsAt(this.model.rule, source).maxWait < Infinity;
    const crowdingToRefuse = isClocked ? TUNING.clockedCrowdingToRefuse : TUNING.crowdingToRefuse;
    const byCrowding = crowding / usualCrowding / crowdingToRefuse / worth;
    const isExcessive = byBlocking * byBlocking + byCrowding * byCrowding > 1;
    const isRoomy = this.model.limit >= TUNING.roomyLimit * usualSize;
    const isSlight = isRoomy && !isExcessive && blocked < TUNING.slightlyBlocked * usualSize;
    return { start, vertex, rank: byBlocking + byCrowding, isExcessive, isSlight };
  }

  /** The time up to which a start's outbreak is forecast. */
  private endOf(start: number): number {
    const { horizon } = this.model.rule;
    return horizon < Infinity ? this.outbreaks.starts.time[start] + horizon : this.outbreaks.now + this.demand.span;
  }

  private updateActivity(vertex: number): void {
    const activity = this.demand.activityOf(vertex);
    const change = Math.abs(activity - this.outbreaks.activity[vertex]);
    const { span, usualSize } = this.demand;
    if (change > TUNING.activityChange * activity && change * span > TUNING.leastChange * usualSize)
      this.outbreaks.setActivity(vertex, activity);
  }
}
