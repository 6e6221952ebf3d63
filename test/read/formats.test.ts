import { brotliCompressSync, gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { previewTable } from "../../src/read/preview.ts";
import {
  contacts,
  contactsOf,
  gexf,
  notesOf,
  PARQUET_TEXT,
  parquet,
  read,
  refusal,
  STYLE,
  workbook,
} from "./support.ts";

const HEADER = ["source", "target", "time"];

describe("xlsx", () => {
  test.each([
    [false, 45304],
    [true, 43842],
  ])("date cells, from 1904: %s", async (from1904, day) => {
    const rows = [
      ["Movements"],
      [],
      HEADER,
      [{ value: "12.0" }, { value: "9.82E+14" }, { style: STYLE.date, value: day }],
      [{ style: STYLE.sixDigits, value: 123 }, "007", { style: STYLE.dateAndHour, value: `${day}.416666666664` }],
    ];
    expect(await contacts(workbook({ rows }, { from1904 }))).toEqual([
      "12>982000000000000@2024-01-13T00:00:00Z",
      "000123>007@2024-01-13T10:00:00Z",
    ]);
  });

  test("finds the sheet, and says which others it leaves", async () => {
    const file = workbook({ Notes: [["Read me"]], May: [HEADER, ["A", "B", 1]], June: [HEADER, ["B", "C", 2]] });
    const network = await read(file);
    expect(contactsOf(network)).toEqual(["A>B@1"]);
    expect(notesOf(network, "warning")).toMatch(/"May".*"June".*`sheet`/);
    for (const sheet of ["june", 3, "3"]) expect(await contacts(file, { sheet })).toEqual(["B>C@2"]);
    expect((await refusal(read(file, { sheet: "July" }))).option).toBe("sheet");
    expect(await previewTable(file)).toMatchObject({ sheets: ["Notes", "May", "June"], sheet: "May" });
  });

  test("joins an hour to its date, and numbers bad rows as the sheet does", async () => {
    const good = ["A", "B", { style: STYLE.date, value: 45304 }, { style: STYLE.hour, value: 0.5 }];
    const rows = [["from", "to", "date", "time"], good];
    expect(await contacts(workbook({ rows }))).toEqual(["A>B@2024-01-13T12:00:00Z"]);
    const error = await refusal(read(workbook({ rows: [...rows, [], good.with(1, undefined)] })));
    expect(error.message).toContain("row 4: the target is missing");
  });
});

describe("Parquet", () => {
  const pair = { source: [["A"], PARQUET_TEXT], target: [["B"], PARQUET_TEXT] };
  const stamp = (unit) => ({ type: "INT64", logical_type: { type: "TIMESTAMP", isAdjustedToUTC: true, unit } });

  test.each([
    [1705156200123n, { type: "INT64", converted_type: "TIMESTAMP_MILLIS" }, "2024-01-13T14:30:00.123Z"],
    [1705156200000001n, stamp("MICROS"), "2024-01-13T14:30:00.000001Z"],
    [-1000000n, stamp("NANOS"), "1969-12-31T23:59:59.999Z"],
    [19735, { type: "INT32", converted_type: "DATE" }, "2024-01-13"],
    [0.1, { type: "FLOAT" }, "0.1"],
    [-5n, { type: "INT64", converted_type: "DECIMAL", scale: 2, precision: 18 }, "-0.05"],
  ])("the time %s", async (value, element, expected) => {
    expect(await contacts(parquet({ ...pair, time: [[value], element] }))).toEqual([`A>B@${expected}`]);
  });

  test.each([
    ["UNCOMPRESSED", undefined],
    ["SNAPPY", undefined],
    ["GZIP", gzipSync],
    ["BROTLI", brotliCompressSync],
  ])("64-bit names in several row groups, %s", async (codec, compress) => {
    const ids = Array.from({ length: 1500 }, (_, i) => 2n ** 62n + BigInt(i));
    const decimal = {
      type: "FIXED_LEN_BYTE_ARRAY",
      type_length: 16,
      converted_type: "DECIMAL",
      precision: 38,
      scale: 0,
    };
    const columns = {
      source: [ids, { type: "INT64" }],
      target: [ids.map((id) => id + 1n), decimal],
      time: [ids.map((_, i) => i), { type: "INT32" }],
    };
    const found = await contacts(
      parquet(columns, { codec, compressors: compress && { [codec]: compress }, rowGroupSize: 400 }),
    );
    expect(found).toEqual(ids.map((id, i) => `${id}>${id + 1n}@${i}`));
  });

  test("a null is a bad row", async () => {
    const file = parquet({
      source: [["A", null], PARQUET_TEXT],
      target: [["B", null], PARQUET_TEXT],
      time: [[1, null], { type: "INT32" }],
    });
    expect((await refusal(read(file))).message).toContain("row 2: the source is missing");
  });
});

describe("JSON", () => {
  const records = [
    { source: "A", target: 7, time: 1 },
    { time: 2, source: 7, target: "C" },
  ];
  const lists = records.map(({ source, target, time }) => [source, target, time]);

  test.each([
    ["records", records],
    ["NetworkX", { directed: true, nodes: [{ id: "A" }], links: records }],
    ["a service's reply", { result: { count: 2, items: records } }],
    ["lists", [HEADER, ...lists]],
    ["columns", { source: ["A", 7], target: [7, "C"], time: [1, 2] }],
    ["pandas' columns", { source: { 0: "A", 1: 7 }, target: { 0: 7, 1: "C" }, time: { 0: 1, 1: 2 } }],
    ["pandas' index", { ...records }],
    ["pandas' split", { columns: HEADER, index: [0, 1], data: lists }],
    ["nested ends", lists.map(([a, b, time]) => ({ from: { id: a }, to: { id: b }, time }))],
  ])("%s", async (_, document) => {
    for (const indent of [0, 2])
      expect(await contacts(JSON.stringify(document, null, indent))).toEqual(["7>C@2", "A>7@1"]);
  });

  test("keeps every digit of a long number", async () => {
    const text = '{"source":9007199254740993,"target":"x 9007199254740993","time":0.1234567890123456,"n":NaN}';
    expect(await contacts(text)).toEqual(["9007199254740993>x 9007199254740993@0.1234567890123456"]);
  });

  test("a stray byte spoils no other name", async () => {
    const bytes = Buffer.concat([Buffer.from('[{"Frånppn":"Åby","to":"'), Buffer.from('N\xe6s","t":1}]', "latin1")]);
    const network = await read(bytes);
    expect(contactsOf(network)).toEqual(["Åby>Næs@1"]);
    expect(notesOf(network)).toContain("Windows-1252");
  });

  test("names the line of a fault", async () => {
    const lines = `${JSON.stringify(records[0])}\r\n\r\n{"source":\r\n{"other":1}\r\n${JSON.stringify(records[1])}`;
    expect((await refusal(read(lines))).message).toMatch(/line 3: it is not a JSON record\n {2}line 4:/);
    expect(await contacts(lines, { skipBadRows: true })).toHaveLength(2);
    expect((await refusal(read('[\n{"source":1 "target":2}\n]'))).message).toMatch(/not valid JSON at line 2/);
  });
});

describe("GEXF", () => {
  const edge = (attributes, inside = "") => `<edge source="A" target="B" ${attributes}>${inside}</edge>`;

  test.each([
    edge("", '<spells><spell timestamp="1.0"/><spell timestamp="2.0"/></spells>'),
    edge('timestamps="&lt;[1.0, 2.0]&gt;"'),
    edge('timestamp="1"') + edge('start="2" end="2"'),
    edge(
      "",
      '<attvalues><attvalue for="weight" value="3" timestamp="1"/><attvalue for="weight" value="1" timestamp="2"/></attvalues>',
    ),
  ])("instants: %s", async (edges) => {
    expect(await contacts(gexf(edges))).toEqual(["A>B@1", "A>B@2"]);
  });

  test.each([
    edge('start="1" end="2"'),
    edge('intervals="&lt;[1.0, 2.0]&gt;"'),
    edge("", '<spells><spell start="1" end="1"/><spell end="2"/></spells>'),
  ])("intervals need a step: %s", async (edges) => {
    expect((await refusal(read(gexf(edges)))).option).toBe("step");
    expect(await contacts(gexf(edges), { step: 1 })).toEqual(["A>B@1", "A>B@2"]);
  });

  test("keeps lone nodes, attributes, open ends and edges that work both ways", async () => {
    const before =
      '<attributes class="edge"><attribute id="0" title="species"/></attributes><nodes><node id="Z" end="2024-01-02"/></nodes>';
    const species = (value) => `<attvalues><attvalue for="0" value="${value}"/></attvalues>`;
    const edges = edge('start="2024-01-02" type="mutual"', species("pig")) + edge('start="2024-01-01"', species("cow"));
    const file = gexf(edges, 'defaultedgetype="directed" timeformat="date"', before);
    const network = await read(file, { step: "1d", where: "species=pig" });
    expect(contactsOf(network)).toEqual(["A>B@2024-01-02", "B>A@2024-01-02"]);
    expect(network.vertices).toEqual(["A", "B", "Z"]);
    expect(await contacts(file, { step: "1d", where: "species=cow" })).toEqual(["A>B@2024-01-01", "A>B@2024-01-02"]);
    expect(notesOf(await read(file, { directed: undefined }), "warning")).toMatch(/`step`.*`directed: true`/s);
  });

  test("refuses a graph without times, and one cut short", async () => {
    expect((await refusal(read(gexf(edge(""))))).option).toBe("time");
    expect((await refusal(read(gexf(edge('timestamp="1"')).replace(/<\/edges>.*/, "")))).message).toMatch(/cut short/);
  });
});
