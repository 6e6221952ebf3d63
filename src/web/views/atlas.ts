import { formatNumber, printable } from "../../internal.ts";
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
const KILOMETRES_PER_DEGREE = 111.2;
/** A map of a few neighbours still shows this share of the whole, for bearings. */
const MIN_VIEW = 0.2;

/** Draws the maps of one run. */
export class Atlas {
  private readonly geography: Geography;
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
  outbreakMaps(panels: { outbreak: DrawnOutbreak; title: string }[], zoom: boolean = false): Child {
    const layers = panels.flatMap(({ outbreak }) => outbreak.map ?? []);
    if (layers.length === 0) return undefined;
    const { vertices } = this.words;
    const frame = zoom ? layers.flatMap((layer) => layer.dots) : [];
    const maps = panels.map(({ outbreak: { map, vertex, backward, steps }, title }) => {
      const caption: Caption = {
        title: `Map: ${title.replace(/^./, (letter) => letter.toLowerCase())}`,
        description: `A map of the ${vertices.many} on the chains ${backward ? "to" : "from"} ${printable(vertex)}.`,
        legend: [
          ["after dot", backward ? "On a chain to it" : "Reached"],
          steps.length > 0 && ["after", "Step of the tree"],
        ],
      };
      const unplaced =
        map && map.unplaced > 0 && footnote(`It lacks ${vertices.count(map.unplaced)} with no place on it.`);
      return map && h("div", {}, h("h3", {}, caption.title), this.map(map, "after", caption, frame), unplaced);
    });
    return h(
      "div",
      { class: "keep-together" },
      h("div", { class: "panels" }, maps),
      this.note(layers.some(({ isThinned }) => isThinned) && THINNED),
    );
  }

  private note(...first: Child[]): HTMLElement {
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

  /** Shows the whole frame, or just the part around some points. */
  private map(layer: MapLayer, tone: Tone, caption: Caption, around: number[] = []): HTMLElement {
    const legend: Caption["legend"] = [...(caption.legend ?? []), ["before dot", `Other ${this.words.vertices.many}`]];
    const box = this.boxAround(around);
    return picture({ ...caption, legend }, (width) => {
      const tallest = Math.min(MAX_HEIGHT, 1.25 * width);
      const scale = Math.min((width - 2 * MARGIN) / box.width, (tallest - 2 * MARGIN) / box.height);
      const height = Math.round(Math.max(0.45 * width, scale * box.height + 2 * MARGIN));
      const shift = [width / 2 - scale * box.x, height / 2 - scale * box.y];
      const toPixels = (points: readonly number[]): number[] =>
        points.map((value, at) => value * scale + shift[at % 2]);
      const isShown = (points: number[], at: number): boolean =>
        Math.abs(points[at] - width / 2) <= width / 2 && Math.abs(points[at + 1] - height / 2) <= height / 2;
      const shown = (points: number[]): number[] => points.filter((_, at) => isShown(points, at - (at % 2)));
      const background = thinPoints(shown(toPixels(this.geography.background)), 2.5);
      const diameter = (count: number, most: number): number =>
        Math.min(most, Math.max(1.5, (0.22 * width) / Math.sqrt(count / 2)));
      const named = layer.labels.map(({ x, y, name }) => ({ x: x * scale + shift[0], y: y * scale + shift[1], name }));
      const land = svg("g", {
        fill: "var(--land)",
        stroke: "var(--edge)",
        "stroke-width": 0.5,
        "stroke-linejoin": "round",
      });
      void this.land.then((rings) =>
        land.append(...rings.flatMap((ring) => ringShape(toPixels(ring), width, height) ?? [])),
      );
      return canvas(
        width,
        height,
        svg("rect", { width, height, fill: this.geography.degrees ? "var(--sea)" : "var(--land)" }),
        land,
        dots(background, diameter(background.length, 4), COLOUR.before),
        lines(toPixels(layer.lines), width, { colour: COLOUR[tone], weight: tone === "cut" ? 1.8 : 1.1 }),
        dots(toPixels(layer.dots), diameter(layer.dots.length, 7), COLOUR[tone]),
        tone === "after" &&
          svg(
            "g",
            { fill: "none", stroke: COLOUR.ink, "stroke-width": 2 },
            named.map(({ x, y }) => svg("circle", { cx: x, cy: y, r: 6 })),
          ),
        labels(named, width),
        this.scaleBar(scale, width, height),
      );
    });
  }

  /** The middle and the size of what a map shows. */
  private boxAround(points: number[]): { x: number; y: number; width: number; height: number } {
    const { width, height } = this.geography;
    const least = MIN_VIEW * Math.max(width, height) || 30_000;
    const [across, down] = [width, height].map((whole, axis) => {
      const values = points.filter((_, at) => at % 2 === axis).sort((a, b) => a - b);
      const [low, high] = values.length > 0 ? [values[0], values[values.length - 1]] : [0, whole];
      return { middle: (low + high) / 2, size: Math.max(least, high - low) };
    });
    return { x: across.middle, y: down.middle, width: across.size, height: down.size };
  }

  private scaleBar(scale: number, width: number, height: number): SVGElement | undefined {
    const { degrees } = this.geography;
    if (!degrees) return undefined;
    const pixelsPerKilometre = (scale * degrees.unitsPerLatitude) / KILOMETRES_PER_DEGREE;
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
