import { readdirSync, readFileSync } from "node:fs";
import { defineConfig } from "vitest/config";
import { skipReporter } from "./test/support/skips.ts";

/** The imports of a test that needs the build, a browser, R or Redis. */
const STARTS_PROGRAMS =
  /from "[^"]*(support\/cli|\/browser|\/fixture|\/install)\.ts"|child_process|playwright|puppeteer/;

/** Their fixed cases take several seconds. */
const SLOW = ["paper/treewidth", "read/text", "plan/anytime", "bound/prover"].map((name) => `test/${name}.test.ts`);

/** `--mode quick` runs the tests that stay in one process, with fewer random cases, and needs no build. */
function quickTier() {
  const files = readdirSync("test", { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".test.ts"))
    .map((name) => `test/${name.replaceAll("\\", "/")}`);
  return {
    include: files.filter((file) => !SLOW.includes(file) && !STARTS_PROGRAMS.test(readFileSync(file, "utf8"))),
    env: { FUZZ_RUNS: process.env.FUZZ_RUNS ?? "16" },
    // Loading the source anew for each file would take most of the time.
    isolate: false,
  };
}

export default defineConfig(({ mode }) => ({
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: ["kernel/build.mjs"],
    setupFiles: ["test/support/setup.ts"],
    // The default leaves one core idle, which is half of a small machine.
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 120_000,
    reporters: ["default", skipReporter],
    ...(mode === "quick" && quickTier()),
  },
}));
