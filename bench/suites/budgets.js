import { givenDatasets } from "../datasets.js";
import { solve } from "../firebreak.js";
import { problemOn, readProblems } from "../problems.js";
import { scaled, trade } from "../synthetic.js";
import { count, describeEffort, geometricMean, percent, printTable, wholeSeconds } from "../tables.js";

/**
 * @import { Options } from "../options.js"
 * @import { Problem } from "../problems.js"
 */

/** @param {Options} options @returns {Problem[]} */
function problemsOf(options) {
  const { budget, cut, clock: maxWait } = options;
  const holdings = scaled(5000, options);
  const given = givenDatasets(options);
  if (budget) return (given ?? [trade(holdings)]).map((dataset) => problemOn(dataset, { budget, cut, maxWait }));
  if (!given) {
    const terms = [
      { cut: "vertices", budget: Math.ceil(holdings / 100) },
      { cut: "edges", budget: holdings },
    ];
    return terms.map((own) => problemOn(trade(holdings), own));
  }
  return readProblems(options.problems).flatMap((row) =>
    given
      .filter(({ name }) => name === row.file && row.budget !== undefined)
      .map((dataset) => problemOn({ ...dataset, directed: row.directed }, row)),
  );
}

/** The largest outbreak that a budget leaves, beside the best rule of thumb. @param {Options} options @returns {Promise<void>} */
export async function budgetsSuite(options) {
  const [rows, ratios] = [[], []];
  for (const problem of problemsOf(options).filter(({ name }) => options.rows.test(name))) {
    const { cut, verdict } = await solve(problem, options);
    const { maxReachBefore, limit, limitLowerBound, bestRule, cost } = cut.report;
    console.error(`  ${problem.name}: limit ${limit}`);
    ratios.push(limit / problem.bestLimit);
    rows.push({
      problem: problem.name,
      before: count(maxReachBefore),
      "best rule": count(bestRule?.maxReach),
      limit: count(limit),
      bound: count(limitLowerBound),
      cost: count(cost),
      "best known": count(problem.bestLimit),
      "of best known": percent(ratios.at(-1)),
      "whole s": wholeSeconds(cut),
      MB: count(cut.megabytes),
      verified: verdict,
    });
  }
  const mean = { problem: "geometric mean", "of best known": percent(geometricMean(ratios.filter(Number.isFinite))) };
  printTable("Budgets", describeEffort(options), rows.length > 1 ? [...rows, mean] : rows);
}
