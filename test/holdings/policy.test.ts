import fc from "fast-check";
import { expect, test } from "vitest";
import { createNetwork, cut, policy, verify } from "../../src/index.ts";
import { keyOf, maxReachOf, movesOf, outbreakAt, reachOf, sizeOf, verticesOf, without } from "../support/reference.ts";
import { spreadScenarios, withHoldings } from "../support/scenarios.ts";

const sometimes = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const name = fc.nat(6).map((number) => `v${number}`);
const rules = fc.record({ standstill: fc.nat(3), bannedFrom: sometimes(name), exemptTo: sometimes(name) });

function stoppedBy(scenario, { standstill, bannedFrom, exemptTo }) {
  const [made, stopped] = [[], []];
  for (const move of movesOf(scenario).sort((a, b) => a.time - b.time)) {
    const holds = ({ target, arrival }) =>
      target === move.source && move.time > arrival && move.time - arrival <= standstill;
    (move.target !== exemptTo && (move.source === bannedFrom || made.some(holds)) ? stopped : made).push(move);
  }
  return stopped;
}

test("a rule stops what the reference stops, and leaves its outbreaks", async () => {
  await fc.assert(
    fc.asyncProperty(withHoldings(spreadScenarios({ contacts: 20 })), rules, async (given, rule) => {
      const scenario = { ...given, directed: true, cut: "contacts" };
      const result = await policy(createNetwork(scenario.contacts, scenario), {
        ...scenario,
        standstill: rule.standstill,
        ban: rule.bannedFrom && `source=${rule.bannedFrom}`,
        exempt: rule.exemptTo && `target=${rule.exemptTo}`,
        compare: false,
      });
      const keys = (cuts) => new Set(cuts.map((row) => keyOf(row, scenario)));
      expect(keys(result.plan.cuts)).toEqual(keys(stoppedBy(scenario, rule)));
      const left = without(scenario, result.plan.cuts);
      expect([result.maxReachBefore, result.maxReachAfter]).toEqual([maxReachOf(scenario), maxReachOf(left)]);
      const sources = scenario.sources ?? verticesOf(scenario);
      const reach = reachOf(left);
      expect(result.meanReachAfter).toBeCloseTo(
        sources.reduce((sum, source) => sum + reach.get(source), 0) / sources.length,
      );
      if (!result.worst) return;
      expect(sizeOf(scenario, outbreakAt(left, result.worst.source, result.worst.start))).toBe(result.maxReachAfter);
    }),
  );
});

const contacts = [
  { source: "A", target: "M", time: 0.1, pigs: 10, purpose: "sale" },
  { source: "M", target: "B", time: 0.3, pigs: 0.1, purpose: "sale" },
  { source: "M", target: "S", time: 0.3, pigs: 30, purpose: "slaughter" },
  { source: "B", target: "C", time: 0.4, pigs: 0.2, purpose: "show" },
  { source: "M", target: "D", time: 0.4, pigs: 50, purpose: "sale" },
].map((row) => ({ ...row, cost: row.pigs }));
const network = createNetwork(contacts, { directed: true, keep: "purpose" });

test("the plan has each stopped contact with its cost, reason and kept columns, and can be verified", async () => {
  const rule = { standstill: 0.2, ban: "purpose=show", exempt: "purpose=slaughter", keep: "purpose" };
  const result = await policy(network, rule);
  expect(result.plan.cuts).toEqual([
    { source: "B", target: "C", time: 0.4, cost: 0.2, reason: "ban", kept: { purpose: "show" } },
    { source: "M", target: "B", time: 0.3, cost: 0.1, reason: "standstill", kept: { purpose: "sale" } },
  ]);
  expect(result).toMatchObject({ cost: 0.3, banned: 1, heldByStandstill: 1, exempted: 1, maxReachAfter: 4, notes: [] });
  expect(await verify(network, { plan: result.plan, maxReach: 4 })).toMatchObject({ holds: true, cost: 0.3 });
  const best = await cut(network, { cut: "contacts", budget: 0.3 });
  expect(result.targeted).toMatchObject({ maxReachAfter: best.maxReachAfter, cost: best.cost });
});

test("a protected contact is exempt, and a rule that stops nothing says so", async () => {
  const result = await policy(network, { standstill: 0.2, protectWhere: "source=M" });
  expect(result.plan.cuts).toMatchObject([{ source: "B" }]);
  expect((await policy(network, { standstill: 0 })).notes).toMatchObject([{ code: "rule-stops-nothing" }]);
});

test("a rule needs a standstill or a ban, and a standstill needs a direction", async () => {
  await expect(policy(network, { exempt: "purpose=show" })).rejects.toThrow(/no rule to try/);
  await expect(policy(createNetwork(contacts), { standstill: 1 })).rejects.toThrow(/`directed: true`/);
});

test("a signal at the start of the comparison, or during it, leaves the rule's own figures", async () => {
  const whole = await policy(network, { standstill: 0.2, compare: false });
  for (const schedule of [(abort) => abort(), queueMicrotask]) {
    const stopper = new AbortController();
    const onProgress = ({ stage }) => stage === "Comparing with chosen cuts" && schedule(() => stopper.abort());
    const result = await policy(network, { standstill: 0.2, signal: stopper.signal, onProgress });
    expect(result).toMatchObject({ ...whole, notes: [{ code: "comparison-stopped" }] });
  }
});
