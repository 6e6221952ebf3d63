import { createHash } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished } from "vitest";
import { FIVE_FARMS, ROOT, runCli, scratch } from "../support/cli.ts";
import {
  answerDirection,
  choose,
  commandOf,
  errorBeside,
  field,
  headline,
  openTable,
  pick,
  press,
  serveApp,
  set,
  summary,
  unfold,
} from "./app-driver.ts";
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

const EXAMPLE = join(ROOT, "examples/movements.csv");
const GUARANTEE = "Guarantee a limit";
const LIMIT = "Largest outbreak to allow";
const PLAN = "Download the plan (CSV)";

const address = await serveApp();

const randomContacts = (flags) => runCli(`generate random ${flags}`).then(({ stdout }) => stdout);
const [SPARSE, DENSE, HARD] = await Promise.all(
  [
    "--vertices 14 --edges 40 --directed --seed 3",
    "--vertices 25 --edges 110 --seed 3",
    "--vertices 150 --edges 3000 --directed",
  ].map(randomContacts),
);

const measured = (page) => shown(page, ".reach .chart svg");

/** A web server that knows nothing of isolation, and holds the app in a folder. */
async function plainServer() {
  const plain = createServer(async ({ url }, response) => {
    const file = await fetch(address + url.replace("/tools/firebreak/", ""));
    response.writeHead(file.status, { "Content-Type": file.headers.get("Content-Type") });
    response.end(Buffer.from(await file.arrayBuffer()));
  });
  await once(plain.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void plain.close());
  return `http://127.0.0.1:${plain.address().port}/tools/firebreak/`;
}

browserTest("the example leads to a plan, a certificate and a report, which verify accepts", async () => {
  const { page } = await openPage(address);
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
  await expectAccessible(page);
  await press(page, "Try the example");
  await summary(page);
  await pick(page, GUARANTEE);
  await measured(page);
  await unfold(page, "Time limit");
  await set(page, "Seconds", "1");
  await press(page, "Find a plan");
  const answer = await headline(page);
  // The report waits for its parts, of which the last are searches that can take long.
  await sectionOf(page, "The worst outbreak").locator(".chart").first().waitFor();
  await page.evaluate(() => document.querySelector(".working button")?.click());
  await unfold(page, "More downloads");
  const files = scratch({
    "plan.csv": await downloadBy(page, PLAN),
    "proof.json": await downloadBy(page, "Download the proof of the bound as JSON"),
    "report.html": await downloadBy(page, "Download the report"),
  });
  const flags = "--directed --min-wait 0 --max-reach 10 --plan plan.csv --certificate proof.json --json";
  const [{ json }] = await Promise.all([files.run(["verify", EXAMPLE, ...flags.split(" ")]), expectAccessible(page)]);
  expect(json.holds).toBe(true);
  expect(json.certifiedBound).toBeGreaterThan(0);
  expect(answer).toMatch(new RegExp(`^Stopping ${json.cost} of [\\d,]+ links .* to 10 holdings; it was`));

  const { page: report } = await openPage(pathToFileURL(files.path("report.html")).href);
  await report.getByText(createHash("sha256").update(readFileSync(EXAMPLE)).digest("hex")).waitFor();
  expect(await report.locator("h1").textContent()).toBe(answer);
});

for (const shared of [true, false]) {
  browserTest(`${shared ? "with" : "without"} shared memory, it plans as the command line does`, async () => {
    const files = scratch({ "farms.csv": SPARSE });
    const { page, requests } = await openTable(shared ? address : await plainServer(), SPARSE, GUARANTEE, {
      threads: true,
    });
    expect(await page.evaluate(() => typeof SharedArrayBuffer !== "undefined")).toBe(shared);
    await set(page, LIMIT, "4");
    await press(page, "Find a plan");
    await headline(page);
    const repeating = files.run(await commandOf(page));
    const plan = await downloadBy(page, PLAN);
    expect(await page.locator(".result .key-figures").textContent()).toContain("is optimal");
    await sectionOf(page, "Against rules of thumb").getByText("At random", { exact: true }).waitFor();

    // Only a denser network needs the solver.
    await choose(page, "dense.csv", DENSE);
    await answerDirection(page, "Both ways");
    await pick(page, GUARANTEE);
    await set(page, LIMIT, "5");
    await press(page, "Find a plan");
    await expect.poll(() => requests.filter((url) => /highs.*\.wasm$/.test(url)), { timeout: 90_000 }).not.toEqual([]);
    await repeating;
    expect(plan).toBe(`\ufeff${files.read("plan.csv")}`);
  });
}

browserTest("it reads a Latin-1 file with semicolons, and asks which way round its dates are", async () => {
  const rows = ["Von;Nach;Datum", "Müller;Süß;01.02.2024", "Süß;Åker;02.03.2024", "Åker;Café;03.04.2024"];
  const { page } = await openPage(address);
  await choose(page, "bewegungen.csv", Buffer.from(rows.join("\r\n").replaceAll(".", "/"), "latin1"));
  await errorBeside(page, "Date order").waitFor();
  await field(page, "Date order").selectOption("Day, month, year");
  expect(await answerDirection(page)).toContain("from 1 February 2024 to 3 April 2024");
  expect(await page.locator(".preview tbody tr").first().locator("td").allTextContents()).toEqual([
    "Müller",
    "Süß",
    "01/02/2024",
    "2024-02-01",
  ]);
  await pick(page, GUARANTEE);
  await set(page, LIMIT, "2");
  await press(page, "Find a plan");
  expect(await downloadBy(page, PLAN)).toContain("Süß,Åker");
});

