import type { Network, SpreadOptions } from "../../index.ts";
import { isEndless, modelOption, withDefaultWaits } from "../../internal.ts";
import { SPREAD } from "../../options/calls.ts";

/** How outbreaks spread, with the network's own waits filled in and the sources listed by name. */
export function spreadOf(network: Network, options: SpreadOptions): SpreadOptions {
  const { sourcesWhere: _, ...given }: SpreadOptions = Object.fromEntries(
    Object.entries(withDefaultWaits(network, options)).filter(([name, value]) => name in SPREAD && value !== null),
  );
  const { isSource } = modelOption(network, options, []);
  const sources = isSource.includes(0) ? network.vertices.filter((_, vertex) => isSource[vertex]) : undefined;
  // A report holds these options as JSON, which has no number for a length without a limit.
  const lengths = (["maxWait", "horizon"] as const).map((name) => [
    name,
    isEndless(String(given[name])) ? undefined : given[name],
  ]);
  return { ...given, ...Object.fromEntries(lengths), sources };
}
