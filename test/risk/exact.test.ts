import fc from "fast-check";
import { expect, test } from "vitest";
import { createNetwork, risk } from "../../src/index.ts";
import { waits } from "../support/scenarios.ts";
import { exactRisks } from "./reference.ts";

const { constantFrom: oneOf } = fc;
const vertex = fc.nat(4).map((number) => `v${number}`);

const incursions = fc
  .record({
    rows: fc.array(
      fc.record({ source: vertex, target: vertex, time: fc.nat(3), delay: fc.nat(2), dose: oneOf(1, 3, 0) }),
      { minLength: 4, maxLength: 7 },
    ),
    tests: fc.array(fc.record({ vertex, time: fc.nat(5), result: oneOf("positive", "negative") }), {
      minLength: 1,
      maxLength: 4,
    }),
    directed: fc.boolean(),
    extras: oneOf("none", "arrivals", "doses", "market", "horizon"),
    waits,
    probability: oneOf(0.1, 0.4, 0.8, 1),
    sensitivity: oneOf(1, 0.8),
    specificity: oneOf(1, 0.95),
    introductions: oneOf(1, 0.1, 3),
  })
  .map(({ rows, extras, waits, tests, ...rest }) => {
    const contacts = rows.map(({ source, target, time, delay, dose }) => ({
      ...{ source, target, time },
      ...(extras === "arrivals" && { arrival: time + delay }),
      ...(extras === "doses" && { dose }),
    }));
    const keyOf = ({ source, target, time, arrival }) =>
      [rest.directed ? [source, target] : [source, target].sort(), time, arrival].join();
    return {
      contacts: [...new Map(contacts.map((contact) => [keyOf(contact), contact])).values()],
      options: {
        ...{ ...rest, ...waits, tests: [{ ...tests[0], result: "positive" }, ...tests.slice(1)] },
        ...(extras === "doses" && { dose: "dose" }),
        ...(extras === "market" && { waits: [{ vertex: rows[0].target, minWait: 0, maxWait: 0 }] }),
        ...(extras === "horizon" && { horizon: 2 }),
      },
    };
  });

function expectClose(result, exact) {
  for (const { vertex, ...chances } of exact) {
    const row = result.vertices.find((other) => other.vertex === vertex);
    for (const name of ["risk", "origin"])
      expect(Math.abs((row?.[name] ?? 0) - chances[name]), `${name} of ${vertex}`).toBeLessThan(0.02);
  }
}

test("risks and origins are within 0.02 of the exact ones, under every option", async () => {
  const agrees = async ({ contacts, options }) => {
    const exact = exactRisks(contacts, options);
    const asked = risk(createNetwork(contacts, { directed: options.directed, dose: options.dose }), options);
    if (exact.evidence > 0) expectClose(await asked, exact.vertices);
    else await expect(asked).rejects.toThrow(/cannot be right|No outbreak was found/);
  };
  await fc.assert(fc.asyncProperty(incursions, agrees), {
    numRuns: Number(process.env.FUZZ_RUNS ?? 6),
    endOnFailure: true,
  });
});

const rowsOf = (text) => text.split(" ").map(([source, target, time]) => ({ source, target, time: Number(time) }));
const results = (result, names, time) => [...names].map((vertex) => ({ vertex, time, result }));

test("positives change their common source together, however rare introductions are", async () => {
  const contacts = rowsOf("SA1 SB1 TA1 TB1 SX2 ZT0");
  const options = {
    directed: true,
    tests: results("positive", "AB", 2),
    probability: 0.3,
    introductions: 1e-5,
    effort: 0.3,
  };
  expectClose(await risk(createNetwork(contacts, options), options), exactRisks(contacts, options).vertices);
});

test("without a probability, its values are weighed by how well they explain the tests", async () => {
  const contacts = rowsOf("SA1 SB1 SC1 SD1 SX2");
  const options = { directed: true, tests: [...results("positive", "ABC", 2), ...results("negative", "D", 2)] };
  const values = Array.from({ length: 40 }, (_, i) => 0.001 * 990 ** ((i + 0.5) / 40));
  const each = values.map((probability) => exactRisks(contacts, { ...options, probability }));
  const weighted = (figureOf) =>
    each.reduce((sum, one, i) => sum + one.evidence * figureOf(one, i), 0) /
    each.reduce((sum, one) => sum + one.evidence, 0);
  const exact = each[0].vertices.map(({ vertex }, i) => ({
    vertex,
    risk: weighted((one) => one.vertices[i].risk),
    origin: weighted((one) => one.vertices[i].origin),
  }));
  const result = await risk(createNetwork(contacts, options), { ...options, effort: 0.3 });
  expectClose(result, exact);
  expect(Math.abs(weighted((_, i) => values[i] < result.weighed.median) - 0.5)).toBeLessThan(0.08);
  const [low, high] = result.visits.find(({ vertex }) => vertex === "X").riskByProbability;
  expect(high).toBeGreaterThan(low + 0.2);
});
