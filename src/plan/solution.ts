import type { Proof } from "../bound/proof.ts";
import type { CutFlags } from "../network/problem.ts";
import type { Note } from "../support/messages.ts";

/** What a method returns for a problem that has a plan. The caller verifies it. */
export interface Solution {
  plan: CutFlags;
  /** The best bound proved by any means. */
  lowerBound: number;
  /** The part of the bound that can be checked without a solver. It may be empty. */
  proof: Proof;
  /** Whether the outbreaks that the plan leaves are known to be too large to track. */
  isLarge?: boolean;
  /** Whether the effort ended before the search had finished any plan of its own, so that this one may be far from the best. */
  isRough?: boolean;
  notes?: Note[];
  /** The width of the layout or the decomposition that was used. */
  width?: number;
}
