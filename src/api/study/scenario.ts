import type { Certificate } from "../../bound/certificate.ts";
import type { Network } from "../../network/network.ts";
import { periodOption } from "../../network/time.ts";
import { optionsFor } from "../../options/check.ts";
import type { Solver } from "../../study/solving.ts";
import type { CutOptions } from "../cut/types.ts";
import { withinPeriod } from "../evaluate/period.ts";
import { limitOption } from "../options/model.ts";
import { countedSizes } from "../options/sizes.ts";
import { loadQuestion } from "../registry.ts";
import { saveWork } from "../saved/save.ts";
import type { SavedWork } from "../saved/types.ts";
import { NoPlanError } from "../trace/outbreak.ts";
import { COMMANDS } from "./commands.ts";
import type { GridPoint, Solved, StudyCommand, StudyInput, StudyResults, StudySettings } from "./types.ts";

/** The options of a scenario's call. */
export function optionsOf(settings: StudySettings, scenario: GridPoint): CutOptions {
  const { command = "cut", costs, protect, waitTables } = settings;
  const isOfKind = ({ kind }: { kind: string }): boolean => kind === scenario.cut;
  return optionsFor(command, {
    ...settings,
    ...scenario,
    ...COMMANDS[command].fixed,
    // A grid may pair the details of a standstill with a ban alone.
    ...(scenario.standstill === undefined && { wholeDays: undefined, exemptArrival: undefined }),
    waits: scenario.waits === undefined ? settings.waits : waitTables?.[scenario.waits],
    costs: costs?.find(isOfKind),
    protect: protect?.find(isOfKind),
  });
}

/** The contacts of a scenario's period, as if they had been read with that window. */
function networkOf(network: Network, scenario: GridPoint): Network {
  const part = withinPeriod(network, periodOption(scenario, network.timeKind));
  const reading = {
    ...network.given?.reading,
    ...(scenario.from !== undefined && { from: part.period?.first }),
    ...(scenario.until !== undefined && { until: part.period?.last }),
  };
  // What the caller left with the network has been pointed out once, for the whole study.
  return { ...part, given: { reading, names: [] } };
}

async function solve({ network, settings }: StudyInput, scenario: GridPoint, threads: number): Promise<Solved> {
  const { command = "cut", save } = settings;
  const part = networkOf(network, scenario);
  const options = { ...optionsOf(settings, scenario), threads };
  const facts = { scenario, contacts: part.contacts };
  try {
    const question = await loadQuestion(command);
    const whole = (await question.run(part, options)) as StudyResults[StudyCommand] & { certificate?: Certificate };
    const { certificate: _, ...result } = whole;
    return {
      ...facts,
      ...("limit" in result && { limit: result.limit }),
      result,
      ...(save && { saved: saveWork(part, { command: command as SavedWork["command"], options, result: whole }) }),
    };
  } catch (error) {
    if (!(error instanceof NoPlanError) || scenario.maxReach === undefined) throw error;
    return { ...facts, limit: limitOption(scenario.maxReach, { size: countedSizes(part, options, []) }) };
  }
}

export const scenarioSolver: Solver<StudyInput, GridPoint, Solved> = {
  name: "scenarioSolver",
  create: () => ({ solve }),
};
