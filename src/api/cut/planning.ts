import { type Costs, roughCost } from "../../network/costs.ts";
import { hasSizes } from "../../network/model.ts";
import type { Network } from "../../network/network.ts";
import { cutEverything, type Problem, remainingModel } from "../../network/problem.ts";
import type { TimedPlanning } from "../../plan/finish.ts";
import { defaultProvingWork, type Planning } from "../../plan/planning.ts";
import { STAGES } from "../../plan/schedule.ts";
import { checkLimit } from "../../spread/witness.ts";
import { Effort, now } from "../../support/effort.ts";
import { FirebreakError, formatNumber, quote } from "../../support/messages.ts";
import type { Progress } from "../../support/progress.ts";
import { Pool, threadsOption } from "../../threads/pool.ts";
import { seedOption } from "../options/model.ts";
import { NoPlanError, nameWitness } from "../trace/outbreak.ts";
import type { PlanningOptions } from "./types.ts";

/** Below this many contacts, planning ends before a thread has started. */
const FEW_CONTACTS = 300;

/** Progress comes in the user's terms. The caller closes the pool. */
export function planningOption(
  network: Network,
  costs: Costs,
  options: PlanningOptions,
  scale: number = 1,
): TimedPlanning {
  const { timeLimit, signal, onProgress } = options;
  if (timeLimit !== undefined && !(timeLimit >= 0 && timeLimit < Infinity)) {
    throw new FirebreakError(`\`timeLimit\` must be a number of seconds, not ${quote(String(timeLimit))}.`, {
      option: "timeLimit",
    });
  }
  const threads = threadsOption(options.threads);
  const work = scale * defaultProvingWork(network.contacts);
  return {
    seed: seedOption(options.seed),
    effort: Effort.of(timeLimit === undefined ? { work } : { deadline: now() + timeLimit }),
    lastCall: timeLimit === undefined ? undefined : now() + timeLimit * (1 + STAGES.finishing.grace),
    pool: new Pool(network.contacts < FEW_CONTACTS ? 1 : threads),
    signal,
    onProgress: ({ cost, lowerBound, ...progress }) =>
      onProgress?.({
        ...progress,
        ...(cost !== undefined && { cost: roughCost(costs, cost) }),
        ...(lowerBound !== undefined && { lowerBound: roughCost(costs, lowerBound) }),
      }),
  };
}

/** Gives each item an equal share of the effort, with one stage of progress for all. An abort ends it after the first. */
export function* inTurn<Item>(items: Item[], planning: Planning, stage: string): Generator<[Item, Planning]> {
  for (const [done, item] of items.entries()) {
    if (planning.signal?.aborted && done > 0) return;
    const { effort } = planning;
    const share = effort.timed
      ? effort.share(1 / (items.length - done))
      : Effort.of({ work: effort.left / items.length });
    let searched = 0;
    const onProgress = ({ fraction = 0, ...figures }: Progress): void => {
      if (figures.stage === "Searching") searched = Math.max(searched, fraction);
      planning.onProgress?.({ ...figures, stage, fraction: (done + searched) / items.length });
    };
    yield [item, { ...planning, effort: share, onProgress }];
  }
}

/** Whether an unfinished search is due to a time limit or an abort. Counted work always suffices for a plan. */
export const hadNoTime = ({ effort, signal }: Planning): boolean => effort.timed || signal?.aborted === true;

/** Throws where a source's own size, or protected contacts alone, carry an outbreak past the limit. */
export function requirePlan(network: Network, problem: Problem): void {
  if (!problem.cost.includes(Infinity) && !hasSizes(problem)) return;
  const left = remainingModel(problem, cutEverything(problem));
  const check = checkLimit(left, problem.limit);
  if (check.holds) return;
  const witness = nameWitness(network, left, check.witness);
  const cause =
    witness.steps.length > 0
      ? `an outbreak from ${quote(witness.source)} passes it on contacts that may not be cut. Allow more of them to be cut, or raise the limit`
      : `${quote(witness.source)} alone has the size ${formatNumber(problem.size[check.witness.source])}. Raise the limit, or leave it out of the sources`;
  throw new NoPlanError(`No plan keeps the limit of ${formatNumber(problem.limit)}: ${cause}.`, witness);
}
