import { formatNumber, printable } from "../../support/messages.ts";
import { capital } from "../../wording/words.ts";
import type { LinkState, NetworkDrawing } from "../findings/network-drawing.ts";
import { type Caption, COLOUR, picture } from "./chart.ts";
import type { Context } from "./context.ts";
import { type Child, footnote, h, paragraph, svg } from "./dom.ts";
import { canvas, labels, lines } from "./shapes.ts";

const MARGIN = 20;

/** The network with its cuts marked. Where they would hide the rest, it is also drawn without them. */
export function drawingView(
  drawing: NetworkDrawing,
  { subject, words }: Context,
  cuts: number,
  onPick: (vertex: string) => void,
): Child {
  const { vertices, edges, contacts } = words;
  const { nodes, links } = drawing;
  const lost = links.filter(([, , state]) => state !== "kept").length;
  const crowded = lost > 300 || (lost > 60 && lost > links.length / 3);
  const label = `${vertices.count(nodes.length)} and the ${edges.count(links.length)} between them`;
  const has = (wanted: LinkState): boolean => links.some(([, , state]) => state === wanted);
  const panel = (title: string, showCuts: boolean): HTMLElement => {
    const caption: Caption = {
      title,
      description: `A drawing of ${label}, ${showCuts ? "with the cuts marked" : "less the cuts"}.`,
      legend: [
        ["before", cuts > 0 ? `${capital(edges.one)} that stays` : capital(edges.one)],
        showCuts && has("cut") && ["cut", "Stopped"],
        showCuts && has("thinned") && ["cut dashes", `Some of its ${contacts.many} stopped`],
        showCuts && has("closed") && ["cross", capital(words.verb.done)],
      ],
    };
    const shown = picture(caption, (width) => {
      const roomy = crowded ? 0.9 * width : Math.max(0.62 * width, Math.min(width, 400));
      const height = Math.round(Math.min(roomy, 120 + 10 * nodes.length));
      return draw(drawing, { width, height, showCuts, showNames: showCuts && !crowded, onPick });
    });
    return h("div", {}, crowded && h("h3", {}, title), shown);
  };
  const leftOut = subject.network.vertices - nodes.length;
  return [
    paragraph(
      leftOut === 0
        ? `All ${label}.`
        : `A part where large outbreaks run or begin: ${label}. It leaves out the other ${vertices.count(leftOut)} and their ${edges.many}`,
      leftOut > 0 &&
        (cuts > drawing.cuts ? `, with ${formatNumber(cuts - drawing.cuts)} of the ${formatNumber(cuts)} cuts.` : "."),
    ),
    crowded
      ? h("div", { class: "panels" }, panel("With the cuts marked", true), panel("What the plan leaves", false))
      : panel(cuts > 0 ? "The network and its cuts" : "The network", true),
    footnote(
      `Dots are ${vertices.many}, larger where they have more ${edges.many}. Their places show who is linked, not geography. `,
      cuts > 0 && !crowded && "Those with the most cuts are named. ",
      h("span", { class: "screen-only" }, "Point at one for its name, and click for its outbreak."),
    ),
  ];
}

interface Layout {
  width: number;
  height: number;
  showCuts: boolean;
  showNames: boolean;
  onPick(vertex: string): void;
}

function draw({ nodes, links }: NetworkDrawing, { width, height, showCuts, showNames, onPick }: Layout): SVGElement {
  const places = nodes.map(({ x, y, name }) => ({
    x: Math.round(MARGIN + x * (width - 2 * MARGIN)),
    y: Math.round(MARGIN + y * (height - 2 * MARGIN)),
    name,
  }));
  const ends = (...states: LinkState[]): number[] =>
    links.flatMap(([a, b, state]) =>
      states.includes(state) ? [places[a].x, places[a].y, places[b].x, places[b].y] : [],
    );
  const [degree, lost] = [new Int32Array(nodes.length), new Int32Array(nodes.length)];
  for (const [source, target, state] of links) {
    for (const end of [source, target]) {
      degree[end]++;
      if (state === "closed" ? nodes[end].cut : state !== "kept") lost[end]++;
    }
  }
  const largest = Math.max(1, ...degree);
  const unit = Math.min(1.6, Math.max(0.6, width / Math.sqrt(nodes.length) / 40));
  const marks = places.map(({ x, y, name }, node) => {
    const radius = (unit * (1.3 + 3.6 * Math.sqrt(degree[node] / largest))).toFixed(1);
    const tip = svg("title", {}, printable(name));
    const onclick = (): void => onPick(name);
    const cross = {
      d: `M${x - 4.5} ${y - 4.5}l9 9m0-9l-9 9`,
      stroke: COLOUR.cut,
      "stroke-width": 2.5,
      "stroke-opacity": 1,
    };
    return nodes[node].cut
      ? showCuts && svg("path", { ...cross, onclick }, tip)
      : svg("circle", { cx: x, cy: y, r: radius, onclick }, tip);
  });
  const named = [...nodes.keys()].filter((node) => lost[node] > 0).sort((a, b) => lost[b] - lost[a]);
  // An unseen rim makes a small dot easier to point at.
  const rim = { stroke: COLOUR.paper, "stroke-opacity": 0, "stroke-width": 10, cursor: "pointer" };
  return canvas(
    width,
    height,
    lines(showCuts ? ends("kept") : ends("kept", "thinned"), width, { colour: COLOUR.before, weight: 1.2 }),
    showCuts && lines(ends("thinned"), width, { colour: COLOUR.cut, weight: 1.8, dashed: true }),
    showCuts && lines(ends("closed"), width, { colour: COLOUR.cut, weight: 0.6 }),
    showCuts && lines(ends("cut"), width, { colour: COLOUR.cut, weight: 1.8 }),
    svg("g", { fill: COLOUR.after, ...rim }, marks),
    showNames &&
      labels(
        named.map((node) => places[node]),
        width,
      ),
  );
}
