import fc from "fast-check";
import { expect, test } from "vitest";
import { createNetwork, cut, policy, verify } from "../../src/index.ts";
import { keyOf, maxReachOf, movesOf, reachOf, sizeOf, verticesOf, without } from "../support/reference.ts";
import { spreadScenarios, withHoldings, withHorizons } from "../support/scenarios.ts";

const sometimes = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const name = fc.nat(6).map((number) => `v${number}`);
const rules = fc.record({
  standstill: fc.nat(3),
  bannedFrom: sometimes(name),
  exemptTo: sometimes(name),
  freeAt: sometimes(name),
});

/** The moves as they are made, and those that never are. `isHeld` takes an arrival and a later time. */
function underRule(scenario, { bannedFrom, exemptTo, freeAt }, isHeld, step) {
  const distinct = new Map(movesOf(scenario).map((move) => [JSON.stringify(move), { ...move, delay: 0 }]));
  const last = Math.max(...[...distinct.values()].map(({ time }) => time));
  const [due, made, lost] = [[...distinct.values()], [], []];
  while (due.length > 0) {
    const move = due.sort((a, b) => b.time - a.time).pop();
    const holds = ({ target, arrival }) =>
      target === move.source && target !== freeAt && move.time > arrival && isHeld(arrival, move.time);
    if (move.target === exemptTo || !(move.source === bannedFrom || made.some(holds))) made.push(move);
    else if (move.source === bannedFrom || !(move.time + step <= last)) lost.push(move);
    else due.push({ ...move, time: move.time + step, arrival: move.arrival + step, delay: move.delay + 1 });
  }
  return { made, lost };
}

const optionsOf = ({ bannedFrom, exemptTo, freeAt }) => ({
  ban: bannedFrom && `source=${bannedFrom}`,
  exempt: exemptTo && `target=${exemptTo}`,
  exemptArrival: freeAt && `target=${freeAt}`,
  compare: false,
});

function expectDelays(postponed, { made, lost }, { bannedFrom }, step) {
  const byCut = (moves) => [
    ...new Map(moves.map((m) => [[m.source, m.target, m.time - m.delay * step].join(), m])).values(),
  ];
  const delays = byCut(made.filter(({ delay }) => delay > 0)).map(({ delay }) => delay);
  expect(postponed).toMatchObject({
    delayed: delays.length,
    dropped: byCut(lost.filter(({ source }) => source !== bannedFrom)).length,
    meanDelay: delays.reduce((sum, delay) => sum + delay, 0) / Math.max(1, delays.length),
    longestDelay: Math.max(0, ...delays),
  });
}

function meanReachOf(scenario) {
  const [sources, reach] = [scenario.sources ?? verticesOf(scenario), reachOf(scenario)];
  return sources.reduce((sum, source) => sum + reach.get(source), 0) / sources.length;
}

test("a rule stops or postpones what the reference does, and leaves its outbreaks", async () => {
  const scenarios = withHorizons(withHoldings(spreadScenarios({ vertices: 6, contacts: 24, times: 10 })));
  await fc.assert(
    fc.asyncProperty(scenarios, rules, async (given, rule) => {
      const scenario = { ...given, directed: true, cut: "contacts" };
      const { standstill } = rule;
      const network = createNetwork(scenario.contacts, scenario);
      const result = await policy(network, { ...scenario, ...optionsOf(rule), standstill });
      const isHeld = (arrival, time) => time - arrival <= standstill;
      const keys = (cuts) => new Set(cuts.map((row) => keyOf(row, scenario)));
      expect(keys(result.plan.cuts)).toEqual(keys(underRule(scenario, rule, isHeld).lost));
      const left = without(scenario, result.plan.cuts);
      expect([result.maxReachBefore, result.maxReachAfter]).toEqual([maxReachOf(scenario), maxReachOf(left)]);
      expect(result.meanReachAfter).toBeCloseTo(meanReachOf(left));

      const postponed = underRule(scenario, rule, isHeld, 1);
      expectDelays(result.postponed, postponed, rule, 1);
      const selves = verticesOf(scenario).map((vertex) => ({ source: vertex, target: vertex, time: 0 }));
      const later = { ...scenario, contacts: [...selves, ...postponed.made] };
      expect(result.postponed.maxReachAfter).toBe(maxReachOf(later));
      expect(result.postponed.meanReachAfter).toBeCloseTo(meanReachOf(later));
      if (!result.worst) return;
      const { source, steps } = result.worst;
      expect(sizeOf(scenario, new Set([source, ...steps.map(({ vertex }) => vertex)]))).toBe(result.maxReachAfter);
    }),
  );
});

test("with hours, a contact is tried again at the same hour, and whole days end at midnight", async () => {
  const QUARTER = 6 * 3_600_000;
  const scenarios = spreadScenarios({ vertices: 4, contacts: 20, times: 30 });
  await fc.assert(
    fc.asyncProperty(scenarios, rules, fc.boolean(), async ({ contacts }, rule, wholeDays) => {
      const dateOf = (time) => (time === undefined ? time : new Date(time * QUARTER));
      const dated = contacts.map((row) => ({ ...row, time: dateOf(row.time), arrival: dateOf(row.arrival) }));
      const options = { ...optionsOf(rule), standstill: `${rule.standstill}d`, wholeDays };
      const result = await policy(createNetwork(dated, { directed: true }), options);
      const dayOf = (time) => (wholeDays ? Math.floor(time / 4) : time / 4);
      const isHeld = (arrival, time) => dayOf(time) - dayOf(arrival) <= rule.standstill;
      expectDelays(result.postponed, underRule({ contacts, directed: true }, rule, isHeld, 4), rule, 4);
    }),
  );
});

test("in whole days, nothing leaves after an arrival on Monday until the next Monday", async () => {
  const times = ["2024-03-04T09:00", "2024-03-10T15:00", "2024-03-11T00:00"];
  const rows = times.map((time, i) => ({ source: i ? "B" : "A", target: i ? `C${i}` : "B", time }));
  const stopped = async (options) => (await policy(createNetwork(rows, { directed: true }), options)).plan.cuts;
  expect(await stopped({ standstill: "6d" })).toEqual([]);
  expect(await stopped({ standstill: "6d", wholeDays: true })).toMatchObject([{ target: "C1" }]);
  await expect(stopped({ standstill: "36h", wholeDays: true })).rejects.toThrow(/whole number of days/);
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
