import { axisX, dot, lineY, rectY, ruleX, ruleY, text } from "@observablehq/plot";
import type { HorizonProfile } from "../../internal.ts";
import { formatNumber } from "../../support/messages.ts";
import type { Wording } from "../../wording/wording.ts";
import { capital } from "../../wording/words.ts";
import { timeValue } from "../findings/outbreak-story.ts";
import { amountAxis, axisWidth, COLOUR, chart, HALO, logTicks } from "./chart.ts";
import { type Child, disclosure, footnote, h, paragraph } from "./dom.ts";
import { timeAxis } from "./outbreak-chart.ts";
import { table } from "./table.ts";

type Point = HorizonProfile["growth"][number];

const HEIGHT = 250;

const atLeast = (exact: boolean): string => (exact ? "" : "at least ");

/** How the largest outbreak grows with the time that it goes unnoticed, and when in the period it is largest. */
export function horizonsView(
  before: HorizonProfile | undefined,
  after: HorizonProfile | undefined,
  words: Wording,
): Child {
  if (!before) return footnote(`The ${words.contacts.many} have too few different times to show this.`);
  const { growth, seasons, asked, unit = "" } = before;
  const length = (horizon: number): string => words.duration(`${horizon}${unit}`);
  const size = ({ maxReach, exact }: Omit<Point, "horizon">): string => atLeast(exact) + words.size.count(maxReach);
  const [whole, short] = [
    growth[growth.length - 1],
    growth.find(({ horizon }) => horizon === seasons.horizon) as Point,
  ];
  const peak = seasons.parts.reduce((best, part) => (part.maxReach > best.maxReach ? part : best));
  const later = after?.growth.find(({ horizon }) => horizon >= 2 * (asked ?? Infinity));
  const sampled = [before, after].some((side) => side?.growth.some(({ exact }) => !exact));
  return [
    paragraph(
      `${after ? `Without the ${words.plan}, an` : "An"} outbreak that is noticed after ${length(short.horizon)} can reach ${size(short)}, if it starts on or soon after ${words.moment(peak.from)}. One that is never noticed can reach ${size(whole)}.`,
      later &&
        ` With the ${words.plan}, one that goes unnoticed for ${length(later.horizon)} can reach ${size(later)}.`,
    ),
    h(
      "div",
      { class: "panels" },
      h("div", {}, h("h3", {}, "By the time until it is noticed"), growthChart(before, after, words)),
      h("div", {}, h("h3", {}, `By its start, within ${length(seasons.horizon)}`), seasonChart(before, after, words)),
    ),
    footnote(
      `Outbreaks that start in the last ${length(seasons.horizon)} are cut short by the end of the records.`,
      sampled && " A ring marks the largest that was found in the time allowed, so the true figure may be higher.",
      [before, after].some((side) => side && !side.seasons.exact) && " So may the bars.",
    ),
    disclosure(
      "The figures of the first chart",
      table<Point & { planned?: Point }>({
        title: "The largest outbreak by horizon",
        rows: growth.map((point, row) => ({ ...point, planned: after?.growth[row] })),
        columns: [
          {
            title: "Noticed after",
            of: (point) => (point.horizon === whole.horizon ? "never" : length(point.horizon)),
          },
          {
            title: "Largest outbreak",
            of: ({ maxReach, exact }) => atLeast(exact) + formatNumber(maxReach),
            figure: true,
          },
          after !== undefined && {
            title: `With the ${words.plan}`,
            of: ({ planned }) => planned && atLeast(planned.exact) + formatNumber(planned.maxReach),
            figure: true,
          },
        ],
      }),
    ),
  ];
}

const legendOf = (after: HorizonProfile | undefined, { plan }: Wording): Parameters<typeof chart>[0]["legend"] =>
  after && [
    ["before", `Without the ${plan}`],
    ["after", `With the ${plan}`],
  ];

