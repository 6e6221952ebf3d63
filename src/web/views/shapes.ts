import { COLOUR } from "./chart.ts";
import { svg } from "./dom.ts";
import { shortNames } from "./names.ts";

// What the maps and the drawing of the network are made of. Points come as x, y, x, y and so on, in pixels.

/** A smaller dot looks no different as a square, which is much faster to paint. */
const MIN_ROUND_DOT = 2.2;
const LABEL = { height: 16, letter: 7, offset: 6 };

const pixels = (value: number): number => Math.round(10 * value) / 10;

export const pointText = (points: readonly number[], at: number): string =>
  `${pixels(points[at])} ${pixels(points[at + 1])}`;

/** One element for any number of dots, each a line of no length with round ends. */
export function dots(points: readonly number[], diameter: number, colour: string): SVGElement {
  let d = "";
  for (let at = 0; at < points.length; at += 2) d += `M${pointText(points, at)}h0`;
  return svg("path", {
    d,
    fill: "none",
    stroke: colour,
    "stroke-width": diameter,
    "stroke-linecap": diameter < MIN_ROUND_DOT ? "square" : "round",
  });
}

/** A line from each point to the next but one. The more there are, the fainter each is. */
export function lines(
  ends: readonly number[],
  width: number,
  { colour, weight, dashed }: { colour: string; weight: number; dashed?: boolean },
): SVGElement {
  const strength = Math.min(1, Math.sqrt((0.35 * width) / Math.max(1, ends.length / 4)));
  const group = svg("g", {
    stroke: colour,
    "stroke-width": pixels(Math.max(0.5, weight * strength)),
    "stroke-opacity": (0.9 * strength).toFixed(2),
    "stroke-dasharray": dashed && "4 3",
  });
  for (let at = 0; at < ends.length; at += 4) {
    group.append(svg("path", { d: `M${pointText(ends, at)}L${pointText(ends, at + 2)}` }));
  }
  return group;
}

/** The first of these names that leave each other room. */
export function labels(wanted: { x: number; y: number; name: string }[], width: number): SVGElement {
  const placed: { left: number; right: number; y: number }[] = [];
  const group = svg("g", { "font-weight": 600, fill: COLOUR.ink, "pointer-events": "none" });
  const labelOf = shortNames(wanted.map(({ name }) => name));
  for (const { x, y, name } of wanted) {
    const text = labelOf(name);
    const length = LABEL.letter * text.length;
    const fitsRight = x + LABEL.offset + length < width;
    const left = fitsRight ? x + LABEL.offset : x - LABEL.offset - length;
    const overlaps = placed.some(
      (other) => Math.abs(other.y - y) < LABEL.height && other.left < left + length + 12 && left < other.right + 12,
    );
    if (overlaps || placed.length > width / 110) continue;
    placed.push({ left, right: left + length, y });
    const at = { x: pixels(fitsRight ? left : left + length), y: pixels(y - 5), "text-anchor": !fitsRight && "end" };
    const halo = { stroke: COLOUR.paper, "stroke-width": 4, "stroke-linejoin": "round", "paint-order": "stroke" };
    group.append(svg("text", { ...at, ...halo }, text));
  }
  return group;
}

export const canvas = (width: number, height: number, ...shapes: (SVGElement | false | undefined)[]): SVGElement =>
  svg("svg", { width, height, viewBox: `0 0 ${width} ${height}`, overflow: "hidden" }, shapes);
