import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  allocate,
  createNetwork,
  cut,
  formatSaved,
  holdout,
  parseSaved,
  readNetwork,
  reopen,
  savedOptions,
  savedReading,
  saveWork,
  sentinels,
  simulate,
  verify,
} from "../../src/index.ts";
import { optimumOf } from "../support/reference.ts";
import { cutScenarios, withHorizons } from "../support/scenarios.ts";

const rows = (text) => text.split(" ").map((row) => ({ source: row[0], target: row[1], time: Number(row.slice(2)) }));
const MARKET = rows("AM1 MB1 MC1 BD5 XY9");
const textOf = (saved) => [...formatSaved(saved)].join("");
const texts = ({ notes }) => notes.map(({ text }) => text).join("\n");

async function planned(contacts, options, plan = cut) {
  const network = createNetwork(contacts, options);
  const result = await plan(network, { method: "subtree", ...options });
  return { network, result, saved: parseSaved(textOf(saveWork(network, { command: "cut", options, result }))) };
}

test("saved work asks the same question again, under every option", async () => {
  await fc.assert(
    fc.asyncProperty(fc.oneof(cutScenarios(), withHorizons(cutScenarios())), async ({ contacts, ...options }) => {
      const optimum = optimumOf({ contacts, ...options });
      fc.pre(optimum < Infinity);
      const method = options.horizon === undefined ? "subtree" : "auto";
      const { result, saved } = await planned(contacts, { ...options, method });
      const checked = await verify(createNetwork(contacts.toReversed(), savedReading(saved)), { saved });
      const { limit, cost, maxReachAfter: maxReach } = result;
      expect(checked).toMatchObject({ holds: true, limit, cost, maxReach });
      expect(checked.differences).toBeUndefined();
      expect(checked.certifiedBound).toBeGreaterThanOrEqual(result.certifiedBound);
      expect(checked.certifiedBound).toBeLessThanOrEqual(optimum);
      const shown = (await reopen(createNetwork(contacts, savedOptions(saved)), saved)).result;
      expect({ ...shown, notes: shown.notes.slice(0, -1) }).toEqual(JSON.parse(JSON.stringify(result)));
    }),
  );
});

test("an option that differs is used and named, and does not make the certificate false", async () => {
  const { network, saved } = await planned(MARKET, { directed: true, minWait: 0, maxReach: 3 });
  const checked = await verify(network, { saved, minWait: 1 });
  expect(checked).toMatchObject({ holds: true, differences: ["minWait"], certificateAside: true });
  expect(checked.certificateFault).toBeUndefined();
  expect(texts(checked)).toBe("The saved work was made with `minWait: 0`, but this run has `minWait: 1`.");
  expect((await verify(network, { saved, minWait: "0", maxReach: "3" })).differences).toBeUndefined();
  expect(await verify(network, { saved, maxReach: 4 })).toMatchObject({ differences: ["maxReach"], limit: 4 });
  expect((await verify(network, { saved, sources: ["A"] })).differences).toEqual(["sources"]);
});

test("a saved plan holds for shorter horizons, and its certificate bounds longer ones", async () => {
  const options = { directed: true, horizon: 1, maxReach: 2, method: "auto" };
  const { network, saved } = await planned(rows("AB1 BC2 DE1 EF9"), options);
  const at = (horizon) => verify(network, { saved, horizon });
  expect(await at(undefined)).toMatchObject({ holds: true, certifiedBound: 1, notes: [] });
  expect(await at(0)).toMatchObject({ holds: true, differences: ["horizon"], certificateAside: true });
  expect(await at(8)).toMatchObject({ holds: false, certifiedBound: 1, witness: { window: { from: 1, until: 9 } } });
});

test("other contacts are named, and the certificate is left aside", async () => {
  const { saved } = await planned(MARKET, { directed: true, minWait: 0, until: 5, maxReach: 3 });
  expect(savedReading(saved, { from: 6 })).toEqual({ directed: true, from: 6 });
  const checked = await verify(createNetwork([...MARKET, ...rows("DE5")], savedReading(saved)), { saved });
  expect(checked).toMatchObject({ differences: ["network", "until"], certificateAside: true });
  expect(checked.certifiedBound).toBeUndefined();
  expect(texts(checked)).toContain("another network or period: 4 contacts");
});

const csvOf = (text) =>
  `source,target,time\n${rows(text)
    .map((row) => Object.values(row).join())
    .join("\n")}`;
const codes = ({ notes }) => notes.map(({ code }) => code);

test.for([{ from: 1, until: 3 }, { where: "time<=3" }])(
  "the saved window %o applies only to its own data",
  async (window) => {
    const year = "AB1 BC2 CD3 DA7";
    const network = await readNetwork({ name: "/private/year.csv", data: csvOf(year) }, { directed: true, ...window });
    const options = { maxReach: 2, method: "subtree" };
    const saved = saveWork(network, { command: "cut", options, result: await cut(network, options) });
    expect(saved.network.files).toEqual(["year.csv"]);
    const check = async (text, given) => {
      const stream = new Blob([csvOf(text)]).stream();
      const read = await readNetwork({ name: "-", data: stream }, savedReading(saved, given));
      return [read.contacts, (await verify(read, { saved })).holds, codes(read).at(-1)];
    };
    expect(await check(year)).toEqual([3, true, "saved-window"]);
    for (const other of ["AB1 DE7 EF8 FG9", "DE7 EF8 FG9", `${year} AC8`])
      expect(await check(other)).toEqual([rows(other).length, false, "saved-window-dropped"]);
    expect((await check("AB1 DE7 EF8 FG9", window)).slice(0, 2)).toEqual([1, true]);
  },
);

