import { formatNumber } from "../../support/messages.ts";
import { ruleName } from "../../wording/rules.ts";
import { sameDayWords, type Wording } from "../../wording/wording.ts";
import { capital, chanceText, percent, rounded } from "../../wording/words.ts";
import type { Outcome, Simulation } from "../findings/findings.ts";
import type { Context } from "./context.ts";
import { type Child, footnote, h, paragraph, warning } from "./dom.ts";
import { type Column, figureColumn, table } from "./table.ts";

type Later = NonNullable<Outcome["later"]>;
/** `label` replaces the usual name of the strategy. */
type Row = { strategy: string; label?: string };

/** A column of figures, each with a bar. */
export function barColumn<Of extends object>(
  title: string,
  rows: Of[],
  of: (row: Of) => number,
  format: (value: number) => string = formatNumber,
): Column<Of> {
  const show = (row: Of): Child => {
    const length = h("span", { class: "strategy" in row && row.strategy === "plan" ? "bar after" : "bar" });
    length.style.width = `${(100 * of(row)) / (Math.max(...rows.map(of)) || 1)}%`;
    const amount = h("span", {}, format(of(row)));
    amount.style.minWidth = `${Math.max(...rows.map((other) => format(of(other)).length))}ch`;
    return h("span", { class: "barred" }, amount, h("span", { class: "track" }, length));
  };
  return { title, of, show, figure: true, class: "with-bars" };
}

/** One column on the screen, and two of plain numbers in the file. */
export const intervalColumns = <Of>(of: (row: Of) => readonly number[]): Column<Of>[] => [
  {
    title: "Its 95% interval",
    of: () => undefined,
    show: (row) => of(row).map(rounded).join("–"),
    figure: true,
    only: "page",
  },
  { title: "95% interval from", of: (row) => of(row)[0], only: "file" },
  { title: "95% interval to", of: (row) => of(row)[1], only: "file" },
];

export function strategyTable<Of extends Row>(
  title: string,
  rows: Of[],
  columns: (Column<Of> | false)[],
  words: Wording,
): HTMLElement {
  const of = ({ strategy, label }: Of): string => label ?? ruleName(strategy, words);
  const show = (row: Of): Child => h(row.strategy === "plan" ? "strong" : "span", {}, of(row));
  return table({ title, rows, class: "strategies", columns: [{ title: "Strategy", of, show }, ...columns] });
}

/** Figures that differ by less than this share make no winner. */
const CLOSE = 0.02;

/** Says how the plan ranks by one measure, flattering or not. */
function verdict<Of extends Row>(rows: Of[], measure: (row: Of) => number, what: string, words: Wording): string {
  const plan = rows.find(({ strategy }) => strategy === "plan") as Of;
  const [best] = rows.filter((row) => row !== plan && row.strategy !== "none").sort((a, b) => measure(a) - measure(b));
  const rule = `“${ruleName(best.strategy, words).toLowerCase()}”`;
  const [ours, theirs] = [plan, best].map((row) =>
    (Number.isInteger(measure(row)) ? formatNumber : rounded)(measure(row)),
  );
  if (ours === theirs) return `${what}, the rule ${rule} does as well as the plan: ${ours}.`;
  if (Math.abs(measure(plan) / measure(best) - 1) < CLOSE) {
    return `${what}, the plan and the rule ${rule} are close: ${ours} and ${theirs}.`;
  }
  return measure(plan) < measure(best)
    ? `${what}, the plan beats every rule of thumb here: ${ours} against ${theirs} for the best of them.`
    : `${what}, the rule ${rule} does better than the plan: ${theirs} against ${ours}.`;
}

