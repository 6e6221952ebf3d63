import { usualSize } from "../../network/model.ts";
import type { CutFlags, Problem, Setting } from "../../network/problem.ts";
import { uses } from "../../support/ablation.ts";
import { flagged } from "../../support/arrays.ts";
import { ArrivalTracker } from "./arrival-tracker.ts";
import { CircuitTracker } from "./circuit-tracker.ts";
import { ClockTracker } from "./clock-tracker.ts";
import type { ReachTracker } from "./tracker.ts";
import { WindowTracker } from "./window-tracker.ts";

/** A circuit has a bit for each vertex in each of its nodes, so both must be few. This keeps it within 200 MB. */
const MAX_CIRCUIT_VERTICES = 1024;
const MAX_CIRCUIT_SIZE = 200e6;

/** Tracks a copy of a plan, and follows no source yet. */
export function track(problem: Problem, plan: CutFlags): ReachTracker {
  const { graph, rule } = problem;
  if (!rule.clocked) return new (rule.windowed ? WindowTracker : ArrivalTracker)(problem, plan);
  const size = (graph.directed ? 1 : 2) * graph.time.length * (graph.vertexCount / 2 + 150);
  const fits = graph.vertexCount <= MAX_CIRCUIT_VERTICES && size <= MAX_CIRCUIT_SIZE;
  return uses("circuit") && fits && !rule.chainsInstantly && !rule.windowed
    ? new CircuitTracker(problem, plan)
    : new ClockTracker(problem, plan);
}

/** A tracker holds every followed outbreak, and a move costs in proportion. These bound both by the network's size. */
export const MIN_MEMBERS: number = 8e6;
const MEMBERS_PER_CONTACT = 4;
/** Outbreaks of up to this many vertices are cheap to move, so only memory bounds their number. */
const SMALL_OUTBREAK = 256;
const MAX_MEMBERS = 110e6;

/** The most members that a tracker may hold, where no outbreak has more than `largest` vertices. */
function maxMembers({ graph }: Setting, largest: number): number {
  const usual = Math.max(MIN_MEMBERS, MEMBERS_PER_CONTACT * graph.time.length);
  return largest <= SMALL_OUTBREAK ? Math.max(usual, MAX_MEMBERS) : usual;
}

/** The most members for ranking a plan. The plan does not need that, so it takes memory only in proportion to the contacts. */
export function maxRankedMembers(problem: Problem): number {
  const { graph, rule, limit } = problem;
  if (rule.windowed) return rule.clocked ? Infinity : 2 * MIN_MEMBERS;
  return Math.min(maxMembers(problem, limit / usualSize(problem)), Math.max(3 * MIN_MEMBERS, 10 * graph.time.length));
}

/** Whether a tracker can follow all sources where their outbreaks have this many vertices on average. */
export function canTrack(setting: Setting, vertices: number, largest: number = Infinity): boolean {
  const members = flagged(setting.isSource).length * Math.min(vertices, setting.graph.vertexCount);
  // Under a horizon, memory does not grow with the outbreaks: it holds only their sizes, or only some of them.
  return setting.rule.windowed || members <= maxMembers(setting, largest);
}

/** On a sparse network, annealing does far better than the relaxation if it has this much work for each member. */
const SPARSE = { edgesPerVertex: 5, maxMembers: 24e6, workPerMember: 1.5 };

/** Whether a search for the limit, with so much work, might have to do without a tracker. */
export function isTooLargeToTrack(problem: Problem, work: number): boolean {
  const { vertexCount, edgeSource } = problem.graph;
  const vertices = problem.limit / usualSize(problem);
  const isSparse = edgeSource.length <= SPARSE.edgesPerVertex * vertexCount;
  const isWorthIt = isSparse && vertexCount * vertices <= Math.min(SPARSE.maxMembers, work / SPARSE.workPerMember);
  return !isWorthIt && !canTrack(problem, vertices, vertices);
}
