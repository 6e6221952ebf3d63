import type { Network } from "../../network/network.ts";
import { countOf, formatNumber, type Note, sameTimeWords } from "../../support/messages.ts";
import { threadsOption } from "../../threads/pool.ts";
import { checkStudy, inScenario } from "./check.ts";
import { expandGrid } from "./grid.ts";
import { solveOnThread } from "./scenario.ts";
import { cutFrequencies, scenarioRow } from "./tables.ts";
import type { ScenarioResult, Solve, StudyOptions, StudyResult } from "./types.ts";

/** Plans every scenario of a grid, and counts how often each cut is chosen. */
export async function study(network: Network, options: StudyOptions): Promise<StudyResult> {
  const { sources, costs, protect, timeLimit, signal, onProgress } = options;
  const settings = { sources, costs, protect, timeLimit };
  const scenarios = expandGrid(options.grid);
  const threads = threadsOption(options.threads);
  const notes = await checkStudy(network, settings, scenarios);

  const run = { threads: Math.max(1, Math.floor(threads / scenarios.length)), signal };
  const solveHere = inTurns(threads, (scenario) =>
    solveOnThread({ network, settings }, scenario, run).catch((error) => {
      throw inScenario(scenario, error);
    }),
  );
  const solve = (await options.dispatch?.(scenarios, solveHere)) ?? solveHere;
  let done = 0;
  const report = (): void =>
    onProgress?.({ stage: `Solving ${countOf(scenarios.length, "scenario")}`, fraction: done / scenarios.length });
  report();
  // One failure does not cost the others their turn, so that a caller who keeps results has them next time.
  const outcomes = await Promise.allSettled(
    scenarios.map(async (scenario) => {
      const result = await solve(scenario);
      done++;
      report();
      return result;
    }),
  );
  signal?.throwIfAborted();
  const results = outcomes.map((outcome) => {
    if (outcome.status === "fulfilled") return outcome.value;
    throw outcome.reason;
  });
  const frequencies = cutFrequencies(results.flatMap(({ result }) => result?.plan ?? []));
  return {
    scenarios: results,
    table: results.map(scenarioRow),
    frequencies,
    notes: [...notes, ...warnings(network, results)],
  };
}

/** Lets at most `width` calls run at once, and the rest in the order of their coming. */
function inTurns(width: number, solve: Solve): Solve {
  const waiting: (() => void)[] = [];
  let free = width;
  return async (scenario) => {
    if (free > 0) free--;
    else await new Promise<void>((resolve) => waiting.push(resolve));
    try {
      return await solve(scenario);
    } finally {
      if (waiting.length === 0) free++;
      waiting.shift()?.();
    }
  };
}

function warnings({ timeKind }: Network, results: ScenarioResult[]): Note[] {
  const warn = (applies: (result: ScenarioResult) => boolean, finding: string): Note[] => {
    const count = results.filter(applies).length;
    const text = `In ${formatNumber(count)} of ${countOf(results.length, "scenario")}, ${finding}`;
    return count > 0 ? [{ level: "warning", text }] : [];
  };
  return [
    ...warn(({ result }) => !result, "protected contacts alone pass the limit, so there is no plan."),
    ...warn(
      ({ result, limit }) => (result?.sameDay?.maxReachAfter ?? 0) > limit,
      `the plan fails if chains ${sameTimeWords(timeKind)} count. Put minWait 0 in the grid to plan for them.`,
    ),
  ];
}
