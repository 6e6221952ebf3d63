import { costOf } from "../../network/costs.ts";
import { changedRule } from "../../network/model.ts";
import type { Network } from "../../network/network.ts";
import { type CutFlags, remainingModel } from "../../network/problem.ts";
import { optionsFor } from "../../options/check.ts";
import { decideWithRetries, type Requests } from "../../permit/decide.ts";
import { applyRule, neverMade } from "../../policy/standstill.ts";
import { maxReachOf } from "../../spread/max-reach.ts";
import { type Run, runInSlices } from "../../spread/task.ts";
import { checkLimit } from "../../spread/witness.ts";
import { flagged } from "../../support/arrays.ts";
import { formatNumber, info, type Note, warning } from "../../support/messages.ts";
import { breathe } from "../../support/progress.ts";
import { cut } from "../cut/cut.ts";
import { delayUnit } from "../evaluate/options.ts";
import { delaysOf, postponedNetwork } from "../policy/postponed.ts";
import { movementRuleOption } from "../policy/rule.ts";
import { NoPlanError } from "../trace/outbreak.ts";
import { type Priced, refusedOf, verdictByCut } from "./tally.ts";
import type { PermitOptions, PermitResult } from "./types.ts";
import { decide } from "./verified.ts";

/** A replay whose decisions are made. `began` is a value of `performance.now`. */
interface Replay {
  network: Network;
  priced: Priced;
  requests: Requests;
  options: PermitOptions;
  run: Run;
  began: number;
}

type Comparisons = Pick<PermitResult, "forcedOnly" | "postponed" | "standstill" | "hindsight">;

/** The comparisons take several times as long as the replay, so above this they need a time limit. */
const MAX_CONTACTS_COMPARED = 500_000;
/** The share of the time that is kept for `cut`. */
const HINDSIGHT_SHARE = 0.3;

/** A signal ends only the comparisons, as the replay is finished by now. */
export async function comparisonsOf(
  replay: Replay,
  own: Pick<PermitResult, "cuts" | "cost" | "overLimit">,
  notes: Note[],
): Promise<Comparisons> {
  const { network, options, run } = replay;
  const { compare = true, precaution = true, timeLimit, signal } = options;
  if (!compare || own.cuts === 0) return {};
  if (timeLimit === undefined && network.contacts > MAX_CONTACTS_COMPARED) {
    const text = `Above ${formatNumber(MAX_CONTACTS_COMPARED)} contacts, the comparisons with other measures take minutes, and are left out. To get them, give a \`timeLimit\`.`;
    notes.push(info("comparison-skipped", text));
    return {};
  }
  const seconds = (1 - HINDSIGHT_SHARE) * (secondsLeft(replay) ?? Infinity);
  const timeout = seconds < 1e6 ? AbortSignal.timeout(Math.ceil(1000 * seconds)) : undefined;
  const early = AbortSignal.any([signal, timeout].filter((one) => one !== undefined));
  const hurried = { ...replay, run: { ...run, signal: early } };
  const found: Comparisons = {};
  let isStopped = false;
  const unlessStopped = (work: () => Promise<void>): Promise<void> =>
    work().catch((error) => {
      if (!early.aborted || (error !== early.reason && error !== signal?.reason)) throw error;
      isStopped = true;
    });
  await unlessStopped(async () => {
    if (precaution) found.forcedOnly = await withoutPrecaution(hurried);
    if (network.directed && !network.static) found.standstill = await standstillFor(hurried);
    if (!network.static) found.postponed = await withRetries(hurried, notes);
  });
  await unlessStopped(async () => {
    const searched = await withHindsight(replay);
    // A search that had little time can do worse than the desk, whose own plan hindsight could choose too.
    const isWorse = searched && searched.cost > own.cost && own.overLimit.length === 0;
    found.hindsight = isWorse ? { ...searched, cuts: own.cuts, cost: own.cost } : searched;
  });
  if (isStopped || signal?.aborted) {
    const cause = signal?.aborted ? "were stopped early" : "did not all finish in the time given";
    notes.push(warning("comparison-stopped", `The comparisons ${cause}. The desk's own figures are complete.`));
  }
  return Object.fromEntries(Object.entries(found).filter(([, value]) => value));
}

