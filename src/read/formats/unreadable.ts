import { FirebreakError } from "../../support/messages.ts";

/** Ways of packing that cannot be looked into. R packs its files with any of them. */
const PACKINGS: [start: RegExp, name: string][] = [
  [/^\x28\xb5\x2f\xfd/, "zstd"],
  [/^\xfd7zXZ/, "xz"],
  [/^BZh[1-9]1AY&SY/, "bzip2"],
];

/** Formats that people try, by their first bytes. */
const OTHERS: [start: string, what: string, fix: string][] = [
  ["\xd0\xcf\x11\xe0", "an old Excel workbook (.xls), or one with a password", "Save it as .xlsx or CSV"],
  ["7z\xbc\xaf", "a 7-Zip archive", "Unpack it first"],
  ["\x04\x22\x4d\x18", "packed with LZ4", "Unpack it first"],
  ["%PDF-", "a PDF document", "Export the table as CSV"],
  ["SQLite format 3", "an SQLite database", "Export the table as CSV"],
  ["ARROW1", "an Arrow or Feather file", "Save it as Parquet or CSV"],
  ["PARE", "an encrypted Parquet file", "Save it without encryption"],
  ["\xff\xfe\0\0", "text in UTF-32", "Save it as UTF-8"],
];
const TAR_MARK_AT = 257;

/** Throws for a file that is known by its first bytes, given as Latin-1 text, and cannot be read. */
export function refuseUnreadable(name: string, start: string): void {
  const packing = PACKINGS.find(([mark]) => mark.test(start))?.[1];
  const loader = packing ? loaderByName(name) : loaderByContent(start);
  if (loader) throw rFileError(name, loader);
  if (packing) {
    const inR = "If R saved it, open it there with load or readRDS";
    throw new FirebreakError(`${name} is packed with ${packing}, which cannot be read. Unpack it first. ${inR}.`);
  }
  if (start.startsWith("ustar", TAR_MARK_AT) && start.includes("\0")) {
    throw new FirebreakError(`${name} is a tar archive, which cannot be read. Unpack it first.`);
  }
  // A table may start with the same letters, but holds no zero byte.
  const isBinary = start.includes("\0") || /^([^ -~]|%PDF|7z\xbc)/.test(start);
  const [, what, fix] = OTHERS.find(([mark]) => isBinary && start.startsWith(mark)) ?? [];
  if (what) throw new FirebreakError(`${name} is ${what}, which cannot be read. ${fix}.`);
}

type Loader = "load" | "readRDS";

/** R writes a letter for binary or text, the format's version and its own. `save` puts a line of its own first. */
function loaderByContent(start: string): Loader | undefined {
  const [, saved, rest = ""] = /^(RD[ABX][23]\r?\n)?(.*)/s.exec(start) ?? [];
  const binary = ["X\n\0\0\0", "B\n\x02\0\0\0", "B\n\x03\0\0\0"].some((mark) => rest.startsWith(mark));
  if (!binary && !/^A\r?\n[23]\r?\n\d{6}\r?\n(131840|197888)\r?\n/.test(rest)) return undefined;
  return saved ? "load" : "readRDS";
}

function loaderByName(name: string): Loader | undefined {
  if (/\.rds$/i.test(name)) return "readRDS";
  return /\.rda(ta)?$/i.test(name) ? "load" : undefined;
}

function rFileError(name: string, loader: Loader): FirebreakError {
  const path = JSON.stringify(name);
  const table = loader === "load" ? `get(load(${path})[1])` : `readRDS(${path})`;
  // Without scipen, R writes the holding 100000 as 1e+05.
  const lines = [
    `${name} is an R data file, which only R can read. In R, save its table as CSV:`,
    `  options(scipen = 99); write.csv(${table}, "contacts.csv", row.names = FALSE)`,
    "Or hand it to Firebreak's R package:",
    `  firebreak::fb_reach(${table})`,
    ...(loader === "load" ? [`[1] takes the first object in the file. print(load(${path})) lists them all.`] : []),
  ];
  return new FirebreakError(lines.join("\n"));
}
