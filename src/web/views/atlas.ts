import { formatNumber, printable } from "../../support/messages.ts";
import type { Wording } from "../../wording/wording.ts";
import { capital } from "../../wording/words.ts";
import { type Geography, type MapLayer, thinPoints } from "../findings/geography.ts";
import type { DrawnOutbreak } from "../findings/outbreak-story.ts";
import { placeRing, type Ring } from "../findings/outlines.ts";
import { type Caption, COLOUR, picture } from "./chart.ts";
import { type Child, footnote, h, svg } from "./dom.ts";
import { canvas, dots, labels, lines, pointText } from "./shapes.ts";

type Tone = "cut" | "after";

const THINNED = "Where they crowd, one dot stands for several. ";
const MARGIN = 22;
const MAX_HEIGHT = 620;
/** Where the vertices lie along a line, the map is still this share as wide as it is long. */
const MIN_VIEW = 0.2;

/** The middle and the size of what a map shows. */
export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Sheet {
  height: number;
  /** Pixels for each of the map's units. */
  scale: number;
  toPixels(points: readonly number[]): number[];
  isShown(x: number, y: number): boolean;
  /** Sea, land, and a grey dot for every vertex. */
  ground: SVGElement;
  scaleBar: SVGElement;
}

/** The more dots there are, the smaller each is. */
export const dotDiameter = (count: number, width: number, most: number): number =>
  Math.min(most, Math.max(1.5, (0.22 * width) / Math.sqrt(count)));

/** Draws the maps of one run. */
export class Atlas {
  readonly geography: Geography;
  private readonly words: Wording;
  private readonly land: Promise<number[][]>;

  constructor(geography: Geography, words: Wording, outlines?: () => Promise<string>) {
    this.geography = geography;
    this.words = words;
    // The places alone still make a map.
    const file = geography.degrees && outlines ? outlines().catch(() => "[]") : Promise.resolve("[]");
    this.land = file.then((text) => (JSON.parse(text) as Ring[]).flatMap((ring) => placeRing(ring, geography)));
  }

  planMap(layer: MapLayer, isOfVertices: boolean): Child {
    const { cuts, edges, verb, vertices } = this.words;
    const title = `${capital(cuts.many)} to ${verb.plain}`;
    const undrawn =
      layer.undrawnLines > 0 && `the list’s first ${edges.count(layer.lines.length / 4)} that have a place`;
    return [
      this.map(layer, "cut", {
        title,
        description: `A map of the ${title.toLowerCase()}.`,
        legend: [[isOfVertices ? "cut dot" : "cut", title]],
      }),
      this.note(
        layer.labels.length > 0 && "Names are those from the top of the list. ",
        layer.isThinned && THINNED,
        layer.unplaced > 0 && `Of those to ${verb.plain}, ${vertices.count(layer.unplaced)} cannot be shown. `,
        undrawn && `It draws ${undrawn}, and leaves out ${formatNumber(layer.undrawnLines)}. `,
      ),
    ];
  }

  /** Outbreaks side by side, on the same scale. */
  outbreakMaps(panels: { outbreak: DrawnOutbreak; title: string }[]): Child {
    const layers = panels.flatMap(({ outbreak }) => outbreak.map ?? []);
    if (layers.length === 0) return undefined;
    const { vertices } = this.words;
    const maps = panels.map(({ outbreak: { map, vertex, steps }, title }) => {
      const caption: Caption = {
        title: `Map: ${title.replace(/^./, (letter) => letter.toLowerCase())}`,
        description: `A map of the ${vertices.many} on the chains from ${printable(vertex)}.`,
        legend: [["after dot", "Reached"], steps.length > 0 && ["after", "Step of the tree"]],
      };
      const unplaced =
        map && map.unplaced > 0 && footnote(`It lacks ${vertices.count(map.unplaced)} with no place on it.`);
      return map && h("div", {}, h("h3", {}, caption.title), this.map(map, "after", caption), unplaced);
    });
    return h(
      "div",
      { class: "keep-together" },
      h("div", { class: "panels" }, maps),
      this.note(layers.some(({ isThinned }) => isThinned) && THINNED),
    );
  }

  /** The small print under a map. */
  note(...first: Child[]): HTMLElement {
    const { unknown, outlying, degrees } = this.geography;
    const { vertices } = this.words;
    return footnote(
      `A map shows where ${vertices.many} are, so share it with care. `,
      first,
      unknown > 0 && `There is no usable position for ${vertices.count(unknown)}. `,
      outlying > 0 && `It leaves out ${vertices.count(outlying)} far from all the others. `,
      degrees ? "Outlines: Natural Earth." : "Its coordinates are projected, so it has no coasts or borders.",
    );
  }

