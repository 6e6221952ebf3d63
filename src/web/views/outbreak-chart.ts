import { areaY, dot, lineY, link, type PlotOptions, ruleY, text } from "@observablehq/plot";
import type { Time } from "../../index.ts";
import { DAY } from "../../internal.ts";
import { formatNumber, printable } from "../../support/messages.ts";
import type { Wording } from "../../wording/wording.ts";
import { capital, timeText } from "../../wording/words.ts";
import { type DrawnOutbreak, timeValue } from "../findings/outbreak-story.ts";
import { amountAxis, axisWidth, type Caption, COLOUR, chart, HALO, wholeTick } from "./chart.ts";
import { shortNames } from "./names.ts";

/** One infection, on a row of its own below the row of the vertex that passes it on. */
interface Branch {
  label: string;
  row: number;
  parentRow: number;
  time: number;
  /** When it last passes the infection on. */
  end: number;
  cut: boolean;
  /** Whether a cut comes earlier in its chain. */
  behindCut: boolean;
  story: string;
}

const MAX_DAY_TICKS = 8;
const LABEL_HEIGHT = 12;
const isFirstCut = ({ cut, behindCut }: Branch): boolean => cut && !behindCut;

/** Later infections sit nearer to their source's row, so that no lines cross. */
function branchesOf(
  { vertex: source, steps, backward }: DrawnOutbreak,
  start: number,
  labelOf: (name: string) => string,
): Branch[] {
  const branches: Branch[] = [];
  const add = (step: number, branch: Omit<Branch, "row" | "end">): void => {
    const onward = [...steps.keys()].filter((next) => steps[next].after === step).reverse();
    const row = branches.length;
    branches.push({ ...branch, row, end: onward.length > 0 ? timeValue(steps[onward[0]].time) : branch.time });
    for (const next of onward) {
      const { vertex, via, time, cut } = steps[next];
      const [from, to] = (backward ? [vertex, via] : [via, vertex]).map(printable);
      const story = `${from} to ${to}, ${timeText(time)}${cut ? " (cut)" : ""}`;
      const behindCut = branch.cut || branch.behindCut;
      add(next, { label: labelOf(vertex), parentRow: row, time: timeValue(time), cut, behindCut, story });
    }
  };
  add(-1, {
    label: labelOf(source),
    parentRow: 0,
    time: start,
    cut: false,
    behindCut: false,
    story: printable(source),
  });
  return branches;
}

/** Where rows are too close for every name: the first cuts, then those that pass it on, if nothing is in the way. */
function labelled(branches: Branch[], rowHeight: number, timePerPixel: number): Branch[] {
  const infected = branches.slice(1);
  if (rowHeight >= LABEL_HEIGHT) return infected;
  const isNear = (a: Branch, b: Branch, pixels: number): boolean => Math.abs(a.row - b.row) * rowHeight < pixels;
  // Backward, time runs against the direction in which the tree grows.
  const pixel = (time: number): number => time / timePerPixel;
  const isCrossed = (branch: Branch): boolean => {
    const labelEnd = pixel(branch.end) + 14 + 7 * branch.label.length;
    return branches.some(
      (other) => isNear(other, branch, 9) && pixel(other.end) > pixel(branch.end) && pixel(other.time) < labelEnd,
    );
  };
  const chosen: Branch[] = [];
  for (const branch of [...infected.filter(isFirstCut), ...infected.filter(({ end, time }) => end !== time)]) {
    if (!isCrossed(branch) && !chosen.some((other) => isNear(other, branch, LABEL_HEIGHT))) chosen.push(branch);
  }
  return chosen;
}

/** The time axis that some outbreaks share, with a little room at the end where they begin. */
export function timeAxis(
  times: Time[],
  words: Wording,
  backward: boolean = false,
): NonNullable<PlotOptions["x"]> & { domain: number[] } {
  const values = times.map(timeValue);
  const dates = typeof times[0] === "string";
  const [first, last] = [Math.min(...values), Math.max(...values)];
  const room = last > first ? (last - first) / 30 : dates ? DAY : 1;
  // Ticks name the year only where they are months apart, and must not show hours that the data lack.
  const years = dates ? [...new Set([first, last].map((time) => new Date(time).getUTCFullYear()))] : [];
  const isFewDays = dates && last - first < MAX_DAY_TICKS * DAY && values.every((time) => time % DAY === 0);
  const tickFormat = values.every(Number.isInteger) ? wholeTick : formatNumber;
  return {
    domain: backward ? [first - room / 3, last + room] : [first - room, last + room / 3],
    ...(dates ? { type: "utc", ticks: isFewDays ? "day" : undefined } : { tickFormat }),
    label: dates ? `${words.timeAxis} (${years.join("–")})` : words.timeAxis,
    tickSpacing: 85,
    labelAnchor: "center",
    labelArrow: false,
  };
}

