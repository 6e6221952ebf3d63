import { fileURLToPath } from "node:url";
import { fail, measure } from "./measure.js";
import { scratchFile } from "./scratch.js";

/**
 * @import { Command, Timing } from "./measure.js"
 * @import { Options } from "./options.js"
 * @import { Dataset } from "./datasets.js"
 * @import { Problem } from "./problems.js"
 *
 * @typedef {{ cut: Timing, verify?: Timing, verdict?: string }} Solution
 */

export const CLI = fileURLToPath(new URL("../dist/cli.js", import.meta.url));

/** @param {string} name @param {unknown[]} args @returns {Command} */
export function firebreak(name, args) {
  return { name, argv: [process.execPath, CLI, ...args.map(String), "--json", "--quiet"], parse: JSON.parse };
}

/** @param {string} name @param {unknown} value @returns {unknown[]} */
export const optionalFlag = (name, value) => (value === undefined ? [] : [name, value]);

/** @param {Dataset} dataset @returns {string[]} */
export const inputArgs = ({ path, directed, isStatic }) => [
  path,
  directed ? "--directed" : "--undirected",
  ...(isStatic ? ["--static"] : []),
];

/** What `cut` and `verify` have in common. @param {Problem} problem @returns {unknown[]} */
function problemArgs({ dataset, cut = "edges", limit, until, minWait, maxWait, horizon }) {
  const waits = [
    ...optionalFlag("--min-wait", minWait),
    ...optionalFlag("--max-wait", maxWait),
    ...optionalFlag("--horizon", horizon),
  ];
  return [
    ...inputArgs(dataset),
    "--cut",
    cut,
    ...optionalFlag("--max-reach", limit),
    ...optionalFlag("--until", until),
    ...waits,
  ];
}

/**
 * @param {Problem} problem
 * @param {{ method?: string, timeLimit?: number, plan?: string, certificate?: string }} settings
 * @returns {Command}
 */
export function cutCommand(problem, { method, timeLimit, plan, certificate }) {
  return firebreak(`${problem.name}, ${method ?? "cut"}`, [
    "cut",
    ...problemArgs(problem),
    ...optionalFlag("--budget", problem.budget),
    ...optionalFlag("--method", method),
    ...optionalFlag("--time-limit", timeLimit),
    ...optionalFlag("--out", plan),
    ...optionalFlag("--certificate", certificate),
  ]);
}

/**
 * Has `verify` check the files in a process of its own, and compares its figures with those that were claimed.
 * @param {Problem} problem @param {Timing} cut @param {{ plan: string, certificate?: string }} files
 * @param {Options} options @returns {Promise<Solution>}
 */
export async function checkPlan(problem, cut, { plan, certificate }, options) {
  if (cut.whole === undefined) return { cut };
  const args = [
    "verify",
    ...problemArgs({ ...problem, limit: problem.limit ?? cut.report.limit }),
    "--plan",
    plan,
    ...optionalFlag("--certificate", certificate),
  ];
  const [verify] = await measure([{ ...firebreak(`${problem.name}, verify`, args), statuses: [0, 1] }], options);
  const wrong = (fault) => ({ cut, verify, verdict: fail(`${cut.name}: ${fault}.`) });
  if (!verify.report.holds) return wrong("`verify` does not accept the plan");
  for (const key of certificate ? ["cost", "certifiedBound"] : ["cost"]) {
    const [claimed, found] = [cut.report[key], verify.report[key]];
    if (claimed !== undefined && claimed !== found) return wrong(`${key} is ${found}, not ${claimed}`);
  }
  return { cut, verify, verdict: "yes" };
}

/** Times `cut` and then `verify`. @param {Problem} problem @param {Options} options @returns {Promise<Solution>} */
export async function solve(problem, options) {
  const plan = scratchFile("plan.csv");
  const [cut] = await measure([cutCommand(problem, { ...options, plan })], options);
  return checkPlan(problem, cut, { plan }, options);
}
