import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const NO_R = "no R with jsonlite and processx was found; .ci/check-r installs them";

export const hasR = () => spawnSync("Rscript", ["-e", "library(jsonlite); library(processx)"]).status === 0;

/** Installs the R package in a new folder, which the caller removes. `runR` takes Rscript's arguments, and gives its output. */
export function installPackage() {
  const folder = mkdtempSync(join(tmpdir(), "firebreak-r-"));
  const [source, library] = [join(folder, "source"), join(folder, "library")];
  mkdirSync(library);
  const run = (program, ...words) =>
    execFileSync(program, words, { env: { ...process.env, R_LIBS: library }, encoding: "utf8", stdio: "pipe" });
  run(process.execPath, "r/build.mjs", "--source", source);
  run("R", "CMD", "INSTALL", "--no-byte-compile", "--no-docs", "--no-test-load", "-l", library, source);
  return { folder, runR: (...words) => run("Rscript", ...words) };
}
