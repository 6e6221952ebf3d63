import { budgetInUnits, type PricedSetting } from "../network/costs.ts";
import type { Graph } from "../network/graph.ts";
import { affordable } from "../plan/rules.ts";
import { reachWorkOf } from "../spread/all-reach.ts";
import type { Transmission } from "../spread/transmission.ts";
import { type Allowance, Effort, unlessOutOfTime } from "../support/effort.ts";
import { breathe } from "../support/progress.ts";
import { Random } from "../support/random.ts";
import type { ActorType } from "../threads/pool.ts";
import { cutObjective } from "./cuts/objective.ts";
import { type Ensemble, percolation } from "./ensemble.ts";
import { futures, laterContacts } from "./forecast/futures.ts";
import { forecastRates } from "./forecast/rates.ts";
import { atLeastSmall, canAfford, type ExpectedSize, Judge, marginBetween, pauseWithin, workOfSweep } from "./judge.ts";
import type { Objective, SearchInput, SearchResult } from "./objective.ts";
import { cutsByRule, type RuleName } from "./rules.ts";
import { type Pause, Sampler } from "./sampler.ts";
import { sentinelObjective } from "./sentinels/objective.ts";

export const OBJECTIVES = { cuts: cutObjective, sentinels: sentinelObjective } satisfies Record<string, Objective>;

/** All that a choice depends on. It is plain data. */
export interface AllocationProblem {
  objective: keyof typeof OBJECTIVES;
  setting: PricedSetting;
  /** In the user's terms. */
  budget: number;
  transmission: Transmission;
  /** Whether the plan is for the period that follows the contacts. */
  forecast: boolean;
  /** Where set, the plan is this rule's list, and nothing is searched for. */
  rule?: RuleName;
  seed: number;
}

/** A way to spend the budget, and its cuts in order. */
export interface Strategy {
  name: "none" | "plan" | RuleName;
  cuts: number[];
}

export interface Decision extends Pick<SearchResult, "bound"> {
  plan: number[];
  rules: Strategy[];
  /** What the search chose the plan from. It is missing where a rule was asked for. */
  input?: SearchInput;
}

/** Each use of chance has a stream of its own, so that no figure comes from the draws that a search fitted. */
export const STREAMS = { search: -2, judge: -3, rows: -4, detection: -5 };

/** Shares of what is left of a decision's effort. The rest goes to measuring the candidates. */
const RULES_SHARE = 0.18;
const SEARCH_SHARE = 0.8;
/** A candidate replaces the leader if it is ahead by this share of the 95% margin: about one standard error. */
const CLEAR_LEAD = 0.5;
/** The work of one rule of thumb and of a forecast, for each contact. */
const RULE_WORK = 0.1;
const FORECAST_WORK = 0.5;
/** With less work than that of so many draws, the order of the search is more reliable than a new one. */
const MIN_DRAWS_TO_RANK = 25;

export const recordedContacts = ({ setting, transmission }: AllocationProblem): Ensemble =>
  percolation({ ...setting, cutOf: setting.cuts.cutOf, otherCutOf: setting.cuts.otherCutOf }, transmission);

export const judgeOf = ({ objective, setting, seed }: AllocationProblem, ensemble: Ensemble, pause: Pause): Judge =>
  new Judge(OBJECTIVES[objective], ensemble, setting.cuts.count, new Random(seed, STREAMS.judge), pause);

/** Forecasts if asked to, searches, and keeps the best of the search's plans and the rules of thumb. */
export async function decide(
  problem: AllocationProblem,
  recorded: Judge | undefined,
  effort: Effort,
  pause: Pause,
): Promise<Decision> {
  const { setting, budget, transmission, seed } = problem;
  const objective = OBJECTIVES[problem.objective];
  const rules = await rulesOfThumb(problem, effort, pause);
  if (problem.rule) return { plan: await cutsByRule(problem.rule, setting, problem), rules };
  const forecasting = pauseWithin(pause, effort, FORECAST_WORK * setting.graph.time.length);
  const rates = problem.forecast ? await unlessOutOfTime(forecastRates(setting, transmission, forecasting)) : undefined;
  if (problem.forecast && !rates) return { plan: rules[0].cuts, rules };
  const ensemble = rates ? futures(setting, rates) : recordedContacts(problem);
  const random = new Random(seed, STREAMS.search);
  const input = { setting, budget: budgetInUnits(setting, budget), ensemble, rates, random, pause };
  const selecting = (1 - SEARCH_SHARE) * effort.left;
  const found = await objective.search(input, effort.share(SEARCH_SHARE));

  const [own, byRules] = [
    found.candidates.map((cuts) => affordable(setting, cuts, budget)),
    rules.map(({ cuts }) => cuts),
  ];
  const plans = found.isTentative ? [...byRules, ...own] : [...own, ...byRules];
  // A search that ends early leaves time, of which the choice among its plans needs only a part.
  const judge = (!rates && recorded) || judgeOf(problem, ensemble, pause);
  const sizes = await judge.measure(plans, effort.take(2 * selecting));
  let leader = 0;
  for (const [position, size] of sizes.entries()) {
    if (size.mean + CLEAR_LEAD * marginBetween(size, sizes[leader]) < sizes[leader].mean) leader = position;
  }
  return { plan: plans[leader], rules, bound: found.bound, input };
}

