import { costOf, LowerBound } from "../../network/costs.ts";
import type { Network } from "../../network/network.ts";
import type { CutFlags } from "../../network/problem.ts";
import { solveAuto } from "../../plan/auto.ts";
import { largestPlannedLimit, smallestLimit } from "../../plan/budget.ts";
import { verified } from "../../plan/finish.ts";
import { maxReachOf } from "../../spread/max-reach.ts";
import { FirebreakError, formatNumber, type Note } from "../../support/messages.ts";
import type { Progress } from "../../support/progress.ts";
import { limitOption, settingOption } from "../options/model.ts";
import { planningOption, requirePlan } from "./planning.ts";
import type { CurveOptions, CurveResult } from "./types.ts";

/** A whole curve gets this many times the work of one plan. */
const CURVE_SCALE = 2;
const MOST_POINTS = 10;

/** The cost of a verified plan, and a proved bound, at each of several limits. */
export async function curve(network: Network, options: CurveOptions = {}): Promise<CurveResult> {
  const { effort = 1, signal, onProgress } = options;
  if (!(effort > 0 && effort < Infinity))
    throw new FirebreakError(`The effort must be above 0, not ${effort}.`, { option: "effort" });
  if (options.limits?.length === 0)
    throw new FirebreakError("`limits` is empty. Give some, such as 5,10,20.", { option: "limits" });
  const notes: Note[] = [];
  const planning = planningOption(network, options, CURVE_SCALE * effort);
  const setting = settingOption(network, options, notes);
  const given = options.limits?.map((limit) => limitOption(limit, setting, "limits"));
  signal?.throwIfAborted();
  try {
    const smallest = await smallestLimit(setting);
    const wanted =
      given ??
      usualLimits(
        smallest,
        (await maxReachOf(setting, { pool: planning.pool, work: 2e6 })).maxReach,
        largestPlannedLimit(setting),
      );
    const limits = [...new Set(wanted)].filter((limit) => limit >= smallest).sort((a, b) => a - b);
    if (limits.length === 0) requirePlan(network, { ...setting, limit: Math.max(...wanted) });
    if (wanted.some((limit) => limit < smallest)) {
      notes.push({ level: "warning", text: `Protection leaves no plan for a limit below ${formatNumber(smallest)}.` });
    }

    const points: CurveResult["points"] = [];
    let start: CutFlags | undefined;
    for (const [done, limit] of limits.entries()) {
      if (signal?.aborted && done > 0) break;
      const problem = { ...setting, limit };
      const share = 1 / (planning.effort.timed ? limits.length - done : limits.length);
      let searched = 0;
      const tell = ({ fraction = 0, stage, ...figures }: Progress): void => {
        if (stage === "Searching") searched = fraction;
        onProgress?.({ ...figures, stage: "Planning each limit", fraction: (done + searched) / limits.length });
      };
      // A plan for a tighter limit holds for this one, so the cost never rises.
      const { plan, lowerBound } = await solveAuto(problem, {
        ...planning,
        effort: planning.effort.share(share),
        exact: false,
        start,
        onProgress: tell,
      });
      verified(problem, plan, lowerBound);
      const cost = costOf(problem, plan);
      points.push({ limit, cost, lowerBound: Math.min(cost, new LowerBound(setting, lowerBound).value) });
      start = plan;
    }
    // A bound for a limit is true of every smaller one.
    for (let i = points.length - 2; i >= 0; i--)
      points[i].lowerBound = Math.max(points[i].lowerBound, points[i + 1].lowerBound);
    return { points, stopped: signal?.aborted ?? false, notes };
  } finally {
    planning.pool.close();
  }
}

/** Round numbers, spread evenly on a logarithmic scale, and the maximum reach, at which no cut is needed. */
function usualLimits(smallest: number, maxReach: number, largest: number): number[] {
  const top = Math.min(maxReach - 1, largest);
  const ladders = [
    [1, 1.5, 2, 3, 4, 5, 6, 8],
    [1, 1.5, 2, 3, 5, 7],
    [1, 2, 3, 5],
    [1, 2, 5],
    [1, 3],
  ].map((steps) =>
    [1, 10, 100, 1000, 10_000, 100_000]
      .flatMap((power) => steps.map((step) => step * power))
      .filter((limit) => Number.isInteger(limit) && limit >= Math.max(smallest, Math.min(2, top)) && limit <= top),
  );
  const ladder = ladders.find((limits) => limits.length <= MOST_POINTS) ?? ladders[ladders.length - 1];
  return [...(smallest > 2 ? [smallest] : []), ...ladder, ...(top === maxReach - 1 ? [maxReach] : [])];
}
