import { describe } from "../../network/build.ts";
import { costOf } from "../../network/costs.ts";
import type { Model } from "../../network/model.ts";
import type { Network } from "../../network/network.ts";
import type { Cut, Plan } from "../../network/plan.ts";
import { remainingModel } from "../../network/problem.ts";
import { checkOptions, optionsFor } from "../../options/check.ts";
import { applyRule, neverMade } from "../../policy/standstill.ts";
import { OutbreakSearch } from "../../spread/search.ts";
import { flagged } from "../../support/arrays.ts";
import { info, type Note, warning } from "../../support/messages.ts";
import { breathe } from "../../support/progress.ts";
import { type Keep, type Kept, withAttributes } from "../attributes/keep.ts";
import { cut } from "../cut/cut.ts";
import type { CutResult, PlanningOptions } from "../cut/types.ts";
import { settingOption } from "../options/model.ts";
import { type ReachResult, reach } from "../reach/reach.ts";
import { nameWitness, type Witness } from "../trace/outbreak.ts";
import { contactRows } from "./contact-rows.ts";
import { type Delays, delaysOf, postponedNetwork } from "./postponed.ts";
import { movementRuleOption, type RuleOptions } from "./rule.ts";

export interface PolicyOptions extends RuleOptions, Omit<PlanningOptions, "cut"> {
  /** Also find what `cut` reaches for the same cost, which is what `timeLimit` and `seed` are for. Default: true. */
  compare?: boolean;
  keep?: Keep;
}

export interface PolicyResult {
  /** The contacts that the rule stops. */
  plan: Plan<Cut & { cost: number; reason: "ban" | "standstill"; kept?: Kept }>;
  /** How many those are, and of how many. */
  cuts: number;
  possibleCuts: number;
  cost: number;
  /** The cuts by their reason. A contact that both would stop counts as banned. */
  banned: number;
  heldByStandstill: number;
  /** How many contacts the rule would stop but for an exemption. */
  exempted: number;
  maxReachBefore: number;
  maxReachAfter: number;
  meanReachBefore: number;
  meanReachAfter: number;
  /**
   * With a standstill: the same if what it holds is tried again each day, or each unit of plain numbers, and made as soon
   * as the rule allows. The figures outside it are for contacts that are never made up for.
   */
  postponed?: Delays & { maxReachAfter: number; meanReachAfter: number; sameDay?: { maxReachAfter: number } };
  /** The whole of the largest outbreak that is left, unless it is one vertex. */
  worst?: Witness;
  /** Where same-day chains were left out by default and change the maximum reach: the figures with `minWait: 0`. */
  sameDay?: { maxReachBefore?: number; maxReachAfter: number };
  /** What cutting chosen contacts reaches for the same cost. It knows them all in advance, which no rule does. */
  targeted?: CutResult;
  notes: Note[];
}

/** However short its time, a search measures outbreaks about this often. */
const MEASURES_PER_SEARCH = 3;

