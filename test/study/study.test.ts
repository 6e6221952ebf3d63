import fc from "fast-check";
import { expect, test } from "vitest";
import { createNetwork, cut, NoPlanError, study } from "../../src/index.ts";
import { pack, unpack } from "../../src/queue/parcel.ts";
import { cutScenarios } from "../support/scenarios.ts";

const settingsOf = ({ sources, costs, protect }) => ({
  sources,
  costs: costs && [costs],
  protect: protect && [protect],
});

test("a scenario gives what cut gives on a network that was read for its period", async () => {
  await fc.assert(
    fc.asyncProperty(cutScenarios(), async (scenario) => {
      const { contacts, directed, maxReach, minWait, maxWait, from, until } = scenario;
      const part = createNetwork(contacts, scenario);
      fc.pre(part.contacts > 0);
      const grid = { maxReach, minWait, maxWait, cut: scenario.cut, period: { from, until } };
      const { scenarios, table } = await study(createNetwork(contacts, { directed }), {
        ...settingsOf(scenario),
        grid,
      });
      const alone = await cut(part, scenario).catch((error) => expect(error).toBeInstanceOf(NoPlanError) && undefined);
      expect(scenarios[0].result?.plan).toEqual(alone?.plan);
      expect(table).toMatchObject([
        { contacts: part.contacts, cost: alone?.cost, status: alone ? "planned" : "no-plan" },
      ]);
    }),
    { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 10) },
  );
});

// One cut of A-B keeps a limit of 3. A limit of 2 needs B-C instead, and a limit of 1 needs all.
const chain = createNetwork(
  [..."ABC"].map((source, time) => ({ source, target: "BCD"[time], time, cost: [1, 2, 4][time] })),
  { directed: true },
);

test("cuts are counted over the plans of their kind, the most often chosen first", async () => {
  const { frequencies, table } = await study(chain, { grid: { maxReach: [1, 2, 3, 4], cut: ["edges", "contacts"] } });
  expect(table.map(({ cost }) => cost)).toEqual([7, 2, 1, 0, 7, 2, 1, 0]);
  expect(frequencies.map(({ kind }) => kind)).toEqual(["edges", "contacts"]);
  for (const { cuts } of frequencies) {
    const counted = cuts.map(({ source, chosen, share }) => `${source} ${chosen} ${share}`);
    expect([counted.slice(0, 2).sort(), counted[2]]).toEqual([["A 2 0.5", "B 2 0.5"], "C 1 0.25"]);
  }
});

test("plans that same-day chains break are not passed as safe", async () => {
  const network = createNetwork(
    [..."AB"].map((source, i) => ({ source, target: "BC"[i], time: "2024-05-01" })),
    { directed: true },
  );
  const { table, notes } = await study(network, { grid: { maxReach: 2, minWait: [null, 0] } });
  expect(table.map((row) => row.sameDayMaxReachAfter)).toEqual([3, undefined]);
  expect(notes).toMatchObject([{ code: "scenarios-fail-same-day", data: { count: 1 } }]);
});

test("a signal stops a study", async () => {
  const stopper = new AbortController();
  const onProgress = ({ fraction }) => fraction > 0 && stopper.abort();
  const options = { grid: { maxReach: [1, 2, 3] }, threads: 1, signal: stopper.signal, onProgress };
  await expect(study(chain, options)).rejects.toMatchObject({ name: "AbortError" });
});

test("an input comes back from its bytes as it was, and its hash ignores the order of rows", () => {
  fc.assert(
    fc.property(cutScenarios(), (scenario) => {
      const inputOf = (contacts) => ({ network: createNetwork(contacts, scenario), settings: settingsOf(scenario) });
      const input = inputOf(scenario.contacts);
      const { network, settings } = unpack(pack(input).parts);
      expect({ network, settings }).toEqual({ ...input, network: { ...input.network, notes: [] } });
      expect(network.graph.arrival === network.graph.time).toBe(
        input.network.graph.arrival === input.network.graph.time,
      );
      expect(pack(inputOf(scenario.contacts.toReversed())).hash).toBe(pack(input).hash);
    }),
  );
});
