import fc from "fast-check";
import { expect, test } from "vitest";
import { createNetwork, reach } from "../../src/index.ts";
import { flattenNetwork, networkAfter, restoreNetwork } from "../../src/web/findings/contacts.ts";
import { withPlan } from "../../src/web/findings/nearby-curve.ts";
import { networkDrawing } from "../../src/web/findings/network-drawing.ts";
import { outbreakStory } from "../../src/web/findings/outbreak-story.ts";
import { reachBands } from "../../src/web/findings/reach-bands.ts";
import { spreadOf } from "../../src/web/findings/subject.ts";
import { pack, packToFit, toColumns, toRows, unpack } from "../../src/web/report/packing.ts";
import { ceilingText, durationText, percent, plainWords, sizeWord } from "../../src/wording/words.ts";
import { cutsOf, keyOf, reachOf, without } from "../support/reference.ts";
import { cutScenarios, spreadScenarios } from "../support/scenarios.ts";

/** Any plan will do, whether or not it holds. */
const planned = fc.tuple(cutScenarios(), fc.array(fc.nat(12))).map(([scenario, chosen]) => ({
  scenario,
  network: createNetwork(scenario.contacts, scenario),
  plan: { kind: scenario.cut, cuts: cutsOf(scenario).filter((_, position) => chosen.includes(position)) },
}));

test("the contacts that a report holds give the outbreaks of the reference, with and without the plan", () =>
  fc.assert(
    fc.asyncProperty(planned, async ({ scenario, network, plan }) => {
      const spread = spreadOf(network, scenario);
      const restored = restoreNetwork(await unpack(await pack(flattenNetwork(network, Infinity, spread))));
      const [before, after] = [reachOf(scenario), reachOf(without(scenario, plan.cuts))];
      const keys = new Set(plan.cuts.map((row) => keyOf(row, scenario)));
      const isCut = ({ via, vertex, time }) =>
        (plan.kind === "vertices" ? [{ vertex }, { vertex: via }] : [{ source: via, target: vertex, time }]).some(
          (row) => keys.has(keyOf(row, scenario)),
        );
      for (const vertex of network.vertices) {
        const story = outbreakStory({ network: restored, spread, plan }, vertex);
        expect([story.before.reach, story.after.reach]).toEqual([before.get(vertex), after.get(vertex)]);
        for (const step of story.before.steps) expect(step.cut).toBe(isCut(step));
        expect(story.isSource).toBe(scenario.sources?.includes(vertex) ?? true);
      }
    }),
  ));

test("the network after a plan has the reach of the reference", () =>
  fc.assert(
    fc.asyncProperty(planned, async ({ scenario, network, plan }) => {
      const found = await reach(networkAfter(network, plan), { ...spreadOf(network, scenario), threads: 1 });
      const expected = reachOf(without(scenario, plan.cuts));
      for (const vertex of scenario.sources ?? network.vertices) {
        expect(found.reach[network.vertices.indexOf(vertex)]).toBe(expected.get(vertex));
      }
    }),
  ));

test("a report with too little room keeps all the contacts up to the time that it names", () =>
  fc.assert(
    fc.property(spreadScenarios(), fc.nat(10), (scenario, most) => {
      const network = createNetwork(scenario.contacts, scenario);
      const flat = flattenNetwork(network, most);
      const kept = restoreNetwork(flat).contacts;
      expect(kept).toBeLessThanOrEqual(most);
      if (flat.until === undefined) expect(kept).toBe(network.contacts);
      else if (kept > 0) {
        expect(kept).toBe(createNetwork(scenario.contacts, { ...scenario, until: flat.until }).contacts);
      }
    }),
  ));

test("rows come back from their columns", () =>
  fc.assert(
    fc.property(
      fc.array(
        fc.record(
          { source: fc.string(), reachIfSkipped: fc.nat(3), kept: fc.string().map((kind) => ({ kind })) },
          { requiredKeys: ["source"] },
        ),
      ),
      (rows) => {
        expect(toRows(JSON.parse(JSON.stringify(toColumns(rows))))).toEqual(rows);
      },
    ),
  ));

