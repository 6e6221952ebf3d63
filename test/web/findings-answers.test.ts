import fc from "fast-check";
import { expect, test } from "vitest";
import {
  allocate,
  createNetwork,
  curve,
  cut,
  holdout,
  NoPlanError,
  policy,
  sentinels,
  traceRoots,
  verify,
} from "../../src/index.ts";
import { flatSpread, flattenNetwork, restoreNetwork } from "../../src/web/findings/contacts.ts";
import { Explanation } from "../../src/web/findings/explanation.ts";
import { outbreakStory } from "../../src/web/findings/outbreak-story.ts";
import { asAnswered } from "../support/answered.ts";
import { reachOf, without } from "../support/reference.ts";
import { cutScenarios } from "../support/scenarios.ts";

const CALLS = { cut, verify, curve, policy, sentinels, trace: traceRoots, allocate };
const CHAIN = ["AB", "BC", "CD"].map(([source, target], time) => ({ source, target, time }));
const FARMS = ["A", "B", "C", "D"].map((vertex, row) => ({
  vertex,
  pigs: 10 ** row,
  kind: row === 1 ? "market" : "farm",
}));

async function explain(kind, question, { contacts = CHAIN, reading = {}, origin = {}, call = CALLS[kind] } = {}) {
  const network = createNetwork(contacts, { directed: true, ...reading });
  const options = { ...question, threads: 1 };
  return Explanation.of(await asAnswered(kind, network, options, await call(network, options), origin), { inputs: [] });
}

const answerOf = (findings) => findings.answer;
const answer = async (...call) => answerOf((await explain(...call)).findings);

const MIDDLE = "Stopping 1 of 3 links (33%) keeps every outbreak to 2 holdings; it was 4.";

test.each([
  [{ maxReach: 2 }, MIDDLE, "No plan can do it with fewer."],
  [{ budget: 1 }, MIDDLE, "No plan within the budget of 1 can make the largest outbreak smaller."],
  [
    { budget: 0 },
    "Nothing was found within the budget that shrinks the largest outbreak, of 4 holdings.",
    "No plan within the budget of 0 can make the largest outbreak smaller.",
  ],
  [{ maxReach: 9 }, "With no cut at all, every outbreak keeps to 4 holdings.", "That is within the limit of 9."],
])("the answer for %j", async (question, headline, support) => {
  expect(await answer("cut", question)).toMatchObject({ headline, support });
});

test.each([
  [{ sources: ["A", "B"] }, {}, /keeps every outbreak from the 2 chosen holdings to 2 holdings/],
  [{ maxWait: 14 }, { origin: { timeUnit: "days" } }, /^If a holding is infectious for up to 14 days, stopping/],
  [{}, { reading: { maxWait: 1 }, origin: { noun: "animals" } }, /^If an animal is infectious for up to 1 time unit, /],
  [{ minWait: 1 }, {}, /^If a holding passes infection on after 1 time unit at the earliest, /],
  [{}, { reading: { from: 1 } }, /^Counting only the movements from time 1, /],
  [{ holdoutFrom: 2 }, { call: holdout }, /^Counting only the movements up to time 1, /],
  [
    {},
    { contacts: CHAIN.map((row) => ({ ...row, time: "2024-03-01" })) },
    /^If infection never arrives and moves on within one day, with no cut at all/,
  ],
])("the headline carries what narrows the guarantee: %j %j", async (question, setting, headline) => {
  expect((await answer("cut", { maxReach: 2, ...question }, setting)).headline).toMatch(headline);
});

