import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { runCli, scratch } from "../support/cli.ts";
import { browserTest, expectAccessible, openPage, shown } from "../web/browser.ts";

const TABLES = "--attributes examples/holdings.csv --measures examples/measures.csv --diseases examples/diseases.csv";

browserTest("the example's brief marks its illustrations, and prints on two pages of A4", async () => {
  const report = scratch().path("brief.html");
  await runCli([...`compare examples/movements.csv --directed ${TABLES} --report`.split(" "), report]);
  const { page } = await openPage(pathToFileURL(report).href);
  await shown(page, ".chart svg");
  expect(await page.locator(".comparison tbody th[scope=row]").count()).toBe(12);
  expect(await page.locator(".comparison .basis", { hasText: "illustration" }).count()).toBe(2);
  await expectAccessible(page);
  const printed = await page.pdf({ preferCSSPageSize: true });
  expect(printed.toString("latin1").match(/\/Type\s*\/Page\b/g)).toHaveLength(2);
});
