import fc from "fast-check";
import { expect, test } from "vitest";
import { writeCertificate } from "../../src/bound/certificate.ts";
import { canLift } from "../../src/bound/inequality.ts";
import { checkCertificate } from "../../src/checker/check.ts";
import { prove, sometimesHorizons } from "../bound/prove.ts";
import { keyOf, movesOf, optimumOf, priceOf, sizeOf } from "../support/reference.ts";
import { cutScenarios, load, withHoldings } from "../support/scenarios.ts";

const contact = (source, target, time) => ({ source, target, time });
const contacts = [
  contact("A", "B", 1),
  contact("B", "C", 2),
  contact("B", "D", 1),
  contact("A", "E", 9),
  contact("C", "F", 9),
];
const steps = [
  [-1, "B", 1],
  [0, "C", 2],
];

function check(outbreak = {}, options = {}, head = {}) {
  const { network, problem } = load({ contacts, directed: true, maxReach: 2, ...options });
  const outbreaks = [{ source: "A", weight: 1, steps, ...outbreak }];
  return checkCertificate(network, problem, { version: 1, limit: 2, outbreaks, ...head });
}

test("a true certificate gives its bound, also for a smaller limit, and with keys of its own", () => {
  expect(check()).toEqual({ bound: 1 });
  expect(check({ note: "more" }, { maxReach: 1 }, { madeBy: "hand" })).toEqual({ bound: 1 });
});

test.each([2, 1e15, 1e300, Number.MAX_VALUE])("a weight of %d proves nothing extra", (weight) => {
  expect(check({ weight })).toEqual({ bound: 0 });
});

test("a vertex that is infected twice counts once", () => {
  expect(check({ steps: [steps[0], steps[0], steps[0]] })).toEqual({ bound: 0 });
});

test.each([
  ['outbreaks[0].steps[1]: it leaves "B" too early', { steps: [steps[0], [0, "D", 1]] }],
  ['it waits too long at "C"', { steps: [...steps, [1, "F", 9]] }, { maxWait: 3 }],
  ["too far apart for one start", { steps: [steps[0], [-1, "E", 9]] }, { maxWait: 3 }],
  ['no contact leads from "B" to "C" at "3"', { steps: [steps[0], [0, "C", 3]] }],
  ['no contact leads from "B" to "A"', { source: "B", steps: [[-1, "A", 1]] }],
  ["with arrival", { steps: [[-1, "B", 1, 0]] }],
  ['no contact leads from "A" to "B"', {}, { from: 2 }],
  ['"A" is not one of the listed sources', {}, { sources: ["B"] }],
  ['no vertex "Z"', { source: "Z" }],
  ["named by text", { source: 7 }],
  ["must continue an earlier step", { steps: [[0, "B", 1]] }],
  ["must continue an earlier step", { steps: [steps[0], [0.5, "C", 2]] }],
  ["a step must be", { steps: [[-1, "B"]] }],
  ["a time must be a number", { steps: [[-1, "B", "1"]] }],
  ["weight must be a number", { weight: -1 }],
  ["weight must be a number", { weight: "1" }],
  ['a list of "steps"', { steps: null }],
  ["proves nothing for the limit 3", {}, { maxReach: 3 }],
  ["whole number of at least", {}, {}, { limit: 2.5 }],
  ["Update Firebreak", {}, {}, { version: 4 }],
  ['"lifted" must be true or false', { lifted: 1 }, {}, { version: 3 }],
  ['it leaves "B" too early', { lifted: true, steps: [steps[0], [0, "D", 1]] }, {}, { version: 3 }],
  ["This is no certificate", {}, {}, { outbreaks: {} }],
])("a false certificate is refused: %s", (reason, ...changes) => {
  expect(check(...changes).fault).toContain(reason);
});

/** A has two children, and each of those has three. */
const family = [
  ...["B", "C"].map((child) => contact("A", child, 1)),
  ...["B", "C"].flatMap((child) => [1, 2, 3].map((i) => contact(child, child + i, 2))),
];

