import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { generate } from "../../src/index.ts";
import { DisjointSets } from "../../src/support/disjoint-sets.ts";
import { runCli } from "../support/cli.ts";

test("the example is what `generate trade` makes", async () => {
  const example = readFileSync(new URL("../../examples/movements.csv", import.meta.url), "utf8");
  expect((await runCli("generate trade")).stdout).toBe(example);
});

test.for(["trade", "random", "path", "tree", "grid"])("%s repeats with its seed, and only then", (kind) => {
  expect(generate({ kind, seed: 5 })).toEqual(generate({ kind, seed: 5 }));
  expect(generate({ kind, seed: 5 })).not.toEqual(generate({ kind, seed: 6 }));
});

test.for([
  [
    { kind: "path", vertices: 50 },
    { edges: 49, degree: 2, components: 1 },
  ],
  [
    { kind: "tree", vertices: 200, degree: 4, meetings: 3 },
    { edges: 199, degree: 4, components: 1, contacts: 597 },
  ],
  [
    { kind: "grid", rows: 3, columns: 5 },
    { edges: 22, degree: 4, components: 1 },
  ],
  [
    { kind: "random", vertices: 8, edges: 28 },
    { edges: 28, degree: 7 },
  ],
  [
    { kind: "random", vertices: 7, edges: 42, directed: true },
    { edges: 42, degree: 12 },
  ],
  [{ kind: "trade", holdings: 10, movements: 1000 }, { contacts: 1000 }],
])("%j has the shape asked for", ([options, shape]) => {
  const { graph, contacts, vertices } = generate(options);
  const ends = [...graph.edgeSource, ...graph.edgeTarget];
  const sets = new DisjointSets(vertices.length);
  for (const [edge, source] of graph.edgeSource.entries()) sets.join(source, graph.edgeTarget[edge]);
  expect({
    contacts,
    edges: ends.length / 2,
    degree: Math.max(...vertices.map((_, vertex) => ends.filter((end) => end === vertex).length)),
    components: new Set(vertices.map((_, vertex) => sets.find(vertex))).size,
  }).toMatchObject(shape);
});

test("in trade, markets buy and sell, and nothing leaves an abattoir", () => {
  const { graph, vertices } = generate({ kind: "trade" });
  const kindsAt = (ends) => new Set([...ends].map((vertex) => vertices[vertex].split("-")[0]));
  expect(kindsAt(graph.edgeSource)).toEqual(new Set(["farm", "market"]));
  expect(kindsAt(graph.edgeTarget)).toEqual(new Set(["farm", "market", "abattoir"]));
});

test.for([
  [{ kind: "ring" }, /no kind of network "ring"/],
  [{ kind: "path", rows: 2 }, /`rows` does not apply to the kind path/],
  [{ kind: "random", vertices: 4, edges: 7 }, /`edges` cannot be "7".* 1 to 6/],
  [{ kind: "tree", times: 2, meetings: 3 }, /`meetings` cannot be "3"/],
])("%j is refused with the cause", ([options, cause]) => expect(() => generate(options)).toThrow(cause));
