import { type PlotOptions, plot } from "@observablehq/plot";
import { formatNumber } from "../../support/messages.ts";
import { h, type LegendEntry, legend, responsive } from "./dom.ts";
import { saveButton } from "./download.ts";
import { svgFile } from "./svg-file.ts";

/** The style sheet gives these, for light, dark and print. The accent is for cuts alone. */
export const COLOUR = {
  cut: "var(--cut)",
  after: "var(--after)",
  before: "var(--before)",
  band: "var(--band)",
  ink: "var(--ink)",
  muted: "var(--muted)",
  paper: "var(--paper)",
};

/** Keeps a label readable where it crosses lines. */
export const HALO = { stroke: COLOUR.paper, strokeWidth: 4 };

export interface Caption {
  /** Heads the picture's file, and names it. */
  title: string;
  /** What the picture shows, for those who cannot see it. */
  description: string;
  legend?: LegendEntry[];
}

/** A picture with its legend, which downloads as SVG. */
export function picture(caption: Caption, draw: (width: number) => Element): HTMLElement {
  const holder = responsive(caption.description, draw);
  const entries = caption.legend?.filter((entry) => typeof entry === "object") ?? [];
  const save = saveButton(caption.title, "SVG", () =>
    svgFile(holder.firstElementChild as SVGSVGElement, caption.title, entries),
  );
  return h(
    "div",
    { class: "picture" },
    entries.length > 0 && legend(...entries),
    holder,
    h("div", { class: "saving" }, save),
  );
}

export const chart = (caption: Caption, options: (width: number) => PlotOptions): HTMLElement =>
  picture(caption, (width) => plot({ width, style: { font: "inherit", overflow: "visible" }, ...options(width) }));

/** The room that an axis needs for figures up to this one. */
export const axisWidth = (largest: number): number => 18 + 7 * formatNumber(Math.round(largest)).length;

/** An upright axis of amounts, with a grid in place of ticks. */
export const amountAxis = (label: string): NonNullable<PlotOptions["y"]> => ({
  label,
  grid: true,
  nice: true,
  ticks: 5,
  tickSize: 0,
  tickFormat: formatNumber,
  labelArrow: false,
});

/** A level axis from `low` to `high`, logarithmic where that spreads the points better. */
export function rangeAxis(label: string, low: number, high: number, width: number): NonNullable<PlotOptions["x"]> {
  const common = { labelAnchor: "center", labelArrow: false, inset: 12, tickFormat: formatNumber } as const;
  return low > 0 && high >= 4 * low
    ? { ...common, type: "log", label: `${label} (log scale)`, ticks: logTicks(low, high, width) }
    : { ...common, label, tickSpacing: 70, tickFormat: high > 2 ? wholeTick : formatNumber };
}

/** Ticks of a count leave out fractions. */
export const wholeTick = (value: number): string => (Number.isInteger(value) ? formatNumber(value) : "");

/** Round numbers within a range, about as many as suit a logarithmic axis of that length in pixels. */
export function logTicks(low: number, high: number, length: number): number[] {
  const within = (factors: number[]): number[] =>
    Array.from({ length: 10 }, (_, power) => factors.map((factor) => factor * 10 ** power))
      .flat()
      .filter((tick) => tick >= low && tick <= high);
  const ticks = [[1, 2, 5], [1, 3], [1]].map(within).find(({ length: count }) => count * 55 <= length) ?? within([1]);
  return ticks.length >= 2 ? ticks : [...new Set([low, high])];
}
