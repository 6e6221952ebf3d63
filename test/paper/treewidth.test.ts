import fc from "fast-check";
import { expect, test } from "vitest";
import { settingOption } from "../../src/api/options/model.ts";
import { cut, generate } from "../../src/index.ts";
import { eliminateCuts } from "../../src/plan/methods/treewidth/eliminate.ts";
import { minFill } from "../../src/plan/methods/treewidth/min-fill.ts";
import { StepLimit } from "../../src/plan/methods/treewidth/step-limit.ts";
import { Random } from "../../src/support/random.ts";
import { cutsOf, optimumOf, verticesOf } from "../support/reference.ts";
import { cutScenarios } from "../support/scenarios.ts";
import { assertExact, contactsOf, solve } from "./support.ts";

test("it equals exhaustion, under every option", () =>
  assertExact("treewidth", cutScenarios({ vertices: 7, contacts: 12, limit: 5 })));

test("it equals brute force on networks with many witnesses", async () => {
  const settings = fc.record({
    seed: fc.nat(1000),
    directed: fc.boolean(),
    cut: fc.constantFrom("edges", "contacts", "vertices"),
    minWait: fc.constantFrom(undefined, 0, 1),
    maxWait: fc.constantFrom(undefined, 1, 3),
    maxReach: fc.integer({ min: 3, max: 7 }),
  });
  await fc.assert(
    fc.asyncProperty(settings, async ({ seed, directed, ...options }) => {
      const network = generate({ kind: "random", vertices: 9, edges: 10, meetings: 2, times: 7, seed, directed });
      const costBy = async (method) => (await cut(network, { ...options, method })).cost;
      expect(await costBy("treewidth")).toBe(await costBy("brute-force"));
    }),
    { numRuns: 60 },
  );
});

/** The decomposition that eliminating the vertices in some order gives, as .td text. */
function decompositionOf(scenario, order, spell) {
  const edges = cutsOf({ ...scenario, cut: "edges" }).map(({ source, target }) => [source, target]);
  const bags = order.map((vertex, i) => {
    const later = order.slice(i + 1).filter((other) => edges.some((e) => e.includes(vertex) && e.includes(other)));
    edges.push(later);
    return [vertex, ...later];
  });
  const size = Math.max(...bags.map((bag) => bag.length));
  const lines = [
    `s td ${bags.length} ${size} ${order.length}`,
    ...bags.map((bag, i) => `b ${i + 1} ${bag.map(spell).join(" ")}`),
    ...bags.slice(0, -1).map((bag, i) => `${i + 1} ${order.indexOf(bag[1] ?? order.at(-1)) + 1}`),
  ];
  return { decomposition: lines.join("\n"), width: size - 1 };
}

test("any valid decomposition gives the optimum, by names or by numbers", async () => {
  await fc.assert(
    fc.asyncProperty(cutScenarios(), fc.nat(), fc.boolean(), async (scenario, seed, byName) => {
      const optimum = optimumOf(scenario);
      fc.pre(optimum < Infinity);
      const names = verticesOf(scenario).sort();
      const spell = (name) => (byName ? name : names.indexOf(name) + 1);
      const { decomposition, width } = decompositionOf(scenario, new Random(seed).shuffle([...names]), spell);
      expect(await solve(scenario, "treewidth", { decomposition })).toMatchObject({ cost: optimum, treewidth: width });
    }),
  );
});

test.for([
  [{ kind: "tree" }, 1, (vertices) => ({ vertices })],
  [{ kind: "grid", rows: 2 }, 2, (vertices) => ({ columns: vertices / 2 })],
])("on %j, of width %i, its steps grow in proportion to the vertices", async ([shape, width, sized]) => {
  const stepsFor = async (vertices) => {
    const network = generate({ ...shape, ...sized(vertices) });
    const found = minFill(network.graph, Infinity);
    expect(found.width).toBe(width);
    const stepLimit = new StepLimit(1e9, 0);
    await eliminateCuts({ ...settingOption(network, {}, []), limit: 4 }, found.order, stepLimit);
    return 1e9 - stepLimit.left;
  };
  expect(await stepsFor(5000)).toBeLessThan(13 * (await stepsFor(500)));
});

test("a long limit on a path needs few states", async () => {
  const contacts = Array.from({ length: 299 }, (_, i) => ({ source: i, target: i + 1, time: i }));
  expect(await solve({ contacts, directed: true, maxReach: 60 }, "treewidth")).toMatchObject({ cost: 4 });
});

test("past its limits it refuses, with the width", async () => {
  const network = generate({ kind: "random", vertices: 30, edges: 435 });
  await expect(cut(network, { method: "treewidth", maxReach: 10, threads: 1 })).rejects.toMatchObject({
    code: "limit",
    message: expect.stringMatching(/width 29 .*2,000,000 states.*`method: "exact"` or `method: "auto"`/),
  });
});

test.for([
  ["", /is empty/],
  ["p tw 4 3", /line 1, has "p tw 4 3" where "s td/],
  ["s td 1 4 5|b 1 1 2 3 4", /announces 5 vertices, but the network has 4/],
  ["s td 2 4 4|b 1 1 2 3 4", /announces 2 bags, but lists 1/],
  ["s td 1 3 4|b 1 1 2 3 4", /largest bag of 3, but it holds 4/],
  ["s td 1 4 4|b 1 1 2 3 9", /line 2, has "9", which is no vertex/],
  ["s td 1 4 4|b 1 a b c 4", /line 2, gives a vertex by number, but others by name/],
  ["s td 2 3 4|b 1 1 2 3|b 1 3 4|1 2", /line 3, lists bag 1 a second time/],
  ["s td 2 3 4|b 1 1 2 3|b 2 3 4|1 3", /line 4, has "3" as the number of a bag/],
  ["s td 2 3 4|b 1 1 2 3|b 2 3 4|1 2 3", /line 4, has "1 2 3"/],
  ["s td 2 3 4|b 1 1 2 3|b 2 3 4", /does not connect bag 2/],
  ["s td 2 3 4|b 1 1 2 3|b 2 3 4|1 2|2 1", /line 5, closes a cycle/],
  ["s td 1 3 4|b 1 1 2 3", /"d" in no bag/],
  ["s td 2 2 4|b 1 1 2|b 2 3 4|1 2", /no bag with both "b" and "c"/],
  ["s td 3 2 4|b 1 1 2|b 2 3 4|b 3 2 3|1 2|2 3", /"b" in bags 1 and 3, but not in every bag between/],
])("the decomposition %j is refused with the cause", async ([text, cause]) => {
  const scenario = { contacts: contactsOf("a-b b-c c-d"), maxReach: 2, decomposition: text.replaceAll("|", "\n") };
  await expect(solve(scenario, "treewidth")).rejects.toMatchObject({
    code: "input",
    option: "decomposition",
    message: expect.stringMatching(cause),
  });
});