test.each([
  [8, true, 3, {}],
  [4, false, 3, {}],
  [4, true, 2, {}],
  [4, true, 3, { sources: ["A"] }],
  [4, true, 3, { maxWait: 5 }],
])("a claim proves %d where lifted is %s, in version %d, under %j", (bound, lifted, version, options) => {
  const cuts = family.map(({ source, target }) => ({ source, target, cost: source === "A" ? 2 : 1 }));
  const { network, problem } = load({
    contacts: family,
    directed: true,
    maxReach: 1,
    costs: { kind: "edges", cuts },
    ...options,
  });
  const steps = family.map(({ source, target, time }) => [["B", "C"].indexOf(source), target, time]);
  const outbreaks = [{ source: "A", weight: 1, lifted, steps }];
  expect(checkCertificate(network, problem, { version, limit: 1, outbreaks })).toEqual({ bound });
});

const sizes = { A: 10, B: 0, C: 30, D: 1, E: 1, F: 1 };

test("with sizes, a certificate proves what the sizes given to the checker allow", () => {
  const head = { version: 2, limit: 20 };
  expect(check({ weight: 1 / 32 }, { sizes, maxReach: 20 }, head)).toEqual({ bound: 1 });
  expect(check({ weight: 1 / 32 }, { sizes: { ...sizes, C: 10 }, maxReach: 20 }, head)).toEqual({ bound: 0 });
  expect(check({ weight: 1 / 32 }, { maxReach: 20 }, head)).toEqual({ bound: 0 });
  expect(check({ steps: [steps[0], steps[0]], weight: 1 / 32 }, { sizes, maxReach: 20 }, head)).toEqual({ bound: 0 });
});

test.each([
  ['it leaves "B" too early', { B: { minWait: 2, maxWait: 5 } }, steps],
  ['it waits too long at "C"', { C: { minWait: 0, maxWait: 6 } }, [...steps, [1, "F", 9]]],
  ["too far apart for one start", { A: { minWait: 0, maxWait: 7 } }, [...steps, [-1, "E", 9]]],
])("each wait is judged by the rule of its own vertex: %s", (reason, waitsOf, steps) => {
  expect(check({ steps }, { waitsOf }, { version: 2 }).fault).toContain(reason);
  expect(check({ steps }, { waitsOf: { D: Object.values(waitsOf)[0] } }, { version: 2 })).toHaveProperty("bound");
});

test.each([
  [1, {}],
  [1, { maxWait: 3 }],
  [1, { sizes: { A: 1, B: 1, C: 1, D: 1, E: 1, F: 1 } }],
  [2, { sizes }],
  [2, { waitsOf: { B: { minWait: 0, maxWait: 5 } } }],
  [3, { sizes }, true],
])("the version is %d under %j", (version, options, lifted) => {
  const { network, problem } = load({ contacts, maxReach: 30, ...options });
  const outbreak = { source: 0, after: [], to: [], contact: [] };
  expect(writeCertificate(network, problem, [{ outbreak, weight: 1, lifted }]).version).toBe(version);
});

test("a bound above 2^53 is rounded down", () => {
  const cuts = contacts.map(({ source, target }) => ({ source, target, cost: 1e23 }));
  const { network, problem } = load({ contacts, directed: true, maxReach: 2, costs: { kind: "edges", cuts } });
  const certificate = { version: 1, limit: 2, outbreaks: [{ source: "A", weight: 1e23, steps }] };
  expect(checkCertificate(network, { ...problem, cost: problem.given }, certificate).bound).toBe(9.999999999999e22);
});

test("any JSON is refused with a reason, never with a crash", () => {
  const { network, problem } = load({ contacts, maxReach: 2 });
  fc.assert(
    fc.property(fc.jsonValue(), (json) => {
      expect(checkCertificate(network, problem, json).fault).toMatch(/certificate/);
      expect(check({}, {}, { outbreaks: [json] }).fault).toContain("outbreaks[0]");
      expect(check({ steps: [json] }).fault).toContain("steps[0]");
    }),
  );
});

