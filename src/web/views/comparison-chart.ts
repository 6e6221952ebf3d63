import { dot, line, type Markish, ruleX, ruleY, text } from "@observablehq/plot";
import type { ComparisonRow } from "../../index.ts";
import { rowsOf, shareText } from "../../internal.ts";
import { printable } from "../../support/messages.ts";
import { capital, percent } from "../../wording/words.ts";
import { COLOUR, chart, HALO } from "./chart.ts";
import { type Comparison, letterOf } from "./comparison-table.ts";
import type { Context } from "./context.ts";

type Pixel = [x: number, y: number];

const FRAME = { height: 200, marginLeft: 52, marginRight: 20, marginTop: 34, marginBottom: 38 };
/** Where a letter may stand beside its point, the best place first. */
const OFFSETS: Pixel[] = [
  [0, -12],
  [11, -7],
  [-11, -7],
  [12, 3],
  [0, -24],
  [11, -19],
  [-11, -19],
  [23, -7],
];
const LETTER_PIXELS = 11;

/** For each point, the first offset at which its letter covers no point and no earlier letter. */
function offsetsFor(points: Pixel[]): Pixel[] {
  const taken = [...points];
  return points.map(([x, y]) => {
    const isFree = ([dx, dy]: Pixel): boolean =>
      taken.every(([a, b]) => Math.hypot(x + dx - a, y + dy - b) >= LETTER_PIXELS);
    const offset = OFFSETS.find(isFree) ?? OFFSETS[0];
    taken.push([x + offset[0], y + offset[1]]);
    return offset;
  });
}

/** What each measure prevents of one disease, against its burden. All diseases share their axes. */
export function tradeOffChart(result: Comparison, disease: string, { words }: Context): HTMLElement {
  const burden = ({ affectedContacts }: ComparisonRow): number => affectedContacts / result.judged.contacts;
  const rows = rowsOf(result, disease).sort((a, b) => burden(a) - burden(b) || a.prevented - b.prevented);
  const ends = result.rows.flatMap(({ preventedInterval }) => preventedInterval);
  const [right, bottom, top] = [
    Math.max(0.01, ...result.rows.map(burden)),
    Math.min(0, ...ends),
    Math.max(0.1, ...ends),
  ];
  const isOut = ({ beatenBy, hindsight }: ComparisonRow): boolean => beatenBy.length > 0 || hindsight;
  const standing = rows.filter((row) => !isOut(row));
  const place = { x: burden, y: "prevented" };
  const letters = (width: number): Markish[] => {
    const across = (width - FRAME.marginLeft - FRAME.marginRight) / right;
    const up = (FRAME.height - FRAME.marginTop - FRAME.marginBottom) / (top - bottom);
    return offsetsFor(rows.map((row) => [across * burden(row), -up * row.prevented])).map(([dx, dy], i) =>
      text([rows[i]], {
        ...place,
        text: () => letterOf(result, rows[i].measure),
        dx,
        dy,
        fill: COLOUR.ink,
        fontWeight: 600,
        ...HALO,
      }),
    );
  };
  const description = rows.map(
    (row) =>
      `${printable(row.measure)} affects ${percent(row.affectedContacts, result.judged.contacts)}, and shrinks the average by ${shareText(row.prevented)}${row.beatenBy.length > 0 ? ", but is beaten" : ""}.`,
  );
  const axis = { tickFormat: (share: number) => `${Number((100 * share).toFixed(1))}%`, labelArrow: false, ticks: 4 };
  return chart(
    { title: `Benefit against burden, ${printable(disease)}`, description: description.join(" ") },
    (width) => ({
      ...FRAME,
      x: {
        ...axis,
        domain: [0, right],
        insetLeft: 12,
        label: `${capital(words.contacts.many)} affected`,
        labelAnchor: "center",
      },
      y: { ...axis, domain: [bottom, top], label: "Average outbreak shrinks by", grid: true, tickSize: 0 },
      marks: [
        ruleY([0], { stroke: COLOUR.before }),
        line(standing, { ...place, stroke: COLOUR.band, strokeWidth: 2, curve: "step-after" }),
        ruleX(rows, {
          x: burden,
          y1: (row) => row.preventedInterval[0],
          y2: (row) => row.preventedInterval[1],
          stroke: COLOUR.muted,
        }),
        ...letters(width),
        dot(rows.filter(isOut), { ...place, r: 4, fill: COLOUR.paper, stroke: COLOUR.ink, strokeWidth: 1.5 }),
        dot(standing, { ...place, r: 4.5, fill: COLOUR.after }),
      ],
    }),
  );
}
