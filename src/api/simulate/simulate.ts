import { findVertex, type Network } from "../../network/network.ts";
import { nameCut, type Plan } from "../../network/plan.ts";
import { type CutFlags, type Cuts, isRemoved, type Problem } from "../../network/problem.ts";
import { checkOptions, optionsFor } from "../../options/check.ts";
import { type Experiment, simulateRuns } from "../../spread/simulate.ts";
import { type Detection, summariseDelays } from "../../spread/simulate-detection.ts";
import type { Measure } from "../../spread/simulate-outbreak.ts";
import {
  type Estimate,
  estimateMean,
  type SizeSummary,
  sizeRange,
  summariseSizes,
} from "../../spread/simulate-summary.ts";
import { countOf, FirebreakError, formatNumber, info, type Note, quote, warning } from "../../support/messages.ts";
import type { RunOptions } from "../../support/progress.ts";
import { type Choice, chooseStrategies, judgeStrategy, type StrategyResult } from "../evaluate/compare.ts";
import { delayUnit } from "../evaluate/options.ts";
import { type CostOptions, costOption } from "../options/costs.ts";
import { cutsOption, modelOption, type SpreadOptions, seedOption } from "../options/model.ts";
import { plannedCuts, quoteCut } from "../options/planned-cuts.ts";
import { chanceOption, type TransmissionOptions, transmissionOption } from "../options/transmission.ts";
import { sameDayModel } from "../reach/same-day.ts";
import { withSaved } from "../saved/defaults.ts";
import type { Reopening } from "../saved/types.ts";

