import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { limitOption } from "../../src/api/options/model.ts";
import { reach } from "../../src/api/reach/reach.ts";
import { verify } from "../../src/api/verify/verify.ts";
import { createNetwork } from "../../src/network/create.ts";
import { DAY, durationOption, formatTime, parseTime, periodOption } from "../../src/network/time.ts";
import { contactsOf, notesOf } from "../read/support.ts";
import { reachOf } from "../support/reference.ts";
import { spreadScenarios } from "../support/scenarios.ts";

/** A path 0, 1, 2, ... whose contacts have these times. */
const path = (times, options = {}) =>
  createNetwork(
    times.map((time, i) => ({ source: i, target: i + 1, time })),
    { directed: true, ...options },
  );

describe("waits", () => {
  const decimals = fc.record({ shift: fc.integer({ min: -1e9, max: 1e9 }), power: fc.integer({ min: -9, max: 3 }) });

  test("decimal times spread as the whole numbers that they stand for", () =>
    fc.assert(
      fc.asyncProperty(spreadScenarios(), decimals, async (scenario, { shift, power }) => {
        const scaled = (value, offset = 0) => (value === undefined ? undefined : Number(`${value + offset}e${power}`));
        const contacts = scenario.contacts.map((row) => ({
          ...row,
          time: scaled(row.time, shift),
          arrival: scaled(row.arrival, shift),
        }));
        const [from, until] = [scaled(scenario.from, shift), scaled(scenario.until, shift)];
        const network = createNetwork(contacts, { directed: scenario.directed, from, until });
        const result = await reach(network, { minWait: scaled(scenario.minWait), maxWait: scaled(scenario.maxWait) });
        const expected = reachOf({ ...scenario, sources: undefined });
        expect(new Map(network.vertices.map((name, vertex) => [name, result.reach[vertex]]))).toEqual(expected);
      }),
    ));

  test("whole times up to 2^53 stay apart", async () => {
    const network = path([2 ** 53 - 3, 2 ** 53 - 2, 2 ** 53]);
    expect([...(await reach(network, { maxWait: 1 })).reach]).toEqual([3, 2, 2, 1]);
  });

  test.each([
    ["2w", "datetime", 14 * DAY],
    ["0.7d", "date", 60_480_000],
    ["1.1h", "datetime", 3_960_000],
    ["20 m", "datetime", 1_200_000],
    ["90s", "datetime", 90_000],
    [7, "date", 7 * DAY],
    [0, "datetime", 0],
    ["0.3", "number", 0.3],
  ])("%j among times of the kind %s", (input, kind, value) => {
    expect(durationOption(input, kind, "maxWait")).toBe(value);
  });

  test.each([
    [7, "datetime", /add a unit/],
    ["7d", "number", /leave out the unit/],
    ["-1d", "date", /negative/],
    ["1M", "date", /with a unit/],
    ["", "number", /give a number/],
  ])("%j is refused among times of the kind %s", (input, kind, message) => {
    expect(() => durationOption(input, kind, "maxWait")).toThrow(message);
  });

  test.each([
    [["2024-01-01", "2024-02-01"], { maxWait: "3m" }, true],
    [["2024-01-01", "2024-02-01"], { maxWait: "90d" }, false],
    [[1_700_000_000, 1_700_086_400], { minWait: 0, maxWait: 7 }, true],
    [[1, 5], { minWait: 5 }, true],
    [[1, 5], { minWait: 4 }, false],
  ])("a wait in the wrong unit does not pass for safety: %j, %j", async (times, waits, warned) => {
    expect(notesOf(await reach(path(times), waits), "warning").includes("No two different times")).toBe(warned);
  });
});

