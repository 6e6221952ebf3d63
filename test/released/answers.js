import { execFile } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

// What a release promises, as plain data: keys, types, columns and flags. Wording is not promised, nor which of several
// equal plans is found.

/** Whatever lies below these depends on the plan that was found, on chance, or on the effort. */
const CHOSEN = /plan|comparison|later|certificate|frequencies|targeted|worst|expected\.runs/;

/** Every key of a result, by its path: with its value if `exact` names it, and otherwise with its type. */
export function answersOf(result, exact) {
  const fixed = new Set(exact.split(/\s+/));
  const answers = {};
  const visit = (value, path) => {
    if (Array.isArray(value) || ArrayBuffer.isView(value)) {
      answers[`${path}[]`] = "list";
      for (const item of value) if (typeof item === "object" && !/notes$/.test(path)) visit(item, `${path}[]`);
    } else if (typeof value === "object" && value !== null) {
      for (const [key, item] of Object.entries(value)) visit(item, path ? `${path}.${key}` : key);
    } else if (value !== undefined) {
      const isFixed = fixed.has(path.split(".").at(-1)) && !CHOSEN.test(path) && !path.includes("[]");
      answers[path] = isFixed ? value : value === null ? "list" : typeof value;
    }
  };
  visit(result, "");
  return answers;
}

const run = (cli, words, cwd) =>
  new Promise((resolve) => {
    execFile(process.execPath, [cli, ...words], { cwd }, (error, stdout) => resolve([error?.code ?? 0, stdout]));
  });

/** The status and JSON of a call, and the columns of each table that it writes as out-NAME.csv. */
export async function commandAnswers(cli, { FILES, EXACT }, call) {
  const folder = mkdtempSync(join(tmpdir(), "firebreak-"));
  try {
    cpSync(FILES, folder, { recursive: true });
    const [status, json] = await run(cli, [...call.split(" "), "--json"], folder);
    const columns = (call.match(/out-[\w-]+\.csv/g) ?? []).flatMap((name) => {
      const [header] = readFileSync(join(folder, name), "utf8").split(/\r?\n/);
      return header.split(",").map((column) => [`${name}: ${column}`, "column"]);
    });
    return { ...answersOf({ status, ...JSON.parse(json || "{}") }, EXACT), ...Object.fromEntries(columns) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The flags in a command's whole help. One that takes a value is given twice, the second time with "=". */
export async function flagsOf(cli, command) {
  const [, help] = await run(cli, [...command.split(" "), "--help", "all"]);
  const found = [...help.matchAll(/^ {2}(?:-\w, )?(--[a-z-]+)( <)?/gm)];
  return found.flatMap(([, flag, takesValue]) => (takesValue ? [flag, `${flag}=`] : [flag]));
}
