import fc from "fast-check";
import { expect, test } from "vitest";
import { horizonProfile } from "../../src/api/reach/horizons.ts";
import { createNetwork } from "../../src/network/create.ts";
import { reachInSteps, reachOfAll } from "../../src/spread/all-reach.ts";
import { largestOfAll } from "../../src/spread/max-reach.ts";
import { OutbreakSearch } from "../../src/spread/search.ts";
import { runAtOnce } from "../../src/spread/task.ts";
import { largestByOpening, reachByScans } from "../../src/spread/windows/all-sources.ts";
import { windowMethodOf } from "../../src/spread/windows/one-by-one.ts";
import { range } from "../../src/support/arrays.ts";
import { Effort } from "../../src/support/effort.ts";
import { Random } from "../../src/support/random.ts";
import { maxReachOf } from "../support/reference.ts";
import { load, spreadScenarios, withHoldings, withHorizons } from "../support/scenarios.ts";
import { wideScenarios } from "./wide.ts";

const share = (part) => ({ numRuns: Math.ceil(fc.readConfigureGlobal().numRuns * part) });
const scenarios = withHorizons(withHoldings(spreadScenarios({ vertices: 10, contacts: 40, times: 12 })));

test("the largest outbreak under a horizon is the reference's, and opens where it says", () => {
  fc.assert(
    fc.property(scenarios, (scenario) => {
      const { problem } = load(scenario);
      const { maxReach, exact, source, start } = runAtOnce(largestOfAll(problem));
      expect({ maxReach, exact }).toEqual({ maxReach: maxReachOf(scenario), exact: true });
      if (maxReach > problem.size[source]) expect(new OutbreakSearch(problem).grow(source, start)).toBe(maxReach);
    }),
  );
});

test("passing over the starts that hubs show to be small loses no instant's largest outbreak", () => {
  const cases = [fc.nat(), fc.nat(7), fc.constantFrom(undefined, 0, 2), fc.boolean(), fc.nat(2)];
  fc.assert(
    fc.property(...cases, (seed, horizon, minWait, directed, delays) => {
      const random = new Random(seed);
      const vertex = () => random.below(random.below(4) === 0 ? 2 : 120);
      const contacts = Array.from({ length: 300 }, () => {
        const time = random.below(20);
        return { source: vertex(), target: vertex(), time, arrival: time + random.below(delays + 1) };
      });
      const { problem } = load({ contacts, directed, horizon, minWait });
      const model = { ...problem, size: problem.size.map(() => random.below(4)) };
      const search = new OutbreakSearch(model);
      const { start, instant } = search.arcs;
      const expected = new Int32Array(model.graph.instants.length);
      for (const source of model.size.keys()) {
        for (const first of instant.subarray(start[source], start[source + 1])) {
          expected[first] = Math.max(expected[first], search.grow(source, first));
        }
      }
      expect(runAtOnce(largestByOpening(model, range(expected.length), Infinity)).sizes).toEqual(expected);
    }),
    share(0.3),
  );
});

test("long windows, measured one by one, give what scans do", async () => {
  const dense = withHoldings(wideScenarios)
    .map((scenario) => load({ ...scenario, horizon: 9 }).problem)
    .filter((model) => model.rule.windowed && windowMethodOf(model).openings !== undefined);
  await fc.assert(
    fc.asyncProperty(dense, async (model) => {
      const scanned = await reachByScans(model, {});
      const ofSources = (reach) => reach.filter((_, vertex) => model.isSource[vertex]);
      expect(await reachOfAll(model, {})).toEqual(scanned);
      expect(ofSources(runAtOnce(reachInSteps(model, Effort.of({ work: 0 }))))).toEqual(ofSources(scanned));
      const { maxReach, source, start } = runAtOnce(largestOfAll(model));
      expect(maxReach).toBe(Math.max(...ofSources(scanned)));
      expect(new OutbreakSearch(model).grow(source, start)).toBe(maxReach);
    }),
    { ...share(0.01), endOnFailure: true },
  );
});

test("a profile gives the reference's largest outbreak at every horizon", async () => {
  await fc.assert(
    fc.asyncProperty(scenarios, async (scenario) => {
      const profile = await horizonProfile(load(scenario).network, scenario, {});
      fc.pre(profile !== undefined);
      for (const { horizon, ...found } of profile.growth) {
        expect(found).toEqual({ maxReach: maxReachOf({ ...scenario, horizon }), exact: true });
      }
    }),
    share(0.2),
  );
});

test("a profile finds the week in which outbreaks peak", async () => {
  const rows = ["A B 01-01", "B C 06-12", "C D 06-14", "D E 06-20", "E F 12-30"].map((row) => row.split(" "));
  const network = createNetwork(rows.map(([source, target, day]) => ({ source, target, time: `2024-${day}` })));
  const { growth, asked, seasons } = await horizonProfile(network, { horizon: "21d" }, {});
  expect([asked, growth.at(-1)]).toEqual([21, { horizon: 364, maxReach: 6, exact: true }]);
  expect(seasons.parts.filter(({ maxReach }) => maxReach === 4)).toEqual([
    { from: "2024-06-10", until: "2024-06-17", maxReach: 4 },
  ]);
});