test("no band of sizes straddles the limit", () => {
  expect(reachBands([0, 1, 2, 3], Int32Array.of(1, 7, 8, 12), Int32Array.of(1, 7, 2, 7), 7).bands).toEqual([
    { from: 1, to: 1, before: 1, after: 1 },
    { from: 2, to: 2, before: 0, after: 1 },
    { from: 3, to: 5, before: 0, after: 0 },
    { from: 6, to: 7, before: 1, after: 2 },
    { from: 8, to: 10, before: 1, after: 0 },
    { from: 11, to: 12, before: 1, after: 0 },
  ]);
});

test("a plan lowers the curve for higher limits, and its bound raises it for lower ones", () => {
  const point = (limit, cost, lowerBound) => ({ limit, cost, lowerBound });
  expect(withPlan([point(2, 50, 10), point(20, 30, 3)], point(10, 25, 20))).toEqual([
    point(2, 50, 20),
    point(10, 25, 20),
    point(20, 25, 3),
  ]);
});

test("a share never rounds to none or all", () => {
  expect([0, 1, 174, 9999, 10_000].map((part) => percent(part, 10_000))).toEqual([
    "0%",
    "under 0.1%",
    "1.7%",
    "over 99%",
    "100%",
  ]);
});

const CHAIN = ["AB", "BC", "CD"].map(([source, target], time) => ({ source, target, time }));

test("the drawing tells a link that is cut from one that only loses some contacts", async () => {
  const network = createNetwork([...CHAIN, { source: "B", target: "C", time: 9 }]);
  const plan = { kind: "contacts", cuts: CHAIN.slice(0, 2).map((row) => ({ ...row, contacts: 1 })) };
  const { links } = await networkDrawing(network, {}, ["A"], plan);
  expect(links.map(([, , state]) => state)).toEqual(["cut", "thinned", "kept"]);
});

test("bands start at the smallest outbreak, which sizes can make 0 or large", () => {
  const spans = (...sizes) =>
    reachBands([...sizes.keys()], Int32Array.from(sizes)).bands.map(({ from, to }) => [from, to]);
  expect(spans(0, 2)).toEqual([
    [0, 1],
    [2, 2],
  ]);
  expect(spans(150, 300)).toEqual([
    [101, 200],
    [201, 300],
  ]);
});

test("packing past its deadline keeps only what packs in a moment", async () => {
  const packed = (deadline) => packToFit(1e6, 1e7, (count) => count, deadline).then(unpack);
  expect([await packed(0), await packed(Infinity), await packed(performance.now() + 1e9)]).toEqual([50_000, 1e6, 1e6]);
});

test("packing ends for any count, room and deadline, and keeps to its room", () =>
  fc.assert(
    fc.asyncProperty(
      fc.nat(40),
      fc.integer({ min: -5, max: 90 }),
      fc.constantFrom(0, Infinity),
      async (count, room, deadline) => {
        const packed = await packToFit(count, room, (kept) => [...Array(kept).keys()], deadline);
        if (room >= (await pack([])).length) expect(packed.length).toBeLessThanOrEqual(room);
        else expect(packed).toBeUndefined();
      },
    ),
    { numRuns: 30, examples: [[0, 50, Infinity]] },
  ));

test("a saving is rounded up, and has no digits of rounding error", () => {
  expect([5, 0.3 - 0.1, 0.0012341, 1234.2, 0].map(ceilingText)).toEqual(["5", "0.2", "0.00124", "1,235", "0"]);
});

test("durations and sizes are told in their units", () => {
  expect([durationText("2w"), durationText(1, "days"), durationText("90 s"), durationText(3)]).toEqual([
    "2 weeks",
    "1 day",
    "90 seconds",
    "3 time units",
  ]);
  expect(
    [sizeWord("herd_size"), sizeWord("Number of pigs"), sizeWord("n"), sizeWord("n", "beds")].map(({ count }) =>
      count(2),
    ),
  ).toEqual(["2 animals", "2 pigs", "2 units of “n”", "2 beds"]);
});

test("a note is put in plain words, but not the names in it", () => {
  expect(plainWords('A vertex, "vertex", is one of 3 vertices on an edge. Add `minWait: 0`.', "animals")).toBe(
    'An animal, "vertex", is one of 3 animals on a link. Add “Passes it on: at once”.',
  );
});
