import { signOfSum, toDecimal } from "../../network/decimal.ts";
import { filterContacts } from "../../network/graph.ts";
import type { Network } from "../../network/network.ts";
import { possibleCuts } from "../../network/problem.ts";
import { DAY, parseTime, type Time } from "../../network/time.ts";
import type { Requests } from "../../permit/decide.ts";
import { ALLOWED, FORCED, isRefused } from "../../permit/desk.ts";
import { joinParts } from "../../permit/join.ts";
import { TUNING } from "../../permit/tuning.ts";
import { maxReachOf } from "../../spread/max-reach.ts";
import { range } from "../../support/arrays.ts";
import type { Note } from "../../support/messages.ts";
import { Pool, threadsOption } from "../../threads/pool.ts";
import { KeptColumns, withAttributes } from "../attributes/keep.ts";
import { costOption } from "../options/costs.ts";
import { limitOption, modelOption } from "../options/model.ts";
import { ruleOption } from "../options/waits.ts";
import { sameDayModel, withSameDay } from "../reach/same-day.ts";
import { decisionsOf } from "./decisions.ts";
import { historyNotes, requestNotes, requestsOption } from "./given.ts";
import { costByContact, tally, verdictByCut } from "./tally.ts";
import type { Decision, DeskOptions, PermitResult } from "./types.ts";
import { decide, madeOf, verifyVerdicts } from "./verified.ts";

/** What a desk knows. Refused requests are kept among the contacts, as precaution learns from them. */
export interface History {
  network: Network;
  /** By contact. Without it, all were made. */
  verdict?: Uint8Array;
}

/** Decides requests after a history, and gives the history that follows. */
export async function decideRequests(
  history: History,
  given: Network,
  options: DeskOptions,
  notes: Note[],
): Promise<{ result: PermitResult & { decisions: Decision[] }; history: History }> {
  const { precaution = true, keep, signal, onProgress } = options;
  const asked = requestsOption(history.network, given);
  notes.push(...requestNotes(history.network, given));
  const cuts = possibleCuts(asked.graph, "contacts");
  const priced = { cuts, ...costOption(asked, cuts, options, notes) };
  new KeptColumns(asked, keep);
  const { network, requests, numbers, opening } = joined(history, asked, costByContact(priced), options, notes);
  notes.push(...historyNotes(history.network, opening, requests.rule.horizon));

  const run = { pool: new Pool(threadsOption(options.threads)), signal, onProgress };
  try {
    const decided = await decide(requests, { precaution, step: stepOf(network, requests.rule.horizon) }, run);
    const { verdict } = decided;
    const open = stillOpen(requests, verdict, opening);
    const made = madeOf(open.requests, open.verdict);
    const verify = async () => ({ maxReach: await verifyVerdicts(open.requests, open.verdict, made, run) });
    const after = await withSameDay(verify, sameDayModel(network, made), run);
    const largest = async (isMade: (contact: number) => boolean): Promise<number> =>
      (await maxReachOf({ ...made, graph: filterContacts(open.requests.graph, isMade) }, run)).maxReach;
    const { isPast } = open.requests.past;
    const ownVerdict = Uint8Array.from(numbers, (contact) => verdict[contact]);
    const result = {
      ...tally(asked, priced, verdictByCut(cuts, ownVerdict), keep),
      limit: requests.limit,
      maxReachBefore: await largest((contact) => !isPast[contact] || !isRefused(open.verdict[contact])),
      maxReachAfter: after.maxReach,
      maxReachOfHistory: await largest((contact) => isPast[contact] === 1 && !isRefused(open.verdict[contact])),
      ...(after.sameDay && { sameDay: { maxReachAfter: after.sameDay.maxReach } }),
      decisions: withAttributes(asked, decisionsOf(network, requests, decided, numbers), keep),
      notes,
    };
    return { result, history: { network, verdict } };
  } finally {
    run.pool.close();
  }
}

type WithPast = Requests & Required<Pick<Requests, "past">>;

/** One network of the requests and of as much history as matters. `numbers` has the requests' contacts in it. */
function joined(
  history: History,
  asked: Network,
  askedCost: Float64Array,
  options: DeskOptions,
  notes: Note[],
): { network: Network; requests: WithPast; numbers: Int32Array; opening: number } {
  const { graph, period } = history.network;
  const timeOf = (time: Time | undefined, { timeKind }: Network): number | undefined =>
    time === undefined ? undefined : parseTime(time, timeKind);
  const last = timeOf(period?.last, history.network) ?? 0;
  const { horizon } = period ? ruleOption(history.network, options, []) : { horizon: 0 };
  const memory = TUNING.horizonsRecalled * horizon;
  const recent = range(graph.time.length).filter((contact) => last - graph.instants[graph.time[contact]] <= memory);
  const { network, numbers } = joinParts([
    { network: history.network, contacts: recent },
    { network: asked, contacts: range(asked.contacts) },
  ]);
  const model = modelOption(network, options, notes);
  const past = { isPast: new Uint8Array(network.contacts), verdict: new Uint8Array(network.contacts) };
  const cost = new Float64Array(network.contacts).fill(Infinity);
  for (const [i, contact] of numbers[0].entries()) {
    past.isPast[contact] = 1;
    past.verdict[contact] = isRefused(history.verdict?.[recent[i]] ?? ALLOWED) ? FORCED : ALLOWED;
  }
  for (const [i, contact] of numbers[1].entries()) {
    cost[contact] = askedCost[i];
    // A request that repeats a contact of the history has happened. One that repeats a refusal is decided anew.
    if (isRefused(past.verdict[contact])) past.isPast[contact] = 0;
  }
  const requests = { ...model, limit: limitOption(options.maxReach, model), cost, past };
  return { network, requests, numbers: numbers[1], opening: timeOf(asked.period?.first, asked) ?? last };
}

/** Only the contacts of outbreaks that can still grow at a time. */
function stillOpen(all: WithPast, verdict: Uint8Array, time: number): { requests: WithPast; verdict: Uint8Array } {
  const { graph, rule } = all;
  const isOpen = (contact: number): boolean =>
    signOfSum(time, -graph.instants[graph.time[contact]], -rule.horizon) <= 0;
  const kept = range(verdict.length).filter(isOpen);
  const pick = (flags: Uint8Array): Uint8Array => Uint8Array.from(kept, (contact) => flags[contact]);
  const past = { isPast: pick(all.past.isPast), verdict: pick(all.past.verdict) };
  const cost = Float64Array.from(kept, (contact) => all.cost[contact]);
  return { requests: { ...all, graph: filterContacts(graph, isOpen), cost, past }, verdict: pick(verdict) };
}

/** The finest step of the times: a day, a second, or the last decimal place of plain numbers. */
function stepOf({ timeKind, graph }: Network, horizon: number): number {
  if (timeKind !== "number") return timeKind === "date" ? DAY : 1000;
  const place = (time: number): number => (Number.isInteger(time) || time === Infinity ? 0 : toDecimal(time).exponent);
  return Number(
    `1e${Math.max(
      -9,
      graph.instants.reduce((least, time) => Math.min(least, place(time)), place(horizon)),
    )}`,
  );
}
