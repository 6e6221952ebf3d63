import { describe, expect, test } from "vitest";
import { createNetwork, generate, readTests, risk } from "../../src/index.ts";
import { Random } from "../../src/support/random.ts";

const rowsOf = (text) => text.split(" ").map(([source, target, time]) => ({ source, target, time: Number(time) }));
const results = (result, names, time) => [...names].map((vertex) => ({ vertex, time, result }));
const file = (text) => ({ name: "tests.csv", data: new TextEncoder().encode(text) });
const codesOf = ({ notes }) => notes.map(({ code }) => code);

// S sold to the positives A and B, and to X. A sold on to Y, and Y to Z.
const contacts = rowsOf("SA1 SB2 SX2 AY3 YZ4 UV1");
const market = createNetwork(contacts, { directed: true });
const quick = { probability: 0.5, introductions: 0.05, effort: 0.005 };
const options = { ...quick, tests: results("positive", "AB", 4) };

test("the visit list has the source, its other customers and those exposed, each with its reason", async () => {
  const { visits, vertices, expectedInfected, unexplained } = await risk(market, { ...options, budget: 4 });
  expect(Object.fromEntries(visits.map(({ vertex, reason }) => [vertex, reason]))).toEqual({
    S: expect.stringMatching(/^sold to the positive [AB] at time [12], and may be its source$/),
    X: expect.stringMatching(/^bought from S at time 2, as did the positive (A at time 1|B)$/),
    Y: "bought from the positive A at time 3",
    Z: "bought from Y at time 4, which bought from the positive A at time 3",
  });
  expect(visits.at(-1).chain).toEqual(rowsOf("AY3 YZ4"));
  expect(expectedInfected).toBeCloseTo(vertices.reduce((sum, row) => sum + row.risk, 0));
  expect(unexplained).toEqual([]);
});

test("the order of the contacts and the tests changes nothing", async () => {
  const tests = [...options.tests, ...results("negative", "XWQ", 3)];
  const turned = await risk(createNetwork(contacts.toReversed(), { directed: true }), {
    ...quick,
    tests: tests.toReversed(),
  });
  expect({ ...turned, notes: [] }).toEqual({ ...(await risk(market, { ...quick, tests })), notes: [] });
});

test("sizes weigh the expected number, and an uncounted vertex is not visited", async () => {
  const attributes = market.vertices.map((vertex) => ({
    vertex,
    herd: 10,
    kind: vertex === "S" ? "abattoir" : "farm",
  }));
  const network = createNetwork(contacts, { directed: true, attributes });
  const result = await risk(network, { ...options, size: "herd", uncounted: "kind=abattoir", keep: "kind" });
  const counted = result.vertices.filter(({ vertex }) => vertex !== "S");
  expect(result.expectedInfected).toBeCloseTo(10 * counted.reduce((sum, row) => sum + row.risk, 0));
  expect(result.visits.map(({ kept }) => kept.kind)).not.toContain("abattoir");
});

test("a visit to a patient says where and how long, and whether the patient is still there", async () => {
  const stays = [
    { who: "case", place: "Ward 1", time: "2024-03-01", end: "2024-03-08" },
    { who: "left", place: "Ward 1", time: "2024-03-07", end: "2024-03-09" },
    { who: "moved", place: "Ward 1", time: "2024-03-02", end: "2024-03-05" },
    { who: "moved", place: "Ward 2", time: "2024-03-06" },
  ];
  const tests = [
    { vertex: "case", time: "2024-03-01", result: "+" },
    { vertex: "case", time: "2024-03-10", result: "+" },
  ];
  const { visits } = await risk(createNetwork(stays, { stays: "meetings", step: "1d" }), {
    ...quick,
    per: "2d",
    tests,
  });
  expect(visits.map(({ vertex, stay }) => [vertex, stay])).toEqual([
    ["moved", { place: "Ward 1", timeShared: "4d", lastExposure: "2024-03-05", stillThere: true, nowIn: "Ward 2" }],
    ["left", { place: "Ward 1", timeShared: "2d", lastExposure: "2024-03-08", stillThere: false }],
  ]);
  expect(visits[0].reason).toBe("shared Ward 1 with the positive case on 2 March 2024");
});

