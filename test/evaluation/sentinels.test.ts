import fc from "fast-check";
import { expect, test } from "vitest";
import { createNetwork, sentinels, simulate } from "../../src/index.ts";
import { priceOf, verticesOf } from "../support/reference.ts";
import { cutScenarios, withHoldings, withHorizons } from "../support/scenarios.ts";
import { alarmOf, allRuns, meanOf, purchases, sizeAtDetection } from "./expected.ts";

const share = (part) => ({ numRuns: Math.ceil(fc.readConfigureGlobal().numRuns * part) });
const plain = withHoldings(
  cutScenarios({ vertices: 9, contacts: 24, times: 8 }).filter(({ cut }) => cut === "vertices"),
);
const scenarios = fc.oneof(plain, withHorizons(plain));
const networkOf = (scenario) => createNetwork(scenario.contacts, scenario);

test("sentinels have the reference's figures, a bound within the optimum, and are near that", async () => {
  const ratios = [];
  await fc.assert(
    fc.asyncProperty(scenarios, fc.constantFrom(0, 1, 2, 3, 3.5), async (scenario, budget) => {
      const result = await sentinels(networkOf(scenario), { ...scenario, budget, for: "recorded", threads: 1 });
      const runs = allRuns(scenario);
      expect(result.expected.before).toBeCloseTo(meanOf(scenario, runs), 6);
      expect(result.expected.after).toBeCloseTo(meanOf(scenario, runs, result.sentinels), 6);
      for (const [row, { expectedAfter }] of result.plan.cuts.entries()) {
        expect(expectedAfter).toBeCloseTo(meanOf(scenario, runs, result.sentinels.slice(0, row + 1)), 6);
      }
      const detected = runs.filter(({ times }) => alarmOf(times, result.sentinels) < Infinity);
      expect(result.detection.share).toBeCloseTo(
        detected.reduce((sum, { chance }) => sum + chance, 0),
        9,
      );
      const price = (vertex) => priceOf(scenario, { vertex });
      expect(result.sentinels.reduce((sum, vertex) => sum + price(vertex), 0)).toBeLessThanOrEqual(budget);
      const lists = [...purchases(verticesOf(scenario), price, budget)];
      const optimum = Math.min(...lists.map((list) => meanOf(scenario, runs, list)));
      expect(result.lowerBoundProved).toBe(true);
      expect(result.lowerBound).toBeLessThanOrEqual(optimum * (1 + 1e-12));
      if (optimum > 0) ratios.push([result.expected.after / optimum, result.lowerBound / optimum]);
    }),
    share(0.5),
  );
  const mean = (column) => ratios.reduce((sum, row) => sum + row[column], 0) / ratios.length;
  expect(mean(0)).toBeLessThan(1.02);
  expect(mean(1)).toBeGreaterThan(0.9);
});

test("every simulated size at detection is that of a possible run", async () => {
  await fc.assert(
    fc.asyncProperty(scenarios, fc.nat(511), async (scenario, bits) => {
      const tested = verticesOf(scenario).filter((_, i) => (bits >> i) & (bits >> (i + 1)) & 1);
      const network = networkOf(scenario);
      const { sizes } = await simulate(network, {
        ...scenario,
        sentinels: tested,
        probability: 1,
        runs: 20,
        threads: 1,
      });
      const possible = allRuns(scenario).map(({ times }) => {
        const [source] = [...times].find(([, time]) => time === -Infinity);
        return [source, sizeAtDetection(scenario, times, []), sizeAtDetection(scenario, times, tested)].join();
      });
      for (const [run, source] of sizes.source.entries()) {
        expect(possible).toContain([network.vertices[source], sizes.before[run], sizes.after[run]].join());
      }
    }),
    share(0.25),
  );
});

const CHAIN = ["A", "B", "C"].map((source, i) => ({ source, target: "BCD"[i], time: `2024-01-0${1 + 3 * i}` }));

test("simulate gives the share detected and the delay in days, also under a plan", async () => {
  const network = createNetwork(CHAIN, { directed: true });
  const options = { probability: 1, runs: 5, sources: ["A"], sentinels: ["C", "Z"] };
  const result = await simulate(network, options);
  expect(result).toMatchObject({
    before: { mean: 4 },
    after: { mean: 3 },
    detection: { share: 1, meanDelay: 3, medianDelay: 3 },
  });
  expect(result.notes[0].text).toContain('lack 1 of the 2 sentinels, such as "Z"');
  const planned = await simulate(network, {
    ...options,
    plan: { kind: "edges", cuts: [{ source: "B", target: "C" }] },
  });
  expect([planned.after.mean, planned.detection]).toEqual([2, { share: 0 }]);
});

test("a bound from sampled runs is marked as an estimate, and a forecast has none", async () => {
  const network = createNetwork(CHAIN, { directed: true });
  const sampled = await sentinels(network, { budget: 1, probability: 0.9, for: "recorded", timeLimit: 0 });
  expect(sampled).toMatchObject({ sentinels: ["B"], lowerBoundProved: false, expected: { exact: false } });
  expect(await sentinels(network, { budget: 1, timeLimit: 0 })).not.toHaveProperty("lowerBound");
});
