import { strToU8, zipSync } from "fflate";
import { parquetWriteBuffer } from "hyparquet-writer";
import { expect } from "vitest";
import { formatTime } from "../../src/network/time.ts";
import { readNetwork } from "../../src/read/network.ts";
import { FirebreakError } from "../../src/support/messages.ts";

export const read = (data, options = {}) => readNetwork({ name: "moves", data }, { directed: true, ...options });

/** A network's contacts as "A>B@1", with "~2" for a later arrival. */
export function contactsOf({ graph, vertices, timeKind }) {
  const show = (instant) => formatTime(graph.instants[instant], timeKind);
  return Array.from(graph.edgeOf, (edge, contact) => {
    const arrival = graph.arrival[contact] === graph.time[contact] ? "" : `~${show(graph.arrival[contact])}`;
    return `${vertices[graph.edgeSource[edge]]}>${vertices[graph.edgeTarget[edge]]}@${show(graph.time[contact])}${arrival}`;
  });
}

export const contacts = async (data, options) => contactsOf(await read(data, options));

export const notesOf = ({ notes }, level) =>
  notes.flatMap((note) => (level === undefined || note.level === level ? note.text : [])).join("\n");

export async function refusal(promise) {
  const error = await promise.then(
    () => "it was accepted",
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(FirebreakError);
  return error;
}

/** A stream that, like a file's, fills one buffer again and again. */
export async function* inPieces(bytes, size) {
  const buffer = new Uint8Array(size);
  for (let at = 0; at < bytes.length; at += size) {
    const piece = bytes.subarray(at, at + size);
    buffer.set(piece);
    yield buffer.subarray(0, piece.length);
  }
}

export const escapeXml = (text) => String(text).replace(/[&<>"\n\t]/g, (character) => `&#${character.charCodeAt(0)};`);

/** Styles of the cells of `workbook`, which are text, numbers, or `{ style, value }`. */
export const STYLE = { date: 1, dateAndHour: 2, sixDigits: 3, hour: 4 };

/** An xlsx file of some sheets by name. */
export function workbook(sheets, { from1904 = false } = {}) {
  const strings = [];
  const cell = (content, row, column) => {
    const place = `r="${String.fromCharCode(65 + column)}${row + 1}"`;
    if (content === undefined) return "";
    if (typeof content === "string") return `<c ${place} t="s"><v>${strings.push(content) - 1}</v></c>`;
    return `<c ${place} s="${content.style ?? 0}"><v>${content.value ?? content}</v></c>`;
  };
  const rowOf = (cells, row) =>
    `<row r="${row + 1}">${cells.map((content, i) => cell(content, row, i)).join("")}</row>`;
  const names = Object.keys(sheets);
  const parts = {
    "xl/workbook.xml": `<workbook xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships"><workbookPr date1904="${from1904}"/><sheets>${names.map((name, i) => `<sheet name="${name}" r:id="r${i}"/>`).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((_, i) => `<Relationship Id="r${i}" Target="worksheets/${i}.xml"/>`).join("")}</Relationships>`,
    "xl/styles.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd/mm/yyyy\\ hh:mm"/><numFmt numFmtId="165" formatCode="000000"/></numFmts><cellXfs>${[0, 14, 164, 165, 20].map((id) => `<xf numFmtId="${id}"/>`).join("")}</cellXfs></styleSheet>`,
  };
  for (const [i, name] of names.entries()) {
    parts[`xl/worksheets/${i}.xml`] =
      `<worksheet><sheetData>${sheets[name].map(rowOf).join("")}</sheetData></worksheet>`;
  }
  parts["xl/sharedStrings.xml"] = `<sst>${strings.map((text) => `<si><t>${escapeXml(text)}</t></si>`).join("")}</sst>`;
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])), { mtime: 1e12 });
}

/** A Parquet file of columns by name, each `[values, schema element]`. */
export function parquet(columns, options = {}) {
  const entries = Object.entries(columns);
  const fields = entries.map(([name, [, element]]) => ({ name, repetition_type: "OPTIONAL", ...element }));
  const columnData = entries.map(([name, [data]]) => ({ name, data }));
  const schema = [{ name: "root", num_children: fields.length }, ...fields];
  return new Uint8Array(parquetWriteBuffer({ columnData, schema, ...options }));
}

export const PARQUET_TEXT = { type: "BYTE_ARRAY", converted_type: "UTF8" };

export const gexf = (edges, graph = 'defaultedgetype="directed"', before = "") =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<gexf xmlns="http://gexf.net/1.3"><graph mode="dynamic" ${graph}>${before}<edges>${edges}</edges></graph></gexf>`;

/** A table, given as lines with commas, in the ways that people save it. */
export function savedForms(text) {
  const [header, ...rows] = text.trim().split("\n");
  const joined = (lines, delimiter) => lines.map((line) => line.replaceAll(",", delimiter));
  const [names, ...cells] = [header, ...rows].map((line) => line.split(","));
  return [
    text,
    Buffer.from(
      ["Export of the register", "", ...joined([header.toUpperCase(), "", ...rows], ";")].join("\r\n"),
      "latin1",
    ),
    Buffer.from(`\ufeff${joined([header, ...rows], "\t").join("\n\n")}`, "utf16le"),
    JSON.stringify(cells.map((row) => Object.fromEntries(names.map((name, i) => [name, row[i]])))),
  ];
}

/** The contacts of a table, which must be the same in all its saved forms. */
export async function contactsInAnyForm(text, options) {
  const [first, ...others] = await Promise.all(savedForms(text).map((form) => contacts(form, options)));
  for (const other of others) expect(other).toEqual(first);
  return first;
}
