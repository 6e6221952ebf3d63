import { describe, expect, test } from "vitest";
import {
  allocate,
  compare,
  createNetwork,
  formatContacts,
  generate,
  permit,
  readDiseases,
  readMeasures,
  readNetwork,
  simulate,
} from "../../src/index.ts";
import { quantileInterval, shareAverted } from "../../src/study/ranking.ts";
import { Random } from "../../src/support/random.ts";

const text = [...formatContacts(generate({ kind: "trade", holdings: 40, movements: 400 }))].join("");
const read = (options) => readNetwork(text, { directed: true, ...options });
const network = await read();
const FLU = { name: "flu", probability: 0.6, minWait: 0, horizon: "60d" };
const ask = (measures, options) => compare(network, { measures, diseases: [FLU], runs: 400, threads: 1, ...options });

test("each part of a measure gives what its own question gives, on contacts that it was not chosen on", async () => {
  const { name: _, ...model } = FLU;
  const measures = [
    { name: "protect", allocate: 2 },
    { name: "desk", permit: 5 },
  ];
  const { rows, judged } = await ask(measures, { holdoutFrom: "2023-07-01" });
  const [earlier, later] = [await read({ until: "2023-06-30" }), await read({ from: "2023-07-01" })];
  const chosen = await allocate(earlier, { ...model, cut: "vertices", budget: 2, threads: 1 });
  const refused = await permit(later, { minWait: 0, horizon: "60d", maxReach: 5, compare: false });
  expect(judged).toMatchObject({ contacts: later.contacts, earlierContacts: earlier.contacts });
  for (const [i, { plan }] of [chosen, refused].entries()) {
    const { before, after } = await simulate(later, { ...model, plan, runs: 400 });
    expect(rows[0]).toMatchObject({ measure: "No measure", mean: before.mean, p95: before.p95, prevented: 0 });
    expect(rows[i + 1]).toMatchObject({ mean: after.mean, median: after.median, p95: after.p95 });
  }
  expect(rows[2]).toMatchObject({ stopped: refused.cuts, worstCase: refused.maxReachAfter });
});

test("tests that can fail shrink the mean and not the worst case, and are beaten by better ones", async () => {
  const tests = [0, 0.5, 0.9].map((sensitivity) => ({ name: String(sensitivity), test: true, sensitivity }));
  const { rows } = await ask(tests);
  expect(new Set(rows.map(({ worstCase }) => worstCase)).size).toBe(1);
  expect(rows.map(({ rank }) => rank)).toEqual([3, 3, 2, 1]);
  expect(rows.map(({ beatenBy }) => beatenBy)).toEqual([[], ["No measure", "0.5", "0.9"], ["0.9"], []]);
  expect(rows[3]).toMatchObject({ tested: network.contacts, affectedContacts: network.contacts });
});

test("a measure is not beaten by itself with a standstill added", async () => {
  const tests = { test: true, sensitivity: 0.3 };
  const { rows } = await ask([
    { name: "tests", ...tests },
    { name: "both", ...tests, standstill: "30d" },
  ]);
  expect(rows.slice(1)).toMatchObject([
    { rank: 2, beatenBy: [] },
    { rank: 1, affectedContacts: rows[1].affectedContacts },
  ]);
});

// A passes infection on at once, and X after a long time.
const chain = (names, times) => times.map((time, i) => ({ source: names[i], target: names[i + 1], time }));
const two = createNetwork([...chain("PABC", [1, 2, 3]), ...chain("QXYZW", [1, 21, 41, 61])], { directed: true });
const BANS = ["A", "Y"].map((vertex) => ({ name: vertex, ban: `source=${vertex}` }));

test("a ranking that changes with the disease is found", async () => {
  const diseases = [
    { name: "fast", probability: 1, maxWait: 5 },
    { name: "slow", probability: 1 },
  ];
  const { reversals } = await compare(two, { measures: BANS, diseases, minWait: 1, runs: 2000 });
  expect(reversals).toEqual([{ measure: "A", other: "Y", betterAgainst: "fast", worseAgainst: "slow" }]);
});

test("a plan of the very contacts that are judged counts against no other measure", async () => {
  const plan = { kind: "contacts", cuts: [{ source: "Y", target: "Z", time: 41 }] };
  const measures = [BANS[0], { name: "known", plan }];
  const options = { measures, diseases: [{ name: "slow", probability: 1 }], holdoutFrom: 1, runs: 1000 };
  const { rows, notes } = await compare(two, options);
  expect(rows[2]).toMatchObject({ hindsight: true, mean: expect.toSatisfy((mean) => mean < rows[1].mean) });
  expect(rows[1]).toMatchObject({ rank: 1, beatenBy: [] });
  expect(notes).toMatchObject([{ code: "plan-has-hindsight" }]);
});

