import type { Outbreak } from "../spread/outbreak.ts";

/** Outbreaks with weights of at least 0, whose inequalities add up to a lower bound: a certificate without names. */
export type Proof = { outbreak: Outbreak; weight: number; lifted?: boolean }[];
