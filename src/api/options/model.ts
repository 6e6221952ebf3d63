import type { Conditions } from "../../network/conditions/parse.ts";
import type { PricedSetting } from "../../network/costs.ts";
import { addSteps } from "../../network/decimal.ts";
import { type Model, totalSize } from "../../network/model.ts";
import type { Network } from "../../network/network.ts";
import { type CutKind, type Cuts, possibleCuts } from "../../network/problem.ts";
import { type Duration, parseNumber, type WaitRow } from "../../network/time.ts";
import { FirebreakError, type Note, quote } from "../../support/messages.ts";
import { type CostOptions, costOption } from "./costs.ts";
import { countedSizes } from "./sizes.ts";
import { type SourceOptions, sourcesOption } from "./sources.ts";
import { ruleOption } from "./waits.ts";

/** How outbreaks spread, and how they are counted. Waits that were given with the network are the defaults. */
export interface SpreadOptions extends SourceOptions {
  /** The shortest wait from one contact's arrival to the next contact. Default: any wait above 0. */
  minWait?: Duration;
  /** The longest such wait. Default: no limit. */
  maxWait?: Duration;
  /** Waits of their own for some vertices or kinds of vertex, as `readWaits` gives them. */
  waits?: readonly WaitRow[];
  /** How long an outbreak spreads unseen: the longest time from its first contact to its last. Default: no limit. */
  horizon?: Duration;
  /** The attribute to count outbreaks in, such as herd size. Default: each vertex counts 1. */
  size?: string;
  /** Vertices that meet any of these, such as "kind=abattoir", add nothing to an outbreak's size. They still pass it on. */
  uncounted?: Conditions;
}

/** The largest outbreak allowed, its source included: a whole number, or a share of the total size such as "5%". */
export type Limit = number | string;

export function modelOption(network: Network, options: SpreadOptions, notes: Note[]): Model {
  return {
    graph: network.graph,
    rule: ruleOption(network, options, notes),
    isSource: sourcesOption(network, options, notes),
    size: countedSizes(network, options, notes),
  };
}

export function limitOption(limit: Limit, model: Pick<Model, "size">, option: string = "maxReach"): number {
  const text = String(limit).trim();
  const amount = parseNumber(text.replace(/ ?%$/, ""));
  if (text.endsWith("%") && amount > 0 && amount <= 100) {
    return Math.max(1, Math.floor(addSteps(0, totalSize(model), amount) / 100));
  }
  if (!text.endsWith("%") && Number.isInteger(amount) && amount >= 1) return amount;
  throw new FirebreakError(
    `The limit cannot be ${quote(text)}. Give a whole number of at least 1 (an outbreak counts its source), or a share such as 5%.`,
    { option },
  );
}

export function seedOption(seed: number = 1): number {
  if (Number.isSafeInteger(seed)) return seed;
  throw new FirebreakError(`\`seed\` must be a whole number, not ${quote(String(seed))}.`, { option: "seed" });
}

export function cutsOption(network: Network, kind: CutKind = "edges"): Cuts {
  if (["edges", "contacts", "vertices"].includes(kind)) return possibleCuts(network.graph, kind);
  throw new FirebreakError(`\`cut\` must be edges, contacts or vertices, not ${quote(String(kind))}.`, {
    option: "cut",
  });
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
