import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { optionName, withArguments } from "../../src/r/wording.ts";
import { hasR, installPackage, NO_R } from "./install.ts";

// The package's own tests are in r/tests, and .ci/check-r runs them.

test.each([
  ["Add `minWait: 0`, or raise `maxWait`.", "Add `min_wait = 0`, or raise `max_wait`."],
  ['Give `directed: false` or `for: "next"`.', 'Give `directed = FALSE` or `for_period = "next"`.'],
  ['Give `time: ["year", "week"]`.', 'Give `time = c("year", "week")`.'],
  ['The name "--directed `maxWait`" stays.', 'The name "--directed `maxWait`" stays.'],
])("words %s for R", (message, expected) => {
  expect(withArguments(message)).toBe(expected);
});

test("takes R's arguments for the library's options", () => {
  expect(["max_reach", "skip_bad_rows", "for_period"].map(optionName)).toEqual(["maxReach", "skipBadRows", "for"]);
});

test("the R package has every function, argument and field that it had", ({ skip }) => {
  skip(!hasR(), NO_R);
  const { folder, runR } = installPackage();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const files = "test/released/files/0727422";
  const facts = new Set(runR("test/released/0727422.R", files).split("\n"));
  const promised = readFileSync(join(files, "r-answers.txt"), "utf8").split("\n");
  expect(promised.filter((fact) => !facts.has(fact))).toEqual([]);
});
