import { formatNumber } from "../../support/messages.ts";
import type { Columns } from "../../wording/lines.ts";
import { ruleName } from "../../wording/rules.ts";
import { rounded } from "../../wording/words.ts";
import type { Context } from "../asking/question.ts";
import type { StrategyResult } from "./compare.ts";

/** The first columns of a table of strategies: what each spends, and its worst outbreak. */
export const strategyColumns = (
  rows: readonly StrategyResult[],
  { subject, words }: Context,
): Columns<StrategyResult> => ({
  "": ({ strategy }) => ruleName(strategy, words).toLowerCase(),
  cuts: ({ cuts }) => formatNumber(cuts),
  cost: subject.priced && (({ cost }) => rounded(cost)),
  worst: ({ maxReach }) => formatNumber(maxReach),
  "same-day":
    rows.some(({ sameDay }) => sameDay) && (({ sameDay, maxReach }) => formatNumber(sameDay?.maxReach ?? maxReach)),
});
