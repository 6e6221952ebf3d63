import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { chromium, firefox } from "playwright-core";
import { afterAll, test as base, expect, onTestFinished, vi } from "vitest";

/** The program that a variable names, or else the first of these names on the path. */
export function findProgram(variable, names) {
  const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  return (process.env[variable] ? [process.env[variable]] : onPath).find((path) => existsSync(path));
}

/** How long a test waits for the page, in milliseconds. */
const PATIENCE = Number(process.env.PATIENCE ?? 45_000);

const downloadsPath = mkdtempSync(join(tmpdir(), "firebreak-downloads-"));
afterAll(() => rmSync(downloadsPath, { recursive: true }));

const BROWSERS = {
  chromium: {
    executablePath: findProgram("CHROMIUM", ["chromium", "chromium-browser", "google-chrome", "chrome.exe"]),
    launch: (options) => chromium.launch({ ...options, args: ["--disable-gpu", "--disable-quic"] }),
    /** A new tab takes longer than most tests, so one whose test has passed serves the next. */
    idleTabs: [],
  },
  firefox: {
    executablePath: findProgram("FIREFOX", ["firefox-esr", "firefox", "firefox.exe"]),
    // The panel that a download opens would take the Enter key from the page.
    launch: (options) =>
      firefox.launch({
        ...options,
        channel: "moz-firefox",
        downloadsPath,
        firefoxUserPrefs: { "browser.download.alwaysOpenPanel": false, "browser.download.panel.shown": true },
      }),
    idleTabs: [],
  },
};

/** That of the test under way. */
let browser = BROWSERS.chromium;
afterAll(() => Promise.all(Object.values(BROWSERS).map(async ({ launched }) => (await launched)?.close())));

function testIn(usual) {
  return (title, body, timeout) => {
    for (const name of process.env.BROWSERS?.split(",") ?? usual) {
      base(name === "chromium" ? title : `${title}, in Firefox`, timeout ? { timeout } : {}, ({ skip }) => {
        browser = BROWSERS[name];
        skip(!browser.executablePath, `no ${name} was found; install it, or give its path in ${name.toUpperCase()}`);
        return body({ name, skip });
      });
    }
  };
}

/** A test in Chromium. BROWSERS=firefox runs it in Firefox instead. */
export const browserTest = testIn(["chromium"]);
/** A test of something that browsers do differently, such as files and storage. FIREFOX_TOO=1 adds Firefox. */
export const everyBrowserTest = testIn(process.env.FIREFOX_TOO ? ["chromium", "firefox"] : ["chromium"]);

/** Runs in the page. A test that reads an answer without waiting for it then fails more than now and then. */
function delayWorkers() {
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (message) {
    setTimeout(() => postMessage.call(this, message), 20);
  };
}

async function newTab() {
  browser.launched ??= browser.launch({ executablePath: browser.executablePath });
  const context = await (await browser.launched).newContext();
  context.setDefaultTimeout(PATIENCE);
  await context.addInitScript(delayWorkers);
  return context.newPage();
}

/** Runs in the page, which then leaves no settings and no stored data to the next one. */
function forgetAll() {
  sessionStorage.clear();
  Storage.prototype.setItem = () => {};
  // This waits until the page is left, and comes before the next page's use of the store.
  if (location.protocol === "http:") indexedDB.deleteDatabase("firebreak");
}

/** Runs in a worker. Starting further threads takes longer than a small job does. */
const useOneCore = () => void Object.defineProperty(navigator, "hardwareConcurrency", { value: 1 });

/** Playwright cannot set the colour scheme of Firefox. */
const useColours = (page, colorScheme) => browser === BROWSERS.chromium && page.emulateMedia({ colorScheme });

/**
 * Opens a page, whose worker starts others only with `threads`.
 * Its test fails on any error in the console, any dialog, and any request to another place.
 */
export async function openPage(
  address,
  { viewport = { width: 1280, height: 720 }, colorScheme = "light", threads = false, isNew = false } = {},
) {
  const { idleTabs } = browser;
  const page = (!isNew && idleTabs.pop()) || (await newTab());
  const context = page.context();
  await Promise.all([page.setViewportSize(viewport), useColours(page, colorScheme)]);
  const faults = [];
  const requests = [];
  const listeners = Object.entries({
    console: (message) => message.type() === "error" && faults.push(message.text()),
    weberror: (failure) => faults.push(String(failure.error())),
    request: (request) => requests.push(request.url()),
    dialog: (dialog) =>
      dialog.type() === "beforeunload"
        ? dialog.accept()
        : faults.push(`A dialog says ${dialog.message()}`) && dialog.dismiss(),
  });
  for (const [event, listener] of listeners) context.on(event, listener);
  const onWorker = (worker) => threads || worker.evaluate(useOneCore).catch(() => {});
  page.on("worker", onWorker);
  onTestFinished(async ({ task }) => {
    if (task.result.state === "fail") await context.close();
    else await page.evaluate(forgetAll).then(() => idleTabs.push(page));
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
    async ([selector, text, patience]) => {
      const matches = (element) => element.checkVisibility() && element.textContent.includes(text);
      for (const end = Date.now() + patience; ![...document.querySelectorAll(selector)].some(matches); ) {
        if (Date.now() > end) throw new Error(`No ${selector} shows "${text}".`);
        await new Promise((resolve) => setTimeout(resolve, 10));
      }
    },
    [selector, text, PATIENCE],
  );
  return page.locator(selector, { hasText: text }).filter({ visible: true });
}

/** Firefox tells Playwright of no download that a script starts, so the file is taken from its folder. */
async function savedByFirefox() {
  const saved = () => readdirSync(downloadsPath).map((name) => ({ name, path: join(downloadsPath, name) }));
  const isWhole = (files) => files.length === 1 && !files[0].name.endsWith(".part") && statSync(files[0].path).size > 0;
  const [{ name, path }] = await vi.waitUntil(() => [saved()].find(isWhole), { timeout: PATIENCE, interval: 20 });
  const bytes = readFileSync(path);
  rmSync(path);
  return { name, bytes };
}

/** Presses a button, and gives the name and the bytes of the file that it downloads. */
export async function fileBy(page, name, press = (button) => button.click()) {
  const button = page.getByRole("button", { name, exact: true }).first();
  if (browser === BROWSERS.firefox) return press(button).then(savedByFirefox);
  const [download] = await Promise.all([page.waitForEvent("download"), press(button)]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

/** The same for its text. */
export const downloadBy = async (...how) => String((await fileBy(...how)).bytes);

const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

/** In light and dark: axe-core finds nothing, and nothing makes the page scroll sideways. */
export async function expectAccessible(page, include = ["html"]) {
  if (!(await page.evaluate(() => "axe" in globalThis))) await page.evaluate(AXE);
  for (const [colorScheme, runOnly] of [["dark", ["color-contrast"]], ["light"]]) {
    await useColours(page, colorScheme);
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
