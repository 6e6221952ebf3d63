import { costOf, type PricedSetting } from "../../network/costs.ts";
import type { Network } from "../../network/network.ts";
import { type Cut, nameCut, type Plan } from "../../network/plan.ts";
import { type CutFlags, remainingModel } from "../../network/problem.ts";
import { checkOptions } from "../../options/check.ts";
import { maxReachOf } from "../../spread/max-reach.ts";
import { OutbreakSearch } from "../../spread/search.ts";
import { witnessIn } from "../../spread/witness.ts";
import { flagged } from "../../support/arrays.ts";
import { countOf, FirebreakError, formatNumber, info, type Note, warning } from "../../support/messages.ts";
import type { RunOptions } from "../../support/progress.ts";
import { Pool, threadsOption } from "../../threads/pool.ts";
import type { CostOptions } from "../options/costs.ts";
import { type Limit, limitOption, type SpreadOptions, settingOption } from "../options/model.ts";
import { plannedCuts, quoteCut } from "../options/planned-cuts.ts";
import { sameDayModel, withSameDay } from "../reach/same-day.ts";
import { withSaved } from "../saved/defaults.ts";
import type { Reopening, SavedWork } from "../saved/types.ts";
import { nameWitness, type Witness } from "../trace/outbreak.ts";
import { judgeCertificate } from "./certificate.ts";

export interface VerifyOptions extends SpreadOptions, CostOptions, RunOptions {
  plan: Plan;
  /** The largest outbreak allowed. */
  maxReach: Limit;
  /** A certificate to check as well, as parsed from its JSON. */
  certificate?: unknown;
  /** Gives the plan, the limit, the certificate and every option that is not given here. */
  saved?: SavedWork;
}

export interface VerifyResult {
  /** Whether the plan keeps every outbreak within the limit, and makes no protected cut. */
  holds: boolean;
  limit: number;
  /** The largest outbreak that the plan leaves. */
  maxReach: number;
  /** How many of the network's possible cuts the plan makes. */
  cuts: number;
  /** What those cost, without any that are protected. */
  cost: number;
  /** Where `maxReach` passes the limit: part of that outbreak. */
  witness?: Witness;
  /** The plan's cuts that must not be made, if there are any. */
  protectedCuts?: Cut[];
  /** With a true certificate: no plan for this limit costs less. */
  certifiedBound?: number;
  /** With a certificate that fails: what is wrong with it. */
  certificateFault?: string;
  /** Set where the certificate was made for another question or network, and proves nothing about this one. */
  certificateAside?: true;
  /** The options that differ from those of the saved work or the certificate, with "network" for other contacts. */
  differences?: string[];
  /** Where same-day chains were left out by default and change the maximum reach: the figure with `minWait: 0`. */
  sameDay?: { maxReach: number };
  notes: Note[];
}

/** Checks a plan from anywhere against a limit. */
export async function verify(network: Network, given: VerifyOptions | Reopening<VerifyOptions>): Promise<VerifyResult> {
  const notes = checkOptions("verify", given, network);
  const options = withSaved<VerifyOptions>("verify", network, given, notes);
  const { plan, signal, onProgress } = options ?? {};
  if (!Array.isArray(plan?.cuts)) {
    throw new FirebreakError("There is no plan to verify. Give one with a kind and a list of cuts.", {
      option: "plan",
    });
  }
  const setting = settingOption(network, { ...options, cut: plan.kind }, notes);
  // Where vertices have size 0, a budget can buy the limit 0.
  const limit =
    String(options.maxReach) === "0" && setting.size.includes(0) ? 0 : limitOption(options.maxReach, setting);
  const problem = { ...setting, limit };
  const flags = plannedCuts(network, problem.cuts, plan, notes);
  const price = priceOf(network, problem, flags, notes);
  const left = remainingModel(problem, flags);
  const run = { pool: new Pool(threadsOption(options.threads)), signal, onProgress };
  try {
    const chained = sameDayModel(network, left);
    const largest = await withSameDay(() => maxReachOf(left, run), chained, run);
    const { maxReach, sameDay } = largest;
    const judged = judgeCertificate(network, problem, options, options.differences ?? [], notes);
    notes.push(...uncertifiedNotes(options.saved, judged));
    return {
      holds: maxReach <= limit && !price.protectedCuts,
      limit,
      maxReach,
      ...price,
      ...(maxReach > limit && {
        witness: nameWitness(network, left, witnessIn(new OutbreakSearch(left), largest, limit)),
      }),
      ...judged,
      ...(sameDay && { sameDay }),
      notes,
    };
  } finally {
    run.pool.close();
  }
}

/** A search can prove more than its certificate shows, and a plan that it proved optimal must not now seem poor. */
function uncertifiedNotes(saved: SavedWork | undefined, judged: Partial<VerifyResult>): Note[] {
  const { certifiedBound, differences } = judged;
  const lowerBound = saved?.figures.lowerBound;
  if (differences || certifiedBound === undefined || !(typeof lowerBound === "number" && lowerBound > certifiedBound))
    return [];
  const text = `When the work was saved, its search had proved that no plan for this limit costs less than ${formatNumber(lowerBound)}. The certificate holds only the proof for ${formatNumber(certifiedBound)}, so the rest is not checked again.`;
  return [info("saved-bound-unchecked", text, { lowerBound, certifiedBound })];
}

export function priceOf(
  network: Network,
  problem: PricedSetting,
  flags: CutFlags,
  notes: Note[],
): Pick<VerifyResult, "cuts" | "cost" | "protectedCuts"> {
  const made = flagged(flags);
  const forbidden = made.filter((cut) => problem.cost[cut] === Infinity);
  const allowed = flags.slice();
  for (const cut of forbidden) allowed[cut] = 0;
  const price = { cuts: made.length, cost: costOf(problem, allowed) };
  if (forbidden.length === 0) return price;
  const protectedCuts = Array.from(forbidden, (cut) => nameCut(network, problem.cuts, cut));
  const which = `${forbidden.length > 1 ? ", such as" : ":"} ${quoteCut(protectedCuts[0])}`;
  const text = `The plan fails, as it makes ${countOf(forbidden.length, "protected cut")}${which}.`;
  notes.push(warning("protected-cuts", text, { count: forbidden.length }));
  return { ...price, protectedCuts };
}