/** The room that some labels need beside a chart. */
export const widthOfNames = (labels: string[]): number => 14 + 6 * Math.max(...labels.map(({ length }) => length));

/**
 * Who infects whom and when, as a tree along a time axis. Backward, it grows from right to left.
 * `names` are those of all the charts that share this axis.
 */
export function outbreakChart(
  outbreak: DrawnOutbreak,
  x: ReturnType<typeof timeAxis>,
  names: string[],
  caption: Caption,
): HTMLElement {
  const { backward } = outbreak;
  const [start, end] = backward ? x.domain.toReversed() : x.domain;
  const [onward, textAnchor] = backward ? ([-1, "end"] as const) : ([1, "start"] as const);
  const labelOf = shortNames([outbreak.vertex, ...names]);
  const nameWidth = widthOfNames(names.map(labelOf));
  const branches = branchesOf(outbreak, start, labelOf);
  const rowHeight = branches.length <= 40 ? Math.min(20, 520 / branches.length) : Math.max(6.5, 520 / branches.length);
  const stroke = ({ cut, behindCut }: Branch): string => (cut || behindCut ? COLOUR.before : COLOUR.after);
  const at = { x: "time", y: "row", title: "story" };
  const cuts = branches.filter(({ cut }) => cut);
  return chart(caption, (width) => ({
    height: 74 + rowHeight * branches.length,
    marginTop: 24,
    marginBottom: 50,
    marginLeft: backward ? nameWidth : 14,
    marginRight: backward ? 14 : nameWidth,
    x: { ...x, grid: true },
    y: { axis: null, domain: [branches.length, -0.5] },
    marks: [
      link(branches, {
        x: "time",
        y1: "parentRow",
        y2: "row",
        stroke: (branch) => (branch.behindCut ? COLOUR.before : branch.cut ? COLOUR.cut : COLOUR.after),
        strokeWidth: 1,
      }),
      link(branches, { x1: "time", x2: "end", y: "row", stroke, strokeWidth: 2 }),
      dot(
        branches.filter(({ cut }) => !cut),
        { ...at, fill: stroke, r: Math.min(4, rowHeight / 2) },
      ),
      dot(cuts, {
        ...at,
        symbol: "times",
        stroke: COLOUR.cut,
        strokeOpacity: ({ behindCut }) => (behindCut ? 0.5 : 1),
        strokeWidth: ({ behindCut }) => (behindCut ? 1.25 : 2.25),
        r: Math.min(5, rowHeight * 0.65),
      }),
      text([branches[0]], {
        x: "time",
        y: "row",
        text: ({ label }) => `${backward ? "Ends" : "Starts"} at ${label}`,
        fill: COLOUR.ink,
        fontWeight: 700,
        textAnchor,
        dx: -4 * onward,
        dy: -14,
      }),
      text(labelled(branches, rowHeight, (end - start) / (width - nameWidth)), {
        ...HALO,
        x: "end",
        y: "row",
        text: "label",
        fill: (branch) => (isFirstCut(branch) ? COLOUR.cut : branch.behindCut ? COLOUR.muted : COLOUR.ink),
        fontSize: 11,
        textAnchor,
        dx: 9 * onward,
      }),
    ],
  }));
}

/** How an outbreak that is too large to draw grows. */
export function growthChart({ growth = [] }: DrawnOutbreak, words: Wording, title: string): HTMLElement {
  const points = growth.map(({ time, infected }) => ({ x: timeValue(time), y: infected }));
  const total = points[points.length - 1].y;
  const label = `${capital(words.vertices.many)} reached`;
  const times = growth.map(({ time }) => time);
  return chart({ title: `${title}, over time`, description: `It grows to ${words.vertices.count(total)}.` }, () => ({
    height: 190,
    marginTop: 30,
    marginBottom: 50,
    marginLeft: axisWidth(total),
    x: timeAxis(times, words),
    y: { ...amountAxis(label), ticks: 3 },
    marks: [
      areaY(points, { x: "x", y1: 0, y2: "y", fill: COLOUR.before, fillOpacity: 0.25 }),
      lineY(points, { x: "x", y: "y", stroke: COLOUR.muted }),
      ruleY([0], { stroke: COLOUR.muted }),
    ],
  }));
}
