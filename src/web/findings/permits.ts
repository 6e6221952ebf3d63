import type { PermitResult } from "../../index.ts";
import { type Context, reasonText } from "../../internal.ts";

const MAX_DECISIONS = 20_000;
const MAX_VERTICES = 1000;

/** A permit desk's figures. Its lists hold only the first rows where they are long. */
export interface PermitFigures extends Omit<PermitResult, "plan" | "notes"> {
  /** How many vertices have a refusal. */
  verticesRefused: number;
}

/** The decisions with a reason come first, as they are the ones to act on. */
export function permitFigures(result: PermitResult, { words }: Context): PermitFigures {
  const { plan: _plan, notes: _notes, byVertex, decisions, overLimit, ...figures } = result;
  const listed = decisions?.toSorted((a, b) => Number(!a.reason) - Number(!b.reason)).slice(0, MAX_DECISIONS);
  return {
    ...figures,
    verticesRefused: byVertex.length,
    byVertex: byVertex.slice(0, MAX_VERTICES),
    overLimit: overLimit.slice(0, MAX_DECISIONS),
    decisions: listed?.map((decision) => ({ ...decision, why: reasonText(decision, result.limit, words) })),
  };
}
