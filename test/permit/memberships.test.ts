import fc from "fast-check";
import { expect, test } from "vitest";
import { Memberships } from "../../src/permit/memberships.ts";
import { Random } from "../../src/support/random.ts";

test("tables that are packed and moved keep every start that has not lapsed", () => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 20, max: 2000 }), (seed, lasting) => {
      const random = new Random(seed);
      const memberships = new Memberships(12);
      const plain = Array.from({ length: 12 }, () => new Map());
      let oldest = 1;
      for (let start = 1; start <= 2000; start++) {
        // The busy vertices change over time, so that tables both grow and shrink.
        const [vertex, origin] = [(Math.floor(start / 150) + random.below(3)) % 12, 1 + random.below(300)];
        oldest = Math.max(1, start - lasting);
        memberships.reserve(vertex, 1, oldest);
        memberships.set(vertex, origin, start);
        plain[vertex].set(origin, start);
      }
      for (const [vertex, starts] of plain.entries()) {
        const pairs = Array.from(memberships.pairsOf(vertex, oldest));
        const kept = pairs.flatMap((origin, i) => (i % 2 === 0 ? [[origin, pairs[i + 1]]] : []));
        expect(new Map(kept)).toEqual(new Map([...starts].filter(([, start]) => start >= oldest)));
      }
    }),
    { numRuns: 30 },
  );
});