test("a negative without an hour does not clear a contact of its own day", async () => {
  const network = createNetwork([{ source: "A", target: "B", time: "2024-03-02T10:00" }], { directed: true });
  const tests = [...results("positive", "A", "2024-03-01"), ...results("negative", "B", "2024-03-02")];
  const result = await risk(network, { ...quick, tests });
  expect(result.vertices[1].risk).toBeCloseTo(0.5, 0.7);
  expect(codesOf(result)).toEqual(expect.arrayContaining(["tests-without-hour", "worth-testing-again"]));
});

test("it names the positives that no walk explains, and warns of sampling that was too short", async () => {
  const result = await risk(market, { ...quick, tests: results("positive", "ABV", 4) });
  expect(result.unexplained).toEqual(["V"]);
  expect(codesOf(result)).not.toContain("not-converged");
  expect(codesOf(await risk(market, { ...options, effort: 1e-5 }))).toContain("not-converged");
});

test("it warns of a test far outside the period", async () => {
  expect(codesOf(await risk(market, { ...quick, tests: results("positive", "A", 40) }))).toContain(
    "test-outside-period",
  );
});

test("it reports progress, and stops at the signal", async () => {
  const stopper = new AbortController();
  const onProgress = ({ fraction }) => fraction > 0 && stopper.abort(new Error("stopped"));
  await expect(risk(market, { ...options, effort: 100, signal: stopper.signal, onProgress })).rejects.toThrow(
    "stopped",
  );
});

test.each([
  [{ tests: [] }, /no `tests`/],
  [{ tests: results("positive", "A", "2024-03-01") }, /index 0: the time cannot be "2024-03-01"/],
  [{ sources: ["A"] }, /cannot take `sources`/],
  [{ sensitivity: 90 }, /from 0 to 1/],
  [{ sensitivity: 0.1, specificity: 0.05 }, /no better than a guess/],
  [{ introductions: 0 }, /above 0/],
  [{ budget: 2.5 }, /whole number/],
  [{ horizon: 2, tests: results("negative", "A", 1) }, /there is none/],
  [
    { probability: 1, tests: [...results("positive", "A", 2), ...results("negative", "Y", 3)] },
    /No outbreak was found/,
  ],
])("%j is refused", (changes, message) => expect(risk(market, { ...options, ...changes })).rejects.toThrow(message));

describe("a table of tests", () => {
  test("may use the names and spellings of people", async () => {
    const words = ["Positive", "pos", "+", "1", "TRUE", "NEG", "-", "0", "false", "Not detected"];
    const text = [
      "Result date;Lab;Holding;Sample date;PCR result",
      ...words.map((word) => `20/03/2024;x;007;13/03/2024;${word}`),
    ].join("\n");
    const tests = await readTests(file(text));
    expect(tests.map(({ result }) => result[0]).join("")).toBe("pppppnnnnn");
    expect(tests[0]).toEqual({ vertex: "007", time: "2024-03-13", result: "positive", readAt: "tests.csv, line 2" });
  });

  test.each([
    ["vertex,time,result\nA,1,pos\nB,2,maybe", /line 3: the result is "maybe"/],
    ["vertex,time,result\nA,1,", /line 2: the result is missing/],
    ["vertex,time,result\nA,1,pos\nB,,neg", /line 3: the time/],
    ["vertex,time\nA,1", /no column for the result/],
    ["vertex,time,result\nA,1,pos\nB,2,neg\nA,3,neg", /"A" is positive at 1 \(tests.csv, line 2\), but .* line 4/],
  ])("%j is refused with its line", async (text, message) => {
    await expect(readTests(file(text)).then((tests) => risk(market, { ...quick, tests }))).rejects.toThrow(message);
  });

  test("gets a warning for a misspelt name, which exists all the same", async () => {
    const network = createNetwork([{ source: "farm-012", target: "farm-013", time: 1 }]);
    const result = await risk(network, { ...quick, tests: await readTests(file("vertex,time,result\nFarm 12,2,pos")) });
    expect(result.notes[0].text).toMatch(/"Farm 12" \(tests.csv, line 2\).*Did you mean "farm-012"/);
    expect(result.vertices[0]).toMatchObject({ vertex: "Farm 12", risk: 1, origin: 1 });
  });
});

