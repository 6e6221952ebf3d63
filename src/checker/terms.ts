// The checker follows docs/internals/bounds.md. It takes only data from the rest of Firebreak, and calls none of the
// code that finds plans, bounds or outbreaks, so that a fault there cannot also hide here.

import type { Problem } from "../network/problem.ts";

/** The question that a certificate is checked for. `cost` is in the same unit as the certificate's weights. */
export type Question = Problem;

/** One weighted outbreak of a certificate, with vertices and contacts as numbers. */
export interface Claim {
  outbreak: {
    source: number;
    /** By step: the step that it continues or -1, the vertex that it leads to, and its contact. */
    after: ArrayLike<number>;
    to: ArrayLike<number>;
    contact: ArrayLike<number>;
  };
  weight: number;
  lifted?: boolean;
}

/** Why a certificate proves nothing, in a sentence. */
export class Fault extends Error {}

/** A fault in one outbreak or, unless `step` is -1, in one of its steps. */
export const faultAt = (claim: number, step: number, cause: string): Fault =>
  new Fault(`The certificate fails at outbreaks[${claim}]${step < 0 ? "" : `.steps[${step}]`}: ${cause}.`);
