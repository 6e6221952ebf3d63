import { fitsBudget } from "../../network/costs.ts";
import type { Network } from "../../network/network.ts";
import { timeOption } from "../../network/time.ts";
import { optionsFor } from "../../options/check.ts";
import { isObject, showValue } from "../../options/kinds.ts";
import { assumptions, readingOf } from "../../saved/assumptions.ts";
import { findDifferences } from "../../saved/differences.ts";
import { summariseNetwork } from "../../saved/fingerprint.ts";
import { FirebreakError, info } from "../../support/messages.ts";
import type { RunOptions } from "../../support/progress.ts";
import { measureList } from "../allocate/allocate.ts";
import type { AllocateOptions, AllocateResult, SentinelResult } from "../allocate/types.ts";
import type { CutResult } from "../cut/types.ts";
import type { HoldoutResult } from "../evaluate/holdout.ts";
import { withinPeriod } from "../evaluate/period.ts";
import { settingOption } from "../options/model.ts";
import { plannedCuts } from "../options/planned-cuts.ts";
import { priceOf, verify } from "../verify/verify.ts";
import { isEdited, knownCosts } from "./lists.ts";
import { checkSaved } from "./parse.ts";
import type { SavedQuestion, SavedWork } from "./types.ts";

/** Saved work as its author saw it. */
export type Reopened = {
  options: SavedQuestion;
  /** The parts of the result that were worked out again from the contacts, in words. */
  checked: string[];
  /** The parts that are only as they were saved. */
  unchecked: string[];
} & (
  | { command: "cut"; result: CutResult & Partial<HoldoutResult> }
  | { command: "allocate"; result: AllocateResult }
  | { command: "sentinels"; result: SentinelResult }
);

/** The relative error that two ways to add up the same figure may differ by. */
const ROUNDING = 1e-6;

type Parts = Pick<Reopened, "checked" | "unchecked">;

/**
 * Gives the result that the author of saved work saw, and checks again all that needs no search. It refuses other data
 * than the author's, and a plan or figures that have been edited. Read the network with `savedOptions`.
 */
export async function reopen(network: Network, work: SavedWork, run: RunOptions = {}): Promise<Reopened> {
  const saved = checkSaved(work);
  const { command, question, figures, plan, certificate } = saved;
  const { earlier, later } = periodsOf(network, saved);
  requireSameData(earlier, saved);
  if (isEdited(saved)) refuse("Its list has been edited");
  const parts = command === "cut" ? await checkPlan(earlier, later, saved, run) : await checkChoice(earlier, saved);
  if (question.protect?.partOf) parts.unchecked.push("that no cut is protected");
  const unchecked = parts.unchecked.length > 0 ? ` Shown as saved: ${parts.unchecked.join("; ")}.` : "";
  const text = `This is saved work. Checked again: ${parts.checked.join("; ")}.${unchecked}`;
  const result = {
    ...figures,
    plan,
    ...(certificate && { certificate }),
    ...(later && { earlier }),
    notes: [...(saved.notes ?? []), info("saved-checked", text, parts)],
  };
  return { command, options: question, result, ...parts } as unknown as Reopened;
}

function refuse(cause: string): never {
  throw new FirebreakError(
    `The saved work does not fit its own figures, so they are not shown. ${cause}. Open the unchanged file, or judge this plan anew with verify or simulate.`,
    { option: "saved" },
  );
}

function expectSame(what: string, saved: unknown, found: unknown): void {
  if (saved !== found) refuse(`It gives ${what} as ${showValue(saved)}, but that is ${showValue(found)}`);
}

/** A holdout's plan is for the earlier period alone. */
function periodsOf(network: Network, { question, figures }: SavedWork): { earlier: Network; later?: Network } {
  if (question.holdoutFrom === undefined || !figures.later) return { earlier: network };
  const time = timeOption(question.holdoutFrom, network.timeKind, "holdoutFrom");
  return {
    earlier: withinPeriod(network, { from: -Infinity, until: time, closed: false }),
    later: withinPeriod(network, { from: time, until: Infinity, closed: true }),
  };
}

function requireSameData(network: Network, saved: SavedWork): void {
  const present = assumptions(readingOf(network), {}, summariseNetwork(network));
  const [difference] = findDifferences(
    "The saved work",
    assumptions(saved.reading, {}, saved.network),
    present,
    network,
  );
  if (!difference) return;
  throw new FirebreakError(
    `${difference.text} So its figures are not shown. Give the data that it was made from, or judge its plan on these with verify or simulate.`,
    { option: "saved" },
  );
}

