import type { Network, ReachResult } from "../../index.ts";
import { formatNumber } from "../../internal.ts";
import type { NetworkFlags } from "../options.ts";
import { percent, rounded, type Summary } from "../summary.ts";
import { sameDayNote } from "./network.ts";
import { hasSources, outbreak, outbreakSize } from "./scope.ts";

type Flags = NetworkFlags & { backward?: boolean };

export function reachSummary(network: Network, result: ReachResult, flags: Flags): Summary {
  const { maxReach, meanReach, largestAt, sameDay } = result;
  const share = flags.size === undefined ? ` (${percent(maxReach, network.vertices.length)})` : "";
  const size = outbreakSize(maxReach, flags) + share;
  const origins = `${size}${hasSources(flags) ? ", among the chosen sources," : ""} can be the origin of an infection at`;
  const largest = flags.backward ? origins : `an ${outbreak(flags)} can reach ${size}, from`;
  return {
    lines: [
      ["Largest", largestAt === undefined ? size : `${largest} ${largestAt}`],
      ["Mean", rounded(meanReach) + meanScope(flags)],
    ],
    notes: [...result.notes, ...(sameDay ? [sameDayNote(network, `reach is ${formatNumber(sameDay.maxReach)}`)] : [])],
  };
}

function meanScope(flags: Flags): string {
  if (!hasSources(flags)) return "; each vertex counts itself";
  return flags.backward ? "; only the chosen sources count as origins" : " over the chosen sources; each counts itself";
}
