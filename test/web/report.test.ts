import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { cut, generate } from "../../src/index.ts";
import { Explanation } from "../../src/web/findings/explanation.ts";
import { pack, unpack } from "../../src/web/report/packing.ts";
import { writeReport } from "../../src/web/report/write.ts";
import { asAnswered } from "../support/answered.ts";
import { FIVE_FARMS, ROOT, scratch } from "../support/cli.ts";
import {
  browserTest,
  downloadBy,
  expectAccessible,
  HOSTILE,
  HOSTILE_CONTACTS,
  openPage,
  sectionOf,
  shown,
} from "./browser.ts";

const ORIGIN = { inputs: [], reading: {} };
const builtFile = (name) => readFileSync(join(ROOT, "dist/web", name), "utf8");

const exampleStart = (rows) =>
  `${readFileSync(join(ROOT, "examples/movements.csv"), "utf8")
    .split("\n", rows + 1)
    .join("\n")}\n`;

async function openReport(files, options) {
  const { page } = await openPage(pathToFileURL(files.path("report.html")).href, options);
  await shown(page, ".chart svg");
  return page;
}

async function showOutbreak(page, vertex) {
  const search = page.getByLabel(/^Start at another/);
  await search.fill(vertex);
  await search.press("Enter");
}

browserTest("the report of the example's first months answers, explains, and gives the plan", async () => {
  const contacts = exampleStart(700);
  const files = scratch({ "my farms.csv": contacts });
  const flags = "--directed --min-wait 0 --max-reach 10 --time-limit 1 --out cuts.csv --report report.html --json";
  const { json } = await files.run(["cut", "my farms.csv", ...flags.split(" ")]);
  const page = await openReport(files);
  expect(await page.locator("h1").textContent()).toMatch(
    new RegExp(`^Stopping ${json.cuts} of .* keeps every outbreak to 10 holdings; it was ${json.maxReachBefore}\\.$`),
  );
  const provenance = await sectionOf(page, "To repeat this run").textContent();
  expect(provenance).toContain(createHash("sha256").update(contacts).digest("hex"));
  expect(provenance).toContain(`firebreak cut 'my farms.csv' ${flags}`);
  expect(await downloadBy(page, "Download the plan (CSV)")).toBe(`\ufeff${files.read("cuts.csv")}`);

  const column = (number) => page.locator(`.cuts tbody td:nth-child(${number})`).allTextContents();
  const importance = (await column(3)).map(Number);
  expect(importance).toEqual(importance.toSorted((a, b) => b - a));
  await page.getByRole("button", { name: "From", exact: true }).click();
  const sources = await column(1);
  expect(sources).toEqual(sources.toSorted(new Intl.Collator("en", { numeric: true }).compare));
  await page.getByLabel("Search the cuts").fill(sources[0]);
  for (const row of await page.locator(".cuts tbody tr").allTextContents()) expect(row).toContain(sources[0]);

  const trace = ["trace", "my farms.csv", "--directed", "--min-wait", "0", "--vertex", sources[0], "--json"];
  const { reach } = (await files.run(trace)).json;
  await showOutbreak(page, sources[0]);
  await page.getByText(`An outbreak that starts at ${sources[0]} can reach ${reach} holdings;`).waitFor();
  await showOutbreak(page, "nobody");
  await page.getByText("No holding has that name.").waitFor();
  await expectAccessible(page);
});

browserTest("names stay text in every view of a report, on a narrow screen too", async () => {
  const files = scratch({ "farms.csv": HOSTILE_CONTACTS });
  await files.run("cut farms.csv --directed --max-reach 1 --report report.html");
  const page = await openReport(files, { viewport: { width: 360, height: 700 } });
  for (const name of HOSTILE) expect(await page.locator(".cuts").textContent()).toContain(name);
  await showOutbreak(page, HOSTILE[1]);
  await page.getByText(`An outbreak that starts at ${HOSTILE[1]} can reach 4 holdings; with the plan, 1`).waitFor();
  expect(await page.locator("body img, main script").count()).toBe(0);
  await expectAccessible(page);
});

