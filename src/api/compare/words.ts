import { countOf, formatNumber, printable, quote } from "../../support/messages.ts";
import { type Answer, present } from "../../wording/answer.ts";
import { type Line, tableLines } from "../../wording/lines.ts";
import type { Wording } from "../../wording/wording.ts";
import { anOrA, capital, chanceText, listText, percent } from "../../wording/words.ts";
import type { Context } from "../asking/question.ts";
import { conditionText } from "../policy/conditions.ts";
import type { CompareOptions, CompareResult, ComparisonRow } from "./types.ts";

type Result = Omit<CompareResult, "notes">;

const named = (name: string): string => `“${printable(name)}”`;

export const rowsOf = ({ rows }: Result, disease: string): ComparisonRow[] =>
  rows.filter((row) => row.disease === disease);

/** A share that may be below 0, as that of a measure which makes outbreaks larger. */
export const shareText = (share: number): string =>
  `${share <= -0.005 ? "−" : ""}${Math.abs(Math.round(100 * share))}%`;

/** A figure, with its interval where that is more than the figure itself. */
const withRange = (figure: string, [low, high]: string[]): string =>
  low === high ? figure : `${figure} (${low} to ${high})`;

/** The measures that no other clearly passes, and that clearly help: the one with the smallest outbreaks first. */
const leadersOf = (rows: ComparisonRow[]): ComparisonRow[] =>
  rows
    .filter(({ rank, hindsight, preventedInterval: [low] }) => rank === 1 && !hindsight && low > 0)
    .sort((a, b) => a.mean - b.mean || a.affectedContacts - b.affectedContacts);

export function compareAnswer(result: Result, { words }: Context<CompareOptions>): Answer {
  const { judged, runs } = result;
  const span =
    judged.first === judged.last ? "" : ` from ${words.moment(judged.first)} to ${words.moment(judged.last)}`;
  return {
    headline: headlineOf(result),
    support: present([burdenSentence(result, words), beatenSentence(result, words)]).join(" "),
    caveat: `These are estimates from ${formatNumber(runs)} simulated outbreaks along the ${words.contacts.count(judged.contacts)} recorded${span}. They rest on the figures given for each disease, and are no guarantee.`,
    figures: [],
    cautions: [],
  };
}

const rowIn = (rows: ComparisonRow[], measure: string) => rows.find((row) => row.measure === measure);

/** A measure that leads against every disease. */
const commonLeader = (leaders: ComparisonRow[][]): string | undefined =>
  leaders[0].find(({ measure }) => leaders.every((rows) => rowIn(rows, measure)))?.measure;

function headlineOf(result: Result): string {
  const leaders = result.diseases.map(({ name }) => leadersOf(rowsOf(result, name)));
  const names = result.diseases.map(({ name }) => named(name));
  if (leaders.every(({ length }) => length === 0)) {
    return `No measure clearly shrinks the average outbreak of ${names.join(" or ")}.`;
  }
  const common = commonLeader(leaders);
  if (common !== undefined) {
    const shares = leaders.map((rows, i) => `by ${shareText(rowIn(rows, common)?.prevented ?? 0)} for ${names[i]}`);
    const claim = leaders.every(({ length }) => length === 1)
      ? `${named(common)} shrinks the average outbreak most`
      : `No measure clearly does more than ${named(common)}, which shrinks the average outbreak`;
    return `${claim}${claim.endsWith("most") ? ":" : ""} ${listText(shares)}.`;
  }
  const parts = leaders.map(([first, ...tied], i) =>
    first
      ? `${named(first.measure)}${tied.length > 0 ? ", in a tie," : ""} for ${names[i]} (by ${shareText(first.prevented)})`
      : `none clearly for ${names[i]}`,
  );
  return `Which measure shrinks the average outbreak most depends on the disease: ${listText(parts)}.`;
}

/** What the headline's measures ask, which it would mislead to leave out. */
function burdenSentence(result: Result, { contacts }: Wording): string {
  const leaders = result.diseases.map(({ name }) => leadersOf(rowsOf(result, name)));
  const common = commonLeader(leaders);
  const names = common ? [common] : [...new Set(leaders.flatMap(([first]) => first?.measure ?? []))];
  const parts = names.map((name) => {
    const counts = result.rows.filter(({ measure }) => measure === name).map((row) => row.affectedContacts);
    const [least, most] = [Math.min(...counts), Math.max(...counts)].map((count) =>
      percent(count, result.judged.contacts),
    );
    return `${common ? "It" : named(name)} affects ${least === most ? most : `${least} to ${most}`} of ${contacts.many}`;
  });
  return parts.length > 0 ? `${listText(parts)}.` : "";
}

/** The measures that are beaten against every disease. */
function beatenSentence(result: Result, { contacts }: Wording): string {
  const isAlwaysBeaten = (name: string): boolean =>
    result.rows.every(({ measure, beatenBy }) => measure !== name || beatenBy.length > 0);
  const beaten = result.measures.map(({ name }) => name).filter(isAlwaysBeaten);
  const always = result.diseases.length > 1 ? " for every disease tried" : "";
  if (beaten.length === 0) return `No measure is${always ? " always" : ""} beaten on both benefit and burden.`;
  const [verb, each] = beaten.length > 1 ? ["are", "in each case "] : ["is", ""];
  return `${listText(beaten.map(named))} ${verb} beaten${always}: ${each}another measure does better for no more ${contacts.many} affected.`;
}

const REVERSALS_SAID = 3;