test("a headline that speaks of every outbreak with no condition is true of the reference", () =>
  fc.assert(
    fc.asyncProperty(cutScenarios(), async (scenario) => {
      const { contacts, directed, from, until, ...question } = scenario;
      const setting = { contacts, reading: { directed, from, until } };
      const explanation = await explain("cut", question, setting).catch((error) => {
        fc.pre(!(error instanceof NoPlanError));
        throw error;
      });
      const { headline } = answerOf(explanation.findings);
      const size = Number(/ to (\d+) (holding|individual)/.exec(headline.slice(headline.indexOf("every outbreak")))[1]);
      // Whatever the headline does not mention is taken at its widest.
      const claimed = {
        contacts,
        directed,
        cut: scenario.cut,
        from: /ounting only/.test(headline) ? from : undefined,
        until: /ounting only/.test(headline) ? until : undefined,
        minWait: /at the earliest|never arrives/.test(headline) ? scenario.minWait : 0,
        maxWait: /infectious for up to/.test(headline) ? scenario.maxWait : undefined,
      };
      const reach = reachOf(without(claimed, explanation.findings.plan.cuts));
      for (const source of /chosen/.test(headline) ? scenario.sources : reach.keys()) {
        expect(reach.get(source), headline).toBeLessThanOrEqual(size);
      }
    }),
    { numRuns: 60 },
  ));

test("a checked plan is said to hold only if it does", async () => {
  const plan = { kind: "edges", cuts: [{ source: "B", target: "C" }] };
  const headline = async (question) => (await answer("verify", { plan, ...question })).headline;
  expect(await headline({ maxReach: 2 })).toBe("The plan holds: it keeps every outbreak to 2 holdings.");
  expect(await headline({ maxReach: 1 })).toBe(
    "The plan does not hold: an outbreak can reach 2 holdings, and the limit is 1.",
  );
  expect(await headline({ maxReach: 2, protect: plan })).toBe("The plan fails: it makes 1 cut that must not be made.");
});

test("the worst outbreak under a plan is shown too, if it starts elsewhere", async () => {
  const explanation = await explain("verify", {
    plan: { kind: "edges", cuts: [{ source: "A", target: "B" }] },
    maxReach: 3,
  });
  await explanation.gather({ threads: 1 });
  expect(explanation.findings.evidence.outbreak).toMatchObject({
    before: { vertex: "A", reach: 4 },
    after: { vertex: "A", reach: 1 },
    worstLeft: { vertex: "B", reach: 3 },
  });
});

test("a plan is broken down by the kinds of its vertices, and carries the kept attributes", async () => {
  const question = {
    cut: "vertices",
    plan: { kind: "vertices", cuts: [{ vertex: "B" }] },
    maxReach: 2,
    keep: ["kind"],
  };
  const explanation = await explain("verify", question, { reading: { attributes: FARMS } });
  await explanation.gather({ threads: 1 });
  const { plan, evidence } = explanation.findings;
  expect(plan.cuts).toEqual([{ vertex: "B", kept: { kind: "market" } }]);
  expect(evidence.breakdown).toMatchObject([
    {
      attribute: "kind",
      groups: [
        { value: "market", cuts: 1 },
        { value: "farm", cuts: 0 },
      ],
    },
  ]);
});

test("sizes and waits by kind are named, and a report's own copy of the contacts keeps them", async () => {
  const waits = [{ kind: "market", maxWait: 1 }];
  const contacts = [...CHAIN, { source: "B", target: "D", time: 9 }];
  const question = { maxReach: 1100, size: "pigs", waits, sourcesWhere: "kind=farm" };
  const { findings, setting } = await explain("cut", question, { contacts, reading: { attributes: FARMS } });
  expect(answerOf(findings).headline).toBe(
    "If each holding is infectious only for the time set for it, stopping 1 of 4 links (25%) keeps every outbreak from the 3 chosen holdings to 1,100 pigs; it was 1,111.",
  );
  const { spread } = setting;
  const network = restoreNetwork(JSON.parse(JSON.stringify(flattenNetwork(setting.network, Infinity, spread))));
  const { before } = outbreakStory({ network, spread: flatSpread(spread) }, "A");
  expect([before.reach, before.steps.map(({ time }) => time)]).toEqual([1111, [0, 1, 2]]);
});

const FORK = [...CHAIN, { source: "B", target: "E", time: 5 }];

test.each([
  [
    { roots: ["C"], both: true },
    "Infection could have come to C from 2 other holdings, and gone from it to 1 other holding.",
    "",
  ],
  [{ roots: ["A"], backward: true }, "No recorded chain leads to A.", ""],
  [{ roots: ["A"], maxSteps: 2 }, "In at most 2 steps, infection could have gone from A to 3 other holdings.", ""],
  [
    { roots: ["D", "E"], backward: true },
    "Infection could have come to the 2 traced holdings from 3 other holdings.",
    "An outbreak at B could explain both, and it is not the only such holding.",
  ],
])("the answer of the trace %j", async (question, headline, support) => {
  expect(await answer("trace", question, { contacts: FORK })).toMatchObject({ headline, support });
});

