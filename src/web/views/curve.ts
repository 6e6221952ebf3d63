import { areaY, dot, lineY, type Markish, ruleY, text } from "@observablehq/plot";
import { formatNumber } from "../../support/messages.ts";
import type { Evidence, Outcome, Subject } from "../findings/findings.ts";
import { boundText, capital, WORDS } from "../findings/words.ts";
import { amountAxis, axisWidth, type Caption, COLOUR, chart, HALO, rangeAxis, wholeTick } from "./chart.ts";
import type { Context } from "./context.ts";
import { type Child, disclosure, footnote, paragraph } from "./dom.ts";
import { figureColumn, table } from "./table.ts";

type Points = NonNullable<Evidence["curve"]>;

export const costName = ({ priced, noun, kind }: Pick<Subject, "priced" | "noun" | "kind">): string =>
  priced ? "Cost" : `${capital(WORDS[noun][kind].many)} to ${kind === "vertices" ? "isolate" : "stop"}`;

/** A labelled dot for the plan itself. */
function planMarks(x: number, y: number, isNearRight: boolean): Markish[] {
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

/** Cost against limit. The best possible plan lies in the band. */
export function curveView(points: Points, { subject, words }: Context, plan?: Outcome): Child {
  const [low, high] = [points[0].limit, points[points.length - 1].limit];
  const caption: Caption = {
    title: "What each limit takes",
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
