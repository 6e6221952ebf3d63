import { describe, expect, test } from "vitest";
import { modelOption } from "../../src/api/options/model.ts";
import { sameDayReach, unfinishedCheckNotes } from "../../src/api/reach/same-day.ts";
import { verify } from "../../src/api/verify/verify.ts";
import { readCosts, readPlan, readVertexList } from "../../src/read/lists.ts";
import { notesOf, read, refusal, STYLE, workbook } from "../read/support.ts";

/** A infects B and then C, so the limit 2 holds exactly if a contact is cut. */
const chain = (first, second, options) => read(`source,target,time\nA,B,${first}\nB,C,${second}\n`, options);

const check = async (network, text, options) =>
  verify(network, { plan: await readPlan(text, { network }), maxReach: 2, ...options });

describe("a row cuts only what it names", () => {
  test.each([
    ["source,target\nC,B\n", false, true],
    ["source,target\nC,B\n", true, false],
    ["target,source\nC,B\n", true, true],
    ["source,target,time\nC,B,2\n", false, true],
    ["source,target\nb,c\n", true, false],
  ])("%j, directed: %s", async (text, directed, holds) => {
    const result = await check(await chain(1, 2, { directed }), text);
    expect(result).toMatchObject({ holds, cuts: Number(holds) });
    expect(notesOf(result).includes("The contacts lack")).toBe(!holds);
  });

  test.each([
    ["1", "20", "2e1", true],
    ["0.1", "0.3", "0.30", true],
    ["0.1", "0.3", "0.30000000000000004", false],
    ["2024-01-01", "2024-01-13", "13 Jan 2024", true],
    ["2024-01-01", "2024-01-13", "2024-01-13T00:00:00Z", true],
    ["2024-01-01", "2024-01-13", "2024-01-13 10:00", false],
    ["2024-01-01 10:00", "2024-01-13 10:00", "2024-01-13T11:00+01:00", true],
    ["2024-01-01 10:00", "2024-01-13 10:00", "2024-01-13", false],
  ])("contacts at %s and %s, cut at %s", async (first, second, cut, holds) => {
    expect((await check(await chain(first, second), `source,target,time\nB,C,${cut}\n`)).holds).toBe(holds);
  });

  test("a contact is named by its time, not its arrival", async () => {
    const network = await read("source,target,time,arrival\nA,B,1,2\nA,B,1,3\nB,C,4,4\n");
    expect((await check(network, "source,target,time\nA,B,1\n")).holds).toBe(true);
    expect((await check(network, "source,target,time\nA,B,2\n")).holds).toBe(false);
  });

  test.each(["=B", "'=B"])("the name =B may be written %s", async (name) => {
    const network = await read("source,target,time\nA,=B,1\n=B,C,2\n");
    expect((await check(network, `vertex\n${name}\n`)).holds).toBe(true);
  });

  test("protection of a reversed pair binds where contacts work both ways", async () => {
    const protect = await readPlan("source,target\nC,B\n");
    const result = await check(await chain(1, 2, { directed: false }), "source,target\nB,C\n", { protect });
    expect(result).toMatchObject({ holds: false, protectedCuts: [{ source: "B", target: "C" }] });
  });
});

test.each(["BC", "", new Set(["Z"]), [], ["Z"]])(
  "the sources %j are refused, not taken for others",
  async (sources) => {
    expect((await refusal(check(await chain(1, 2), "source,target\n", { sources }))).option).toBe("sources");
  },
);

test.each([
  [readPlan, Uint8Array.from([...Buffer.from("vertex\nÅby"), 0xff]), /^list: .*Windows-1252/],
  [readVertexList, Uint8Array.from([...Buffer.from("Åby\nB"), 0xa0, 0x43]), /^list: .*Windows-1252/],
  [readCosts, 'vertex,cost\nA,"1,234"\n', /^list: "1,234" is read as 1234/],
  [readPlan, "source,target\nA,B\n", /^$/],
])("a list says what it assumed (%#)", async (readList, data, note) => {
  const notes = [];
  await readList({ name: "list", data }, { onNote: (note) => notes.push(note) });
  expect(notesOf({ notes })).toMatch(note);
});

describe("chains that the times hide", () => {
  test("days that come as local midnight still give the same-day figure", async () => {
    const network = await chain("2024-01-13T00:00+01:00", "2024-01-13T00:00+01:00");
    expect(await check(network, "source,target\n")).toMatchObject({ holds: true, sameDay: { maxReach: 3 } });
  });

  test.each([
    ["2024-01-13 10:00", "2024-01-13", true],
    ["13/01/2024 10:00", "13/01/2024", true],
    ["13/01/2024 10:00", "14/01/2024 00:00", false],
    ["2024-01-13 00:00", "2024-01-14", false],
  ])("%s beside %s", async (first, second, warned) => {
    expect(notesOf(await chain(first, second), "warning").includes("read as midnight")).toBe(warned);
  });

  test("midnight in a workbook's column of hours is no bare date", async () => {
    const row = (value) => ["A", "B", { style: STYLE.dateAndHour, value }];
    const network = await read(workbook({ moves: [["source", "target", "time"], row(45_000), row(45_000.5)] }));
    expect(notesOf(network, "warning")).toBe("");
  });

  test.each([
    [2, /at least 3, which is OVER the limit of 2/],
    [3, /no time to check/],
  ])("a check that runs out of work is not silent at the limit %i", async (limit, text) => {
    const network = await chain(1, 1);
    const found = await sameDayReach(network, modelOption(network, {}, []), { work: 0 });
    const notes = unfinishedCheckNotes(network, found, limit);
    expect(notesOf({ notes }, "warning")).toMatch(text);
  });
});