/** The formula of docs/bounds.md, walk by walk. */
function plainBound(scenario, { limit, outbreaks }, canLift) {
  const loads = new Map();
  let bound = 0;
  for (const { source, weight, lifted, steps } of outbreaks) {
    const cutsOnWalk = ([after, target, time]) => {
      const from = after < 0 ? source : steps[after][1];
      const own =
        scenario.cut === "vertices" ? [{ vertex: from }, { vertex: target }] : [{ source: from, target, time }];
      return [...(after < 0 ? [] : cutsOnWalk(steps[after])), ...own];
    };
    const ends = steps.filter(([, to], i) => to !== source && steps.findIndex((step) => step[1] === to) === i);
    const walks = ends.map((end) => new Map(cutsOnWalk(end).map((cut) => [keyOf(cut, scenario), cut])));
    const excess = Math.max(0, sizeOf(scenario, [source, ...ends.map(([, to]) => to)]) - limit);
    bound += weight * excess;
    const beyond = (step) => [step, ...steps.filter(([after]) => steps[after] === step).flatMap(beyond)];
    const liftedUses = (key, after = -1) =>
      [...steps.entries()].reduce((sum, [i, step]) => {
        if (step[0] !== after) return sum;
        if (keyOf(cutsOnWalk(step).at(-1), scenario) !== key) return sum + liftedUses(key, i);
        const size = sizeOf(
          scenario,
          beyond(step)
            .filter((end) => ends.includes(end))
            .map(([, to]) => to),
        );
        const isSource = !scenario.sources || scenario.sources.includes(step[1]);
        return sum + (isSource && size > limit ? limit + liftedUses(key, i) : size);
      }, 0);
    for (const [key, cut] of new Map(walks.flatMap((walk) => [...walk]))) {
      const uses =
        lifted && canLift
          ? liftedUses(key)
          : sizeOf(
              scenario,
              ends.filter((_, i) => walks[i].has(key)).map(([, to]) => to),
            );
      loads.set(key, { cut, load: (loads.get(key)?.load ?? 0) + weight * Math.min(uses, excess) });
    }
  }
  for (const { cut, load } of loads.values()) bound -= Math.max(0, load - priceOf(scenario, cut));
  return Math.max(0, bound);
}

test("random walks with random weights prove what the plain formula says, and never more than the optimum", () => {
  const claims = fc.array(
    fc.record({ picks: fc.array(fc.nat(), { minLength: 3, maxLength: 9 }), eighths: fc.nat(12), lifted: fc.boolean() }),
    { minLength: 1, maxLength: 4 },
  );
  fc.assert(
    fc.property(
      withHoldings(sometimesHorizons(cutScenarios({ contacts: 8, limit: 3 }))),
      claims,
      (scenario, claims) => {
        const moves = movesOf(scenario);
        fc.pre(moves.length > 0);
        const { network, problem } = load(scenario);
        const certificate = { version: 3, limit: scenario.maxReach, outbreaks: [] };
        const isReal = (outbreak) =>
          "bound" in checkCertificate(network, problem, { ...certificate, outbreaks: [outbreak] });
        for (const { picks, eighths, lifted } of claims) {
          const outbreak = { source: moves[picks[0] % moves.length].source, weight: eighths / 8, lifted, steps: [] };
          for (const pick of picks) {
            const afters = [-1, ...outbreak.steps.keys()];
            const real = afters
              .flatMap((after) => moves.map(({ target, time, arrival }) => [after, target, time, arrival]))
              .filter((step) => isReal({ ...outbreak, steps: [...outbreak.steps, step] }));
            if (real.length > 0) outbreak.steps.push(real[pick % real.length]);
          }
          if (isReal(outbreak)) certificate.outbreaks.push(outbreak);
        }
        const { bound } = checkCertificate(network, { ...problem, cost: problem.given }, certificate);
        const plain = plainBound(scenario, certificate, canLift(problem));
        expect(bound).toBe(problem.given.includes(0.5) ? plain : Math.ceil(plain));
        expect(bound).toBeLessThanOrEqual(optimumOf(scenario));
      },
    ),
    { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 2) },
  );
});

test.each([
  ["dates", ["2024-02-28", "2024-03-01"]],
  ["hours", ["2024-02-28T10:00:00.250Z", "2024-02-28T11:30:00+01:00"]],
  ["decimals", [-0.1, 0.3]],
  ["large numbers", [2 ** 53 - 2, 2 ** 53 - 1]],
])("a certificate with %s reads back", async (_, [first, second]) => {
  const { network, problem } = load({
    contacts: [contact("007", "7", first), contact("7", "é", second)],
    directed: true,
    maxReach: 2,
  });
  const text = JSON.stringify(writeCertificate(network, problem, (await prove(problem)).proof));
  expect(checkCertificate(network, problem, JSON.parse(text))).toEqual({ bound: 1 });
});
