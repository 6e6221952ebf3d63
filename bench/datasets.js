import { closeSync, existsSync, openSync, readdirSync, readSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { readProblems } from "./problems.js";

/**
 * @import { Options } from "./options.js"
 *
 * @typedef {{ name: string, path: string, directed: boolean, isStatic?: boolean }} Dataset
 */

/** @param {string} path @returns {string} */
export function firstLine(path) {
  const bytes = Buffer.alloc(1024);
  const file = openSync(path);
  const length = readSync(file, bytes);
  closeSync(file);
  return bytes.toString("utf8", 0, length).split(/\r?\n/)[0];
}

/** A file, or a folder's CSV files other than tables of problems. @param {string} path @returns {string[]} */
function filesAt(path) {
  if (!existsSync(path)) throw new Error(`--data: there is no file or folder ${path}.`);
  if (!statSync(path).isDirectory()) return [path];
  const tables = readdirSync(path).filter((name) => name.endsWith(".csv"));
  const files = tables.map((name) => join(path, name)).filter((file) => !/^file,/.test(firstLine(file)));
  if (files.length === 0) throw new Error(`--data: ${path} holds no .csv file of contacts. Name a file instead.`);
  return files.sort();
}

/** The files of `--data`, or undefined without it. @param {Options} options @returns {Dataset[] | undefined} */
export function givenDatasets({ data, problems, undirected }) {
  const rows = readProblems(problems);
  return data?.flatMap(filesAt).map((path) => {
    const name = basename(path);
    return { name, path: resolve(path), directed: rows.find((row) => row.file === name)?.directed ?? !undirected };
  });
}