/** Costs and protection matter to `compare` only. */
export interface SimulateOptions extends SpreadOptions, TransmissionOptions, CostOptions, RunOptions {
  /** Each run is also made without the contacts that this plan removes. */
  plan?: Plan;
  /** The chance that a cut works: once in a run for a vertex, and otherwise for each contact that it covers. Default: 1. */
  effectiveness?: number;
  /** The vertices that are tested. `after` is then the size at detection, under the plan if there is one. */
  sentinels?: readonly string[];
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
  /** With a plan: the same runs under it. With sentinels: their sizes at detection. */
  after?: SizeSummary;
  /** The mean of `before` less `after`. */
  reduction?: Estimate;
  /** With sentinels. */
  detection?: Detection;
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
export async function simulate(
  network: Network,
  given: SimulateOptions | Reopening<SimulateOptions>,
): Promise<SimulateResult> {
  const notes = checkOptions("simulate", given, network);
  const options = withSaved<SimulateOptions>("simulate", network, given ?? {}, notes);
  const transmission = transmissionOption(network, options, notes);
  const { effectiveness, runs, seed } = checkedOptions(network, options);
  const model = modelOption(network, options, notes);
  const cuts = cutsOption(network, options.plan?.kind);
  const plan = options.plan && plannedCuts(network, cuts, options.plan, notes);
  let choices: Choice[] | undefined;
  if (plan && options.compare) {
    const setting = { ...model, cuts, ...costOption(network, cuts, options, notes) };
    refuseProtected(network, setting, plan);
    choices = await chooseStrategies(setting, plan, { ...options, seed });
  }

  const plans = choices?.slice(1).map(({ flags }) => flags) ?? (plan ? [plan] : []);
  const measures: Measure[] = [{ barriers: [] }, ...plans.map((flags) => measureOf(cuts, flags, effectiveness))];
  const isSentinel = options.sentinels ? sentinelFlags(network, options.sentinels, notes) : undefined;
  if (isSentinel && !plan) measures.push(measures[0]);
  const experiment = { model, measures, isSentinel, transmission, seed };
  const { sources, sizes, delays } = await simulateRuns(experiment, runs, options);
  const [least, most] = sizeRange(model);
  const summaries = sizes.map((column) => summariseSizes(column, most, least));
  const [before, after] = sizes;
  const result: SimulateResult = { runs, before: summaries[0], sizes: { source: sources, before }, notes };
  if (isSentinel) result.detection = summariseDelays(delays, delayUnit(network));
  if (after) {
    const saved = before.map((size, run) => size - after[run]);
    result.after = summaries[1];
    result.reduction = estimateMean(saved, 0, most - least);
    result.sizes.after = after;
  }
  const sameDay = await sameDayRuns(network, experiment, result, options);
  if (sameDay) result.sameDay = sameDay;
  if (choices) {
    const text = "Worst cases are those where every cut works. Only the simulated outbreaks allow for `effectiveness`.";
    if (effectiveness < 1) notes.push(info("worst-case-ignores-effectiveness", text));
    result.comparison = [];
    for (const [position, choice] of choices.entries()) {
      const judged = await judgeStrategy(network, { ...model, cuts }, choice, optionsFor("reach", options));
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
  const measures = experiment.measures.slice(0, 2);
  const { sizes } = await simulateRuns({ ...experiment, model, measures }, result.runs, options);
  const [least, most] = sizeRange(model);
  const [before, after] = sizes.map((column) => summariseSizes(column, most, least));
  if (before.mean === result.before.mean && after?.mean === result.after?.mean) return undefined;
  return after ? { before, after } : { before };
}

function checkedOptions(
  network: Network,
  { effectiveness, runs = 1000, seed, plan, sentinels, compare }: SimulateOptions,
): { effectiveness: number; runs: number; seed: number } {
  if (effectiveness !== undefined && !plan) {
    throw new FirebreakError("`effectiveness` is the chance that a plan's cuts work, so it needs a plan. Add `plan`.", {
      option: "plan",
    });
  }
  if (!(Number.isInteger(runs) && runs >= 1 && runs <= MAX_RUNS)) {
    throw new FirebreakError(
      `\`runs\` must be a whole number from 1 to ${formatNumber(MAX_RUNS)}, not ${quote(String(runs))}.`,
      { option: "runs" },
    );
  }
  if (compare && sentinels) {
    throw new FirebreakError(
      "`compare` is for plans of cuts. Leave it out, or choose sentinels beside the rules of thumb with the sentinels command.",
      { option: "compare" },
    );
  }
  if (compare && !plan) {
    throw new FirebreakError("`compare` spends what a plan costs, so it needs one. Add `plan`.", { option: "plan" });
  }
  if (network.vertices.length === 0) throw new FirebreakError("There is no vertex at which an outbreak could start.");
  return { effectiveness: chanceOption(effectiveness ?? 1, "effectiveness"), runs, seed: seedOption(seed) };
}

function sentinelFlags(network: Network, names: readonly string[], notes: Note[]): Uint8Array {
  const flags = new Uint8Array(network.vertices.length);
  const unknown = names.filter((name) => {
    const vertex = findVertex(network, String(name));
    if (vertex >= 0) flags[vertex] = 1;
    return vertex < 0;
  });
  if (unknown.length > 0) {
    const share = `${formatNumber(unknown.length)} of the ${countOf(names.length, "sentinel")}`;
    const text = `The contacts lack ${share}, such as ${quote(String(unknown[0]))}. Those detect nothing.`;
    notes.push(warning("unknown-sentinels", text, { count: unknown.length }));
  }
  return flags;
}

function refuseProtected(network: Network, { cuts, cost }: Pick<Problem, "cuts" | "cost">, plan: CutFlags): void {
  const cut = plan.findIndex((made, id) => made === 1 && cost[id] === Infinity);
  if (cut < 0) return;
  throw new FirebreakError(
    `The plan cuts ${quoteCut(nameCut(network, cuts, cut))}, which is protected. Take it out of the plan or of \`protect\`.`,
    { option: "protect" },
  );
}

/** A plan as a simulation takes it. */
export function measureOf(cuts: Cuts, plan: CutFlags, effectiveness: number): Measure {
  // Vertex cuts that always work are quicker to look up by contact.
  if (cuts.kind === "vertices" && effectiveness < 1)
    return { barriers: [{ of: "vertices", flags: plan, effectiveness }] };
  const removed = new Uint8Array(cuts.cutOf.length);
  for (let contact = 0; contact < removed.length; contact++) if (isRemoved(cuts, plan, contact)) removed[contact] = 1;
  return { barriers: [{ of: "contacts", flags: removed, effectiveness }] };
}
