import { dot, lineY, ruleY } from "@observablehq/plot";
import { formatNumber } from "../../support/messages.ts";
import { ruleName, trialOf } from "../../wording/rules.ts";
import { boundText, capital, percent, rounded } from "../../wording/words.ts";
import type { FindingsOf } from "../findings/findings.ts";
import { amountAxis, axisWidth, COLOUR, chart, rangeAxis } from "./chart.ts";
import type { Context } from "./context.ts";
import { type Child, footnote, paragraph, section } from "./dom.ts";
import { barColumn, intervalColumns, strategyTable } from "./strategies.ts";
import { figureColumn } from "./table.ts";

type Forecast = FindingsOf<"allocate" | "sentinels">;

/** With more rows than this, their dots would run together. */
const MAX_DOTS = 40;

export const forecastSections = (findings: Forecast, context: Context, list: Child): Child =>
  findings.result.cuts > 0 && [
    list,
    section(
      findings.result.for === "next" ? "Tried on past records" : "Against rules of thumb",
      trialView(findings, context),
    ),
    section("What each row adds", prefixView(findings, context)),
    findings.kind === "sentinels" && section("How soon outbreaks are found", detectionView(findings, context)),
  ];

function trialView(findings: Forecast, { subject, words }: Context): Child {
  const { backtestPeriod: period, for: target } = findings.result;
  const names: Record<string, string> = {
    none: `None ${words.verb.done}`,
    plan: target === "next" ? "This method" : "This list",
  };
  const rows = trialOf(findings.result).map((row) => ({
    ...row,
    label: names[row.strategy] ?? ruleName(row.strategy, words, row.label),
  }));
  if (rows.length === 0) return paragraph("There was no trial, so nothing shows that this list beats a rule of thumb.");
  const isExact = rows.every(({ meanInterval: [low, high] }) => low === high);
  type Row = (typeof rows)[number];
  const { contacts, cuts, size } = words;
  const average = `Average outbreak${findings.kind === "sentinels" ? " when found or over" : ""}`;
  return [
    paragraph(
      period
        ? `The whole method was run on the ${contacts.count(period.earlierContacts)} before ${words.moment(period.from)} alone, and its choice was judged on the ${formatNumber(period.laterContacts)} from then on, which it had not seen. So was each rule of thumb, on the same budget. The list in this report was then made from all the records, so it is not the one that was judged.`
        : `Each rule gets the same budget. All are chosen and judged on the same recorded ${contacts.many}, which favours the list.`,
    ),
    strategyTable<Row>(
      target === "next" ? "The trial on past records" : "The list and the rules of thumb",
      rows,
      [
        barColumn(average, rows, ({ mean }) => mean, rounded),
        ...(isExact ? [] : intervalColumns(({ meanInterval }: Row) => meanInterval)),
        subject.priced ? figureColumn("Cost", ({ cost }) => cost) : figureColumn(capital(cuts.many), (row) => row.cuts),
      ],
      words,
    ),
    footnote(
      `Sizes are in ${size.many}, and smaller is better. ${isExact ? "" : "An interval covers only the chance in the simulation. "}Another period can differ widely.`,
    ),
  ];
}

/** The expected size after each row of the list. */
function prefixView({ result, plan }: Forecast, { subject, words }: Context): Child {
  const { before, after, afterInterval, exact } = result.expected;
  const points = [{ spent: 0, size: before }];
  for (const { cost = 1, expectedAfter } of plan?.cuts ?? []) {
    const spent = points[points.length - 1].spent + (subject.priced ? cost : 1);
    if (expectedAfter !== undefined) points.push({ spent, size: expectedAfter });
  }
  const axis = subject.priced ? "Cost" : `${capital(words.cuts.many)} ${words.verb.done}`;
  const interval = exact ? "" : ` (95% interval ${afterInterval.map(rounded).join("–")})`;
  const caption = {
    title: `Average outbreak as the list is followed, on the recorded ${words.contacts.many}`,
    description: "The average outbreak falls as the list is followed. The figures are in the list.",
  };
  return [
    paragraph(
      `On the recorded ${words.contacts.many}, following the list from its top takes the average outbreak from ${rounded(before)} to ${rounded(after)} ${words.size.many}${interval}.`,
      result.for === "next" && " The list was made from those same records, so this is no prediction.",
      " For a smaller budget, ask again: it may be better spent on others than the top of this list.",
    ),
    chart(caption, (width) => ({
      height: Math.min(280, 0.75 * width),
      marginTop: 30,
      marginBottom: 42,
      marginLeft: axisWidth(before) + 8,
      x: rangeAxis(axis, 0, points[points.length - 1].spent, width),
      y: amountAxis(`Average outbreak, in ${words.size.many}`),
      marks: [
        ruleY([0], { stroke: COLOUR.muted }),
        lineY(points, { x: "spent", y: "size", stroke: COLOUR.after, strokeWidth: 1.75 }),
        points.length <= MAX_DOTS ? dot(points, { x: "spent", y: "size", fill: COLOUR.after, r: 3 }) : undefined,
      ],
    })),
  ];
}

function detectionView({ result }: FindingsOf<"sentinels">, { words }: Context): Child {
  const { detection, lowerBound, lowerBoundProved } = result;
  const delay = (value: number): string => words.duration(Number(value.toPrecision(3)));
  return [
    paragraph(
      `On the recorded ${words.contacts.many}, ${percent(detection.share, 1)} of outbreaks reach a tested ${words.vertices.one}. The rest count at their full size.`,
      detection.medianDelay !== undefined &&
        detection.meanDelay !== undefined &&
        ` Of those that are found, half are found ${detection.medianDelay > 0 ? `within ${delay(detection.medianDelay)} of` : "by the time of"} their first transmission, and the average takes ${delay(detection.meanDelay)}.`,
    ),
    lowerBound !== undefined &&
      paragraph(
        lowerBoundProved
          ? `It is proved that no list within this budget gets the average below ${boundText(lowerBound)}.`
          : `By an estimate, which is no proof, no list within this budget gets the average below ${boundText(lowerBound)}.`,
        " That only limits what a better list could gain, and there may be none.",
      ),
  ];
}
