import { expect, test } from "vitest";
import { reach } from "../../src/api/reach/reach.ts";
import { trace } from "../../src/api/trace/trace.ts";
import { verify } from "../../src/api/verify/verify.ts";
import { createNetwork } from "../../src/network/create.ts";

// Large enough to overflow a recursive search, and to stall one search for each vertex or start.
const SIZE = 40_000;

const SHAPES = {
  "a hub": { contact: (i) => [0, i + 1, i], reachOf: (v) => Math.min(SIZE + 1, SIZE + 2 - v) },
  "a hub under a clock": {
    contact: (i) => [0, i + 1, i],
    options: { directed: true, maxWait: SIZE / 2 },
    reachOf: (v) => (v === 0 ? SIZE / 2 + 1 : 1),
  },
  "a chain": { contact: (i) => [i, i + 1, i], options: { directed: true }, reachOf: (v) => SIZE + 1 - v },
  "a chain at one instant": {
    contact: (i) => [i, i + 1, 0],
    options: { directed: true, minWait: 0 },
    reachOf: (v) => SIZE + 1 - v,
  },
  "a cycle at one instant": {
    contact: (i) => [i, (i + 1) % SIZE, 0],
    options: { directed: true, minWait: 0, maxWait: 0 },
    reachOf: () => SIZE,
  },
};

test.each(Object.entries(SHAPES))("%s has the reach that its formula gives", async (_, shape) => {
  const { contact, options, reachOf } = shape;
  const rows = Array.from({ length: SIZE }, (_, i) => contact(i));
  const network = createNetwork(
    rows.map(([source, target, time]) => ({ source, target, time })),
    options,
  );
  const result = await reach(network, options);
  expect(network.vertices.filter((name, vertex) => result.reach[vertex] !== reachOf(Number(name)))).toEqual([]);
  expect(trace(network, { ...options, vertex: "0" }).reach).toBe(reachOf(0));
  const check = await verify(network, { ...options, plan: { kind: "edges", cuts: [] }, maxReach: reachOf(0) - 1 });
  expect(check).toMatchObject({ holds: false, maxReach: reachOf(0) });
  expect(check.witness.steps.length).toBe(reachOf(0) - 1);
});
