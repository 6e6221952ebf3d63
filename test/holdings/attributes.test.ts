import { expect, test } from "vitest";
import {
  breakDown,
  breakdownAttributes,
  createNetwork,
  formatPlan,
  generate,
  readPlan,
  withAttributes,
} from "../../src/index.ts";

const network = createNetwork(
  [
    { source: "A", target: "M", time: 1, licence: "L1" },
    { source: "A", target: "M", time: 2, licence: "L2" },
    { source: "M", target: "B", time: 2, licence: "L3" },
    { source: "A", target: "C", time: 3, licence: "L4" },
  ],
  {
    directed: true,
    keep: "licence",
    attributes: [
      { vertex: "A", kind: "farm", animals: 5, source: "register" },
      { vertex: "B", kind: "Farm", animals: 7, source: "register" },
      { vertex: "M", kind: "market", animals: 5, source: "register" },
    ],
  },
);
const links = [
  { source: "A", target: "M", cost: 0.1 },
  { source: "M", target: "B", cost: 0.2 },
  { source: "A", target: "C", cost: 4 },
];

test("a row keeps the attributes of its ends, and the columns of its contacts", () => {
  const keptOf = (row) => withAttributes(network, [row], ["licence", "kind"])[0].kept;
  expect(keptOf(links[0])).toEqual({ licence: "L1; L2", "source.kind": "farm", "target.kind": "market" });
  expect(keptOf({ ...links[0], time: 2 }).licence).toBe("L2");
  expect(keptOf({ vertex: "M" })).toEqual({ licence: "L1; L2; L3", kind: "market" });
  expect(keptOf({ vertex: "unknown" })).toEqual({ licence: "", kind: "" });
});

test("a plan reads back the same when a kept column has the name of one of its own", async () => {
  const text = formatPlan({ kind: "vertices", cuts: withAttributes(network, [{ vertex: "M", cost: 1 }], "source") });
  expect(text).toBe("vertex,cost,vertex.source\nM,1,register\n");
  const data = new TextEncoder().encode(text);
  expect(await readPlan({ name: "plan.csv", data })).toEqual({ kind: "vertices", cuts: [{ vertex: "M" }] });
});

test("a link counts once for each value at its ends", () => {
  expect(breakDown(network, { kind: "edges", cuts: links }, "kind")).toEqual({
    attribute: "kind",
    cuts: 3,
    groups: [
      { value: "farm", cuts: 3, cost: 4.3, vertices: 2, leaving: 2, entering: 1 },
      { value: "market", cuts: 2, cost: 0.3, vertices: 1, leaving: 1, entering: 1 },
      { value: "", cuts: 1, cost: 4, vertices: 1, leaving: 0, entering: 1 },
    ],
  });
});

test("plans are broken down by words with a few values, or by what is kept", () => {
  expect(breakdownAttributes(network)).toEqual(["kind"]);
  expect(breakdownAttributes(network, ["licence", "animals"])).toEqual(["animals"]);
});

test("synthetic trade is the same with its attributes as without, and they place every holding", () => {
  const { graph, attributes, vertices } = generate({ kind: "trade", attributes: true });
  expect(graph).toEqual(generate({ kind: "trade" }).graph);
  expect(attributes.coordinates.x.filter(Number.isFinite)).toHaveLength(vertices.length);
});
