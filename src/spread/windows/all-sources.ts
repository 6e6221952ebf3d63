import { endOfWindow, type Model } from "../../network/model.ts";
import { firstAtLeast, flagged, groupBy, range } from "../../support/arrays.ts";
import type { Effort } from "../../support/effort.ts";
import { type ActorType, Pool } from "../../threads/pool.ts";
import { largestSource, type MaxReach } from "../largest.ts";
import { OutbreakSearch } from "../search.ts";
import { measuring, measuringFromNow, type Run, type Task, WORK_PER_THREAD } from "../task.ts";
import { arcCountOf, degreesOf } from "../unions/timeline.ts";
import { Ceilings } from "./ceilings.ts";
import { type Records, WindowScan } from "./scan.ts";
import { type Successors, successorsOf } from "./successors.ts";

const WORK_PER_SLICE = 30_000;
const WORK_PER_SUCCESSOR = 0.1;
/** The busiest sources cost most, but seldom this many times the mean. */
const HOPELESS = 32;
const MAX_PROBES = 400;
/** The work of scanning an outbreak, as a share of that of searching it in order of time. */
const SCAN_PER_SEARCH = 0.3;

/** The busiest vertices first. Among equals, those that lead to one hub come together, so that its arcs stay cached. */
function scanOrder({ graph }: Model, vertices: Int32Array): Int32Array {
  const { leaving } = degreesOf(graph);
  const { edgeSource, edgeTarget, directed } = graph;
  const hubOf = range(graph.vertexCount);
  const meet = (vertex: number, other: number): void => {
    if (leaving[other] > leaving[hubOf[vertex]]) hubOf[vertex] = other;
  };
  for (let edge = 0; edge < edgeSource.length; edge++) {
    meet(edgeSource[edge], edgeTarget[edge]);
    if (!directed) meet(edgeTarget[edge], edgeSource[edge]);
  }
  return groupBy(leaving.map(Math.clz32), 33, groupBy(hubOf, hubOf.length, vertices).items).items;
}

/** About what `reachByScans` costs, from the outbreaks that a sample of the arcs open. */
export function scanWorkOf(model: Model): number {
  const search = new OutbreakSearch(model);
  const { start, instant } = search.arcs;
  let [total, probes] = [0, 0];
  for (; probes < Math.min(MAX_PROBES, instant.length) && search.work < 1000 + instant.length / 20; probes++) {
    // Steps of the golden ratio spread any number of probes evenly.
    const arc = Math.floor(((probes * 0.6180339887) % 1) * instant.length);
    const source = firstAtLeast(start, arc + 1, 0, start.length) - 1;
    const before = search.work;
    search.grow(source, instant[arc]);
    // All openings of a source within one window share their work.
    const sharing = firstAtLeast(instant, endOfWindow(model.rule, instant[arc]), arc, start[source + 1]) - arc;
    total += (search.work - before) / sharing;
  }
  return instant.length * (WORK_PER_SUCCESSOR + (SCAN_PER_SEARCH * total) / Math.max(1, probes));
}

class ReachScanner {
  private readonly scan: WindowScan;

  constructor(successors: Successors) {
    this.scan = new WindowScan(successors);
  }

  /** The reach of each of some vertices, or 0 for one without outbreaks, and the work that this took. */
  measure(vertices: Int32Array): { reach: Int32Array; work: number } {
    const before = this.scan.work;
    const reach = vertices.map((vertex) => {
      const largest = { size: 0 };
      this.scan.scan(vertex, { toBeat: () => largest.size, beatenBy: (size) => Object.assign(largest, { size }) });
      return largest.size;
    });
    return { reach, work: this.scan.work - before };
  }
}

export const reachScanner: ActorType<Successors, ReachScanner> = {
  name: "reachScanner",
  create: (successors) => new ReachScanner(successors),
};

/** Hands out vertices in batches of about one slice's work, and collects their reach. */
class Batches {
  readonly reach: Int32Array;
  private readonly order: Int32Array;
  private next = 0;
  /** Progress is counted in arcs, since the busiest vertices come first and take longest. */
  private readonly weightOf: Int32Array;
  private readonly total: number;
  private done = 0;
  private batchSize = 1;

  constructor(model: Model, vertices: Int32Array) {
    this.order = scanOrder(model, vertices);
    this.weightOf = degreesOf(model.graph).leaving.map((arcs) => arcs + 1);
    this.total = vertices.reduce((sum, vertex) => sum + this.weightOf[vertex], 0);
    this.reach = model.size.slice();
  }

  get fraction(): number {
    return this.done / this.total;
  }

