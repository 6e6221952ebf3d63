import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { canLift, Inequality } from "../../src/bound/inequality.ts";
import { checkCertificate } from "../../src/checker/check.ts";
import { readCertificate } from "../../src/checker/read.ts";
import { MAX_TOTAL_SIZE } from "../../src/network/model.ts";
import { sometimesHorizons } from "../bound/prove.ts";
import { cutsOf, follows, movesOf, optimumOf, sizeOf, verticesOf } from "../support/reference.ts";
import { cutScenarios, load, withHoldings } from "../support/scenarios.ts";

const boundOf = ({ network, problem }, certificate) =>
  checkCertificate(network, { ...problem, cost: problem.given }, certificate).bound;

test.each([
  [720_000_000, 1],
  [50_000, 22_000],
])("a lifted walk to and fro among herds of %d proves no more than the optimum", (herd, returns) => {
  const cuts = [
    { source: "A", target: "B", cost: 1 },
    { source: "B", target: "C", cost: 100 },
    { source: "C", target: "D", cost: 0 },
  ];
  const loaded = load({
    contacts: cuts.map(({ source, target }) => ({ source, target, time: 1 })),
    minWait: 0,
    sizes: { A: herd, B: 0, C: herd, D: 1 },
    maxReach: herd,
    costs: { kind: "edges", cuts },
  });
  const crossings = Array.from({ length: 2 * returns + 1 }, (_, i) => (i % 2 === 0 ? "B" : "A"));
  const steps = [...crossings, "C", "D"].map((to, i) => [i - 1, to, 1]);
  const certificate = {
    version: 3,
    limit: herd,
    outbreaks: [{ source: "A", weight: 99.9 / herd, lifted: true, steps }],
  };
  expect(boundOf(loaded, certificate)).toBe(1);

  const [{ outbreak }] = readCertificate(loaded.network, certificate).claims;
  const inequality = new Inequality(loaded.problem);
  inequality.read(outbreak, true);
  expect([...inequality.uses]).toEqual([herd + 1, herd, 1]);
});

/** Sizes that fill all 31 bits, a limit that few of them pass, and costs at both ends of their range. */
const extremes = fc
  .record({
    scenario: withHoldings(sometimesHorizons(cutScenarios({ vertices: 5, contacts: 6, times: 3 }))),
    isInstant: fc.boolean(),
    shares: fc.array(fc.constantFrom(0, 0, 1e-9, 0.5, 1, 1), { minLength: 5, maxLength: 5 }),
    total: fc.constantFrom(5, 2 ** 16, 2 ** 24 + 1, MAX_TOTAL_SIZE),
    slack: fc.constantFrom(0, 0, 1, 1000),
    prices: fc.array(fc.constantFrom(0, 1e-30, 0.1, 1, 1, 100, 2 ** 53, 1e30), { minLength: 1, maxLength: 6 }),
  })
  .map(({ scenario, isInstant, shares, total, slack, prices }) => {
    const sum = shares.reduce((a, b) => a + b, 1e-9);
    const sizes = Object.fromEntries(verticesOf(scenario).map((v, i) => [v, Math.floor((total * shares[i]) / sum)]));
    const costs = {
      kind: scenario.cut,
      cuts: cutsOf(scenario).map((cut, i) => ({ ...cut, cost: prices[i % prices.length] })),
    };
    // Within one instant, a walk can go to and fro without end.
    const instant = isInstant && { minWait: 0, maxWait: undefined, waitsOf: undefined, waits: undefined };
    return { ...scenario, ...instant, sizes, costs, maxReach: Math.max(1, ...Object.values(sizes)) + slack };
  });

/** Mostly one long walk. Now and then a step breaks the waits, or starts again from the source. */
function forgedSteps(scenario, source, picks) {
  const moves = movesOf(scenario);
  const taken = [];
  for (const { pick, back, cheats } of picks) {
    const after = Math.max(-1, taken.length - 1 - back);
    const last = taken[after]?.move;
    const leaving = moves.filter((move) => move.source === (last?.target ?? source));
    const allowed = cheats || !last ? leaving : leaving.filter((move) => follows(scenario, last, move));
    if (allowed.length > 0) taken.push({ after, move: allowed[pick % allowed.length] });
  }
  return taken.map(({ after, move }) => [after, move.target, move.time, move.arrival]);
}

test("no forgery proves more than the optimum, and the search's own inequalities do not overflow", () => {
  const step = fc.record({
    pick: fc.nat(),
    back: fc.constantFrom(0, 0, 0, 0, 1, 2, 99),
    cheats: fc.nat(29).map((draw) => draw === 7),
  });
  const picks = fc.array(step, { minLength: 2, maxLength: 24, size: "max" });
  let proved = 0;
  fc.assert(
    fc.property(extremes, picks, (scenario, picks) => {
      fc.pre(Object.values(scenario.sizes).some(Boolean));
      const loaded = load(scenario);
      const optimum = optimumOf(scenario);
      const inequality = new Inequality(loaded.problem);
      for (const source of verticesOf(scenario)) {
        const steps = forgedSteps(scenario, source, picks);
        const excess = sizeOf(scenario, new Set([source, ...steps.map(([, to]) => to)])) - scenario.maxReach;
        if (excess <= 0) continue;
        const forged = (weight, lifted) => ({
          version: 3,
          limit: scenario.maxReach,
          outbreaks: [{ source, weight, lifted, steps }],
        });
        // The best weight fills some cut exactly.
        const fills = scenario.costs.cuts.flatMap(({ cost }) => [cost / excess, cost / scenario.maxReach, cost]);
        for (const weight of new Set([...fills, Number.MAX_VALUE])) {
          const bound = Math.max(...[false, true].map((lifted) => boundOf(loaded, forged(weight, lifted)) ?? 0));
          expect(bound).toBeLessThanOrEqual(optimum * (1 + 1e-15));
          if (bound > 0) proved++;
        }
        const [{ outbreak }] = readCertificate(loaded.network, forged(1)).claims;
        inequality.read(outbreak, canLift(loaded.problem));
        expect(inequality.uses.every((uses) => uses >= 0 && uses <= excess)).toBe(true);
      }
    }),
  );
  expect(proved).toBeGreaterThan(0);
});

test("the checker calls no code of the search", () => {
  const folder = new URL("../../src/checker/", import.meta.url);
  const source = readdirSync(folder).map((file) => readFileSync(new URL(file, folder), "utf8"));
  const imported = [...source.join("\n").matchAll(/^import (?!type)[^;]*"\.\.\/(.*)";/gm)].map(([, path]) => path);
  expect([...new Set(imported)].sort()).toEqual(["network/time.ts", "support/messages.ts"]);
});
