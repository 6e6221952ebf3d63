import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { givenDatasets } from "../datasets.js";
import { firebreak } from "../firebreak.js";
import { incursionOf, outbreakOf, RULES, randomOf, SENSITIVITY, sample, testOf } from "../incursions.js";
import { fail, measure } from "../measure.js";
import { scratchFile } from "../scratch.js";
import { generated, NATIONAL_HOLDINGS, scaled, trade } from "../synthetic.js";
import { count, percent, printTable, threeDigits, wholeSeconds } from "../tables.js";

/**
 * @import { Options } from "../options.js"
 * @import { Setting, Test } from "../incursions.js"
 */

const DAY = 86_400_000;
const CAMPAIGN = { days: 10, testsADay: 8 };
const BIN_EDGES = [0, 0.01, 0.05, 0.1, 0.2, 0.4, 0.6, 0.8, 0.95, 1.01];

/** A trial run on tiny networks need not be precise. @param {Options} options @returns {number} */
const effortOf = ({ size }) => Math.min(1, 10 * size);

/** The rows of a plain CSV text. @param {string} text @returns {Record<string, string>[]} */
function rowsOf(text) {
  const [header, ...lines] = text.trim().split(/\r?\n/);
  const names = header.split(",");
  return lines.map((line) => Object.fromEntries(line.split(",").map((cell, i) => [names[i], cell])));
}

/** @param {object[]} rows @returns {string} */
const csvOf = (rows) => `${[Object.keys(rows[0]), ...rows.map(Object.values)].join("\n")}\n`;

/** The contacts of a period in whole steps. Dates count as days from the first. @returns {Setting} */
function settingOf({ name, path, directed, probability, from = 0, until = Infinity, step = 1 }) {
  const rows = rowsOf(readFileSync(path, "utf8"));
  const origin = rows.reduce((first, { time }) => Math.min(first, Date.parse(time)), Infinity);
  const distinct = new Map();
  for (const row of rows) {
    const time = Number.isNaN(Number(row.time)) ? (Date.parse(row.time) - origin) / DAY : Number(row.time);
    if (time < from || time > until || row.source === row.target) continue;
    const [source, target] = directed ? [row.source, row.target] : [row.source, row.target].sort();
    const contact = { source, target, time: Math.floor((time - from) / step) };
    distinct.set(`${source},${target},${contact.time}`, contact);
  }
  const contacts = [...distinct.values()].sort((a, b) => a.time - b.time);
  const vertices = new Set();
  for (const { source, target } of contacts) vertices.add(source).add(target);
  return { name, contacts, vertices: [...vertices], directed, probability };
}

/** @param {Options} options @returns {Setting[]} */
function settingsOf(options) {
  const given = givenDatasets(options);
  const listed = given && rowsOf(readFileSync(options.problems, "utf8")).filter((row) => row.probability && row.until);
  const people = scaled(300, options);
  const wanted = listed?.flatMap(({ file, directed, ...terms }) => {
    const numbers = Object.fromEntries(
      ["from", "until", "step", "probability"].map((key) => [key, Number(terms[key] ?? 1)]),
    );
    const name = `${file}, ${terms.from} to ${terms.until}`;
    return given
      .filter((dataset) => dataset.name === file)
      .map(({ path }) => ({ name, path, directed: directed === "yes", ...numbers }));
  }) ?? [
    {
      name: "trade, 4 weeks",
      path: trade(scaled(5000, options)).path,
      directed: true,
      probability: 0.5,
      from: 100,
      until: 127,
    },
    {
      name: "trade, 60 days",
      path: trade(scaled(5000, options)).path,
      directed: true,
      probability: 0.2,
      from: 200,
      until: 259,
    },
    {
      name: "random meetings",
      path: generated("random", { vertices: people, edges: 5 * people, times: 40, meetings: 3 }),
      ...{ directed: false, probability: 0.1 },
    },
  ];
  return wanted.filter(({ name }) => options.rows.test(name)).map(settingOf);
}

/** @param {Setting} setting @param {Test[]} tests @returns {string} */
function folderOf({ contacts }, tests) {
  const folder = scratchFile("incursion");
  mkdirSync(folder);
  for (const [name, rows] of Object.entries({ contacts, tests }))
    writeFileSync(join(folder, `${name}.csv`), csvOf(rows));
  return folder;
}

/** @param {string} script @param {Setting} setting @param {string} folder @returns {string} */
function filledIn(script, { directed, probability }, folder) {
  return script
    .replaceAll("{folder}", folder)
    .replaceAll("{directed}", Number(directed))
    .replaceAll("{probability}", probability);
}

