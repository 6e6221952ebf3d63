import { readFileSync } from "node:fs";

/**
 * @import { Dataset } from "./datasets.js"
 *
 * @typedef {object} Problem
 * @property {string} name
 * @property {Dataset} dataset
 * @property {number | string} [limit]
 * @property {number} [budget]
 * @property {string} [until]
 * @property {number} [bestLimit]
 * @property {string} [cut]
 * @property {number | string} [minWait]
 * @property {number | string} [maxWait]
 * @property {number | string} [horizon]
 * @property {number} [late]
 * @property {number} [priced]
 * @property {number} [bestPlan]
 * @property {number} [bestBound]
 *
 * @typedef {Omit<Problem, "name" | "dataset"> & { file: string, directed: boolean }} ProblemRow
 */

/** Reads a table of problems: CSV without quotes. @param {string} path @returns {ProblemRow[]} */
export function readProblems(path) {
  const [header, ...lines] = readFileSync(path, "utf8").split(/\r?\n/);
  const columns = header.split(",").map((column) => column.trim());
  return lines.flatMap((line, i) => {
    if (!line.trim()) return [];
    const cells = line.split(",").map((cell) => cell.trim() || undefined);
    const row = Object.fromEntries(columns.map((column, position) => [column, cells[position]]));
    const { file, directed, cut, limit, minWait, maxWait, horizon, until } = row;
    const refuse = (fix) => {
      throw new Error(`${path}, line ${i + 2}: ${fix}.`);
    };
    if (cells.length !== columns.length) refuse(`give ${columns.length} cells, as in the header`);
    if (!file || !(limit || row.budget)) refuse("give a `file`, and a `limit` or a `budget`");
    if (directed !== "yes" && directed !== "no") refuse("`directed` must be yes or no");
    const known = (column) => {
      if (row[column] === undefined) return undefined;
      return Number(row[column]) >= 0 ? Number(row[column]) : refuse(`\`${column}\` must be a number or empty`);
    };
    const figures = ["budget", "bestPlan", "bestBound", "bestLimit", "late", "priced"].map((column) => [
      column,
      known(column),
    ]);
    return [
      {
        file,
        directed: directed === "yes",
        cut,
        limit,
        minWait,
        maxWait,
        horizon,
        until,
        ...Object.fromEntries(figures),
      },
    ];
  });
}

/** @param {Dataset} dataset @param {Omit<Problem, "name" | "dataset">} terms @returns {Problem} */
export function problemOn(dataset, terms) {
  const clock = terms.maxWait === undefined ? "" : ` max-wait ${terms.maxWait}`;
  const horizon = terms.horizon === undefined ? "" : ` horizon ${terms.horizon}`;
  return {
    ...terms,
    dataset,
    name: `${dataset.name} ${terms.cut ?? "edges"} ${terms.limit ?? `budget ${terms.budget}`}${clock}${horizon}`,
  };
}
