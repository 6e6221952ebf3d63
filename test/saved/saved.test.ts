import fc from "fast-check";
import { expect, test } from "vitest";
import {
  createNetwork,
  cut,
  formatSaved,
  holdout,
  parseSaved,
  savedReading,
  saveWork,
  simulate,
  verify,
} from "../../src/index.ts";
import { optimumOf } from "../support/reference.ts";
import { cutScenarios } from "../support/scenarios.ts";

const rows = (text) => text.split(" ").map((row) => ({ source: row[0], target: row[1], time: Number(row.slice(2)) }));
const MARKET = rows("AM1 MB1 MC1 BD5 XY9");
const textOf = (saved) => [...formatSaved(saved)].join("");
const texts = ({ notes }) => notes.map(({ text }) => text).join("\n");

async function planned(contacts, options, plan = cut) {
  const network = createNetwork(contacts, options);
  const result = await plan(network, { method: "subtree", ...options });
  return { network, result, saved: parseSaved(textOf(saveWork(network, { command: "cut", options, result }))) };
}

test("saved work asks the same question again, under every option", async () => {
  await fc.assert(
    fc.asyncProperty(cutScenarios(), async ({ contacts, ...options }) => {
      const optimum = optimumOf({ contacts, ...options });
      fc.pre(optimum < Infinity);
      const { result, saved } = await planned(contacts, options);
      const checked = await verify(createNetwork(contacts.toReversed(), savedReading(saved)), { saved });
      const { limit, cost, maxReachAfter: maxReach } = result;
      expect(checked).toMatchObject({ holds: true, limit, cost, maxReach });
      expect(checked.differences).toBeUndefined();
      expect(checked.certifiedBound).toBeGreaterThanOrEqual(result.certifiedBound);
      expect(checked.certifiedBound).toBeLessThanOrEqual(optimum);
    }),
  );
});

test("an option that differs is used and named, and does not make the certificate false", async () => {
  const { network, saved } = await planned(MARKET, { directed: true, minWait: 0, maxReach: 3 });
  const checked = await verify(network, { saved, minWait: 1 });
  expect(checked).toMatchObject({ holds: true, differences: ["minWait"], certificateAside: true });
  expect(checked.certificateFault).toBeUndefined();
  expect(texts(checked)).toBe("The saved work was made with `minWait: 0`, but this run has `minWait: 1`.");
  expect((await verify(network, { saved, minWait: "0", maxReach: "3" })).differences).toBeUndefined();
  expect(await verify(network, { saved, maxReach: 4 })).toMatchObject({ differences: ["maxReach"], limit: 4 });
  expect((await verify(network, { saved, sources: ["A"] })).differences).toEqual(["sources"]);
});

test("other contacts are named, and the certificate is left aside", async () => {
  const { saved } = await planned(MARKET, { directed: true, minWait: 0, until: 5, maxReach: 3 });
  expect(savedReading(saved, { from: 6 })).toEqual({ directed: true, from: 6 });
  const checked = await verify(createNetwork([...MARKET, ...rows("DE5")], savedReading(saved)), { saved });
  expect(checked).toMatchObject({ differences: ["network"], certificateAside: true });
  expect(checked.certifiedBound).toBeUndefined();
  expect(texts(checked)).toContain("another network or period: 4 contacts");
});

test("a certificate names the option that was forgotten, either way round", async () => {
  const { network, result } = await planned(MARKET, { directed: true, maxReach: 3 });
  const chained = await cut(network, { minWait: 0, maxReach: 3 });
  const forgotten = await verify(network, { plan: chained.plan, certificate: chained.certificate, maxReach: 3 });
  expect(forgotten).toMatchObject({ certificateAside: true, differences: ["minWait"] });
  expect(forgotten.certificateFault).toContain("made with `minWait: 0`, which this run lacks");
  const added = await verify(network, { plan: result.plan, certificate: result.certificate, maxReach: 3, minWait: 0 });
  expect(added).toMatchObject({ differences: ["minWait"], certifiedBound: result.certifiedBound });
});

test("nothing in the file is taken on trust", async () => {
  const { network, saved } = await planned(MARKET, { directed: true, minWait: 0, maxReach: 3 });
  expect(await verify(network, { saved: { ...saved, plan: { kind: "edges", cuts: [] } } })).toMatchObject({
    holds: false,
  });
  saved.certificate.outbreaks[0].steps[0][2] = 7;
  const forged = await verify(network, { saved });
  expect(forged.certificateFault).toContain("no contact leads");
  expect(forged.certificateAside).toBeUndefined();
});

test("a list of costs gives away no contact that the plan and the certificate leave out", async () => {
  const costs = { kind: "contacts", cuts: MARKET.map((row) => ({ ...row, cost: 2 })) };
  const protect = { kind: "contacts", cuts: rows("XY9") };
  const options = { directed: true, minWait: 0, maxReach: 3, cut: "contacts", costs, protect };
  const { network, saved, result } = await planned(MARKET, options);
  expect(textOf(saved)).not.toContain('"X"');
  expect(await verify(network, { saved })).toMatchObject({ holds: true, cost: result.cost });
  expect((await verify(network, { saved, costs, protect })).differences).toBeUndefined();
  await expect(verify(network, { saved, plan: protect })).rejects.toThrow("Give the whole list again");
});

test("a holdout is saved with the period that its plan is for", async () => {
  const { saved } = await planned(MARKET, { directed: true, minWait: 0, maxReach: 2, holdoutFrom: 5 }, holdout);
  const checked = await verify(createNetwork(MARKET, savedReading(saved)), { saved });
  expect(checked).toMatchObject({ holds: true, certifiedBound: saved.figures.certifiedBound });
});

test("simulate takes the plan and the model from saved work", async () => {
  const { network, saved, result } = await planned(MARKET, { directed: true, minWait: 0, sources: ["A"], maxReach: 2 });
  const spelled = await simulate(network, { plan: result.plan, minWait: 0, sources: ["A"], probability: 0.5 });
  const { before, after } = await simulate(network, { saved, probability: 0.5 });
  expect({ before, after }).toEqual({ before: spelled.before, after: spelled.after });
});

test.for([
  ["[1, 2", /not JSON/],
  ["[".repeat(100_000), /nested over 1,000 levels/],
  ['{ "version": 1, "outbreaks": [] }', /looks like a certificate/],
  [{ version: 2 }, /version 2.*Update Firebreak/],
  [{ question: { immunity: 3 } }, /unknown option "immunity"/],
  [{ question: { minWait: [] } }, /question.minWait cannot be \[\]/],
  [{ plan: { kind: "edges", cuts: [null] } }, /plan.cuts cannot be \[null\]/],
  [{ figures: {} }, /figures.limit is missing/],
])("a damaged file is refused with the cause: %#", async ([damage, cause]) => {
  const { saved } = await planned(MARKET, { maxReach: 3 });
  const text = typeof damage === "string" ? damage : JSON.stringify({ ...saved, ...damage });
  expect(() => parseSaved(text)).toThrow(cause);
});
