import type { Network } from "../../network/network.ts";
import type { CutKind } from "../../network/problem.ts";
import { type AllocateResult, allocate, sentinels } from "../allocate/index.ts";
import { cut } from "../cut/cut.ts";
import type { CutResult } from "../cut/types.ts";
import { policy } from "../policy/index.ts";
import type { Row, StudyCommand, StudyResults } from "./types.ts";

/** What a study needs to know of a function that it can run. */
interface Runner<Result> {
  /** The keys of the grid besides those of every command. */
  axes: string[];
  /** The grid needs at least one of these. */
  required: string[];
  /** The kind of its plans, where the grid has no choice. */
  kind?: CutKind;
  run(network: Network, options: never): Promise<Result & Partial<Pick<CutResult, "certificate">>>;
  /** The columns of the table. They are the same for every result, and where there is none. */
  figures(result: Result | undefined): Row;
}

const pick = <Result>(result: Result | undefined, ...keys: (keyof Result & string)[]): Row =>
  Object.fromEntries(keys.map((key) => [key, result?.[key]])) as Row;

function allocationFigures(result: AllocateResult | undefined): Row {
  return {
    ...pick(result, "cuts", "cost"),
    expectedBefore: result?.expected.before,
    expectedAfter: result?.expected.after,
    backtest: result?.backtest?.find(({ strategy }) => strategy === "plan")?.mean,
    betterRules: result?.betterRules.join(" "),
  };
}

const FORECAST_AXES = ["for", "probability", "budget", "seed"];

export const COMMANDS: { [Command in StudyCommand]: Runner<StudyResults[Command]> } = {
  cut: {
    axes: ["cut", "maxReach", "budget", "seed"],
    required: ["maxReach", "budget"],
    run: cut,
    figures: (result) => ({
      ...pick(result, "maxReachBefore", "maxReachBeforeExact", "maxReachAfter", "cuts", "cost"),
      ...pick(result, "lowerBound", "certifiedBound", "optimal"),
      sameDayMaxReachAfter: result?.sameDay?.maxReachAfter,
    }),
  },
  allocate: {
    axes: ["cut", ...FORECAST_AXES],
    required: ["budget"],
    run: allocate,
    figures: allocationFigures,
  },
  sentinels: {
    axes: FORECAST_AXES,
    required: ["budget"],
    kind: "vertices",
    run: sentinels,
    figures: (result) => ({ ...allocationFigures(result), detected: result?.detection.share }),
  },
  policy: {
    axes: ["standstill", "ban", "exempt"],
    required: ["standstill", "ban"],
    kind: "contacts",
    run: (network, options: object) => policy(network, { ...options, compare: false }),
    figures: (result) => ({
      ...pick(result, "cuts", "cost", "maxReachBefore", "maxReachAfter", "meanReachBefore", "meanReachAfter"),
      sameDayMaxReachAfter: result?.sameDay?.maxReachAfter,
    }),
  },
};
