import type { Network } from "../../network/network.ts";
import { nameCut, type Plan } from "../../network/plan.ts";
import { type CutFlags, type Cuts, isRemoved, type Problem } from "../../network/problem.ts";
import { type Experiment, simulateRuns } from "../../spread/simulate.ts";
import { type Estimate, estimateMean, type SizeSummary, summariseSizes } from "../../spread/simulate-summary.ts";
import { FirebreakError, formatNumber, type Note, quote } from "../../support/messages.ts";
import type { RunOptions } from "../../support/progress.ts";
import { type CostOptions, costOption } from "../options/costs.ts";
import { cutsOption, modelOption, type SpreadOptions, seedOption } from "../options/model.ts";
import { plannedCuts, quoteCut } from "../options/planned-cuts.ts";
import { sameDayModel } from "../reach/same-day.ts";
import { type Choice, chooseStrategies, judgeStrategy, type StrategyResult } from "./compare.ts";

/** Costs and protection matter to `compare` only. */
export interface SimulateOptions extends SpreadOptions, CostOptions, RunOptions {
  /** The chance that one contact transmits, from 0 to 1. */
  probability: number;
  /** Each run is also made without the contacts that this plan removes. */
  plan?: Plan;
  /** Default: 1,000. */
  runs?: number;
  /** Default: 1. */
  seed?: number;
  /** Also spend the plan's cost by each rule of thumb. */
  compare?: boolean;
}

export interface SimulateResult {
  runs: number;
  before: SizeSummary;
  /** With a plan: the same runs under it. */
  after?: SizeSummary;
  /** With a plan: by how many vertices it shrinks an outbreak. */
  reduction?: Estimate;
  /** With `compare`: no cuts, the plan and each rule of thumb, with the worst case and the same runs under each. */
  comparison?: (StrategyResult & { simulated: SizeSummary })[];
  /** Where same-day chains were left out by default and change any run: the same runs with `minWait: 0`. */
  sameDay?: { before: SizeSummary; after?: SizeSummary };
  /** By run: its source as a position in `network.vertices`, and the sizes of its outbreak. */
  sizes: { source: Int32Array; before: Int32Array; after?: Int32Array };
  notes: Note[];
}

const MAX_RUNS = 10_000_000;

/** Random outbreaks with and without a plan. Each run has one source and tosses one coin per contact. */
export async function simulate(network: Network, options: SimulateOptions): Promise<SimulateResult> {
  const notes: Note[] = [];
  const { probability, runs, seed } = checkedOptions(network, options);
  const model = modelOption(network, options, notes);
  const cuts = cutsOption(network, options.plan?.kind);
  const plan = options.plan && plannedCuts(network, cuts, options.plan, notes);
  let choices: Choice[] | undefined;
  if (plan && options.compare) {
    const setting = { ...model, cuts, ...costOption(network, cuts, options, notes) };
    refuseProtected(network, setting, plan);
    choices = await chooseStrategies(setting, plan, { ...options, seed });
  }

  const plans = choices?.map(({ flags }) => flags) ?? [new Uint8Array(cuts.count), ...(plan ? [plan] : [])];
  const removals = plans.map((flags) => removedContacts(cuts, flags));
  const experiment = { model, removals, probability, seed };
  const { sources, sizes } = await simulateRuns(experiment, runs, options);
  const summaries = sizes.map((column) => summariseSizes(column, network.vertices.length));
  const [before, after] = sizes;
  const result: SimulateResult = { runs, before: summaries[0], sizes: { source: sources, before }, notes };
  if (plan) {
    const saved = before.map((size, run) => size - after[run]);
    result.after = summaries[1];
    result.reduction = estimateMean(saved, 0, network.vertices.length - 1);
    result.sizes.after = after;
  }
  const sameDay = await sameDayRuns(network, experiment, result, options);
  if (sameDay) result.sameDay = sameDay;
  if (choices) {
    result.comparison = [];
    for (const [position, choice] of choices.entries()) {
      const judged = await judgeStrategy(network, { ...model, cuts }, choice, options);
      result.comparison.push({ ...judged.result, simulated: summaries[position] });
    }
  }
  return result;
}

async function sameDayRuns(
  network: Network,
  experiment: Experiment,
  result: SimulateResult,
  options: RunOptions,
): Promise<SimulateResult["sameDay"]> {
  const model = sameDayModel(network, experiment.model);
  if (!model) return undefined;
  const removals = experiment.removals.slice(0, 2);
  const { sizes } = await simulateRuns({ ...experiment, model, removals }, result.runs, options);
  const [before, after] = sizes.map((column) => summariseSizes(column, network.vertices.length));
  // Such chains only add to an outbreak, so equal means are equal runs.
  if (before.mean === result.before.mean && after?.mean === result.after?.mean) return undefined;
  return after ? { before, after } : { before };
}

function checkedOptions(
  network: Network,
  { probability, runs = 1000, seed, plan, compare }: SimulateOptions,
): { probability: number; runs: number; seed: number } {
  if (!(typeof probability === "number" && probability >= 0 && probability <= 1)) {
    const given = probability === undefined ? "" : `, not ${quote(String(probability))}`;
    throw new FirebreakError(`--probability must be a number from 0 to 1${given}. For 30%, give 0.3.`, {
      option: "probability",
    });
  }
  if (!(Number.isInteger(runs) && runs >= 1 && runs <= MAX_RUNS)) {
    throw new FirebreakError(
      `--runs must be a whole number from 1 to ${formatNumber(MAX_RUNS)}, not ${quote(String(runs))}.`,
      { option: "runs" },
    );
  }
  if (compare && !plan) {
    throw new FirebreakError("--compare spends what a plan costs, so it needs one. Add --plan.", { option: "plan" });
  }
  if (network.vertices.length === 0) throw new FirebreakError("There is no vertex at which an outbreak could start.");
  return { probability, runs, seed: seedOption(seed) };
}

function refuseProtected(network: Network, { cuts, cost }: Pick<Problem, "cuts" | "cost">, plan: CutFlags): void {
  const cut = plan.findIndex((made, id) => made === 1 && cost[id] === Infinity);
  if (cut < 0) return;
  throw new FirebreakError(
    `The plan cuts ${quoteCut(nameCut(network, cuts, cut))}, which is protected. Take it out of the plan or of --protect.`,
    { option: "protect" },
  );
}

function removedContacts(cuts: Cuts, plan: CutFlags): Uint8Array {
  const removed = new Uint8Array(cuts.cutOf.length);
  for (let contact = 0; contact < removed.length; contact++) if (isRemoved(cuts, plan, contact)) removed[contact] = 1;
  return removed;
}
