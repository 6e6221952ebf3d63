import { givenDatasets } from "../datasets.js";
import { solve } from "../firebreak.js";
import { problemOn } from "../problems.js";
import { NATIONAL_HOLDINGS, scaled, trade } from "../synthetic.js";
import { count, describeEffort, describeRuns, printTable, threeDigits, wholeRatio, wholeSeconds } from "../tables.js";

/** @import { Options } from "../options.js" */

/** `cut` on a national network and on ten times that. @param {Options} options @returns {Promise<void>} */
export async function scaleSuite(options) {
  const holdings = scaled(NATIONAL_HOLDINGS, options);
  const datasets = givenDatasets(options) ?? [trade(holdings), trade(10 * holdings)];
  const { limit = 100 } = options;
  const rows = [];
  let first;
  for (const dataset of datasets.filter(({ name }) => options.rows.test(name))) {
    const { cut, verify, verdict } = await solve(
      problemOn(dataset, { limit, cut: options.cut, maxWait: options.clock }),
      options,
    );
    const { contacts, maxReachBefore, maxReachBeforeExact, possibleCuts, cost, lowerBound } = cut.report;
    first ??= cut;
    rows.push({
      network: dataset.name,
      contacts: count(contacts),
      "reach before": maxReachBeforeExact === false ? `≥ ${count(maxReachBefore)}` : count(maxReachBefore),
      "possible cuts": count(possibleCuts),
      cost: count(cost),
      bound: count(lowerBound),
      "read s": threeDigits(cut.read),
      "whole s": wholeSeconds(cut),
      MB: count(cut.megabytes),
      "time ratio": wholeRatio(cut, first),
      "memory ratio": threeDigits(cut.megabytes / first.megabytes),
      "verify compute s": threeDigits(verify?.compute),
      verified: verdict,
    });
  }
  const caption = `Limit ${limit}. ${describeEffort(options)} ${describeRuns(options)} Ratios are to the first row.`;
  printTable("Scale", caption, rows);
}