test("the tree of a long trace keeps the steps nearest to its root, each after the one that it continues", async () => {
  const contacts = Array.from({ length: 100 }, (_, child) => ({
    source: `h${child >> 1}`,
    target: `h${child + 1}`,
    time: child,
  }));
  const [{ tree, isTreePartial }] = (await explain("trace", { roots: ["h0"] }, { contacts })).findings.result.pages;
  expect([tree.steps.length, isTreePartial]).toEqual([60, true]);
  for (const { via, after } of tree.steps) expect(via).toBe(tree.steps[after]?.vertex ?? "h0");
});

test("the pages of a trace report their progress, and stop at the next one", async () => {
  const network = createNetwork(CHAIN, { directed: true });
  const options = { roots: ["A", "B", "C", "D"] };
  const run = await asAnswered("trace", network, options, await traceRoots(network, options));
  const stopper = new AbortController();
  const fractions = [];
  const onProgress = ({ fraction }) => fractions.push(fraction) === 2 && stopper.abort();
  const explaining = Explanation.of(run, { inputs: [] }, { signal: stopper.signal, onProgress });
  await expect(explaining).rejects.toMatchObject({ name: "AbortError" });
  expect(fractions).toEqual([0, 0.25]);
});

test("a rule is told with what it stops and what it buys", async () => {
  expect((await answer("policy", { standstill: 1, minWait: 0 }, { origin: { timeUnit: "days" } })).headline).toBe(
    "A standstill of 1 day would have delayed 1 of 3 movements (33%), but not shrunk the largest outbreak, of 4 holdings.",
  );
});

test("an average or a forecast is never worded as a guarantee", async () => {
  for (const kind of ["allocate", "sentinels"]) {
    const [recorded, next] = [await answer(kind, { budget: 1, for: "recorded" }), await answer(kind, { budget: 1 })];
    expect(recorded.headline).toMatch(/^On the recorded movements, .* the average outbreak /);
    expect(recorded.caveat).toContain("It limits no single outbreak");
    expect(next.headline).toMatch(/could not be tried on past records\.$/);
    expect(next.caveat).toMatch(/^This is a forecast, not a guarantee/);
    for (const { headline, support } of [recorded, next])
      expect(headline + support).not.toMatch(/every outbreak|verified/);
  }
});

test("a forecast's headline gives the figures of its backtest, and says if a rule did better", async () => {
  const backtest = Object.entries({ none: 9, plan: 5, degree: 4 }).map(([strategy, mean]) => ({ strategy, mean }));
  const call = async (...asked) => ({
    ...(await allocate(...asked)),
    backtest,
    rule: undefined,
    betterRules: ["degree"],
  });
  expect(await answer("allocate", { budget: 1, cut: "vertices" }, { call })).toMatchObject({
    headline: expect.stringMatching(
      /tried on past records, the same method cut the average outbreak from 9.00 to 5.00 holdings\.$/,
    ),
    support: "In that trial, the best rule of thumb, “best connected first”, did better: 4.00.",
  });
});

test("a budget's plan and its curve stand beside the best rule of thumb", async () => {
  const explanation = await explain("cut", { budget: 1 });
  expect(answerOf(explanation.findings).figures.at(-1)).toMatchObject({
    label: "With the best rule of thumb",
    value: "2",
  });
  await explanation.gather({ threads: 1 });
  const points = explanation.findings.evidence.curve.map(({ budget, limit }) => [budget, limit]);
  expect(points).toEqual([
    [0, 4],
    [1, 2],
    [2, 2],
    [4, 1],
  ]);
  expect(await answer("curve", { budgets: [0, 1, 3] })).toMatchObject({
    headline: "Stopping 1 link keeps every outbreak to 2 holdings; stopping 3 keeps it to 1; it was 4.",
    support: "With a budget of 3, the best rule of thumb does as well.",
  });
});
