import { availableParallelism } from "node:os";
import { givenDatasets } from "../datasets.js";
import { firebreak, inputArgs } from "../firebreak.js";
import { fail, measure } from "../measure.js";
import { outsideCommand } from "../outside.js";
import { canShuffle, NATIONAL_HOLDINGS, scaled, shuffled, trade } from "../synthetic.js";
import { count, describeRuns, printTable, threeDigits, wholeRatio, wholeSeconds } from "../tables.js";

/**
 * @import { Dataset } from "../datasets.js"
 * @import { Report, Timing } from "../measure.js"
 * @import { Options } from "../options.js"
 *
 * @typedef {object} Variant
 * @property {string} name
 * @property {unknown[]} flags
 * @property {boolean} [asPlain] Whether its answer must be that of the plain case.
 * @property {Dataset} dataset
 */

const HORIZON = 21;

/** @param {Dataset} dataset @param {Options} options @returns {Variant[]} */
function variantsOf(dataset, options) {
  const { maxWait, rows } = options;
  const variants = [
    { name: "plain", flags: [], asPlain: true },
    { name: "min-wait 0", flags: ["--min-wait", 0] },
    { name: "backward", flags: ["--backward"] },
    { name: `max-wait ${maxWait}`, flags: ["--max-wait", maxWait] },
    { name: `horizon ${HORIZON}`, flags: ["--horizon", HORIZON] },
    { name: `horizon ${HORIZON}, backward`, flags: ["--horizon", HORIZON, "--backward"] },
    // Half of the synthetic year, which should take half as long.
    !givenDatasets(options) && {
      name: `horizon ${HORIZON}, half the year`,
      flags: ["--horizon", HORIZON, "--until", "2023-07-01"],
    },
    { name: "one thread", flags: ["--threads", 1], asPlain: true },
    // On two cores this is the plain case.
    availableParallelism() > 2 && { name: "two threads", flags: ["--threads", 2], asPlain: true },
    canShuffle(dataset.path) && { name: "shuffled", flags: [], asPlain: true },
  ];
  return variants
    .filter((variant) => variant && rows.test(variant.name))
    .map((variant) => ({
      ...variant,
      dataset: variant.name === "shuffled" ? { ...dataset, path: shuffled(dataset.path) } : dataset,
    }));
}

/** @param {Report} report @returns {number} */
const totalReachOf = ({ totalReach, meanReach, vertices }) => totalReach ?? Math.round(meanReach * vertices);

/** @param {Timing} timing @param {Timing} base @returns {string | undefined} */
function compareAnswers({ name, report }, base) {
  const pairs = [
    [report.maxReach, base.report.maxReach],
    [totalReachOf(report), totalReachOf(base.report)],
  ].filter((pair) => pair.every(Number.isFinite));
  if (pairs.length === 0) return undefined;
  return pairs.every(([a, b]) => a === b) ? "yes" : fail(`${name} does not find the same reach as ${base.name}.`);
}

/** @param {Dataset} dataset @param {Options} options @returns {Promise<void>} */
async function measureReach(dataset, options) {
  const title = `Reach: ${dataset.name}`;
  const variants = variantsOf(dataset, options);
  if (variants.length === 0) return printTable(title, "", []);
  const ours = variants.map(({ name, flags, dataset }) => firebreak(name, ["reach", ...inputArgs(dataset), ...flags]));
  const values = { file: variants[0].dataset.path, directed: Number(dataset.directed) };
  const others = (options.beside ?? []).map((outside) => outsideCommand(outside, values));
  const timings = await measure([...ours, ...others], options);
  const [base] = timings;
  const sameJob = (i) => i >= variants.length || (i > 0 && variants[0].asPlain && variants[i].asPlain);
  const rows = timings.map((timing, i) => ({
    case: timing.name,
    "read s": threeDigits(timing.read),
    "compute s": threeDigits(timing.compute),
    "whole s": wholeSeconds(timing),
    "compute ratio": threeDigits(timing.compute / base.compute),
    "whole ratio": wholeRatio(timing, base),
    MB: count(timing.megabytes),
    "max reach": count(timing.report.maxReach),
    "same answer": sameJob(i) ? compareAnswers(timing, base) : undefined,
  }));
  const { vertices, contacts } = base.report;
  const size = vertices === undefined ? "" : `${count(vertices)} vertices, ${count(contacts)} contacts. `;
  const direction = dataset.directed ? "Directed." : "Undirected.";
  printTable(title, `${size}${direction} ${describeRuns(options)} Ratios are to the first row.`, rows);
}

/** Every vertex's reach under each option of the model. @param {Options} options @returns {Promise<void>} */
export async function reachSuite(options) {
  for (const dataset of givenDatasets(options) ?? [trade(scaled(NATIONAL_HOLDINGS, options))]) {
    await measureReach(dataset, { repeats: 3, ...options });
  }
}
