import { type AllocationProblem, judgeOf, OBJECTIVES, recordedContacts } from "../../allocation/decision.ts";
import type { ExpectedSize } from "../../allocation/judge.ts";
import type { Network } from "../../network/network.ts";
import type { Plan } from "../../network/plan.ts";
import { checkOptions } from "../../options/check.ts";
import { flagged } from "../../support/arrays.ts";
import { Effort, WORK_PER_SECOND } from "../../support/effort.ts";
import { FirebreakError, type Note, quote } from "../../support/messages.ts";
import { breathe } from "../../support/progress.ts";
import { seedOption, settingOption } from "../options/model.ts";
import { planOption } from "../options/planned-cuts.ts";
import { transmissionOption } from "../options/transmission.ts";
import { answer } from "./answer.ts";
import type { AllocateOptions, AllocateResult } from "./types.ts";

/**
 * Spends a budget on the cuts that make the expected outbreak smallest, in the period that follows or on the recorded
 * contacts. The first is a forecast, and comes with its backtest. Neither is a guarantee.
 */
export async function allocate(network: Network, options: AllocateOptions): Promise<AllocateResult> {
  const notes = checkOptions("allocate", options, network);
  return answer(network, problemOption("cuts", network, options ?? {}, notes), options, notes);
}

/** The expected size on the recorded contacts without and with a given list, from about a second's runs. */
export function measureList(
  network: Network,
  command: "allocate" | "sentinels",
  options: AllocateOptions,
  plan: Plan,
): Promise<ExpectedSize[]> {
  const objective = command === "allocate" ? "cuts" : "sentinels";
  const problem = problemOption(objective, network, { ...options, cut: plan.kind }, []);
  const cuts = [...flagged(planOption(network, problem.setting.cuts, plan, "plan").flags)];
  return judgeOf(problem, recordedContacts(problem), breathe).measure([[], cuts], Effort.of({ work: WORK_PER_SECOND }));
}

export function problemOption(
  objective: AllocationProblem["objective"],
  network: Network,
  options: AllocateOptions,
  notes: Note[],
): AllocationProblem {
  const { budget } = options;
  if (!(Number.isFinite(budget) && budget >= 0)) {
    const given = budget === undefined ? "" : `, not ${quote(String(budget))}`;
    throw new FirebreakError(`\`budget\` must be a number of at least 0${given}.`, { option: "budget" });
  }
  if (network.vertices.length === 0) throw new FirebreakError("There is no vertex at which an outbreak could start.");
  const forecast = options.for !== "recorded";
  if (forecast && options.cut === "contacts") {
    throw new FirebreakError(
      'A single contact never comes again, so cutting it does nothing for the next period. Add `for: "recorded"`, or use `cut: "edges"` or `cut: "vertices"`.',
      { option: "for" },
    );
  }
  const { rules } = OBJECTIVES[objective];
  if (options.rule && !rules.includes(options.rule)) {
    const message = `\`rule\` cannot be ${quote(options.rule)} for ${objective}. Give one of ${rules.join(", ")}.`;
    throw new FirebreakError(message, { option: "rule" });
  }
  return {
    objective,
    rule: options.rule,
    setting: settingOption(network, options, notes),
    budget,
    transmission: transmissionOption(network, { ...options, probability: options.probability ?? 1 }, notes),
    forecast,
    seed: seedOption(options.seed),
  };
}