function growthChart(before: HorizonProfile, after: HorizonProfile | undefined, words: Wording): HTMLElement {
  const { growth, asked, unit = "" } = before;
  const series = [
    { points: growth, colour: COLOUR.before },
    ...(after ? [{ points: after.growth, colour: COLOUR.after }] : []),
  ];
  const sizes = series.flatMap(({ points }) => points.map(({ maxReach }) => maxReach));
  const [least, most] = [Math.min(...sizes), Math.max(...sizes)];
  const isSteep = least > 0 && most >= 30 * least;
  const label = `Largest outbreak, in ${words.size.many}`;
  const unitName = words.duration(`2${unit}`).slice(2);
  const horizons = growth.map(({ horizon }) => horizon).filter((horizon) => horizon > 0);
  const at = { x: ({ horizon }: Point) => (horizon > 0 ? horizon : undefined), y: "maxReach" };
  const marked = asked ? [asked] : [];
  const caption = {
    title: "The largest outbreak by the time until it is noticed",
    description: "The largest outbreak grows with that time. The figures follow in a table.",
    legend: legendOf(after, words),
  };
  return chart(caption, (width) => ({
    height: HEIGHT,
    marginTop: 30,
    marginBottom: 50,
    marginLeft: axisWidth(most),
    x: { type: "log", inset: 12 },
    y: isSteep
      ? {
          ...amountAxis(`${label} (log scale)`),
          type: "log",
          nice: false,
          inset: 8,
          ticks: logTicks(least, most, 2 * HEIGHT),
        }
      : { ...amountAxis(label), zero: true },
    marks: [
      axisX(spaced(horizons, width), {
        label: `${capital(unitName)} unnoticed (log scale)`,
        text: (horizon: number) => formatNumber(horizon),
        labelAnchor: "center",
        labelArrow: false,
      }),
      ruleX(marked, { stroke: COLOUR.muted, strokeDasharray: "3 3" }),
      text(marked, {
        x: (value) => value,
        text: () => "assumed",
        frameAnchor: "top",
        fill: COLOUR.ink,
        fontStyle: "italic",
        ...HALO,
      }),
      series.map(({ points, colour }) => [
        lineY(points, { ...at, stroke: colour, strokeWidth: 1.75 }),
        dot(points, { ...at, r: 3, stroke: colour, fill: ({ exact }) => (exact ? colour : COLOUR.paper) }),
      ]),
    ],
    color: { type: "identity" },
  }));
}

/** Of rising values on a logarithmic axis of some width, those whose labels have room. */
function spaced(values: number[], width: number): number[] {
  const pixelsPerLog = (0.85 * width) / Math.log(values[values.length - 1] / values[0]);
  const kept: number[] = [];
  for (const value of values) {
    const room = pixelsPerLog * Math.log(value / (kept.at(-1) ?? 0));
    if (room >= 8 + 7 * formatNumber(value).length) kept.push(value);
  }
  return kept;
}

function seasonChart(before: HorizonProfile, after: HorizonProfile | undefined, words: Wording): HTMLElement {
  const { parts } = before.seasons;
  type Part = (typeof parts)[number];
  const most = Math.max(...parts.map(({ maxReach }) => maxReach));
  const bars = {
    x1: ({ from }: Part) => timeValue(from),
    x2: ({ until }: Part) => timeValue(until),
    y: "maxReach",
    insetRight: 1,
  };
  const caption = {
    title: "The largest outbreak by when it starts",
    description: parts.map(({ from, maxReach }) => `from ${words.moment(from)}: ${formatNumber(maxReach)}`).join("; "),
    legend: legendOf(after, words),
  };
  return chart(caption, () => ({
    height: HEIGHT,
    marginTop: 30,
    marginBottom: 50,
    marginLeft: axisWidth(most),
    x: timeAxis([parts[0].from, parts[parts.length - 1].until], words),
    y: amountAxis(`Largest outbreak, in ${words.size.many}`),
    marks: [
      rectY(parts, { ...bars, fill: COLOUR.before }),
      after && rectY(after.seasons.parts, { ...bars, fill: COLOUR.after }),
      ruleY([0], { stroke: COLOUR.muted }),
    ],
  }));
}
