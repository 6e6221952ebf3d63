import { createRequire } from "node:module";
import { resolve } from "node:path";
import { feature } from "topojson-client";
import { defineConfig, type Plugin, type UserConfig } from "vite";
import { viteSingleFile } from "vite-plugin-singlefile";
import { OUTLINES_FILE, type Ring, STEPS_PER_DEGREE } from "./src/web/findings/outlines.ts";

const path = (name: string): string => resolve(import.meta.dirname, name);
const outDir = path("dist/web");
// HiGHS asks for node:module only under Node.
const rolldownOptions = {
  external: ["node:module"],
  checks: { pluginTimings: false, ineffectiveDynamicImport: false },
};

/**
 * The library starts "./worker.js" beside itself, from code which that worker also imports. Vite cannot bundle such a
 * circle, so the library's worker becomes a second entry of the one bundle that starts it, and is left out of the rest.
 */
const libraryWorker = ({ started }: { started: boolean }): Plugin => ({
  name: "library-worker",
  enforce: "pre",
  transform(code, id) {
    if (!id.endsWith("/src/threads/platform.ts")) return;
    // Vite starts the entry whose name sorts first, so this name must come after "entry".
    const file = started && this.emitFile({ type: "chunk", id: path("src/worker.ts"), name: "lane" });
    const address = file ? `import.meta.ROLLUP_FILE_URL_${file}` : "undefined";
    return code.replaceAll('new URL("./worker.js", import.meta.url)', address);
  },
});

/** A ring that crosses the date line goes on past it, so that no line is drawn around the globe. */
function encodeRing(points: number[][]): Ring {
  const turn = 360 * STEPS_PER_DEGREE;
  const steps = points.map((point) => point.map((degrees) => Math.round(degrees * STEPS_PER_DEGREE)));
  return steps.flatMap(([x, y], at) => {
    const [lastX, lastY] = steps[at - 1] ?? [0, 0];
    return [x - lastX - turn * Math.round((x - lastX) / turn), y - lastY];
  });
}

/** Natural Earth's countries at 1:50 million, which a report takes its outlines from. */
const outlines: Plugin = {
  name: "outlines",
  generateBundle() {
    const world = createRequire(import.meta.url)("world-atlas/countries-50m.json");
    const { features } = feature(world, world.objects.countries) as unknown as GeoJSON.FeatureCollection;
    const rings = features.flatMap(({ geometry }) =>
      geometry.type === "MultiPolygon" ? geometry.coordinates.flat() : (geometry as GeoJSON.Polygon).coordinates,
    );
    this.emitFile({ type: "asset", fileName: OUTLINES_FILE, source: JSON.stringify(rings.map(encodeRing)) });
  },
};

const app: UserConfig = {
  root: path("src/web/app"),
  plugins: [libraryWorker({ started: false })],
  worker: { format: "es", plugins: () => [libraryWorker({ started: true })], rolldownOptions },
  build: {
    outDir,
    emptyOutDir: true,
    modulePreload: false,
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 800,
    rolldownOptions,
  },
};

/** The page that every report is made from. It lies among the app's files, as the app writes reports too. */
const report: UserConfig = {
  root: path("src/web/report"),
  plugins: [libraryWorker({ started: false }), viteSingleFile(), outlines],
  worker: { plugins: () => [libraryWorker({ started: false })], rolldownOptions },
  build: {
    outDir,
    emptyOutDir: false,
    modulePreload: false,
    rolldownOptions: { ...rolldownOptions, input: path("src/web/report/report.html") },
  },
};

export default defineConfig(({ mode }) => ({ base: "./", logLevel: "warn", ...(mode === "report" ? report : app) }));
