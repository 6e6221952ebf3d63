import fc from "fast-check";
import { expect, test } from "vitest";
import * as exported from "../../src/index.ts";
import { CALLS } from "../../src/options/calls.ts";
import { maxReachOf } from "../support/reference.ts";
import { cutScenarios } from "../support/scenarios.ts";

const firebreak = { ...exported };
const { createNetwork, cut, reach, verify } = firebreak;

const SAME_DAY = [
  { source: "A", target: "market", time: 1 },
  { source: "market", target: "B", time: 1 },
];
const CSV = "source,target,time\nA,market,1\nmarket,B,1\n";
const NO_CUTS = { kind: "edges", cuts: [] };
const network = createNetwork(SAME_DAY, { directed: true });
const texts = ({ notes }) => notes.map(({ text }) => text).join("\n");

const FIRST_ARGUMENTS = {
  createNetwork: SAME_DAY,
  cliqueConstruction: "p edge 5 7\ne 1 2\ne 1 3\ne 2 3\ne 3 4\ne 4 5\ne 1 5\ne 2 5\n",
  satConstruction: [
    [1, 2, 3],
    [-1, -2, -3],
  ],
  setCoverConstruction: [["a"]],
};

async function call(name, options) {
  if (name === "generate") return firebreak.generate(options);
  return firebreak[name](FIRST_ARGUMENTS[name] ?? (/^(read|preview)/.test(name) ? CSV : network), options);
}

test("waits given with a network are its defaults, and a call's own win", async () => {
  const chained = createNetwork(SAME_DAY, { directed: true, minWait: 0 });
  expect(await verify(chained, { plan: NO_CUTS, maxReach: 2 })).toMatchObject({ holds: false, maxReach: 3 });
  expect(await verify(chained, { plan: NO_CUTS, maxReach: 2, minWait: 1 })).toMatchObject({ holds: true });
});

test("a near miss, a wrong type and a contradiction are refused with the fix", async () => {
  expect(() => createNetwork(SAME_DAY, { minwait: 0 })).toThrow("Did you mean `minWait`?");
  expect(() => createNetwork(SAME_DAY, { directed: "false" })).toThrow(/`directed` cannot be "false".*true or false/);
  await expect(reach(network, { max_wait: 3 })).rejects.toMatchObject({ code: "input", option: "maxWait" });
  await expect(cut(network, { budgte: 3 })).rejects.toMatchObject({ option: "budget" });
  await expect(reach(network, { directed: false })).rejects.toThrow("contradicts the network");
  await expect(reach(Promise.resolve(network))).rejects.toThrow("await readNetwork");
});

test("an option that cannot take effect is pointed out", async () => {
  expect(texts(await reach(network, { colour: "red" }))).toBe('There is no option "colour", so it has no effect.');
  expect(texts(await reach(network, { out: "reach.csv" }))).toContain('no option "out"');
  expect(texts(await reach(network, { until: 0 }))).toContain("`until` has no effect in reach");
  expect(texts(await reach(network, { plan: NO_CUTS }))).toMatch(/`plan` is an option of .*verify/);
  expect(texts(await cut(network, { maxReach: 2, maxreach: 2 }))).toContain('no option "maxreach"');
  const listed = createNetwork(SAME_DAY, { sources: ["A"] });
  expect(texts(await reach(listed))).toContain("`sources` was given with the network");
});

test.for(Object.keys(CALLS))("%s refuses a wrong type for each option, and a slip in its name", async (name) => {
  for (const [option, [passes]] of Object.entries(CALLS[name])) {
    const { [option]: _, ...needed } = { generate: { kind: "grid" }, cliqueConstruction: { size: 3 } }[name] ?? {};
    const attempt = (options) => call(name, { ...needed, ...options });
    if (!passes(Symbol.iterator))
      await expect(attempt({ [option]: Symbol.iterator })).rejects.toMatchObject({ option });
    await expect(attempt({ [option.toUpperCase()]: 1 })).rejects.toMatchObject({ option });
  }
});

test("wherever an option is given, it takes effect or a warning names it", async () => {
  const places = fc.array(fc.constantFrom("network", "call", "both"), { minLength: 6, maxLength: 6 });
  await fc.assert(
    fc.asyncProperty(cutScenarios(), places, async (scenario, place) => {
      const keys = ["directed", "from", "until", "minWait", "maxWait", "sources"];
      const optionsAt = (where) =>
        Object.fromEntries(
          keys.filter((_, i) => [where, "both"].includes(place[i])).map((key) => [key, scenario[key]]),
        );
      const ask = async () => reach(createNetwork(scenario.contacts, optionsAt("network")), optionsAt("call"));
      if (scenario.directed && place[0] === "call") {
        await expect(ask()).rejects.toMatchObject({ option: "directed" });
        return;
      }
      const result = await ask();
      const heard = keys.filter((key) => new RegExp(`\`${key}\` (has no effect|was given)`).test(texts(result)));
      const ignored = Object.fromEntries(heard.map((key) => [key, undefined]));
      expect(result.maxReach).toBe(maxReachOf({ ...scenario, ...ignored }));
      expect(heard.filter((key) => place[keys.indexOf(key)] === "both")).toEqual([]);
    }),
  );
});

test("one object can serve every function without a warning", async () => {
  const options = { directed: true, until: 5, minWait: 0, sources: ["A"], maxReach: 2, seed: 3, probability: 1 };
  const shared = await firebreak.readNetwork(CSV, options);
  const planned = await cut(shared, options);
  const others = [reach(shared, options), firebreak.simulate(shared, options)];
  const results = [
    shared,
    planned,
    await verify(shared, { ...options, plan: planned.plan }),
    ...(await Promise.all(others)),
  ];
  expect(results.flatMap(({ notes }) => notes).filter(({ level }) => level === "warning")).toEqual([]);
  expect(planned.cuts).toBe(1);
});
