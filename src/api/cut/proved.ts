import { type Certificate, writeCertificate } from "../../bound/certificate.ts";
import { provenBound } from "../../checker/check.ts";
import { type Costs, LowerBound } from "../../network/costs.ts";
import { toNumber } from "../../network/decimal.ts";
import type { Network } from "../../network/network.ts";
import type { Problem } from "../../network/problem.ts";
import type { Solution } from "../../plan/solution.ts";

export interface Proved {
  bound: LowerBound;
  /** In the user's terms, as the certificate's weights are. */
  certifiedBound: number;
  certificate: Certificate;
}

/** A solution's bound, with the part of it that its proof certifies. */
export function provedOf(network: Network, problem: Problem & Costs, { proof, lowerBound }: Solution): Proved {
  const unit = toNumber(problem.unit);
  const asGiven = proof.map((claim) => ({ ...claim, weight: claim.weight * unit }));
  const certifiedBound = provenBound(network.vertices, { ...problem, cost: problem.given }, asGiven);
  const certified = unit === 1 ? certifiedBound : provenBound(network.vertices, problem, proof);
  return {
    bound: new LowerBound(problem, Math.max(lowerBound, certified)),
    certifiedBound,
    certificate: writeCertificate(network, problem, asGiven),
  };
}
