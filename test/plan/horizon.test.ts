import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { createNetwork, cut, verify } from "../../src/index.ts";
import { WindowTracker } from "../../src/plan/tracking/window-tracker.ts";
import { randomContacts } from "../bound/prove.ts";
import { maxReachOf, optimumOf, without } from "../support/reference.ts";
import { cutScenarios, withHorizons } from "../support/scenarios.ts";

afterEach(() => vi.restoreAllMocks());

const chain = [0, 1, 2, 10, 11].map((time, i) => ({ source: `v${i}`, target: `v${i + 1}`, time }));

test("a plan pays only for outbreaks that fit the horizon", async () => {
  const network = createNetwork(chain, { directed: true });
  const costAt = async (horizon) => (await cut(network, { maxReach: 2, horizon })).cost;
  expect([await costAt(0), await costAt(1), await costAt(undefined)]).toEqual([0, 2, 2]);
  expect(await cut(network, { maxReach: 3, horizon: 2 })).toMatchObject({ cost: 1, maxReachBefore: 4, optimal: true });
});

test("a certificate holds for its own horizon and any longer one, and fails for one that its outbreaks do not fit", async () => {
  const network = createNetwork(chain, { directed: true });
  const { plan, certificate } = await cut(network, { maxReach: 3, horizon: 2 });
  const under = (horizon) => verify(network, { plan, certificate, maxReach: 3, horizon });
  for (const horizon of [2, 9, undefined]) expect((await under(horizon)).certifiedBound).toBe(1);
  expect(await under(1.9)).toMatchObject({ holds: true, certificateFault: expect.stringContaining("the horizon") });
});

test.each(["cutwidth", "treewidth", "matching"])("%s says that it takes no horizon", async (method) => {
  const planning = cut(createNetwork(chain), { maxReach: 2, horizon: 2, method });
  await expect(planning).rejects.toThrow(/no `horizon`/);
});

test("brute force finds the optimum under a horizon", async () => {
  await fc.assert(
    fc.asyncProperty(withHorizons(cutScenarios({ contacts: 7 })), async (scenario) => {
      const optimum = optimumOf(scenario);
      fc.pre(optimum < Infinity);
      const result = await cut(createNetwork(scenario.contacts, scenario), { ...scenario, method: "brute-force" });
      expect(result.cost).toBe(optimum);
    }),
    { numRuns: 40 },
  );
});

test.each(["edges", "contacts", "vertices"])(
  "where not all outbreaks can be followed, cutting %s does as well",
  async (kind) => {
    const scenario = { contacts: randomContacts(25, 90, 2), directed: true, horizon: 8, cut: kind };
    const network = createNetwork(scenario.contacts, scenario);
    const plans = () =>
      Promise.all([{ maxReach: 4 }, { budget: 6 }].map((asked) => cut(network, { ...scenario, ...asked })));
    const [forLimit, forBudget] = await plans();
    vi.spyOn(WindowTracker.prototype, "canFollowAll").mockReturnValue(false);
    const selective = await plans();
    for (const { plan, limit } of selective)
      expect(maxReachOf(without(scenario, plan.cuts))).toBeLessThanOrEqual(limit);
    expect(selective[0].cost).toBeLessThanOrEqual(forLimit.cost + 1);
    expect(selective[1].limit).toBeLessThanOrEqual(forBudget.limit + 1);
  },
);
