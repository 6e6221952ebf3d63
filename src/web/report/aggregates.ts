import type { Network, Note } from "../../index.ts";
import { isGeneralCondition, loadQuestion } from "../../internal.ts";
import { type Answer, notesBeside, present } from "../../wording/answer.ts";
import { wordingOf } from "../../wording/wording.ts";
import type { Explanation } from "../findings/explanation.ts";
import type { Findings, Subject } from "../findings/findings.ts";
import { Mask } from "./masking.ts";

// The findings of a report without names. They are built from lists of what may be shown, so that a new kind of
// result, or a new part of an old one, stays out until it is listed here.

/** The objects and lists that hold figures about all vertices together. Numbers and switches within them pass. */
const AGGREGATES = {
  subject: "reading where period sources conditions protection uncounted",
  evidence: "reach bands curve simulation before after meanInterval reduction interval comparison simulated sameDay",
  cut: "sameDay bestRule later comparison",
  verify: "sameDay",
  curve: "points",
  policy: "sameDay rule ban exempt exemptArrival targeted postponed",
  permit: "sameDay byPeriod forcedOnly postponed standstill hindsight",
  allocate:
    "sameDay expected beforeInterval afterInterval comparison backtest backtestPeriod meanInterval betterRules tiedRules",
  sentinels:
    "sameDay expected beforeInterval afterInterval comparison backtest backtestPeriod meanInterval betterRules tiedRules detection",
  compare:
    "rows meanInterval medianInterval p95Interval preventedInterval beatenBy reversals measures ban exempt exemptArrival test plan diseases judged",
};

/** Questions whose key figures are counts under fixed labels, though their answers cannot be made from a copy. */
const PLAIN_FIGURES = ["trace"];

function aggregatesIn<Value extends object>(whole: Value, part: string, mask: Mask): Value {
  const listed = new Set(AGGREGATES[part as keyof typeof AGGREGATES]?.split(" "));
  const within = (object: object): object =>
    Object.fromEntries(Object.entries(object).map(([key, value]) => [key, kept(value, key)]));
  const kept = (value: unknown, key: string): unknown => {
    if (typeof value === "number" || typeof value === "boolean") return value;
    if (typeof value === "string") return mask.shown(key, value);
    if (typeof value !== "object" || value === null || !listed.has(key) || ArrayBuffer.isView(value)) return undefined;
    return Array.isArray(value) ? value.map((item) => kept(item, key)) : within(value);
  };
  return within(whole) as Value;
}

/** What the user calls the measures and the diseases of a comparison. */
function labelsOf({ kind, result }: Findings): string[] {
  if (kind !== "compare") return [];
  return present([
    ...result.measures.map(({ name }) => name),
    ...result.diseases.flatMap(({ name, basis }) => [name, basis]),
  ]);
}

export async function aggregateFindings(explanation: Explanation): Promise<Findings> {
  const { findings, worded } = explanation;
  const { kind, plan, result, evidence, answer, notes } = findings;
  const { network } = worded.context;
  const mask = new Mask(network, labelsOf(findings));
  const steps =
    (kind === "allocate" || kind === "sentinels") &&
    plan?.cuts.map(({ cost, expectedAfter }) => ({ cost, expectedAfter }));
  return {
    kind,
    result: { ...aggregatesIn(result, kind, mask), ...(kind === "permit" && { byVertex: [], overLimit: [] }) },
    evidence: aggregatesIn(evidence, "evidence", mask),
    subject: aggregateSubject(findings.subject, network, mask),
    answer: await answerWithoutNames(explanation, mask),
    notes: withheldWarnings(notesBeside(answer, notes)),
    plan: plan && { kind: plan.kind, count: plan.count, cuts: steps || [] },
    hasBreakdown: false,
  } as Findings;
}

function aggregateSubject(subject: Subject, network: Network, mask: Mask): Subject {
  const { waits, inputs, network: facts } = subject;
  const { reading } = facts;
  const numberOf = (column: string | number): number =>
    typeof column === "number" ? column : 1 + (reading?.header?.indexOf(column) ?? 0);
  const columns = Object.fromEntries(
    Object.entries(reading?.columns ?? {}).map(([role, column]) => [role, numberOf(column)]),
  );
  const isAboutKind = ({ minWait, maxWait, ...key }: Record<string, unknown>): boolean =>
    Object.entries(key).every(([column, value]) => isGeneralCondition(network, `${column}=${value}`));
  const counts = aggregatesIn(facts, "subject", mask);
  return {
    ...aggregatesIn(subject, "subject", mask),
    names: false,
    network: { ...counts, notes: [], reading: counts.reading && { ...counts.reading, files: [], columns } },
    waits: waits && { count: waits.count, rows: waits.rows.filter(isAboutKind) },
    inputs: inputs.map(({ sha256 }, i) => ({ name: `File ${i + 1}`, sha256 })),
  };
}

/** A warning may quote a name, but that there is one must not be lost. */
function withheldWarnings(notes: Note[]): Note[] {
  const codes = notes
    .filter(({ level }) => level === "warning")
    .map(({ code = "" }) => (/^[a-z-]{1,40}$/.test(code) ? code.replaceAll("-", " ") : "other"));
  if (codes.length === 0) return [];
  const text = `The run gave warnings whose text is left out, as it may hold names. Ask the author about them: ${[...new Set(codes)].join("; ")}.`;
  return [{ level: "warning", code: "warnings-withheld", text }];
}

/** The answer is made anew from a copy of the run without names. Only sentences that come out the same are kept. */
async function answerWithoutNames({ findings, worded: { result, context } }: Explanation, mask: Mask): Promise<Answer> {
  const { kind, answer: real } = findings;
  const question = await loadQuestion(kind);
  let masked: Answer | undefined;
  try {
    // A certificate is large, and no sentence reads it.
    const copy = mask.over({ result: { ...result, certificate: undefined }, ...context, words: undefined });
    masked = question.answer(copy.result, { ...copy, words: wordingOf({ kind, subject: copy.subject }) });
  } catch {
    // The answer needs more than a copy holds, so none of its sentences can be confirmed.
  }
  const confirmed = <Part extends object>(part: Part, twin: Part | undefined): Part | undefined => {
    const entries = Object.entries(part).map(([key, value]) => [
      key,
      typeof value === "string" ? (mask.confirmed(twin?.[key as keyof Part] as string, value) ?? null) : value,
    ]);
    return entries.some(([, value]) => value === null) ? undefined : Object.fromEntries(entries);
  };
  const figures = real.figures.map((figure, i) =>
    PLAIN_FIGURES.includes(kind) ? figure : confirmed(figure, masked?.figures[i]),
  );
  const withheld = {
    code: "withheld",
    title: "A warning is left out.",
    text: "It may hold names. Ask the author about it.",
  };
  const headline = mask.confirmed(masked?.headline, real.headline);
  return {
    headline: headline ?? "The figures of a result whose wording holds names.",
    support: (headline && mask.confirmed(masked?.support, real.support)) ?? "",
    caveat:
      mask.confirmed(masked?.caveat, real.caveat) ??
      "They hold only for the recorded data, and under the assumptions below.",
    figures: present(figures),
    cautions: real.cautions.map((caution, i) => confirmed(caution, masked?.cautions[i]) ?? withheld),
  };
}
