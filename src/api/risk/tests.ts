import { compareText, findVertex, type Network } from "../../network/network.ts";
import { foldName, keyOf } from "../../network/spelling.ts";
import { DAY, isoPeriod, parseTime } from "../../network/time.ts";
import { misspelt } from "../../options/spelling.ts";
import { isPositive, type TestResult, unknownResult } from "../../read/test-results.ts";
import type { Tests } from "../../risk/incursion.ts";
import { countOf, FirebreakError, info, type Note, quote, warning } from "../../support/messages.ts";

export interface CheckedTests extends Tests {
  /** The network's vertices, and then those that only the tests name. */
  readonly names: readonly string[];
  /** A test in a message: where it was read, and what it says. */
  describe(test: number): string;
}

interface Row {
  name: string;
  time: number;
  positive: boolean;
  place: string;
  given: TestResult;
}

/** Each of the first few unknown names gets its own message. */
const NAMES_SHOWN = 5;

function refuse(message: string): never {
  throw new FirebreakError(message, { option: "tests" });
}

export function testsOption(network: Network, given: readonly TestResult[] | undefined, notes: Note[]): CheckedTests {
  if (!given?.length) refuse("There are no `tests`. Give at least one, with its vertex, time and result.");
  const rows = given.map((test, index) => rowOf(network, test, index));
  if (network.timeKind === "datetime" && given.some(({ time }) => isWholeDay(time))) {
    const text =
      "Some tests have no hour, though the contacts have. Such a positive counts from the end of its day, and such a negative only up to its start.";
    notes.push(info("tests-without-hour", text));
  }
  const strangers = new Map(
    rows
      .filter(({ name }) => findVertex(network, name) < 0)
      .reverse()
      .map((row) => [row.name, row]),
  );
  notes.push(
    ...strangerNotes(
      network,
      rows.filter((row) => strangers.get(row.name) === row),
    ),
  );
  const added = [...strangers.keys()].sort(compareText);
  const numberOf = new Map(added.map((name, i) => [name, network.vertices.length + i]));
  const sorted = rows
    .map((row) => ({ ...row, vertex: numberOf.get(row.name) ?? findVertex(network, row.name) }))
    .sort((a, b) => a.vertex - b.vertex || a.time - b.time || Number(b.positive) - Number(a.positive));
  return {
    names: added.length > 0 ? [...network.vertices, ...added] : network.vertices,
    vertex: Int32Array.from(sorted, ({ vertex }) => vertex),
    time: Float64Array.from(sorted, ({ time }) => time),
    positive: Uint8Array.from(sorted, ({ positive }) => Number(positive)),
    describe(test) {
      const { name, positive, place, given } = sorted[test];
      const time = given.time instanceof Date ? given.time.toISOString() : given.time;
      return `${quote(name)} is ${positive ? "positive" : "negative"} at ${time} (${place})`;
    },
  };
}

const isWholeDay = (time: unknown): boolean => typeof time === "string" && isoPeriod(time.trim()) !== undefined;

function rowOf({ timeKind }: Network, given: TestResult, index: number): Row {
  const place = given?.readAt ?? `the test at index ${index}`;
  const opening = given?.readAt ?? `The test at index ${index}`;
  if (!["string", "number"].includes(typeof given?.vertex) || given.vertex === "") {
    refuse(`${opening} has no vertex. Give rows such as { vertex: "A", time: 3, result: "positive" }.`);
  }
  const positive = isPositive(given.result);
  if (positive === undefined) throw unknownResult(opening, given.result);
  const time = parseTime(given.time, timeKind);
  if (Number.isNaN(time)) {
    const wanted =
      timeKind === "number" ? "numbers, so give a number" : "dates, so give a real date such as 2024-03-31";
    refuse(`${opening}: the time cannot be ${quote(String(given.time ?? ""))}. The contacts' times are ${wanted}.`);
  }
  // Whatever its hour was, a positive holds for the end of its day, and a negative for the start.
  const shift = timeKind !== "datetime" || !isWholeDay(given.time) ? 0 : positive ? DAY - 1 : -1;
  return { name: String(given.vertex), time: time + shift, positive, place, given };
}

/** A tested vertex may well have had no contact, so an unknown name is no error. */
function strangerNotes({ vertices }: Network, rows: Row[]): Note[] {
  const plain = (name: string): string => keyOf(foldName(name));
  const notes = rows.slice(0, NAMES_SHOWN).map(({ name, place }) => {
    // Codes that differ only in their digits are different holdings.
    const digits = name.replace(/\D/g, "");
    const alike = vertices.filter((vertex) => Number(vertex.replace(/\D/g, "")) === Number(digits));
    const near = alike.find((vertex) => plain(vertex) === plain(name)) ?? misspelt(name, alike);
    const advice = near === undefined ? "Check its spelling" : `Did you mean ${quote(near)}?`;
    const text = `The contacts lack ${quote(name)} (${place}), so its test says nothing about any other vertex. ${advice}${near === undefined ? "." : ""}`;
    return warning("unknown-tested-vertex", text, { vertex: name, near });
  });
  const more = rows.slice(NAMES_SHOWN).map(({ name }) => name);
  const text = `The contacts lack ${countOf(more.length, "more tested vertex", "more tested vertices")}.`;
  return more.length > 0 ? [...notes, warning("unknown-tested-vertex", text, { vertices: more })] : notes;
}

/** A test says whether a vertex has ever been infected, so no true negative can follow a true positive. */
export function checkAgreement(tests: CheckedTests, sensitivity: number, specificity: number, notes: Note[]): void {
  const { vertex, positive } = tests;
  const first = positive.findIndex(
    (own, test) => own === 1 && vertex[test + 1] === vertex[test] && positive[test + 1] === 0,
  );
  if (first < 0 || sensitivity < 1) return;
  const clash = `${tests.describe(first)}, but ${tests.describe(first + 1)}. A test tells whether a vertex has ever been infected`;
  const fix = "If tests can miss, give a `sensitivity` below 1. If the infection was cleared, leave out the negative.";
  if (specificity === 1) refuse(`${clash}, so both cannot be right. ${fix}`);
  notes.push(warning("positive-taken-as-false", `${clash}, so the positive is taken to be false. ${fix}`));
}

/** A mistyped year moves the first or the last time, and with it the chance of every introduction. */
export function strayTimeNotes(tests: CheckedTests, [first, last]: [number, number]): Note[] {
  const stray = tests.time.findIndex((time) => Math.max(first - time, time - last) > 2 * (last - first));
  if (stray < 0 || !(last > first)) return [];
  const text = `${tests.describe(stray)}, far outside the period of the contacts. Check that time, and that the contacts cover the outbreak.`;
  return [warning("test-outside-period", text)];
}
