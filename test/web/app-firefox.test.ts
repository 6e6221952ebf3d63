import puppeteer from "puppeteer-core";
import { expect, onTestFinished, test } from "vitest";
import { scratch } from "../support/cli.ts";
import { serveApp } from "./app-driver.ts";
import { REGISTER } from "./app-exports.ts";
import { findProgram } from "./browser.ts";

const executablePath = findProgram("FIREFOX", ["firefox-esr", "firefox", "firefox.exe"]);
const address = await serveApp();

test("in Firefox, an export leads to a downloaded plan", async ({ skip }) => {
  skip(!executablePath, "no Firefox was found; install it, or give its path in FIREFOX");
  const files = scratch({ "register.csv": REGISTER });
  const extraPrefsFirefox = {
    "browser.download.folderList": 2,
    "browser.download.dir": files.folder,
    "browser.download.useDownloadDir": true,
  };
  const browser = await puppeteer.launch({ browser: "firefox", executablePath, extraPrefsFirefox, timeout: 90_000 });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(60_000);
  const [faults, requests] = [[], []];
  page.on("pageerror", (error) => faults.push(String(error)));
  page.on("request", (request) => requests.push(request.url()));
  const element = (path) => page.locator(`::-p-xpath(${path})`);

  await page.goto(address);
  await (await page.waitForSelector("#contacts")).uploadFile(files.path("register.csv"));
  await element('//p[contains(., "Then you can go on.")]').wait();
  await element('//label[strong="One way"]').click();
  await page.waitForSelector(".outcome strong");
  await element('//label[strong="Guarantee a limit"]').click();
  await element('//input[@id=//label[.="Largest outbreak to allow"]/@for]').fill("3");
  await page.keyboard.press("Enter");
  await page.waitForSelector(".working:empty");
  expect(await page.$eval(".result .headline", ({ textContent }) => textContent)).toMatch(/^Stopping 1 of 5 links/);
  await element('//button[.="Download the plan (CSV)"]').click();
  await expect
    .poll(() => files.read("plan.csv"), { timeout: 60_000 })
    .toMatch(/^\ufeffsource,target.*\nMart,Cole,.*\n$/);
  expect(faults).toEqual([]);
  expect(requests).toContain(address);
  expect(requests.filter((url) => !url.startsWith(address) && !/^(blob|data):/.test(url))).toEqual([]);
});
