import type { Network } from "../../network/network.ts";
import { checkOptions, optionsFor } from "../../options/check.ts";
import { givenEntries } from "../../options/given.ts";
import { cutFrequencies } from "../../study/frequencies.ts";
import { solveScenarios } from "../../study/solving.ts";
import { countOf, formatNumber, type Note, sameTimeWords, warning } from "../../support/messages.ts";
import { checkStudy } from "./check.ts";
import { scenariosOf } from "./commands.ts";
import { scenarioSolver } from "./scenario.ts";
import { scenarioTable } from "./table.ts";
import type { CommandGrid, Row, Solved, StudyCommand, StudyOptions, StudyResult } from "./types.ts";

type AnyOptions = StudyOptions<StudyCommand, CommandGrid>;

/** Plans every scenario of a grid, and counts how often each cut is chosen. */
export function study(network: Network, options: StudyOptions): Promise<StudyResult>;
/** Runs `command` for every scenario of a grid, and counts how often each cut is chosen. */
export function study<Command extends StudyCommand = "cut">(
  network: Network,
  options: StudyOptions<Command, CommandGrid>,
): Promise<StudyResult<Solved<Command>>>;
export async function study(network: Network, given: AnyOptions): Promise<StudyResult<Solved>> {
  const notes = checkOptions("study", given, network);
  const options = optionsFor("study", Object.fromEntries(givenEntries(given)) as unknown as AnyOptions);
  const {
    grid,
    dispatch: _dispatch,
    signal: _signal,
    onProgress: _onProgress,
    threads: _threads,
    ...settings
  } = options;
  const { command = "cut" } = settings;
  const scenarios = await scenariosOf(grid, command);
  notes.push(...(await checkStudy(network, settings, scenarios)));
  const results = await solveScenarios(scenarioSolver, { network, settings }, scenarios, options);
  const table = scenarioTable(command, results);
  const frequencies = cutFrequencies(results.flatMap(({ result }) => result?.plan ?? []));
  return { scenarios: results, table, frequencies, notes: [...notes, ...warnings(network, table)] };
}

function warnings(network: Network, table: Row[]): Note[] {
  const warn = (code: string, applies: (row: Row) => unknown, finding: string): Note[] => {
    const count = table.filter(applies).length;
    const text = `In ${formatNumber(count)} of ${countOf(table.length, "scenario")}, ${finding}`;
    return count > 0 ? [warning(code, text, { count })] : [];
  };
  const chained = ({ sameDayMaxReachAfter }: Row): number => Number(sameDayMaxReachAfter ?? 0);
  const chains = `chains ${sameTimeWords(network)} count. Put minWait 0 in the grid to`;
  return [
    ...warn(
      "scenarios-without-plan",
      ({ status }) => status === "no-plan",
      "an outbreak passes the limit whatever is cut, so there is no plan.",
    ),
    ...warn(
      "scenarios-fail-same-day",
      (row) => chained(row) > Number(row.limit),
      `the plan fails if ${chains} plan for them.`,
    ),
    ...warn(
      "scenarios-larger-same-day",
      (row) => !("limit" in row) && chained(row) > Number(row.maxReachAfter),
      `the largest outbreak is larger if ${chains} count them.`,
    ),
    ...warn(
      "scenarios-over-budget",
      ({ answer }) => answer && answer !== "yes",
      "the plan costs more than the budget.",
    ),
    ...warn(
      "scenarios-behind-rule",
      ({ betterRules }) => betterRules,
      "a rule of thumb did better than the plan: see betterRules.",
    ),
    ...warn(
      "scenarios-without-backtest",
      (row) => "backtest" in row && row.for !== "recorded" && row.backtest === undefined,
      "the forecast has no backtest, so there is no evidence for it.",
    ),
  ];
}
