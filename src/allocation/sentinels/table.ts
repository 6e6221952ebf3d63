import { type Groups, groupBy, IntList } from "../../support/arrays.ts";
import type { Effort } from "../../support/effort.ts";
import type { Sampler } from "../sampler.ts";
import { WatchedOutbreaks } from "./outbreaks.ts";

/** For a sample of runs: the size at detection that each vertex would give as the only sentinel. */
export interface DetectionTable {
  /** By run: its weight, and its size where it was left, which counts if none of its entries is a sentinel. */
  weight: Float64Array;
  cap: Int32Array;
  /** Run r has the entries from `start[r]` up to `start[r + 1]`, by rising size. All are below its cap. */
  start: Int32Array;
  /** By entry. */
  run: Int32Array;
  vertex: Int32Array;
  size: Int32Array;
  byVertex: Groups;
  /** Whether it holds every possible run. */
  complete: boolean;
}

/** About 200 MB. */
const MAX_ENTRIES = 6_000_000;
const MAX_RUNS = 1_000_000;
/** An outbreak of fewer vertices is cheap to follow to its end. */
const FEW_MEMBERS = 48;
const WORK_PER_ENTRY = 1 / 8;

/** Follows each run until it has met `depth` of the given sentinels. Its cap can only understate its size. */
export async function sampleDetections(
  sampler: Sampler,
  sentinels: readonly number[],
  depth: number,
  effort: Effort,
): Promise<DetectionTable> {
  const { vertexCount } = sampler.realisation.graph;
  const outbreaks = new WatchedOutbreaks(sampler);
  const [start, cap, run, vertex, size] = [0, 1, 2, 3, 4].map(() => new IntList());
  const weight: number[] = [];
  /** By vertex: the last run that met it, or Infinity if it is no sentinel. */
  const metIn = new Float64Array(vertexCount).fill(Infinity);
  for (const sentinel of sentinels) metIn[sentinel] = -1;
  let met = 0;
  const raisesAlarm = (member: number): boolean => {
    if (metIn[member] < cap.length) {
      metIn[member] = cap.length;
      met++;
    }
    return met >= depth && (depth === 1 || sampler.search.members.length > FEW_MEMBERS);
  };
  start.push(0);
  const complete = await sampler.sample(
    effort,
    (opening) => {
      met = 0;
      const whole = outbreaks.grow(opening, raisesAlarm);
      outbreaks.inOrder((member, detected) => {
        if (detected === whole) return;
        run.push(cap.length);
        vertex.push(member);
        size.push(detected);
      });
      cap.push(whole);
      weight.push(opening.weight);
      start.push(run.length);
      return 1 + WORK_PER_ENTRY * sampler.search.members.length;
    },
    () => run.length >= MAX_ENTRIES || (cap.length >= MAX_RUNS && !sampler.isFinite),
  );
  return {
    weight: Float64Array.from(weight),
    cap: cap.view(),
    start: start.view(),
    run: run.view(),
    vertex: vertex.view(),
    size: size.view(),
    byVertex: groupBy(vertex.view(), vertexCount),
    complete,
  };
}
