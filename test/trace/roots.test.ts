import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { excerptOf } from "../../src/api/trace/excerpt.ts";
import { createNetwork, formatTraces, readRoots, trace, traceRoots, verify } from "../../src/index.ts";
import { follows, movesOf, reachOf, sizeOf, verticesOf } from "../support/reference.ts";
import { spreadScenarios, withHoldings, withHorizons } from "../support/scenarios.ts";

const sometimes = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const textsOf = ({ notes }) => notes.map(({ text }) => text).join("\n");
const networkOf = (text, options = {}) =>
  createNetwork(
    text.split(", ").map((row) => {
      const [source, target, time, licence] = row.split(" ");
      return { source, target, time, licence };
    }),
    { directed: true, ...options },
  );

/** Half of the scenarios have no clock and no arrivals, as only those are swept. */
const sweepable = fc.tuple(spreadScenarios({ contacts: 24 }), sometimes(fc.nat(1))).map(([scenario, minWait]) => ({
  ...scenario,
  contacts: scenario.contacts.map(({ arrival, ...contact }) => contact),
  minWait,
  maxWait: undefined,
}));
const general = withHoldings(spreadScenarios({ contacts: 24 }));
const windows = fc.record({
  pick: fc.nat(),
  from: sometimes(fc.nat(3)),
  until: sometimes(fc.integer({ min: 3, max: 7 })),
});
const rooted = fc
  .tuple(
    fc.oneof(general, withHorizons(general), sweepable),
    fc.array(windows, { minLength: 1, maxLength: 9, size: "max" }),
  )
  .map(([scenario, picks]) => {
    const names = verticesOf(scenario);
    return {
      ...scenario,
      roots: picks.map(({ pick, ...window }) => ({ vertex: names[pick % names.length], ...window })),
    };
  });

const within = (scenario, { from = -9, until = 99 }) => ({
  ...scenario,
  contacts: scenario.contacts.map((c) => (c.time >= from && c.time <= until ? c : { ...c, target: c.source })),
});

/** By move: the steps of the shortest walk that has the root at one end and the move at the other. */
function stepsByMove(scenario, { vertex, direction, ...window }, { at, maxSteps = Infinity }) {
  const moves = movesOf(within(scenario, window));
  const backward = direction === "backward";
  const opens = (move) =>
    backward
      ? move.target === vertex && move.arrival <= (at ?? Infinity)
      : move.source === vertex && (at === undefined || follows(scenario, { target: vertex, arrival: at }, move));
  // Under a horizon, every contact of the root opens a window. A given time of infection has only the first.
  const times = moves.filter(opens).map((move) => move.time);
  const openings = at === undefined || backward ? times : [Math.min(...times)];
  const fewest = new Map();
  for (const opening of scenario.horizon === undefined ? [undefined] : new Set(openings)) {
    const lag = (move) => (backward ? opening - move.time : move.time - opening);
    const open = moves.filter((move) => opening === undefined || (lag(move) >= 0 && lag(move) <= scenario.horizon));
    const steps = new Map(open.filter(opens).map((move) => [move, 1]));
    for (const [last, count] of steps) {
      const leadsOn = (move) => (backward ? follows(scenario, move, last) : follows(scenario, last, move));
      for (const move of open) if (count < maxSteps && !steps.has(move) && leadsOn(move)) steps.set(move, count + 1);
      fewest.set(last, Math.min(count, fewest.get(last) ?? count));
    }
  }
  return new Map([...fewest].sort(([, a], [, b]) => a - b));
}

function stepsByVertex(byMove, { vertex, direction }) {
  const steps = new Map([[vertex, 0]]);
  for (const [{ source, target }, count] of byMove) {
    const far = direction === "backward" ? source : target;
    if (!steps.has(far)) steps.set(far, count);
  }
  return steps;
}

