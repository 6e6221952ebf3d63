import type { CutKind, Network, VerifyResult } from "../../index.ts";
import { formatNumber } from "../../internal.ts";
import type { NetworkFlags } from "../options.ts";
import type { Line, Summary } from "../summary.ts";
import { withFlags } from "../text.ts";
import { boundInWords, hasCosts } from "./bound.ts";
import { cutCount, overLimit, sameDayNote } from "./network.ts";
import { witnessLines } from "./outbreak.ts";
import { allowedPlan, outbreak, outbreakSize } from "./scope.ts";

/** `cut` is the kind of the plan's cuts, and `plan` or `saved` its file. */
type Flags = NetworkFlags & { cut: CutKind; plan?: string };

export function verifySummary(network: Network, result: VerifyResult, flags: Flags): Summary {
  const { cuts, cost, limit, witness, sameDay } = result;
  const price = hasCosts(flags) ? `, at a cost of ${formatNumber(cost)}` : "";
  const proof = proofInWords(result, flags);
  const chained = sameDay && `outbreak is ${formatNumber(sameDay.maxReach)}${overLimit(sameDay.maxReach, limit)}`;
  return {
    lines: [
      ["Plan", `${flags.plan ?? flags.saved ?? "it"} cuts ${cutCount(cuts, flags.cut)}${price}`],
      ["Holds", verdict(result, flags)],
      ...(witness ? witnessLines(witness, "an outbreak that passes the limit") : []),
      ...(proof ? [["Proof", proof] as Line] : []),
    ],
    notes: [...result.notes, ...(chained ? [sameDayNote(network, chained)] : [])],
  };
}

function verdict({ holds, limit, maxReach }: VerifyResult, flags: NetworkFlags): string {
  const largest = `the largest ${outbreak(flags)} is ${outbreakSize(maxReach, flags)}`;
  if (holds) return `yes: ${largest}, within the limit of ${formatNumber(limit)}`;
  if (maxReach > limit) return `NO: ${largest}, over the limit of ${formatNumber(limit)}`;
  return `NO: ${largest}, but the plan makes a protected cut`;
}

function proofInWords(result: VerifyResult, flags: NetworkFlags): string | undefined {
  const { holds, cost, certifiedBound, certificateFault, certificateAside, differences = [] } = result;
  if (certificateAside) {
    const options = differences.filter((name) => name !== "network").map((name) => withFlags(`\`${name}\``));
    const cause = options.length > 0 ? `another question (${options.join(", ")})` : "other contacts";
    return `the certificate is left aside: it was made for ${cause}, and proves nothing here`;
  }
  if (certificateFault) return `the certificate is FALSE. ${withFlags(certificateFault)}`;
  if (certifiedBound === undefined) return undefined;
  const bound = boundInWords(certifiedBound, holds ? cost : undefined, hasCosts(flags), allowedPlan(flags));
  return `the certificate is true: ${bound}`;
}
