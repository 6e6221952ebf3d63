import { instantsAfter, type Model } from "../../network/model.ts";
import type { Network } from "../../network/network.ts";
import { DAY, formatTime, type Period, parseTime } from "../../network/time.ts";
import { listTexts } from "../../network/value-column.ts";
import type { Task } from "../../spread/task.ts";
import { formatNumber, type Note, quote, sameTimeWords } from "../../support/messages.ts";
import { sameDayModel } from "../reach/same-day.ts";
import { instantsIn, MIN_SWEPT_ROOTS, type Query, Tracer } from "./tracer.ts";
import type { Tracing } from "./tracing.ts";

// A short trace must not pass for a safe one where the question, and not the contacts, made it short.

interface Answer {
  query: Query;
  reach: number;
}

const warning = (text: string): Note => ({ level: "warning", text });

/** All that a reader of some traces must know. `whole` is the network before any plan. */
export function* cautions(whole: Network, tracing: Tracing, answers: readonly Answer[]): Task<Note[]> {
  const { network, tracer, at } = tracing;
  const queries = answers.map(({ query }) => query);
  const notes = [...sourceNotes(tracing, queries), ...windowNotes(whole, queries)];
  if (at !== undefined) notes.push(...timeNotes(whole, tracer.model, at, queries));
  const chained = sameDayModel(network, tracer.model);
  const larger = chained && (yield* firstLarger(new Tracer(chained), answers, "Checking same-day chains"));
  if (larger) {
    const text = `Chains ${sameTimeWords(network)} are left out. With them ${growthInWords(network, larger)}. Add \`minWait: 0\` to count them.`;
    notes.push(warning(text));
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
  return [warning(text)];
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
  return [warning(`${listTexts(names, 3)} ${rest} not count towards the maximum reach.`)];
}

/** The times of the first and the last contact, and the two in words. */
function periodOf({ period, timeKind }: Network): { first: number; last: number; words: string } | undefined {
  if (!period) return undefined;
  const [first, last] = [period.first, period.last].map((time) => parseTime(time, timeKind));
  return { first, last, words: `The contacts run from ${period.first} to ${period.last}` };
}

function windowNotes(network: Network, queries: readonly Query[]): Note[] {
  const period = periodOf(network);
  if (!period) return [];
  const misses = (window: Period): boolean => {
    const { first, end } = instantsIn(network.graph, window);
    return first >= end || window.from > period.last;
  };
  // Where times have hours, a window of whole days may overlap the first and the last of them.
  const slack = network.timeKind === "datetime" ? DAY : 0;
  const overhangs = ({ from, until, closed }: Period): boolean =>
    (from > -Infinity && from + slack < period.first) ||
    (until < Infinity && until - (closed ? slack : DAY) > period.last);
  const missing = rootNames(
    network,
    queries.filter(({ window }) => window && misses(window)),
  );
  const partial = rootNames(
    network,
    queries.filter(({ window }) => window && !misses(window) && overhangs(window)),
  );
  const notes: Note[] = [];
  if (missing.length > 0) {
    const text = `${period.words}, and none lies in the window of ${listTexts(missing, 3)}. Such a trace is empty for lack of data, and is no all-clear. Check the window.`;
    notes.push(warning(text));
  }
  if (partial.length > 0) {
    const text = `${period.words}, which covers only part of the window of ${listTexts(partial, 3)}. Nothing is known of the rest.`;
    notes.push({ level: "info", text });
  }
  return notes;
}

function timeNotes(network: Network, model: Model, at: number, queries: readonly Query[]): Note[] {
  const period = periodOf(network);
  if (!period) return [];
  const { instants } = model.graph;
  const time = formatTime(at, network.timeKind);
  const misses = ({ vertex, backward }: Query): boolean => {
    if (backward) return at < period.first;
    const { first, end } = instantsAfter(model, vertex, at);
    return first >= end || instants[first] > period.last;
  };
  const missed = queries.find(misses);
  if (missed) {
    const none = missed.backward ? `none arrives by ${time}` : `none follows ${time} by an allowed wait`;
    return [
      warning(`${period.words}, and ${none}. The trace is empty for lack of data, and is no all-clear. Check \`at\`.`),
    ];
  }
  if (at >= period.first && at <= period.last) return [];
  return [{ level: "info", text: `${period.words}, so nothing is known of those between then and ${time}.` }];
}
