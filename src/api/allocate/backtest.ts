import type { AllocationProblem, BacktestInput } from "../../allocation/decision.ts";
import { ContactCounts } from "../../allocation/forecast/history.ts";
import type { Network } from "../../network/network.ts";
import { formatTime } from "../../network/time.ts";
import type { Transmission } from "../../spread/transmission.ts";
import { withinPeriod } from "../evaluate/period.ts";
import { settingOption } from "../options/model.ts";
import { exposureOption } from "../options/transmission.ts";
import type { AllocateOptions, AllocateResult } from "./types.ts";

/** The share of the contacts that the backtest plans on. */
const EARLIER_SHARE = 0.6;
/** With fewer contacts or different times than this on either side, a backtest would show only chance. */
const MIN_CONTACTS = 20;
const MIN_TIMES = 2;

export interface Split extends BacktestInput {
  period: NonNullable<AllocateResult["backtestPeriod"]>;
}

/** The same question about an earlier part of the period, priced on that part, unless the period is too short. */
export function splitForBacktest(
  network: Network,
  problem: AllocationProblem,
  options: AllocateOptions,
): Split | undefined {
  const { graph } = network;
  const contacts = new ContactCounts(graph);
  const split = contacts.splitAt(EARLIER_SHARE);
  if (split === undefined) return undefined;
  const isLongEnough = (first: number, end: number): boolean => {
    const counts = contacts.before.subarray(first, end + 1);
    const times = counts.reduce((sum, count, i) => sum + Number(i > 0 && count > counts[i - 1]), 0);
    return times >= MIN_TIMES && counts[end - first] - counts[0] >= MIN_CONTACTS;
  };
  if (!isLongEnough(0, split) || !isLongEnough(split, graph.instants.length)) return undefined;
  const time = graph.instants[split];
  const earlier = withinPeriod(network, { from: -Infinity, until: time, closed: false });
  const later = withinPeriod(network, { from: time, until: Infinity, closed: true });
  const transmissionIn = (part: Network): Transmission => ({
    ...problem.transmission,
    exposure: exposureOption(part, options, []),
  });
  return {
    // The whole period has already given rise to every note.
    problem: { ...problem, setting: settingOption(earlier, options, []), transmission: transmissionIn(earlier) },
    later: { graph: later.graph, transmission: transmissionIn(later) },
    period: {
      from: formatTime(time, network.timeKind),
      earlierContacts: earlier.contacts,
      laterContacts: later.contacts,
    },
  };
}
