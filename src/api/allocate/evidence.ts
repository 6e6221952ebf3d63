import type { AllocationProblem, Judged, Strategy } from "../../allocation/decision.ts";
import { marginBetween } from "../../allocation/judge.ts";
import { costOf } from "../../network/costs.ts";
import { planOf } from "../../plan/rules.ts";
import { formatNumber, type Note, warning } from "../../support/messages.ts";
import type { AllocateResult, StrategyMean } from "./types.ts";

/** The values of the result's key `label`. Pages and summaries have their own words, in `ruleName`. */
const LABELS: Record<Strategy["name"], string> = {
  none: "no cuts",
  plan: "the plan",
  random: "random cuts",
  degree: "highest degree",
  adaptive: "highest degree left",
  "in-out": "in × out degree",
  "in-degree": "highest in-degree",
  contacts: "most contacts",
  busiest: "busiest",
  recent: "recently busiest",
  chains: "largest chains",
  blend: "a blend of the rules",
};
const SENTINEL_LABELS = { ...LABELS, none: "no sentinels", plan: "the sentinels", random: "random vertices" };

const labelOf = ({ objective }: AllocationProblem, { name }: Strategy): string =>
  (objective === "cuts" ? LABELS : SENTINEL_LABELS)[name];

export const strategyMeans = (problem: AllocationProblem, judged: Judged[]): StrategyMean[] =>
  judged.map((strategy) => ({
    strategy: strategy.name,
    label: labelOf(problem, strategy),
    mean: strategy.size.mean,
    meanInterval: strategy.size.meanInterval,
    cuts: strategy.cuts.length,
    cost: costOf(problem.setting, planOf(problem.setting, strategy.cuts)),
  }));

/** Means that differ by less than this share tie, however exact they are: one period differs from the next by far more. */
const TIE = 0.02;

/** The strategies that clearly beat the plan and those that tie with it, each the best first. */
export function ruleVerdict(
  problem: AllocationProblem,
  judged: Judged[],
): Pick<AllocateResult, "betterRules" | "tiedRules" | "notes"> {
  const plan = judged.find(({ name }) => name === "plan");
  if (!plan) return { betterRules: [], tiedRules: [], notes: [] };
  const rivals = judged
    .filter(({ name }) => name !== "none" && name !== "plan" && name !== problem.rule)
    .sort((a, b) => a.size.mean - b.size.mean);
  const lead = ({ size }: Judged): number => plan.size.mean - size.mean;
  const noise = ({ size }: Judged): number => Math.max(TIE * plan.size.mean, marginBetween(size, plan.size));
  const better = rivals.filter((rival) => lead(rival) > noise(rival));
  const tied = rivals.filter((rival) => Math.abs(lead(rival)) <= noise(rival));
  return {
    betterRules: better.map(({ name }) => name),
    tiedRules: tied.map(({ name }) => name),
    notes: better.length > 0 ? [betterRuleNote(problem, better, lead(better[0]) / plan.size.mean)] : [],
  };
}

function betterRuleNote(problem: AllocationProblem, [best, ...others]: Judged[], share: number): Note {
  const where = problem.forecast ? "In the backtest" : "On the recorded contacts";
  const percent = formatNumber(Number((100 * share).toPrecision(2)));
  const offered = [best, ...others].find(({ name }) => name !== "random");
  const sentences = [
    `${where} a rule of thumb did better: ${labelOf(problem, best)}, with a mean ${percent}% smaller.`,
    others.length > 0 && `So did ${others.map((rule) => labelOf(problem, rule)).join("; ")}.`,
    offered && `For the list by ${labelOf(problem, offered)}, add \`rule: "${offered.name}"\`.`,
  ];
  return warning("better-rule", sentences.filter(Boolean).join(" "), { rule: offered?.name, share });
}