async function checkPlan(
  network: Network,
  later: Network | undefined,
  saved: SavedWork,
  run: RunOptions,
): Promise<Parts> {
  const { question, plan } = saved;
  const figures = saved.figures as unknown as HoldoutResult;
  const found = await verify(network, { ...run, saved, maxReach: question.maxReach });
  expectSame("the limit", figures.limit, found.limit);
  expectSame("the number of cuts", figures.cuts, found.cuts);
  expectSame("the cost", figures.cost, found.cost);
  expectSame("the largest outbreak that is left", figures.maxReachAfter, found.maxReach);
  if (!found.holds) refuse("Its plan does not hold");
  if (found.certificateFault) refuse(`Its certificate is false: ${found.certificateFault.replace(/\.$/, "")}`);
  const certified = found.certifiedBound ?? 0;
  if (!(figures.certifiedBound <= certified * (1 + ROUNDING)))
    expectSame("the certified bound", figures.certifiedBound, certified);
  if (!(figures.lowerBound <= found.cost)) refuse("Its lower bound is above the plan's cost");
  const isForLimit = question.maxReach !== undefined;
  const isOptimal = isForLimit ? figures.lowerBound === found.cost : figures.limitLowerBound === found.limit;
  if (figures.optimal && !isOptimal) refuse("It calls the plan optimal, which its bound does not show");
  if ((figures.answer ?? "yes") === "yes" && found.cost > (question.budget ?? Infinity)) {
    refuse("Its plan costs more than its budget");
  }

  const parts: Parts = { checked: ["that the plan holds", "its cost"], unchecked: [] };
  if (saved.certificate) parts.checked.push("the certificate");
  const largest = async (contacts: Network, cuts: typeof plan.cuts): Promise<number> => {
    const uncosted = { ...contacts, rowCosts: undefined, costAttribute: undefined };
    const options = { ...optionsFor("reach", question), ...run, plan: { ...plan, cuts } };
    return (await verify(uncosted, { ...options, maxReach: Number.MAX_SAFE_INTEGER })).maxReach;
  };
  if (figures.maxReachBeforeExact) {
    expectSame("the largest outbreak without cuts", figures.maxReachBefore, await largest(network, []));
  }
  parts[figures.maxReachBeforeExact ? "checked" : "unchecked"].push("the largest outbreak without cuts");
  if (later) {
    const isThere = later.contacts === figures.later.contacts;
    if (isThere) {
      const holds = (await largest(later, plan.cuts)) <= found.limit;
      expectSame("whether the plan holds in the later period", figures.later.holds, holds);
    }
    parts[isThere ? "checked" : "unchecked"].push("whether the plan holds in the later period");
  }
  if (figures.lowerBound > certified) parts.unchecked.push("the part of the lower bound that the search alone proved");
  if (!isForLimit) parts.unchecked.push("the smallest limit that the budget can buy", "the mean reach");
  if (figures.bestRule || later) parts.unchecked.push("the rules of thumb");
  if (plan.cuts.length > 0) parts.unchecked.push("what each cut prevents");
  return parts;
}

/** Two estimates differ by chance, and sizes have long tails. So only a gap of several 95% margins is a misfit. */
const TOLERATED_MARGINS = 4;
/** A sample that met no rare large outbreak has too small a margin, so this share of the mean is added. */
const TOLERATED_SHARE = 0.02;

async function checkChoice(network: Network, saved: SavedWork): Promise<Parts> {
  const { command, plan } = saved;
  const figures = saved.figures as unknown as SentinelResult;
  const options = { ...saved.question, ...knownCosts(network, saved, {}, []), cut: plan.kind } as AllocateOptions;
  const setting = settingOption(network, options, []);
  const flags = plannedCuts(network, setting.cuts, plan, []);
  const price = priceOf(network, setting, flags, []);
  expectSame("the number of rows", figures.cuts, price.cuts);
  expectSame("the cost", figures.cost, price.cost);
  expectSame("the budget", figures.budget, options.budget);
  expectSame("the probability", figures.probability, saved.question.probability ?? 1);
  if (price.protectedCuts) refuse("Its list has a protected row");
  if (!fitsBudget(setting, flags, options.budget)) refuse("Its list costs more than its budget");
  const names = plan.cuts.map(({ vertex }) => vertex);
  if (command === "sentinels" && JSON.stringify(figures.sentinels) !== JSON.stringify(names)) {
    refuse("Its sentinels are not those of its list");
  }
  if (!isObject(figures.expected)) refuse("It lacks the expected sizes");

  const sizes = await measureList(network, command as "allocate" | "sentinels", options, plan);
  const isExact = sizes.every(({ exact }) => exact) && figures.expected.exact;
  for (const [position, side] of (["before", "after"] as const).entries()) {
    const { mean, meanInterval } = sizes[position];
    const margins = marginOf(meanInterval) + marginOf(figures.expected[`${side}Interval`]);
    if (
      Math.abs(figures.expected[side] - mean) <=
      TOLERATED_MARGINS * margins + (isExact ? ROUNDING : TOLERATED_SHARE) * mean
    )
      continue;
    const what = `the expected size ${side === "before" ? "without" : "with"} the list`;
    expectSame(what, figures.expected[side], Number(mean.toPrecision(4)));
  }
  return {
    checked: ["the list's rows and cost", `the expected sizes${isExact ? "" : ", within the chance of the draws"}`],
    unchecked: [
      "the gain of each row",
      figures.for === "next" ? "the backtest" : "the rules of thumb",
      ...(command === "sentinels" ? ["the times to detection"] : []),
      ...(figures.lowerBound === undefined ? [] : ["the lower bound"]),
    ],
  };
}

const marginOf = (interval: unknown): number => (Array.isArray(interval) ? (interval[1] - interval[0]) / 2 : 0);
