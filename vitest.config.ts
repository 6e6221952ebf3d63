import { readdirSync, readFileSync } from "node:fs";
import { defineConfig } from "vitest/config";
import { skipReporter } from "./test/support/skips.ts";

/** The imports of a test that needs the build, a browser, R or Redis. */
const STARTS_PROGRAMS =
  /from "[^"]*(support\/cli|\/browser|\/fixture|\/install)\.ts"|child_process|playwright|puppeteer/;

/** Their fixed cases take several seconds. */
const SLOW = ["paper/treewidth", "read/text", "plan/anytime", "bound/prover"].map((name) => `test/${name}.test.ts`);

const FILES = readdirSync("test", { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".test.ts"))
  .map((name) => `test/${name.replaceAll("\\", "/")}`);
const WITH_PROGRAMS = FILES.filter((file) => STARTS_PROGRAMS.test(readFileSync(file, "utf8")));
const IN_PROCESS = FILES.filter((file) => !WITH_PROGRAMS.includes(file));

/** Loading the source anew for each file would take longer than most of these tests do. */
const library = (include: string[], env = {}) =>
  ({ extends: true, test: { name: "library", include, env, isolate: false } }) as const;

const programs = (include: string[]) => ({ extends: true, test: { name: "programs", include } }) as const;

/** These two take a quarter of all the time: each job of the app, and each slip that a user can make in it. */
const APP_TOURS = ["test/web/app-jobs.test.ts", "test/web/app-slips.test.ts"];

/** By `--mode`. The quick tests stay in one process, try fewer random cases, and need no build. */
const TIERS = {
  test: [library(IN_PROCESS), programs(WITH_PROGRAMS.filter((file) => !APP_TOURS.includes(file)))],
  quick: [
    library(
      IN_PROCESS.filter((file) => !SLOW.includes(file)),
      { FUZZ_RUNS: process.env.FUZZ_RUNS ?? "16" },
    ),
  ],
  app: [programs(APP_TOURS)],
};

export default defineConfig(({ mode }) => ({
  test: {
    projects: TIERS[mode as keyof typeof TIERS],
    globalSetup: ["kernel/build.mjs"],
    setupFiles: ["test/support/setup.ts"],
    // The default leaves one core idle, which is half of a small machine.
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 120_000,
    reporters: ["default", skipReporter],
  },
}));
