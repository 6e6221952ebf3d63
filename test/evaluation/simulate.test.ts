import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createNetwork, simulate } from "../../src/index.ts";
import { estimateMean, summariseSizes } from "../../src/spread/simulate-summary.ts";
import { cutsOf, maxReachOf, movesOf, outbreakAt, reachOf, verticesOf, without } from "../support/reference.ts";
import { cutScenarios, spreadScenarios, withDoses, withHorizons } from "../support/scenarios.ts";
import { chanceOf, coinOf, fallsOf, startsOf, withinHorizon } from "./expected.ts";

/** The exact chance of each "size before, size after", from every way in which the coins can fall. */
function exactChances(scenario, cuts, probability, effectiveness) {
  const coinsOf = (moves) => [...new Set(moves.map((move) => coinOf(move, scenario)))];
  const moves = movesOf(scenario);
  const left = coinsOf(movesOf(without(scenario, cuts)));
  // What can fail: a cut vertex as a whole, and otherwise each contact that a cut covers.
  const barriers =
    scenario.cut === "vertices"
      ? cuts.map(({ vertex }) => vertex)
      : coinsOf(moves).filter((coin) => !left.includes(coin));
  const sources = scenario.sources ?? verticesOf(scenario);
  const starts = sources.map((source) => startsOf(scenario, source));
  const chances = new Map();
  for (const working of fallsOf(barriers, () => effectiveness)) {
    const passes = (move) =>
      ![move.source, move.target, coinOf(move, scenario)].some((key) => working.heads.includes(key));
    const passing = moves.filter(passes);
    for (const { heads, chance } of fallsOf(coinsOf(moves), (coin) => chanceOf(scenario, coin, probability))) {
      const before = moves.filter((move) => heads.includes(coinOf(move, scenario)));
      const after = before.filter((move) => passing.includes(move));
      for (const [position, source] of sources.entries()) {
        for (const start of starts[position]) {
          const sizeOf = (open) =>
            outbreakAt(scenario, source, start, withinHorizon(scenario, source, start, open)).size;
          const sizes = `${sizeOf(before)},${sizeOf(after)}`;
          const share = (working.chance * chance) / sources.length / starts[position].length;
          chances.set(sizes, (chances.get(sizes) ?? 0) + share);
        }
      }
    }
  }
  return chances;
}

const run = (scenario, options) =>
  simulate(createNetwork(scenario.contacts, scenario), { ...scenario, threads: 1, ...options });

const withPlans = (sizes) =>
  fc
    .tuple(withDoses(fc.oneof(cutScenarios(sizes), withHorizons(cutScenarios(sizes)))), fc.nat(2 ** 20))
    .map(([scenario, bits]) => [scenario, cutsOf(scenario).filter((_, i) => ((bits >> (2 * i)) & 3) === 1)]);

