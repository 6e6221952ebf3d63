import { existsSync } from "node:fs";
import { availableParallelism, cpus, loadavg, totalmem, type } from "node:os";
import { CLI } from "./firebreak.js";
import { readOptions } from "./options.js";
import { ablationSuite } from "./suites/ablation.js";
import { budgetsSuite } from "./suites/budgets.js";
import { comparisonSuite } from "./suites/comparison.js";
import { forecastsSuite, nationalSuite, sentinelsSuite } from "./suites/forecasts.js";
import { paperSuite } from "./suites/paper.js";
import { permitsSuite } from "./suites/permits.js";
import { plansSuite } from "./suites/plans.js";
import { reachSuite } from "./suites/reach.js";
import { nationalRiskSuite, riskSuite } from "./suites/risk.js";
import { scaleSuite } from "./suites/scale.js";
import { shapesSuite } from "./suites/shapes.js";
import { startupSuite } from "./suites/startup.js";
import { staticSuite } from "./suites/static.js";

const SUITES = {
  reach: reachSuite,
  startup: startupSuite,
  shapes: shapesSuite,
  plans: plansSuite,
  budgets: budgetsSuite,
  ablation: ablationSuite,
  static: staticSuite,
  scale: scaleSuite,
  paper: paperSuite,
  forecasts: forecastsSuite,
  sentinels: sentinelsSuite,
  national: nationalSuite,
  risk: riskSuite,
  "national-risk": nationalRiskSuite,
  permits: permitsSuite,
  comparison: comparisonSuite,
};

/** @returns {string} */
function describeMachine() {
  const hardware = `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GiB`;
  return `${hardware}; ${type()} ${process.arch}, Node ${process.versions.node}; load ${loadavg()[0].toFixed(1)} at the start.`;
}

// Leaving through `exit` stops the command under way and removes the scratch files.
process.on("SIGINT", () => process.exit(130));
process.on("SIGTERM", () => process.exit(143));

try {
  const options = readOptions(Object.keys(SUITES));
  if (!existsSync(CLI)) throw new Error("There is no dist/cli.js to measure. Run `npm run build` first.");
  console.log(`${describeMachine()}\n`);
  for (const suite of options.suites) await SUITES[suite](options);
} catch (error) {
  console.error(`bench: ${error.message}`);
  process.exitCode = 2;
}
