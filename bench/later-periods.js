import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { firstLine } from "./datasets.js";
import { scratchFile } from "./scratch.js";
import { scaled, trade } from "./synthetic.js";

/**
 * @import { Dataset } from "./datasets.js"
 * @import { Options } from "./options.js"
 *
 * @typedef {object} Trial A budget that is spent on the contacts before `from`, and judged on the rest.
 * @property {string} name
 * @property {Dataset} dataset
 * @property {string} cut
 * @property {string} from
 * @property {number} budget
 * @property {number} probability
 * @property {number} [bestRule] The later expected size under the best rule of thumb.
 * @property {number} [hindsight] The same under greedy choice on the later contacts.
 */

const NEEDED = ["file", "directed", "cut", "from", "budget", "probability"];

/** @param {string} path @returns {string[]} */
const linesOf = (path) => readFileSync(path, "utf8").trimEnd().split(/\r?\n/);

/** The rows of `--problems` if it has a column `from`, and otherwise synthetic ones. @param {Options} options @returns {Trial[]} */
export function trialsOf(options) {
  const isTable = firstLine(options.problems).split(",").includes("from");
  const trials = isTable ? readTrials(options) : syntheticTrials(options);
  return trials.map((trial) => ({ ...trial, name: `${trial.dataset.name} ${trial.cut} ${trial.from}` }));
}

/** @param {Options} options @returns {Omit<Trial, "name">[]} */
function readTrials({ problems, data }) {
  const [columns, ...rows] = linesOf(problems).map((line) => line.split(",").map((cell) => cell.trim()));
  return rows.map((cells, i) => {
    const row = Object.fromEntries(columns.map((column, position) => [column, cells[position]]));
    const missing = NEEDED.find((column) => !row[column]);
    if (missing) throw new Error(`${problems}, line ${i + 2}: give a \`${missing}\`.`);
    const path = data.map((given) => (basename(given) === row.file ? given : join(given, row.file))).find(existsSync);
    if (!path) throw new Error(`${problems}, line ${i + 2}: --data has no ${row.file}.`);
    const figures = ["budget", "probability", "bestRule", "hindsight"].map((column) => [column, Number(row[column])]);
    const dataset = { name: row.file, path, directed: row.directed === "yes" };
    return { dataset, cut: row.cut, from: row.from, ...Object.fromEntries(figures) };
  });
}

/** @param {Options} options @returns {Omit<Trial, "name">[]} */
function syntheticTrials(options) {
  const holdings = scaled(5000, options);
  const dataset = trade(holdings);
  const times = linesOf(dataset.path)
    .slice(1)
    .map((line) => line.split(",")[2]);
  const from = times.sort(compareTimes)[times.length >> 1];
  return [
    { dataset, from, probability: 1, cut: "vertices", budget: Math.ceil(holdings / 50) },
    { dataset, from, probability: 1, cut: "edges", budget: Math.ceil(holdings / 2) },
  ];
}

/** Numbers, or ISO dates. @param {string} a @param {string} b @returns {number} */
const compareTimes = (a, b) => (Number.isNaN(a - b) ? Number(a > b) - Number(a < b) : a - b);

/**
 * A file of the contacts before `from`, which knows no other vertex, and one of the rest, which keeps every vertex.
 * @param {Trial} trial @returns {{ earlier: Dataset, later: Dataset }}
 */
export function periodsOf({ dataset, from }) {
  const [header, ...lines] = linesOf(dataset.path);
  const parts = { earlier: [header], later: [header] };
  const earlierVertices = new Set();
  for (const line of lines) {
    const [source, target, time] = line.split(",");
    const isEarlier = compareTimes(time, from) < 0;
    parts[isEarlier ? "earlier" : "later"].push(line);
    if (isEarlier) earlierVertices.add(source).add(target);
  }
  for (const vertex of earlierVertices) parts.later.push(`${vertex},${vertex},${from}`);
  const written = (part) => {
    const path = scratchFile(`${part}.csv`);
    writeFileSync(path, `${parts[part].join("\n")}\n`);
    return { ...dataset, path };
  };
  return { earlier: written("earlier"), later: written("later") };
}
