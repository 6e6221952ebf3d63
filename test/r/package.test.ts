import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { optionName, withArguments } from "../../src/r/wording.ts";

// The package's own tests are in r/tests, and .ci/check-r runs them.

test.each([
  ["Add `minWait: 0`, or raise `maxWait`.", "Add `min_wait = 0`, or raise `max_wait`."],
  ['Give `directed: false` or `for: "next"`.', 'Give `directed = FALSE` or `for_period = "next"`.'],
  ['Give `time: ["year", "week"]`.', 'Give `time = c("year", "week")`.'],
  [
    "Add --min-wait 0 or --directed, or raise --time-limit.",
    "Add `min_wait = 0` or `directed = TRUE`, or raise `time_limit`.",
  ],
  ['The name "--directed `maxWait`" stays.', 'The name "--directed `maxWait`" stays.'],
])("words %s for R", (message, expected) => {
  expect(withArguments(message)).toBe(expected);
});

test("takes R's arguments for the library's options", () => {
  expect(["max_reach", "skip_bad_rows", "for_period"].map(optionName)).toEqual(["maxReach", "skipBadRows", "for"]);
});

test("the R package installs, and plans for a data frame", ({ skip }) => {
  const hasR = spawnSync("Rscript", ["-e", "library(jsonlite); library(processx)"]).status === 0;
  skip(!hasR, "no R with jsonlite and processx was found, so the R package is not tested; .ci/check-r installs them");
  const folder = mkdtempSync(join(tmpdir(), "firebreak-r-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [source, library] = [join(folder, "source"), join(folder, "library")];
  for (const part of ["DESCRIPTION", "NAMESPACE", "R"])
    cpSync(join("r", part), join(source, part), { recursive: true });
  mkdirSync(library);
  const run = (program, ...words) =>
    execFileSync(program, words, { env: { ...process.env, R_LIBS: library }, encoding: "utf8", stdio: "pipe" });
  run(process.execPath, "r/build.mjs", "--engine", join(source, "inst"));
  run("R", "CMD", "INSTALL", "--no-byte-compile", "--no-test-load", "-l", library, source);
  const moves = 'data.frame(from = 1e5 * 1:3, to = 1e5 * 2:4, date = as.Date("2024-03-01") + 0:2)';
  const plan = `firebreak::fb_cut(${moves}, 2, cut = "contacts", directed = TRUE)$plan`;
  expect(run("Rscript", "-e", `with(${plan}, cat(source == 2e5, format(time)))`)).toBe("TRUE 2024-03-02");
});
