import type { PricedSetting } from "../../network/costs.ts";
import { addSteps } from "../../network/decimal.ts";
import { type Model, type WaitRule, waitRule } from "../../network/model.ts";
import { findVertex, type Network } from "../../network/network.ts";
import { type CutKind, type Cuts, possibleCuts } from "../../network/problem.ts";
import { type Duration, durationOption, parseNumber } from "../../network/time.ts";
import { countOf, FirebreakError, type Note, quote } from "../../support/messages.ts";
import { type CostOptions, costOption } from "./costs.ts";

/** How outbreaks spread. */
export interface SpreadOptions {
  /** The shortest wait from one contact's arrival to the next contact. Default: any wait above 0. */
  minWait?: Duration;
  /** The longest such wait. Default: no limit. */
  maxWait?: Duration;
  /** The only vertices at which outbreaks start. Default: all. */
  sources?: readonly string[];
}

/** The largest outbreak allowed, its source included: a whole number, or a share of the vertices such as "5%". */
export type Limit = number | string;

export function modelOption(network: Network, options: SpreadOptions, notes: Note[]): Model {
  const { graph, timeKind } = network;
  const minWait = options.minWait === undefined ? undefined : durationOption(options.minWait, timeKind, "minWait");
  const unclocked = options.maxWait === undefined || options.maxWait === Infinity;
  const maxWait = unclocked ? Infinity : durationOption(options.maxWait as Duration, timeKind, "maxWait");
  const unused = network.reading?.unusedArrival;
  if (!unclocked && unused) {
    const text = `The column ${quote(unused)} is not used, so waits count from departure, and under --max-wait that can understate reach. Name it with --arrival.`;
    notes.push({ level: "warning", text });
  }
  const rule = waitRule(graph, { minWait, maxWait });
  if ((rule.clocked || minWait) && graph.instants.length > 1 && !linksTwoTimes(rule)) {
    const unit = timeKind === "number" ? "Waits are in the unit of the times" : "The unit m is minutes, and d is days";
    const text = `No two different times of the contacts lie an allowed wait apart, so reach may be far understated. Check --min-wait and --max-wait. ${unit}.`;
    notes.push({ level: "warning", text });
  }
  return {
    graph,
    rule,
    isSource: sourceFlags(network, options, notes),
    size: new Int32Array(graph.vertexCount).fill(1),
  };
}

const linksTwoTimes = ({ tables: { firstAfter, endAfter }, instantCount }: WaitRule): boolean =>
  firstAfter.some((first, at) => Math.max(first, (at % instantCount) + 1) < endAfter[at]);

function sourceFlags(network: Network, { sources }: SpreadOptions, notes: Note[]): Uint8Array {
  const refuse = (message: string): never => {
    throw new FirebreakError(message, { option: "sources" });
  };
  const isSource = new Uint8Array(network.vertices.length);
  if (sources === undefined || sources === null) return isSource.fill(1);
  if (!Array.isArray(sources)) refuse('The sources must be an array of names, such as ["A"].');
  const unknown: string[] = [];
  for (const name of sources) {
    const vertex = findVertex(network, String(name));
    if (vertex < 0) unknown.push(String(name));
    else isSource[vertex] = 1;
  }
  const example = unknown.length > 0 ? `, such as ${quote(unknown[0])}` : "";
  if (unknown.length === sources.length) {
    refuse(`The contacts name none of the sources${example}. List vertices as the contacts spell them.`);
  }
  if (unknown.length > 0) {
    notes.push({ level: "warning", text: `The contacts lack ${countOf(unknown.length, "listed source")}${example}.` });
  }
  return isSource;
}

export function limitOption(limit: Limit, network: Network, option: string = "maxReach"): number {
  const text = String(limit).trim();
  const amount = parseNumber(text.replace(/ ?%$/, ""));
  if (text.endsWith("%") && amount > 0 && amount <= 100) {
    return Math.max(1, Math.floor(addSteps(0, network.vertices.length, amount) / 100));
  }
  if (!text.endsWith("%") && Number.isInteger(amount) && amount >= 1) return amount;
  throw new FirebreakError(
    `The limit cannot be ${quote(text)}. Give a whole number of at least 1 (an outbreak counts its source), or a share such as 5%.`,
    { option },
  );
}

export function seedOption(seed: number = 1): number {
  if (Number.isSafeInteger(seed)) return seed;
  throw new FirebreakError(`--seed must be a whole number, not ${quote(String(seed))}.`, { option: "seed" });
}

export function cutsOption(network: Network, kind: CutKind = "edges"): Cuts {
  if (["edges", "contacts", "vertices"].includes(kind)) return possibleCuts(network.graph, kind);
  throw new FirebreakError(`--cut must be edges, contacts or vertices, not ${quote(String(kind))}.`, { option: "cut" });
}

/** All of a problem but its limit. */
export function settingOption(
  network: Network,
  options: SpreadOptions & CostOptions & { cut?: CutKind },
  notes: Note[],
): PricedSetting {
  const cuts = cutsOption(network, options.cut);
  return { ...modelOption(network, options, notes), cuts, ...costOption(network, cuts, options, notes) };
}
