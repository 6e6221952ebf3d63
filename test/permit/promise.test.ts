import fc from "fast-check";
import { afterEach, expect, test } from "vitest";
import { createNetwork, openDesk, permit } from "../../src/index.ts";
import { TUNING } from "../../src/permit/tuning.ts";
import { cutsOf, maxReachOf, verticesOf, without } from "../support/reference.ts";
import { spreadScenarios, withHoldings, withHorizons } from "../support/scenarios.ts";
import { breaksLimit, firstFreeTime, requestKey } from "./reference.ts";

const usual = { ...TUNING };
afterEach(() => Object.assign(TUNING, usual));

const runs = (share) => Math.ceil(share * fc.readConfigureGlobal().numRuns);

const TIMES = 7;
const base = withHoldings(
  fc
    .tuple(spreadScenarios({ vertices: 7, contacts: 22, times: TIMES }), fc.integer({ min: 1, max: 5 }))
    .map(([{ from, until, ...scenario }, maxReach]) => ({ ...scenario, maxReach, cut: "contacts" })),
);

/** On networks this small precaution would hardly ever refuse, so `wariness` makes it. */
const scenarios = fc
  .record({
    scenario: fc.oneof(withHorizons(base), withHorizons(base), base),
    precaution: fc.boolean(),
    wariness: fc.constantFrom(1, 5, 20),
    prices: fc.option(fc.array(fc.constantFrom(0, 0.5, 1, 7), { minLength: 1, maxLength: 5 }), {
      nil: undefined,
      freq: 2,
    }),
    shielded: fc.option(fc.array(fc.nat(22), { maxLength: 5 }), { nil: undefined, freq: 2 }),
  })
  .map(({ scenario, prices, shielded, ...rest }) => {
    const cuts = cutsOf(scenario);
    const costs = prices && {
      kind: "contacts",
      cuts: cuts.map((row, i) => ({ ...row, cost: prices[i % prices.length] })),
    };
    const protect = shielded && { kind: "contacts", cuts: cuts.filter((_, i) => shielded.includes(i)) };
    const contacts = scenario.contacts.filter(({ source, target }) => source !== target);
    const selves = verticesOf(scenario).map((vertex) => ({ source: vertex, target: vertex, time: 0 }));
    return { ...scenario, ...rest, contacts: [...selves, ...contacts], asked: contacts, costs, protect };
  });

function optionsOf(scenario) {
  TUNING.blockedToRefuse = usual.blockedToRefuse / scenario.wariness;
  TUNING.roomyLimit = scenario.wariness === 1 ? 0 : usual.roomyLimit;
  return { ...scenario, compare: false };
}

const networkOf = (scenario, contacts) => createNetwork(contacts, { ...scenario, vertices: verticesOf(scenario) });
const named = ({ source, target, time, reason }) => ({ source, target, time, reason });

/** Holds the refusals of `asked`, and the protected contacts that were said to pass the limit, against the reference. */
function expectPromiseKept(scenario, history, asked, { plan, overLimit }) {
  const key = (row) => requestKey(scenario, row);
  const [refused, shielded, passing] = [plan.cuts, scenario.protect?.cuts ?? [], overLimit].map(
    (rows) => new Set(rows.map(key)),
  );
  expect([...refused].filter((one) => shielded.has(one))).toEqual([]);
  const made = [...history];
  for (const time of [...new Set(asked.map((row) => row.time))].sort((a, b) => a - b)) {
    const today = asked.filter((row) => row.time === time);
    const fixed = today.filter((row) => shielded.has(key(row)));
    expect(fixed.some((row) => passing.has(key(row)))).toBe(breaksLimit(scenario, made, fixed));
    made.push(...fixed);
    const chosen = today.filter((row) => !shielded.has(key(row)) && !refused.has(key(row)));
    expect(breaksLimit(scenario, made, chosen)).toBe(false);
    made.push(...chosen);
    for (const refusal of plan.cuts.filter((row) => row.time === time)) {
      const request = today.filter((row) => key(row) === key(refusal));
      expect(refusal.reason).toBe(breaksLimit(scenario, made, request) ? "forced" : "precautionary");
      if (!scenario.precaution) expect(refusal.reason).toBe("forced");
      if ("decision" in refusal) expect(refusal.notBefore).toBe(firstFreeTime(scenario, made, request, TIMES + 30));
    }
  }
}

test("a replay keeps the limit, and tells forced refusals from precautionary ones", async () => {
  const seen = { forced: 0, precautionary: 0, passing: 0 };
  await fc.assert(
    fc.asyncProperty(scenarios, async (scenario) => {
      const result = await permit(networkOf(scenario, scenario.asked), optionsOf(scenario));
      expectPromiseKept(scenario, [], scenario.asked, result);
      expect(result.maxReachBefore).toBe(maxReachOf(scenario));
      expect(result.maxReachAfter).toBe(maxReachOf(without(scenario, result.plan.cuts)));
      expect(result.maxReachAfter <= scenario.maxReach).toBe(result.overLimit.length === 0);
      seen.forced += result.forced;
      seen.precautionary += result.precautionary;
      seen.passing += result.overLimit.length;
    }),
  );
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(3);
});