test("a large outbreak among many negatives is not taken for many introductions", async () => {
  // A tree in which every vertex sells to twelve. Every other leaf is tested.
  const random = new Random(2);
  const sales = Array.from({ length: 12 + 12 ** 2 + 12 ** 3 }, (_, i) => ({
    ...{ source: `v${Math.floor(i / 12)}`, target: `v${i + 1}` },
    time: i < 12 ? 1 : i < 156 ? 2 : 3,
  }));
  const infected = new Set(["v0"]);
  for (const { source, target } of sales) if (infected.has(source) && random.fraction() < 0.5) infected.add(target);
  const tests = sales
    .slice(156)
    .filter((_, i) => i % 2)
    .map(({ target }) => ({ vertex: target, time: 3, result: infected.has(target) }));
  const { vertices } = await risk(createNetwork(sales, { directed: true }), { tests, probability: 0.5 });
  expect(vertices.find(({ vertex }) => vertex === "v0").risk).toBeGreaterThan(0.9);
  expect(vertices.reduce((sum, { origin }) => sum + origin, 0)).toBeLessThan(3);
});

test("on outbreaks that follow the model, the stated chances come true", async () => {
  const { vertices, graph } = generate({ kind: "random", vertices: 60, edges: 120, times: 12, meetings: 2 });
  const meetings = Array.from(graph.time, (time, contact) => {
    const [source, target] = [graph.edgeSource, graph.edgeTarget].map((end) => vertices[end[graph.edgeOf[contact]]]);
    return { source, target, time: graph.instants[time] };
  }).sort((a, b) => a.time - b.time);
  const network = createNetwork(meetings);
  const [first, last, random] = [meetings[0].time, meetings.at(-1).time, new Random(1)];
  const bins = [0, 1, 2, 3].map(() => ({ count: 0, error: 0 }));
  for (let run = 0; run < 200; run++) {
    const infected = new Map();
    for (const vertex of network.vertices) {
      // With two introductions, each half of them is one in all.
      const wait = -Math.log(1 - random.fraction()) * network.vertices.length;
      if (wait < 2) infected.set(vertex, first + (wait - 1) * (last - first));
    }
    for (const { source, target, time } of meetings) {
      if (random.fraction() >= 0.3) continue;
      for (const [from, to] of [
        [source, target],
        [target, source],
      ]) {
        if (infected.get(from) < time && !(infected.get(to) < time)) infected.set(to, time);
      }
    }
    const tests = network.vertices
      .slice(0, 20)
      .map((vertex) => ({ vertex, time: last, result: infected.has(vertex) && random.fraction() < 0.9 }));
    const result = await risk(network, {
      tests,
      probability: 0.3,
      sensitivity: 0.9,
      introductions: 2,
      effort: 0.015,
      budget: 0,
    });
    for (const { vertex, risk: stated, tested } of result.vertices) {
      const bin = bins[Math.min(3, Math.floor(4 * stated))];
      if (!tested) Object.assign(bin, { count: bin.count + 1, error: bin.error + infected.has(vertex) - stated });
    }
  }
  for (const { count, error } of bins) {
    expect(count).toBeGreaterThan(50);
    expect(Math.abs(error / count)).toBeLessThan(2 / Math.sqrt(count));
  }
});
