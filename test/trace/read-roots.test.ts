import { expect, test } from "vitest";
import { createNetwork, readRoots } from "../../src/index.ts";

const network = createNetwork([
  { source: "007", target: "Farm 1", time: "2024-03-01T10:00" },
  { source: "farm", target: "B", time: "2024-03-20T10:00" },
]);

async function read(text, options = {}) {
  const notes = [];
  const input = { name: "roots.csv", data: new TextEncoder().encode(text) };
  return { roots: await readRoots(input, { network, onNote: (note) => notes.push(note), ...options }), notes };
}

test.for([
  ["007\nFarm 1\n", [{ vertex: "007" }, { vertex: "Farm 1" }]],
  ["vertex\n007\n", [{ vertex: "007" }]],
  ["farm\nB\n", [{ vertex: "farm" }, { vertex: "B" }]],
  [
    "vertex,from,until\n007,2024-03-01,\nB,NA,2024-03-20\n",
    [
      { vertex: "007", from: "2024-03-01" },
      { vertex: "B", until: "2024-03-20" },
    ],
  ],
  ["End;Holding;Start\r\n20.03.2024;B;01.03.2024\r\n", [{ vertex: "B", from: "2024-03-01", until: "2024-03-20" }]],
  [
    "root,tEnd,direction\nB,2024-03-20 00:00,in\n",
    [{ vertex: "B", until: "2024-03-20T00:00:00Z", direction: "backward" }],
  ],
])("%j is read", async ([text, roots]) => expect((await read(text)).roots).toEqual(roots));

test("a column of dates that is no window gets a warning", async () => {
  const { notes } = await read("vertex,tested\nB,2024-03-20\n");
  expect(notes).toEqual([
    { level: "warning", code: "unused-root-field", text: expect.stringMatching(/Nothing uses "tested".*"until"/) },
  ]);
});

test.for([
  ["vertex,until\n007,2024-03-01\nB,2024-02-30\n", /roots.csv, line 3: the time "2024-02-30" is not a real date/],
  ["vertex,direction\nB,sideways\n", /line 2: the direction is "sideways"/],
  ["vertex,start,begin\nB,2024-03-01,2024-03-02\n", /several columns that could be "from"/],
  ["vertex,from\n,2024-03-01\n", /"vertex" is missing/],
])("%j is refused", ([text, cause]) => expect(read(text)).rejects.toThrow(cause));
