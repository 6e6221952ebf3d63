import { findVertex, type Network } from "../../network/network.ts";
import { durationOption, inPeriod, type Period, periodOption, type Time, timeOption } from "../../network/time.ts";
import { listTexts } from "../../network/value-column.ts";
import { givenEntries } from "../../options/given.ts";
import type { Root } from "../../read/roots.ts";
import { countOf, FirebreakError, type Note, quote, warning } from "../../support/messages.ts";
import { lookingBack, namePeriod, overlap } from "../../tracing/periods.ts";
import type { Query } from "../../tracing/tracer.ts";
import { searchedPeriod, spellingAdvice, type Tracing } from "./tracing.ts";
import type { TraceRootsOptions } from "./types.ts";

/** A query with the period that it searches, as results give it. */
export interface RootQuery extends Query {
  readonly shown: { from?: Time; until?: Time };
}

const ROOT_FIELDS = ["vertex", "from", "until", "lookBack", "direction"];

function refuse(option: string, message: string): never {
  throw new FirebreakError(message, { option });
}

/** The distinct queries that the options ask, in the order of the roots. */
export function rootQueries(
  network: Network,
  options: TraceRootsOptions,
  tracing: Tracing,
  notes: Note[],
): RootQuery[] {
  const { at } = tracing;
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
    for (const isBackward of root.direction ? [root.direction === "backward"] : both ? [true, false] : [backward]) {
      const own = windowOf(tracing, network, root, isBackward, lookBack);
      const window = own.from > -Infinity || own.until < Infinity ? own : undefined;
      const query = { vertex, backward: isBackward, window, at, anyStart, maxSteps };
      const searched = searchedPeriod(tracing, query);
      // Where nothing is left to search, a warning says so, and the root's own window shows why.
      const shown = namePeriod(inPeriod(searched.from, searched) ? searched : own, network.timeKind);
      queries.set(JSON.stringify([vertex, isBackward, shown]), { ...query, shown });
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
    notes.push(warning("unused-root-field", text));
  }
  const known = roots.filter(({ vertex }) => findVertex(network, vertex) >= 0);
  const unknown = [...new Set(roots.map(({ vertex }) => vertex).filter((name) => findVertex(network, name) < 0))];
  if (unknown.length === 0) return roots;
  const lack = `The contacts lack ${countOf(unknown.length, "root")}: ${listTexts(unknown, 10)}.`;
  const advice = spellingAdvice(network, unknown[0]);
  if (known.length === 0) refuse("roots", `${lack} ${advice}`);
  const text = `${lack} Such a root is not traced: it had no contact, or is spelled otherwise. ${advice}`;
  notes.push(warning("unknown-roots", text, { roots: unknown }));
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
  const { direction } = root;
  if (direction && direction !== "forward" && direction !== "backward") {
    refuse(
      "roots",
      `The direction of ${quote(String(root.vertex))} must be "forward" or "backward", not ${quote(String(direction))}.`,
    );
  }
  // A form or a table has an empty cell where there is no time.
  const fields = givenEntries(root).filter(([, value]) => value !== "");
  return { ...Object.fromEntries(fields), vertex: String(root.vertex) };
}

/** A root's own window. One that gives no start looks back from its end, if there is a length to look back. */
function windowOf(tracing: Tracing, whole: Network, root: Root, backward: boolean, lookBack?: number): Period {
  const { timeKind, period } = whole;
  const own = asOptionOfRoot(root, () => periodOption(root, timeKind));
  const { lookBack: ownLength } = root;
  const length =
    ownLength === undefined ? lookBack : asOptionOfRoot(root, () => durationOption(ownLength, timeKind, "lookBack"));
  if (length === undefined || root.from !== undefined) return own;
  const asked = root.until === undefined ? tracing.window : own;
  let end = tracing.at && (backward || asked.until === Infinity) ? overlap(asked, tracing.at) : asked;
  if (end.until === Infinity && period) end = { ...end, until: timeOption(period.last, timeKind, "until") };
  return end.until === Infinity ? own : overlap(own, lookingBack(end, length));
}

/** Reads a root's field as the option of that name is read, and names the root in any error. */
function asOptionOfRoot<Value>(root: Root, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof FirebreakError)) throw error;
    const cause = error.message.replace(/`(from|until|lookBack)`/g, '"$1"');
    return refuse("roots", `In the window of ${quote(root.vertex)}, ${cause}`);
  }
}
