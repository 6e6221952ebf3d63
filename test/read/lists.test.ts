import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createNetwork } from "../../src/network/create.ts";
import { readCosts, readPlan, readVertexList } from "../../src/read/lists.ts";
import { formatContacts } from "../../src/write/contacts.ts";
import { formatPlan } from "../../src/write/plan.ts";
import { formatTable } from "../../src/write/table.ts";
import { contactsOf, read, refusal, workbook } from "./support.ts";

const networkOf = (...vertices) => createNetwork([], { vertices });

describe("plans and costs", () => {
  test.each([
    ["Target;Source;why\r\nB;A;x\r\n", "edges", [{ source: "A", target: "B" }]],
    ["Banned links\n\nfrom to\nA B\n", "edges", [{ source: "A", target: "B" }]],
    ["source,target,date\nA,B,13/01/2024\n", "contacts", [{ source: "A", target: "B", time: "2024-01-13" }]],
    ["\ufeffvertex\nOld Mill, Upper\n# why\n007\n", "vertices", [{ vertex: "Old Mill, Upper" }, { vertex: "007" }]],
    ["source,target,time\n", "contacts", []],
    [
      workbook({
        plan: [
          ["vertex", "cost"],
          [12, 1],
        ],
      }),
      "vertices",
      [{ vertex: "12" }],
    ],
  ])("reads %j", async (data, kind, cuts) => {
    expect(await readPlan(data)).toEqual({ kind, cuts });
  });

  test.each([
    ["A,B\nB,C\n", /no header/],
    ["source,why\nA,x\n", /has the columns "source", "why"/],
    ["vertex,source,target\nA,B,C\n", /both/],
    ["source,target\nA,B\nC,NA\n", /line 3: the target is missing/],
    ["source,target,time\nA,B,01/02/2024\n", /`dateOrder/],
    ["", /empty/],
  ])("refuses %j", async (text, message) => {
    expect((await refusal(readPlan(text))).message).toMatch(message);
  });

  test("the network settles times, and its encoding does not spoil a plan in UTF-8", async () => {
    const dated = await read("source,target,time\nÅ,B,13/01/2024\n");
    const plan = await readPlan("source,target,time\nÅ,B,01/02/2024\n", { network: dated, encoding: "windows-1250" });
    expect(plan.cuts).toEqual([{ source: "Å", target: "B", time: "2024-02-01" }]);
    const numbered = await read("source,target,time\nA,B,5\n");
    const text = "source,target,time\nA,B,20190208\n";
    expect((await readPlan(text, { network: numbered })).cuts[0].time).toBe(20190208);
    expect((await readPlan(text, { network: dated })).cuts[0].time).toBe("2019-02-08");
    expect((await refusal(readPlan("source,target,time\nA,B,5\n", { network: dated }))).message).toContain("line 2");
  });

  test("reads costs, and refuses what is none", async () => {
    expect((await readCosts("Holding;Cost\nA;1.200,5\n")).cuts).toEqual([{ vertex: "A", cost: 1200.5 }]);
    expect((await refusal(readCosts("vertex,cost\nA,1\nB,-1\nC,\n"))).message).toMatch(/2 rows.*line 3.*line 4/s);
    expect((await refusal(readCosts("source,target\nA,B\n"))).message).toMatch(/no column cost/);
  });
});

describe("lists of vertices", () => {
  const network = networkOf("A", "B b", "C,c", "farm", "#1", "Åby");

  test.each([
    ['# markets\r\nB b\r\n\r\n A \r\n"C,c"\r\n#1\r\n#gone\r\n', ["B b", "A", "C,c", "#1"]],
    ["vertex\nA\nZ\n", ["A", "Z"]],
    ["reach,vertex\n3,B b\n", ["B b"]],
    ["Farm ID\nB b\n", ["B b"]],
    ["Farm 1\nFarm 2\n", ["Farm 1", "Farm 2"]],
    ["A\nNorth farm\n", ["A", "North farm"]],
    ["A\u030aby\n", ["Åby"]],
    ["farm\nA\n", ["farm", "A"]],
    ["A, B b\nfarm A\nA;;\n", ["A", "B b", "farm", "A", "A"]],
    ['["A", "B b"]', ["A", "B b"]],
  ])("reads %j", async (text, names) => {
    expect(await readVertexList(text, { network })).toEqual(names);
  });
});

describe("writing", () => {
  const piece = fc.constantFrom(
    ..."=+-@'\",;|\t\r\n #%\\\x1a\x1b\ufeff\u00a0aA07é",
    "NA",
    "vertex",
    "source",
    "time",
    "--",
    '="1"',
    "😀",
  );
  const name = fc.array(piece, { minLength: 1, maxLength: 4 }).map((pieces) => pieces.join(""));
  const times = fc.constantFrom(
    [-1.5, 1e21, 1e-7],
    [20190208, 20190209],
    ["2024-01-13"],
    ["1969-12-31T23:59:59.000001Z"],
  );
  const rows = times.chain((some) =>
    fc.array(fc.record({ source: name, target: name, time: fc.constantFrom(...some) }), { minLength: 1, maxLength: 5 }),
  );

  test("a plan reads back as the same, whatever its names", () =>
    fc.assert(
      fc.asyncProperty(rows, fc.boolean(), async (list, known) => {
        const network = createNetwork(list);
        const plans = [
          { kind: "vertices", cuts: list.map(({ source }) => ({ vertex: source })) },
          { kind: "edges", cuts: list.map(({ source, target }) => ({ source, target })) },
        ];
        if (known) plans.push({ kind: "contacts", cuts: list.map((row) => ({ ...row })) });
        for (const plan of plans) expect(await readPlan(formatPlan(plan), known ? { network } : {})).toEqual(plan);
      }),
    ));

  test("the contacts that are left read back as the same", () =>
    fc.assert(
      fc.asyncProperty(rows, fc.boolean(), async (list, directed) => {
        const [cut, ...rest] = list;
        const left = rest.filter(({ source, target }) => source !== target && ![source, target].includes(cut.source));
        fc.pre(left.length > 0);
        const plan = { kind: "vertices", cuts: [{ vertex: cut.source }] };
        const text = [...formatContacts(createNetwork(list, { directed }), plan)].join("");
        expect(contactsOf(await read(text, { directed }))).toEqual(contactsOf(createNetwork(left, { directed })));
      }),
    ));

  test("arrivals are written too", async () => {
    const text = "source,target,time,arrival\nA,B,2024-01-01,2024-01-03\nB,C,2024-01-02,2024-01-02\n";
    expect([...formatContacts(await read(text))].join("")).toBe(text);
  });

  test("no text opens as a formula, and other cells stay plain", () => {
    const cells = ["=1+1", "+A", "-A", "@A", "\t=1", "x;=1", "'t Hof", "007", -1, undefined];
    expect([...formatTable(["a"], [cells])].join("")).toBe(`a\n'=1+1,'+A,'-A,'@A,"'\t=1","x;=1",'t Hof,007,-1,\n`);
  });

  test("a file that was not guarded keeps its apostrophes", async () => {
    expect((await read("source,target,time\n=x,'=x,1\n")).vertices).toEqual(["'=x", "=x"]);
  });
});