test("same-day chains that a disease leaves out are a warning", async () => {
  const sameDay = createNetwork(chain("ABC", [1, 1]), { directed: true });
  const { notes } = await compare(sameDay, {
    measures: [BANS[0]],
    diseases: [{ name: "d", probability: 1 }],
    runs: 200,
  });
  expect(notes).toMatchObject([{ level: "warning", code: "same-day-chains" }]);
});

const plan = { kind: "vertices", cuts: [] };

test.each([
  [[{ name: "a", plan }], {}, "Give `holdoutFrom`, the first time that the plan has not seen"],
  [[{ name: "a", allocate: 1 }], { holdoutFrom: "2020-01-01" }, "no earlier contact"],
  [[{ name: "a", test: true }], {}, 'In the measure "a": "test" and "sensitivity" go together'],
  [[{ name: "a", standstil: "6d" }], {}, 'cannot have the key "standstil"'],
  [[{ name: "a", standstill: "soon" }], {}, 'In the measure "a": "standstill" cannot be "soon"'],
  [[{ name: "a", permit: 0 }], {}, 'In the measure "a": The limit cannot be "0"'],
  [[{ name: "a", permit: 3, effectiveness: 0.5 }], {}, '"effectiveness" is that of "allocate" or of "plan"'],
  [[{ name: "a", plan: "cuts.csv" }], {}, 'The plan "cuts.csv" is not among `plans`'],
  [[{ name: "a", permit: 3 }], { plans: [{ ...plan, name: "cuts.csv" }] }, 'No measure uses "cuts.csv"'],
  [[{ name: "a" }, { name: "a" }], {}, 'has "a" twice'],
  [[{ name: "a" }], {}, "No measure does anything"],
  [[{ name: "a", permit: 3 }], { diseases: [{ name: "d" }] }, 'In the disease "d": "probability" must be'],
  [[{ name: "a", permit: 3 }], { runs: 20 }, "from 200"],
])("mistake %# is refused before any work", (measures, options, message) =>
  expect(ask(measures, { ...options, dispatch: () => expect.unreachable() })).rejects.toThrow(message),
);

describe("tables", () => {
  test("are read as people write them", async () => {
    const measures =
      "Measure\tStandstill\twhole_days\texempt\ttest\tsensitivity\tnotes\nNone\t\t\t\t\t\tas now\nAll\t6d\tYes\ta=1; b=2\tyes\t7%\t\n";
    expect(await readMeasures(measures)).toEqual([
      { name: "None" },
      { name: "All", standstill: "6d", wholeDays: true, exempt: ["a=1", "b=2"], test: true, sensitivity: 0.07 },
    ]);
    expect(await readDiseases("name;probability;max wait;horizon\n007;0,5;1,5 Days;NA\n")).toEqual([
      { name: "007", probability: 0.5, maxWait: "1.5d" },
    ]);
  });

  test.each([
    ["name,standstil\na,6d\n", 'column "standstil". Did you mean "standstill"?'],
    ["name,sensitivity\na,70\n", 'line 2: "sensitivity" cannot be "70"'],
    ["name,ban\na,x=1\nb,x=1,y=2\n", "line 3 has more cells"],
    ["name,permit\n,5\n", "line 2 has no name"],
    ["name,ban,Ban\na,x=1,x=2\n", 'has "ban" already'],
    ["title,permit\na,5\n", 'no column "name"'],
  ])("%j is refused", (table, message) => expect(readMeasures(table)).rejects.toThrow(message));
});

test("the intervals cover the truth about 95 times in 100", () => {
  const covered = [0, 0];
  for (let sample = 0; sample < 400; sample++) {
    const random = new Random(1, sample);
    const before = Int32Array.from({ length: 400 }, () => 1 + random.below(10_000));
    const after = before.map((size) => (random.below(4) === 0 ? 0 : size));
    const intervals = [quantileInterval(before.toSorted(), 0.95), shareAverted(before, after).interval];
    for (const [i, truth] of [9500, 0.25].entries()) covered[i] += intervals[i][0] <= truth && truth <= intervals[i][1];
  }
  for (const count of covered) expect(count / 400).toBeCloseTo(0.95, 1);
});

test("a row with only a name, such as a total, is not taken for a measure in silence", async () => {
  const { notes } = await ask([{ name: "Do nothing" }, { name: "Standstill", standstill: "6d" }, { name: "Total" }]);
  expect(notes.filter(({ code }) => code === "measure-does-nothing")).toMatchObject([{ data: { measure: "Total" } }]);
});
