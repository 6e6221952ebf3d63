import { marginBetween } from "../../allocation/judge.ts";
import type { Judged, Question, Strategy } from "../../allocation/procedure.ts";
import { costOf } from "../../network/costs.ts";
import { planOf } from "../../plan/rules.ts";
import { formatNumber, type Note } from "../../support/messages.ts";
import type { StrategyMean } from "./types.ts";

export const LABELS: Record<Strategy["name"], string> = {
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
};
const SENTINEL_LABELS = { ...LABELS, none: "no sentinels", plan: "the sentinels", random: "random vertices" };

const labelOf = ({ objective }: Question, { name }: Strategy): string =>
  (objective === "cuts" ? LABELS : SENTINEL_LABELS)[name];

export const strategyMeans = (question: Question, judged: Judged[]): StrategyMean[] =>
  judged.map((strategy) => ({
    strategy: strategy.name,
    label: labelOf(question, strategy),
    mean: strategy.size.mean,
    meanInterval: strategy.size.meanInterval,
    cuts: strategy.cuts.length,
    cost: costOf(question.setting, planOf(question.setting, strategy.cuts)),
  }));

/** The strategies that beat the plan, the best first, and the sentence that says so. */
export function betterRules(question: Question, judged: Judged[]): { betterRules: string[]; notes: Note[] } {
  const plan = judged.find(({ name }) => name === "plan");
  const better = judged
    .filter(({ name, size }) => plan && name !== "none" && size.mean < plan.size.mean * (1 - 1e-12))
    .sort((a, b) => a.size.mean - b.size.mean);
  if (!plan || better.length === 0) return { betterRules: [], notes: [] };
  const [best] = better;
  const lead = plan.size.mean - best.size.mean;
  const share = formatNumber(Number(((100 * lead) / plan.size.mean).toPrecision(2)));
  const isClear = lead > marginBetween(best.size, plan.size);
  const others = better.slice(1).map((strategy) => labelOf(question, strategy));
  const text = [
    `${question.forecast ? "In the backtest" : "On the recorded contacts"} a rule of thumb did better: ${labelOf(question, best)}, with a mean ${share}% smaller`,
    isClear ? "." : ", which is within the chance of the draws.",
    others.length > 0 ? ` So did ${others.join("; ")}.` : "",
  ].join("");
  return { betterRules: better.map(({ name }) => name), notes: [{ level: isClear ? "warning" : "info", text }] };
}
