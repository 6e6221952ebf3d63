import { matchAttributes } from "../../network/attributes.ts";
import { signOfSum, toDecimal } from "../../network/decimal.ts";
import { filterContacts } from "../../network/graph.ts";
import type { Network } from "../../network/network.ts";
import { nameCut } from "../../network/plan.ts";
import { possibleCuts } from "../../network/problem.ts";
import { DAY, formatTime, parseTime, type Time } from "../../network/time.ts";
import { isObject } from "../../options/kinds.ts";
import type { Decided, Requests } from "../../permit/decide.ts";
import { ALLOWED, FORCED, type Grounds, isRefused, OVER_LIMIT, PRECAUTIONARY } from "../../permit/desk.ts";
import { ExtensionSearch } from "../../permit/grounds.ts";
import { attributesOf, joinParts } from "../../permit/join.ts";
import { TUNING } from "../../permit/tuning.ts";
import { maxReachOf } from "../../spread/max-reach.ts";
import { range } from "../../support/arrays.ts";
import { FirebreakError, type Note, warning } from "../../support/messages.ts";
import { Pool, threadsOption } from "../../threads/pool.ts";
import { momentText, usualNoun, WORDS } from "../../wording/words.ts";
import { KeptColumns, withAttributes } from "../attributes/keep.ts";
import { costOption } from "../options/costs.ts";
import { limitOption, modelOption } from "../options/model.ts";
import { quoteCut } from "../options/planned-cuts.ts";
import { ruleOption } from "../options/waits.ts";
import { sameDayModel, withSameDay } from "../reach/same-day.ts";
import { nameSteps, startOf } from "../trace/outbreak.ts";
import { reasonText } from "./reasons.ts";
import { costByContact, tally, verdictByCut } from "./tally.ts";
import type { Decision, DeskOptions, PermitResult } from "./types.ts";
import { decide, faultyDecisions, madeOf, verifyVerdicts } from "./verified.ts";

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

/** The requests, with the attributes that only the history has for their vertices. */
function requestsOption(history: Network, requests: Network): Network {
  const refuse = (message: string): never => {
    throw new FirebreakError(message, { option: "requests" });
  };
  if (!isObject(requests) || !("graph" in requests)) {
    refuse("The requests must be a network. Give what createNetwork, or await readRequests, returns.");
  }
  if (requests.directed !== history.directed) {
    const kind = history.directed ? "directed" : "undirected";
    refuse(`The history is ${kind}, and the requests are not. Give both the same \`directed\`.`);
  }
  if (history.period && requests.period) {
    const last = parseTime(history.period.last, requests.timeKind);
    if (Number.isNaN(last))
      refuse("Of the history and the requests, only one has dates. Write their times the same way.");
    const { time, instants } = requests.graph;
    const early = time.findIndex((instant) => instants[instant] < last);
    if (early >= 0) {
      const cuts = possibleCuts(requests.graph, "contacts");
      refuse(
        `The request ${quoteCut(nameCut(requests, cuts, cuts.cutOf[early]))} is before the last time of the history, ${history.period.last}. A request cannot lie in the past: add it to the history, or give it a later time.`,
      );
    }
  }
  const table = attributesOf([history, requests]);
  return { ...requests, attributes: table && matchAttributes(table, requests.vertices, []) };
}

function requestNotes(history: Network, requests: Network): Note[] {
  const isNew = ({ code, text }: Note): boolean =>
    code !== "attributes-matched" && !history.notes.some((note) => note.text === text);
  const notes = requests.notes.filter(isNew).map((note) => ({ ...note, text: `In the requests: ${note.text}` }));
  if (history.timeKind !== "date" || history.contacts === 0 || requests.timeKind !== "datetime") return notes;
  const text =
    "The requests have hours, and the history has none, so its contacts count as made at midnight and their outbreaks lapse up to a day early. Give both hours or neither, or lengthen `horizon` by a day.";
  return [...notes, warning("history-without-hours", text)];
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

const REASONS = { [FORCED]: "forced", [PRECAUTIONARY]: "precautionary", [OVER_LIMIT]: "protected" } as const;

/** One for each pair and time of some contacts, in order of time. */
function decisionsOf(
  network: Network,
  requests: Requests,
  { verdict, grounds }: Decided,
  contacts: Int32Array,
): Decision[] {
  const { graph, vertices, timeKind } = network;
  const { limit } = requests;
  const search = new ExtensionSearch(requests, verdict);
  const words = { ...WORDS[usualNoun(network.directed)], moment: momentText };
  const byRequest = new Map<string, number>();
  for (const contact of contacts) {
    const key = `${graph.edgeOf[contact]} ${graph.time[contact]}`;
    if (verdict[contact] !== ALLOWED || !byRequest.has(key)) byRequest.set(key, contact);
  }
  return [...byRequest.values()]
    .sort((a, b) => graph.time[a] - graph.time[b])
    .map((contact): Decision => {
      const [edge, own] = [graph.edgeOf[contact], verdict[contact]];
      const decision: Decision = {
        source: vertices[graph.edgeSource[edge]],
        target: vertices[graph.edgeTarget[edge]],
        time: formatTime(graph.instants[graph.time[contact]], timeKind),
        decision: isRefused(own) ? "refused" : "allowed",
      };
      if (own === ALLOWED) return decision;
      const { notBefore } = grounds.get(contact) as Grounds;
      const found = search.find(contact, grounds.get(contact) as Grounds);
      if (!found || (own !== PRECAUTIONARY && found.size <= limit)) throw faultyDecisions();
      const explained: Decision = {
        ...decision,
        reason: REASONS[own as keyof typeof REASONS],
        ...(notBefore !== undefined && { notBefore: formatTime(notBefore, timeKind) }),
        outbreak: {
          source: vertices[found.walk.source],
          start: startOf(network, requests, found.whole),
          opened: formatTime(graph.instants[graph.time[found.whole.contact[0]]], timeKind),
          size: found.size,
          steps: nameSteps(network, requests, found.walk),
        },
      };
      return { ...explained, why: reasonText(explained, limit, words) };
    });
}
