import { firebreak, inputArgs, optionalFlag, solve } from "../firebreak.js";
import { measure } from "../measure.js";
import { formula, generated, MOVEMENTS_PER_HOLDING, scaled, trade } from "../synthetic.js";
import { count, describeEffort, describeRuns, printTable, wholeSeconds } from "../tables.js";

/** @import { Options } from "../options.js" */

const SHAPES = [
  // An ordinary network of the same size shows what is in proportion.
  { name: "trade", directed: true, write: (contacts) => trade(Math.ceil(contacts / MOVEMENTS_PER_HOLDING)).path },
  { name: "hub", directed: false, write: (contacts) => formula(contacts, (i) => [0, i + 1, i]) },
  {
    name: "one instant",
    directed: true,
    minWait: 0,
    write: (contacts) => generated("random", { vertices: Math.ceil(contacts / 2), edges: contacts, times: 1 }),
  },
  {
    name: "hub, in and out",
    directed: true,
    terms: { cut: "vertices", budget: 50 },
    write: (contacts) =>
      formula(contacts, (i) => (i % 2 ? [0, 1 + ((7 * i) % 50_000), i] : [1 + ((i / 2) % 50_000), 0, i])),
  },
  { name: "chain", directed: true, write: (contacts) => formula(contacts, (i) => [i, i + 1, i]) },
];

/** Shapes that make naive code quadratic or overflow its stack. @param {Options} options @returns {Promise<void>} */
export async function shapesSuite(options) {
  const contacts = scaled(1_000_000, options);
  const { limit = 100 } = options;
  const rows = [];
  for (const { name, directed, minWait, terms = { limit }, write } of SHAPES.filter(({ name }) =>
    options.rows.test(name),
  )) {
    const dataset = { name, directed, path: write(contacts) };
    const args = ["reach", ...inputArgs(dataset), ...optionalFlag("--min-wait", minWait)];
    const [reach] = await measure([firebreak(`${name}, reach`, args)], options);
    const { cut, verify, verdict } = await solve({ name, dataset, minWait, ...terms }, options);
    rows.push({
      shape: name,
      vertices: count(reach.report.vertices),
      "max reach": count(reach.report.maxReach),
      "reach s": wholeSeconds(reach),
      "reach MB": count(reach.megabytes),
      "cut s": wholeSeconds(cut),
      "cut MB": count(cut.megabytes),
      cost: count(cut.report.cost),
      bound: count(cut.report.lowerBound),
      "verify s": wholeSeconds(verify),
      verified: verdict,
    });
  }
  const terms = `Synthetic, ${count(contacts)} contacts each, limit ${limit}. Times are of the whole process.`;
  printTable("Awkward shapes", `${terms} ${describeEffort(options)} ${describeRuns(options)}`, rows);
}