  take(): Int32Array | undefined {
    if (this.next >= this.order.length) return undefined;
    this.next += this.batchSize;
    return this.order.slice(this.next - this.batchSize, this.next);
  }

  keep(batch: Int32Array, { reach, work }: ReturnType<ReachScanner["measure"]>): void {
    for (const [i, vertex] of batch.entries()) this.reach[vertex] = Math.max(this.reach[vertex], reach[i]);
    for (const vertex of batch) this.done += this.weightOf[vertex];
    this.batchSize = Math.ceil(batch.length * Math.min(4, WORK_PER_SLICE / (work + 1)));
  }

  stop(): void {
    this.next = this.order.length;
  }
}

/** By vertex: its reach under a horizon. */
export async function reachByScans(model: Model, { pool, signal, onProgress }: Run): Promise<Int32Array> {
  const workers = pool && arcCountOf(model.graph) >= WORK_PER_THREAD ? pool : new Pool(1);
  const threads = Array.from({ length: workers.size }, (_, thread) => workers.thread(thread));
  const successors = successorsOf(model);
  const batches = new Batches(model, range(model.graph.vertexCount));
  const scanners = threads.map((thread) => thread.start(reachScanner, successors));
  const progress = measuringFromNow();
  const takeBatches = async (scanner: (typeof scanners)[number]): Promise<void> => {
    for (let batch = batches.take(); batch; batch = batches.take()) {
      signal?.throwIfAborted();
      batches.keep(batch, await scanner.call("measure", batch));
      onProgress?.(progress(batches.fraction));
    }
  };
  try {
    await Promise.all(scanners.map(takeBatches));
    return batches.reach;
  } finally {
    batches.stop();
    for (const scanner of scanners) scanner.release();
  }
}

/** By source: the same on one thread, with its work counted. */
export function* reachByScansInSteps(model: Model, effort: Effort): Generator<void, Int32Array> {
  const scanner = new ReachScanner(successorsOf(model));
  const batches = new Batches(model, flagged(model.isSource));
  yield effort.spend(WORK_PER_SUCCESSOR * arcCountOf(model.graph));
  for (let batch = batches.take(); batch; batch = batches.take()) {
    const measured = scanner.measure(batch);
    batches.keep(batch, measured);
    yield effort.spend(measured.work);
  }
  return batches.reach;
}

/** The largest outbreak of any source under a horizon. It stops, inexact, at size `cap` or when the work is spent. */
export function* largestByScans(model: Model, { work = Infinity, cap = Infinity }): Task<MaxReach> {
  const best = largestSource(model, flagged(model.isSource));
  const recordsOf = (source: number): Records | undefined =>
    best.maxReach >= cap
      ? undefined
      : {
          toBeat: () => best.maxReach,
          beatenBy: (maxReach, start) => Object.assign(best, { maxReach, source, start }),
        };
  const exact = yield* scanSources(model, recordsOf, work);
  return { ...best, exact };
}

/** By part of the period: the largest outbreak whose first contact lies in it, or 0. `partOf` is by instant, and rises. */
export function* largestByOpening(
  model: Model,
  partOf: Int32Array,
  work: number,
): Task<{ sizes: Int32Array; exact: boolean }> {
  const sizes = new Int32Array((partOf.at(-1) ?? -1) + 1);
  const records: Records = {
    toBeat: (opening) => sizes[partOf[opening]],
    beatenBy(size, opening) {
      sizes[partOf[opening]] = size;
    },
  };
  return { sizes, exact: yield* scanSources(model, () => records, work) };
}

/** Scans the busiest sources first, until one has no records or the work is spent. Tells whether it scanned them all. */
function* scanSources(model: Model, recordsOf: (source: number) => Records | undefined, work: number): Task<boolean> {
  const sources = scanOrder(model, flagged(model.isSource));
  const successors = successorsOf(model);
  const scan = new WindowScan(successors, Ceilings.for(successors));
  let pauseAt = WORK_PER_SLICE;
  for (const [done, source] of sources.entries()) {
    const records = recordsOf(source);
    // Further sources seldom improve an estimate, so only the hope of an exact result is worth all the work.
    const hopeless = scan.work > work / 4 && scan.work / done > (HOPELESS * work) / sources.length;
    if (!records || (done > 0 && (scan.work > work || hopeless))) return false;
    scan.scan(source, records);
    if (scan.work < pauseAt) continue;
    pauseAt = scan.work + WORK_PER_SLICE;
    yield measuring(Math.max(done / sources.length, scan.work / work));
  }
  return true;
}
