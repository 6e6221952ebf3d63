import fc from "fast-check";
import { expect, test } from "vitest";
import { cut, generate } from "../../src/index.ts";
import { optimumOf } from "../support/reference.ts";
import { cutScenarios } from "../support/scenarios.ts";
import { assertExact, solve } from "./support.ts";

test("it equals exhaustion, under every option", () => assertExact("brute-force", cutScenarios()));

test("it decides every budget, with a true bound", async () => {
  await fc.assert(
    fc.asyncProperty(cutScenarios(), fc.constantFrom(0, 0.5, 1, 2, 3, 4.5), async (scenario, budget) => {
      const optimum = optimumOf(scenario);
      fc.pre(optimum < Infinity);
      const { answer, lowerBound } = await solve(scenario, "brute-force", { budget });
      expect(answer).toBe(optimum <= budget ? "yes" : "no");
      expect(lowerBound).toBeLessThanOrEqual(optimum);
    }),
  );
});

test("a hopeless search is refused with the count, but a small budget is still decided", async () => {
  const network = generate({ kind: "path", vertices: 101, times: 1 });
  const ask = (options) => cut(network, { method: "brute-force", maxReach: 2, ...options });
  await expect(ask({ budget: 6 })).rejects.toMatchObject({
    code: "limit",
    message: expect.stringMatching(/1,271,427,896 sets of up to 6 cuts out of 100.*`method: "exact"`/),
  });
  await expect(ask({})).rejects.toThrow(/over 6 × 10\^29 sets of up to 50 cuts/);
  expect((await ask({ budget: 3 })).answer).toBe("no");
});

test("out of time, it gives a plan that holds and says so", async () => {
  const network = generate({ kind: "random", vertices: 10, edges: 26, times: 1 });
  const result = await cut(network, { method: "brute-force", maxReach: 3, timeLimit: 0 });
  expect(result.optimal).toBe(false);
  expect(result.notes.at(-1).text).toMatch(/stopped before it finished/);
});
