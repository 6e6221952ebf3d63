import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ruleVerdict } from "../../src/api/allocate/evidence.ts";
import { allocate, createNetwork, holdout, readNetwork } from "../../src/index.ts";
import { Random } from "../../src/support/random.ts";
import { cutsOf, priceOf } from "../support/reference.ts";
import { cutScenarios, withDoses, withHoldings, withHorizons } from "../support/scenarios.ts";
import { allRuns, meanOf, purchases } from "./expected.ts";

const sometimesWindowed = (scenarios) => fc.oneof(scenarios, withHorizons(scenarios));
const share = (part) => ({ numRuns: Math.ceil(fc.readConfigureGlobal().numRuns * part) });
const run = (scenario, options) =>
  allocate(createNetwork(scenario.contacts, scenario), { ...scenario, threads: 1, for: "recorded", ...options });
const expectedOf = (scenario, cuts, probability) => meanOf(scenario, allRuns(scenario, cuts, probability));

describe("allocate for the recorded contacts", () => {
  test("gives the reference's expected size after every row, beats every rule, and is near the optimum", async () => {
    const ratios = [];
    await fc.assert(
      fc.asyncProperty(
        sometimesWindowed(withHoldings(cutScenarios())),
        fc.constantFrom(0, 1, 2, 2.5, 3),
        async (scenario, budget) => {
          const { plan, cost, expected, comparison, betterRules } = await run(scenario, { budget });
          expect(expected.exact).toBe(true);
          expect(expected.before).toBeCloseTo(expectedOf(scenario, []), 6);
          expect(expected.after).toBeCloseTo(expectedOf(scenario, plan.cuts), 6);
          for (const [row, cut] of plan.cuts.entries()) {
            expect(cut.expectedAfter).toBeCloseTo(expectedOf(scenario, plan.cuts.slice(0, row + 1)), 6);
            expect(cut.cost).toBe(priceOf(scenario, cut));
          }
          expect(cost).toBe(plan.cuts.reduce((sum, cut) => sum + cut.cost, 0));
          expect(cost).toBeLessThanOrEqual(budget);
          const rules = comparison.filter(({ strategy }) => strategy !== "random");
          for (const { mean } of rules) expect(expected.after).toBeLessThanOrEqual(mean + 1e-6);
          expect(betterRules.filter((rule) => rule !== "random")).toEqual([]);
          const plans = [...purchases(cutsOf(scenario), (cut) => priceOf(scenario, cut), budget)];
          const optimum = Math.min(...plans.map((cuts) => expectedOf(scenario, cuts)));
          if (optimum > 0) ratios.push(Math.min(2, expected.after / optimum));
        },
      ),
      share(0.25),
    );
    expect(ratios.reduce((sum, ratio) => sum + ratio) / ratios.length).toBeLessThan(1.02);
  });

  test("estimates the expected size without bias where contacts may fail", async () => {
    const cases = [
      withDoses(sometimesWindowed(cutScenarios({ vertices: 4, contacts: 6, times: 4 }))),
      fc.constantFrom(0, 0.3, 0.8, 1),
    ];
    await fc.assert(
      fc.asyncProperty(...cases, async (scenario, probability) => {
        const { plan, expected } = await run(scenario, { budget: 2, probability, timeLimit: 0 });
        for (const [figure, cuts] of [
          ["before", []],
          ["after", plan.cuts],
        ]) {
          const [low, high] = expected[`${figure}Interval`];
          const error = Math.abs(expected[figure] - expectedOf(scenario, cuts, probability));
          expect(error).toBeLessThanOrEqual(2.5 * Math.max(high - expected[figure], expected[figure] - low) + 1e-9);
        }
      }),
      share(0.04),
    );
  });
});

/** A market that buys from and sells to random farms, on some days. */
function trade(market, firstDay, days, perDay, random) {
  const farm = () => `farm${random.below(60)}`;
  return Array.from({ length: days * perDay }).flatMap((_, i) => [
    { source: farm(), target: market, time: firstDay + Math.floor(i / perDay) },
    { source: market, target: farm(), time: firstDay + Math.floor(i / perDay) },
  ]);
}

