import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { contacts, contactsOf, gexf, notesOf, PARQUET_TEXT, parquet, read, STYLE, workbook } from "./support.ts";

const codes = ({ notes }) => notes.filter(({ level }) => level === "warning").map(({ code }) => code);

/** A chain through some names, a day apart. */
const chain = (names) =>
  `from\tto\tdate\n${names
    .slice(1)
    .map((name, i) => `${names[i]}\t${name}\t2024-03-${i + 13}\n`)
    .join("")}`;

describe("names", () => {
  test.each([
    [["9,82123E+14", "A"], "name-in-exponent-form"],
    [["A", "2e+05", "B"], "name-in-exponent-form"],
    [["276091000000", "276052000000", "276034000000"], "name-rounded"],
    [["A", "03-Feb", "B"], "name-is-date"],
    [["Dec-45", "1-13"], "name-is-date"],
    [["1/2/2024", "1/13"], "name-is-date"],
    [["12-045-0001", "A", "12/45/1"], "similar-names"],
    [["08.123.0045", "A", "81230045"], "similar-names"],
    [["UK 123456", "A", "uk123456"], "similar-names"],
    [["P1", "P2; P7", "P3"], "several-names"],
    [["ann", "bob", "ann or bob"], "several-names"],
    [["4", "5", "[4, 5]"], "several-names"],
    [["4", "5", "4/5"], "several-names"],
    [["0", "21", "22", "0", "23"], "placeholder-name"],
    [["1", "0", "2", "0", "3", "0"], "placeholder-name"],
    [["A", "BIRTH"], "placeholder-name"],
  ])("%j stay apart, with a warning", async (names, code) => {
    const network = await read(chain(names));
    expect([codes(network), network.vertices.length]).toEqual([[code], new Set(names).size]);
  });

  test.each([
    [["12E3", "MAR-01", "12/345/6789", "10/011/2045", "1-12", "11-2", "112"]],
    [["Smith, John", "Smith & Sons", "Smith", "Farm 1", "Farm 2", "1.5", "15", "-15"]],
    [["276091000000", "276052000000", "276034000000", "276034000001"]],
    [["0", "1", "2", "3", "1"]],
  ])("%j get none", async (names) => {
    expect(codes(await read(chain(names)))).toEqual([]);
  });

  test("individuals and places are checked too", async () => {
    const text = "who,place,time,end\n8.26E+14,Icu,1,2\nx,ICU,1,2\n";
    for (const options of [{ stays: "moves" }, { stays: "meetings", step: 1, directed: false }]) {
      expect(notesOf(await read(text, options), "warning")).toMatch(
        /individual "8.26E\+14".*\n.*places.*"Icu" and "ICU"/,
      );
    }
  });
});

describe("dates", () => {
  const dated = (dates) => read(`from,to,date\n${dates.map((date) => `A,B,${date}\n`).join("")}`);

  test.each([
    [["2024-05-03", "14/03/2024"], ["dates-swapped"]],
    [["3-May-2024", "03/14/2024"], ["dates-swapped"]],
    [
      ["2024-03-13", "2024-03-20", "2024-04-25", "2024-07-03", "2024-09-04", "2024-12-03", "2024-02-04"],
      ["dates-swapped"],
    ],
    [["2024-05-23", "14/03/2024"], []],
    [["2024-01-13", "2024-01-14", "2024-01-15", "2024-06-01", "2024-07-01", "2024-08-09"], []],
  ])("%j give %j", async (dates, expected) => {
    expect(codes(await dated(dates))).toEqual(expected);
  });

  test.each([
    "01-MAR-24 02.30.15.000000 PM",
    "01-MAR-2024 15.30.15 +01:00",
    "2024-03-01-14.30.15.000000",
    "Mar  1 2024  2:30:15:000PM",
  ])("a database's %s", async (date) => {
    expect(contactsOf(await dated([date]))).toEqual(["A>B@2024-03-01T14:30:15Z"]);
  });

  test("a spreadsheet's serial numbers are pointed out", async () => {
    expect(notesOf(await dated([45352, 45360]))).toMatch(/serial numbers.*2024-03-01/);
    expect(notesOf(await read("from,to,time\nA,B,45352\n"))).not.toContain("serial");
  });
});