/** What a movement rule would have stopped of the recorded contacts, and which outbreaks it leaves possible. */
export async function policy(network: Network, options: PolicyOptions): Promise<PolicyResult> {
  const began = performance.now();
  const notes = checkOptions("policy", options, network);
  const setting = settingOption(network, { ...options, cut: "contacts" }, notes);
  const rule = movementRuleOption(network, setting, options ?? {}, notes);
  // On a national register each step takes a second or so, and a signal must get through between them.
  const pause = async (): Promise<void> => {
    await breathe();
    options.signal?.throwIfAborted();
  };
  const reachOf = (contacts: Network) => reach(contacts, optionsFor("reach", { ...options, backward: false }));
  await pause();
  const ruling = applyRule(network.graph, setting.cuts, rule);
  const stopped = neverMade(ruling, setting.cuts);
  await pause();
  const rows = contactRows(network, setting, stopped, (cut) => (rule.banned[cut] ? "ban" : "standstill"));
  const plan = { kind: "contacts" as const, cuts: withAttributes(network, rows, options.keep) };
  const cost = costOf(setting, stopped);
  const bannedCount = rows.reduce((count, { reason }) => count + Number(reason === "ban"), 0);
  if (rows.length === 0) notes.push(warning("rule-stops-nothing", "The rule stops no contact, so it changes nothing."));

  const measuring = performance.now();
  const before = await reachOf(network);
  const secondsToMeasure = (performance.now() - measuring) / 1000;
  const left = describe({
    ...network,
    graph: remainingModel(setting, stopped).graph,
    rowCosts: undefined,
    contactColumns: undefined,
  });
  const after = rows.length === 0 ? before : await reachOf(left);
  const source = after.reach.findIndex((size, vertex) => size === after.maxReach && setting.isSource[vertex] === 1);
  const worst = largestOutbreakOf(left, { ...setting, graph: left.graph }, source);

  let postponed: PolicyResult["postponed"];
  if (options.standstill !== undefined && options.standstill !== null) {
    await pause();
    const later = postponedNetwork(network, setting.cuts, rule);
    const delays = delaysOf(later.delay, setting.cuts, rule.banned);
    const { maxReach, meanReach, sameDay } = delays.delayed === 0 ? after : await reachOf(later.network);
    const figures = { maxReachAfter: maxReach, meanReachAfter: meanReach };
    postponed = { ...delays, ...figures, ...(sameDay && { sameDay: { maxReachAfter: sameDay.maxReach } }) };
  }

  const timeLimit = options.timeLimit && Math.max(0, options.timeLimit - (performance.now() - began) / 1000);
  const isWanted = rows.length > 0 && options.compare !== false;
  const hasTime = (timeLimit ?? Infinity) >= MEASURES_PER_SEARCH * secondsToMeasure;
  if (isWanted && !hasTime) {
    const text = "The `timeLimit` left no time to search for chosen cuts. The rule's own figures are complete.";
    notes.push(info("comparison-skipped", text));
  }
  const targeted = isWanted && hasTime && (await targetedCuts(network, { ...options, timeLimit }, cost, notes));
  return {
    plan,
    cuts: rows.length,
    possibleCuts: setting.cuts.count,
    cost,
    banned: bannedCount,
    heldByStandstill: rows.length - bannedCount,
    exempted: flagged(ruling.spared).length,
    maxReachBefore: before.maxReach,
    maxReachAfter: after.maxReach,
    meanReachBefore: before.meanReach,
    meanReachAfter: after.meanReach,
    ...(postponed && { postponed }),
    ...(worst && { worst }),
    ...sameDayOf(before, after),
    ...(targeted && { targeted }),
    notes,
  };
}

function largestOutbreakOf(network: Network, model: Model, source: number): Witness | undefined {
  if (source < 0) return undefined;
  const search = new OutbreakSearch(model);
  search.largest(source);
  return search.members.length > 1 ? nameWitness(network, model, search.outbreak()) : undefined;
}

/** The rule's own figures are finished by now, so a signal ends only this comparison. */
async function targetedCuts(
  network: Network,
  options: PolicyOptions,
  budget: number,
  notes: Note[],
): Promise<CutResult | undefined> {
  const shared = optionsFor("cut", optionsFor("policy", options));
  const { signal, onProgress } = options;
  onProgress?.({ stage: "Comparing with chosen cuts" });
  const targeted = await cut(network, { ...shared, cut: "contacts", budget }).catch((error) => {
    if (signal?.aborted && error === signal.reason) return undefined;
    throw error;
  });
  if (!targeted || targeted.stopped) {
    const outcome = targeted ? "so better ones may exist" : "and is left out";
    const text = `The search for chosen cuts was stopped, ${outcome}. The rule's own figures are complete.`;
    notes.push(warning("comparison-stopped", text));
  }
  return targeted;
}

function sameDayOf(before: ReachResult, after: ReachResult): Pick<PolicyResult, "sameDay"> {
  if (!before.sameDay && !after.sameDay) return {};
  return { sameDay: { maxReachBefore: before.sameDay?.maxReach, maxReachAfter: (after.sameDay ?? after).maxReach } };
}
