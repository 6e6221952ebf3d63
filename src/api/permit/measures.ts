import { formatNumber } from "../../support/messages.ts";
import { present } from "../../wording/answer.ts";
import type { Asked } from "../../wording/asked.ts";
import type { Wording } from "../../wording/wording.ts";
import { boundText } from "../../wording/words.ts";
import type { PermitResult } from "./types.ts";

/** A way to keep the limit, and what it stops. */
export interface Measure {
  name: string;
  cuts: number;
  cost: number;
  /** A sentence that its figures must be read with. */
  remark?: string;
}

type Compared = Pick<PermitResult, "cuts" | "cost" | "limit" | "forcedOnly" | "standstill" | "hindsight">;

/** A replay, first, and all that it was compared with. */
export function measuresOf(result: Compared, { subject, words }: { subject: Asked; words: Wording }): Measure[] {
  const { cuts, cost, limit, forcedOnly, standstill, hindsight } = result;
  const { contacts, size } = words;
  const standstillMeasure = ({
    length,
    maxReachAfter,
    maxReachIfPostponed,
    ...spent
  }: NonNullable<Compared["standstill"]>): Measure => {
    const name = `A standstill of ${words.duration(length)}`;
    const postponed = `if the ${contacts.many} that it holds are only postponed, an outbreak can reach ${size.count(maxReachIfPostponed)}`;
    return maxReachAfter <= limit
      ? { ...spent, name, remark: `The standstill keeps the limit if nothing is made up for later; ${postponed}.` }
      : {
          ...spent,
          name: `${name}, which fails`,
          remark: `Even a standstill as long as an outbreak lasts leaves one of ${size.count(maxReachAfter)}, above the limit of ${formatNumber(limit)}.`,
        };
  };
  const least = hindsight && boundText(hindsight.lowerBound);
  return present<Measure>([
    { name: "This desk", cuts, cost },
    forcedOnly && { name: "A desk without precaution", ...forcedOnly },
    standstill && standstillMeasure(standstill),
    hindsight && {
      name: "Chosen with hindsight",
      cuts: hindsight.cuts,
      cost: hindsight.cost,
      remark: `${hindsight.cost < cost ? "No desk has hindsight." : "The search with hindsight found nothing better than this desk."} It is proved that nothing keeps the limit ${subject.priced ? `for a cost below ${least}` : `by stopping fewer than ${least}`}.`,
    },
  ]);
}
