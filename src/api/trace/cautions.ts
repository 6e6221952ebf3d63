import type { Model } from "../../network/model.ts";
import type { Network } from "../../network/network.ts";
import { DAY, inPeriod, type Period, parseTime, type TimeKind } from "../../network/time.ts";
import { listTexts } from "../../network/value-column.ts";
import type { Task } from "../../spread/task.ts";
import { formatNumber, info, type Note, quote, sameTimeWords, warning } from "../../support/messages.ts";
import { instantsIn, lastDayOrInstant, namePeriod, overlap } from "../../tracing/periods.ts";
import { instantsAfterInfection, MIN_SWEPT_ROOTS, type Query, Tracer } from "../../tracing/tracer.ts";
import { sameDayModel } from "../reach/same-day.ts";
import { searchedPeriod, type Tracing } from "./tracing.ts";

// A short trace must not pass for a safe one where the question, and not the contacts, made it short.

interface Answer {
  query: Query;
  reach: number;
  isEmpty?: boolean;
}

/** All that a reader of some traces must know. `whole` is the network before any plan. */
export function* cautions(whole: Network, tracing: Tracing, answers: readonly Answer[]): Task<Note[]> {
  const { network, tracer } = tracing;
  const queries = answers.map(({ query }) => query);
  const notes = [...sourceNotes(tracing, queries), ...coverageNotes(whole, tracing, answers)];
  const chained = sameDayModel(network, tracer.model);
  const larger = chained && (yield* firstLarger(new Tracer(chained), answers, "Checking same-day chains"));
  if (larger) {
    const text = `Chains ${sameTimeWords(network)} are left out. With them ${growthInWords(network, larger)}. Add \`minWait: 0\` to count them.`;
    notes.push(warning("same-day-chains", text));
  }
  return notes;
}

/** Warns where the largest outbreak of a root leaves out vertices that another of its outbreaks holds. */
export function* otherStartNotes({ network, tracer }: Tracing, answers: readonly Answer[]): Task<Note[]> {
  const widened = answers
    .filter(({ query }) => tracer.picksLargest(query))
    .map(({ query, reach }) => ({ query: { ...query, anyStart: true }, reach }));
  const larger = yield* firstLarger(tracer, widened, "Checking other times of infection");
  if (!larger) return [];
  const text = `A forward trace shows only its root's largest outbreak. Over all times of infection, ${growthInWords(network, larger)}. Add \`anyStart: true\` to follow them all, or give \`at\`.`;
  return [warning("other-times-of-infection", text)];
}

type Growth = Answer & { larger: number };

/** One example is enough for a warning, and spares the other searches. */
function* firstLarger(tracer: Tracer, answers: readonly Answer[], stage: string): Task<Growth | undefined> {
  const reachOf = new Map(answers.map(({ query, reach }) => [query, reach]));
  const queries = [...reachOf.keys()];
  let found: Growth | undefined;
  for (const some of [queries.slice(0, 2 * MIN_SWEPT_ROOTS), queries.slice(2 * MIN_SWEPT_ROOTS)]) {
    yield* tracer.survey(some, stage, (query, { members }) => {
      const [reach, larger] = [reachOf.get(query) as number, tracer.sizeOf(tracer.counted(query, members))];
      if (larger > reach) found = { query, reach, larger };
      return larger > reach;
    });
    if (found) break;
  }
  return found;
}

const growthInWords = ({ vertices }: Network, { query, reach, larger }: Growth): string =>
  `the ${query.backward ? "backward reach" : "reach"} of ${quote(vertices[query.vertex])} is ${formatNumber(larger)}, not ${formatNumber(reach)}`;

const rootNames = ({ vertices }: Network, queries: readonly Query[]): string[] => [
  ...new Set(queries.map(({ vertex }) => vertices[vertex])),
];

