import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { writeCertificate } from "../../src/bound/certificate.ts";
import { Separator } from "../../src/bound/separator.ts";
import { checkCertificate } from "../../src/checker/check.ts";
import { budgetInUnits } from "../../src/network/costs.ts";
import { cutEverything, remainingModel, unitsOf } from "../../src/network/problem.ts";
import { solveMip } from "../../src/plan/proving/mip.ts";
import { reduce } from "../../src/plan/reduce.ts";
import { checkLimit } from "../../src/spread/witness.ts";
import { Effort, now, WORK_PER_SECOND } from "../../src/support/effort.ts";
import { maxReachOf, optimumOf, without } from "../support/reference.ts";
import { cutScenarios, load, withHoldings } from "../support/scenarios.ts";
import { prove, provenBound, randomContacts, ring, sometimesHorizons, startProver } from "./prove.ts";

const rings = (contacts) => load({ contacts, directed: true, minWait: 0, maxReach: 2 }).problem;

test("it proves the optimum that exhaustion finds, and its certificate is true, under every option", async () => {
  await fc.assert(
    fc.asyncProperty(withHoldings(sometimesHorizons(cutScenarios({ contacts: 8 }))), async (scenario) => {
      fc.pre(optimumOf(scenario) < Infinity);
      const { network, problem, named } = load(scenario);
      const optimum = budgetInUnits(problem, optimumOf(scenario));
      const { plan, lowerBound, bounds, proof } = await prove(problem);
      expect([lowerBound, Math.max(...bounds), unitsOf(problem, plan)]).toEqual([optimum, optimum, optimum]);
      expect(maxReachOf(without(scenario, named(plan)))).toBeLessThanOrEqual(scenario.maxReach);
      const certificate = JSON.parse(JSON.stringify(writeCertificate(network, problem, proof)));
      expect(checkCertificate(network, problem, certificate).bound).toBeLessThanOrEqual(optimum);
    }),
  );
});

test("past the reach of exhaustion, it agrees with a plain loop of the solver over witnesses", async () => {
  await fc.assert(
    fc.asyncProperty(sometimesHorizons(cutScenarios({ vertices: 9, contacts: 24, limit: 4 })), async (scenario) => {
      const { network, problem } = load(scenario);
      const holds = (plan) => checkLimit(remainingModel(problem, plan), problem.limit).holds;
      const start = cutEverything(problem);
      fc.pre(holds(start));
      const separator = new Separator(problem);
      const rows = [];
      let best = new Uint8Array(start.length);
      while (!holds(best)) {
        rows.push(...separator.violatedBy(best));
        const mip = { cost: problem.cost, rows, start, seconds: Infinity, onPlan() {}, shouldStop: () => false };
        best = (await solveMip(mip)).optimum;
      }
      const { plan, lowerBound, proof } = await prove(problem);
      expect(holds(plan)).toBe(true);
      expect([lowerBound, unitsOf(problem, plan)]).toEqual([unitsOf(problem, best), unitsOf(problem, best)]);
      const { bound } = checkCertificate(network, problem, writeCertificate(network, problem, proof));
      expect(bound).toBeLessThanOrEqual(lowerBound);
    }),
    { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 8) },
  );
});

test("rounding each component proves more than the certificate", async () => {
  const { problem, ...components } = await reduce(rings([...ring(5, "a"), ...ring(5, "b"), ...ring(5, "c")]));
  const { lowerBound, proof } = await prove(problem, { components, certificateOnly: true });
  expect([lowerBound, provenBound(problem, proof)]).toEqual([9, 8]);
});

test("the solver closes what the certificate leaves open, also without exact", async () => {
  const problem = rings([...ring(5, "a"), ...ring(7, "b"), ...ring(9, "c"), ...ring(11, "d")]);
  expect((await prove(problem, { certificateOnly: true })).lowerBound).toBe(16);
  expect((await prove(problem, { exact: false })).lowerBound).toBe(18);
});

test.each([1e-7 / 3, 0.1, Math.PI, 1e9 + 1, 1e15, 1e200])(
  "costs of %d are proved as well as costs of 1",
  async (price) => {
    const problem = rings([...ring(5, "a"), ...ring(7, "b")]);
    problem.cost.fill(price);
    const { plan, lowerBound } = await prove(problem);
    expect(plan.filter(Boolean)).toHaveLength(7);
    expect(lowerBound).toBe(unitsOf(problem, plan));
  },
);

test("a long chain, whose shares are small, gets its full bound", async () => {
  const contacts = Array.from({ length: 299 }, (_, time) => ({ source: `v${time}`, target: `v${time + 1}`, time }));
  const { problem } = load({ contacts, directed: true, maxReach: 30 });
  const { proof } = await prove(problem, { certificateOnly: true, effort: Effort.of({ work: 300_000 }) });
  expect(provenBound(problem, proof)).toBe(9);
});

test("counted work gives the same bounds, plan and proof every time", async () => {
  const { problem } = load({ contacts: randomContacts(25, 90, 1), maxReach: 5 });
  const run = () => prove(problem, { exact: false, effort: Effort.of({ work: 400_000 }) });
  const first = await run();
  expect(first.lowerBound).toBeGreaterThan(0.6 * unitsOf(problem, first.plan));
  expect(await run()).toEqual(first);
});

test.each([
  [0, { work: 1e12 }, { work: 50_000 }],
  [50, { work: 1e12 }, { work: 50_000 }],
  [50, { seconds: 1e4 }, { seconds: 0.2 }],
])("an abort after %d ms ends a step of %j, and leaves a true proof", async (delay, endless, brief) => {
  const { problem } = load({ contacts: randomContacts(300, 4000, 2), maxReach: 20 });
  const prover = startProver(problem, {
    effort: Effort.of(endless.work ? endless : { deadline: now() + endless.seconds }),
  });
  const everything = cutEverything(problem);
  // Brief steps come first, so that there is a bound however little the machine does before the abort.
  const advance = async () => (await prover.step(brief.work ?? brief.seconds * WORK_PER_SECOND, everything)).lowerBound;
  await vi.waitUntil(advance, { timeout: 60_000 });
  expect(await advance()).toBeGreaterThan(0);
  const step = await prover.step(
    endless.work ?? endless.seconds * WORK_PER_SECOND,
    everything,
    AbortSignal.timeout(delay),
  );
  const bound = provenBound(problem, (await prover.proof()).proof);
  prover.close();
  expect(step.finished).toBe(false);
  expect(bound).toBeGreaterThan(0);
  expect(bound).toBeLessThan(unitsOf(problem, everything));
});