describe("dates and periods", () => {
  test("a time reads back as the same", () =>
    fc.assert(
      fc.property(fc.integer({ min: -2e15, max: 4e15 }), (microseconds) => {
        const time = Number(`${microseconds}e-3`);
        expect(parseTime(formatTime(time, "datetime"), "datetime")).toBe(time);
      }),
    ));

  const times = ["2024-02-28T23:59:59Z", "2024-02-29T00:00:00Z", "2024-02-29T23:59:59.5Z", "2024-03-01T00:00:00Z"];

  test.each([
    [{ until: "2024-02-29" }, [0, 1, 2]],
    [{ until: "2024-02-29 00:00" }, [0, 1]],
    [{ from: "2024-02-29", until: "2024-02-29" }, [1, 2]],
    [{ from: "2024-03-01T01:00+01:00" }, [3]],
    [{ until: new Date(times[1]) }, [0, 1]],
  ])("the period %j keeps its ends and every vertex", (period, kept) => {
    const network = path(times, period);
    expect(contactsOf(network)).toEqual(kept.map((i) => `${i}>${i + 1}@${times[i]}`));
    expect(network.vertices).toHaveLength(5);
  });

  test.each([
    [{ from: "2024-03-01", until: "2024-02-29" }, /Swap them/],
    [{ from: "2023-02-29" }, /a real date/],
    [{ until: 20240229 }, /a real date/],
  ])("the period %j is refused", (period, message) => {
    expect(() => path(times, period)).toThrow(message);
  });

  test.each([
    [[1, 2].map((day) => ({ time: `2024-01-0${day}`, arrival: "2024-01-01" })), /index 1 has an arrival before/],
    [[{ time: 1 }, { time: "2024-01-01" }], /index 1 has the time/],
    [[{ time: 1, cost: 1 }, { time: 2 }], /index 1 needs a cost/],
    [[{ time: 1, end: 2 }], /`step`/],
  ])("the rows %j are refused", (rows, message) => {
    expect(() => createNetwork(rows.map((row) => ({ source: "A", target: "B", ...row })))).toThrow(message);
  });
});

describe("contacts that last, and costs by column", () => {
  const pair = { source: "A", target: "B" };
  const costOf = async (network, kind, cut) =>
    (await verify(network, { plan: { kind, cuts: [{ ...pair, ...cut }] }, maxReach: 2 })).cost;

  test("decimal steps reach their end, and a period selects among them", () => {
    const stepped = (period) => contactsOf(createNetwork([{ ...pair, time: 0.1, end: 0.4 }], { step: 0.1, ...period }));
    expect(stepped({})).toEqual(["A>B@0.1", "A>B@0.2", "A>B@0.3", "A>B@0.4"]);
    expect(stepped({ from: 0.15, until: 0.3 })).toEqual(["A>B@0.2", "A>B@0.3"]);
  });

  test("an edge pays for a lasting row once, and each of its contacts in full", async () => {
    const network = createNetwork([{ ...pair, time: 1, end: 4, cost: 5 }], { step: 1, from: 2 });
    expect([await costOf(network, "edges"), await costOf(network, "contacts", { time: 3 })]).toEqual([5, 5]);
  });

  test("repeated and reversed rows add up, within the period only", async () => {
    const rows = [
      { ...pair, time: 1, cost: 0.1 },
      { source: "B", target: "A", time: 1, cost: 0.2 },
      { ...pair, time: 2, cost: 0.4 },
      { ...pair, time: 3, cost: 100 },
    ];
    const network = createNetwork(rows, { until: 2 });
    expect([await costOf(network, "edges"), await costOf(network, "contacts", { time: 1 })]).toEqual([0.7, 0.3]);
  });
});

describe("limits", () => {
  const model = { size: new Int32Array(1000).fill(1) };

  test.each([
    ["5%", 50],
    ["5.7 %", 57],
    ["0.29%", 2],
    ["0.01%", 1],
    ["10", 10],
  ])("%s of 1,000 vertices is %i", (limit, expected) => expect(limitOption(limit, model)).toBe(expected));

  test.each([0, 0.05, 2.5, "0%", "101%", "", "ten"])("%j is no limit", (limit) => {
    expect(() => limitOption(limit, model)).toThrow(/cannot be/);
  });
});

test("options take dates as reports word them, and a period between two instants", () => {
  const period = (from, until) => periodOption({ from, until }, "datetime");
  expect(period("1 March 2024 at 14:30", "31 mar 2024")).toEqual(period("2024-03-01T14:30", "2024-03-31"));
  expect(period("February 2024", "February 2024")).toEqual(period("2024-02-01", "2024-02-29"));
  expect(() => period("31 February 2024")).toThrow("a real date");
  expect(period(undefined, "2023-05-31T23:00Z/2023-06-01T23:00Z").until).toBe(Date.UTC(2023, 5, 1, 23));
});