/** By name: ways to rank the vertices from tests. @param {Setting} setting @param {Options} options */
async function rankersOf(setting, options) {
  const [outside, effort] = [options.beside ?? [], effortOf(options)];
  const { createNetwork, risk } = await import("../../dist/index.js");
  const network = createNetwork(setting.contacts, { directed: setting.directed });
  const byRisk = (probability) => async (tests) =>
    (await risk(network, { tests, probability, sensitivity: SENSITIVITY, effort })).vertices.map(
      ({ vertex }) => vertex,
    );
  const byRule = (rule) => (tests) =>
    rule(
      setting,
      tests.filter(({ result }) => result === "positive").map(({ vertex }) => vertex),
    );
  const byProgram = (script) => (tests) => {
    const command = filledIn(script, setting, folderOf(setting, tests));
    const { status, stdout } = spawnSync(command, { shell: true, encoding: "utf8", maxBuffer: 2 ** 28 });
    if (status !== 0) fail(`${command} ended with status ${status}.`);
    return rowsOf(stdout)
      .sort((a, b) => b.risk - a.risk)
      .map(({ vertex }) => vertex);
  };
  return Object.entries({
    ...Object.fromEntries(Object.entries(RULES).map(([name, rule]) => [name, byRule(rule)])),
    ...Object.fromEntries(outside.map(({ name, script }) => [name, byProgram(script)])),
    risk: byRisk(setting.probability),
    "risk, no probability": byRisk(undefined),
  });
}

/** @param {string[]} ranking @param {Test[]} tests @returns {string[]} */
function untested(ranking, tests) {
  const tested = new Set(tests.map(({ vertex }) => vertex));
  return ranking.filter((vertex) => !tested.has(vertex));
}

/** @param {Setting} setting @param {number} runs @param {Options} options */
async function shareRow(setting, runs, options) {
  const incursions = Array.from({ length: runs }, (_, run) => incursionOf(setting, run + 1));
  const row = { network: setting.name, contacts: count(setting.contacts.length) };
  const seconds = {};
  for (const [name, rank] of await rankersOf(setting, options)) {
    const start = performance.now();
    let total = 0;
    for (const { infected, tests } of incursions) {
      const hidden = untested([...infected.keys()], tests).length;
      const visits = untested(await rank(tests), tests).slice(0, hidden);
      total += hidden === 0 ? 1 : visits.filter((vertex) => infected.has(vertex)).length / hidden;
    }
    row[name] = percent(total / runs);
    if (!(name in RULES)) seconds[`${name}, s`] = threeDigits((performance.now() - start) / 1000 / runs);
  }
  return { ...row, ...seconds };
}

/** @param {Setting} setting @param {number} runs @param {Options} options */
async function campaignRow(setting, runs, options) {
  const incursions = Array.from({ length: runs }, (_, run) => incursionOf(setting, run + 1));
  const hidden = incursions.reduce((sum, { infected, tests }) => sum + untested([...infected.keys()], tests).length, 0);
  const row = { network: setting.name, hidden: threeDigits(hidden / runs) };
  for (const [name, rank] of await rankersOf(setting, { ...options, beside: [] })) {
    let found = 0;
    for (const [run, { infected, tests: first }] of incursions.entries()) {
      const [tests, random] = [[...first], randomOf(-run)];
      for (let day = 0; day < CAMPAIGN.days; day++) {
        const visits = untested(await rank(tests), tests).slice(0, CAMPAIGN.testsADay);
        const results = visits.map((vertex) => testOf(infected, vertex, setting.contacts.at(-1).time, random));
        found += results.filter(({ result }) => result === "positive").length;
        tests.push(...results);
      }
    }
    row[name] = threeDigits(found / runs);
  }
  return row;
}

