import fc from "fast-check";
import { expect, test } from "vitest";
import { BMatching } from "../../src/plan/methods/matching/b-matching.ts";
import { Random } from "../../src/support/random.ts";
import { cutsOf, optimumOf } from "../support/reference.ts";
import { cutScenarios } from "../support/scenarios.ts";
import { assertExact, contactsOf, pairsOf, solve } from "./support.ts";

const atOneTime = cutScenarios({ contacts: 12 }).map((scenario) => {
  const contacts = scenario.contacts.map(({ source, target }) => ({ source, target, time: 2 }));
  const simple = { ...scenario, contacts, cut: "edges", minWait: scenario.minWait || undefined };
  const cuts = cutsOf(simple);
  const costs = { kind: "edges", cuts: cuts.map((row, i) => ({ ...row, cost: simple.directed ? i % 4 : 2.5 })) };
  return {
    ...simple,
    maxWait: scenario.maxWait && scenario.maxWait + 1,
    ...(scenario.maxWait === 0 && { maxWait: undefined }),
    costs: scenario.costs && costs,
    protect: scenario.protect && { kind: "edges", cuts: cuts.slice(0, scenario.protect.cuts.length) },
  };
});

test("it equals exhaustion at one time, with clocks, sources, protection and costs", () =>
  assertExact("matching", atOneTime));

test("on any network it is either exact or refused", async () => {
  await fc.assert(
    fc.asyncProperty(cutScenarios({ contacts: 6, times: 3 }), async (scenario) => {
      const optimum = optimumOf(scenario);
      fc.pre(optimum < Infinity);
      const outcome = await solve(scenario, "matching").catch((error) => error);
      if (outcome instanceof Error) expect(outcome.message).toMatch(/Use `method: "exact"` or `method: "auto"`/);
      else expect(outcome.cost).toBe(optimum);
    }),
  );
});

const PRIME = 67_108_859;

/** Lovász: a maximum matching has half the rank of the Tutte matrix, filled at random. */
function matchingSize(nodes, joins) {
  const random = new Random(1);
  let rows = Array.from({ length: nodes }, () => new Float64Array(nodes));
  for (const [a, b] of joins) {
    rows[a][b] = 1 + random.below(PRIME - 1);
    rows[b][a] = PRIME - rows[a][b];
  }
  for (let column = 0; column < nodes; column++) {
    const pivot = rows.find((row) => row[column] !== 0);
    rows = rows.filter((row) => row !== pivot);
    for (const row of rows.filter((row) => row[column] !== 0)) {
      const factor = PRIME - row[column];
      for (let i = column; i < nodes; i++) row[i] = (row[i] * pivot[column] + factor * pivot[i]) % PRIME;
    }
  }
  return (nodes - rows.length) / 2;
}

test("on graphs with nested odd cycles, it keeps as many edges as the Tutte matrix says", () => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 8, max: 30 }), fc.integer({ min: 1, max: 3 }), (seed, count, most) => {
      const random = new Random(seed);
      const edges = random.shuffle(pairsOf(count)).slice(0, count + random.below(count));
      const capacity = Int32Array.from({ length: count + 1 }, () => 1 + random.below(most));
      const ends = edges.flat();
      const matching = new BMatching(Int32Array.from(ends), capacity);
      for (let vertex = 0; vertex <= count; ) if (!matching.augment(vertex)) vertex++;
      const kept = edges.filter((_, edge) => matching.keeps(edge));
      expect(capacity.every((room, v) => kept.filter((edge) => edge.includes(v)).length <= room)).toBe(true);

      const seats = [...capacity].flatMap((room, vertex) => Array(room).fill(vertex));
      const joins = edges.map((_, edge) => [2 * edge, 2 * edge + 1]);
      for (const [half, end] of ends.entries()) {
        for (const [seat, vertex] of seats.entries()) if (vertex === end) joins.push([half, ends.length + seat]);
      }
      expect(kept.length).toBe(matchingSize(ends.length + seats.length, joins) - edges.length);
    }),
  );
});

const prices = { kind: "edges", cuts: contactsOf("a-b b-c").map((row, cost) => ({ ...row, cost })) };

test.for([
  ["a-b@1 b-c@2", {}, /"a" infects "b", which then meets "c"/],
  ["a-b b-c", { minWait: 0 }, /waits are above 0/],
  ["a-b@1 a-c@9", { maxWait: 2 }, /`maxWait` keeps those of "a" apart/],
  ["a-b b-c", { cut: "vertices" }, /cuts edges, not vertices/],
  ["a-b b-c", { costs: prices }, /equal costs/],
])("%s with %j is refused with the cause", async ([text, options, cause]) => {
  await expect(solve({ contacts: contactsOf(text), maxReach: 2, ...options }, "matching")).rejects.toThrow(cause);
});