  private map(layer: MapLayer, tone: Tone, caption: Caption): HTMLElement {
    const legend: Caption["legend"] = [...(caption.legend ?? []), ["before dot", `Other ${this.words.vertices.many}`]];
    const { width: across, height: down } = this.geography;
    const least = MIN_VIEW * Math.max(across, down) || 30_000;
    const box = { x: across / 2, y: down / 2, width: Math.max(least, across), height: Math.max(least, down) };
    return picture({ ...caption, legend }, (width) => {
      const { height, toPixels, ground, scaleBar } = this.sheet(box, width);
      const named = layer.labels.map(({ x, y, name }) => {
        const [left, top] = toPixels([x, y]);
        return { x: left, y: top, name };
      });
      return canvas(
        width,
        height,
        ground,
        lines(toPixels(layer.lines), width, { colour: COLOUR[tone], weight: tone === "cut" ? 1.8 : 1.1 }),
        dots(toPixels(layer.dots), dotDiameter(layer.dots.length / 2, width, 7), COLOUR[tone]),
        tone === "after" &&
          svg(
            "g",
            { fill: "none", stroke: COLOUR.ink, "stroke-width": 2 },
            named.map(({ x, y }) => svg("circle", { cx: x, cy: y, r: 6 })),
          ),
        labels(named, width),
        scaleBar,
      );
    });
  }

  /** What every map is drawn on, for a box of the map's units and a width in pixels. */
  sheet(box: Box, width: number): Sheet {
    const tallest = Math.min(MAX_HEIGHT, 1.25 * width);
    const scale = Math.min((width - 2 * MARGIN) / box.width, (tallest - 2 * MARGIN) / box.height);
    const height = Math.round(Math.max(0.45 * width, scale * box.height + 2 * MARGIN));
    const shift = [width / 2 - scale * box.x, height / 2 - scale * box.y];
    const toPixels = (points: readonly number[]): number[] => points.map((value, at) => value * scale + shift[at % 2]);
    const isShown = (x: number, y: number): boolean => x >= 0 && x <= width && y >= 0 && y <= height;
    const shown = toPixels(this.geography.background).filter((_, at, all) =>
      isShown(all[at - (at % 2)], all[at - (at % 2) + 1]),
    );
    const background = thinPoints(shown, 2.5);
    const land = svg("g", {
      fill: "var(--land)",
      stroke: "var(--edge)",
      "stroke-width": 0.5,
      "stroke-linejoin": "round",
    });
    void this.land.then((rings) =>
      land.append(...rings.flatMap((ring) => ringShape(toPixels(ring), width, height) ?? [])),
    );
    const ground = svg(
      "g",
      {},
      svg("rect", { width, height, fill: this.geography.degrees ? "var(--sea)" : "var(--land)" }),
      land,
      dots(background, dotDiameter(background.length / 2, width, 4), COLOUR.before),
    );
    return { height, scale, toPixels, isShown, ground, scaleBar: this.scaleBar(scale, width, height) };
  }

  private scaleBar(scale: number, width: number, height: number): SVGElement {
    const pixelsPerKilometre = scale * this.geography.unitsPerKilometre;
    const most = width / 5 / pixelsPerKilometre;
    const power = 10 ** Math.floor(Math.log10(most));
    const kilometres = Number((([5, 2].find((factor) => factor * power <= most) ?? 1) * power).toPrecision(1));
    return svg(
      "g",
      { transform: `translate(10 ${height - 10})` },
      svg("path", { d: `M0-4v4h${kilometres * pixelsPerKilometre}v-4`, fill: "none", stroke: COLOUR.ink }),
      svg("text", { x: 3, y: -6, fill: COLOUR.ink }, `${formatNumber(kilometres)} km`),
    );
  }
}

/** Points outside the picture are moved to just beyond its edge, where most of them can be dropped. */
function ringShape(points: number[], width: number, height: number): SVGElement | undefined {
  const clamped = points.map((value, at) => {
    const size = at % 2 === 0 ? width : height;
    return Math.max(-size, Math.min(2 * size, value));
  });
  const steps: string[] = [];
  for (let at = 0; at < clamped.length; at += 2) {
    const step = pointText(clamped, at);
    if (step !== steps[steps.length - 1]) steps.push(step);
  }
  return steps.length > 2 ? svg("path", { d: `M${steps.join("L")}z` }) : undefined;
}
