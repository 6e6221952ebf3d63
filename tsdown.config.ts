import { defineConfig } from "tsdown";

// The build runs on every install, where a list of chunks would bury a real warning.
const quiet = { logLevel: "warn", checks: { pluginTimings: false } } as const;

export default defineConfig([
  {
    ...quiet,
    name: "library",
    entry: { index: "src/index.ts", worker: "src/worker.ts" },
    platform: "neutral",
    dts: true,
  },
  {
    // The command line starts faster with its own copy of what each command needs, in few files. It lies beside the
    // library because both start the same worker.js.
    ...quiet,
    name: "cli",
    entry: { cli: "src/cli/main.ts" },
    platform: "node",
    fixedExtension: false,
    // Otherwise every command would load all that index.ts and internal.ts export.
    treeshake: { moduleSideEffects: false },
    dts: false,
    deps: { alwaysBundle: ["commander", /^pure-rand/, "flatqueue"], onlyBundle: false },
    outputOptions: { chunkFileNames: "cli-[name]-[hash].js" },
  },
]);
