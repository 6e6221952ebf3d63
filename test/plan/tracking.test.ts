import fc from "fast-check";
import { expect, test } from "vitest";
import { ClockTracker } from "../../src/plan/tracking/clock-tracker.ts";
import { Penalty } from "../../src/plan/tracking/penalty.ts";
import { track } from "../../src/plan/tracking/track.ts";
import { sometimesHorizons } from "../bound/prove.ts";
import { maxReachOf, reachOf, without } from "../support/reference.ts";
import { cutScenarios, load, withHoldings } from "../support/scenarios.ts";

const move = fc.record({
  picks: fc.array(fc.nat(99), { minLength: 1, maxLength: 3 }),
  allowance: fc.constantFrom(Infinity, Infinity, 4, 0.7, 0, -0.7),
  around: fc.constantFrom("nothing", "drop", "remember", "undo"),
});

/** Batches so small that these networks fill several, as large ones do. */
const batching = fc.record({
  vertices: fc.constantFrom(0, 2, 64),
  starts: fc.constantFrom(1, 128),
  maxChange: fc.constantFrom(Infinity, Infinity, 3),
});

test("a tracker's reach, penalty and undo agree with the reference after any run of flips", () => {
  const scenarios = sometimesHorizons(withHoldings(cutScenarios({ vertices: 8, contacts: 30, times: 7, limit: 5 })));
  fc.assert(
    fc.property(
      scenarios,
      fc.array(move, { maxLength: 25, size: "max" }),
      fc.nat(2),
      fc.option(batching, { nil: undefined, freq: 3 }),
      (scenario, moves, stride, batches) => {
        const { network, problem, named } = load(scenario);
        fc.pre(problem.cuts.count > 0);
        const vertices = [...problem.isSource.keys()].filter((vertex) => problem.isSource[vertex]);
        const reachUnder = (plan) => {
          const reach = reachOf(without(scenario, named(plan)));
          return vertices.map((vertex) => reach.get(network.vertices[vertex]));
        };
        let plan = new Uint8Array(problem.cuts.count).map((_, cut) => (cut % 3 < stride ? 1 : 0));
        let remembered: Uint8Array | undefined;
        // The general tracker of clocks would otherwise be tested only with waits of 0.
        const tracker =
          problem.rule.clocked && !problem.rule.windowed && batches
            ? new ClockTracker(problem, plan, batches)
            : track(problem, plan);
        const { sources } = tracker;
        fc.pre(sources.length > 0);
        const byVertex = (sizesOf) =>
          vertices.map((vertex) =>
            Math.max(
              problem.size[vertex],
              ...[...sources].filter((source) => tracker.vertexOf(source) === vertex).flatMap(sizesOf),
            ),
          );
        for (const source of sources) if (!tracker.isFollowed[source]) tracker.follow(source, stride > 0);
        const penalty = new Penalty(tracker, problem.limit, Infinity).excess();
        penalty.multiplier.set(penalty.multiplier.map((_, outbreak) => outbreak % 3));
        // How starts are numbered is the tracker's own affair, so a fresh one gives the sizes, and the reference their maxima.
        const charges = (plan) => {
          const fresh = new tracker.constructor(problem, plan);
          let sum = 0;
          const reach = byVertex((source) => {
            const [first, end] = fresh.firstOutbreak.subarray(source);
            fresh.follow(source);
            const sizes = Array.from({ length: end - first }, (_, start) => fresh.sizeOf(first + start));
            for (const [start, size] of sizes.entries()) sum += penalty.of(first + start, size);
            return sizes;
          });
          expect(reach).toEqual(reachUnder(plan));
          return sum;
        };
        for (const { picks, allowance, around } of moves) {
          const source = sources[picks[0] % sources.length];
          if (around === "drop" && !remembered) {
            const reach = tracker.reachOf(source);
            tracker.drop(source);
            expect([
              tracker.isFollowed[source],
              Math.min(reach, tracker.measure(source, reach - 1)),
              tracker.measure(source, reach),
            ]).toEqual([0, reach, reach]);
            tracker.follow(source);
          }
          if (around === "remember") {
            tracker.begin();
            remembered = plan;
          }
          const chosen = [...new Set(picks.map((pick) => pick % plan.length))];
          const cuts = chosen.filter((cut) => plan[cut] === plan[chosen[0]]);
          const flipped = plan.map((made, cut) => (cuts.includes(cut) ? 1 - made : made));
          if (cuts.length === 1 && plan[cuts[0]]) {
            const largest = Math.max(tracker.reachIfRestored(cuts[0]), ...reachUnder(plan));
            expect(largest).toBe(maxReachOf(without(scenario, named(flipped))));
          }
          const change = charges(flipped) - charges(plan);
          const reported = tracker.tryFlip(cuts, penalty, allowance);
          if (change <= allowance) {
            expect(reported).toBe(change);
            plan = flipped;
          } else expect(reported > allowance && reported <= change).toBe(true);
          if (around === "undo" && remembered) {
            tracker.rollBack();
            [plan, remembered] = [remembered, undefined];
          }
          expect(tracker.plan).toEqual(plan);
          expect(byVertex((source) => tracker.reachOf(source))).toEqual(reachUnder(plan));
        }
      },
    ),
  );
});

test("under a clock, outbreaks that are measured by their change have the sizes that a fresh tracker finds", () => {
  const scenarios = withHoldings(cutScenarios({ vertices: 45, contacts: 400, times: 9 })).filter(
    ({ maxWait }) => maxWait > 0,
  );
  fc.assert(
    fc.property(scenarios, fc.array(fc.nat(), { minLength: 12 }), batching, (scenario, picks, batches) => {
      const { problem } = load(scenario);
      fc.pre(problem.cuts.count > 0);
      const followed = (plan) => {
        const tracker = new ClockTracker(problem, plan, batches);
        for (const [vertex, isSource] of problem.isSource.entries()) if (isSource) tracker.follow(vertex);
        return tracker;
      };
      const sizesOf = (tracker) =>
        Array.from({ length: tracker.firstOutbreak.at(-1) }, (_, arc) => tracker.sizeOf(arc));
      const tracker = followed(new Uint8Array(problem.cuts.count).map((_, cut) => cut % 2));
      const penalty = new Penalty(tracker, problem.limit, Infinity).excess();
      for (const pick of picks) {
        tracker.tryFlip([pick % problem.cuts.count], penalty, Infinity);
        expect(sizesOf(tracker)).toEqual(sizesOf(followed(tracker.plan)));
      }
    }),
  );
});
