import { barX, ruleX, ruleY, text } from "@observablehq/plot";
import { formatNumber } from "../../support/messages.ts";
import type { NetworkFacts } from "../../wording/asked.ts";
import { sameDayWords } from "../../wording/wording.ts";
import { capital, percent, type Words } from "../../wording/words.ts";
import type { ReachBands } from "../findings/reach-bands.ts";
import { COLOUR, chart } from "./chart.ts";
import { type Child, footnote, h, paragraph, warning } from "./dom.ts";

type Band = ReachBands["bands"][number];
type Side = "before" | "after";

const bandName = ({ from, to }: Band): string =>
  from === to ? formatNumber(to) : `${formatNumber(from)}–${formatNumber(to)}`;

/** How many vertices can start an outbreak of each size, without a plan and with it. */
export function reachView({ bands, sources }: ReachBands, words: Words & { plan?: string }, limit?: number): Child {
  const { vertices, size, plan = "plan" } = words;
  const sides: Side[] = bands[0].after === undefined ? ["before"] : ["before", "after"];
  const [over, overAfter] = sides.map((side) =>
    bands.reduce((sum, band) => sum + (band.from > (limit ?? Infinity) ? (band[side] ?? 0) : 0), 0),
  );
  const panel = (side: Side): HTMLElement => {
    const title = `${side === "before" ? "Without" : "With"} the ${plan}`;
    return h(
      "div",
      {},
      sides.length > 1 && h("h3", { class: side }, title),
      bandChart(bands, side, words, limit, `Outbreak sizes${sides.length > 1 ? ` ${title.toLowerCase()}` : ""}`),
    );
  };
  return [
    limit !== undefined &&
      over > 0 &&
      paragraph(
        `Without the ${plan}, ${formatNumber(over)} of ${vertices.count(sources)} (${percent(over, sources)}) can start an outbreak of more than ${size.count(limit)}.`,
        overAfter !== undefined && ` With it, ${overAfter === 0 ? "none" : formatNumber(overAfter)} can.`,
      ),
    h("div", { class: "panels" }, sides.map(panel)),
    footnote(
      `Each ${vertices.one} where an outbreak may start counts once, at the size of the largest that can start there. The size is in ${size.many}, and includes the ${vertices.one} at the start.`,
    ),
  ];
}

export const sameDayWarning = (network: NetworkFacts, maxReach: number, { size }: Words, remedy?: Child): HTMLElement =>
  warning(
    h("strong", {}, `${sameDayWords(network).chains} are left out. `),
    `${sameDayWords(network).condition}, the largest outbreak without cuts is ${size.count(maxReach)}. `,
    remedy ?? "To count them, let infection be passed on at once.",
  );

function bandChart(
  bands: Band[],
  side: Side,
  { vertices }: Words,
  limit: number | undefined,
  title: string,
): HTMLElement {
  const count = (band: Band): number => band[side] ?? 0;
  const most = Math.max(...bands.flatMap(({ before, after = 0 }) => [before, after]));
  const firstOver = bands.filter(({ from }) => from - 1 === limit);
  const summary = bands.map((band) => `size ${bandName(band)}: ${vertices.count(count(band))}`).join("; ");
  const rowHeight = 26;
  const description = `${capital(vertices.many)} by the size of their largest outbreak. ${summary}`;
  return chart({ title, description }, (width) => ({
    height: 64 + rowHeight * bands.length,
    marginTop: 24,
    marginBottom: 40,
    marginLeft: 14 + 7 * Math.max(...bands.map((band) => bandName(band).length)),
    marginRight: 52,
    x: {
      domain: [0, most],
      label: `Number of ${vertices.many}`,
      ticks: Math.min(most, width / 120),
      tickFormat: formatNumber,
      labelAnchor: "center",
      labelArrow: false,
    },
    y: { domain: bands.map(bandName), label: "Outbreak size", labelAnchor: "top", tickSize: 0, padding: 0.28 },
    marks: [
      barX(bands, { x: count, y: bandName, fill: COLOUR[side] }),
      ruleX([0], { stroke: COLOUR.muted }),
      text(bands, {
        x: count,
        y: bandName,
        text: (band) => formatNumber(count(band)),
        fill: COLOUR.ink,
        textAnchor: "start",
        dx: 5,
      }),
      ruleY(firstOver, { y: bandName, dy: -rowHeight / 2, strokeDasharray: "3 3", insetRight: -48 }),
      text(firstOver, {
        y: bandName,
        text: () => "over the limit ↓",
        frameAnchor: "right",
        dx: 48,
        dy: -4,
        fontStyle: "italic",
      }),
    ],
  }));
}