test("counts, fewest steps, contacts and common sources are the reference's", async () => {
  const narrowing = fc.record({
    at: fc.oneof(fc.constant(undefined), sometimes(fc.nat(6))),
    maxSteps: sometimes(fc.integer({ min: 1, max: 3 })),
  });
  await fc.assert(
    fc.asyncProperty(rooted, narrowing, async (scenario, limits) => {
      const options = { ...scenario, ...limits, both: true, anyStart: limits.at === undefined };
      const { traces, commonSources } = await traceRoots(createNetwork(scenario.contacts, scenario), options);
      const isSource = (name) => scenario.sources?.includes(name) ?? true;
      const infected = new Map();
      for (const { vertex, direction, from, until, reach, direct, chain, reached, steps, contacts } of traces) {
        const byMove = stepsByMove(scenario, { vertex, direction, from, until }, limits);
        const fewest = stepsByVertex(byMove, { vertex, direction });
        const counted = [...fewest.keys()].filter((name) => direction === "forward" || isSource(name));
        expect([reach, chain]).toEqual([sizeOf(scenario, counted), fewest.size - 1]);
        expect(direct).toBe([...fewest.values()].filter((count) => count === 1).length);
        expect(new Map([[vertex, 0], ...reached.map((row) => [row.vertex, row.fewestSteps])])).toEqual(fewest);
        expect([vertex, ...steps.map((step) => step.vertex)]).toEqual(expect.arrayContaining(counted));
        expect(steps.filter((step) => !fewest.has(step.vertex))).toEqual([]);

        const spell = ({ source, target, time, arrival = time }, count) =>
          [source, target, time, arrival, count].join();
        const leadsAway = (move) => (direction === "backward" ? move.source : move.target) !== vertex;
        const listed = contacts.filter(leadsAway).map((row) => spell(row, row.fewestSteps));
        const expected = [...byMove].filter(([move]) => leadsAway(move)).map((entry) => spell(...entry));
        expect(listed.sort()).toEqual([...new Set(expected)].sort());
        for (const { vertex: far, via, time, arrival = time, walk } of reached) {
          const backward = direction === "backward";
          const own = [...byMove.keys()].filter((move) => (backward ? move.source : move.target) === far);
          if (backward) expect(time).toBe(Math.max(...own.map((move) => move.time)));
          else expect(arrival).toBe(Math.min(...own.map((move) => move.arrival)));
          const [first, ...legs] = walk.split(" > ").map((leg) => /^(.*?)(?: \((.*)\))?$/.exec(leg).slice(1));
          const names = [first, ...legs].map(([name]) => name);
          const [near, end] = backward ? [names.toReversed(), legs[0]] : [names, legs.at(-1)];
          expect([near[0], near.at(-2), near.at(-1), Number(end[1])]).toEqual([vertex, via, far, time]);
          // Each leg must be a move that follows one of the leg before.
          const last = legs.reduce((before, [target, when], i) => {
            const fitting = [...byMove.keys()].filter(
              (move) => move.source === names[i] && move.target === target && move.time === Number(when),
            );
            return fitting.filter((move) => i === 0 || before.some((other) => follows(scenario, other, move)));
          }, []);
          expect(last).not.toEqual([]);
          expect(legs.at(-1)[1] - legs[0][1]).toBeLessThanOrEqual(scenario.horizon ?? Infinity);
        }
        for (const origin of direction === "backward" ? counted : []) {
          const known = infected.get(origin) ?? {};
          infected.set(origin, { ...known, [vertex]: Math.min(known[vertex] ?? Infinity, fewest.get(origin)) });
        }
      }
      const rootsOf = ({ roots, fewestSteps }) => Object.fromEntries(roots.map((root, i) => [root, fewestSteps[i]]));
      expect(new Map(commonSources.map((source) => [source.vertex, rootsOf(source)]))).toEqual(
        new Map([...infected].filter(([, roots]) => Object.keys(roots).length > 1)),
      );
      const counts = commonSources.map(({ roots }) => roots.length);
      expect(counts).toEqual(counts.toSorted((a, b) => b - a));
    }),
  );
});

test("each trace is what `trace` gives on the contacts of its window", async () => {
  await fc.assert(
    fc.asyncProperty(rooted, async (scenario) => {
      const { traces } = await traceRoots(createNetwork(scenario.contacts, scenario), { ...scenario, both: true });
      for (const { vertex, direction, from, until, reach, start, steps, origins } of traces) {
        const network = createNetwork(within(scenario, { from, until }).contacts, {
          ...scenario,
          vertices: verticesOf(scenario),
        });
        const one = trace(network, { ...scenario, roots: undefined, vertex, backward: direction === "backward" });
        expect([reach, origins?.toSorted()]).toEqual([one.reach, one.origins?.toSorted()]);
        // A horizon that is longer than the window's contacts takes another search, which may pick other walks.
        if (scenario.horizon === undefined) expect({ start, steps }).toEqual({ start: one.start, steps: one.steps });
      }
    }),
    { numRuns: fc.readConfigureGlobal().numRuns / 4 },
  );
});

test("under a horizon, a trace and a witness are the reference's outbreaks", async () => {
  await fc.assert(
    fc.asyncProperty(withHorizons(general), async (scenario) => {
      const network = createNetwork(scenario.contacts, scenario);
      const [vertex] = network.vertices;
      const options = { ...scenario, sources: undefined };
      expect(trace(network, { ...options, vertex }).reach).toBe(reachOf(options).get(vertex));
      const { witness } = await verify(network, { ...scenario, plan: { kind: "edges", cuts: [] }, maxReach: 2 });
      if (!witness?.steps.length) return;
      const times = witness.steps.map(({ time }) => time);
      expect(witness.window).toEqual({ from: Math.min(...times), until: Math.min(...times) + scenario.horizon });
      expect(Math.max(...times)).toBeLessThanOrEqual(witness.window.until);
    }),
  );
});

