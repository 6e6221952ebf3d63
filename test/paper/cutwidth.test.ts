import fc from "fast-check";
import { expect, test } from "vitest";
import { createNetwork, cut, generate } from "../../src/index.ts";
import { findLayout } from "../../src/plan/methods/cutwidth/find-layout.ts";
import { Random } from "../../src/support/random.ts";
import { cutsOf, maxReachOf, optimumOf, verticesOf, without } from "../support/reference.ts";
import { cutScenarios } from "../support/scenarios.ts";
import { assertExact, contactsOf, expectHolds, pairsOf, solve } from "./support.ts";

const edgeScenarios = cutScenarios()
  .filter(({ cut }) => cut === "edges")
  .map((scenario) => ({ ...scenario, protect: undefined }));

const crossing = (edges, prefix) => edges.filter((e) => prefix.includes(e.source) !== prefix.includes(e.target));
const widthOf = (edges, layout) => Math.max(...layout.map((_, i) => crossing(edges, layout.slice(0, i)).length));

/** The paper's algorithm, word for word. */
function plainRounds(scenario, layout) {
  let edges = cutsOf(scenario);
  const rounds = [];
  for (let rest = layout; rest.length > 0; ) {
    const holds = (part) => {
      const outside = cutsOf(scenario).filter((e) => !part.includes(e.source) || !part.includes(e.target));
      return maxReachOf(without(scenario, outside)) <= scenario.maxReach;
    };
    const prefix = rest.map((_, i) => rest.slice(0, i + 1)).findLast(holds);
    rounds.push(crossing(edges, prefix));
    edges = edges.filter((edge) => !rounds.at(-1).includes(edge));
    rest = rest.slice(prefix.length);
  }
  return rounds.filter((round) => round.length > 0);
}

test("on any layout it makes the paper's cuts, and keeps the factor c", async () => {
  await fc.assert(
    fc.asyncProperty(edgeScenarios, fc.nat(), async (priced, seed) => {
      const scenario = { ...priced, costs: undefined };
      const layout = new Random(seed).shuffle(verticesOf(scenario));
      const result = await solve(scenario, "cutwidth", { layout });
      const rounds = plainRounds(scenario, layout);
      expectHolds(scenario, result);
      expect(result.cutwidth).toBe(widthOf(cutsOf(scenario), layout));
      expect(result).toMatchObject({ cuts: rounds.flat().length, certifiedBound: rounds.length });
      expect(result.lowerBound).toBeLessThanOrEqual(optimumOf(scenario));
      expect(result.cost).toBeLessThanOrEqual(result.cutwidth * result.lowerBound);
    }),
  );
});

test("with costs, its plan holds and its bound is true", async () => {
  await fc.assert(
    fc.asyncProperty(edgeScenarios, async (scenario) => {
      const result = await solve(scenario, "cutwidth");
      expectHolds(scenario, result);
      expect(result.lowerBound).toBeLessThanOrEqual(optimumOf(scenario));
    }),
  );
});

test("on a path it equals exhaustion", () => {
  const paths = fc.tuple(edgeScenarios, fc.nat()).map(([scenario, seed]) => {
    const random = new Random(seed);
    const names = random.shuffle([..."abcdefgh"]);
    const links = names.slice(1).map((name, i) => random.shuffle([name, names[i]]));
    const contacts = [...links, ...links].map(([source, target]) => ({ source, target, time: random.below(6) }));
    return { ...scenario, contacts, costs: undefined, sources: scenario.sources && names.slice(2, 6) };
  });
  return assertExact("cutwidth", paths);
});

/** The cutwidth, from the best order of every subset. */
function leastWidth(count, pairs) {
  const best = [0];
  for (let set = 1; set < 2 ** count; set++) {
    const gap = pairs.filter(([a, b]) => ((set >> (a - 1)) ^ (set >> (b - 1))) & 1).length;
    best[set] = Infinity;
    for (let bit = 1; bit <= set; bit *= 2)
      if (set & bit) best[set] = Math.min(best[set], Math.max(gap, best[set ^ bit]));
  }
  return best.at(-1);
}

const networkOf = (pairs, directed = false) =>
  createNetwork(
    pairs.map(([source, target]) => ({ source, target, time: 1 })),
    { directed },
  );

test("small graphs get a layout of minimum cutwidth, directed ones counting ordered pairs", async () => {
  await fc.assert(
    fc.asyncProperty(fc.nat(), fc.integer({ min: 2, max: 11 }), fc.boolean(), async (seed, count, directed) => {
      const random = new Random(seed);
      const all = directed
        ? pairsOf(count).flatMap(([a, b]) => [
            [a, b],
            [b, a],
          ])
        : pairsOf(count);
      const pairs = random.shuffle(all).slice(0, 1 + random.below(2.5 * count));
      const least = leastWidth(count, pairs);
      expect(await findLayout(networkOf(pairs, directed).graph)).toMatchObject({ width: least, leastWidth: least });
    }),
  );
});

/** A connected graph with a hidden layout of cutwidth 3: three strands that meet and part at random. */
function braid(count, random) {
  const names = random.shuffle(Array.from({ length: count }, (_, i) => i));
  const pairs = [];
  let open = [];
  for (const [i, name] of names.entries()) {
    const ending = i === count - 1 ? open.length : random.below(open.length + 1);
    for (const from of random.shuffle(open).splice(0, ending)) pairs.push([from, name]);
    const least = ending === 0 || open.length === 0 ? 1 : 0;
    if (open.length + least > 3) pairs.push([open.pop(), name]);
    open = [...open, ...Array(Math.min(3 - open.length, least + random.below(3))).fill(name)];
  }
  return pairs;
}

test("a hidden layout of cutwidth 3 is found in graphs too large for exhaustion", async () => {
  for (let seed = 0; seed < 20; seed++) {
    expect((await findLayout(networkOf(braid(150, new Random(seed))).graph)).width).toBeLessThanOrEqual(3);
  }
});

test.for([
  [{ kind: "path", vertices: 3000 }, 1],
  [{ kind: "tree", vertices: 100 }, 3],
  [{ kind: "grid", rows: 2, columns: 500 }, 3],
  [{ kind: "grid", rows: 12, columns: 40 }, 13],
])("%j is laid out with cutwidth %i", async ([shape, cutwidth]) => {
  expect(await cut(generate(shape), { method: "cutwidth", maxReach: 4, threads: 1 })).toMatchObject({ cutwidth });
});

test.for([
  [{ layout: ["a", "b"] }, /leaves out 1 vertex, such as "c"/],
  [{ layout: ["a", "b", "a"] }, /has "a" twice/],
  [{ layout: ["a", "b", "c", "d"] }, /"d", which is no vertex/],
  [{ cut: "contacts" }, /cuts edges, not contacts. Use `method: "subtree"` or `method: "auto"`/],
  [
    { protect: { kind: "edges", cuts: contactsOf("a-b") } },
    /none can be protected. Use `method: "subtree"` or `method: "auto"`/,
  ],
])("%j is refused with the cause", async ([options, cause]) => {
  await expect(solve({ contacts: contactsOf("a-b b-c"), maxReach: 2 }, "cutwidth", options)).rejects.toThrow(cause);
});
