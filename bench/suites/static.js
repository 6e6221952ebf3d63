import { writeFileSync } from "node:fs";
import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { givenDatasets } from "../datasets.js";
import { solve } from "../firebreak.js";
import { problemOn } from "../problems.js";
import { scratchFile } from "../scratch.js";
import { scaled } from "../synthetic.js";
import { count, describeEffort, printTable, wholeSeconds } from "../tables.js";

/**
 * @import { Dataset } from "../datasets.js"
 * @import { Options } from "../options.js"
 */

const EDGES_PER_VERTEX = 4;

/** A synthetic graph by preferential attachment. @param {number} vertices @returns {Dataset} */
function scaleFree(vertices) {
  const random = xoroshiro128plus(1);
  const [ends, lines] = [[0], ["source,target"]];
  for (let vertex = 1; vertex < vertices; vertex++) {
    const earlier = ends.length;
    for (let edge = 0; edge < EDGES_PER_VERTEX; edge++) {
      const other = ends[uniformInt(random, 0, earlier - 1)];
      ends.push(vertex, other);
      lines.push(`${vertex},${other}`);
    }
  }
  const path = scratchFile("scale-free.csv");
  writeFileSync(path, `${lines.join("\n")}\n`);
  return { name: `scale-free ${count(vertices)}`, path };
}

/** Network dismantling. @param {Options} options @returns {Promise<void>} */
export async function staticSuite(options) {
  const rows = [];
  for (const dataset of givenDatasets(options) ?? [scaleFree(scaled(250_000, options))]) {
    const terms = { limit: options.limit ?? "1%", cut: "vertices" };
    const { cut, verdict } = await solve(problemOn({ ...dataset, directed: false, isStatic: true }, terms), options);
    const { contacts, limit, cost, lowerBound } = cut.report;
    rows.push({
      graph: dataset.name,
      edges: count(contacts),
      limit: count(limit),
      cuts: count(cost),
      bound: count(lowerBound),
      "whole s": wholeSeconds(cut),
      MB: count(cut.megabytes),
      verified: verdict,
    });
  }
  printTable("Static graphs", describeEffort(options), rows);
}
