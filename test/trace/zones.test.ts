import fc from "fast-check";
import { expect, test } from "vitest";
import { atRiskOf } from "../../src/api/trace/linked.ts";
import { createNetwork, traceRoots } from "../../src/index.ts";
import { Projection } from "../../src/web/findings/geography.ts";
import { incursionOf } from "../../src/web/findings/incursion.ts";
import { scratch } from "../support/cli.ts";

const NAMES = [..."ABCDEFGH"];
const name = fc.constantFrom(...NAMES.slice(0, 5));

test("zones hold what plain distances put in them, names without contacts too", async () => {
  const scenario = fc.record({
    places: fc.array(fc.tuple(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 9 })), {
      minLength: 8,
      maxLength: 8,
    }),
    contacts: fc.uniqueArray(fc.record({ source: name, target: name, time: fc.nat(5) }), { selector: JSON.stringify }),
    others: fc.subarray(NAMES.slice(1), { maxLength: 2 }),
    zones: fc.array(fc.integer({ min: 1, max: 6 }), { minLength: 1, maxLength: 3 }),
    until: fc.nat(5),
  });
  await fc.assert(
    fc.asyncProperty(scenario, async ({ places, contacts, others, zones, until }) => {
      const attributes = NAMES.map((vertex, i) => ({ vertex, x_km: places[i][0], y_km: places[i][1] }));
      const network = createNetwork(contacts, { directed: true, attributes, vertices: ["A"] });
      const centres = ["A", ...others];
      const found = (await traceRoots(network, { roots: centres.map((vertex) => ({ vertex, until })), zones })).zones;
      const km = (...pair) =>
        Math.hypot(...[0, 1].map((axis) => pair.map((v) => places[NAMES.indexOf(v)][axis]).reduce((a, b) => a - b)));
      const least = (vertex) => Math.min(...centres.map((centre) => km(vertex, centre)));
      const zoneOf = (vertex) => Math.min(...zones.filter((radius) => least(vertex) <= radius));
      const inside = NAMES.filter((vertex) => zoneOf(vertex) < Infinity);
      expect(found.list.map(({ vertex, zone }) => [vertex, zone]).sort()).toEqual(inside.map((v) => [v, zoneOf(v)]));
      for (const { vertex, distance, nearest } of found.list) {
        expect(km(vertex, nearest)).toBeCloseTo(least(vertex));
        expect(distance).toBeCloseTo(least(vertex));
      }
      const crossing = contacts.filter((c) => c.time <= until && zoneOf(c.source) !== zoneOf(c.target));
      const spell = (rows) => rows.map(({ source, target, time }) => source + target + time).sort();
      expect(spell(found.crossings)).toEqual(spell(crossing));
      for (const { zone, vertices, contactsOut } of found.counts) {
        expect(vertices).toBe(inside.filter((vertex) => zoneOf(vertex) <= zone).length);
        expect(contactsOut).toBe(crossing.filter((c) => zoneOf(c.source) <= zone && zoneOf(c.target) > zone).length);
      }
    }),
  );
});

const MOVES = "source,target,time\nA,M,1\nM,B,2\nC,B,1\nB,D,5\nC,X,3\n";
// A hundredth of a degree of latitude is 1.112 km.
const PLACES =
  "vertex,kind,lon,lat\nA,farm,5,52\nidle,farm,5,52.02\nM,market,5,52.08\nB,farm,6,53\nC,farm,7,53\nD,farm,7,54\nX,farm,,\n";

test("the command lists the zones, and says who could not be placed", async () => {
  const { run } = scratch({ "moves.csv": MOVES, "places.csv": PLACES });
  const trace = "trace moves.csv --directed --vertex A";
  const zoned = await run(`${trace} --attributes places.csv --zones 10,3 --keep kind --zone-list -`);
  expect(zoned.stdout).toBe(
    "vertex,zone,distance,nearest,kind\nA,3,0,A,farm\nidle,3,2.224,A,farm\nM,10,8.896,A,market\n",
  );
  expect(zoned.stderr).toMatch(/no usable position for 1 vertex: "X"/);
  expect((await run(`${trace} --zones 3`)).stderr).toContain("there are no attributes");
  expect((await run(`${trace} --zone-list z.csv`)).stderr).toContain("need --zones");
});

const rows = MOVES.trim()
  .split("\n")
  .slice(1)
  .map((line) => ({ source: line[0], target: line[2], time: Number(line[4]) }));

test("a vertex at risk from several roots has one row, with its earliest exposure", async () => {
  const result = await traceRoots(createNetwork(rows, { directed: true }), { roots: ["A", "C"] });
  expect(atRiskOf(result).map(({ vertex, fewestSteps, roots, walk }) => [vertex, fewestSteps, roots, walk])).toEqual([
    ["B", 1, 2, "C > B (1)"],
    ["M", 1, 1, "A > M (1)"],
    ["X", 1, 1, "C > X (3)"],
    ["D", 2, 2, "A > M (1) > B (2) > D (5)"],
  ]);
});

test("the map has one pin for each name, at its true distance from a zone's centre", async () => {
  const attributes = PLACES.trim()
    .split("\n")
    .slice(1)
    .map((line) => {
      const [vertex, , lon, lat] = line.split(",");
      return { vertex, lon, lat };
    });
  const network = createNetwork(rows, { directed: true, attributes });
  const projection = Projection.of(network);
  const { zones } = await traceRoots(network, { roots: ["A"], zones: [3] });
  const marks = [..."ABBX"].map((vertex, i) => ({ vertex, role: ["positive", "risk", "source", "risk"][i] }));
  const { map } = incursionOf(
    { network, projection },
    { marks, lines: [{ source: "B", target: "A" }, rows[4]], zones },
  );
  expect(map).toMatchObject({
    pins: [{ name: "A" }, { name: "B", roles: ["risk", "source"] }, { name: "idle", roles: ["zone"] }],
    lines: [[1, 0]],
    unplaced: 1,
  });
  expect((map.pins[0].y - map.pins[2].y) / projection.geography.unitsPerKilometre).toBeCloseTo(2.224, 2);
});
