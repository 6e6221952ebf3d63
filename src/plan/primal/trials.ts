import { cutEverything, unitsOf } from "../../network/problem.ts";
import { SCHEDULE } from "../tuning.ts";
import { annealWithMultipliers } from "./lagrangian-annealing.ts";
import { planByPartition } from "./partition.ts";
import { repairAndReinsert, startFrom } from "./repair.ts";
import type { Search, Steps } from "./search.ts";

export interface Trial {
  /** About what a plan from this start would cost after a full run. */
  promise: number;
  /** The effort that it took to make the plan hold and put its spare cuts back. */
  repairing: number;
  /** Whether the start is a partition. */
  partitions?: boolean;
  /** Whether annealing should go on from the best plan. Given enough sweeps, it does better from making every cut. */
  warm?: boolean;
  /** How many sweeps annealing made in its trial, whichever start won. */
  sweeps?: number;
}

/** Gives each start a short run, and gives the one that promises most. */
export function* tryStarts(search: Search): Steps<Trial> {
  const { problem, effort } = search;
  // A partition wastes little where contacts work both ways, so there it goes first.
  const both = problem.graph.directed ? [tryMultipliers, tryPartition] : [tryPartition, tryMultipliers];
  let winner: Trial = { promise: Infinity, repairing: 0 };
  for (const start of problem.cuts.cutOfVertex[0] >= 0 ? [tryMultipliers] : both) {
    if (effort.left < SCHEDULE.repairsForSecondStart * winner.repairing) break;
    const trial = yield* start(search, winner.promise);
    winner = { ...(trial.promise < winner.promise ? trial : winner), sweeps: trial.sweeps ?? winner.sweeps };
  }
  return winner;
}

function* tryMultipliers(search: Search): Steps<Trial> {
  const { problem, effort, moves, best } = search;
  // Less than two sweeps do no better than putting cuts back in the plan that was given, which takes less.
  const clockWork = problem.rule.clocked ? SCHEDULE.workPerClockedContact * problem.graph.time.length : 0;
  const isShort =
    !search.tracker.isSelective &&
    SCHEDULE.lagrangianTrial * effort.left < SCHEDULE.workPerSite * moves.count + clockWork;
  yield* startFrom(search, isShort ? best.plan : cutEverything(problem));
  const sweeps = isShort ? 1 : yield* annealWithMultipliers(search, effort.share(SCHEDULE.lagrangianTrial));
  const annealed = effort.spent;
  const cost = yield* repairAndReinsert(search, isShort ? 1 : SCHEDULE.reinsertionTrial);
  // After few sweeps there is still much to gain, where contacts lead one way or soon expire.
  const gain = problem.graph.directed || problem.rule.clocked ? 0.45 / Math.sqrt(sweeps) : 0;
  return {
    promise: cost * (1 - gain),
    repairing: effort.spent - annealed,
    warm: isShort || (search.tracker.isSelective && sweeps < 2),
    sweeps,
  };
}

function* tryPartition(search: Search, toBeat: number): Steps<Trial> {
  const { problem, effort } = search;
  const plan = yield* planByPartition(search, effort.share(SCHEDULE.partitionTrial));
  if (SCHEDULE.partitionAfterReinsertion * unitsOf(problem, plan) >= toBeat) return { promise: Infinity, repairing: 0 };
  const parted = effort.spent;
  yield* startFrom(search, plan);
  const promise = yield* repairAndReinsert(search, 1);
  return { promise, repairing: effort.spent - parted, partitions: true, warm: true };
}
