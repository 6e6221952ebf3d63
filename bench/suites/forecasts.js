import { readFileSync, writeFileSync } from "node:fs";
import { givenDatasets } from "../datasets.js";
import { firebreak, inputArgs, optionalFlag } from "../firebreak.js";
import { periodsOf, trialsOf } from "../later-periods.js";
import { measure } from "../measure.js";
import { outsideCommand } from "../outside.js";
import { scratchFile } from "../scratch.js";
import { NATIONAL_HOLDINGS, scaled, trade } from "../synthetic.js";
import { count, geometricMean, percent, printTable, threeDigits, wholeSeconds } from "../tables.js";

/**
 * @import { Dataset } from "../datasets.js"
 * @import { Trial } from "../later-periods.js"
 * @import { Timing } from "../measure.js"
 * @import { Options } from "../options.js"
 * @import { Cell } from "../tables.js"
 */

const JUDGING_RUNS = 20_000;

/** @param {Options} options @returns {string} */
const describeLimit = ({ timeLimit }) => (timeLimit ? `\`--time-limit ${timeLimit}\`.` : "No time limit.");

/**
 * @param {string} name @param {unknown[]} args The command and its own options.
 * @param {Dataset} dataset @param {Options} options @returns {Promise<Timing & { out: string }>}
 */
async function choose(name, [command, ...args], dataset, options) {
  const out = scratchFile("choice.csv");
  const all = [command, ...inputArgs(dataset), ...args, ...optionalFlag("--time-limit", options.timeLimit)];
  const [timing] = await measure([firebreak(name, [...all, "--out", out])], options);
  return { ...timing, out };
}

/** @param {Trial} trial @param {Dataset} later @param {string[]} list @param {Options} options @returns {Promise<number>} */
async function simulatedMean({ name, probability }, later, list, options) {
  const args = ["simulate", ...inputArgs(later), ...list, "--probability", probability, "--runs", JUDGING_RUNS];
  const [{ report }] = await measure([firebreak(`${name}, simulate`, args)], { timeout: options.timeout });
  return report.after?.mean;
}

/** By the first `--beside` command, or else by `simulate`. @param {Trial} trial @param {Dataset} later @param {string} plan @param {Options} options @returns {Promise<number>} */
async function laterMean(trial, later, plan, options) {
  if (!options.beside) return simulatedMean(trial, later, ["--plan", plan], options);
  const { dataset, cut, from, budget, probability } = trial;
  const values = { file: dataset.path, directed: Number(dataset.directed), cut, from, budget, probability, plan };
  const parse = (output) => ({ mean: Number(/\blaterMean[ :=]+(\S+)/.exec(output)?.[1]) });
  const [{ report }] = await measure([{ ...outsideCommand(options.beside[0], values), parse }], {
    timeout: options.timeout,
  });
  return report.mean;
}

/** Adds a last row with the geometric mean of each ratio. @param {Record<string, Cell | number>[]} rows @returns {Record<string, Cell>[]} */
function withMeans(rows) {
  const ratios = Object.keys(rows[0] ?? {}).filter((column) => typeof rows[0][column] === "number");
  const means = ratios.map((column) => [column, geometricMean(rows.map((row) => row[column]).filter(Number.isFinite))]);
  return [...rows, ...(rows.length > 1 ? [{ problem: "geometric mean", ...Object.fromEntries(means) }] : [])].map(
    (row) => ({
      ...row,
      ...Object.fromEntries(ratios.map((column) => [column, percent(row[column])])),
    }),
  );
}

/** The plan's mean in a backtest or comparison, over that of the best rule there. @param {object[]} [rows] @returns {number} */
function ofBestRule(rows = []) {
  const rules = rows.filter(({ strategy }) => strategy !== "plan").map(({ mean }) => mean);
  return rows.find(({ strategy }) => strategy === "plan")?.mean / Math.min(...rules);
}

