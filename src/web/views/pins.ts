import type { Pin, Role } from "../findings/incursion.ts";
import { dotDiameter, type Sheet } from "./atlas.ts";
import { COLOUR } from "./chart.ts";
import { svg } from "./dom.ts";
import { shortNames } from "./names.ts";
import { pointText } from "./shapes.ts";

// The shapes of the map of an incursion. Each role has a shape of its own, so none is told by colour alone.

/** A pin where it is drawn, in pixels. */
export interface Spot {
  pin: Pin;
  x: number;
  y: number;
  radius: number;
}

export const ALARM = "var(--error)";
const POSITIVE_RADIUS = 6;
/** A generous size of the text, which is not measured. */
const TEXT = { height: 13, letter: 6.6 };
const HALO = { stroke: COLOUR.paper, "stroke-width": 3, "stroke-linejoin": "round", "paint-order": "stroke" };

/** The area of a dot grows with its risk. */
export function spotOf(pin: Pin, { toPixels }: Sheet, width: number, count: number): Spot {
  const [x, y] = toPixels([pin.x, pin.y]);
  const usual = pin.risk === undefined ? dotDiameter(count, 1.5 * width, 8) / 2 : 2 + 7 * Math.sqrt(pin.risk);
  return { pin, x, y, radius: pin.roles.includes("positive") ? POSITIVE_RADIUS : usual };
}

export function symbol(role: Role, { x, y, radius }: Spot): SVGElement {
  const shape = (steps: string, style: object): SVGElement =>
    svg("path", { d: `M${pointText([x, y], 0)}${steps}`, ...style });
  const disc = (r: number, fill: string, style?: object): SVGElement =>
    svg("circle", { cx: x.toFixed(1), cy: y.toFixed(1), r: r.toFixed(1), fill, ...style });
  const outlined = { stroke: COLOUR.paper, "stroke-width": 1 };
  switch (role) {
    case "positive":
      return shape("m-5.5-5.5h11v11h-11z", { fill: ALARM, ...outlined });
    case "negative":
      return shape("m-4-4l8 8m0-8l-8 8", { stroke: COLOUR.muted, "stroke-width": 2 });
    case "source": {
      const side = Number((1.4 * radius + 1.5).toFixed(1));
      const steps = `m0-${side}l${side} ${side}l-${side} ${side}l-${side}-${side}z`;
      return shape(steps, { fill: "none", stroke: COLOUR.ink, "stroke-width": radius < 3 ? 0.8 : 1.4 });
    }
    case "risk":
      return disc(radius, COLOUR.after, radius > 2 ? outlined : {});
    case "zone":
      return disc(Math.min(radius, 3), COLOUR.paper, { stroke: ALARM, "stroke-width": 1.2 });
  }
}

/** A line from each first spot to its second, whose head stops short of the symbol. The more, the fainter. */
export function arrows(pairs: [Spot, Spot][], width: number): SVGElement {
  const strength = Math.min(1, Math.max(0.35, Math.sqrt(width / 30 / pairs.length)));
  const shapes = pairs.flatMap(([from, to]) => {
    const length = Math.hypot(to.x - from.x, to.y - from.y);
    const end = length - to.radius - 3;
    if (end < from.radius + 6) return [];
    const [dx, dy] = [(to.x - from.x) / length, (to.y - from.y) / length];
    const at = (along: number, aside: number): string =>
      pointText([from.x + along * dx - aside * dy, from.y + along * dy + aside * dx], 0);
    const head = (tip: number): string => `M${at(tip, 0)}L${at(tip - 7, 2.8)}L${at(tip - 7, -2.8)}z`;
    // A long line can end outside the view, or among others at a market, so it shows its direction on the way too.
    const heads = head(end) + (length > 120 ? head(from.radius + 45) + head(end - 45) : "");
    return [
      svg("path", { d: `M${at(from.radius, 0)}L${at(end - 6, 0)}`, stroke: COLOUR.muted }),
      svg("path", { d: heads, fill: COLOUR.muted }),
    ];
  });
  return svg("g", { opacity: strength.toFixed(2) }, shapes);
}

type Rectangle = [left: number, top: number, right: number, bottom: number];

const overlap = (one: Rectangle, other: Rectangle): boolean =>
  one[0] < other[2] && other[0] < one[2] && one[1] < other[3] && other[1] < one[3];

/** Only the first spots are tried, as later ones seldom find room. */
const MAX_TRIED_LABELS = 300;

/** Names the spots in their order, each on a side where it covers no other name and no symbol. */
export function pinLabels(spots: Spot[], width: number, height: number): SVGElement {
  const symbols = spots.map(({ x, y, radius }): Rectangle => [x - radius, y - radius, x + radius, y + radius]);
  const isPositive = ({ pin }: Spot): boolean => pin.roles.includes("positive");
  const positives = symbols.filter((_, position) => isPositive(spots[position]));
  const tried = spots.slice(0, MAX_TRIED_LABELS);
  const labelOf = shortNames(tried.map(({ pin }) => pin.name));
  const placed: Rectangle[] = [];
  const group = svg("g", { fill: COLOUR.ink, "font-size": 11, "pointer-events": "none" });
  for (const spot of tried) {
    const text = labelOf(spot.pin.name);
    const [length, gap] = [TEXT.letter * text.length, spot.radius + 5];
    const sides: [anchor: string, x: number, y: number, left: number][] = [
      ["start", spot.x + gap, spot.y, spot.x + gap],
      ["end", spot.x - gap, spot.y, spot.x - gap - length],
      ["middle", spot.x, spot.y - gap - 5, spot.x - length / 2],
      ["middle", spot.x, spot.y + gap + 5, spot.x - length / 2],
    ];
    const areas = sides.map(
      ([, , y, left]): Rectangle => [left, y - TEXT.height / 2, left + length, y + TEXT.height / 2],
    );
    const freeSide = (avoided: Rectangle[]): number =>
      areas.findIndex(
        (area) =>
          area[0] >= 0 &&
          area[1] >= 0 &&
          area[2] <= width &&
          area[3] <= height &&
          !placed.some((other) => overlap(area, other)) &&
          !avoided.some((other) => overlap(area, other)),
      );
    // A positive's name matters more than the symbols that it may cover.
    let side = freeSide(symbols);
    if (side < 0 && isPositive(spot)) side = freeSide(positives);
    if (side < 0) continue;
    placed.push(areas[side]);
    const [anchor, x, y] = sides[side];
    const at = { x: x.toFixed(1), y: (y + 4).toFixed(1), "text-anchor": anchor };
    group.append(svg("text", { ...at, ...HALO, "font-weight": isPositive(spot) && 700 }, text));
  }
  return group;
}

const LEGEND_LINE = 20;

/** The legend is part of the picture, so that it is in the picture's file too. */
export function legendShape(entries: [SVGElement, string][], width: number): { shape: SVGElement; height: number } {
  let [x, y] = [2, LEGEND_LINE / 2];
  const shapes = entries.map(([sample, text]) => {
    const length = 40 + TEXT.letter * text.length;
    if (x > 2 && x + length > width + 16) [x, y] = [2, y + LEGEND_LINE];
    const place = `translate(${x} ${y})`;
    x += length;
    return svg("g", { transform: place }, sample, svg("text", { x: 22, y: 4, fill: COLOUR.ink }, text));
  });
  return { shape: svg("g", { "font-size": 12 }, shapes), height: y + LEGEND_LINE / 2 + 6 };
}
