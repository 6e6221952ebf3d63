import { unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { readPlan } from "../../src/read/lists.ts";
import { readNetwork } from "../../src/read/network.ts";
import { previewTable } from "../../src/read/preview.ts";
import { readRequests } from "../../src/read/requests.ts";
import { formatPlan } from "../../src/write/plan.ts";
import { formatWorkbook } from "../../src/write/workbook.ts";
import { contacts, contactsInAnyForm, contactsOf, notesOf, read, refusal, workbook } from "./support.ts";

test("every row is accounted for", async () => {
  const text = "from,to,day,kind\nA,B,1,a\nA,B,1,a\nA,B,1,a\nB,B,2,a\nB,C,9,a\nB,,2,a\nC,D,2,b\nB,C,3,a\n";
  const network = await read(text, { until: 5, where: "kind=a", skipBadRows: true });
  expect(network.contacts).toBe(2);
  expect(network.reading).toMatchObject({
    rows: 8,
    repeatedRows: 2,
    selfRows: 1,
    outsideRows: 1,
    skippedRows: 1,
    filteredRows: 1,
  });
});

describe("a vertex on the way", () => {
  const text = "from,Market ID,to,left,came,head\nA,M,B,1,3,5\nC,NA,D,2,2,1\nD,-,E,4,6,1\n";
  const options = { via: "market id", time: "left" };

  test("makes two contacts of a row", async () => {
    expect(await contactsInAnyForm(text, options)).toEqual(["A>M@1", "C>D@2", "D>E@4", "M>B@1"]);
    const network = await read(text, { ...options, arrival: "came", cost: "head" });
    expect(contactsOf(network)).toEqual(["A>M@1", "C>D@2", "D>E@4~6", "M>B@3"]);
    expect([[...network.rowCosts.byContact], network.reading.viaRows, network.reading.repeatedRows]).toEqual([
      [5, 1, 1, 5],
      1,
      0,
    ]);
  });

  test("warns if it is not used, or if the waits hide the chain through it", async () => {
    expect(notesOf(await read(text, { time: "left" }), "warning")).toContain('`via: "Market ID"`');
    expect(notesOf(await read(text, options), "warning")).toContain("`minWait: 0`");
    expect(notesOf(await read(text, { ...options, minWait: 0 }), "warning")).toBe("");
    expect(notesOf(await read("from,to,day,market,market_price\nA,B,1,yes,20\n"), "warning")).toBe("");
  });
});

test("a dose must be a number of at least 0 in every row", async () => {
  const { message } = await refusal(read("from,to,day,n\nA,B,1,2\nA,B,1,-1\nB,C,2,\n", { dose: "n" }));
  expect(message).toMatch(/line 3: the dose "-1".*\n.*line 4: the dose ""/);
  expect((await refusal(read("from,to,day\nA,B,1\n", { dose: "n" }))).option).toBe("dose");
});

describe("the order of day and month", () => {
  const sorted = `from,to,date\n${"A,B,01/02/2024\n".repeat(3000)}B,C,13/02/2024\nC,D,14/02/2024\n`;

  test("is judged by the whole file in a preview", async () => {
    const preview = await previewTable(sorted);
    expect([preview.problem, preview.dateOrder, preview.times[0]]).toEqual([undefined, "dmy", "2024-02-01"]);
    expect((await previewTable("from,to,date\nA,B,01/02/2024\n")).problem.option).toBe("dateOrder");
  });

  test("is named as wrong, even where bad rows are skipped", async () => {
    const error = await refusal(read(sorted, { dateOrder: "mdy", skipBadRows: true }));
    expect([error.option, error.message]).toEqual([
      "dateOrder",
      expect.stringMatching(/line 3002.*`dateOrder: "dmy"`/),
    ]);
  });
});

test("each input may name its own sheet", async () => {
  const header = ["from", "to", "day"];
  const data = workbook({
    May: [header, ["A", "B", 1]],
    June: [header, ["B", "C", 2]],
    Farms: [
      ["vertex", "kind"],
      ["A", "farm"],
    ],
  });
  const sheet = (sheet) => ({ name: "book", data, sheet });
  const network = await readNetwork([sheet("May"), sheet(2)], { directed: true, attributes: sheet("Farms") });
  expect([contactsOf(network), network.attributes.matched]).toEqual([["A>B@1", "B>C@2"], 1]);
  expect(network.reading.files).toEqual(["book#May", "book#June"]);
  expect((await readPlan(sheet("June"))).cuts).toEqual([{ source: "B", target: "C", time: 2 }]);
  expect((await refusal(readNetwork(sheet("May"), { attributes: sheet("July") }))).option).toBe("attributes");
});

test("files may call their columns differently", async () => {
  const files = ["p,q,day\nA,B,1\n", "r,s,day\nB,C,2\n", "from,to,day\nC,D,3\n"];
  const network = await readNetwork(files, { directed: true, source: "p|r", target: "q|s" });
  expect(contactsOf(network)).toEqual(["A>B@1", "B>C@2", "C>D@3"]);
  expect(notesOf(network, "warning")).toContain('Using "from" as source');
});

test("a plan may have the headers that reports show", async () => {
  expect(await readPlan("Between,And,When\nA,B,3 March 2024\n")).toEqual({
    kind: "contacts",
    cuts: [{ source: "A", target: "B", time: "2024-03-03" }],
  });
  expect(await readPlan("Person,Cost\nA,1\n")).toEqual({ kind: "vertices", cuts: [{ vertex: "A" }] });
});

test("requests follow their history", async () => {
  const options = { where: "to=B", network: await read("from,to,date\nA,B,13/03/2024\n") };
  expect(contactsOf(await readRequests("from,to,date\nB,C,03/04/2024\n", options))).toEqual(["B>C@2024-04-03"]);
  expect((await readRequests("from,to,date\n", options)).contacts).toBe(0);
  const early = readRequests("from,to,date\nB,C,2024-03-13\nB,C,2024-03-12\n", options);
  expect((await refusal(early)).message).toMatch(/1 row.*\n.*line 3.*"2024-03-12".*2024-03-13/);
  expect((await refusal(readRequests("from,to,day\nB,C,7\n", options))).message).toContain("plain numbers");
});

test("a written workbook keeps names as text", async () => {
  const names = ["007", "=1+1", "<a&b>", "_x0041_", "a\u0001b", "Søndergård"];
  const bytes = formatWorkbook(
    ["source", "target", "time"],
    names.map((name, i) => [name, "Z", i]),
  );
  expect((await contacts(bytes)).sort()).toEqual(names.map((name, i) => `${name}>Z@${i}`).sort());
  expect(Buffer.from(unzipSync(bytes)["xl/sheet.xml"]).toString()).toContain("<c><v>5</v></c>");
});

test("a name such as -5 is guarded in a kept column too, and a number is not", () => {
  const cuts = [{ source: "-5", target: "B", kept: { from: "-5", degrees: "-3" } }];
  expect(formatPlan({ kind: "edges", cuts })).toBe("source,target,from,degrees\n'-5,B,'-5,-3\n");
});
