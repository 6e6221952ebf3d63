import { fileURLToPath } from "node:url";
import { givenDatasets } from "../datasets.js";
import { cutCommand } from "../firebreak.js";
import { measure } from "../measure.js";
import { problemOn } from "../problems.js";
import { generated, scaled } from "../synthetic.js";
import { count, percent, printTable, wholeSeconds } from "../tables.js";

/**
 * @import { Dataset } from "../datasets.js"
 * @import { Options } from "../options.js"
 * @import { Problem } from "../problems.js"
 */

/** Mid-sized synthetic networks: the kind and the sizes for `generate`, and how the result is read. */
const SYNTHETIC = {
  "small trade": ["trade", { holdings: 1500, movements: 30_000 }],
  trade: ["trade", { holdings: 3000, movements: 90_000 }],
  sparse: ["random", { vertices: 700, edges: 1200, times: 100 }],
  "tiny dense": ["random", { vertices: 60, edges: 400, times: 100 }],
  "undirected dense": ["random", { vertices: 80, edges: 1200, times: 100 }, { directed: false }],
  static: ["random", { vertices: 3000, edges: 6000, times: 1 }, { directed: false, isStatic: true }],
};

const EXAMPLE = {
  name: "example",
  path: fileURLToPath(new URL("../../examples/movements.csv", import.meta.url)),
  directed: true,
};

/** A network, a question, and the parts of src/support/ablation.ts that can act on it. Files come from `--data`. */
const PROBLEMS = [
  ["small trade", { limit: 30 }, "annealing swaps"],
  ["trade", { limit: 20 }, "annealing swaps relaxation lifting restored-reach"],
  ["trade", { budget: 400 }, "annealing relaxation swaps"],
  ["trade", { budget: 60, cut: "vertices" }, "annealing relaxation swaps"],
  ["trade", { limit: 20, cut: "contacts", horizon: 28 }, "annealing swaps"],
  ["sparse", { limit: 6 }, "easy-components swaps lifting solver dominance"],
  ["sparse", { limit: 3 }, "easy-components solver"],
  ["example", { budget: 110, minWait: 0 }, "decisions"],
  ["tiny dense", { limit: 10, cut: "vertices" }, "branching strong-branching"],
  ["undirected dense", { limit: 12, maxWait: 20 }, "circuit"],
  ["static", { limit: 30, cut: "vertices" }, "dismantling"],
  ["example", { limit: 10, minWait: 0, method: "exact" }, "dominance strong-branching lifting"],
  ["cattle.csv", { limit: 10 }, "easy-components swaps lifting"],
  ["cattle.csv", { limit: 20 }, "restarts lifting dominance"],
  ["college.csv", { limit: 200 }, "annealing swaps restored-reach"],
  ["hospital.csv", { limit: 30 }, "partition annealing"],
  ["hospital.csv", { limit: 20, maxWait: 3600 }, "circuit"],
  ["hospital.csv", { limit: 20, cut: "contacts", horizon: 7200 }, "periods partition"],
  ["hospital.csv", { limit: 20, cut: "vertices", method: "exact" }, "strong-branching"],
  ["school.csv", { limit: 120 }, "partition"],
  ["school.csv", { budget: 400, until: 168_419 }, "multilevel"],
  ["school.csv", { limit: 40, cut: "contacts", horizon: 86_400 }, "periods"],
  ["bitcoin.csv", { limit: 500 }, "restored-reach"],
];

/** @param {string} name @param {Options} options @returns {Dataset | undefined} */
function datasetOf(name, options) {
  if (name === EXAMPLE.name) return options.size < 1 ? undefined : EXAMPLE;
  if (!SYNTHETIC[name]) return givenDatasets(options)?.find((dataset) => dataset.name === name);
  const [kind, sizes, reading] = SYNTHETIC[name];
  const sized = Object.entries(sizes).map(([flag, full]) => [flag, flag === "times" ? full : scaled(full, options)]);
  return { name, path: generated(kind, Object.fromEntries(sized)), directed: true, ...reading };
}

/** @param {Problem & { method?: string }} problem @param {string} part @param {Options} options */
async function runWithout(problem, part, options) {
  const { name, argv, ...command } = cutCommand(problem, { ...options, method: problem.method });
  const without = { ...command, name: `${name} without ${part}`, argv: ["env", `FIREBREAK_WITHOUT=${part}`, ...argv] };
  const [timing] = await measure([without], options);
  const { limit, limitLowerBound, cost, lowerBound } = timing.report;
  const [plan, bound] = problem.budget ? [limit, limitLowerBound] : [cost, lowerBound];
  return { plan, bound, s: wholeSeconds(timing) };
}

/** What each part of the search earns. @param {Options} options @returns {Promise<void>} */
export async function ablationSuite(options) {
  for (const [network, terms, parts] of PROBLEMS) {
    const { name } = problemOn({ name: network }, terms);
    const wanted = parts.split(" ").filter((part) => options.rows.test(`${name} without ${part}`));
    const dataset = wanted.length > 0 && datasetOf(network, options);
    if (!dataset) continue;
    const runs = [];
    for (const part of ["nothing", ...wanted]) {
      runs.push({ without: part, ...(await runWithout(problemOn(dataset, terms), part, options)) });
    }
    const change = (run, key) => `${count(run[key])} (${percent(run[key] / runs[0][key] - 1)})`;
    const rows = runs.map((run) => ({ ...run, plan: change(run, "plan"), bound: change(run, "bound") }));
    printTable(`Ablation: ${name}`, terms.budget ? "Plan and bound are limits." : "Plan and bound are costs.", rows);
  }
}
