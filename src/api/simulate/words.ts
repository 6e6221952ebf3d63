import type { Detection } from "../../spread/simulate-detection.ts";
import { countOf, formatNumber } from "../../support/messages.ts";
import {
  type Answer,
  fromSources,
  present,
  qualified,
  recordedText,
  sameDayMeanCaution,
  transmissionSentence,
} from "../../wording/answer.ts";
import { intervalText, type Line, tableLines } from "../../wording/lines.ts";
import { percent, rounded } from "../../wording/words.ts";
import type { Context } from "../asking/question.ts";
import { strategyColumns } from "../evaluate/words.ts";
import type { SimulateOptions, SimulateResult } from "./simulate.ts";

/** What the second size of each run is measured under. */
const afterLabel = ({ detection }: SimulateResult, { plan }: SimulateOptions): string =>
  present([(plan || !detection) && "under the plan", detection && "at detection"]).join(", ");

export function simulateAnswer(result: SimulateResult, { subject, words, options }: Context<SimulateOptions>): Answer {
  const { runs, before, after, reduction, sameDay } = result;
  const under = afterLabel(result, options);
  const outbreaks = `${countOf(runs, "simulated outbreak")}${fromSources(subject, words) || " from random sources"}`;
  const claim = `the mean of ${outbreaks} is ${rounded(before.mean)} ${words.size.many}${after ? `, and ${rounded(after.mean)} ${under}` : ""}`;
  return {
    headline: qualified(claim, subject, words, sameDay !== undefined),
    support: reduction
      ? `That is ${rounded(reduction.mean)} fewer (${percent(reduction.mean, before.mean)}; 95% interval ${intervalText(reduction.meanInterval)}).`
      : "",
    caveat: `This is an estimate on ${recordedText(subject, words)}, and limits no single outbreak. ${transmissionSentence(options, words)}`,
    figures: [],
    cautions: present([sameDay && sameDayMeanCaution(subject, sameDay.before.mean, sameDay.after?.mean, under)]),
  };
}

export function simulateDetails(result: SimulateResult, context: Context<SimulateOptions>): Line[] {
  const { before, after, detection, comparison } = result;
  const rows = present([
    { ...before, name: detection && !context.options.plan ? "left to run" : "no cuts" },
    after && { ...after, name: afterLabel(result, context.options) },
  ]);
  const sizes = tableLines(rows, {
    "": ({ name }) => name,
    mean: ({ mean }) => rounded(mean),
    "its 95% interval": ({ meanInterval }) => intervalText(meanInterval),
    median: ({ median }) => formatNumber(median),
    p95: ({ p95 }) => formatNumber(p95),
    max: ({ max }) => formatNumber(max),
  });
  return present<Line>([
    ["Sizes", sizes],
    detection && ["Found", detectionInWords(detection, context)],
    comparison && ["Compare", "on the same budget: the worst possible outbreak, and the simulated ones"],
    comparison && [
      "",
      tableLines(comparison, {
        ...strategyColumns(comparison, context),
        mean: ({ simulated }) => rounded(simulated.mean),
        p95: ({ simulated }) => formatNumber(simulated.p95),
      }),
    ],
  ]);
}

export function detectionInWords({ share, meanDelay, medianDelay }: Detection, { subject }: Context): string {
  if (meanDelay === undefined || medianDelay === undefined) return "no outbreak meets a sentinel";
  const unit = subject.network.timeKind === "number" ? (subject.timeUnit ?? "units of time") : "days";
  return `${percent(share, 1)} of outbreaks meet a sentinel, on average ${rounded(meanDelay)} ${unit} after their first onward infection (median ${rounded(medianDelay)})`;
}
