import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import axe from "axe-core";
import { type Browser, chromium } from "playwright-core";
import { afterAll, test as base, expect, onTestFinished } from "vitest";

/** The program that a variable names, or else the first of these names on the path. */
export function findProgram(variable, names) {
  const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  return (process.env[variable] ? [process.env[variable]] : onPath).find((path) => existsSync(path));
}

const executablePath = findProgram("CHROMIUM", ["chromium", "chromium-browser", "google-chrome", "chrome.exe"]);

let launched: Promise<Browser> | undefined;
afterAll(async () => (await launched)?.close());

/** A test that needs a browser. */
export const browserTest = (name, body, timeout) =>
  base(name, timeout ? { timeout } : {}, ({ skip }) => {
    skip(!executablePath, "no Chromium was found; install it, or give its path in CHROMIUM");
    return body();
  });

/** Runs in the page. A test that reads an answer without waiting for it then fails always, and not now and then. */
function delayWorkers() {
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (message) {
    setTimeout(() => postMessage.call(this, message), 100);
  };
}

/** Opens a page. Its test fails on any error in the console, any dialog, and any request to another place. */
export async function openPage(address, options = {}) {
  launched ??= chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  const context = await (await launched).newContext(options);
  context.setDefaultTimeout(45_000);
  await context.addInitScript(delayWorkers);
  const page = await context.newPage();
  const faults = [];
  const requests = [];
  context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  context.on("weberror", (failure) => faults.push(String(failure.error())));
  context.on("request", (request) => requests.push(request.url()));
  page.on("dialog", (dialog) => faults.push(`A dialog says ${dialog.message()}`) && dialog.dismiss());
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
    expect(requests.filter((url) => !url.startsWith(address) && !/^(blob|data):/.test(url))).toEqual([]);
  });
  await page.goto(address);
  return { page, requests };
}

/** Presses a button, and gives the text of the file that it downloads. */
export async function downloadBy(page, name) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name, exact: true }).click(),
  ]);
  return readFileSync(await download.path(), "utf8");
}

/** In light and dark: axe-core finds nothing, and nothing makes the page scroll sideways. */
export async function expectAccessible(page, include = ["html"]) {
  if (!(await page.evaluate(() => "axe" in globalThis))) await page.evaluate(axe.source);
  for (const [colorScheme, runOnly] of [["dark", ["color-contrast"]], ["light"]]) {
    await page.emulateMedia({ colorScheme });
    const violations = await page.evaluate(
      async ([include, runOnly]) =>
        (await globalThis.axe.run({ include }, { resultTypes: ["violations"], ...(runOnly && { runOnly }) }))
          .violations,
      [include, runOnly],
    );
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  }
  expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0);
}

export const sectionOf = (page, name) => page.getByRole("region", { name });

/** Names that would run, or break the page, if they were ever taken for markup. */
export const HOSTILE = ["</script><img src=x onerror=alert(1)>", "<!--<script>", "@firebreak:data@ $& $1", "=1+1"];

/** The first of those infects the second, which infects the rest. Directed, a limit of 2 needs two cuts. */
export const HOSTILE_CONTACTS = `source,target,time\n${[
  [HOSTILE[0], HOSTILE[1], 1],
  [HOSTILE[1], HOSTILE[2], 2],
  [HOSTILE[1], HOSTILE[3], 3],
  [HOSTILE[2], "E", 4],
].join("\n")}\n`;
