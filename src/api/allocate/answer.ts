import {
  type AllocationProblem,
  backtest,
  backtester,
  compare,
  type Decision,
  decide,
  type Judged,
  judgeOf,
  OBJECTIVES,
  rankedPlan,
  recordedContacts,
  STREAMS,
} from "../../allocation/decision.ts";
import { atLeastSmall, type ExpectedSize } from "../../allocation/judge.ts";
import { sizesAfterEach } from "../../allocation/prefixes.ts";
import { type Pause, Sampler } from "../../allocation/sampler.ts";
import { measureDetection } from "../../allocation/sentinels/detection.ts";
import { costOf } from "../../network/costs.ts";
import { hasSizes } from "../../network/model.ts";
import type { Network } from "../../network/network.ts";
import { nameCut } from "../../network/plan.ts";
import { planOf } from "../../plan/rules.ts";
import { unlessAborted } from "../../spread/task.ts";
import { Effort, now } from "../../support/effort.ts";
import { countOf, formatNumber, info, type Note, warning } from "../../support/messages.ts";
import { breathe } from "../../support/progress.ts";
import { Random } from "../../support/random.ts";
import { planningOption } from "../cut/planning.ts";
import { delayUnit } from "../evaluate/options.ts";
import { deadEndNotes } from "../options/sizes.ts";
import { sameDayModel } from "../reach/same-day.ts";
import { type Split, splitForBacktest } from "./backtest.ts";
import { ruleVerdict, strategyMeans } from "./evidence.ts";
import type { AllocateOptions, AllocateResult, SentinelResult } from "./types.ts";

/** The work without a time limit: a moment for a small network, some seconds for most, and a minute for a country. */
const USUAL_WORK = 8e6;
const WORK_PER_CONTACT = { small: 2000, large: 12 };
const MAX_WORK = 150e6;
/** Shares of what is left of the effort, in the order of the steps. */
const SHARES = { all: 0.95, deciding: 0.75, ranking: 0.25, figures: 0.45, sameDay: 0.3, detection: 0.25 };
/** After a stop, the plan is finished and measured in this time, and in that of indexing the contacts for each step. */
const SECONDS_AFTER_STOP = 0.4;

const defaultWork = (contacts: number): number =>
  Math.max(
    Math.min(WORK_PER_CONTACT.small * (contacts + 100), USUAL_WORK),
    Math.min(WORK_PER_CONTACT.large * contacts, MAX_WORK),
  );

type Answer = AllocateResult & Partial<SentinelResult>;

/** Decides and measures on this thread. A forecast's backtest runs beside that, or after it if there is no other thread. */
export async function answer(
  network: Network,
  problem: AllocationProblem,
  options: AllocateOptions,
  notes: Note[],
): Promise<Answer> {
  const { pool, effort: limit, signal, onProgress } = planningOption(network, problem.setting, options);
  signal?.throwIfAborted();
  const effortOf = (share: number): Effort =>
    limit.timed ? limit.share(share) : Effort.of({ work: defaultWork(network.contacts) });
  const pauseFor =
    (stage: string, effort: Effort, onStop: () => void): Pause =>
    async () => {
      onProgress?.({ stage, fraction: effort.progress });
      await breathe();
      if (signal?.aborted) onStop();
    };
  try {
    const split = problem.forecast ? splitForBacktest(network, problem, options) : undefined;
    const input = split && { problem: split.problem, later: split.later };
    const aside =
      input && pool.size > 1
        ? pool.thread(0).start(backtester, input).call("run", effortOf(SHARES.all).allowance)
        : undefined;
    // Its failure is met below, or no longer matters.
    aside?.catch(() => {});

    const effort = effortOf(input && !aside ? SHARES.all / 2 : SHARES.all);
    const pause = pauseFor(problem.objective === "cuts" ? "Choosing cuts" : "Choosing sentinels", effort, () => {
      if (!effort.isHurried)
        effort.hurry(effort.timed ? { deadline: now() + SECONDS_AFTER_STOP } : { work: SECONDS_AFTER_STOP * 1e6 });
    });
    const blends = problem.forecast && !split && !problem.rule && suitsBlend(network, problem);
    const found = await decideAndMeasure(network, blends ? { ...problem, rule: "blend" } : problem, effort, pause);
    const result = { ...found, notes: [...notes, ...found.notes] };
    if (!problem.forecast) return { ...result, stopped: signal?.aborted ?? false };

    let judged: Judged[] | undefined;
    try {
      signal?.throwIfAborted();
      onProgress?.({ stage: "Backtesting" });
      const rest = effortOf(SHARES.all);
      if (aside) judged = await unlessAborted(aside, signal);
      else if (input)
        judged = await backtest(
          input,
          rest,
          pauseFor("Backtesting", rest, () => signal?.throwIfAborted()),
        );
    } catch (error) {
      if (!signal?.aborted) throw error;
    }
    return withBacktest({ ...result, stopped: signal?.aborted ?? false }, split, judged);
  } finally {
    pool.close();
  }
}

/** Without a backtest, nothing speaks for a fitted forecast. But rules know no costs, sizes or sources, and need times. */
const suitsBlend = (network: Network, { setting }: AllocationProblem): boolean =>
  !network.static &&
  !hasSizes(setting) &&
  !setting.isSource.includes(0) &&
  setting.given.every((cost) => cost === 1 || cost === Infinity);

