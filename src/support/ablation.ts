/** The parts of the search that `npm run bench -- ablation` leaves out, one at a time, to measure what each earns. */
export type Part =
  | "easy-components"
  | "partition"
  | "annealing"
  | "swaps"
  | "restarts"
  | "relaxation"
  | "circuit"
  | "decisions"
  | "lifting"
  | "branching"
  | "solver"
  | "restored-reach"
  | "dominance"
  | "strong-branching"
  | "multilevel"
  | "periods"
  | "dismantling";

const leftOut = (globalThis as { process?: { env?: Record<string, string> } }).process?.env?.FIREBREAK_WITHOUT;

/** True unless the environment variable FIREBREAK_WITHOUT names the part. No plan or bound is false without it. */
export const uses = (part: Part): boolean => part !== leftOut;
