import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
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

/** Runs in the page. A test that reads an answer without waiting for it then fails more than now and then. */
function delayWorkers() {
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (message) {
    setTimeout(() => postMessage.call(this, message), 20);
  };
}

/** A new tab takes longer than most tests, so one whose test has passed serves the next. */
const idleTabs = [];

async function newTab() {
  launched ??= chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  const context = await (await launched).newContext();
  context.setDefaultTimeout(45_000);
  await context.addInitScript(delayWorkers);
  return context.newPage();
}

/** Runs in the page, which then leaves no settings to the next one. */
function forgetSettings() {
  sessionStorage.clear();
  Storage.prototype.setItem = () => {};
}

/** Runs in a worker. Starting further threads takes longer than a small job does. */
const useOneCore = () => void Object.defineProperty(navigator, "hardwareConcurrency", { value: 1 });

/**
 * Opens a page, whose worker starts others only with `threads`.
 * Its test fails on any error in the console, any dialog, and any request to another place.
 */
export async function openPage(
  address,
  { viewport = { width: 1280, height: 720 }, colorScheme = "light", threads = false } = {},
) {
  const page = idleTabs.pop() ?? (await newTab());
  const context = page.context();
  await Promise.all([page.setViewportSize(viewport), page.emulateMedia({ colorScheme })]);
  const faults = [];
  const requests = [];
  const listeners = Object.entries({
    console: (message) => message.type() === "error" && faults.push(message.text()),
    weberror: (failure) => faults.push(String(failure.error())),
    request: (request) => requests.push(request.url()),
    dialog: (dialog) => faults.push(`A dialog says ${dialog.message()}`) && dialog.dismiss(),
  });
  for (const [event, listener] of listeners) context.on(event, listener);
  const onWorker = (worker) => threads || worker.evaluate(useOneCore).catch(() => {});
  page.on("worker", onWorker);
  onTestFinished(async ({ task }) => {
    if (task.result.state === "fail") await context.close();
    else await page.evaluate(forgetSettings).then(() => idleTabs.push(page));
    for (const [event, listener] of listeners) context.off(event, listener);
    page.off("worker", onWorker);
    expect(faults).toEqual([]);
    expect(requests.filter((url) => !url.startsWith(address) && !/^(blob|data):/.test(url))).toEqual([]);
  });
  await page.goto(address);
  // What an earlier page asked for as it was left is not this one's doing.
  requests.splice(0, requests.indexOf(address));
  return { page, requests };
}

/** Waits until a visible element has a text. Playwright's own waits soon look only twice a second. */
export async function shown(page, selector, text = "") {
  await page.evaluate(
    async ([selector, text]) => {
      const matches = (element) => element.checkVisibility() && element.textContent.includes(text);
      for (const end = Date.now() + 45_000; ![...document.querySelectorAll(selector)].some(matches); ) {
        if (Date.now() > end) throw new Error(`No ${selector} shows "${text}".`);
        await new Promise((resolve) => setTimeout(resolve, 10));
      }
    },
    [selector, text],
  );
  return page.locator(selector, { hasText: text }).filter({ visible: true });
}

/** Presses a button, and gives the text of the file that it downloads. */
export async function downloadBy(page, name) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name, exact: true }).first().click(),
  ]);
  return readFileSync(await download.path(), "utf8");
}

const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

/** In light and dark: axe-core finds nothing, and nothing makes the page scroll sideways. */
export async function expectAccessible(page, include = ["html"]) {
  if (!(await page.evaluate(() => "axe" in globalThis))) await page.evaluate(AXE);
  for (const [colorScheme, runOnly] of [["dark", ["color-contrast"]], ["light"]]) {
    await page.emulateMedia({ colorScheme });
    const violations = await page.evaluate(
      async ([include, runOnly]) => {
        const options = { resultTypes: ["violations"], selectors: false, preload: false, ...(runOnly && { runOnly }) };
        return (await globalThis.axe.run({ include }, options)).violations;
      },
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