test("chains may be longer, and roots more, than one sweep holds", async () => {
  const path = Array.from({ length: 300 }, (_, i) => ({ source: i, target: i + 1, time: i }));
  // The shortcut comes too late to help, but hides how long the chain to vertex 125 was.
  const network = createNetwork([...path, { source: 0, target: 125, time: 400 }], { directed: true });
  const roots = Array.from({ length: 301 }, (_, i) => String(i));
  const { traces } = await traceRoots(network, { roots, both: true });
  expect(traces.map(({ chain }) => chain)).toEqual(roots.flatMap((_, i) => [i, 300 - i]));
  const star = createNetwork(
    roots.map((target) => ({ source: "hub", target, time: 1 })),
    { directed: true },
  );
  const { commonSources } = await traceRoots(star, { roots, backward: true });
  expect(commonSources).toEqual([{ vertex: "hub", roots, fewestSteps: roots.map(() => 1) }]);
});

describe("a market that sold to two farms", () => {
  const contacts = "S M 2024-03-01 L1, M A 2024-03-02 L2, M A 2024-03-02 L3, M B 2024-03-05 L4, A C 2024-03-20 L5";
  const attributes = ["A", "B", "C", "M", "S"].map((vertex) => ({ vertex, kind: vertex === "M" ? "market" : "farm" }));
  const network = networkOf(contacts, { attributes, keep: "licence" });
  const keep = ["licence", "kind"];

  test.each(["steps", "reached", "contacts"])("has its table of %s written without keeping it", async (table) => {
    const result = await traceRoots(network, { roots: ["S", "A"], both: true, keep });
    const text = [...formatTraces(result, table)].join("");
    expect(result.traces.filter((trace) => !Object.getOwnPropertyDescriptor(trace, table).get)).toEqual([]);
    expect(text).toBe([...formatTraces(structuredClone(result), table)].join(""));
  });

  test("is their nearest common source", async () => {
    const result = await traceRoots(network, { roots: ["A", "B"], backward: true, keep });
    expect([...formatTraces(result, "commonSources")].join("")).toBe(
      'vertex,count,roots,fewestSteps,kind\nM,2,"A; B","1; 1",market\nS,2,"A; B","2; 2",farm\n',
    );
    expect(structuredClone(result)).toEqual(result);
    expect(excerptOf(result.traces[0], 1)).toMatchObject({
      steps: [{ vertex: "M" }],
      ownContactCount: 1,
    });
  });

  test("keeps the columns of all of a movement's rows, under a plan too", () => {
    const plan = { kind: "edges", cuts: [{ source: "A", target: "C" }] };
    expect(trace(network, { vertex: "M", plan, keep }).steps.map(({ kept }) => kept)).toEqual([
      { licence: "L2; L3", kind: "farm" },
      { licence: "L4", kind: "farm" },
    ]);
  });

  test("a window can look back from its end, and serve one direction", async () => {
    const roots = [{ vertex: "B", until: "2024-03-06", direction: "backward" }, { vertex: "A" }];
    expect((await traceRoots(network, { roots, lookBack: "4d" })).traces).toMatchObject([
      { direction: "backward", from: "2024-03-02", until: "2024-03-06", chain: 1 },
      { direction: "forward", from: "2024-03-16", chain: 1 },
    ]);
  });

  test.for([
    [{ at: "2024-04-01" }, /none follows 2024-04-01/],
    [{ at: "2023-03-01", maxWait: "7d" }, /none follows 2023-03-01/],
    [{ at: "2024-02-01", backward: true }, /none arrives by 2024-02-01/],
    [{ roots: [{ vertex: "A", from: "2025-03-01" }] }, /2024-03-01 to 2024-03-20, and none lies in the window of "A"/],
    [{ roots: [{ vertex: "C", from: "2024-03-19", until: "2024-09-01" }] }, /only part of the period traced for "C"/],
    [{ at: "2024-09-01", backward: true }, /only part of the period traced for "A"/],
    [{ roots: ["A", "b"] }, /lack 1 root: "b".*such as "B"/],
    [{ roots: [{ vertex: "A", to: "2024-03-01" }] }, /Nothing uses "to"/],
    [{ roots: ["M"], maxWait: "2d" }, /reach of "M" is 3, not 2. Add `anyStart: true`/],
  ])("%j gets a warning", async ([options, warning]) => {
    const { notes } = await traceRoots(network, { roots: ["A"], ...options });
    expect(notes).toContainEqual(expect.objectContaining({ level: "warning", text: expect.stringMatching(warning) }));
    if (options.at) expect(textsOf(trace(network, { vertex: "A", ...options }))).toMatch(warning);
  });

  test("a time and a window within the data get no note", async () => {
    const roots = [{ vertex: "A", from: "2024-03-01", until: "2024-03-20" }];
    expect((await traceRoots(network, { roots, both: true, at: "2024-03-03" })).notes).toEqual([]);
  });

  test.for([
    [{ roots: [] }, /no `roots`/],
    [{ roots: ["X"] }, /lack 1 root/],
    [{ roots: [{ from: 1 }] }, /index 0 has no vertex/],
    [{ roots: [{ vertex: "A", from: 7 }] }, /window of "A", "from" cannot be "7"/],
    [{ roots: [{ vertex: "A", from: "2024-03-09", until: "2024-03-01" }] }, /window of "A".*later/],
    [{ roots: [{ vertex: "A", direction: "up" }] }, /direction of "A"/],
    [{ both: true, backward: true }, /`both: true`/],
    [{ maxSteps: 0 }, /`maxSteps`/],
    [{ keep: "colour" }, /`keep` names "colour".*"kind"/],
  ])("%j is refused", ([options, cause]) =>
    expect(traceRoots(network, { roots: ["A"], ...options })).rejects.toThrow(cause),
  );
});