browserTest("the report of a curve lists every point, and warns of what it leaves out", async () => {
  const files = scratch({ "farms.csv": `${FIVE_FARMS}E,F,4\nF,G,soon\n` });
  const { json } = await files.run("curve farms.csv --directed --skip-bad-rows --report report.html --json");
  const page = await openReport(files);
  expect(await sectionOf(page, "What each limit takes").locator("td").allTextContents()).toEqual(
    json.points.flatMap(({ limit, cost, lowerBound }) => [limit, cost, lowerBound].map(String)),
  );
  await page.getByText(/are left out\. With them, an outbreak under the plan/).waitFor();
  expect(await page.locator(".answer").textContent()).toContain("Skipped 1 bad row");
  await expectAccessible(page);
});

browserTest("a report that cannot hold all the data keeps to its size, and says what it lacks", async () => {
  const network = generate({ kind: "random", vertices: 300, edges: 6000, directed: true });
  const options = { maxReach: 2, method: "subtree", threads: 1 };
  const explanation = await Explanation.of(
    await asAnswered("cut", network, options, await cut(network, options)),
    ORIGIN,
  );
  await explanation.gather({ threads: 1, timeLimit: 0 });
  const rest = await pack({ ...explanation.findings, plan: undefined });
  const mostBytes = Buffer.byteLength(builtFile("report.html")) + rest.length + 12_000;
  const report = await writeReport(explanation, builtFile, mostBytes);
  expect(Buffer.byteLength(report)).toBeLessThanOrEqual(mostBytes);
  const page = await openReport(scratch({ "report.html": report }));
  await page.getByText(/it lists only the first [\d,]+ of the/).waitFor();
  expect(await page.getByRole("button", { name: /^Download the plan/ }).count()).toBe(0);
  await showOutbreak(page, network.vertices[0]);
  await page.getByText("This outbreak is drawn that far").waitFor();
});

const PLACES = `vertex,kind,longitude,latitude
A,farm,15.1,58.2
B,market,15.9,58.9
C,farm,16.2,59.3
D,farm,14.2,57.7
E,farm,,
`;

