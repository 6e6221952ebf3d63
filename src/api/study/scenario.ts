import type { Network } from "../../network/network.ts";
import { periodOption } from "../../network/time.ts";
import type { RunOptions } from "../../support/progress.ts";
import { type ActorType, Lane } from "../../threads/pool.ts";
import { cut } from "../cut/cut.ts";
import type { CutOptions } from "../cut/types.ts";
import { withinPeriod } from "../evaluate/period.ts";
import { limitOption } from "../options/model.ts";
import { sizeOption } from "../options/sizes.ts";
import { NoPlanError } from "../trace/outbreak.ts";
import type { Scenario, ScenarioResult, StudySettings } from "./types.ts";

/** All that a scenario's result depends on, besides the scenario. */
export interface StudyInput {
  network: Network;
  settings: StudySettings;
}

export function cutOptionsOf({ sources, costs, protect, timeLimit }: StudySettings, scenario: Scenario): CutOptions {
  const { cut, minWait, maxWait, maxReach, seed } = scenario;
  const lists = { costs: costs?.find(({ kind }) => kind === cut), protect: protect?.find(({ kind }) => kind === cut) };
  return { cut, minWait, maxWait, maxReach, seed, sources, timeLimit, ...lists };
}

async function solve({ network, settings }: StudyInput, scenario: Scenario, threads: number): Promise<ScenarioResult> {
  const part = withinPeriod(network, periodOption(scenario, network.timeKind));
  const size = sizeOption(part, cutOptionsOf(settings, scenario).size, []);
  const facts = { scenario, contacts: part.contacts, limit: limitOption(scenario.maxReach, { size }) };
  try {
    const { certificate: _, ...result } = await cut(part, { ...cutOptionsOf(settings, scenario), threads });
    return { ...facts, result };
  } catch (error) {
    if (error instanceof NoPlanError) return facts;
    throw error;
  }
}

export const scenarioSolver: ActorType<undefined, { solve: typeof solve }> = {
  name: "scenarioSolver",
  create: () => ({ solve }),
};

/** Solves on a thread of its own, which leaves the caller's free and gives all memory back at the end. */
export async function solveOnThread(
  input: StudyInput,
  scenario: Scenario,
  { threads = 1, signal }: RunOptions,
): Promise<ScenarioResult> {
  signal?.throwIfAborted();
  const lane = new Lane(true);
  const close = (): void => lane.close();
  signal?.addEventListener("abort", close);
  try {
    return await lane.start(scenarioSolver, undefined).call("solve", input, scenario, threads);
  } finally {
    signal?.removeEventListener("abort", close);
    close();
  }
}