test("a certificate names the option that was forgotten, either way round", async () => {
  const { network, result } = await planned(MARKET, { directed: true, maxReach: 3 });
  const chained = await cut(network, { minWait: 0, maxReach: 3 });
  const forgotten = await verify(network, { plan: chained.plan, certificate: chained.certificate, maxReach: 3 });
  expect(forgotten).toMatchObject({ certificateAside: true, differences: ["minWait"] });
  expect(forgotten.certificateFault).toContain("made with `minWait: 0`, which this run lacks");
  const added = await verify(network, { plan: result.plan, certificate: result.certificate, maxReach: 3, minWait: 0 });
  expect(added).toMatchObject({ differences: ["minWait"], certifiedBound: result.certifiedBound });
});

test("nothing in the file is taken on trust", async () => {
  const { network, saved } = await planned(MARKET, { directed: true, minWait: 0, maxReach: 3 });
  expect(await verify(network, { saved: { ...saved, plan: { kind: "edges", cuts: [] } } })).toMatchObject({
    holds: false,
  });
  saved.certificate.outbreaks[0].steps[0][2] = 7;
  const forged = await verify(network, { saved });
  expect(forged.certificateFault).toContain("no contact leads");
  expect(forged.certificateAside).toBeUndefined();
});

test("a list of costs gives away no contact that the plan and the certificate leave out", async () => {
  const costs = { kind: "contacts", cuts: MARKET.map((row) => ({ ...row, cost: 2 })) };
  const options = { directed: true, minWait: 0, maxReach: 3, cut: "contacts", costs };
  const { network, saved, result } = await planned(MARKET, options);
  expect(textOf(saved)).not.toContain('"X"');
  expect(await verify(network, { saved })).toMatchObject({ holds: true, cost: result.cost });
  expect((await verify(network, { saved, costs })).differences).toBeUndefined();
  saved.plan.cuts.push(...rows("XY9"));
  await expect(verify(network, { saved })).rejects.toThrow(/Cannot tell what "X" to "Y".* costs/);
  const priced = await verify(network, { saved, costs });
  expect([priced.cost, codes(priced)]).toEqual([result.cost + 2, ["saved-edited"]]);
});

test("protected cuts are saved whole, and the part that an earlier release saved settles no other plan", async () => {
  const protect = { kind: "contacts", cuts: rows("XY9") };
  const { network, saved } = await planned(MARKET, {
    directed: true,
    minWait: 0,
    maxReach: 3,
    cut: "contacts",
    protect,
  });
  const earlier = ({ planFingerprint: _, ...work }) => ({
    ...work,
    question: { ...work.question, protect: { kind: "contacts", partOf: "0123456789abcdef", cuts: [] } },
  });
  expect((await verify(network, { saved: earlier(saved) })).holds).toBe(true);
  saved.plan.cuts.push(...protect.cuts);
  expect(await verify(network, { saved })).toMatchObject({ holds: false, protectedCuts: protect.cuts });
  await expect(verify(network, { saved: earlier(saved) })).rejects.toThrow("Cannot tell whether a cut is protected");
});

test.for([
  ["allocate", allocate],
  ["sentinels", sentinels],
])("a list from %s reopens only with the figures that are its own", async ([command, choose]) => {
  const network = createNetwork(MARKET, { directed: true, minWait: 0 });
  const options = { budget: 2, for: "recorded", probability: command === "allocate" ? 1 : 0.7, threads: 1 };
  const result = await choose(network, options);
  const saved = parseSaved(textOf(saveWork(network, { command, options, result })));
  expect((await reopen(network, saved)).result).toMatchObject({ plan: result.plan, expected: result.expected });
  const edited = (cuts, more) => reopen(network, { ...saved, plan: { ...saved.plan, cuts }, ...more });
  const [first, second] = saved.plan.cuts;
  await expect(edited([second, first])).rejects.toThrow("has been edited");
  await expect(edited([first], { planFingerprint: undefined })).rejects.toThrow("has been edited");
  const swapped = [{ ...first, vertex: "Y", source: "X", target: "Y" }, second];
  const figures = { ...saved.figures, sentinels: swapped.map(({ vertex }) => vertex) };
  await expect(edited(swapped, { planFingerprint: undefined, figures })).rejects.toThrow("expected size with the list");
  await expect(reopen(createNetwork(MARKET.slice(1), savedOptions(saved)), saved)).rejects.toThrow("another network");
});

