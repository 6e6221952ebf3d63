import { expect, onTestFinished, test, vi } from "vitest";
// Only the built library has real workers.
import * as built from "../../dist/index.js";
import { createNetwork, curve, cut, generate, verify } from "../../src/index.ts";
import { assess } from "../../src/plan/finish.ts";
import { solveForLimit } from "../../src/plan/for-limit.ts";
import { STAGES } from "../../src/plan/schedule.ts";
import { subtreePlan } from "../../src/plan/subtree.ts";
import { Effort } from "../../src/support/effort.ts";
import { Random } from "../../src/support/random.ts";
import { Pool } from "../../src/threads/pool.ts";
import { load } from "../support/scenarios.ts";

function randomContacts(vertices, count) {
  const random = new Random(5);
  const vertex = () => `v${random.below(vertices)}`;
  return Array.from({ length: count }, () => ({ source: vertex(), target: vertex(), time: random.below(40) }));
}

test("without a time limit, neither threads nor the order of the rows change the result", async () => {
  const contacts = randomContacts(90, 330);
  const results = async (rows, threads) => {
    const network = built.createNetwork(rows, { directed: true });
    const { points } = await built.curve(network, { limits: [8], effort: 0.15, threads });
    return { points, decision: await built.cut(network, { maxReach: 8, budget: points[0].cost + 3, threads }) };
  };
  const alone = await results(contacts, 1);
  expect(alone.decision).toMatchObject({ answer: "yes", optimal: false });
  expect(await results(contacts.toReversed(), 3)).toEqual(alone);
});

test("an abort gives the best plan so far, verified, and progress only ever closes in", async () => {
  const network = generate({ kind: "trade", holdings: 400 });
  const controller = new AbortController();
  const seen = [];
  const onProgress = (progress) => {
    if (progress.stage === "Searching" && seen.push(progress) === 12) controller.abort();
  };
  const result = await cut(network, { maxReach: 10, signal: controller.signal, onProgress });
  expect([result.stopped, seen.length]).toEqual([true, 12]);
  for (const [i, { cost, lowerBound }] of [...seen, result].slice(1).entries()) {
    expect(cost <= seen[i].cost && lowerBound >= seen[i].lowerBound && lowerBound <= cost).toBe(true);
  }
  expect(await verify(network, { plan: result.plan, maxReach: 10 })).toMatchObject({ holds: true, cost: result.cost });
});

test.each([{ maxReach: 10 }, { budget: 100 }])(
  "an abort on a large network waits for no thread, and its plan for %o still holds",
  async (question) => {
    const { maxContacts } = STAGES.stopping;
    STAGES.stopping.maxContacts = 0;
    onTestFinished(() => void Object.assign(STAGES.stopping, { maxContacts }));
    const network = generate({ kind: "trade", holdings: 400 });
    const controller = new AbortController();
    // A timer fires in the middle of a slice, as a signal from outside does.
    const onProgress = ({ stage }) => stage === "Searching" && setTimeout(() => controller.abort(), 30);
    const result = await cut(network, { ...question, signal: controller.signal, onProgress });
    expect(result).toMatchObject({ stopped: true, certifiedBound: 0, certificate: { outbreaks: [] } });
    expect(result.notes.map(({ code }) => code)).toContain("certificate-empty");
    const checked = await verify(network, { plan: result.plan, maxReach: result.limit });
    expect(checked).toMatchObject({ holds: true, cost: result.cost });
  },
);

test("with no time at all there is still a verified plan, for a limit and for a budget", async () => {
  const network = createNetwork(randomContacts(60, 200), { directed: true });
  for (const question of [{ maxReach: 5 }, { budget: 150 }]) {
    const { plan, limit, maxReachBefore } = await cut(network, { ...question, timeLimit: 0 });
    expect((await verify(network, { plan, maxReach: limit })).holds).toBe(true);
    expect(limit).toBeLessThanOrEqual(maxReachBefore);
  }
});

test("ranking that runs out of time leaves cuts unranked, and never ranks one wrongly", async () => {
  const { problem } = load({ contacts: randomContacts(6000, 150_000), directed: true, maxReach: 60 });
  const { plan } = await subtreePlan(problem);
  const planning = { pool: new Pool(1), seed: 1, effort: Effort.of({ work: 1e7 }) };
  const whole = await assess(problem, { plan }, "none", planning);
  let time = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => ++time * 1000);
  const hurried = await assess(problem, { plan }, "none", { ...planning, lastCall: 0 });
  clock.mockRestore();
  const ranked = [...plan.keys()].filter((made) => hurried.reachIfSkipped[made] >= 0);
  expect(ranked.length).toBeLessThan(plan.reduce((sum, made) => sum + made));
  expect(ranked.every((made) => hurried.reachIfSkipped[made] === whole.reachIfSkipped[made])).toBe(true);
});

test("putting back spare cuts is a stage of its own, whose share grows", async () => {
  const { problem } = load({ contacts: randomContacts(6000, 150_000), directed: true, maxReach: 60 });
  const { plan } = await subtreePlan(problem);
  const shares = [];
  const onProgress = ({ stage, fraction }) => stage === "Putting back spare cuts" && shares.push(fraction);
  await assess(problem, { plan }, "spare", {
    pool: new Pool(1),
    seed: 1,
    effort: Effort.of({ work: 1e7 }),
    onProgress,
  });
  expect(new Set(shares).size).toBeGreaterThan(1);
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
});

test("a proof that outlasts the search is named, and claims no share", async () => {
  const { problem } = load({ contacts: randomContacts(90, 330), directed: true, maxReach: 8 });
  const seen = [];
  const onProgress = (progress) => seen.push(progress);
  await solveForLimit(problem, {
    pool: new Pool(1),
    seed: 1,
    effort: Effort.of({ work: 73_000 }),
    exact: false,
    onProgress,
  });
  expect([seen.at(-1).stage, seen.at(-1).fraction]).toEqual(["Proving a bound", undefined]);
});

test("a curve's share never falls", async () => {
  const network = createNetwork(randomContacts(90, 330), { directed: true });
  const shares = [];
  const onProgress = ({ stage, fraction }) => stage === "Planning each limit" && shares.push(fraction);
  await curve(network, { limits: [6, 8], effort: 0.02, onProgress });
  expect(new Set(shares).size).toBeGreaterThan(2);
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
});
