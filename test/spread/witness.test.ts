import fc from "fast-check";
import { expect, test } from "vitest";
import { nameWitness } from "../../src/api/trace/outbreak.ts";
import { OutbreakSearch } from "../../src/spread/search.ts";
import { checkLimit } from "../../src/spread/witness.ts";
import { maxReachOf, outbreakAt, reachOf } from "../support/reference.ts";
import { cutScenarios, load, spreadScenarios, withHoldings, withHorizons } from "../support/scenarios.ts";

test("one search for each vertex gives its reach", () => {
  fc.assert(
    fc.property(fc.oneof(spreadScenarios(), withHorizons(withHoldings(spreadScenarios()))), (scenario) => {
      const { network, problem } = load(scenario);
      const search = new OutbreakSearch(problem);
      expect(new Map(network.vertices.map((name, vertex) => [name, search.largest(vertex)]))).toEqual(
        reachOf(scenario),
      );
    }),
  );
});

const limited = cutScenarios({ vertices: 7, contacts: 18, limit: 5 });

test("either the limit holds, or a witness infects exactly one vertex too many from its start time", () => {
  fc.assert(
    fc.property(fc.oneof(limited, withHorizons(limited)), (scenario) => {
      const { network, problem } = load(scenario);
      const check = checkLimit(problem, problem.limit);
      const maxReach = maxReachOf(scenario);
      if (maxReach <= problem.limit) return void expect(check).toEqual({ holds: true, maxReach });
      const { source, start, steps } = nameWitness(network, problem, check.witness);
      const contacts = steps.map(({ via, vertex, time, arrival }) => ({ source: via, target: vertex, time, arrival }));
      expect(outbreakAt({ ...scenario, contacts }, source, start).size).toBe(problem.limit + 1);
      expect(new Set([source, ...steps.map((step) => step.vertex)]).size).toBe(problem.limit + 1);
      if (scenario.maxWait === undefined) expect(steps.length).toBe(problem.limit);
    }),
  );
});
