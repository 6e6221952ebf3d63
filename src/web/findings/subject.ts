import { version } from "../../../package.json";
import type { CutOptions, Network, SpreadOptions } from "../../index.ts";
import { isEndless, modelOption, withDefaultWaits } from "../../internal.ts";
import { factsOf } from "../../wording/asked.ts";
import { usualNoun } from "../../wording/words.ts";
import type { Origin, Subject } from "./findings.ts";

const MAX_WAIT_ROWS = 12;

/** How outbreaks spread, with the network's own waits filled in and the sources listed by name. */
export function spreadOf(network: Network, options: SpreadOptions): SpreadOptions {
  const { minWait, maxWait, waits, size } = withDefaultWaits(network, options);
  const { isSource } = modelOption(network, options, []);
  const sources = isSource.includes(0) ? network.vertices.filter((_, vertex) => isSource[vertex]) : undefined;
  return {
    minWait: minWait ?? undefined,
    maxWait: isEndless(String(maxWait)) ? undefined : (maxWait ?? undefined),
    waits,
    size,
    sources,
  };
}

/** `options` include what `spreadOf` gives. */
export function subjectOf(network: Network, options: CutOptions, origin: Origin): Subject {
  const { from, until, where, step, stays } = origin.reading as Subject["reading"];
  const { minWait, maxWait, waits, size, sources, cut: kind = "edges" } = options;
  const protection = { listed: options.protect?.cuts.length ?? 0, conditions: [options.protectWhere ?? []].flat() };
  return {
    ...origin,
    reading: { from, until, where, step, stays },
    noun: origin.noun ?? usualNoun(network.directed),
    version,
    network: factsOf(network),
    minWait,
    maxWait,
    waits: waits?.length ? { rows: waits.slice(0, MAX_WAIT_ROWS), count: waits.length } : undefined,
    sources: sources && { count: sources.length, conditions: [options.sourcesWhere ?? []].flat() },
    size,
    kind,
    priced:
      options.costs !== undefined ||
      (kind === "vertices" ? network.costAttribute : network.reading?.columns.cost) !== undefined,
    protection: protection.listed + protection.conditions.length > 0 ? protection : undefined,
    budget: options.budget,
    timeLimit: options.timeLimit,
  };
}
