import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { contacts, read, refusal } from "./support.ts";

const text = (value) => `<c t="inlineStr"><is><t>${value}</t></is></c>`;
const number = (value, style = 0) => `<c s="${style}"><v>${value}</v></c>`;
const row = (...cells) => `<row>${cells.join("")}</row>`;
const HEADER = row(text("source"), text("target"), text("time"), text("note"));
const relationships = (targets) =>
  `<Relationships>${Object.entries(targets).map(
    ([type, target]) =>
      `<Relationship Id="${type}" Type="http://purl.oclc.org/ooxml/officeDocument/relationships/${type}" Target="${target}"/>`,
  )}</Relationships>`;

/** A workbook whose parts are found only through its relationships. Style i has the i-th built-in format given. */
function book(rows, { settings = "", formats = [0], encode = strToU8 } = {}) {
  const parts = {
    "_rels/.rels": relationships({ officeDocument: "/books/main.xml" }),
    "books/main.xml": `<x:workbook xmlns:x="urn:x"><x:sheets><x:sheet name="Moves" r:id="worksheet"/></x:sheets>${settings}</x:workbook>`,
    "books/_rels/main.xml.rels": relationships({ worksheet: "../sheets/./one.xml", styles: "looks.xml" }),
    "books/looks.xml": `<styleSheet><cellXfs>${formats.map((id) => `<xf numFmtId="${id}"/>`).join("")}</cellXfs></styleSheet>`,
    "sheets/one.xml": `<worksheet><sheetData>${rows.join("")}</sheetData></worksheet>`,
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, encode(xml)])), { mtime: 1e12 });
}

const sourceOf = async (cell, options) =>
  (await contacts(book([HEADER, row(cell, text("B"), number(1))], options)))[0].slice(0, -4);

test("finds a workbook outside xl/, in UTF-8 or UTF-16", async () => {
  expect(await sourceOf(text("Å"))).toBe("Å");
  expect(await sourceOf(text("Å"), { encode: (xml) => Buffer.from(`\ufeff${xml}`, "utf16le") })).toBe("Å");
});

test.each([
  ['<c t="inlineStr"><v>old</v><is><t>new</t></is></c>', "new"],
  ["<c><v>7</v><is><t>seven</t></is></c>", "7"],
  ['<c t="inlineStr"><is><r><t>A</t></r><r><t>a</t></r><rPh><t>x</t></rPh></is></c>', "Aa"],
  ['<c t="str"><f>X9</f><v>A_x005F_x0031_</v></c>', "A_x0031_"],
  [text("&#x20BB7;&#128004;&amp;#65;"), "𠮷🐄&#65;"],
  ['<c t = "b" xmlns:r="urn:r"><v>true</v></c>', "TRUE"],
  ["<c><v> 12 </v></c>", "12"],
])("the cell %s", async (cell, expected) => {
  expect(await sourceOf(cell)).toBe(expected);
});

test("dates as ISO text, and the built-in formats of other languages", async () => {
  const iso = (value, style) => `<c t="d" s="${style}"><v>${value}</v></c>`;
  const rows = [
    row(text("from"), text("to"), text("date"), text("time")),
    row(text("A"), text("B"), iso("2024-01-13T00:00:00", 1), iso("1899-12-30T06:00:00", 2)),
    row(text("B"), text("C"), number(45304, 3), number(0.5, 4)),
  ];
  expect(await contacts(book(rows, { formats: [0, 14, 21, 71, 32] }))).toEqual([
    "A>B@2024-01-13T06:00:00Z",
    "B>C@2024-01-13T12:00:00Z",
  ]);
});

const GOOD = row(text("A"), text("B"), number(1));

test.each(["<c><f>X9</f></c>", "<c><f>X9</f><v/></c>", '<c t="str"><f t="shared" si="0"/></c>'])(
  "a formula without a value is refused where it is used: %s",
  async (formula) => {
    const error = await refusal(read(book([HEADER, GOOD, row(formula, formula, formula)])));
    expect(error.message).toMatch(/row 3, column 1: a formula has no stored value.*save it again/);
    expect(await contacts(book([row(formula), HEADER, row(text("A"), text("B"), number(1), formula)]))).toEqual([
      "A>B@1",
    ]);
  },
);

test("formulas that give empty text make an empty row", async () => {
  const empty = '<c t="str"><f>X9</f><v></v></c>';
  expect(await contacts(book([HEADER, GOOD, row(empty, empty, empty)]))).toEqual(["A>B@1"]);
});

test("zeros that stand in for every formula's value are refused", async () => {
  const timed = (target, value) => row(text("A"), text(target), `<c><f>X9</f><v>${value}</v></c>`);
  const settings = '<calcPr fullCalcOnLoad="1"/>';
  const zeros = [HEADER, timed("B", 0), timed("C", 0)];
  expect((await refusal(read(book(zeros, { settings })))).message).toMatch(/row 2, column 3: a formula/);
  expect(await contacts(book(zeros))).toHaveLength(2);
  expect(await contacts(book([...zeros, timed("D", 1)], { settings }))).toHaveLength(3);
});
