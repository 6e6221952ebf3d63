import fc from "fast-check";
import { expect, test } from "vitest";
import { reachOfAll } from "../../src/spread/all-reach.ts";
import { maxReachOf } from "../../src/spread/max-reach.ts";
import { mirror } from "../../src/spread/mirror.ts";
import { OutbreakSearch } from "../../src/spread/search.ts";
import { runAtOnce } from "../../src/spread/task.ts";
import { BlockRunner, blockCountOf } from "../../src/spread/unions/blocks.ts";
import { largestByUnions } from "../../src/spread/unions/largest.ts";
import { sizesByLists } from "../../src/spread/unions/lists.ts";
import { programOf } from "../../src/spread/unions/program.ts";
import { checkLimit } from "../../src/spread/witness.ts";
import * as reference from "../support/reference.ts";
import { load, spreadScenarios, withHoldings } from "../support/scenarios.ts";
import { wideScenarios } from "./wide.ts";

const small = withHoldings(spreadScenarios({ vertices: 10, contacts: 40, times: 10 }));
const fewRuns = { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 16), endOnFailure: true };

test("the kernel and the lists give the same sizes", () => {
  fc.assert(
    fc.property(small, (scenario) => {
      const { program } = runAtOnce(programOf(load(scenario).problem));
      const runner = new BlockRunner(program);
      for (let block = 0; block < blockCountOf(program); block++) runner.run(block);
      expect(runner.sizes()).toEqual(runAtOnce(sizesByLists(program)));
    }),
  );
});

test("the largest outbreak by unions is the reference's, and opens where it says", () => {
  fc.assert(
    fc.property(small, (scenario) => {
      const { problem } = load(scenario);
      const { maxReach, exact, source, start } = runAtOnce(largestByUnions(problem));
      expect({ maxReach, exact }).toEqual({ maxReach: reference.maxReachOf(scenario), exact: true });
      if (maxReach > 1) expect(new OutbreakSearch(problem).grow(source, start)).toBe(maxReach);
    }),
  );
});

// The reference is too slow for networks of several blocks. There the search stands in, which is tested against it.
test("over several blocks, reach agrees with a search from each vertex", async () => {
  await fc.assert(
    fc.asyncProperty(withHoldings(wideScenarios), fc.boolean(), async (scenario, backward) => {
      const { problem } = load(scenario);
      const model = backward ? mirror(problem) : problem;
      const reach = await reachOfAll(model, {});
      const search = new OutbreakSearch(model);
      for (let vertex = 0; vertex < reach.length; vertex += 11) {
        expect(reach[vertex]).toBe(search.largest(vertex));
      }
      const largest = runAtOnce(largestByUnions({ ...model, isSource: model.isSource.map(() => 1) }));
      expect(largest).toMatchObject({ maxReach: Math.max(...reach), exact: true });
    }),
    fewRuns,
  );
});

test("whatever the work allowed, the maximum is a real outbreak, and called exact only if it is", async () => {
  await fc.assert(
    fc.asyncProperty(wideScenarios, async (scenario) => {
      const { problem } = load(scenario);
      const truth = Math.max(...(await reachOfAll(problem, {})).filter((_, vertex) => problem.isSource[vertex]));
      const search = new OutbreakSearch(problem);
      for (const work of [0, 2000, 8000, 20_000, Infinity]) {
        const { maxReach, exact, source, start } = await maxReachOf(problem, { work });
        expect(problem.isSource[source]).toBe(1);
        expect(search.grow(source, start)).toBe(maxReach);
        if (exact || work === Infinity) expect({ maxReach, exact }).toEqual({ maxReach: truth, exact: true });
      }
      expect(checkLimit(problem, truth)).toEqual({ holds: true, maxReach: truth });
      if (truth > 1) expect(new Set(checkLimit(problem, truth - 1).witness.to).size).toBeGreaterThanOrEqual(truth - 1);
    }),
    fewRuns,
  );
});
