import { gzipSync } from "node:zlib";
import { strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { readNetwork } from "../../src/read/network.ts";
import { contacts, contactsOf, inPieces, notesOf, read, refusal } from "./support.ts";

const CHAIN = ["A>B@1", "B>C@2"];
const PLAIN = "source,target,time\nA,B,1\nB,C,2\n";

describe("text tables", () => {
  test.each([
    ["no last line end", "source,target,time\nA,B,1\nB,C,2"],
    ["old Mac line ends", "source,target,time\rA,B,1\rB,C,2\r"],
    ["the mark that ends DOS files", "source,target,time\r\nA,B,1\r\nB,C,2\r\n\x1a"],
    ["Excel's sep= line", "sep=:\nsource:target:time\nA:B:1\nB:C:2\n"],
    ["aligned columns", "  source   target\ttime\n       A        B\t1 \n       B        C\t2\n"],
    ["spaces around quotes", 'source , target , time\n "A" , " B " , 1\nB,C ,2\n'],
    ["titles", "Moves from farm to farm\nFrom:,1 May 2024,To:,2 May 2024\n\nsource,target,time\nA,B,1\n,,\nB,C,2\n"],
    ["comments", "# it's, \"odd\n%comment\nsource,target,time\nA,B,1\n  # later\n#more, words\nB,C,2 \n"],
    ["a row commented out", "source,target,time\nA,B,1\n#A,C,7\nB,C,2\n"],
    ["a header in a comment", "# made by a script\n# time target source\n1 B A\n2 C B\n"],
    ["a header with a mark", "#source,target,time\nA,B,1\nB,C,2\n"],
    ["pandas' index", ",source,target,time\n0,A,B,1\n1,B,C,2\n"],
    ["R's row names", '"source" "target" "time"\n"1" "A" "B" 1\n"2" "B" "C" 2\n'],
    ["R's row names without quotes", "source\ttarget\ttime\n3\tA\tB\t1\n8\tB\tC\t2\n"],
    ["a title shaped like a row", `Region,North,2024\n${PLAIN}`],
    ["a delimiter after each row", "source;target;time\nA;B;1;\nB;C;2;\n"],
    ["a delimiter after the header", "source;target;time;\nA;B;1\nB;C;2\n"],
    ["joined files", `${PLAIN}\ufeff"source",target,time\nA,B,1\n`],
    ["a Markdown table", "| source | target | time |\n|---|---|---|\n| A | B | 1 |\n| B | C | 2 |\n"],
    ["quotes inside a cell", 'source,target,time,note\nA,B,1,"Old" Mill\nB,C,2,12" pipe\n'],
    ["Excel's formulas for text", 'source,target,time\n="A",="B",1\nB,C,2\n'],
    ["many comments first", `${"# a long preamble, with commas\n".repeat(3000)}${PLAIN}`],
  ])("reads %s", async (_, text) => {
    expect(await contacts(text)).toEqual(CHAIN);
  });

  test("keeps names that start like comments, and says so", async () => {
    const network = await read("source,target,time\n#1,#2,1\n#2,%3,2\n");
    expect(contactsOf(network)).toEqual(["#1>#2@1", "#2>%3@2"]);
    expect(notesOf(network, "warning")).toMatch(/are read as contacts: 2 rows/);
  });

  test("finds the first accent at any depth, and decodes all of Windows-1252", async () => {
    const network = await read(Buffer.from(`${PLAIN}${"A,B,1\n".repeat(20_000)}\xc5by \x80,\x8aal,3\n`, "latin1"));
    expect(network.vertices).toEqual(["A", "B", "C", "Åby €", "Šal"]);
    expect(notesOf(network)).toMatch(/Windows-1252.*`encoding`/);
  });

  test("one name in two encodings is one vertex", async () => {
    const bytes = Buffer.concat([Buffer.from("source,target,time\nA,Åby,1\n"), Buffer.from("Åby,C,2\n", "latin1")]);
    expect((await read(bytes)).vertices).toEqual(["A", "C", "Åby"]);
  });

  test("tells apart names of any length that differ in one byte", async () => {
    const names = Array.from({ length: 20 }, (_, length) => "x".repeat(length + 1)).flatMap((name) => [
      name,
      ...Array.from(name, (_, at) => `${name.slice(0, at)}y${name.slice(at + 1)}`),
    ]);
    const rows = names.map((name, i) => `${name},${names.at(i - 1)},${i}\n`);
    expect((await read(`source,target,time\n${rows.join("")}`)).vertices).toEqual(names.toSorted());
  });

  test("obeys --encoding, and refuses bytes that it cannot hold", async () => {
    const bytes = Buffer.from("source,target,time\n\xa3\xf3d\xbc,B,1\n", "latin1");
    expect(await contacts(bytes, { encoding: "iso-8859-2" })).toEqual(["Łódź>B@1"]);
    for (const encoding of ["utf-8", "klingon"])
      expect((await refusal(read(bytes, { encoding }))).option).toBe("encoding");
  });

  test("gives the same wherever a long stream is split", async () => {
    const rows = Array.from(
      { length: 6000 },
      (_, i) => `"å ""${i}""\r\nx",a long name of a holding ${i % 700},${i}\r\n`,
    );
    const bytes = Buffer.from(`source,target,time\r\n${rows.join("")}`);
    const whole = await read(bytes);
    expect([whole.contacts, whole.vertices.length]).toEqual([6000, 6700]);
    expect(whole.vertices).toContain('å "5999"\r\nx');
    for (const size of [37, 4099]) {
      expect(await contacts(inPieces(bytes, size))).toEqual(contactsOf(whole));
      const error = await refusal(read(inPieces(Buffer.concat([bytes, Buffer.from("A,,1")]), size)));
      expect(error.message).toContain("line 12002:");
    }
  });

  test("refuses a zip in which one name has changed", async () => {
    const archive = Buffer.from(zipSync({ "moves.csv": strToU8("source,target,time\nfarm,B,1\n") }, { level: 0 }));
    archive.write("firm", archive.indexOf("farm"));
    expect((await refusal(read(archive))).message).toMatch(/damaged.*zip archive/);
  });

  test("unpacks gzip in several members, and a zip of one file", async () => {
    expect(await contacts(Buffer.concat([gzipSync(PLAIN.slice(0, 22)), gzipSync(PLAIN.slice(22))]))).toEqual(CHAIN);
    expect(await contacts(zipSync({ "a/moves.csv": strToU8(PLAIN), "__MACOSX/x": strToU8("x") }))).toEqual(CHAIN);
    expect((await refusal(read(gzipSync(PLAIN).subarray(0, -3)))).message).toMatch(/cut short.*gzip/);
  });

  test("takes a Blob and an ArrayBuffer, and stops when told", async () => {
    expect(contactsOf(await readNetwork(new Blob([PLAIN])))).toEqual(CHAIN);
    expect(contactsOf(await readNetwork(strToU8(PLAIN).buffer))).toEqual(CHAIN);
    expect((await refusal(readNetwork("data/moves.csv"))).message).toMatch(/like a path/);
    await expect(read(PLAIN, { signal: AbortSignal.abort() })).rejects.toMatchObject({ name: "AbortError" });
  });
});

describe("bad rows", () => {
  test.each([
    ["A,,3", "the target is missing"],
    ["NA,B,3", 'the source is missing ("NA")'],
    ["#N/A,B,3", 'the source is missing ("#N/A")'],
    ["A,B", "the time is missing"],
    ["A,B,soon", 'the time "soon" is not a number'],
    ["A,B,3,5", "it has more cells than the 3 of the header"],
    ['"A,B,3', "a quote is not closed"],
  ])("%s stops the reading, or is skipped and counted", async (row, cause) => {
    const text = `source,target,time\nA,B,1\n\n${row}\n"B",C,2\n`;
    const error = await refusal(read(text));
    expect(error.message).toContain(`line 4: ${cause}`);
    expect(error.option).toBe("skipBadRows");
    const network = await read(text, { skipBadRows: true });
    expect(contactsOf(network)).toEqual(CHAIN);
    expect(network.reading).toMatchObject({ rows: 3, skippedRows: 1 });
  });

  test("gives the first few and the total", async () => {
    const { message } = await refusal(read(PLAIN + "X,,1\n".repeat(1200)));
    expect(message).toMatch(/1,200 rows.*line 4:.*line 8:.*and 1,195 more/s);
  });

  test("a bad first row is not taken for a header or a title", async () => {
    for (const first of ["A B NA", "A 7"]) {
      expect((await refusal(read(`${first}\nA B 1\nB C 2\n`))).message).toContain("line 1:");
    }
  });

  test.each([
    ["", /is empty/],
    ["# nothing\n", /empty but for comments/],
    ["source,target,time\n", /no rows/],
    ["source,target,time\n1,2,1,5\n2,3,2,5\n", /more cells/],
    ["A,B,1\nB,C,2\nsource,target,time\nC,D,3\n", /line 3/],
    ["A,B\nB,C\n", /`source|`delimiter`/],
    [new Uint8Array([0xd0, 0xcf, 0x11, 0xe0, 0, 0]), /old Excel/],
    [new Uint8Array([1, 2, 0, 0, 3, 4]), /not text/],
    ["<html><table></table></html>", /not GEXF/],
  ])("refuses %j", async (data, message) => {
    expect((await refusal(read(data))).message).toMatch(message);
  });

  test.each([
    ["Farm", "farm"],
    ["007", "7"],
    ["12/045/1", "12/45/1"],
    ["12.0", "12"],
  ])("warns that %s and %s may be one holding", async (a, b) => {
    const network = await read(`source,target,time\n${a},X,1\nX,${b},2\n`);
    expect(network.vertices).toHaveLength(3);
    expect(notesOf(network, "warning")).toContain(`"${b}" and "${a}"`);
  });
});

describe("--where", () => {
  const text =
    "source,target,time,species,to type\nA,B,1,Cattle,farm\nB,C,2,sheep,farm\nC,,x,pig,farm\nB,D,3,cattle,abattoir\n";

  test("keeps alternatives and drops exceptions, before rows are checked", async () => {
    const network = await read(text, { where: ["species=cattle", "Species=sheep", "to type!=abattoir"] });
    expect(contactsOf(network)).toEqual(CHAIN);
    expect(network.reading).toMatchObject({ rows: 4, filteredRows: 2, skippedRows: 0 });
  });

  test("points out a value that no row has", async () => {
    expect((await refusal(read(text, { where: "species=cow" }))).message).toMatch(/"cow".*"Cattle", "sheep"/);
    const network = await read(text, { where: ["species!=pig", "to type!=abbatoir"] });
    expect(notesOf(network, "warning")).toContain('"abbatoir"');
    for (const where of ["species", "breed=x"]) expect((await refusal(read(text, { where }))).option).toBe("where");
  });
});

describe("limits", () => {
  async function* endless(start, piece) {
    yield strToU8(start);
    for (const bytes = strToU8(piece.repeat(1 << 16)); ; ) yield bytes;
  }

  test.each([
    ["a line without end", () => read(endless("", "x")), /4 MB at line 1/],
    ["a quote without end", () => read(endless(`${PLAIN}${"A,B,1\n".repeat(9999)}"`, "A,B,1\n")), /4 MB at line 10003/],
    ["too many columns", () => read(`source,target,time${",x".repeat(30_000)}\n`), /20,000 columns/],
    ["too many steps", () => read("source,target,time,end\nA,B,0,1e9\n", { step: 1 }), /50,000,000 contacts/],
    [
      "gzip that unpacks without bound",
      () => read(Buffer.concat([gzipSync(PLAIN), ...Array(999).fill(gzipSync(`# ${"x".repeat(999)}\n`.repeat(4000)))])),
      /200 times its size/,
    ],
  ])("refuses %s", async (_, reading, message) => {
    expect(await refusal(reading())).toMatchObject({ code: "limit", message: expect.stringMatching(message) });
  });
});
