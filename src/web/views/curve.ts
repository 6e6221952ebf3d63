import { areaY, dot, lineY, type Markish, ruleY, text } from "@observablehq/plot";
import { formatNumber } from "../../support/messages.ts";
import { boundText, capital, rounded, WORDS } from "../../wording/words.ts";
import { type Evidence, isOverBudgets, type Outcome, type Subject } from "../findings/findings.ts";
import { amountAxis, axisWidth, type Caption, COLOUR, chart, HALO, logTicks, rangeAxis, wholeTick } from "./chart.ts";
import type { Context } from "./context.ts";
import { type Child, disclosure, footnote, paragraph } from "./dom.ts";
import { figureColumn, table } from "./table.ts";

type Points = NonNullable<Evidence["curve"]>;

/** Sizes that differ by more than this factor need a logarithmic axis. */
const LOG_RANGE = 30;

export const costName = ({ priced, noun, kind }: Pick<Subject, "priced" | "noun" | "kind">): string =>
  priced ? "Cost" : `${capital(WORDS[noun][kind].many)} to ${kind === "vertices" ? "isolate" : "stop"}`;

/** A labelled dot for the plan itself. */
function planMarks(x: number | string, y: number, isNearRight: boolean): Markish[] {
  return [
    dot([[x, y]], { fill: COLOUR.cut, stroke: COLOUR.paper, strokeWidth: 2, r: 7 }),
    text([[x, y]], {
      ...HALO,
      text: () => `This plan: ${formatNumber(y)}`,
      fill: COLOUR.cut,
      fontWeight: 700,
      textAnchor: isNearRight ? "end" : "start",
      dx: isNearRight ? 4 : 9,
      dy: -15,
    }),
  ];
}

/** Beside a plan, the figures matter less than the picture. */
const figuresView = (figures: HTMLElement, others: string, plan: Outcome | undefined): Child =>
  plan
    ? [
        footnote(`The other ${others} got less effort than this plan, so their dots may lie too high.`),
        disclosure("The figures of this chart", figures),
      ]
    : figures;

export const curveTitle = (overBudgets: boolean): string =>
  overBudgets ? "What each budget buys" : "What each limit takes";

export const curveView = (points: Points, context: Context, plan?: Outcome): Child =>
  (isOverBudgets(points) ? budgetView : limitView)(points, context, plan);

/** The largest and the mean outbreak against the budget, beside the best rule of thumb. */
function budgetView(points: Points, { subject, words }: Context, plan?: Outcome): Child {
  type Point = Points[number];
  const x = ({ budget = 0 }: Point): string => formatNumber(budget);
  const sizes = points.flatMap(({ limit, meanReach = limit, bestRule = limit }) => [limit, meanReach, bestRule]);
  const [low, high] = [Math.min(...sizes), Math.max(...sizes)];
  const isLog = low > 0 && high > LOG_RANGE * low;
  const has = (field: keyof Point): boolean => points.some((point) => point[field] !== undefined);
  const series = (y: keyof Point, colour: string, strokeDasharray?: string): Markish[] => [
    lineY(points, { x, y, stroke: colour, strokeWidth: 1.75, strokeDasharray }),
    dot(points, { x, y, fill: colour, r: strokeDasharray ? 2 : 3 }),
  ];
  const caption: Caption = {
    title: curveTitle(true),
    description: "Outbreak sizes against the budget. The figures follow in a table.",
    legend: [
      ["after", "Largest outbreak, best plan found"],
      has("bestRule") && ["before", "Largest outbreak, best rule of thumb"],
      ["after dashes", "Average worst case, best plan found"],
    ],
  };
  const own = points.findIndex(({ budget }) => budget === subject.budget);
  const picture = chart(caption, (width) => ({
    height: Math.min(320, 0.85 * width),
    marginTop: 30,
    marginBottom: 42,
    marginLeft: axisWidth(high),
    x: {
      type: "point",
      domain: points.map(x),
      label: subject.priced ? "Budget" : `Budget, in ${words.cuts.many}`,
      labelAnchor: "center",
      padding: 0.25,
    },
    y: {
      ...amountAxis(`Outbreak, in ${words.size.many}${isLog ? " (log scale)" : ""}`),
      ...(isLog ? { type: "log", nice: false, inset: 8, ticks: logTicks(low, high, 500) } : { zero: true }),
    },
    marks: [
      series("bestRule", COLOUR.before),
      series("meanReach", COLOUR.after, "4 3"),
      series("limit", COLOUR.after),
      plan && own >= 0 ? planMarks(x(points[own]), plan.limit, own > 0.7 * (points.length - 1)) : undefined,
    ],
  }));
  const figures = table<Point>({
    title: caption.title,
    rows: points,
    columns: [
      figureColumn("Budget", ({ budget }) => budget),
      figureColumn("Spent", ({ cost }) => cost),
      figureColumn("Largest outbreak", ({ limit }) => limit),
      has("bestRule") && figureColumn("With the best rule of thumb", ({ bestRule }) => bestRule),
      figureColumn("Average worst case", ({ meanReach }) => meanReach, rounded),
      figureColumn("Proved floor", ({ limitLowerBound }) => limitLowerBound),
    ],
  });
  return [
    paragraph(
      "Each budget has a verified plan of its own. The average worst case is that of the largest outbreak from each start. The budgets are spaced evenly, and not to scale.",
    ),
    picture,
    figuresView(figures, "budgets", plan),
    !plan &&
      footnote(
        "No plan within a budget gets its largest outbreak below the proved floor. The best possible plan can lie well above it.",
      ),
  ];
}

/** Cost against limit. The best possible plan lies in the band. */
function limitView(points: Points, { subject, words }: Context, plan?: Outcome): Child {
  const [low, high] = [points[0].limit, points[points.length - 1].limit];
  const caption: Caption = {
    title: curveTitle(false),
    description: `${costName(subject)} against the limit. The figures follow in a table.`,
    legend: [
      ["after", "Best plan found"],
      ["band", "Room down to the proved minimum"],
    ],
  };
  const picture = chart(caption, (width) => ({
    height: Math.min(320, 0.75 * width),
    marginTop: 30,
    marginBottom: 42,
    marginLeft: axisWidth(points[0].cost),
    x: rangeAxis(`Largest outbreak allowed, in ${words.size.many}`, low, high, width),
    y: { ...amountAxis(costName(subject)), tickFormat: subject.priced ? formatNumber : wholeTick },
    marks: [
      areaY(points, { x: "limit", y1: "lowerBound", y2: "cost", fill: COLOUR.band }),
      ruleY([0], { stroke: COLOUR.muted }),
      lineY(points, { x: "limit", y: "cost", stroke: COLOUR.after, strokeWidth: 1.75 }),
      dot(points, { x: "limit", y: "cost", fill: COLOUR.after, r: 3 }),
      plan && planMarks(plan.limit, plan.cost, Math.log(plan.limit / low) > 0.7 * Math.log(high / low)),
    ],
  }));
  const figures = table<Points[number]>({
    title: caption.title,
    rows: points,
    columns: [
      figureColumn("Limit", ({ limit }) => limit),
      figureColumn(costName(subject), ({ cost }) => cost),
      figureColumn("Proved minimum", ({ lowerBound }) => lowerBound, boundText),
    ],
  });
  return [
    paragraph(
      "Each dot is a verified plan, and no plan for its limit can lie below the shaded band. A thin band means that there is little left to gain. A wide one may only mean that the proof is weak.",
    ),
    picture,
    figuresView(figures, "limits", plan),
  ];
}