/** The plan with the cuts that do most at its top, where there is time for enough runs to tell. */
export async function rankedPlan(
  problem: AllocationProblem,
  { plan, input }: Decision,
  effort: Effort,
): Promise<number[]> {
  if (!input || plan.length < 2) return plan;
  const { ensemble, random, pause } = input;
  if (!canAfford(effort, MIN_DRAWS_TO_RANK * ensemble.workPerDraw)) return plan;
  const sampler = new Sampler(ensemble, random, pause);
  const ranked = await OBJECTIVES[problem.objective].rank(sampler, input, plan, atLeastSmall(effort));
  return [...new Set([...ranked, ...plan])];
}

/** The first rule always runs, so that there is a plan. The others do while there is time. */
async function rulesOfThumb(problem: AllocationProblem, effort: Effort, pause: Pause): Promise<Strategy[]> {
  const { setting } = problem;
  const share = effort.share(RULES_SHARE);
  const rules: Strategy[] = [];
  for (const name of OBJECTIVES[problem.objective].rules) {
    // Undirected, these two are the degree.
    if (!setting.graph.directed && name === (problem.objective === "cuts" ? "in-out" : "in-degree")) continue;
    const work =
      name === "chains" ? workOfChains(setting) : (name === "blend" ? 8 : 1) * RULE_WORK * setting.graph.time.length;
    if (rules.length > 0 && !canAfford(share, work)) continue;
    const run = { ...problem, pause: rules.length > 0 ? pauseWithin(pause, share, work) : undefined };
    const cuts = await unlessOutOfTime(cutsByRule(name, setting, run));
    if (cuts) rules.push({ name, cuts });
    share.spend(work);
    await pause();
  }
  return rules;
}

const workOfChains = (setting: PricedSetting): number =>
  setting.rule.windowed ? 2 * reachWorkOf(setting) : 3 * workOfSweep(setting);

export interface Judged extends Strategy {
  size: ExpectedSize;
}

/** No cuts, the plan, random cuts and each rule of thumb, on the same runs. */
export async function compare(
  problem: AllocationProblem,
  { plan, rules }: Decision,
  judge: Judge,
  effort: Effort,
): Promise<Judged[]> {
  const strategies: Strategy[] = [
    { name: "none", cuts: [] },
    { name: "plan", cuts: plan },
    { name: "random", cuts: await cutsByRule("random", problem.setting, problem) },
    ...rules,
  ];
  const sizes = await judge.measure(
    strategies.map(({ cuts }) => cuts),
    effort,
  );
  return strategies.map((strategy, position) => ({ ...strategy, size: sizes[position] }));
}

/** The question about an earlier period, and the contacts that followed. */
export interface BacktestInput {
  problem: AllocationProblem;
  later: { graph: Graph; transmission: Transmission };
}

const BACKTEST_DECIDING_SHARE = 0.75;

/** Decides on the earlier period, and only then looks at the later one. */
export async function backtest({ problem, later }: BacktestInput, effort: Effort, pause: Pause): Promise<Judged[]> {
  const decision = await decide(problem, undefined, effort.share(BACKTEST_DECIDING_SHARE), pause);
  const ensemble = percolation(laterContacts(problem.setting, later.graph), later.transmission);
  return compare(problem, decision, judgeOf(problem, ensemble, pause), effort);
}

export const backtester: ActorType<BacktestInput, { run(allowance: Allowance): Promise<Judged[]> }> = {
  name: "backtester",
  create: (input) => ({ run: (allowance) => backtest(input, Effort.of(allowance), breathe) }),
};