describe("simulated outbreaks", () => {
  test("have the exact joint distribution of sizes with and without a plan, under every option", async () => {
    const runs = 4000;
    const cases = [
      withPlans({ vertices: 4, contacts: 6, times: 4 }),
      fc.constantFrom(0.2, 0.5, 0.9, 1),
      fc.constantFrom(1, 1, 0.6),
      fc.nat(),
    ];
    await fc.assert(
      fc.asyncProperty(...cases, async ([scenario, cuts], probability, effectiveness, seed) => {
        const { sizes } = await run(scenario, {
          plan: { kind: scenario.cut, cuts },
          probability,
          effectiveness,
          runs,
          seed,
        });
        const counts = new Map();
        for (const [position, before] of sizes.before.entries()) {
          const pair = `${before},${sizes.after[position]}`;
          counts.set(pair, (counts.get(pair) ?? 0) + 1);
        }
        const exact = exactChances(scenario, cuts, probability, effectiveness);
        for (const pair of counts.keys()) expect(exact.get(pair)).toBeGreaterThan(0);
        for (const [pair, chance] of exact) {
          const deviation = Math.sqrt(runs * chance * Math.abs(1 - chance));
          expect(Math.abs((counts.get(pair) ?? 0) - runs * chance)).toBeLessThan(5 * deviation + 4);
        }
      }),
    );
  });

  test("never pass the limit of a plan that holds", async () => {
    await fc.assert(
      fc.asyncProperty(withPlans({ vertices: 8, contacts: 24 }), async ([scenario, cuts]) => {
        const { after } = await run(scenario, { plan: { kind: scenario.cut, cuts }, probability: 1, runs: 500 });
        expect(after.max).toBeLessThanOrEqual(maxReachOf(without(scenario, cuts)));
      }),
    );
  });

  test("are their source's reach if every contact transmits and there is no clock", async () => {
    await fc.assert(
      fc.asyncProperty(spreadScenarios({ vertices: 10, contacts: 30 }), async (drawn) => {
        const scenario = { ...drawn, maxWait: undefined };
        const { vertices } = createNetwork(scenario.contacts, scenario);
        const { sizes } = await run(scenario, { probability: 1, runs: 60 });
        const reach = reachOf(scenario);
        expect([...sizes.before]).toEqual(Array.from(sizes.source, (vertex) => reach.get(vertices[vertex])));
      }),
    );
  });

  const chain = [..."ABCDE"].map((source, time) => ({ source, target: "BCDEF"[time], time }));
  const fromA = { contacts: chain, directed: true, sources: ["A"], probability: 0.5 };

  test("follow from the seed, whatever the plan and the number of runs", async () => {
    const plan = { kind: "vertices", cuts: [{ vertex: "C" }] };
    const { before } = (await run(fromA, { runs: 200, seed: 7 })).sizes;
    expect((await run(fromA, { runs: 300, seed: 7, plan })).sizes.before.subarray(0, 200)).toEqual(before);
    expect((await run(fromA, { runs: 200, seed: 8 })).sizes.before).not.toEqual(before);
  });

  test("give an interval that holds the true mean about 95 times in 100", async () => {
    const mean = 1 + 1 / 2 + 1 / 4 + 1 / 8 + 1 / 16 + 1 / 32;
    let held = 0;
    for (let seed = 0; seed < 400; seed++) {
      const [low, high] = (await run(fromA, { runs: 300, seed })).before.meanInterval;
      if (low <= mean && mean <= high) held++;
    }
    expect(held).toBeGreaterThan(365);
    expect(held).toBeLessThan(395);
  });

  test("are also given with same-day chains where those were left out by default", async () => {
    const contacts = chain.map((contact) => ({ ...contact, time: "2024-05-01" }));
    const result = await run({ ...fromA, contacts }, { probability: 1 });
    expect([result.before.max, result.sameDay.before.max]).toEqual([2, 6]);
    expect((await run({ ...fromA, contacts }, { minWait: 0 })).sameDay).toBeUndefined();

    // The largest outbreak, from A, has no such chain. That from X has one.
    const market = [..."XY"].map((source, i) => ({ source, target: "YZ"[i], time: 0 }));
    const { before, sameDay } = await run({ contacts: [...chain, ...market], directed: true }, { probability: 1 });
    expect([before.max, sameDay.before.max]).toEqual([6, 6]);
    expect(sameDay.before.mean).toBeGreaterThan(before.mean);
  });

  test("with `per`, do not depend on the step, and without it warn that they do", async () => {
    const contacts = [{ source: "A", target: "B", time: 0, end: 48 }];
    const meanAt = (step, per) =>
      run({ contacts, step, endExcluded: true, sources: ["A"] }, { probability: 0.3, per, runs: 4000 });
    for (const step of [1, 24]) {
      const { before, notes } = await meanAt(step, 24);
      expect(Math.abs(before.mean - (2 - 0.7 ** 2))).toBeLessThan(0.03);
      expect(notes.map(({ code }) => code)).not.toContain("probability-per-step");
    }
    expect((await meanAt(1)).notes.at(-1)).toMatchObject({ level: "warning", code: "probability-per-step" });
  });

  test.each([
    [-1, 'is "-1"'],
    [undefined, "is missing"],
    ["many", 'is "many"'],
  ])("refuse the dose %s", (units, cause) => {
    const contacts = chain.map((contact, i) => ({ ...contact, units: i === 2 ? units : 1 }));
    return expect(run({ ...fromA, contacts, dose: "units" })).rejects.toThrow(
      `${cause} for the contact of "C" and "D"`,
    );
  });

  test.each([
    [{ probability: 30 }, "from 0 to 1"],
    [{ probability: undefined }, "from 0 to 1"],
    [{ runs: 0 }, "`runs`"],
    [{ seed: 0.5 }, "seed"],
    [{ effectiveness: 0.5 }, "needs a plan"],
    [{ effectiveness: 80, plan: { kind: "edges", cuts: [] } }, "`effectiveness` must be"],
    [{ per: 1 }, "no durations"],
    [{ horizon: -1 }, "must not be negative"],
    [{ compare: true }, "Add `plan`"],
  ])("refuse %o", (options, message) => expect(run(fromA, options)).rejects.toThrow(message));
});

test("percentiles are sizes that occurred", () => {
  const sizes = Int32Array.from({ length: 40 }, (_, position) => 40 - position);
  expect(summariseSizes(sizes, 100)).toMatchObject({ mean: 20.5, median: 20, p95: 38, max: 40 });
});

test("the interval of a few runs is Student's, and that of one run is all that is possible", () => {
  // The standard error is 1, and t is 2.447 for 6 degrees of freedom.
  const [low, high] = estimateMean(Int32Array.of(6, 8, 9, 10, 11, 12, 14), 1, 100).meanInterval;
  expect([low, high]).toEqual([expect.closeTo(7.553, 2), expect.closeTo(12.447, 2)]);
  expect(estimateMean(Int32Array.of(3), 1, 9).meanInterval).toEqual([1, 9]);
});