/** A workbook with changes to its parts. */
function edited(bytes, changes) {
  const parts = unzipSync(bytes);
  for (const [path, old, text] of changes) parts[path] = strToU8(strFromU8(parts[path]).replace(old, text));
  return zipSync(parts);
}

describe("ends", () => {
  const day = (value) => ({ style: STYLE.date, value });
  const text = (...cells) => [cells, PARQUET_TEXT];
  const TWO_DAYS = ["A>B@2024-01-01", "A>B@2024-01-02", "B>C@2024-01-02"];
  const lasting = { step: "1d", endExcluded: true };

  test.each(["Inf", "9999-12-31 23:59:59", "31-DEC-4712", "2262-04-11 23:47:16.854775"])(
    "%s lasts through the last time",
    async (end) => {
      expect(await contacts(`from,to,start,end\nA,B,2024-01-01,${end}\nB,C,2024-01-02,${end}\n`, lasting)).toEqual(
        TWO_DAYS,
      );
    },
  );

  test("so do the open ends of xlsx, Parquet and GEXF", async () => {
    const sheet = [
      ["from", "to", "start", "end"],
      ["A", "B", day(45292), day(2958465)],
      ["B", "C", day(45293), day(2958465.99999)],
    ];
    const ends = [[2n ** 63n - 1n, 9_223_372_036_854_775n], { type: "INT64", converted_type: "TIMESTAMP_MILLIS" }];
    const edges = '<edge source="A" target="B" start="2024-01-01"/><edge source="B" target="C" start="2024-01-02"/>';
    for (const data of [
      workbook({ sheet }),
      parquet({ from: text("A", "B"), to: text("B", "C"), start: text("2024-01-01", "2024-01-02"), end: ends }),
      gexf(edges),
    ]) {
      expect(await contacts(data, lasting)).toEqual(TWO_DAYS);
    }
  });

  test("a length in a workbook may pass a day", async () => {
    const sheet = [
      ["from", "to", "time", "duration"],
      ["A", "B", day(45292.5), { style: STYLE.sixDigits, value: 1.25 }],
    ];
    const data = edited(workbook({ sheet }), [["xl/styles.xml", '"000000"', '"[h]:mm"']]);
    expect((await read(data, { step: "1h" })).contacts).toBe(31);
  });

  test("a length in Parquet has the unit of Arrow's schema", async () => {
    // The schema that pyarrow writes for one column "duration" of the type duration[us].
    const value =
      "/////3gAAAAQAAAAAAAKAAwABgAFAAgACgAAAAABBAAMAAAACAAIAAAABAAIAAAABAAAAAEAAAAUAAAAEAAUAAgABgAHAAwAAAAQABAAAAAAAAESEAAAACAAAAAEAAAAAAAAAAgAAABkdXJhdGlvbgAABgAIAAYABgAAAAAAAgA=";
    const columns = {
      from: text("A"),
      to: text("B"),
      time: text("2024-01-01"),
      duration: [[172_800_000_000n], { type: "INT64" }],
    };
    expect(
      (await read(parquet(columns, { kvMetadata: [{ key: "ARROW:schema", value }] }), { step: "1d" })).contacts,
    ).toBe(3);
  });
});

test("merged cells give their value to each of their rows", async () => {
  const sheet = [
    ["from", "to", "day"],
    ["A", "B", 1],
    [undefined, "C"],
    [undefined, "D", 2],
  ];
  const ranges = '</sheetData><mergeCells><mergeCell ref="A2:A4"/><mergeCell ref="C2:C3"/></mergeCells>';
  const network = await read(edited(workbook({ sheet }), [["xl/worksheets/0.xml", "</sheetData>", ranges]]));
  expect([contactsOf(network), notesOf(network)]).toEqual([
    ["A>B@1", "A>C@1", "A>D@2"],
    expect.stringContaining("A2:A4"),
  ]);
});
