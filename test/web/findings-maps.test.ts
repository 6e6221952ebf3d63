import { expect, test } from "vitest";
import { createNetwork } from "../../src/index.ts";
import { Projection } from "../../src/web/findings/geography.ts";
import { outlinesNear, STEPS_PER_DEGREE } from "../../src/web/findings/outlines.ts";

/** A chain of holdings, named by their positions in the list. */
function project(places) {
  const contacts = places.slice(1).map((_, at) => ({ source: `h${at}`, target: `h${at + 1}`, time: at }));
  const attributes = places.map(([longitude, latitude], at) => ({ vertex: `h${at}`, longitude, latitude }));
  return Projection.of(createNetwork(contacts, { attributes }));
}

const placeOf = (projection, name) => projection.layer([name], [], []).dots;

test("north is up, and a degree of longitude at 60 degrees north is half as long as one of latitude", () => {
  const projection = project([
    [10, 59.5],
    [11, 60.5],
  ]);
  const { width, height } = projection.geography;
  expect(width / height).toBeCloseTo(0.5, 3);
  expect([placeOf(projection, "h0"), placeOf(projection, "h1")]).toEqual([
    [0, height],
    [width, 0],
  ]);
});

test("holdings on both sides of the date line lie together", () => {
  const projection = project([
    [178, -17],
    [-179, -16],
    [179, -18],
  ]);
  const [west, east, middle] = ["h0", "h1", "h2"].map((name) => placeOf(projection, name)[0]);
  expect(middle / east).toBeCloseTo(1 / 3, 3);
  expect(west).toBe(0);
});

test("a holding far from all others, or with no position, is counted and not drawn", () => {
  const near = Array.from({ length: 30 }, (_, at) => [15 + at / 30, 58 + (at % 7) / 7]);
  const projection = project([[100, 10], ["", ""], ...near]);
  expect(projection.geography).toMatchObject({ outlying: 1, unknown: 1, degrees: { west: 15 } });
  expect(projection.planLayer([{ vertex: "h0" }, { vertex: "h1" }, { vertex: "h2" }])).toMatchObject({
    unplaced: 2,
    labels: [{ name: "h2" }],
  });
});

test("a report takes only the outlines near its holdings", () => {
  const island = (longitude, latitude) =>
    [longitude, latitude, 1, 0, 0, 1].map((degrees) => degrees * STEPS_PER_DEGREE);
  const { geography } = project([
    [178, -17],
    [-179, -16],
  ]);
  const kept = outlinesNear(JSON.stringify([island(-179, -17), island(10, 50)]), geography);
  expect(JSON.parse(kept)).toEqual([island(-179, -17)]);
});
