import { addSteps } from "../../network/decimal.ts";
import { findVertex, type Network } from "../../network/network.ts";
import {
  DAY,
  durationOption,
  formatTime,
  type Period,
  periodOption,
  type Time,
  timeOption,
} from "../../network/time.ts";
import { listTexts } from "../../network/value-column.ts";
import type { Root } from "../../read/roots.ts";
import { countOf, FirebreakError, type Note, quote } from "../../support/messages.ts";
import type { Query } from "./tracer.ts";
import { spellingAdvice } from "./tracing.ts";
import type { TraceRootsOptions } from "./types.ts";

/** A query with its window as results give it. */
export interface RootQuery extends Query {
  readonly shown: { from?: Time; until?: Time };
}

const ROOT_FIELDS = ["vertex", "from", "until", "direction"];

function refuse(option: string, message: string): never {
  throw new FirebreakError(message, { option });
}

/** The distinct queries that the options ask, in the order of the roots. */
export function rootQueries(
  network: Network,
  options: TraceRootsOptions,
  at: number | undefined,
  notes: Note[],
): RootQuery[] {
  const { both, backward = false, anyStart, maxSteps } = options;
  if (both && backward) refuse("both", "`both: true` traces backward and forward. Leave out it or `backward: true`.");
  if (anyStart && at !== undefined)
    refuse("anyStart", "`at` says when the roots are infected, so leave out it or `anyStart: true`.");
  if (maxSteps !== undefined && !(Number.isSafeInteger(maxSteps) && maxSteps >= 1)) {
    refuse("maxSteps", `\`maxSteps\` must be a whole number of at least 1, not ${quote(String(maxSteps))}.`);
  }
  const lookBack =
    options.lookBack === undefined ? undefined : durationOption(options.lookBack, network.timeKind, "lookBack");
  const queries = new Map<string, RootQuery>();
  for (const root of knownRoots(network, options.roots, notes)) {
    const vertex = findVertex(network, root.vertex);
    const window = windowOf(network, root, lookBack, at);
    for (const way of root.direction ? [root.direction === "backward"] : both ? [true, false] : [backward]) {
      queries.set(JSON.stringify([vertex, way, window.shown]), {
        vertex,
        backward: way,
        ...window,
        at,
        anyStart,
        maxSteps,
      });
    }
  }
  return [...queries.values()];
}

/** A holding may test positive and have no contacts, so a name that they lack is an error only if they lack all. */
function knownRoots(network: Network, given: TraceRootsOptions["roots"] | undefined, notes: Note[]): Root[] {
  if (!given?.length) refuse("roots", "There are no `roots` to trace. Give at least one vertex.");
  const roots = given.map(rootOf);
  const stray = roots.flatMap(Object.keys).filter((key) => !ROOT_FIELDS.includes(key));
  if (stray.length > 0) {
    const text = `A root can have ${listTexts(ROOT_FIELDS)}. Nothing uses ${listTexts([...new Set(stray)])}.`;
    notes.push({ level: "warning", text });
  }
  const known = roots.filter(({ vertex }) => findVertex(network, vertex) >= 0);
  const unknown = [...new Set(roots.map(({ vertex }) => vertex).filter((name) => findVertex(network, name) < 0))];
  if (unknown.length === 0) return roots;
  const lack = `The contacts lack ${countOf(unknown.length, "root")}: ${listTexts(unknown, 10)}.`;
  const advice = spellingAdvice(network, unknown[0]);
  if (known.length === 0) refuse("roots", `${lack} ${advice}`);
  notes.push({
    level: "warning",
    text: `${lack} Such a root is not traced: it had no contact, or is spelled otherwise. ${advice}`,
  });
  return known;
}

function rootOf(given: string | Root, index: number): Root {
  const root = typeof given === "object" ? given : { vertex: given };
  if (!["string", "number"].includes(typeof root?.vertex)) {
    refuse(
      "roots",
      `The root at index ${index} has no vertex. Give a name, or a row such as { vertex: "A", from: 1, until: 9 }.`,
    );
  }
  const { direction, from, until } = root;
  if (direction && direction !== "forward" && direction !== "backward") {
    refuse(
      "roots",
      `The direction of ${quote(String(root.vertex))} must be "forward" or "backward", not ${quote(String(direction))}.`,
    );
  }
  // A form or a table has an empty cell where there is no time.
  const [first, last] = [from, until].map((time) => (time === "" ? undefined : (time ?? undefined)));
  return { ...root, vertex: String(root.vertex), from: first, until: last };
}

function windowOf(
  { timeKind, period }: Network,
  root: Root,
  lookBack: number | undefined,
  at: number | undefined,
): Pick<RootQuery, "window" | "shown"> {
  const given = periodOfRoot(root, timeKind);
  const until = given.until === Infinity ? undefined : given.closed ? given.until : given.until - DAY;
  const end = until ?? at ?? (period && timeOption(period.last, timeKind, "until"));
  const looksBack = lookBack !== undefined && root.from === undefined && end !== undefined;
  const window = looksBack ? { ...given, from: addSteps(end, -1, lookBack) } : given;
  const shown = {
    ...(window.from > -Infinity && { from: formatTime(window.from, timeKind) }),
    ...(until !== undefined && { until: formatTime(until, given.closed ? timeKind : "date") }),
  };
  return { window: Object.keys(shown).length > 0 ? window : undefined, shown };
}

function periodOfRoot(root: Root, kind: Network["timeKind"]): Period {
  try {
    return periodOption(root, kind);
  } catch (error) {
    if (!(error instanceof FirebreakError)) throw error;
    // Here they are the root's own fields, and no options.
    const cause = error.message.replace(/`(from|until)`/g, '"$1"');
    return refuse("roots", `In the window of ${quote(root.vertex)}, ${cause}`);
  }
}
