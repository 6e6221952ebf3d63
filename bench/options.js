import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { Argument, Command, InvalidArgumentError } from "commander";

/**
 * @typedef {{ name: string, script: string }} Outside A shell command to time beside Firebreak.
 *
 * @typedef {object} Options
 * @property {string[]} suites
 * @property {string[]} [data]
 * @property {string} problems
 * @property {boolean} [undirected]
 * @property {RegExp} rows
 * @property {number} [repeats]
 * @property {number} size
 * @property {string} maxWait
 * @property {string} [limit]
 * @property {number} [budget]
 * @property {string} [clock]
 * @property {string} [cut]
 * @property {string} [method]
 * @property {number} [timeLimit]
 * @property {Outside[]} [beside]
 * @property {number} timeout
 */

const PROBLEMS = fileURLToPath(new URL("problems.csv", import.meta.url));
const QUICK_TOUR = { size: 0.1, timeLimit: 5 };

/** @param {string} text @returns {number} */
function positive(text) {
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError("Give a number above 0.");
}

/** @param {string} text @param {Outside[]} earlier @returns {Outside[]} */
function outside(text, earlier = []) {
  const [, name, script] = /^([^={]+)=(.+)$/s.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError("Give a name and a command, such as 'other=./other {file}'.");
  return [...earlier, { name, script }];
}

/** @param {string[]} suiteNames @returns {Options} */
export function readOptions(suiteNames) {
  const command = new Command("npm run bench --")
    .description("Times the built command line and prints Markdown tables. bench/README.md has the details.")
    .addArgument(new Argument("[suites...]", "what to measure").choices(suiteNames))
    .option("--data <path>", "a file or folder of contacts (repeatable)", (path, paths = []) => [...paths, path])
    .option(
      "--problems <file>",
      "a table of problems, about the files of --data or beside it (default: bench/problems.csv)",
    )
    .option("--undirected", "for files that the table does not name")
    .option("--rows <pattern>", "only the rows whose name matches this regular expression", (text) => new RegExp(text))
    .option("--repeats <count>", "runs of each command (default: startup 21, reach 3, others 1)", positive)
    .option("--size <factor>", "scales the generated networks (default: 1)", positive)
    .option("--max-wait <wait>", "reach: the clock of the max-wait row", "21")
    .option("--limit <size>", "plans, scale, shapes, static: this limit, in place of the table or the suite's own")
    .option("--budget <cost>", "budgets: this budget, in place of the table", positive)
    .option("--clock <wait>", "scale, and budgets with --budget: the longest wait")
    .option("--cut <kind>", "plans, scale, budgets: what is cut where no table says so (default: edges)")
    .option("--method <name>", "plans, scale, shapes: the method of `cut`")
    .option("--time-limit <seconds>", "for each search (default: its usual effort)", positive)
    .option("--beside <name=command>", "reach, plans: also time this shell command (repeatable)", outside)
    .option("--timeout <seconds>", "stop any command after this long", positive, 1800)
    .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2))
    .parse();
  const given = command.opts();
  if (given.problems) given.data ??= [dirname(given.problems)];
  const named = command.args;
  const tour = named.length === 0 && !given.data ? QUICK_TOUR : {};
  const suites = named.length > 0 ? named : given.data ? ["reach", "plans"] : suiteNames;
  return { problems: PROBLEMS, rows: /^/, size: 1, ...tour, ...given, suites };
}
