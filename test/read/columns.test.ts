import { describe, expect, test } from "vitest";
import { readNetwork } from "../../src/read/network.ts";
import { previewTable } from "../../src/read/preview.ts";
import { contacts, contactsOf, notesOf, read, refusal } from "./support.ts";

describe("columns by name", () => {
  test.each([
    ["departure_cph", "dest_cph", "departure_date", true],
    ["CHRNR_AFSENDER", "CHRNR_MODTAGER", "DATO_FLYTNING", true],
    ["Frånppn", "Tillppn", "Avfärdsdatum", true],
    ["Sending NAIT Number", "Receiving NAIT Number", "Movement Date", true],
    ["Origin", "Destination", "day", true],
    ["sender", "receiver", "Timestamp", true],
    ["FromNodeId", "TONODEID", "ts", true],
    ["SOURCE", "Target", "time (s)", false],
    ["node1", "node2", "date", false],
    ["i", "j", "t", false],
    ["u", "v", "onset", false],
  ])("%s, %s, %s", async (source, target, time, moves) => {
    const text = `${time},note,${target},${source}\n5,x,B,A\n`;
    const network = await read(text, { directed: undefined });
    expect(network.reading.columns).toEqual({ source, target, time });
    expect(notesOf(network, "warning").includes("`directed: true`")).toBe(moves);
    expect(notesOf(await read(text, { directed: false }), "warning")).toBe("");
  });

  test("chooses the clear one, says which, and mentions an unused arrival", async () => {
    const text =
      "lot_date,departure_date,arrival_date,dep_name,departure_cph,dest_name,dest_cph\n2020-01-01,2024-01-01,2024-01-02,x,A,y,B\n";
    const network = await read(text);
    expect(contactsOf(network)).toEqual(["A>B@2024-01-01"]);
    expect(network.reading.unusedArrival).toBe("arrival_date");
    expect(notesOf(network)).toMatch(/chosen over "lot_date".*`arrival`/s);
    expect(await contacts(text, { arrival: "Arrival Date" })).toEqual(["A>B@2024-01-01~2024-01-02"]);
  });

  test.each([
    ["source,origin_id,destination_id,date\nweb,A,B,1\n", "source", '"source", "origin_id"'],
    ["source,target,time,date\nA,B,1,2\n", "time", '"time", "date"'],
    ["source,target,time,time\nA,B,1,2\n", "time", "(column 4)"],
    ["source,target,weight\nA,B,1\n", "time", '"weight"'],
    ["this,that,moment\nA,B,1\n", "source", '"this", "that"'],
  ])("asks about %j", async (text, option, listed) => {
    const error = await refusal(read(text));
    expect(error.option).toBe(option);
    expect(error.message).toContain(listed);
    expect(error.message).toContain(`\`${option}\``);
  });

  test("takes columns by name or number, also under unknown names", async () => {
    const text = "Report\nthis,that,moment\nA,B,1\n";
    expect(await contacts(text, { source: "THAT", target: "this", time: "3" })).toEqual(["B>A@1"]);
    expect(await contacts(text, { source: 1, target: 2, time: 3 })).toEqual(["A>B@1"]);
    for (const source of [0, 4, "other"]) expect((await refusal(read(text, { source }))).option).toBe("source");
    expect((await refusal(read(text, { source: 1, target: 1 }))).message).toMatch(/both name/);
  });

  test("joins a date and its hour", async () => {
    const expected = ["A>B@2024-01-13T14:30:00Z"];
    expect(await contacts("from,to,Date,Time\nA,B,13/01/2024,2:30 PM\n")).toEqual(expected);
    expect(await contacts("from to time\nA B 2024-01-13 14:30\n")).toEqual(expected);
    expect(await contacts("A B 2024-01-13 14:30\n")).toEqual(expected);
  });

  test("reads arrivals, ends and costs, and checks them", async () => {
    expect(await contacts("source,target,time,arrival\nA,B,1,3\nB,C,4,\n")).toEqual(["A>B@1~3", "B>C@4"]);
    expect((await refusal(read("source,target,time,arrival\nA,B,1,3\nA,B,3,1\n"))).message).toMatch(/line 3.*before/);
    const lasting = "source,target,start,end\nA,B,0.1,0.3\n";
    expect(await contacts(lasting, { end: "end", step: 0.1 })).toEqual(["A>B@0.1", "A>B@0.2", "A>B@0.3"]);
    expect(notesOf(await read(lasting), "warning")).toMatch(/`end` and `step`/);
    const priced = "source;target;time;n\nA;B;1;0,1\nA;B;1;€ 0,2\n";
    expect([...(await read(priced, { cost: "n" })).rowCosts.byContact]).toEqual([0.3]);
    expect((await refusal(read(`${priced}A;B;2;-1\n`, { cost: "n" }))).message).toMatch(/line 4: the cost/);
  });
});

