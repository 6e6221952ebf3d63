import { formatTable, type TestResult } from "../../index.ts";
import { quote } from "../../support/messages.ts";
import { CallError } from "../calls.ts";
import { listFile } from "./form/made-lists.ts";

// Test results that were typed on the page. The settings hold a line for each, such as "farm-012, 2024-03-01, positive".

export const TYPED_TESTS = "typedTests";

/** A name may hold commas, so the time and the result are taken from the end. */
const LINE = /^(.+?)\s*[,;\t]\s*([^,;\t]+?)\s*[,;\t]\s*([^,;\t]+)$/;

export const lineOf = ({ vertex, time, result }: TestResult): string => `${vertex}, ${time}, ${result}`;

export function testIn(line: string): TestResult | undefined {
  const [, vertex, time, result] = LINE.exec(line.trim()) ?? [];
  return vertex === undefined ? undefined : { vertex, time, result };
}

export function testsFile(name: string, tests: readonly TestResult[]): File {
  const rows = tests.map(({ vertex, time, result }) => [vertex, time as string | number, result]);
  return listFile(name, formatTable(["vertex", "time", "result"], rows));
}

/** The tests of a file, and then the typed ones. The file may be an earlier download, and so hold some of those. */
export function withTypedTests(read: readonly TestResult[], lines: readonly string[]): TestResult[] {
  const known = new Set(read.map(lineOf));
  const typed = lines.map((line, position): TestResult => {
    const test = testIn(line);
    if (test) return { ...test, readAt: `typed results, line ${position + 1}` };
    throw new CallError(
      `${quote(line)} is not understood. Give a name, a time and a result, with commas between them.`,
      TYPED_TESTS,
    );
  });
  return [...read, ...typed.filter((test) => !known.has(lineOf(test)))];
}