/** What the plan does for a typical outbreak. */
export function simulationView(simulation: Simulation, context: Context): Child {
  const { runs, probability, effectiveness = 1, before, after, sameDay } = simulation;
  const { words, subject } = context;
  if (!after) return undefined;
  const rows = [
    { strategy: "none", label: `No ${words.plan}`, ...before },
    { strategy: "plan", label: `This ${words.plan}`, ...after },
  ];
  type Sizes = (typeof rows)[number];
  const columns: Column<Sizes>[] = [
    barColumn("Average", rows, ({ mean }) => mean, rounded),
    ...intervalColumns(({ meanInterval }: Sizes) => meanInterval),
    figureColumn("Median", ({ median }) => median),
    figureColumn("95th percentile", ({ p95 }) => p95),
    figureColumn("Largest", ({ max }) => max),
  ];
  const failing = effectiveness < 1 ? `, and a cut works with a chance of ${chanceText(effectiveness)}` : "";
  const source = `${subject.sources ? "one of the chosen" : "one of the"} ${words.vertices.many} at random`;
  return [
    paragraph(
      `In ${formatNumber(runs)} simulated outbreaks, each from ${source}, the average size is ${rounded(before.mean)} without the ${words.plan} and ${rounded(after.mean)} with it.`,
    ),
    strategyTable("Sizes of simulated outbreaks", rows, columns, words),
    sameDay?.after &&
      (rounded(sameDay.after.mean) !== rounded(after.mean) || sameDay.after.max !== after.max) &&
      footnote(
        `${sameDayWords(subject.network).condition}, the averages are ${rounded(sameDay.before.mean)} and ${rounded(sameDay.after.mean)}, and the largest under the ${words.plan} is ${formatNumber(sameDay.after.max)}.`,
      ),
    footnote(
      `Sizes are in ${words.size.many}. Each ${words.contacts.one} transmits with a chance of ${chanceText(probability)}${failing}, as an illustration and not an estimate for any disease. Both rows share their random draws.`,
    ),
  ];
}

/** The plan beside rules of thumb that spend as much. */
export function comparisonView(rows: NonNullable<Simulation["comparison"]>, { subject, words }: Context): Child {
  type Compared = (typeof rows)[number];
  const worst = ({ maxReach }: Compared): number => maxReach;
  const typical = ({ simulated }: Compared): number => simulated.mean;
  const columns: Column<Compared>[] = [
    barColumn("Worst outbreak", rows, worst),
    barColumn("Average simulated outbreak", rows, typical, rounded),
    subject.priced ? figureColumn("Cost", ({ cost }) => cost) : figureColumn("Cuts", ({ cuts }) => cuts),
    figureColumn(`${capital(words.contacts.many)} stopped`, ({ contactsRemoved }) => contactsRemoved),
  ];
  return [
    paragraph(
      "Each rule may spend as much as the plan does. ",
      `${verdict(rows, worst, "For the worst outbreak", words)} ${verdict(rows, typical, "For the average outbreak", words)}`,
    ),
    strategyTable("The plan and the rules of thumb", rows, columns, words),
  ];
}

/** How the plan and the rules fare on contacts that they have not seen. */
export function laterView(later: Later, { subject, words }: Context, limit: number): Child {
  const { contacts, edges, vertices } = words;
  const rows = later.comparison;
  const columns: Column<(typeof rows)[number]>[] = [
    barColumn("Worst outbreak", rows, ({ maxReach }) => maxReach),
    barColumn("Average worst case", rows, ({ meanReach }) => meanReach, rounded),
    figureColumn(`${capital(vertices.many)} that can pass the limit`, ({ sourcesOverLimit }) => sourcesOverLimit),
    figureColumn(`${capital(contacts.many)} stopped`, ({ contactsRemoved }) => contactsRemoved),
  ];
  const sameDay = rows.find(({ strategy }) => strategy === "plan")?.sameDay;
  return [
    paragraph(
      `The plan was made without the ${contacts.count(later.contacts)} from ${words.moment(later.from)} on, and then tried on them alone. `,
      h("strong", {}, `The limit of ${formatNumber(limit)} ${later.holds ? "still holds" : "does not hold"}. `),
      verdict(rows, ({ maxReach }) => maxReach, "For the worst outbreak", words),
    ),
    strategyTable("The later period", rows, columns, words),
    sameDay &&
      warning(
        `${sameDayWords(subject.network).condition}, the plan’s worst later outbreak is ${words.size.count(sameDay.maxReach)}.`,
      ),
    footnote(
      `Of the later ${contacts.many}, ${percent(later.contactsOnNewEdges, later.contacts)} are on ${edges.many} never seen before (${formatNumber(later.newEdges)} of ${edges.count(later.edges)})`,
      subject.kind === "edges" ? `, which no list of earlier ${edges.many} can stop.` : ".",
    ),
  ];
}
