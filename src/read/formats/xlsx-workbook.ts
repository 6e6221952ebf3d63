import { DAY, UNITS } from "../../network/time.ts";
import { checkItems } from "../limits.ts";
import { relationshipsOf, workbookPath } from "./xlsx-parts.ts";
import { parseWholeXml, type XmlHandlers } from "./xml.ts";
import type { Archive } from "./zip.ts";

export interface Sheet {
  name: string;
  path: string;
  hidden: boolean;
}

/** How a number is shown: as a date, as an hour alone, as hours that may pass a day, or padded with zeros to so many digits. */
type NumberFormat = "date" | "datetime" | "clock" | "elapsed" | number;

/** What all sheets of a workbook share. */
export interface Workbook {
  sheets: Sheet[];
  strings: string[];
  /** By style. */
  formats: NumberFormat[];
  /** Whether days count from 1904, as on old Macs. */
  from1904: boolean;
  /** Whether it asks to be calculated when it is opened, so that its formulas' values may be placeholders. */
  recalculates: boolean;
}

export const isTrue = (text: string | undefined): boolean => text === "1" || text === "true";

export function readWorkbook(archive: Archive): Workbook {
  const parse = (path: string, handlers: XmlHandlers): void => {
    const bytes = archive.part(path);
    if (bytes) parseWholeXml(archive.name, "a workbook", bytes, handlers);
  };
  const workbook: Workbook = { sheets: [], strings: [], formats: [], from1904: false, recalculates: false };
  const main = workbookPath(archive) as string;
  const relationships = relationshipsOf(archive, main);
  const sheetPaths = new Map(
    relationships.flatMap(({ id, type, path }) => (type === "chartsheet" ? [] : [[id, path]])),
  );
  const pathOf = (kind: string): string =>
    relationships.find(({ type }) => type === kind)?.path ?? main.replace(/[^/]*$/, `${kind}.xml`);
  parse(main, {
    open(tag, attributes) {
      const { name = "", id, state = "visible", date1904, fullCalcOnLoad } = attributes();
      if (tag === "workbookPr") workbook.from1904 ||= isTrue(date1904);
      if (tag === "calcPr") workbook.recalculates = isTrue(fullCalcOnLoad);
      const path = tag === "sheet" && sheetPaths.get(id);
      if (path) workbook.sheets.push({ name: unescapeText(name), path, hidden: state !== "visible" });
    },
  });
  parse(pathOf("sharedStrings"), stringHandlers(archive.name, workbook.strings));
  parse(pathOf("styles"), styleHandlers(workbook.formats));
  return workbook;
}

/** Excel writes a control character as _x000D_. */
export const unescapeText = (text: string): string =>
  text.replace(/_x([\dA-F]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));

function stringHandlers(file: string, strings: string[]): XmlHandlers {
  let [value, inText, phonetic] = ["", false, false];
  return {
    open(tag) {
      if (tag === "si") value = "";
      if (tag === "rPh") phonetic = true;
      inText = tag === "t" && !phonetic;
    },
    text(text) {
      if (inText) value += text;
    },
    close(tag) {
      inText = false;
      if (tag === "rPh") phonetic = false;
      if (tag === "si") checkItems(file, strings.push(unescapeText(value)));
    },
  };
}

function styleHandlers(formats: NumberFormat[]): XmlHandlers {
  const codes = new Map<number, string>();
  let inCellStyles = false;
  return {
    open(tag, attributes) {
      if (tag === "cellXfs") inCellStyles = true;
      const { numFmtId, formatCode = "" } = attributes();
      const id = Number(numFmtId);
      if (tag === "numFmt" && !codes.has(id)) codes.set(id, formatCode);
      if (tag === "xf" && inCellStyles) formats.push(formatOf(id, codes.get(id)));
    },
    close(tag) {
      if (tag === "cellXfs") inCellStyles = false;
    },
  };
}

/** By ranges of ids. Those from 27 to 36 and from 50 on are East Asian and Thai. */
// biome-ignore format: a table
const BUILT_IN_FORMATS: [first: number, last: number, format: NumberFormat][] = [
  [14, 17, "date"], [18, 21, "clock"], [22, 22, "datetime"], [27, 36, "date"], [45, 45, "clock"], [46, 46, "elapsed"], [47, 47, "clock"],
  [50, 58, "date"], [71, 74, "date"], [75, 76, "clock"], [77, 77, "datetime"], [78, 78, "clock"], [79, 79, "elapsed"], [80, 80, "clock"],
  [81, 81, "date"],
];

function formatOf(id: number, code: string | undefined): NumberFormat {
  if (code === undefined) {
    return BUILT_IN_FORMATS.find(([first, last]) => id >= first && id <= last)?.[2] ?? 0;
  }
  if (/^0+$/.test(code)) return code.length;
  if (/\[(?:h+|m+|s+)\]/i.test(code)) return "elapsed";
  const letters = code.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|General/gi, "");
  if (/[dy]|mmm/i.test(letters)) return /h/i.test(letters) ? "datetime" : "date";
  return /[hs]/i.test(letters) ? "clock" : 0;
}

/** Days from each system's day 0 to 1970. The 1900 system counts a 29 February 1900 that never was. */
const daysTo1970 = (serial: number, from1904: boolean): number => (from1904 ? 24_107 : serial < 60 ? 25_568 : 25_569);

/** 9999-12-31. */
const LAST_SERIAL = 2_958_465;

/** A number cell as the text that a person sees in it, with dates in ISO form. */
export function numberText(value: string, format: NumberFormat | undefined, from1904: boolean): string {
  const number = Number(value);
  if (format === "elapsed" && number >= 0 && number < LAST_SERIAL) {
    const length = Math.round(number * DAY);
    return Math.floor(length / UNITS.h) + new Date(length % UNITS.h).toISOString().slice(13, 23).replace(".000", "");
  }
  if (typeof format === "string" && number >= 0 && number < LAST_SERIAL + 1) {
    // A serial is a binary fraction of a day, so 10:00 is a hair off until it is rounded.
    const text = new Date(Math.round((number - daysTo1970(number, from1904)) * DAY)).toISOString();
    // In the 1900 system, day 0 is no date. Some built-in formats are a date in one language and an hour in another.
    if (number < 1 && (format === "clock" || (number > 0 && !from1904))) return text.slice(11, 23).replace(".000", "");
    return text.replace(format === "datetime" ? /(\.000)?Z$/ : /(T00:00:00)?\.000Z$|Z$/, "");
  }
  if (!Number.isFinite(number)) return value;
  const text = /^\d+$/.test(value) ? value : String(number);
  return typeof format === "number" && /^\d+$/.test(text) ? text.padStart(format, "0") : text;
}

/** The same for a cell that holds its date as ISO text, as strict workbooks do. */
export function isoDateText(value: string, format: NumberFormat | undefined): string {
  if (format === "clock" || format === "elapsed") return value.replace(/^(1899-12-3[01]|1904-01-01)?T|Z$/g, "");
  return format === "date" ? value.replace(/T00:00:00(\.0+)?Z?$/, "") : value;
}
