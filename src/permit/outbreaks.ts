import { addSteps } from "../network/decimal.ts";
import { type Model, waitsAt } from "../network/model.ts";
import { IntList } from "../support/arrays.ts";
import { Infections, Union } from "./infections.ts";
import { type Carried, GAIN, Memberships } from "./memberships.ts";
import { type Sender, Senders } from "./senders.ts";
import { NONE, Starts } from "./starts.ts";

/** The contacts of one pair at one time. They are allowed or refused together. */
export interface Request {
  source: number;
  target: number;
  /** The pair's number in the graph. */
  edge: number;
  /** At least 0, and Infinity if it is protected. */
  cost: number;
  /** The times at which they arrive. Nearly always there is one. */
  arrivals: readonly number[];
}

/** A model with the limit that its outbreaks must keep. */
export type Limited = Model & { readonly limit: number };

/** Outbreaks that would come to a vertex. */
interface Delivery {
  vertex: number;
  arrival: number;
  carried: Carried;
}

/** An outbreak that a request would extend. */
export interface Extended {
  start: number;
  /** A vertex that it would gain. */
  vertex: number;
}

/**
 * Follows every outbreak that can still grow, as contacts are made in order of time. At each time, `begin` with all its
 * requests, `consider` and perhaps `make` any of them, and `finish`. It reads no contact from the graph.
 */
export class OpenOutbreaks {
  readonly starts: Starts;
  /** What the request under consideration would change, as `Memberships.listGains` lists it. */
  readonly gains = new IntList();
  /** By vertex: its share in `Starts.activity`. */
  readonly activity: Float64Array;
  now = -Infinity;
  private readonly model: Limited;
  private readonly memberships: Memberships;
  private readonly infections: (Infections | undefined)[];
  private readonly originOf: Int32Array;
  private readonly union = new Union();
  private readonly senders: Senders<Request>;
  private considered: Request | undefined;
  private deliveries: Delivery[] = [];
  /** The size of all vertices that the request under consideration comes to. */
  private deliveredSize = 0;
  private receivers = 0;
  private expired = 0;

  constructor(model: Limited) {
    const vertexCount = model.size.length;
    this.model = model;
    this.starts = new Starts(model.rule.horizon);
    this.memberships = new Memberships(vertexCount);
    this.infections = new Array(vertexCount).fill(undefined);
    this.senders = new Senders(vertexCount);
    this.originOf = new Int32Array(vertexCount);
    this.activity = new Float64Array(vertexCount);
  }

  begin(time: number, requests: readonly Request[]): void {
    this.now = time;
    this.starts.lapseBy(time);
    for (const { source, target } of requests) {
      this.addSender(source);
      if (!this.model.graph.directed) this.addSender(target);
      // Each request pays for a look at one more vertex, so all have their turn.
      if (this.model.rule.clocked) this.infections[this.expired++ % this.infections.length]?.expire(time);
    }
  }

  /** Works out `gains`, which `passedLimit` and `make` then use. */
  consider(request: Request): void {
    const deliveries = this.deliveriesOf(request);
    this.considered = request;
    this.deliveries = deliveries;
    this.gains.length = this.deliveredSize = this.receivers = 0;
    for (const { vertex, carried } of deliveries.length === 1 ? deliveries : this.oneForEachVertex(deliveries)) {
      this.memberships.listGains(vertex, carried, this.gains);
      this.deliveredSize += this.model.size[vertex];
      this.receivers++;
    }
  }

  /** An outbreak that would gain a vertex and be above the limit: the first that is found, or else the largest. */
  passedLimit(wanted: "any" | "largest"): Extended | undefined {
    const { starts, deliveredSize } = this;
    const { items, length } = this.gains;
    const { total, oldest } = starts;
    const { limit } = this.model;
    let found: Extended | undefined;
    let largest = limit;
    for (let i = 0; i < length; i += GAIN) {
      const before = total[items[i]];
      if (before + deliveredSize <= largest) continue;
      // An origin that is within the limit can pass it only by a vertex that none of its outbreaks holds.
      if (before <= limit && items[i + 1] >= oldest) continue;
      const start = items[i + 1] < oldest ? starts.first[items[i]] : starts.next[items[i + 1]];
      const size = starts.sizeFrom(start) + (this.receivers === 1 ? deliveredSize : this.sizeAddedTo(start));
      if (size <= largest) continue;
      found = { start, vertex: items[i + 3] };
      largest = size;
      if (wanted === "any") break;
    }
    return found;
  }