function sourceNotes({ network, tracer }: Tracing, queries: readonly Query[]): Note[] {
  const others = queries.filter(({ vertex, backward }) => !backward && !tracer.model.isSource[vertex]);
  const names = rootNames(network, others);
  if (names.length === 0) return [];
  const rest =
    names.length === 1
      ? "is not among the sources, so this outbreak does"
      : "are not among the sources, so their outbreaks do";
  return [warning("root-not-a-source", `${listTexts(names, 3)} ${rest} not count towards the maximum reach.`)];
}

/** The times of the first and the last contact of the data, also of those that the network's window left out. */
function spanOfData({ period, timeKind, graph }: Network, window: Period): Period | undefined {
  const { instants } = graph;
  if (instants.length === 0) return undefined;
  const from = period && window.from === -Infinity ? parseTime(period.first, timeKind) : instants[0];
  const until = period && window.until === Infinity ? parseTime(period.last, timeKind) : instants[instants.length - 1];
  return { from, until, closed: true };
}

/** A period is far past the data if more than this share of it is. */
const FAR_SHARE = 0.1;

/** Tells where a trace is short because the period that it searched lies outside the data, wholly or in part. */
function coverageNotes(whole: Network, tracing: Tracing, answers: readonly Answer[]): Note[] {
  const data = spanOfData(whole, tracing.window);
  if (!data) return [];
  const { from, until } = namePeriod(data, whole.timeKind);
  const span = `The contacts run from ${from} to ${until}`;
  const [missed, empty, far, near]: Query[][] = [[], [], [], []];
  for (const { query, isEmpty } of answers) {
    const searched = searchedPeriod(tracing, query);
    const { first, end } = instantsIn(whole.graph, overlap(searched, data));
    const share = shareOutside(searched, data, whole.timeKind);
    if (missesInfection(tracing.tracer.model, query, data)) missed.push(query);
    else if (first >= end) empty.push(query);
    else if (share > 0) (isEmpty || share > FAR_SHARE ? far : near).push(query);
  }
  const notes: Note[] = [];
  const names = (queries: Query[]): string => listTexts(rootNames(whole, queries), 3);
  if (missed.length > 0) {
    const at = namePeriod(tracing.at as Period, whole.timeKind);
    const none = missed[0].backward ? `none arrives by ${at.until}` : `none follows ${at.from} by an allowed wait`;
    const text = `${span}, and ${none}. The trace is empty for lack of data, and is no all-clear. Check \`at\`.`;
    notes.push(warning("trace-outside-data", text, { from, until }));
  }
  if (empty.length > 0) {
    const text = `${span}, and none lies in the window of ${names(empty)}. Such a trace is empty for lack of data, and is no all-clear. Check the window.`;
    notes.push(warning("trace-outside-data", text, { from, until }));
  }
  if (far.length + near.length > 0) {
    const text = `${span}, which covers only part of the period traced for ${names([...far, ...near])}. Nothing is known of the rest, so a short or empty trace is no all-clear.`;
    notes.push((far.length > 0 ? warning : info)("trace-partly-outside-data", text, { from, until }));
  }
  return notes;
}

/** The share of a period that lies before or after the data. An open end stops where the data does. */
function shareOutside(period: Period, data: Period, kind: TimeKind): number {
  // Where times have hours, a window of whole days may overlap the first and the last of them.
  const slack = kind === "datetime" ? DAY : 0;
  const from = period.from > -Infinity ? period.from : data.from;
  const until = period.until < Infinity ? lastDayOrInstant(period) : data.until;
  const outside = Math.max(0, data.from - from - slack) + Math.max(0, until - data.until - (period.closed ? slack : 0));
  return outside > 0 ? outside / (until - from) : 0;
}

/** Whether no contact at all could go with the time of infection. */
function missesInfection(model: Model, { vertex, backward, at }: Query, data: Period): boolean {
  if (!at) return false;
  if (backward) return !inPeriod(data.from, { ...at, from: -Infinity });
  const { first, end } = instantsAfterInfection(model, vertex, at);
  return first >= end || model.graph.instants[first] > data.until;
}