browserTest("tables and charts download as files that stand alone, and paper gets every row", async () => {
  const leaves = Array.from({ length: 24 }, (_, leaf) => `Å,=leaf${leaf},1\n`).join("");
  const files = scratch({ "farms.csv": `source,target,time\n${leaves}` });
  await files.run("cut farms.csv --directed --max-reach 1 --report report.html");
  const page = await openReport(files, { colorScheme: "dark" });
  const title = "Without the plan, from Å: 25 holdings";
  await page.getByText("The steps of this chart").click();
  const steps = await downloadBy(page, `Download CSV: Steps. ${title}`);
  expect(steps.split("\n").slice(0, 2)).toEqual(["\ufeffWhen,From,To,In the plan", "1,Å,'=leaf0,Cut"]);
  expect(steps.trim().split("\n")).toHaveLength(25);

  const picture = await downloadBy(page, `Download SVG: ${title}`);
  const parsed = (text) => new DOMParser().parseFromString(text, "image/svg+xml").documentElement.textContent;
  expect(await page.evaluate(parsed, picture)).toMatch(new RegExp(`^${title}.*Chain that stays.*Starts at Å`, "s"));
  expect(picture).toContain("#bd4307");
  expect(picture).not.toContain("var(");
  const count = (selector) => page.locator(selector).count();
  expect(await count(".picture .save")).toBe(await count(".chart"));
  expect((await count(".table .save")) / 2 + 1).toBe(await count("table"));

  expect(await count(".cuts tbody tr")).toBe(15);
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  expect(await count(".cuts tbody tr")).toBe(24);
  const [prose] = (await page.locator("main").innerText()).split("firebreak cut farms.csv");
  expect(prose).not.toMatch(/vert(ex|ices)|--[a-z]|`/);
});

browserTest("coordinates give maps with outlines, unless they are left out", async () => {
  const files = scratch({ "farms.csv": FIVE_FARMS, "places.csv": PLACES });
  const call = "cut farms.csv --directed --attributes places.csv --cut vertices --max-reach 2 --report";
  await Promise.all([files.run(`${call} report.html`), files.run(`${call} plain.html --no-map`)]);
  const page = await openReport(files);
  const map = sectionOf(page, "On the map");
  await map.locator("g[fill='var(--land)'] path").first().waitFor({ state: "attached" });
  expect(await map.textContent()).toMatch(/B.* km.*shows where holdings are.*no usable position for 1 holding/s);
  expect(await sectionOf(page, "Which holdings it affects").textContent()).toContain("1 has the kind “market”");
  await expectAccessible(page);

  const data = JSON.parse(/id="data">(.*?)</.exec(files.read("plain.html"))[1]);
  expect(data.outlines).toBeUndefined();
  expect(JSON.stringify([await unpack(data.findings), await unpack(data.contacts)])).not.toMatch(/geography|58\.9/);
});

browserTest("a trace has a page for each root, which is drawn when it is opened or printed", async () => {
  const files = scratch({ "farms.csv": FIVE_FARMS, "places.csv": PLACES });
  const roots = "--vertex B --vertex D --vertex E --both --keep kind";
  await files.run(`trace farms.csv --directed --attributes places.csv ${roots} --report report.html`);
  const { page } = await openPage(pathToFileURL(files.path("report.html")).href, {
    viewport: { width: 360, height: 700 },
  });
  await page.getByText("An outbreak at B could explain all 3").waitFor();
  expect(await downloadBy(page, "Download CSV: Holdings at risk")).toBe(
    "\ufeffHolding,kind,Gets it from,At the earliest,Positives,Steps,The whole chain\nC,farm,B,2,1,1,B > C (2)\n",
  );
  const map = page.getByRole("region", { name: "On the map" });
  await map.getByRole("application").press("ArrowRight");
  await map.getByText(/^[DE]: traced\.$/).waitFor();
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  const charts = (root) => page.getByRole("region", { name: root, exact: true }).locator(".chart > svg").count();
  // A timeline, and a tree for each direction that has a chain.
  expect([await charts("B"), await charts("D"), await charts("E")]).toEqual([3, 2, 2]);
  await expectAccessible(page);
});

browserTest("a forecast shows its backtest, and a rule what it stops", async () => {
  const [tested, ruled] = [scratch({ "farms.csv": exampleStart(80) }), scratch({ "farms.csv": FIVE_FARMS })];
  const [{ json }] = await Promise.all([
    tested.run("sentinels farms.csv --directed --budget 2 --report report.html --json"),
    ruled.run("policy farms.csv --directed --standstill 1 --report report.html"),
  ]);
  const trial = await downloadBy(await openReport(tested), "Download CSV: The trial on past records");
  const means = trial
    .trim()
    .split("\n")
    .slice(1)
    .map((row) => Number(row.replace(/^".*"/, "").split(",")[1]));
  expect(means.length).toBeGreaterThan(2);
  expect(means).toEqual(json.backtest.map(({ mean }) => mean));
  const page = await openReport(ruled);
  expect(await page.locator(".cuts td").allTextContents()).toEqual(["B", "C", "2", "the standstill"]);
  await expectAccessible(page);
});

test("a report gives its answer even without scripts", async () => {
  const files = scratch({ "farms.csv": FIVE_FARMS });
  await files.run("cut farms.csv --directed --max-reach 2 --report report.html");
  expect(files.read("report.html")).toContain(
    ">Stopping 2 of 4 links (50%) keeps every outbreak to 2 holdings; it was 5.</h1>",
  );
});