/** Outbreaks and tests that follow the model itself. @param {Options} options */
async function calibrationRows(options) {
  const { createNetwork, risk } = await import("../../dist/index.js");
  const setting = settingOf({ path: trade(scaled(300, options)).path, directed: true, probability: 0.4, until: 90 });
  const { contacts, vertices, probability } = setting;
  const network = createNetwork(contacts, { directed: true });
  const [first, last, introductions] = [contacts[0].time, contacts.at(-1).time, 2];
  const bins = BIN_EDGES.slice(1).map(() => ({ vertices: 0, stated: 0, observed: 0 }));
  for (let run = 0; run < scaled(400, options); run++) {
    const random = randomOf(run + 1);
    // The wait for a vertex's first introduction, where 0 to 1 stands for the time before the first contact.
    const waits = vertices.map((vertex) => [vertex, (-2 * Math.log(1 - random()) * vertices.length) / introductions]);
    const starts = waits
      .filter(([, wait]) => wait < 2)
      .map(([vertex, wait]) => [vertex, first + (wait - 1) * (last - first)]);
    const infected = outbreakOf(setting, starts, random);
    const tests = sample(vertices, vertices.length / 8, random).map((vertex) => testOf(infected, vertex, last, random));
    const result = await risk(network, {
      tests,
      probability,
      sensitivity: SENSITIVITY,
      introductions,
      effort: 0.3 * effortOf(options),
    });
    const stated = new Map(result.vertices.map((row) => [row.vertex, row.risk]));
    for (const vertex of untested(vertices, tests)) {
      const chance = stated.get(vertex) ?? 0;
      const bin = bins[BIN_EDGES.findLastIndex((edge) => edge <= chance)];
      Object.assign(bin, {
        vertices: bin.vertices + 1,
        stated: bin.stated + chance,
        observed: bin.observed + infected.has(vertex),
      });
    }
  }
  return bins
    .filter((bin) => bin.vertices > 0)
    .map((bin) => {
      const [stated, observed] = [bin.stated / bin.vertices, bin.observed / bin.vertices];
      const line = Array.from({ length: 41 }, () => "·");
      line[Math.round(40 * stated)] = "+";
      line[Math.round(40 * observed)] = line[Math.round(40 * observed)] === "+" ? "⊕" : "o";
      return {
        stated: percent(stated),
        observed: percent(observed),
        vertices: count(bin.vertices),
        "+ stated, o observed": `\`${line.join("")}\``,
      };
    });
}

/** How many of the hidden infected a ranking finds, and whether its chances are true. @param {Options} options @returns {Promise<void>} */
export async function riskSuite(options) {
  const settings = settingsOf(options);
  const runs = options.repeats ?? Math.ceil(20 * Math.min(1, options.size));
  const [shares, campaigns] = [[], []];
  for (const setting of settings) {
    console.error(`  ${setting.name}`);
    shares.push(await shareRow(setting, runs, options));
    if (setting === settings[0]) campaigns.push(await campaignRow(setting, runs, options));
  }
  const scenario = `${runs} synthetic incursions each, with three positives and twelve more tests of sensitivity ${SENSITIVITY}.`;
  printTable(
    "Risk: share found",
    `The share of the hidden infected that are found in as many visits. ${scenario}`,
    shares,
  );
  printTable(
    "Risk: a campaign",
    `The positives found in ${CAMPAIGN.days} days of ${CAMPAIGN.testsADay} tests, ranked anew each day. ${scenario}`,
    campaigns,
  );
  if (options.data || !options.rows.test("calibration")) return;
  printTable(
    "Risk: calibration",
    "The untested vertices of outbreaks that were drawn from the model, by their stated risk.",
    await calibrationRows(options),
  );
}

/** The command line on a country's month and year. @param {Options} options @returns {Promise<void>} */
export async function nationalRiskSuite(options) {
  const { path } = givenDatasets(options)?.[0] ?? trade(scaled(NATIONAL_HOLDINGS, options));
  const periods = [
    { name: "days 100 to 127", probability: 0.5, from: 100, until: 127 },
    { name: "the year", probability: 0.1 },
  ];
  const rows = [];
  for (const period of periods.filter(({ name }) => options.rows.test(name))) {
    const setting = settingOf({ ...period, path, directed: true });
    const folder = folderOf(setting, incursionOf(setting, 1).tests);
    const args = [
      "risk",
      join(folder, "contacts.csv"),
      "--directed",
      "--tests",
      join(folder, "tests.csv"),
      ...["--effort", effortOf(options)],
      "--sensitivity",
      SENSITIVITY,
    ];
    const commands = [
      firebreak("risk", [...args, "--probability", setting.probability]),
      firebreak("risk, no probability", args),
      ...(period.until ? (options.beside ?? []) : []).map(({ name, script }) => ({
        ...{ name, outside: true },
        argv: ["sh", "-c", filledIn(script, setting, folder)],
      })),
    ];
    for (const timing of await measure(commands, options)) {
      const { sampling } = timing.report;
      rows.push({
        ...{ period: period.name, contacts: count(setting.contacts.length), by: timing.name },
        ...{ "whole s": wholeSeconds(timing), "compute s": threeDigits(timing.compute), MB: count(timing.megabytes) },
        ...{ outbreaks: count(sampling?.outbreaks), converged: sampling && (sampling.converged ? "yes" : "no") },
      });
    }
  }
  printTable("Risk: the country", "One synthetic incursion in each period.", rows);
}