test("chains within one day that the default leaves out get a warning", () => {
  const network = networkOf("S M 2024-03-01, M A 2024-03-01");
  expect(textsOf(trace(network, { vertex: "A", backward: true }))).toMatch(
    /backward reach of "A" is 3, not 2. Add `minWait: 0`/,
  );
});

describe("the window that is reported is the one that was searched", () => {
  const contacts = "A R 2024-03-01, B R 2024-03-10, R E 2024-03-15, C D 2024-06-01";
  const traced = (reading, options) => traceRoots(networkOf(contacts, reading), { roots: ["R"], ...options });
  const windowsOf = ({ traces }) => traces.map(({ from, until, chain }) => [from, until, chain]);

  test.for([
    [{ until: "2024-03-20" }, { backward: true, lookBack: "15d" }, [["2024-03-05", "2024-03-20", 1]]],
    [{ from: "2024-03-08", until: "2024-03-20" }, { backward: true, lookBack: 30 }, [["2024-03-08", "2024-03-20", 1]]],
    [{ until: "2024-05-01" }, { backward: true, at: "2024-03-12", lookBack: 5 }, [["2024-03-07", "2024-03-12", 1]]],
    [
      {},
      { both: true, at: "2024-03-12", lookBack: 5 },
      [
        ["2024-03-07", "2024-03-12", 1],
        ["2024-03-12", undefined, 1],
      ],
    ],
  ])("for %j and %j", async ([reading, options, windows]) => {
    const result = await traced(reading, options);
    expect([windowsOf(result), result.notes]).toEqual([windows, []]);
  });

  test("a window of the network that runs past the data gets a warning", async () => {
    const reading = { from: "2024-05-01", until: "2025-05-01" };
    const expected = [{ level: "warning", code: "trace-partly-outside-data" }];
    expect((await traced(reading, {})).notes).toMatchObject(expected);
    expect(trace(networkOf(contacts, reading), { vertex: "R" }).notes).toMatchObject(expected);
  });

  test("a column of days gives each root its own", async () => {
    const roots = await readRoots("root,tEnd,days\nR,2024-03-12,5\nD,2024-06-01,\n");
    expect(windowsOf(await traced({}, { roots, backward: true }))).toEqual([
      ["2024-03-07", "2024-03-12", 1],
      [undefined, "2024-06-01", 1],
    ]);
  });
});

test("a day in `at` is the whole day", () => {
  const network = networkOf("A R 2024-03-10T08:00, B R 2024-03-11T00:00, R C 2024-03-11T20:00, R D 2024-03-12T00:00");
  const reached = (options) => trace(network, { vertex: "R", at: "2024-03-10", ...options }).steps.map((s) => s.vertex);
  expect([reached({ backward: true }), reached({ maxWait: "1d" })]).toEqual([["A"], ["C"]]);
  expect(reached({ backward: true, at: "2024-03-10T00:00" })).toEqual([]);
});

test("kept values stay in line with each other, and numbers add up", async () => {
  const rows = [
    ["c", 2],
    ["a", 5],
    ["b", 5],
  ].map(([id, n]) => ({ source: "A", target: "B", time: 1, id, n, kind: "pig" }));
  const network = createNetwork(rows, { directed: true, keep: ["id", "n", "kind"] });
  const kept = (keep) => trace(network, { vertex: "A", keep }).steps[0].kept;
  expect([["id", "n"], "n", "kind"].map(kept)).toEqual([
    { id: "a; b; c", n: "5; 5; 2" },
    { n: "2; 5; 5" },
    { kind: "pig" },
  ]);
});
