import { readFileSync } from "node:fs";

// What commit 0727422 added to the first release, in use. answers.json has what that commit answered.

export const FILES = new URL("files/0727422/", import.meta.url);

const text = (name) => readFileSync(new URL(name, FILES), "utf8");

/** The result of each call of the library, by a name. */
export async function useLibrary(firebreak) {
  const { allocate, curve, cut, policy, sentinels, simulate, study, traceRoots, verify } = firebreak;
  const reading = { directed: true, attributes: text("holdings.csv"), ban: "animals>9" };
  const network = await firebreak.readNetwork(text("movements.csv"), reading);
  const waits = await firebreak.readWaits(text("waits.csv"), { network });
  const roots = await firebreak.readRoots(text("roots.csv"), { network });
  const options = { minWait: 0, waits, size: "herd", budget: 2, threads: 1 };
  const result = await cut(network, options);
  const saved = firebreak.parseSaved(
    [...firebreak.formatSaved(firebreak.saveWork(network, { command: "cut", options, result }))].join(""),
  );
  const traces = await traceRoots(network, { roots, both: true, keep: "kind" });
  const forecast = { minWait: 0, budget: 1, probability: 0.5, for: "recorded", threads: 1 };
  const stays = [
    { who: "cow", place: "A", time: 1, end: 2 },
    { who: "cow", place: "B", time: 3, end: 4 },
  ];
  return {
    waits,
    roots,
    attributes: firebreak.breakdownAttributes(network),
    breakdown: firebreak.breakDown(network, { kind: "vertices", cuts: [{ vertex: "A" }] }, "kind"),
    kept: firebreak.withAttributes(network, [{ vertex: "A" }], "kind"),
    stays: { contacts: firebreak.createNetwork(stays, { stays: "moves" }).contacts },
    cut: result,
    saved: { command: saved.command, plan: saved.plan, reading: firebreak.savedReading(saved) },
    verify: await verify(network, { saved, maxWait: "30d" }),
    traces,
    written: [...firebreak.formatTraces(traces, "commonSources")][0].split(",", 2).join(),
    curve: await curve(network, { budgets: [1], effort: 0.5, threads: 1 }),
    allocate: await allocate(network, { ...forecast, cut: "vertices" }),
    sentinels: await sentinels(network, forecast),
    simulate: await simulate(network, { sentinels: ["F"], probability: 1, runs: 20 }),
    policy: await policy(network, { standstill: "2d", ban: "animals>9", exempt: "source.kind=market", threads: 1 }),
    study: await study(network, { command: "policy", grid: { standstill: "2d" }, threads: 1 }),
  };
}

export const COMMANDS = [
  ..."reach trace cut verify curve allocate sentinels simulate policy study worker app".split(" "),
  ..."trade random path tree grid clique sat set-cover".split(" ").map((kind) => `generate ${kind}`),
];

const DATA = "movements.csv --directed --attributes holdings.csv --out out-table.csv";
const TRACE_TABLES = ["summary", "reached", "contacts", "common-sources"].map((name) => `--${name} out-${name}.csv`);

/** Each runs with --json in the folder of the files. */
export const CALLS = [
  `reach ${DATA} --size herd --waits waits.csv --sources-where kind=farm --keep kind --cut edges`,
  `trace ${DATA} --roots roots.csv --both --keep kind ${TRACE_TABLES.join(" ")}`,
  `cut ${DATA} --budget 2 --cut contacts --keep kind --remaining out-remaining.csv`,
  `verify ${DATA} --saved saved-cut.json --max-reach 200`,
  `curve ${DATA} --budgets 1,2`,
  `curve ${DATA} --limits 3`,
  `allocate ${DATA} --budget 2 --for recorded`,
  "allocate trade.csv --directed --budget 2 --cut vertices --out out-table.csv",
  `sentinels ${DATA} --budget 1 --for recorded`,
  `simulate ${DATA} --saved saved-sentinels.json --runs 20`,
  `policy ${DATA} --standstill 2d --remaining out-remaining.csv`,
  "study study.json --threads 1 --out out-table.csv",
  "generate trade --holdings 20 --out out-table.csv --attributes out-holdings.csv",
];

/** Keys whose values any correct release gives, whichever of several best plans it finds. */
export const EXACT = `vertices contacts possibleCuts limit maxReachBefore meanReachBefore maxReach meanReach holds status
  written directed command runs`;
