import type { CutFlags, Problem } from "../../network/problem.ts";
import { ArrivalTracker } from "./arrival-tracker.ts";
import { CircuitTracker } from "./circuit-tracker.ts";
import { ClockTracker } from "./clock-tracker.ts";
import type { ReachTracker } from "./tracker.ts";

/** A circuit has a bit for each vertex in each of its nodes, so both must be few. This keeps it within 200 MB. */
const MAX_CIRCUIT_VERTICES = 1024;
const MAX_CIRCUIT_SIZE = 200e6;

/** Tracks a copy of a plan, and follows no source yet. */
export function track(problem: Problem, plan: CutFlags): ReachTracker {
  const { graph, rule } = problem;
  if (!rule.clocked) return new ArrivalTracker(problem, plan);
  const size = (graph.directed ? 1 : 2) * graph.time.length * (graph.vertexCount / 2 + 150);
  const fits = graph.vertexCount <= MAX_CIRCUIT_VERTICES && size <= MAX_CIRCUIT_SIZE;
  return fits && !rule.chainsInstantly ? new CircuitTracker(problem, plan) : new ClockTracker(problem, plan);
}
