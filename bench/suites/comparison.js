import { writeFileSync } from "node:fs";
import { givenDatasets } from "../datasets.js";
import { firebreak, inputArgs } from "../firebreak.js";
import { measure } from "../measure.js";
import { scratchFile } from "../scratch.js";
import { NATIONAL_HOLDINGS, scaled, trade } from "../synthetic.js";
import { count, describeRuns, printTable, threeDigits, wholeSeconds } from "../tables.js";

/** @import { Options } from "../options.js" */

// Lengths of time are in days, so the files of `--data` must count days too.
const TABLES = {
  measures: `name,standstill,test,sensitivity,allocate,effectiveness,permit
No measure,,,,,,
Standstill of 6 days,6,,,,,
Standstill of 13 days,13,,,,,
Tests,,yes,0.7,,,
Protect 50,,,,50,0.9,
Permit desk,,,,,,200
`,
  diseases: `name,probability,minWait,maxWait,horizon
Fast,0.8,0,14,21
Slow,0.3,0,,60
`,
};

/** `compare` with six measures by two diseases. @param {Options} options @returns {Promise<void>} */
export async function comparisonSuite(options) {
  const tables = Object.entries(TABLES).flatMap(([name, text]) => {
    const path = scratchFile(`${name}.csv`);
    writeFileSync(path, text);
    return [`--${name}`, path];
  });
  const sizes = [NATIONAL_HOLDINGS / 30, NATIONAL_HOLDINGS].map((holdings) => trade(scaled(holdings, options)));
  const rows = [];
  for (const dataset of (givenDatasets(options) ?? sizes).filter(({ name }) => options.rows.test(name))) {
    const [timing] = await measure([firebreak(dataset.name, ["compare", ...inputArgs(dataset), ...tables])], options);
    rows.push({
      network: dataset.name,
      contacts: count(timing.report.contacts),
      "judged on": count(timing.report.judged?.contacts),
      "read s": threeDigits(timing.read),
      "whole s": wholeSeconds(timing),
      MB: count(timing.megabytes),
    });
  }
  printTable(
    "Comparison",
    `Six measures by two diseases, with 5,000 runs for each pair. ${describeRuns(options)}`,
    rows,
  );
}
