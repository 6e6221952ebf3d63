import { describe, expect, test } from "vitest";
import { distanceKm } from "../../src/network/coordinates.ts";
import { notesOf, read, refusal } from "./support.ts";

const quoted = (cell) => `"${String(cell).replaceAll('"', '""')}"`;

/** A chain of vertices A, B, C... with some places. */
function placed(header, places) {
  const names = places.map((_, i) => String.fromCharCode(65 + i));
  const rows = places.map((place, i) => [names[i], ...[place].flat().map(quoted)].join());
  return read(`from,to,day\n${names.map((name) => `${name},${name},1\n`).join("")}`, {
    attributes: `vertex,${header}\n${rows.join("\n")}\n`,
  });
}

const warnings = ({ notes }) => notes.filter(({ level }) => level === "warning");

describe("51.5 north, 3.25 west", () => {
  test.each([
    ["lat,lon", ["51°30'00\"N", "3°15'00\"W"]],
    ["Latitude,Longitude", ["N 51 30.0", "W 003 15.0"]],
    ["lat,lon", ["51,5 N", "3,25° W"]],
    ["lat,lon", ["51:30:00", "-3:15:00"]],
    ["lat,lon", ["51d30m00s", "−3° 15′"]],
    ["lat,lon", ["513000N", "0031500W"]],
    ["lat,lon", ["3.25W", "51.5N"]],
    ["x,y", ["3°15'W", "51°30'N"]],
    ["Latitude (N),Longitude (W)", [51.5, 3.25]],
    ["shape", "POINT(-3.25 51.5)"],
    ["geom", "SRID=4326;POINT Z (-3.25 51.5 20)"],
    ["g", '{"type": "Point", "coordinates": [-3.25, 51.5]}'],
    ["geometry", "c(-3.25, 51.5)"],
    ["geom", "0101000020E61000000000000000000AC00000000000C04940"],
    ["location", "51.5, -3.25"],
    ["GPS", "(51.5 -3.25)"],
    ["coordinates", "[-3.25, 51.5]"],
    ["lon_lat", "-3,25; 51,5"],
    ["position", "51°30'00\"N 3°15'00\"W"],
    ["position", "W 3°15' N 51°30'"],
    ["x_3857,y_3857", [-361788, 6710219]],
    ["OS grid ref", "ST 13326 78642"],
  ])("as %s: %j", async (header, place) => {
    const network = await placed(header, [place]);
    const { kind, x, y } = network.attributes.coordinates;
    expect([kind, x[0], y[0], warnings(network)]).toEqual([
      "degrees",
      expect.closeTo(-3.25, 3),
      expect.closeTo(51.5, 3),
      [],
    ]);
  });
});

test("Web Mercator is recognised where no grid fits, and else pointed out", async () => {
  const north = await placed("x,y", [
    [1_200_000, 8_400_000],
    [1_300_000, 8_400_000],
  ]);
  expect(distanceKm(north.attributes.coordinates, 0, 1)).toBeCloseTo(49.9, 0);
  expect(warnings(north)).toMatchObject([{ code: "coordinates-mercator" }]);
  const utm = await placed("x,y", [
    [500_000, 6_650_000],
    [600_000, 6_650_000],
  ]);
  expect([distanceKm(utm.attributes.coordinates, 0, 1), warnings(utm)]).toEqual([100, []]);
  expect(notesOf(utm)).toContain("x_3857");
});

const FARMS = [
  [-3.1, -41.2],
  [-3.3, -41.3],
  [-3.2, -41.6],
  [-3.4, -41.4],
];
const GRID = [
  [365_000, 233_000],
  [371_000, 251_000],
  [360_000, 262_000],
];

test.each([
  ["lon,lat", [...FARMS, [3.2, -41.3]], "place-sign"],
  ["lon,lat", [...FARMS.slice(1), [-3.2, 41.3]], "place-sign"],
  [
    "lon,lat",
    [
      [-2.5, 52],
      [-2.5, 53.6],
      [-2.4, 53.7],
      [2.5, 52.1],
    ],
    "place-sign",
  ],
  ["lon,lat", [...FARMS, [-999, -999]], "place-impossible"],
  ["lon,lat", [...FARMS, [-1, -1]], "place-placeholder"],
  ["lon,lat", [...FARMS, [-3.2, -4.13]], "place-remote"],
  ["lon,lat", [...FARMS, ["3°75'W", "41°S"]], "place-unreadable"],
  ["lon,lat", [["near the church", "?"]], "place-unreadable"],
  ["geometry", ["POINT (1 2)", "POLYGON ((0 0, 1 1, 1 0, 0 0))"], "place-unreadable"],
  ["grid_ref", ["SO650330", "SO65033"], "place-unreadable"],
  ["easting,northing", [...GRID, [0, 0]], "place-placeholder"],
  ["easting,northing", [...GRID, [999_999, 999_999]], "place-placeholder"],
  ["easting,northing", [...GRID, [0, 240_000]], "place-half-unknown"],
])("%s: the last of %j is named", async (header, places, code) => {
  const name = String.fromCharCode(64 + places.length);
  expect(warnings(await placed(header, places))).toMatchObject([{ code, data: { name } }]);
});

test.each([
  [
    "lon,lat",
    [
      [-2.5, 52],
      [-2.4, 52.1],
      [-2.6, 52.2],
      [-2.5, 52.3],
      [1.2, 51.2],
      [-3, 58.9],
      [0, 52],
    ],
  ],
  [
    "x_km,y_km",
    [
      [0, 0],
      [1, 0],
      [0, 1],
      [1, 1],
      [2, 0],
      [2, 1],
      [2, 2],
      [1, 2],
      [0, 2],
    ],
  ],
  [
    "herd_ref,location,x,y",
    [
      ["SO123456/1", "12/345", "yes", "no"],
      ["SO223456/2", "13/345", "no", "no"],
    ],
  ],
])("%s: %j get no warning", async (header, places) => {
  expect(warnings(await placed(header, places))).toEqual([]);
});

test("a point that R wrote without quotes is refused by its column", async () => {
  const attributes = '"vertex","geom","size"\n"A",c(-2.5, 52),10\n"B",c(-2.5, 52.1),20\n';
  expect((await refusal(read("from,to,day\nA,B,1\n", { attributes }))).message).toMatch(
    /line 2: the column "geom".*st_write/,
  );
});

test("a distance that cannot be taken names the coordinate that cannot be read", async () => {
  const options = { attributes: "vertex,lat,lon\nA,52 north,2 west\n", where: "distance<9" };
  expect((await refusal(read("from,to,day\nA,A,1\n", options))).message).toMatch(
    /cannot be read as a coordinate.*"2 west"/,
  );
});
