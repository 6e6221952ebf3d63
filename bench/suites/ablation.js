import { cutCommand } from "../firebreak.js";
import { measure } from "../measure.js";
import { problemOn } from "../problems.js";
import { generated, scaled } from "../synthetic.js";
import { count, percent, printTable } from "../tables.js";

/**
 * @import { Options } from "../options.js"
 * @import { Problem } from "../problems.js"
 */

/** Mid-sized problems of every kind, each with the parts of src/support/ablation.ts that can act on it. */
const PROBLEMS = [
  {
    kind: "trade",
    sizes: { holdings: 1500, movements: 30_000 },
    terms: { limit: 30 },
    parts: ["annealing", "swaps", "partition", "restarts"],
  },
  {
    kind: "trade",
    sizes: { holdings: 1500, movements: 30_000 },
    terms: { budget: 1500 },
    parts: ["annealing", "relaxation", "swaps", "decisions"],
  },
  {
    kind: "trade",
    sizes: { holdings: 1500, movements: 30_000 },
    terms: { limit: 20, cut: "contacts", horizon: 21 },
    parts: ["annealing", "swaps"],
  },
  {
    kind: "random",
    sizes: { vertices: 700, edges: 1200 },
    terms: { limit: 6 },
    parts: ["easy-components", "swaps", "restarts", "lifting", "branching", "solver", "covering"],
  },
  {
    kind: "random",
    sizes: { vertices: 300, edges: 1500 },
    terms: { limit: 30 },
    undirected: true,
    parts: ["annealing", "partition"],
  },
  {
    kind: "random",
    sizes: { vertices: 60, edges: 400 },
    terms: { limit: 10, cut: "vertices" },
    parts: ["branching", "solver"],
  },
  {
    kind: "random",
    sizes: { vertices: 80, edges: 1200 },
    terms: { limit: 12, maxWait: 20 },
    undirected: true,
    parts: ["circuit"],
  },
];

/** @param {Problem} problem @param {string} part @param {Options} options */
async function runWithout(problem, part, options) {
  const { name, argv, ...command } = cutCommand(problem, options);
  const without = { ...command, name: `${name} without ${part}`, argv: ["env", `FIREBREAK_WITHOUT=${part}`, ...argv] };
  const [{ report }] = await measure([without], options);
  return problem.budget ? [report.limit, report.limitLowerBound] : [report.cost, report.lowerBound];
}

/** What each part of the search earns. @param {Options} options @returns {Promise<void>} */
export async function ablationSuite(options) {
  const rows = [];
  for (const { kind, sizes, terms, undirected, parts } of PROBLEMS) {
    const sized = Object.entries(sizes).map(([flag, full]) => [flag, scaled(full, options)]);
    const name = `${undirected ? "undirected " : ""}${kind} of ${count(sized[1][1])}`;
    const wanted = parts.filter((part) => options.rows.test(`${problemOn({ name }, terms).name} without ${part}`));
    if (wanted.length === 0) continue;
    const path = generated(kind, { ...Object.fromEntries(sized), ...(kind === "random" && { times: 100 }) });
    const problem = problemOn({ name, path, directed: !undirected }, terms);
    const whole = await runWithout(problem, "nothing", options);
    rows.push({ problem: problem.name, without: "", plan: count(whole[0]), bound: count(whole[1]) });
    for (const part of wanted) {
      const [plan, bound] = await runWithout(problem, part, options);
      const changes = {
        "plan changes by": percent(plan / whole[0] - 1),
        "bound changes by": percent(bound / whole[1] - 1),
      };
      rows.push({ problem: "", without: part, plan: count(plan), bound: count(bound), ...changes });
    }
  }
  const caption =
    "Synthetic. Under a budget, plan and bound are limits. Without a time limit, the figures repeat on any machine.";
  printTable("What each part of the search earns", caption, rows);
}