/** `allocate` on earlier contacts, judged on later ones. @param {Options} options @returns {Promise<void>} */
export async function forecastsSuite(options) {
  const tables = { next: [], recorded: [] };
  for (const trial of trialsOf(options)) {
    const wanted = Object.keys(tables).filter((period) => options.rows.test(`${trial.name} ${period}`));
    if (wanted.length === 0) continue;
    const { earlier, later } = periodsOf(trial);
    for (const period of wanted) {
      const args = [
        "allocate",
        "--cut",
        trial.cut,
        "--budget",
        trial.budget,
        "--probability",
        trial.probability,
        "--for",
        period,
      ];
      const run = await choose(`${trial.name} ${period}`, args, period === "next" ? earlier : later, options);
      const mean =
        period === "next" && run.whole ? await laterMean(trial, later, run.out, options) : run.report.expected?.after;
      const ratios =
        period === "next"
          ? { "of best rule": mean / trial.bestRule, "in its backtest": ofBestRule(run.report.backtest) }
          : { "of hindsight": mean / trial.hindsight, "of best rule": ofBestRule(run.report.comparison) };
      tables[period].push({
        problem: trial.name,
        "later mean": threeDigits(mean),
        ...ratios,
        "whole s": wholeSeconds(run),
        MB: count(run.megabytes),
      });
    }
  }
  const named = "A problem is named by its file, what is cut, and the start of the later period.";
  printTable(
    "Forecasts",
    `\`allocate\` on the earlier contacts. ${named} ${describeLimit(options)}`,
    withMeans(tables.next),
  );
  printTable("Recorded contacts", "`allocate --for recorded` on the later contacts.", withMeans(tables.recorded));
}

/** A list of the vertices that most others have links to. @param {Dataset} dataset @param {number} length @returns {string} */
function byInDegree({ path, directed }, length) {
  const senders = new Map();
  const add = (from, to) => senders.set(to, (senders.get(to) ?? new Set()).add(from));
  for (const line of readFileSync(path, "utf8").trimEnd().split("\n").slice(1)) {
    const [source, target] = line.split(",");
    if (source === target) continue;
    add(source, target);
    if (!directed) add(target, source);
  }
  const ranked = [...senders].sort(([, a], [, b]) => b.size - a.size).map(([vertex]) => vertex);
  const list = scratchFile("in-degree.csv");
  writeFileSync(list, `vertex\n${ranked.slice(0, length).join("\n")}\n`);
  return list;
}

/** `sentinels` against the highest in-degree, on the rows that cut vertices. @param {Options} options @returns {Promise<void>} */
export async function sentinelsSuite(options) {
  const rows = [];
  for (const trial of trialsOf(options).filter(({ name, cut }) => cut === "vertices" && options.rows.test(name))) {
    const { earlier, later } = periodsOf(trial);
    const args = ["sentinels", "--budget", trial.budget, "--probability", trial.probability];
    const recorded = await choose(`${trial.name} recorded`, [...args, "--for", "recorded"], earlier, options);
    const next = await choose(`${trial.name} next`, args, earlier, options);
    const { expected, comparison = [], lowerBound, lowerBoundProved } = recorded.report;
    const inDegree = comparison.find(({ strategy }) => strategy === (earlier.directed ? "in-degree" : "degree"));
    const judge = (list) => simulatedMean(trial, later, ["--sentinels", list], options);
    const mean = next.whole && (await judge(next.out));
    rows.push({
      problem: trial.name,
      recorded: threeDigits(expected?.after),
      "of in-degree": expected?.after / inDegree?.mean,
      "bound's share": lowerBound / expected?.after,
      proved: lowerBoundProved ? "yes" : "no",
      later: threeDigits(mean),
      "later, of in-degree": mean / (await judge(byInDegree(earlier, trial.budget))),
      "whole s": wholeSeconds(next),
    });
  }
  const caption = `The mean size at detection: on the earlier contacts with \`--for recorded\`, and on the later ones with \`--for next\`. ${describeLimit(options)}`;
  printTable("Sentinels", caption, withMeans(rows));
}

/** Both commands on a national network, for 1% of its vertices. @param {Options} options @returns {Promise<void>} */
export async function nationalSuite(options) {
  const holdings = scaled(NATIONAL_HOLDINGS, options);
  const budget = Math.ceil(holdings / 100);
  const rows = [];
  for (const dataset of givenDatasets(options) ?? [trade(holdings)]) {
    for (const command of [["allocate", "--cut", "vertices"], ["sentinels"]]) {
      for (const period of ["next", "recorded"]) {
        const name = `${dataset.name} ${command[0]} ${period}`;
        if (!options.rows.test(name)) continue;
        const run = await choose(name, [...command, "--budget", budget, "--for", period], dataset, options);
        const { expected, backtest, comparison } = run.report;
        rows.push({
          problem: name,
          before: threeDigits(expected?.before),
          after: threeDigits(expected?.after),
          "of best rule": percent(ofBestRule(backtest ?? comparison)),
          "whole s": wholeSeconds(run),
          MB: count(run.megabytes),
        });
      }
    }
  }
  const caption = `A budget of ${count(budget)} vertices. A forecast is set beside the rules in its backtest. ${describeLimit(options)}`;
  printTable("Expected sizes at a country's scale", caption, rows);
}
