import fc from "fast-check";
import { expect, test } from "vitest";
import { createNetwork, cut, NoPlanError, reach, verify } from "../../src/index.ts";
import { maxReachOf, optimumOf, originsOf, reachOf, sizeOf, verticesOf, without } from "../support/reference.ts";
import { cutScenarios, spreadScenarios, withHoldings } from "../support/scenarios.ts";

// Sizes, waits per vertex and conditions, through the public functions alone.

const fewer = (share) => ({ numRuns: Math.ceil(fc.readConfigureGlobal().numRuns * share) });
const networkOf = (scenario) => createNetwork(scenario.contacts, scenario);

test("reach is the reference's, forward and backward", async () => {
  await fc.assert(
    fc.asyncProperty(withHoldings(spreadScenarios()), async (scenario) => {
      const network = networkOf(scenario);
      const [forward, origins] = [reachOf(scenario), originsOf(scenario)];
      const result = await reach(network, scenario);
      expect([...result.reach]).toEqual(network.vertices.map((vertex) => forward.get(vertex)));
      expect(result.maxReach).toBe(maxReachOf(scenario));
      const backward = await reach(network, { ...scenario, backward: true });
      expect([...backward.reach]).toEqual(network.vertices.map((vertex) => sizeOf(scenario, origins.get(vertex))));
    }),
  );
});

test("plans hold, the optimum lies between bound and cost, and certificates check", async () => {
  await fc.assert(
    fc.asyncProperty(withHoldings(cutScenarios()), async (scenario) => {
      const network = networkOf(scenario);
      const optimum = optimumOf(scenario);
      if (optimum === Infinity) {
        await expect(cut(network, scenario)).rejects.toThrow(NoPlanError);
        return;
      }
      const { plan, certificate, cost, lowerBound, certifiedBound, maxReachAfter } = await cut(network, scenario);
      expect(maxReachOf(without(scenario, plan.cuts))).toBe(maxReachAfter);
      expect(lowerBound).toBeLessThanOrEqual(optimum);
      expect(cost).toBeGreaterThanOrEqual(optimum);
      expect(await verify(network, { ...scenario, plan, certificate })).toMatchObject({
        holds: true,
        cost,
        certifiedBound,
      });
    }),
    fewer(1 / 2),
  );
});

test("a budget buys the limit that is claimed, and none below its bound", async () => {
  await fc.assert(
    fc.asyncProperty(
      withHoldings(cutScenarios({ contacts: 8 })),
      fc.nat(3),
      async ({ maxReach, ...scenario }, budget) => {
        const { plan, cost, maxReachAfter, limitLowerBound } = await cut(networkOf(scenario), { ...scenario, budget });
        expect(cost).toBeLessThanOrEqual(budget);
        expect(maxReachOf(without(scenario, plan.cuts))).toBe(maxReachAfter);
        if (limitLowerBound > 1)
          expect(optimumOf({ ...scenario, maxReach: limitLowerBound - 1 })).toBeGreaterThan(budget);
      },
    ),
    fewer(1 / 4),
  );
});

test("sizes of 1, equal waits and conditions give what the plain options give", async () => {
  await fc.assert(
    fc.asyncProperty(cutScenarios(), async (given) => {
      const { minWait, maxWait, sources, costs, protect, ...rest } = given;
      const byVertex = given.cut === "vertices";
      const attributes = verticesOf(given).map((vertex) => ({
        vertex,
        kind: "farm",
        animals: 1,
        listed: sources?.includes(vertex) ?? true,
        price: costs?.cuts.find((row) => row.vertex === vertex)?.cost ?? 1,
        spared: protect?.cuts.some((row) => row.vertex === vertex) ?? false,
      }));
      const options = {
        ...rest,
        ...(byVertex ? { cost: "price", protectWhere: "spared=true" } : { costs, protect }),
        size: "animals",
        waits: [{ kind: "farm", minWait, maxWait }],
        sourcesWhere: "listed=true",
      };
      const answer = (scenario) =>
        cut(networkOf(scenario), scenario).then(
          ({ notes, ...result }) => result,
          ({ witness }) => ({ witness }),
        );
      const [plain, other] = [await answer(given), await answer({ ...options, attributes })];
      expect(plain.witness ?? plain.plan).toBeDefined();
      // A certificate records how its question was put.
      for (const { certificate } of [plain, other]) delete certificate?.question;
      expect(other).toEqual(plain);
    }),
    fewer(1 / 4),
  );
});

const contacts = [
  { source: "A", target: "M", time: 1 },
  { source: "M", target: "B", time: 1 },
  { source: "M", target: "C", time: 5 },
];
const register = [
  { vertex: "A", kind: "farm", animals: 100 },
  { vertex: "B", kind: "farm", animals: 60 },
  { vertex: "C", kind: "farm", animals: 40 },
  { vertex: "M", kind: "market", animals: 0 },
];
const herds = (options = {}) => createNetwork(contacts, { directed: true, attributes: register, ...options });
const market = [{ kind: "market", minWait: 0, maxWait: 0 }];

test("a share is of the total size", async () => {
  expect(await cut(herds(), { size: "animals", maxReach: "50%" })).toMatchObject({ limit: 100, cuts: 1 });
});

test("waits given with the network hold unless a question gives its own", async () => {
  const network = herds({ waits: market });
  expect((await reach(network, { size: "animals" })).maxReach).toBe(160);
  expect((await reach(network, { size: "animals", waits: [] })).maxReach).toBe(140);
});

test("a link is protected if any of its contacts meets any condition", async () => {
  const protectWhere = ["source.kind=farm", "target=B"];
  const { plan } = await cut(herds(), { minWait: 0, maxReach: 3, protectWhere });
  expect(plan.cuts).toMatchObject([{ source: "M", target: "C" }]);
});

test("conditions that leave no source get a warning with the values that exist", async () => {
  const options = { sourcesWhere: "kind=zoo", maxReach: 1 };
  const plan = { kind: "edges", cuts: [] };
  for (const { notes } of [
    await reach(herds(), options),
    await cut(herds(), options),
    await verify(herds(), { ...options, plan }),
  ]) {
    expect(notes.map(({ text }) => text).join()).toMatch(/"farm".*leaves no source/);
  }
});

test.for([
  [
    "a missing size",
    { attributes: register.slice(1) },
    { size: "animals" },
    /no size for 1 vertex: "A" has none.*no row for "A"/,
  ],
  ["a size that is no whole number", {}, { size: "kind" }, /"A" has "farm". Give each a whole number/],
  [
    "sizes too large to add",
    { attributes: register.map((row) => ({ ...row, animals: 1e9 })) },
    { size: "animals" },
    /add up to 4,000,000,000/,
  ],
  ["a size without attributes", { attributes: undefined }, { size: "animals" }, /no attributes/],
  ["waits that allow no chain", {}, { waits: [{ kind: "market", maxWait: 0 }] }, /no chain can pass "M"/],
  ["an attribute as the cost of links", { cost: "animals" }, {}, /prices vertices, but the cuts are edges/],
  ["a missing cost", { cost: "kind" }, { cut: "vertices" }, /no cost for 4 vertices/],
  ["a limit below a source's size", {}, { size: "animals", maxReach: 99 }, /"A" alone has the size 100/],
])("%s is refused", ([, reading, options, cause]) =>
  expect(cut(herds(reading), { maxReach: 100, ...options })).rejects.toThrow(cause),
);