describe("allocate for the next period", () => {
  const random = new Random(1);
  // Markets open and close. The first was the largest, and the last is the only one left.
  const markets = [
    ...trade("closed", 0, 10, 5, random),
    ...[1, 2, 3].flatMap((i) => trade(`gone${i}`, 10 * i, 10, 2, random)),
    ...trade("open", 40, 20, 2, random),
  ];
  const ask = (contacts, options) =>
    allocate(createNetwork(contacts, { directed: true }), { cut: "vertices", budget: 1, threads: 1, ...options });

  test("prefers what is still active, and its backtest knows nothing of the later part", async () => {
    const result = await ask(markets);
    expect(result.plan.cuts.map(({ vertex }) => vertex)).toEqual(["open"]);
    expect((await ask(markets, { for: "recorded" })).plan.cuts[0].vertex).toBe("closed");
    const { from, earlierContacts, laterContacts } = result.backtestPeriod;
    expect(earlierContacts + laterContacts).toBe(createNetwork(markets, { directed: true }).contacts);
    // The open market comes after the split, so only a strategy that looked ahead could stop its outbreaks.
    expect(from).toBeLessThan(40);
    const later = { contacts: markets, directed: true, cut: "vertices", from };
    const means = Object.fromEntries(result.backtest.map(({ strategy, mean }) => [strategy, mean]));
    expect(means.none).toBeCloseTo(expectedOf(later, []), 9);
    expect(means.plan).toBeGreaterThan(2 * expectedOf(later, [{ vertex: "open" }]));
    expect(Object.keys(means)).toEqual(expect.arrayContaining(["random", "degree", "contacts", "chains", "recent"]));
  });

  test("says so if a rule did better in the backtest", async () => {
    // The old market falls silent just before the split, and then returns.
    const contacts = [
      ...trade("old", 0, 20, 2, random),
      ...[0, 1, 2].flatMap((i) => trade(`brief${i}`, 20 + 6 * i, 6, 3, random)),
      ...trade("old", 38, 31, 2, random),
    ].map((contact, i) => ({ ...contact, [contact.source.startsWith("farm") ? "source" : "target"]: `farm${i}` }));
    const { backtest, betterRules, notes } = await ask(contacts, { timeLimit: 0 });
    const planned = backtest.find(({ strategy }) => strategy === "plan").mean;
    expect(betterRules.toSorted()).toEqual(
      backtest.flatMap(({ strategy, mean }) => (mean < 0.98 * planned ? [strategy] : [])).sort(),
    );
    expect(betterRules).toContain("degree");
    const { level, data } = notes.find(({ code }) => code === "better-rule");
    expect(level).toBe("warning");
    const offered = await ask(contacts, { timeLimit: 0, rule: data.rule });
    expect(offered.plan.cuts.map(({ vertex }) => vertex)).toEqual(["old"]);
    expect(offered.betterRules).toEqual([]);
  });

  test("calls a lead within the noise a tie", () => {
    const judged = Object.entries({ none: 200, plan: 100, degree: 99.95, recent: 90, chains: 110 }).map(
      ([name, mean]) => ({ name, size: { mean, exact: true } }),
    );
    expect(ruleVerdict({ objective: "cuts" }, judged)).toMatchObject({
      betterRules: ["recent"],
      tiedRules: ["degree"],
    });
  });

  test("puts the cuts that do most at the top", async () => {
    const network = await readNetwork(readFileSync("examples/movements.csv"), { directed: true });
    const { plan } = await allocate(network, { cut: "vertices", budget: 20, minWait: 0, timeLimit: 0, threads: 1 });
    // A budget of 2 leaves 7.87.
    expect(plan.cuts[1].expectedAfter).toBeLessThan(1.05 * 7.87);
  });

  test("names the chosen vertices that pass nothing on, and passes them over once they are uncounted", async () => {
    const contacts = [...[..."ABCDEF"].map((farm) => [farm, "abattoir"]), ["A", "B"]].map(([source, target]) => ({
      source,
      target,
      time: 1,
    }));
    const counted = await ask(contacts, { for: "recorded" });
    expect(counted.notes.find(({ code }) => code === "chosen-dead-ends").text).toMatch(/"abattoir".*`uncounted`/);
    const uncounted = await ask(contacts, { for: "recorded", uncounted: "vertex=abattoir" });
    expect(uncounted.expected).toMatchObject({ before: 1, after: 6 / 7 });
    expect(uncounted.notes.map(({ code }) => code)).toEqual(["uncounted"]);
  });

  test("repeats exactly, and says when the period is too short for a backtest", async () => {
    const [first, second] = [await ask(markets.slice(0, 12)), await ask(markets.slice(0, 12).reverse())];
    expect(second).toEqual(first);
    expect(first).toMatchObject({ backtest: [], rule: "blend", plan: { cuts: [{ vertex: "closed" }] } });
    expect(first.notes).toContainEqual(expect.objectContaining({ level: "warning", code: "no-backtest" }));
  });

  test("keeps a plan when it is stopped, and says that the backtest is missing", async () => {
    const stopper = new AbortController();
    const result = await ask(markets, { signal: stopper.signal, onProgress: () => stopper.abort() });
    expect(result).toMatchObject({ stopped: true, cuts: 1, backtest: [] });
    expect(result.notes.at(-1).text).toContain("stopped before its backtest");
  });

  test("is what a holdout points to where a rule beats its plan", async () => {
    // The hub has the most links, but spreads nothing until later.
    const rows = ["A B 1", "B C 2", "B D 2", ...[..."PQRS"].map((farm) => `${farm} hub 1`)];
    const pointsTo = async (later) => {
      const contacts = [...rows, ...later]
        .map((row) => row.split(" "))
        .map(([source, target, time]) => ({ source, target, time: Number(time) }));
      const options = { cut: "vertices", maxReach: 2, holdoutFrom: 5, threads: 1 };
      const { notes } = await holdout(createNetwork(contacts, { directed: true }), options);
      return notes.some(({ text }) => text.includes("use allocate"));
    };
    expect(await pointsTo(["hub P 5", "hub Q 5"])).toBe(true);
    expect(await pointsTo(["B C 5", "B D 5"])).toBe(false);
  });

  test("keeps to the budget and gives true recorded figures under every option", async () => {
    const scenarios = sometimesWindowed(withHoldings(cutScenarios())).filter(({ cut }) => cut !== "contacts");
    await fc.assert(
      fc.asyncProperty(scenarios, async (scenario) => {
        const { plan, expected } = await run(scenario, { budget: 2, for: "next", timeLimit: 0 });
        expect(plan.cuts.reduce((sum, cut) => sum + priceOf(scenario, cut), 0)).toBeLessThanOrEqual(2);
        expect(expected.after).toBeCloseTo(expectedOf(scenario, plan.cuts), 6);
      }),
      share(0.05),
    );
  });

  test.each([
    [{ budget: undefined }, "`budget` must be"],
    [{ budget: -1 }, "`budget` must be"],
    [{ probability: 30 }, "For 30%"],
    [{ for: "later" }, "`for`"],
    [{ cut: "contacts" }, "never comes again"],
  ])("refuses %o", (options, message) => expect(ask(markets, options)).rejects.toThrow(message));
});
