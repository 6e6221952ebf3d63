import type { Network } from "../../network/network.ts";
import { DAY } from "../../network/time.ts";
import { FirebreakError, quote } from "../../support/messages.ts";

export function probabilityOption(probability: number): number {
  if (typeof probability === "number" && probability >= 0 && probability <= 1) return probability;
  const given = probability === undefined ? "" : `, not ${quote(String(probability))}`;
  throw new FirebreakError(`\`probability\` must be a number from 0 to 1${given}. For 30%, give 0.3.`, {
    option: "probability",
  });
}

/** Delays are given in days where the times are dates. */
export const delayUnit = ({ timeKind }: Network): number => (timeKind === "number" ? 1 : DAY);
