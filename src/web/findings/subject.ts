import type { Network, SpreadOptions } from "../../index.ts";
import { modelOption, unlessEndless, withDefaultWaits } from "../../internal.ts";
import { SPREAD } from "../../options/calls.ts";

/** How outbreaks spread, with the network's own waits filled in and the sources listed by name. */
export function spreadOf(network: Network, options: SpreadOptions): SpreadOptions {
  const { sourcesWhere: _, ...given }: SpreadOptions = Object.fromEntries(
    Object.entries(withDefaultWaits(network, options)).filter(([name, value]) => name in SPREAD && value !== null),
  );
  const { isSource } = modelOption(network, options, []);
  const sources = isSource.includes(0) ? network.vertices.filter((_, vertex) => isSource[vertex]) : undefined;
  return { ...given, maxWait: unlessEndless(given.maxWait), horizon: unlessEndless(given.horizon), sources };
}