browserTest("Stop keeps the best plan so far", async () => {
  const files = scratch({ "farms.csv": HARD });
  const { page } = await openTable(address, HARD, GUARANTEE, { threads: true });
  await set(page, LIMIT, "20");
  await unfold(page, "Time limit");
  await set(page, "Seconds", "3600");
  await press(page, "Find a plan");
  await page.locator("dt", { hasText: "Best plan so far" }).waitFor();
  await press(page, "Stop");
  await shown(page, ".warning", "The search was stopped early.");
  files.write("plan.csv", await downloadBy(page, PLAN));
  const { json } = await files.run("verify farms.csv --directed --min-wait 0 --max-reach 20 --plan plan.csv --json");
  expect(json.holds).toBe(true);
});

browserTest("a list that comes in several messages is whole, and is searched to its end", async () => {
  const rows = Array.from({ length: 2050 }, (_, time) => `B,${time < 2049 ? "C" : "Z"},${time + 1}`);
  const { page } = await openTable(address, `source,target,time\nA,B,0\n${rows.join("\n")}`, "Try a movement rule");
  await set(page, "Standstill", "20000");
  await unfold(page, "Time limit");
  await set(page, "Seconds", "0.1");
  await press(page, "Try the rule");
  await shown(page, ".pager", "Rows 1–15 of 2,050");
  await page.getByLabel("Search the movements").fill("z");
  await page.getByText("Rows 1–1 of 1", { exact: true }).waitFor();
  expect(await page.locator(".cuts td").allTextContents()).toEqual(["B", "Z", "2050", "the standstill"]);
  expect((await downloadBy(page, "Download the list (CSV)")).trim().split("\n")).toHaveLength(2051);
});

browserTest("it plans again around a cut that cannot be stopped, and names stay text", async () => {
  const { page } = await openTable(address, HOSTILE_CONTACTS, GUARANTEE);
  await set(page, LIMIT, "4");
  await press(page, "Find a plan");
  const cutsShown = () => page.locator(".cuts tbody td:is(:nth-child(2), :nth-child(3))").allTextContents();
  await page.locator(".cuts").waitFor();
  const first = await cutsShown();
  await page.getByRole("checkbox", { name: /^Cannot be stopped/ }).check();
  await page.getByText("with other marks than yours").waitFor();
  await press(page, "Plan again around the marked ones");
  await page.getByText(/the 1 link on a list/i).waitFor();
  expect(await cutsShown()).not.toEqual(first);
  expect(await page.locator(".marked .chips").textContent()).toContain(first.join(" to "));
  await sectionOf(page, "The worst outbreak").getByText(`An outbreak that starts at ${HOSTILE[0]} can`).waitFor();
  expect(await page.locator("main :is(img, script)").count()).toBe(0);
});

browserTest("errors stand beside the control that mends them", async () => {
  const { page } = await openPage(address);
  await choose(page, "photo.png", Buffer.from([0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0, 0, 0, 13, 0, 0, 1, 2]));
  expect(await sectionOf(page, "Check the table").locator(".error:visible").textContent()).toContain("photo.png");

  await choose(page, "farms.csv", `${FIVE_FARMS}E,F,soon\n`);
  await pick(page, "One way");
  expect(await page.locator(".error:visible").textContent()).toMatch(/line 6/i);
  await expectAccessible(page);
  await field(page, "Skip bad rows").check();
  await summary(page);
  await pick(page, GUARANTEE);
  await measured(page);

  await set(page, "Infectious for up to", "a while");
  expect(await errorBeside(page, "Infectious for up to").textContent()).toBe(
    '"a while" is not understood. Give a number, in the unit of the times.',
  );
  await set(page, "Infectious for up to", "");
  await measured(page);
  await set(page, LIMIT, "0");
  await press(page, "Find a plan");
  expect(await errorBeside(page, LIMIT).textContent()).toContain("at least 1");
});

for (const width of [1280, 360]) {
  browserTest(`at ${width} pixels, the button stays put in every frame while a setting takes effect`, async () => {
    const { page } = await openTable(address, FIVE_FARMS, GUARANTEE, { viewport: { width, height: 700 } });
    await measured(page);
    const tops = await page.getByRole("button", { name: "Find a plan" }).evaluateHandle((button) => {
      const seen = [];
      const watch = () => {
        seen.push(button.getBoundingClientRect().top + scrollY);
        requestAnimationFrame(watch);
      };
      watch();
      return seen;
    });
    await set(page, "Infectious for up to", "100");
    await measured(page);
    await page.evaluate(() => new Promise(requestAnimationFrame));
    const seen = await tops.jsonValue();
    expect(Math.max(...seen) - Math.min(...seen)).toBeLessThan(1);
  });
}

browserTest("it spends a budget and tries the plan on a later period, on a narrow screen", async () => {
  const { page } = await openTable(address, `${FIVE_FARMS}A,B,11\nB,F,12\nF,G,13\nG,H,14\n`, GUARANTEE);
  await page.setViewportSize({ width: 360, height: 700 });
  await field(page, "Start from").selectOption("A budget");
  await unfold(page, "would have lasted");
  await set(page, "Test the plan from", "10");
  await field(page, "How many to stop").fill("2");
  await field(page, "How many to stop").press("Enter");
  expect(await headline(page)).toContain("keeps every outbreak to 2 holdings; it was 5.");
  const later = await sectionOf(page, "On a later period").textContent();
  expect(later).toContain("The limit of 2 does not hold.");
  expect(later).toContain("75% are on links never seen before");
  await field(page, "Chance that one movement transmits, in %").fill("100");
  await press(page, "Simulate again");
  await page.getByText("transmits with a chance of 100%").waitFor();
  await expectAccessible(page);
});