  /** Makes the request that was last considered. */
  make(): void {
    const request = this.considered as Request;
    const { starts, memberships, senders, activity } = this;
    const { size, graph } = this.model;
    for (const delivery of this.deliveries) this.deliver(delivery);
    const { items, length } = this.gains;
    for (let i = 0; i < length; ) {
      const vertex = items[i + 3];
      let end = i;
      let fresh = 0;
      for (; end < length && items[end + 3] === vertex; end += GAIN) if (items[end + 1] < starts.oldest) fresh++;
      memberships.reserve(vertex, fresh, starts.oldest);
      for (; i < end; i += GAIN) {
        memberships.set(vertex, items[i], items[i + 2]);
        starts.move(items[i], items[i + 1], items[i + 2], size[vertex], activity[vertex]);
      }
    }
    senders.get(request.source)?.made.push(request);
    if (!graph.directed) senders.get(request.target)?.made.push(request);
  }

  finish(): void {
    for (const { vertex, made } of this.senders.all) {
      if (made.length === 0 && this.model.isSource[vertex] && this.isClocked(vertex)) {
        this.infections[vertex]?.cancelLastStart();
      }
    }
    this.senders.clear();
  }

  holds(start: number, vertex: number): boolean {
    return this.memberships.startOf(vertex, this.starts.origin[start]) >= start;
  }

  setActivity(vertex: number, activity: number): void {
    const { oldest, activity: sums } = this.starts;
    const pairs = this.memberships.pairsOf(vertex, oldest);
    const change = activity - this.activity[vertex];
    for (let at = 1; at < pairs.length; at += 2) sums[pairs[at]] += change;
    this.activity[vertex] = activity;
  }

  /** After `finish`: the first later time, in whole steps, at which a request would pass no limit if nothing else moved. */
  firstFreeTime({ source, target }: Request, step: number): number | undefined {
    for (let steps = 1; ; ) {
      const time = addSteps(this.now, steps, step);
      const back = this.model.graph.directed ? -Infinity : this.blockedUntil(target, source, time);
      const until = Math.max(back, this.blockedUntil(source, target, time));
      if (until === -Infinity) return time;
      if (until === Infinity) return undefined;
      // `until` may be rounded, so the search goes on from just before it.
      steps = Math.max(steps + 1, Math.floor((until - this.now) / step));
    }
  }

  /** -Infinity if a contact at a later time would pass no limit. Otherwise a time until which it still would. */
  private blockedUntil(from: number, to: number, time: number): number {
    const { starts, gains } = this;
    const { size, limit, isSource, rule } = this.model;
    if (isSource[from] && size[from] + size[to] > limit) return Infinity;
    const oldest = starts.oldestAt(time);
    gains.length = 0;
    this.memberships.listGains(to, this.carriedAt(from, time, oldest), gains);
    let latest = NONE;
    for (let i = 0; i < gains.length; i += GAIN) {
      const [origin, was, carried] = [gains.items[i], gains.items[i + 1], gains.items[i + 2]];
      let grown = starts.total[origin] + size[to];
      for (let start = starts.first[origin]; start !== NONE && start <= carried && grown > limit; ) {
        if (start > was && start >= oldest) latest = Math.max(latest, start);
        grown -= starts.size[start];
        start = starts.next[start];
      }
    }
    if (latest === NONE) return -Infinity;
    return Math.min(starts.time[latest] + rule.horizon, this.infections[from]?.steadyUntil(time) ?? Infinity);
  }

  /** What a vertex passes on is fixed before any contact of this time is made. */
  private addSender(vertex: number): void {
    if (this.senders.get(vertex)) return;
    this.infections[vertex]?.tidy(this.now, this.starts.oldest);
    if (this.model.isSource[vertex]) this.openStart(vertex);
    this.senders.add(vertex, this.carriedAt(vertex, this.now, this.starts.oldest));
  }

  private openStart(source: number): void {
    const { starts, memberships, originOf, now } = this;
    const isClocked = this.isClocked(source);
    if (isClocked || originOf[source] === NONE) originOf[source] = starts.newOrigin();
    const origin = originOf[source];
    const start = starts.open(origin, source, now);
    memberships.reserve(source, 1, starts.oldest);
    starts.move(origin, memberships.set(source, origin, start), start, this.model.size[source], this.activity[source]);
    if (isClocked) this.infectionsOf(source).start(now, Int32Array.of(origin, start));
    else this.infections[source]?.arrive(-Infinity, Int32Array.of(origin, start));
  }

