import type { CutKind, VerifyResult } from "../../index.ts";
import { formatNumber } from "../../support/messages.ts";
import type { NetworkFlags } from "../options.ts";
import type { Line } from "../summary.ts";
import { withFlags } from "../text.ts";
import { boundInWords, hasCosts } from "./bound.ts";
import { cutCount } from "./network.ts";
import { witnessLines } from "./outbreak.ts";
import { allowedPlan, outbreak, outbreakSize } from "./scope.ts";

/** `path` is the plan's file. */
export function verifyLines(result: VerifyResult, path: string, kind: CutKind, flags: NetworkFlags): Line[] {
  const { cuts, cost, witness } = result;
  const price = hasCosts(flags) ? `, at a cost of ${formatNumber(cost)}` : "";
  const proof = proofInWords(result, flags);
  return [
    ["Plan", `${path} cuts ${cutCount(cuts, kind)}${price}`],
    ["Holds", verdict(result, flags)],
    ...(witness ? witnessLines(witness, "an outbreak that passes the limit") : []),
    ...(proof ? [["Proof", proof] as Line] : []),
  ];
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
