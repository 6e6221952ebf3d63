import { expect, test } from "vitest";
import { createNetwork, cut } from "../../src/index.ts";
import { assess } from "../../src/plan/finish.ts";
import { Penalty } from "../../src/plan/tracking/penalty.ts";
import { track } from "../../src/plan/tracking/track.ts";
import { ReachTracker } from "../../src/plan/tracking/tracker.ts";
import { OutbreakSearch } from "../../src/spread/search.ts";
import { Effort, OutOfTime } from "../../src/support/effort.ts";
import { Pool } from "../../src/threads/pool.ts";
import { randomContacts } from "../bound/prove.ts";
import { load } from "../support/scenarios.ts";

/** A clock that only the search moves: by its looks at the time, and by each outbreak that it looks at or grows. */
function fakeClock(millisecondsPerOutbreak) {
  const clock = { milliseconds: 0 };
  const [now, { watch }, { grow }] = [performance.now, ReachTracker.prototype, OutbreakSearch.prototype];
  const ticking = (method) =>
    function (...args) {
      clock.milliseconds += millisecondsPerOutbreak;
      return method.apply(this, args);
    };
  performance.now = () => (clock.milliseconds += 0.05);
  [ReachTracker.prototype.watch, OutbreakSearch.prototype.grow] = [ticking(watch), ticking(grow)];
  const restore = () => {
    [performance.now, ReachTracker.prototype.watch, OutbreakSearch.prototype.grow] = [now, watch, grow];
  };
  return { clock, restore };
}

const contactsBy = (count, contact) =>
  Array.from({ length: count }, (_, i) => contact(i)).map(([source, target, time]) => ({ source, target, time }));
const hub = (partners) =>
  contactsBy(4 * partners, (i) =>
    i % 2 ? ["hub", `p${(7 * i) % partners}`, i] : [`p${(i / 2) % partners}`, "hub", i],
  );
const mixed = randomContacts(150, 1200, 3);

test.each([
  ["a hub", hub(401), { cut: "vertices", budget: 5 }],
  ["a hub's links", hub(401), { maxReach: 40 }],
  ["a chain", contactsBy(800, (i) => [`v${i}`, `v${i + 1}`, i]), { cut: "vertices", maxReach: 30 }],
  ["one instant", mixed.map((row) => ({ ...row, time: 0 })), { minWait: 0, maxWait: 1, maxReach: 30 }],
  ["a clock", mixed, { maxWait: 6, budget: 200 }],
  ["a horizon", mixed, { horizon: 10, cut: "contacts", maxReach: 12 }],
])("the time limit is kept on %s", async (_, contacts, options) => {
  const network = createNetwork(contacts, { directed: true });
  const { clock, restore } = fakeClock(0.1);
  const result = await cut(network, { ...options, timeLimit: 6, threads: 1 }).finally(restore);
  expect(clock.milliseconds).toBeLessThanOrEqual(1.1 * 6000);
  expect(result.maxReachAfter).toBeLessThan(result.maxReachBefore);
});

test.each([{}, { maxWait: 5000, minWait: 0 }, { maxWait: 5000 }, { horizon: 1000 }])(
  "putting back a hub can be ended in the middle, under %j",
  (options) => {
    const { network, problem } = load({ contacts: hub(301), directed: true, cut: "vertices", ...options });
    const made = network.vertices.indexOf("hub");
    const tracker = track(problem, new Uint8Array(problem.cuts.count).with(made, 1));
    for (const _ of tracker.followAll());
    tracker.onWatch = () => {
      throw new OutOfTime();
    };
    expect(() => tracker.tryFlip([made], new Penalty(tracker, Infinity), Infinity)).toThrow(OutOfTime);
  },
);

test("a hub is ranked without following each of its partners' outbreaks", async () => {
  const { network, problem } = load({ contacts: hub(20_001), directed: true, cut: "vertices" });
  const made = network.vertices.indexOf("hub");
  const plan = new Uint8Array(problem.cuts.count).with(made, 1);
  const { clock, restore } = fakeClock(1);
  const planning = { pool: new Pool(1), seed: 1, effort: Effort.of({ work: 1e7 }) };
  const { reachIfSkipped } = await assess(problem, { plan }, "spare", planning).finally(restore);
  expect(reachIfSkipped[made]).toBe(20_002);
  expect(clock.milliseconds).toBeLessThan(2000);
});
