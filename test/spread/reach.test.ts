import fc from "fast-check";
import { expect, test } from "vitest";
import { reach } from "../../src/api/reach/reach.ts";
import { createNetwork } from "../../src/network/create.ts";
import { maxReachOf, originsOf, reachOf, sizeOf } from "../support/reference.ts";
import { load, spreadScenarios, withHoldings, withHorizons } from "../support/scenarios.ts";

const byName = ({ vertices }, sizes) => new Map(vertices.map((name, vertex) => [name, sizes[vertex]]));
const plain = fc.oneof(spreadScenarios(), spreadScenarios({ vertices: 10, contacts: 40, times: 12 }));
const scenarios = fc.oneof(plain, withHorizons(plain), withHorizons(withHoldings(plain)));

test("every vertex's reach, the maximum, the mean and the same-day figure are the reference's", async () => {
  await fc.assert(
    fc.asyncProperty(scenarios, async (scenario) => {
      const { network } = load(scenario);
      const result = await reach(network, scenario);
      const expected = reachOf(scenario);
      const sizes = (scenario.sources ?? network.vertices).map((name) => expected.get(name));
      expect(byName(network, result.reach)).toEqual(expected);
      expect(result.maxReach).toBe(Math.max(...sizes));
      expect(result.meanReach).toBeCloseTo(sizes.reduce((sum, size) => sum + size) / sizes.length);
      const chained = maxReachOf({ ...scenario, minWait: scenario.minWait ?? 0 });
      expect(result.sameDay).toEqual(chained > result.maxReach ? { maxReach: chained } : undefined);
    }),
  );
});

test("backward reach counts the reference's origins", async () => {
  const sizesOf = (scenario) =>
    new Map([...originsOf(scenario)].map(([name, origins]) => [name, sizeOf(scenario, origins)]));
  await fc.assert(
    fc.asyncProperty(scenarios, async (scenario) => {
      const { network } = load(scenario);
      const result = await reach(network, { ...scenario, backward: true });
      expect(byName(network, result.reach)).toEqual(sizesOf(scenario));
      const chained = Math.max(...sizesOf({ ...scenario, minWait: scenario.minWait ?? 0 }).values());
      expect(result.sameDay).toEqual(chained > result.maxReach ? { maxReach: chained } : undefined);
    }),
  );
});

test("a network without contacts has reach 1 throughout", async () => {
  const network = createNetwork([{ source: "a", target: "a", time: 1 }]);
  for (const options of [{}, { backward: true }, { minWait: 0, maxWait: 2 }]) {
    expect(await reach(network, options)).toMatchObject({ reach: Int32Array.of(1), maxReach: 1, meanReach: 1 });
  }
});

test("a signal stops it", async () => {
  const network = createNetwork([{ source: "a", target: "b", time: 1 }]);
  await expect(reach(network, { signal: AbortSignal.abort(new Error("enough")) })).rejects.toThrow("enough");
});