test("the decisions on the first part of a file are those on the whole, in any order of the rows", async () => {
  await fc.assert(
    fc.asyncProperty(scenarios, fc.nat(TIMES), async (scenario, end) => {
      const options = { ...optionsOf(scenario), sources: undefined };
      const whole = await permit(networkOf(scenario, scenario.asked), options);
      // The first part lacks the vertices that come later, so its vertices have other numbers.
      const first = scenario.asked.filter(({ time }) => time <= end).reverse();
      fc.pre(first.length > 0);
      const part = await permit(createNetwork(first, scenario), options);
      expect(part.plan.cuts.map(named)).toEqual(whole.plan.cuts.filter(({ time }) => time <= end).map(named));
    }),
    { numRuns: runs(0.3) },
  );
});

test("after any history, requests add nothing to an outbreak above the limit, and `notBefore` is right", async () => {
  let overLimit = 0;
  await fc.assert(
    fc.asyncProperty(scenarios, fc.nat(TIMES), fc.integer({ min: -2, max: 0 }), async (given, split, lowered) => {
      const scenario = { ...given, maxReach: Math.max(1, given.maxReach + lowered) };
      // A longest wait that outlasts the search of the reference would make `notBefore` look wrong.
      fc.pre(scenario.horizon !== undefined || !scenario.waits?.some(({ maxWait }) => maxWait > 20));
      // The history and the requests share the time of the split.
      const isPast = (row) =>
        row.time < split || (row.time === split && requestKey(scenario, row).charCodeAt(3) % 2 === 0);
      const [history, asked] = [scenario.asked.filter(isPast), scenario.asked.filter((row) => !isPast(row))];
      const result = await permit(networkOf(scenario, history), {
        ...optionsOf(scenario),
        requests: createNetwork(asked, scenario),
      });
      const refusals = result.decisions.filter(({ decision }) => decision === "refused");
      expect(result.decisions).toHaveLength(new Set(asked.map((row) => requestKey(scenario, row))).size);
      expect(refusals).toHaveLength(result.cuts);
      expectPromiseKept(scenario, history, asked, { ...result, plan: { cuts: refusals } });
      overLimit += Number(result.maxReachOfHistory > scenario.maxReach && result.cuts > 0);
    }),
  );
  expect(overLimit).toBeGreaterThan(5);
});

test("a desk that is fed day by day keeps the limit against requests that are chosen to break it", async () => {
  await fc.assert(
    fc.asyncProperty(scenarios, async (given) => {
      const scenario = { ...given, costs: undefined, protect: undefined };
      const names = verticesOf(scenario);
      const desk = openDesk(networkOf(scenario, []), optionsOf(scenario));
      const made = [];
      for (let time = 0; time < 4; time++) {
        // All that would break the limit alone, and all that leave a vertex which has just been reached.
        const pairs = names.flatMap((source) => names.map((target) => ({ source, target, time })));
        const asked = pairs.filter(
          (row, i) =>
            row.source !== row.target &&
            (i % 5 === time || made.at(-1)?.target === row.source || breaksLimit(scenario, made, [row])),
        );
        const { decisions } = await desk.decide(createNetwork(asked, scenario));
        made.push(...decisions.filter(({ decision }) => decision === "allowed"));
      }
      const selves = names.map((vertex) => ({ source: vertex, target: vertex, time: 0 }));
      expect(maxReachOf({ ...scenario, contacts: [...selves, ...made] })).toBeLessThanOrEqual(scenario.maxReach);
    }),
    { numRuns: runs(0.1) },
  );
});

test("on busy networks, where lists are rebuilt and tidied, requests after no history are decided as a replay is", async () => {
  const busy = withHorizons(withHoldings(spreadScenarios({ vertices: 25, contacts: 500, times: 40 })));
  await fc.assert(
    fc.asyncProperty(busy, fc.integer({ min: 3, max: 15 }), async ({ from, until, ...scenario }, limit) => {
      const maxReach = limit * Math.max(1, ...Object.values(scenario.sizes ?? {}));
      const options = { ...scenario, maxReach, horizon: 4 * scenario.horizon, compare: false };
      const requests = createNetwork(scenario.contacts, scenario);
      // The library checks both: that the limit holds, and with `requests` that each forced refusal is forced.
      const [replay, desk] = [
        await permit(requests, options),
        await permit(networkOf(scenario, []), { ...options, requests }),
      ];
      expect(desk.plan).toEqual(replay.plan);
    }),
    { numRuns: runs(0.1) },
  );
});