describe("columns without a header", () => {
  test.each([
    ["SNAP", "1 2 1082040961\n3 4 1082155839\n", [1, 2, 3]],
    ["small times", "1 2 10\n2 3 20\n3 1 30\n", [1, 2, 3]],
    ["words", "u v 1\nv w 2\n", [1, 2, 3]],
    ["SocioPatterns", "20 3 8\n40 8 5\n60 5 3\n", [2, 3, 1]],
    ["SocioPatterns with times among the names", "0 20 41\n20 40 7\n40 0 33\n60 41 20\n", [2, 3, 1]],
    ["SocioPatterns with classes", "1385982020\t454\t640\tMP\tMP\n1385982020\t1\t939\t2BIO3\t2BIO3\n", [2, 3, 1]],
    ["KONECT", "% sym positive\n% 2 3 3\n1 2 5 7\n2 3 4 9\n", [1, 2, 4]],
    ["KONECT without its comments", "7188,1,10,1407470400\n430,1,-2,1376539200\n", [1, 2, 4]],
    ["dates first", "2024-01-01,1,2\n2024-01-02,2,3\n", [2, 3, 1]],
  ])("%s", async (_, text, [source, target, time]) => {
    expect((await read(text)).reading.columns).toEqual({ source, target, time });
  });

  test.each([
    "1 2 3\n2 3 1\n3 1 2\n",
    "A B 2 7\nB C 5 9\n",
    "% asym positive\n1 2 5\n2 3 9\n",
    "1 40 41\n1 41 42\n1 42 1\n2 1 2\n2 2 40\n",
  ])("asks about %j", async (text) => {
    expect((await refusal(read(text))).message).toContain("`source: 1` `target: 2` `time: 3`");
    expect((await read(text, { time: 3 })).reading.columns).toEqual({ source: 1, target: 2, time: 3 });
  });
});

describe("previewTable", () => {
  test("shows what was understood", async () => {
    expect(await previewTable("Title\nDate;From;To\n13/01/2024;A;B\nsoon;B\n")).toMatchObject({
      header: ["Date", "From", "To"],
      rows: [
        ["13/01/2024", "A", "B"],
        ["soon", "B", ""],
      ],
      columns: { source: 2, target: 3, time: 1 },
      times: ["2024-01-13", undefined],
      dateOrder: "dmy",
      suggestsDirected: true,
      problem: undefined,
    });
  });

  test("shows the table while something is open, and names the option", async () => {
    const text = "a,b,date\nP,Q,01/02/2024\n";
    const steps = [{}, { source: 1 }, { source: 1, target: 2 }, { source: 1, target: 2, dateOrder: "mdy" }];
    const previews = await Promise.all(steps.map((options) => previewTable(text, options)));
    expect(previews.map(({ problem }) => problem?.option)).toEqual(["source", "target", "dateOrder", undefined]);
    expect(previews[0]).toMatchObject({ header: ["a", "b", "date"], columns: { time: 3 }, times: [] });
    expect(previews[3].times).toEqual(["2024-01-02"]);
  });

  test("reads only the start of a stream, and closes it", async () => {
    let closed = false;
    async function* endless() {
      try {
        for (;;) yield Buffer.from("A,B,1\n".repeat(1000));
      } finally {
        closed = true;
      }
    }
    expect((await previewTable({ name: "pipe", data: endless() })).rows).toHaveLength(20);
    expect(closed).toBe(true);
  });
});

test("a file whose columns differ from the first's says so", async () => {
  const files = ["source,target,time", "source,target,time", "to,from,day"].map((header, i) => ({
    name: `file ${i}`,
    data: `${header}\nA,B,1\n`,
  }));
  const { notes } = await readNetwork(files, { directed: true });
  expect(notes).toMatchObject([
    { code: "other-columns", text: 'file 2: Using "from" as source, "to" as target, "day" as time.' },
  ]);
});
