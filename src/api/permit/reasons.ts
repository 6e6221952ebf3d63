import { formatNumber } from "../../support/messages.ts";
import type { Wording } from "../../wording/wording.ts";
import type { Decision } from "./types.ts";

/** Why a request is refused, or that a protected one passes the limit. Any other request has no reason. */
export function reasonText(
  { reason, outbreak }: Decision,
  limit: number,
  { size, moment }: Pick<Wording, "size" | "moment">,
): string | undefined {
  if (!outbreak) return undefined;
  const which = `an outbreak that left ${outbreak.source} on ${moment(outbreak.opened)}`;
  const growth = `${which} reach ${size.count(outbreak.size)}`;
  if (reason === "forced") return `It would let ${growth}, above the limit of ${formatNumber(limit)}.`;
  if (reason === "protected") return `It is protected, but lets ${growth}, above the limit of ${formatNumber(limit)}.`;
  return `It would let ${growth}. That is within the limit of ${formatNumber(limit)}, but is forecast to force more refusals later.`;
}
