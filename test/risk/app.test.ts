import { expect } from "vitest";
import { choose, field, headline, openTable, press, serveApp, set, upload } from "../web/app-driver.ts";
import { browserTest, downloadBy, expectAccessible, shown } from "../web/browser.ts";

const address = await serveApp();
const MOVES =
  "source,target,time\nMart,Ash,2024-03-01\nMart,Birch,2024-03-01\nMart,Cole,2024-03-02\nAsh,Dale,2024-03-05\n";
const TESTS = "farm,date,result\nAsh,2024-03-10,pos\nBirch,2024-03-10,pos\n";

browserTest("results are typed into the visit list, change the next one, and can be downloaded", async () => {
  const { page } = await openTable(address, MOVES, "Decide whom to visit next");
  await field(page, "Test results").setInputFiles(upload("tests.csv", TESTS));
  await page.locator("summary", { hasText: "Period, more about outbreaks" }).click();
  await set(page, "Effort", "0.01");
  await press(page, "Rank by risk");
  expect(await headline(page)).toContain("From 2 positive and 0 negative holdings");
  await shown(page, ".result td", "Bought from Mart on 2 March 2024, as did the positive");
  await expectAccessible(page);

  await page.getByLabel("Result of Cole").selectOption("positive");
  await page.getByLabel("Result of Dale").selectOption("negative");
  expect(await field(page, "More results").inputValue()).toBe("Cole, 2024-03-11, positive\nDale, 2024-03-11, negative");
  await press(page, "Rank again with these results");
  await shown(page, ".result .headline", "From 3 positive and 1 negative holdings");
  const text = await downloadBy(page, "Download all-tests.csv");
  expect(text).toContain("Birch,2024-03-10,positive\nCole,2024-03-11,positive\nDale,2024-03-11,negative");

  await page.reload();
  await choose(page, "farms.csv", MOVES);
  await expect.poll(() => field(page, "More results").inputValue()).toContain("Cole, 2024-03-11, positive");
});