const secondsLeft = ({ options: { timeLimit }, began }: Replay): number | undefined =>
  timeLimit && Math.max(0, timeLimit - (performance.now() - began) / 1000);

const spent = (priced: Priced, flags: CutFlags) => ({ cuts: flagged(flags).length, cost: costOf(priced, flags) });

async function withoutPrecaution({ priced, requests, run }: Replay): Promise<Comparisons["forcedOnly"]> {
  const { verdict } = await decide(requests, { precaution: false }, run);
  return spent(priced, refusedOf(verdictByCut(priced.cuts, verdict)));
}

/** In days, or units of plain numbers: the horizon, or the period if that is shorter. */
function longestOutbreak({ network, requests }: Replay): number {
  const { instants } = network.graph;
  return Math.min(requests.rule.horizon, instants[instants.length - 1] - instants[0]) / delayUnit(network);
}

async function withRetries(replay: Replay, notes: Note[]): Promise<Comparisons["postponed"]> {
  const { network, priced, requests, options, run } = replay;
  // Plain numbers that are this fine are no days, and asking after each would never end.
  const every =
    network.timeKind === "number" && longestOutbreak(replay) > 400 ? Math.ceil(longestOutbreak(replay) / 30) : 1;
  const task = decideWithRetries(requests, { precaution: options.precaution ?? true }, every * delayUnit(network));
  const steps = await runInSlices(task, run);
  if (steps)
    return {
      ...delaysOf(
        steps.map((count) => (count > 0 ? count * every : count)),
        priced.cuts,
      ),
      every,
    };
  const text =
    "If refused contacts are asked for again, the backlog does not clear, so no delays are given. Raise `maxReach`, or shorten `horizon`.";
  notes.push(warning("backlog-grows", text));
  return undefined;
}

/** A longer standstill nearly always leaves smaller outbreaks, so the length is found by bisection. */
async function standstillFor(replay: Replay): Promise<Comparisons["standstill"]> {
  const { network, priced, requests, run } = replay;
  const { cuts } = priced;
  const none = movementRuleOption(network, priced, { standstill: 0 }, []);
  const ruleOf = (length: number) => ({ ...none, standstill: length * delayUnit(network) });
  const stoppedBy = (length: number): CutFlags => neverMade(applyRule(network.graph, cuts, ruleOf(length)), cuts);
  const leftBy = (stopped: CutFlags) => remainingModel({ ...requests, cuts }, stopped);
  const holds = (length: number): boolean => checkLimit(leftBy(stoppedBy(length)), requests.limit).holds;
  run.onProgress?.({ stage: "Comparing with a standstill" });
  let length = Math.max(1, Math.ceil(longestOutbreak(replay)));
  for (let failing = holds(length) ? 0 : length; length - failing > Math.max(1, length / 50); ) {
    await breathe();
    run.signal?.throwIfAborted();
    const middle = Math.floor((failing + length) / 2);
    if (holds(middle)) length = middle;
    else failing = middle;
  }
  const stopped = stoppedBy(length);
  const { graph } = postponedNetwork(network, cuts, ruleOf(length)).network;
  const postponed = { ...leftBy(stopped), graph, rule: changedRule(requests.rule, graph.instants) };
  return {
    length,
    ...spent(priced, stopped),
    maxReachAfter: (await maxReachOf(leftBy(stopped), run)).maxReach,
    maxReachIfPostponed: (await maxReachOf(postponed, run)).maxReach,
  };
}

async function withHindsight(replay: Replay): Promise<Comparisons["hindsight"]> {
  const { network, requests, options } = replay;
  const timeLimit = secondsLeft(replay);
  const shared = optionsFor("cut", optionsFor("permit", options));
  try {
    const { cuts, cost, lowerBound } = await cut(network, {
      ...shared,
      cut: "contacts",
      maxReach: requests.limit,
      timeLimit,
    });
    return { cuts, cost, lowerBound };
  } catch (error) {
    if (error instanceof NoPlanError) return undefined;
    throw error;
  }
}
