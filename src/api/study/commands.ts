import { axesOf, expandGrid } from "../../study/grid.ts";
import { FirebreakError } from "../../support/messages.ts";
import type { AllocateResult } from "../allocate/index.ts";
import { loadQuestion } from "../registry.ts";
import type { GridPoint, Row, StudyCommand, StudyResults } from "./types.ts";

/** What a study needs to know of a question, beyond what the registry tells. */
interface Studied<Result> {
  /** Options that every scenario has, and that the grid cannot vary. */
  fixed?: Record<string, unknown>;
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

export const COMMANDS: { [Command in StudyCommand]: Studied<StudyResults[Command]> } = {
  cut: {
    figures: (result) => ({
      ...pick(result, "maxReachBefore", "maxReachBeforeExact", "maxReachAfter", "cuts", "cost"),
      ...pick(result, "lowerBound", "certifiedBound", "optimal"),
      sameDayMaxReachAfter: result?.sameDay?.maxReachAfter,
    }),
  },
  allocate: {
    figures: allocationFigures,
  },
  sentinels: {
    fixed: { cut: "vertices" },
    figures: (result) => ({ ...allocationFigures(result), detected: result?.detection.share }),
  },
  policy: {
    fixed: { cut: "contacts", compare: false, seed: 1 },
    figures: (result) => ({
      ...pick(result, "cuts", "cost", "maxReachBefore", "maxReachAfter", "meanReachBefore", "meanReachAfter"),
      sameDayMaxReachAfter: result?.sameDay?.maxReachAfter,
      // A ban alone postpones nothing.
      delayed: result && (result.postponed?.delayed ?? 0),
      postponedMaxReachAfter: (result?.postponed ?? result)?.maxReachAfter,
      postponedMeanReachAfter: (result?.postponed ?? result)?.meanReachAfter,
    }),
  },
  permit: {
    fixed: { cut: "contacts", compare: false, seed: 1 },
    figures: (result) => ({
      ...pick(result, "limit", "maxReachBefore", "maxReachAfter", "cuts", "cost", "forced", "precautionary"),
      sameDayMaxReachAfter: result?.sameDay?.maxReachAfter,
    }),
  },
};

/** The scenarios of a grid that ask something. One that lacks what its question needs, as a rule, is left out. */
export async function scenariosOf(grid: unknown, command: StudyCommand = "cut"): Promise<GridPoint[]> {
  const { fixed = {} } = COMMANDS[command];
  const axes = Object.fromEntries(Object.entries(axesOf(command)).filter(([name]) => !(name in fixed)));
  const all = expandGrid(grid, axes, { cut: fixed.cut ?? "edges", seed: 1 });
  const { lacks } = await loadQuestion(command);
  const asked = all.filter((scenario) => !lacks?.(scenario));
  if (asked.length > 0) return asked as unknown as GridPoint[];
  throw new FirebreakError(`The grid is incomplete. ${lacks?.(all[0])}`);
}