/** Whether the order of the measures changes with the disease. */
export function rankingSentences({ reversals, diseases }: Result): string[] {
  if (diseases.length < 2) return [];
  if (reversals.length === 0) {
    return [
      "The ranking does not change with the disease: no measure clearly does more than another against one, and clearly less against another.",
    ];
  }
  const more = reversals.length - REVERSALS_SAID;
  return present([
    "The ranking changes with the disease.",
    ...reversals
      .slice(0, REVERSALS_SAID)
      .map(
        ({ measure, other, betterAgainst, worseAgainst }) =>
          `${named(measure)} does more than ${named(other)} against ${named(betterAgainst)}, but less against ${named(worseAgainst)}.`,
      ),
    more > 0 && `The same goes for ${countOf(more, "more pair")} of measures.`,
  ]);
}

const where = (conditions: string | readonly string[] | undefined): string =>
  [conditions ?? []].flat().map(conditionText).join(", or ");

/** What a measure is, in sentences. */
export function measureText(measure: Result["measures"][number], { judged, rows }: Result, words: Wording): string {
  const {
    standstill,
    wholeDays,
    ban,
    exempt,
    exemptArrival,
    test,
    sensitivity = 1,
    allocate,
    permit,
    plan,
    effectiveness = 1,
  } = measure;
  const { contacts, vertices, size } = words;
  const works = effectiveness < 1 ? `, which works in ${chanceText(effectiveness)} of cases` : "";
  const length = standstill !== undefined && words.duration(standstill);
  const delay = rows.find((row) => row.measure === measure.name && row.delayed > 0)?.meanDelay;
  const parts = present([
    length &&
      `after an arrival, ${anOrA(vertices.one)} sends nothing for ${length}${wholeDays ? ", counted in whole days" : ""}`,
    ban && `${contacts.many} are banned where ${where(ban)}`,
    exempt && `${contacts.many} are exempt where ${where(exempt)}`,
    exemptArrival && `an arrival starts no standstill where ${where(exemptArrival)}`,
    delay !== undefined && `the average delay is ${words.duration(Number(delay.toFixed(1)))}`,
    test &&
      `a test before each ${contacts.one}${test === true ? "" : ` where ${where(test)}`} stops ${chanceText(sensitivity)} of infections`,
    allocate !== undefined &&
      `up to ${vertices.count(allocate)}, chosen on the ${formatNumber(judged.earlierContacts)} earlier ${contacts.many}, get protection${works}`,
    plan &&
      (plan.kind === "vertices"
        ? `the ${vertices.count(plan.count)} on a list get protection${works}`
        : `the ${words[plan.kind].count(plan.count)} on a list get a stop${works}`),
    permit !== undefined &&
      `a permit desk, which does not see ahead, refuses ${contacts.many} so that no outbreak can pass ${/%/.test(String(permit)) ? `${permit} of all ${size.many}` : size.count(Number(permit))}`,
  ]);
  return parts.length > 0
    ? parts.map((part) => `${capital(part)}.`).join(" ")
    : `Every ${contacts.one} goes ahead as recorded.`;
}

/** What a disease is taken to be, in sentences. */
export function diseaseText(disease: Result["diseases"][number], words: Wording): string {
  const { probability, dose, per, minWait, maxWait, horizon, basis } = disease;
  const isGiven = (length: unknown): length is string => length !== undefined && !/^inf/i.test(String(length));
  const soonest =
    minWait === undefined
      ? "only later"
      : Number.parseFloat(String(minWait)) === 0
        ? "at once"
        : `after ${words.duration(minWait)}`;
  const unit = present([
    dose !== undefined && ` for each unit of ${quote(dose)}`,
    per !== undefined && ` per ${words.duration(per)} together`,
  ]);
  return [
    `${capital(anOrA(words.contacts.one))} passes it on with a chance of ${chanceText(probability)}${unit.join("")}.`,
    `An infected ${words.vertices.one} can infect others ${soonest}, ${isGiven(maxWait) ? `and for up to ${words.duration(maxWait)}` : "and stays infectious"}.`,
    isGiven(horizon)
      ? `An outbreak is noticed and stopped within ${words.duration(horizon)}.`
      : "An outbreak is never noticed.",
    basis ? `Basis: ${printable(basis).replace(/\.$/, "")}.` : "No source was given for these figures.",
  ].join(" ");
}

export function compareDetails(result: Result, { words }: Context<CompareOptions>): Line[] {
  const range = (figure: number, interval: number[]): string =>
    withRange(formatNumber(figure), interval.map(formatNumber));
  const tables = result.diseases.flatMap(({ name }): Line[] => [
    ["Disease", printable(name)],
    [
      "",
      tableLines(rowsOf(result, name), {
        measure: ({ measure, beatenBy }) => `${measure}${beatenBy.length > 0 ? " *" : ""}`,
        median: ({ median, medianInterval }) => range(median, medianInterval),
        "95th percentile": ({ p95, p95Interval }) => range(p95, p95Interval),
        worst: ({ worstCase }) => formatNumber(worstCase),
        prevented: ({ prevented }) => shareText(prevented),
        burden: ({ affectedContacts }) => percent(affectedContacts, result.judged.contacts),
      }),
    ],
  ]);
  const ranking = rankingSentences(result).join(" ");
  const legend = `sizes are in ${words.size.many}, with 95% intervals; burden is the ${words.contacts.many} that are stopped, delayed, tested or protected; * is beaten on both benefit and burden`;
  return present<Line>([...tables, ["Figures", legend], ranking && ["Ranking", ranking]]);
}
