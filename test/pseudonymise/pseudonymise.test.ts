import { createHmac } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  createNetwork,
  cut,
  formatPlan,
  formatTable,
  pseudonymise,
  reach,
  readNetwork,
  restoreNames,
} from "../../src/index.ts";
import { refusal } from "../read/support.ts";
import { scratch } from "../support/cli.ts";

const secret = "correct horse battery staple";
const textOf = ({ header, rows }) => [...formatTable(header, rows)].join("");
const pseudonymOf = (name) => `p${createHmac("sha256", secret).update(`name:${name}`).digest("hex").slice(0, 16)}`;

const MOVES = "from,to,date,head,dealer,born\nSøgård,007,2024-03-04,5,007,2023-01-02\n007,Hill,2024-03-06,2,Hill,\n";
const HOLDINGS =
  "vertex,owner,kind,animals,lon,lat\nSøgård,Ann,farm,101,10.01,55.01\n007,Bo,market,0,10.02,55.02\nHill,Cy,farm,7,11,56\nIdle,Di,farm,3,12,56\n";
const read = (options) => readNetwork(MOVES, { directed: true, attributes: HOLDINGS, ...options });

test("the pseudonyms and the shift of a secret never change", async () => {
  const network = createNetwork([{ source: "Søgård", target: "007", time: "2024-03-04" }], { directed: true });
  for (const given of [secret, new TextEncoder().encode(`\ufeff${secret}\r\n`)]) {
    const { contacts } = await pseudonymise(network, { secret: given, shiftDates: true });
    expect(textOf(contacts)).toBe("source,target,time\npcfd6233c5fe400bc,p55218e2ead2a4f66,2017-03-20\n");
  }
});

test("every reach stays the same", () => {
  const name = fc.constantFrom("A", "B", "007", "7", "=x", "E");
  const row = fc
    .tuple(name, name, fc.nat(9), fc.nat(2))
    .map(([source, target, time, delay]) => ({ source, target, time: time / 10, arrival: (time + delay) / 10 }));
  const settings = fc.record({ directed: fc.boolean(), shiftDates: fc.boolean(), maxWait: fc.constantFrom(0.2, 5) });
  return fc.assert(
    fc.asyncProperty(
      fc.array(row, { minLength: 1, maxLength: 12 }),
      settings,
      async (rows, { directed, shiftDates, maxWait }) => {
        const network = createNetwork(rows, { directed });
        const text = textOf((await pseudonymise(network, { secret, shiftDates })).contacts);
        const shared = await readNetwork(text, { directed });
        const [before, after] = await Promise.all([network, shared].map((each) => reach(each, { maxWait })));
        const byName = ({ vertices }, sizes, rename) =>
          Object.fromEntries(vertices.map((vertex, i) => [rename(vertex), sizes[i]]));
        expect(byName(shared, after.reach, String)).toEqual(byName(network, before.reach, pseudonymOf));
        // Nothing in the file may depend on the order of the real names.
        const lines = text
          .trim()
          .split("\n")
          .slice(1)
          .map((line) => line.split(","));
        if (!directed) expect(lines.every(([source, target]) => source <= target)).toBe(true);
      },
    ),
    { numRuns: 40 },
  );
});

test("only what is asked for is passed on, and it still joins", async () => {
  const keep = ["head", "dealer", "born", "kind"];
  const plan = { kind: "contacts", cuts: [{ source: "007", target: "Hill", time: "2024-03-06", cost: 2 }] };
  const tests = [{ vertex: "Elsewhere", time: "2024-03-06", result: "positive" }];
  const options = { secret, keep, size: "animals", roundSizes: 50, roundPlaces: 20, shiftDates: true, plan, tests };
  const result = await pseudonymise(await read({ keep }), options);
  const [contacts, attributes, cuts, results] = [result.contacts, result.attributes, result.plan, result.tests].map(
    textOf,
  );
  expect(contacts + attributes + cuts + results).not.toMatch(
    /Søgård|\b007|Hill|Idle|Elsewhere|Ann|202[34]-|55\.01|101\b/,
  );
  const rows = new Map(result.attributes.rows.map(([vertex, ...cells]) => [vertex, cells]));
  expect([result.attributes.header, rows.size]).toEqual([["vertex", "animals", "kind", "longitude", "latitude"], 4]);
  const [near, far] = [rows.get(pseudonymOf("Søgård")), rows.get(pseudonymOf("007"))];
  expect(near).toEqual([150, "farm", far[2], expect.closeTo(55.01, 0.5)]);
  const day = cuts.trim().split(",").at(-1);
  expect(contacts).toContain(`${pseudonymOf("007")},${pseudonymOf("Hill")},${day},2,${pseudonymOf("Hill")},`);
  expect([new Date(day).getUTCDay(), results]).toEqual([
    3,
    `vertex,time,result\n${pseudonymOf("Elsewhere")},${day},positive\n`,
  ]);
});

test("a partner's plan is turned back", async () => {
  const network = await read();
  const shared = await readNetwork(textOf((await pseudonymise(network, { secret, shiftDates: true })).contacts), {
    directed: true,
  });
  const table = formatPlan((await cut(shared, { maxReach: 1, cut: "contacts" })).plan);
  const restored = await restoreNames(network, { secret, shiftDates: true, restore: table });
  expect(restored.rows.map((row) => row.slice(0, 3).join()).sort()).toEqual([
    "007,Hill,2024-03-06",
    "Søgård,007,2024-03-04",
  ]);
  expect((await restoreNames(network, { secret, restore: table })).notes).toMatchObject([{ code: "shift-doubtful" }]);
  expect((await refusal(restoreNames(network, { secret: `${secret}!`, restore: table }))).option).toBe("secret");
  expect((await restoreNames(network, { secret, restore: `vertex\n${pseudonymOf("Idle")}\n` })).rows).toEqual([
    ["Idle"],
  ]);
});

test.each([
  [{ secret: "short" }, "secret"],
  [{ keep: "from" }, "keep"],
  [{ keep: "lat", roundPlaces: 5 }, "keep"],
  [{ roundSizes: 10 }, "roundSizes"],
  [{ roundPlaces: 0 }, "roundPlaces"],
])("refuses %j", async (options, option) => {
  expect((await refusal(pseudonymise(await read({ keep: "from" }), { secret, ...options }))).option).toBe(option);
});

test("the command makes a secret once, and writes it nowhere else", async () => {
  const files = scratch({ "moves.csv": MOVES });
  const run = (...flags) => files.run(["pseudonymise", "moves.csv", "--secret", "key", ...flags]);
  expect((await run("--out", "key")).status).toBe(2);
  const first = await run("--out", "shared.csv");
  const [key, shared] = ["key", "shared.csv"].map((name) => readFileSync(files.path(name), "utf8"));
  expect([first.status, key, statSync(files.path("key")).mode & 0o077]).toEqual([
    0,
    expect.stringMatching(/^[\da-f]{64}\n$/),
    0,
  ]);
  expect(first.stdout + first.stderr + shared).not.toContain(key.trim());
  expect((await run("--out", "-")).stdout).toBe(shared);
});
