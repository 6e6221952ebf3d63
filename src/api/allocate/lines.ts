import { countOf, formatNumber } from "../../support/messages.ts";
import { present } from "../../wording/answer.ts";
import { cutCells, intervalText, type Line, ROWS_SHOWN, tableLines } from "../../wording/lines.ts";
import { ruleName, trialOf } from "../../wording/rules.ts";
import { boundText, percent, rounded } from "../../wording/words.ts";
import type { Context } from "../asking/question.ts";
import { breakdownLines } from "../attributes/words.ts";
import { detectionInWords } from "../simulate/words.ts";
import type { Allocation } from "./words.ts";

export function allocationDetails(result: Allocation, context: Context): Line[] {
  const { plan, backtestPeriod: split, comparison, detection, lowerBound } = result;
  const { contacts } = context.words;
  const trial = present<Line>([
    split && [
      "Backtest",
      `chosen in the same way from the ${contacts.count(split.earlierContacts)} before ${split.from}, and judged on the ${formatNumber(split.laterContacts)} from then on:`,
    ],
    comparison && ["Compare", `on the same budget and ${contacts.many}:`],
  ]);
  return present<Line>([
    ...breakdownLines(plan, context, detection ? "sentinel" : "cut"),
    ...trial,
    trial.length > 0 && ["", trialTable(result, context)],
    ["Recorded", expectedInWords(result, context)],
    detection && ["Found", detectionInWords(detection, context)],
    lowerBound !== undefined && ["Bound", boundInWords(result, lowerBound, context)],
  ]);
}

function expectedInWords({ expected, detection, for: period }: Allocation, { words }: Context): string {
  const { before, after, beforeInterval, afterInterval, runs, exact } = expected;
  const basis = exact
    ? "exact"
    : `95% intervals ${intervalText(beforeInterval)} and ${intervalText(afterInterval)}, from ${countOf(runs, "fresh run")}`;
  const where = period === "next" ? `on the ${words.contacts.many} that it was chosen from, ` : "";
  return `${where}the mean outbreak goes from ${rounded(before)} to ${rounded(after)} ${words.size.many}${detection ? " at detection" : ""} (${basis})`;
}

function boundInWords({ expected, lowerBoundProved }: Allocation, bound: number, { subject }: Context): string {
  const others = `no ${subject.protection ? "unprotected " : ""}sentinels within the budget`;
  if (lowerBoundProved && expected.exact && bound >= expected.after)
    return `optimal: ${others} give a smaller mean (proved)`;
  return `${others} give a mean below ${boundText(bound)} (${lowerBoundProved ? "proved" : "an estimate from sampled runs, not a proof"})`;
}

function trialTable(result: Allocation, { subject, words }: Context): string[] {
  const rows = trialOf(result);
  const isSampled = rows.some(({ meanInterval: [low, high] }) => low < high);
  return tableLines(rows, {
    "": ({ strategy, label }) =>
      strategy === "none" || strategy === "plan" ? label : ruleName(strategy, words, label).toLowerCase(),
    [result.detection ? "tested" : "cuts"]: ({ cuts }) => formatNumber(cuts),
    cost: subject.priced && (({ cost }) => rounded(cost)),
    [result.detection ? "mean at detection" : "mean outbreak"]: ({ mean }) => rounded(mean),
    "its 95% interval": isSampled && (({ meanInterval }) => intervalText(meanInterval)),
    "of none": ({ mean }) => percent(mean, rows[0].mean),
  });
}

export function firstChoices({ plan: { cuts } }: Allocation): Line[] {
  if (cuts.length === 0) return [];
  const table = tableLines(cuts.slice(0, ROWS_SHOWN), {
    [cuts.length > ROWS_SHOWN ? `the first ${ROWS_SHOWN}` : ""]: cutCells,
    "recorded mean after it": ({ expectedAfter }) => rounded(expectedAfter),
  });
  return [["First", table]];
}
