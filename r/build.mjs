// Puts the R package together: this folder, the bundled engine, and a function and a help page for each question. It then
// makes the source tarball, in the folder of `--out`. `--source FOLDER` stops before that, and leaves the package there.
// It needs the built web pages.
import { spawnSync } from "node:child_process";
import {
  copyFileSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, parse, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { build } from "tsdown";

const project = fileURLToPath(new URL("..", import.meta.url));
const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
const installed = (name) => join(project, "node_modules", name);

/** Those that the report's page holds, beside the library's own dependencies. */
const PAGE_LIBRARIES = ["@observablehq/plot", "d3-force", "topojson-client", "world-atlas"];

const PARTS = ["DESCRIPTION", "LICENSE", "NAMESPACE", "R", "man", "tests", "vignettes"];

async function assemble(source) {
  for (const part of PARTS) cpSync(join(project, "r", part), join(source, part), { recursive: true });
  await fillInst(join(source, "inst"));
  const manual = join(source, "inst/engine/manual.js");
  const { generatedFiles } = await import(pathToFileURL(manual));
  const pages = join(project, "r/pages");
  const written = readdirSync(pages).map((name) => [parse(name).name, readFileSync(join(pages, name), "utf8")]);
  for (const [path, text] of Object.entries(await generatedFiles(Object.fromEntries(written)))) {
    writeFileSync(join(source, path), text);
  }
  rmSync(manual);
}

async function fillInst(inst) {
  const engine = join(inst, "engine");
  await build({
    config: false,
    cwd: project,
    entry: { main: "src/r/main.ts", manual: "src/r/manual.ts", worker: "src/worker.ts" },
    outDir: engine,
    platform: "node",
    fixedExtension: false,
    dts: false,
    deps: { alwaysBundle: () => true, onlyBundle: false },
    logLevel: "warn",
    checks: { pluginTimings: false },
  });
  writeFileSync(join(engine, "package.json"), '{ "type": "module" }\n');
  const copy = (from, folder, name) => {
    mkdirSync(folder, { recursive: true });
    copyFileSync(join(from, name), join(folder, name));
  };
  copy(installed("highs/build"), engine, "highs.wasm");
  for (const name of ["report.html", "outlines.json"]) copy(join(project, "dist/web"), join(engine, "web"), name);
  for (const name of ["movements.csv", "holdings.csv", "measures.csv", "diseases.csv"])
    copy(join(project, "examples"), join(inst, "extdata"), name);
  writeFileSync(join(inst, "COPYRIGHTS"), copyrights());
}

function copyrights() {
  const names = new Set([...Object.keys(manifestOf(project).dependencies), ...PAGE_LIBRARIES]);
  const notices = [];
  for (const name of names) {
    const { version, license, dependencies = {} } = manifestOf(installed(name));
    for (const dependency of Object.keys(dependencies)) names.add(dependency);
    const file = readdirSync(installed(name)).find((file) => /^(licen[cs]e|unlicense)/i.test(file));
    notices.push(
      `== ${name} ${version} (${license})\n\n${file ? readFileSync(join(installed(name), file), "utf8") : ""}`,
    );
  }
  return ["The engine and the report's page are built with these libraries.\n", ...notices].join("\n");
}

function makeTarball(source, folder) {
  const has = (...names) =>
    spawnSync(
      "Rscript",
      names.flatMap((name) => ["-e", `library(${name})`]),
    ).status === 0;
  if (!has("jsonlite", "processx")) {
    console.error(
      'Install R from https://cran.r-project.org, and in it run install.packages(c("jsonlite", "processx")).',
    );
    process.exitCode = 1;
    return;
  }
  const flags = has("knitr", "markdown") ? [] : ["--no-build-vignettes"];
  if (flags.length > 0)
    console.error('The vignette is not built. For it, run install.packages(c("knitr", "markdown")) in R.');
  process.exitCode = spawnSync("R", ["CMD", "build", ...flags, source], { cwd: folder, stdio: "inherit" }).status ?? 1;
}

const { source, out = project } = parseArgs({
  options: { source: { type: "string" }, out: { type: "string" } },
}).values;
if (source) await assemble(resolve(source));
else {
  const scratch = mkdtempSync(join(tmpdir(), "firebreak-r-"));
  try {
    await assemble(scratch);
    makeTarball(scratch, out);
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
