import type { Network, SpreadOptions } from "../../index.ts";
import { isEndless, modelOption, withDefaultWaits } from "../../internal.ts";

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