test.for([
  { cost: 0 },
  { maxReachAfter: 1 },
  { maxReachBefore: 9 },
  { certifiedBound: 5 },
  { lowerBound: 0, optimal: true },
])("a plan does not reopen with the figures %o", async (figures) => {
  const { network, saved } = await planned(MARKET, { directed: true, minWait: 0, maxReach: 3 });
  const edited = { ...saved, figures: { ...saved.figures, ...figures } };
  await expect(reopen(network, edited)).rejects.toThrow("does not fit its own figures");
});

test("a bound that the certificate does not hold is still told", async () => {
  const { network, saved } = await planned(MARKET, { directed: true, minWait: 0, maxReach: 3, method: "brute-force" });
  [saved.certificate.outbreaks, saved.figures.certifiedBound] = [[], 0];
  expect(texts(await verify(network, { saved }))).toContain("had proved that no plan for this limit costs less than 1");
  const { result, unchecked } = await reopen(network, saved);
  expect([result.optimal, unchecked[0]]).toEqual([true, "the part of the lower bound that the search alone proved"]);
});

test("a limit of 0 verifies where sources have size 0", async () => {
  const attributes = [..."MAB"].map((vertex, animals) => ({ vertex, animals }));
  const options = { directed: true, attributes, size: "animals", sources: ["M"], budget: 1, method: "auto" };
  const { network, saved } = await planned(rows("MA1 AB2"), options);
  const { holds, limit, certificateFault } = await verify(network, { saved });
  expect([holds, limit, certificateFault]).toEqual([true, 0, undefined]);
});

test("a failed test on the later period is not forgotten", async () => {
  const contacts = rows("AB1 BC2 DE5 EF6");
  const { saved, result } = await planned(contacts, { directed: true, maxReach: 2, holdoutFrom: 5 }, holdout);
  expect(codes(await verify(createNetwork(contacts, savedReading(saved)), { saved }))).toContain("saved-failed-later");
  // Earlier releases saved the end of the earlier period as `until`.
  for (const work of [saved, { ...saved, reading: { ...saved.reading, until: 2 } }]) {
    expect(savedOptions(work).until).toBeUndefined();
    const shown = await reopen(createNetwork(contacts, savedOptions(work)), work);
    expect(shown.result).toMatchObject({ later: { holds: false }, earlier: { contacts: 2 } });
    expect(texts(shown.result)).toContain(texts(result));
    expect(shown.checked).toContain("whether the plan holds in the later period");
  }
});

test("a holdout is saved with the period that its plan is for", async () => {
  const { saved } = await planned(MARKET, { directed: true, minWait: 0, maxReach: 2, holdoutFrom: 5 }, holdout);
  const checked = await verify(createNetwork(MARKET, savedReading(saved)), { saved });
  expect(checked).toMatchObject({ holds: true, certifiedBound: saved.figures.certifiedBound });
});

test("simulate takes the plan and the model from saved work", async () => {
  const { network, saved, result } = await planned(MARKET, { directed: true, minWait: 0, sources: ["A"], maxReach: 2 });
  const spelled = await simulate(network, { plan: result.plan, minWait: 0, sources: ["A"], probability: 0.5 });
  const { before, after } = await simulate(network, { saved, probability: 0.5 });
  expect({ before, after }).toEqual({ before: spelled.before, after: spelled.after });
});

test.for([
  ["[1, 2", /not JSON/],
  ["[".repeat(100_000), /nested over 1,000 levels/],
  ['{ "version": 1, "outbreaks": [] }', /looks like a certificate/],
  [{ version: 2 }, /version 2.*Update Firebreak/],
  [{ question: { immunity: 3 } }, /unknown option "immunity"/],
  [{ question: { minWait: [] } }, /question.minWait cannot be \[\]/],
  [{ plan: { kind: "edges", cuts: [null] } }, /plan.cuts cannot be \[null\]/],
  [{ plan: { kind: "vertices", cuts: [{ vertex: { toString: 1 } }] } }, /plan.cuts\[0\].vertex cannot be/],
  [{ question: { waits: [{ vertex: { toString: 1 } }] } }, /question.waits cannot be/],
  [{ figures: {} }, /figures.limit is missing/],
])("a damaged file is refused with the cause: %#", async ([damage, cause]) => {
  const { saved } = await planned(MARKET, { maxReach: 3 });
  const text = typeof damage === "string" ? damage : JSON.stringify({ ...saved, ...damage });
  expect(() => parseSaved(text)).toThrow(cause);
});

test.for(["cut", "budget", "holdout", "allocate", "sentinels"])("a released file of %s reopens whole", async (name) => {
  const text = (file) => readFileSync(new URL(`../released/files/0727422/${file}`, import.meta.url), "utf8");
  const saved = parseSaved(text(`saved-${name}.json`));
  const attributes = saved.reading.attributes === undefined ? undefined : text("holdings.csv");
  const { result } = await reopen(
    await readNetwork(text("movements.csv"), { ...savedOptions(saved), attributes }),
    saved,
  );
  expect(result).toMatchObject({ ...saved.figures, plan: saved.plan });
  expect(result.notes.slice(0, -1)).toEqual(saved.notes);
});