  /** The next call may overwrite the list. */
  private carriedAt(vertex: number, time: number, oldest: number): Carried {
    return this.infections[vertex]?.carriedAt(time, oldest) ?? this.memberships.pairsOf(vertex, oldest);
  }

  /** Where a request's outbreaks come: to its far end and, where a wait of 0 is allowed, along the contacts made now. */
  private deliveriesOf(request: Request): Delivery[] {
    const forward = this.deliveriesFrom(request.source, request);
    return this.model.graph.directed ? forward : [...forward, ...this.deliveriesFrom(request.target, request)];
  }

  private deliveriesFrom(from: number, request: Request): Delivery[] {
    const sender = this.senders.get(from) as Sender<Request>;
    sender.carried ??= this.senders.copy(this.carriedAt(from, this.now, this.starts.oldest));
    const { carried } = sender;
    const deliveries: Delivery[] = [];
    deliverAlong(request, from, carried, deliveries);
    if (!this.model.rule.chainsInstantly) return deliveries;
    const passedOn = new Set([from]);
    for (const delivery of deliveries) {
      const { vertex } = delivery;
      const made = this.senders.get(vertex)?.made;
      if (!made || passedOn.has(vertex) || !this.leavesAtOnce(delivery) || !this.isNews(delivery)) continue;
      passedOn.add(vertex);
      for (const onward of made) deliverAlong(onward, vertex, carried, deliveries);
      if (!this.model.graph.directed && vertex === request.source + request.target - from) {
        deliverAlong(request, vertex, carried, deliveries);
      }
    }
    return deliveries;
  }

  private leavesAtOnce({ vertex, arrival }: Delivery): boolean {
    return arrival === this.now && waitsAt(this.model.rule, vertex).minWait === 0;
  }

  /** Whether a vertex may not have passed all of a delivery on already. */
  private isNews({ vertex, carried }: Delivery): boolean {
    if (this.infections[vertex] || this.isClocked(vertex)) return true;
    this.gains.length = 0;
    this.memberships.listGains(vertex, carried, this.gains);
    return this.gains.length > 0;
  }

  private oneForEachVertex(deliveries: Delivery[]): Iterable<Delivery> {
    const byVertex = new Map<number, Delivery>();
    for (const delivery of deliveries) {
      const other = byVertex.get(delivery.vertex)?.carried ?? delivery.carried;
      if (other === delivery.carried) byVertex.set(delivery.vertex, delivery);
      else {
        for (const carried of [other, delivery.carried]) this.union.add(carried, this.starts.oldest);
        byVertex.set(delivery.vertex, { ...delivery, carried: this.union.take() });
      }
    }
    return byVertex.values();
  }

  private sizeAddedTo(start: number): number {
    const { items, length } = this.gains;
    const origin = this.starts.origin[start];
    let size = 0;
    for (let i = 0; i < length; i += GAIN) {
      if (items[i] === origin && items[i + 1] < start && start <= items[i + 2]) size += this.model.size[items[i + 3]];
    }
    return size;
  }

  private deliver(delivery: Delivery): void {
    const { vertex, arrival, carried } = delivery;
    const { minWait, maxWait } = waitsAt(this.model.rule, vertex);
    if (this.infections[vertex] || arrival > this.now || minWait || maxWait < Infinity) {
      const infections = this.infectionsOf(vertex);
      infections.arrive(arrival, this.senders.keep(carried));
      infections.tidy(this.now, this.starts.oldest);
    }
    const sender = this.leavesAtOnce(delivery) && this.senders.get(vertex);
    if (sender) sender.carried = undefined;
  }

  private infectionsOf(vertex: number): Infections {
    const known = this.infections[vertex];
    if (known) return known;
    const infections = new Infections(waitsAt(this.model.rule, vertex), this.union);
    if (!this.isClocked(vertex))
      infections.arrive(-Infinity, this.memberships.pairsOf(vertex, this.starts.oldest).slice());
    this.infections[vertex] = infections;
    return infections;
  }

  private isClocked(vertex: number): boolean {
    return waitsAt(this.model.rule, vertex).maxWait < Infinity;
  }
}

function deliverAlong(
  { source, target, arrivals }: Request,
  from: number,
  carried: Carried,
  deliveries: Delivery[],
): void {
  for (const arrival of arrivals) deliveries.push({ vertex: source + target - from, arrival, carried });
}
