import { readFileSync, writeFileSync } from "node:fs";
import { givenDatasets } from "../datasets.js";
import { checkPlan, firebreak, inputArgs, optionalFlag } from "../firebreak.js";
import { measure } from "../measure.js";
import { readProblems } from "../problems.js";
import { scratchFile } from "../scratch.js";
import { NATIONAL_HOLDINGS, scaled, trade } from "../synthetic.js";
import { count, describeRuns, geometricMean, printTable, threeDigits, wholeSeconds } from "../tables.js";

/**
 * @import { Options } from "../options.js"
 * @import { Problem } from "../problems.js"
 */

/** The rows of the table that have a horizon, or else synthetic trade. @param {Options} options @returns {Problem[]} */
function problemsOf(options) {
  const given = givenDatasets(options);
  const rows = given
    ? readProblems(options.problems).flatMap((row) =>
        given
          .filter(({ name }) => name === row.file && row.horizon !== undefined && row.limit !== undefined)
          .map((dataset) => ({ ...row, dataset: { ...dataset, directed: row.directed } })),
      )
    : [5000, NATIONAL_HOLDINGS].map((size) => ({ dataset: trade(scaled(size, options)), horizon: 28, limit: 15 }));
  return rows
    .map((row) => ({ ...row, cut: "contacts", name: `${row.dataset.name} ${row.horizon} ${row.limit}` }))
    .filter(({ name }) => options.rows.test(name));
}

/** @param {Problem} problem @param {string} label @param {unknown[]} args @param {string} [path] */
function permitCommand({ name, dataset, horizon, limit }, label, args, path = dataset.path) {
  const input = inputArgs({ path, directed: dataset.directed });
  return firebreak(`${name}, ${label}`, ["permit", ...input, "--horizon", horizon, "--max-reach", limit, ...args]);
}

/** A file of source,target,time as a history, and the rows of its last time. @param {string} path @returns {string[]} */
function splitAtLastTime(path) {
  const [header, ...lines] = readFileSync(path, "utf8").trimEnd().split(/\r?\n/);
  const times = lines
    .map((line) => line.split(",")[2])
    .map((text) => (Number.isNaN(Number(text)) ? Date.parse(text) : Number(text)));
  const last = times.reduce((latest, time) => Math.max(latest, time));
  return [false, true].map((isLast) => {
    const part = scratchFile("contacts.csv");
    writeFileSync(part, `${[header, ...lines.filter((_, i) => (times[i] === last) === isLast)].join("\n")}\n`);
    return part;
  });
}

/** What a permit desk refuses, beside other desks and hindsight. @param {Options} options @returns {Promise<void>} */
export async function permitsSuite(options) {
  const [rows, ratios, days] = [[], [], []];
  for (const problem of problemsOf(options)) {
    const plan = scratchFile("plan.csv");
    const [history, requests] = splitAtLastTime(problem.dataset.path);
    const [replay, day] = await measure(
      [
        permitCommand(problem, "replay", ["--no-compare", "--out", plan]),
        permitCommand(problem, "last requests", ["--requests", requests], history),
      ],
      options,
    );
    const comparing = permitCommand(problem, "comparisons", optionalFlag("--time-limit", options.timeLimit));
    const [{ report }] = await measure([comparing], { ...options, repeats: 1 });
    const { verdict } = await checkPlan(problem, replay, { plan }, options);
    const { cuts, maxReachBefore } = replay.report;
    ratios.push(cuts / problem.priced);
    rows.push({
      "file, horizon, limit": problem.name,
      before: count(maxReachBefore),
      refused: count(cuts),
      "without precaution": count(report.forcedOnly?.cuts),
      priced: count(problem.priced),
      "of priced": threeDigits(ratios.at(-1)),
      hindsight: count(report.hindsight?.cuts),
      bound: count(report.hindsight?.lowerBound),
      "of bound": threeDigits(cuts / report.hindsight?.lowerBound),
      "whole s": wholeSeconds(replay),
      MB: count(replay.megabytes),
      verified: verdict,
    });
    days.push({
      "file, horizon, limit": problem.name,
      requests: count(day.report.possibleCuts),
      refused: count(day.report.cuts),
      "whole s": wholeSeconds(day),
      MB: count(day.megabytes),
    });
  }
  const mean = geometricMean(ratios.filter(Number.isFinite));
  const last = Number.isFinite(mean)
    ? [{ "file, horizon, limit": "geometric mean", "of priced": threeDigits(mean) }]
    : [];
  printTable("Permits: a replay", `Times are those of \`permit --no-compare\`. ${describeRuns(options)}`, [
    ...rows,
    ...last,
  ]);
  printTable(
    "Permits: the last time's requests",
    `All earlier contacts are the history. ${describeRuns(options)}`,
    days,
  );
}
