import type { Network } from "../../network/network.ts";
import { periodOption } from "../../network/time.ts";
import { optionsFor } from "../../options/check.ts";
import type { RunOptions } from "../../support/progress.ts";
import { type ActorType, Thread } from "../../threads/pool.ts";
import type { CutOptions } from "../cut/types.ts";
import { withinPeriod } from "../evaluate/period.ts";
import { limitOption } from "../options/model.ts";
import { sizeOption } from "../options/sizes.ts";
import { saveWork } from "../saved/save.ts";
import { NoPlanError } from "../trace/outbreak.ts";
import { COMMANDS } from "./commands.ts";
import type { GridPoint, Solved, StudySettings } from "./types.ts";

/** All that a scenario's result depends on, besides the scenario. */
export interface StudyInput {
  network: Network;
  settings: StudySettings;
}

/** The options of a scenario's call. */
export function optionsOf(settings: StudySettings, scenario: GridPoint): CutOptions {
  const { command = "cut", costs, protect, waitTables } = settings;
  const isOfKind = ({ kind }: { kind: string }): boolean => kind === scenario.cut;
  return optionsFor(command, {
    ...settings,
    ...scenario,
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
    const whole = await COMMANDS[command].run(part, options as never);
    const { certificate: _, ...result } = whole;
    return {
      ...facts,
      ...("limit" in result && { limit: result.limit }),
      result,
      ...(save && command !== "policy" && { saved: saveWork(part, { command, options, result: whole }) }),
    };
  } catch (error) {
    if (!(error instanceof NoPlanError) || scenario.maxReach === undefined) throw error;
    return { ...facts, limit: limitOption(scenario.maxReach, { size: sizeOption(part, options.size, []) }) };
  }
}

export const scenarioSolver: ActorType<undefined, { solve: typeof solve }> = {
  name: "scenarioSolver",
  create: () => ({ solve }),
};

/** Solves on a thread of its own, which leaves the caller's free and gives all memory back at the end. */
export async function solveOnThread(
  input: StudyInput,
  scenario: GridPoint,
  { threads = 1, signal }: RunOptions,
): Promise<Solved> {
  signal?.throwIfAborted();
  const thread = new Thread(true);
  const close = (): void => thread.close();
  signal?.addEventListener("abort", close);
  try {
    return await thread.start(scenarioSolver, undefined).call("solve", input, scenario, threads);
  } finally {
    signal?.removeEventListener("abort", close);
    close();
  }
}