function withBacktest(result: Answer, split: Split | undefined, judged: Judged[] | undefined): Answer {
  if (!split || !judged) {
    const text = split
      ? "The run was stopped before its backtest, so nothing shows how good the forecast is."
      : 'The period is too short for a backtest, so nothing shows how good the forecast is. Give a longer one, or plan for these contacts with `for: "recorded"`.';
    return { ...result, backtest: [], notes: [...result.notes, warning("no-backtest", text)] };
  }
  const verdict = ruleVerdict(split.problem, judged);
  return {
    ...result,
    backtest: strategyMeans(split.problem, judged),
    backtestPeriod: split.period,
    ...verdict,
    notes: [...result.notes, ...verdict.notes],
  };
}

async function decideAndMeasure(
  network: Network,
  problem: AllocationProblem,
  effort: Effort,
  pause: Pause,
): Promise<Omit<Answer, "stopped">> {
  const { setting, forecast, transmission, budget, seed } = problem;
  const recorded = recordedContacts(problem);
  const judge = judgeOf(problem, recorded, pause);
  const decision = await decide(problem, judge, effort.share(SHARES.deciding), pause);
  const plan = await rankedPlan(problem, decision, effort.share(SHARES.ranking));
  const figures = effort.share(SHARES.figures);
  const judged = forecast ? [] : await compare(problem, { ...decision, plan }, judge, figures);
  const [before, measured] = forecast ? await judge.measure([[], plan], figures) : judged.map(({ size }) => size);
  // One may be exact and the other sampled.
  const after = measured.mean > before.mean || plan.length === 0 ? before : measured;
  const sameDay = await sameDayFigures(network, problem, plan, [before, after], effort.share(SHARES.sameDay), pause);
  const samplerOf = (stream: number): Sampler => new Sampler(recorded, new Random(seed, stream), pause);
  const detection =
    problem.objective === "sentinels" &&
    (await measureDetection(
      samplerOf(STREAMS.detection),
      plan,
      delayUnit(network),
      atLeastSmall(effort.share(SHARES.detection)),
    ));
  const ends = { plan, cutCount: setting.cuts.count, before: before.mean, after: after.mean };
  const sizes = await sizesAfterEach(OBJECTIVES[problem.objective], samplerOf(STREAMS.rows), ends, effort);
  const cuts = plan.map((cut, row) => ({
    ...nameCut(network, setting.cuts, cut),
    cost: setting.given[cut],
    expectedAfter: sizes[row],
  }));
  const cost = costOf(setting, planOf(setting, plan));
  const verdict = ruleVerdict(problem, judged);
  return {
    for: forecast ? "next" : "recorded",
    ...(problem.rule && { rule: problem.rule }),
    probability: transmission.probability,
    budget,
    plan: { kind: setting.cuts.kind, cuts },
    cuts: cuts.length,
    cost,
    expected: {
      before: before.mean,
      after: after.mean,
      beforeInterval: before.meanInterval,
      afterInterval: after.meanInterval,
      runs: after.runs,
      exact: before.exact && after.exact,
    },
    ...(sameDay && { sameDay }),
    ...(detection && { detection }),
    ...boundOf(decision, after),
    ...(!forecast && { comparison: strategyMeans(problem, judged) }),
    ...verdict,
    notes: [
      ...unspentNotes(problem, plan, cost),
      ...(problem.objective === "cuts" ? deadEndNotes(network, setting, planOf(setting, plan)) : []),
      ...verdict.notes,
    ],
  };
}

/** A bound from one sample can pass the figure from another, and lowering a bound keeps it true. */
const boundOf = ({ bound }: Decision, after: ExpectedSize): Partial<SentinelResult> =>
  bound ? { lowerBound: Math.min(bound.value, after.mean), lowerBoundProved: bound.proved } : {};

function unspentNotes({ setting, budget, objective }: AllocationProblem, plan: number[], cost: number): Note[] {
  const made = planOf(setting, plan);
  const fits = setting.given.some((price, cut) => !made[cut] && price > 0 && cost + price <= budget);
  const noun = objective === "cuts" ? "cut" : "sentinel";
  const text = `Only ${formatNumber(cost)} of the budget of ${formatNumber(budget)} is spent, on ${countOf(plan.length, noun)}. No further ${noun} was found to help.`;
  return fits ? [info("budget-unspent", text, { cost, budget })] : [];
}

async function sameDayFigures(
  network: Network,
  problem: AllocationProblem,
  plan: number[],
  without: ExpectedSize[],
  effort: Effort,
  pause: Pause,
): Promise<AllocateResult["sameDay"]> {
  const model = sameDayModel(network, problem.setting);
  if (!model) return undefined;
  const chained = recordedContacts({ ...problem, setting: { ...problem.setting, rule: model.rule } });
  const sizes = await judgeOf(problem, chained, pause).measure([[], plan], effort);
  const margin = ({ meanInterval: [low, high] }: ExpectedSize): number => (high - low) / 2;
  const differs = sizes.some(
    (size, i) => Math.abs(size.mean - without[i].mean) > margin(size) + margin(without[i]) + 1e-9,
  );
  return differs ? { before: sizes[0].mean, after: Math.min(sizes[0].mean, sizes[1].mean) } : undefined;
}
