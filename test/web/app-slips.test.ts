import { execFile } from "node:child_process";
import { utimesSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { expect } from "vitest";
import { workbook } from "../read/support.ts";
import { FIVE_FARMS, scratch } from "../support/cli.ts";
import {
  answerDirection,
  buttonOf,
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
  upload,
} from "./app-driver.ts";
import { DETAILS, REGISTER } from "./app-exports.ts";
import {
  browserTest,
  downloadBy,
  everyBrowserTest,
  expectAccessible,
  fileBy,
  findProgram,
  openPage,
  shown,
} from "./browser.ts";

// Ordinary slips, none of which may lose work or leave an old answer standing as current.

const address = await serveApp();
const GUARANTEE = "Guarantee a limit";
const CHECK = "Check someone’s plan";
const LIMIT = "Largest outbreak to allow";
const PLAN = "Download the plan (CSV)";
const STORE = "Store the data in this browser";
const FORGET = "Forget the stored data";

const outdated = (page, cause) => shown(page, ".outdated-notice", cause);
const isCurrent = async (page) => (await page.locator(".results:not(.outdated) .headline").count()) === 1;
const status = (page, text) => shown(page, ".toolbar > .status", text);

async function plan(page, limit) {
  await set(page, LIMIT, String(limit));
  await press(page, "Find a plan");
  return (await shown(page, ".results:not(.outdated) .headline")).textContent();
}

const drop = (target, name, content) =>
  target.evaluate(
    (element, [name, content]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([content], name));
      element.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    },
    [name, content],
  );

everyBrowserTest(
  "a file that is mended and chosen again counts, and the old result stands as out of date",
  async () => {
    const files = scratch({ "farms.csv": FIVE_FARMS, "theirs.csv": "source,target\nB,C\nB,D\n" });
    const mend = (name, content) => {
      files.write(name, content);
      utimesSync(files.path(name), new Date(), new Date(Date.now() + 60_000));
    };
    const { page } = await openPage(address);
    await page.locator("#contacts").setInputFiles(files.path("farms.csv"));
    await answerDirection(page);
    await pick(page, CHECK);
    await field(page, "The plan").setInputFiles(files.path("theirs.csv"));
    await set(page, LIMIT, "2");
    await press(page, "Check the plan");
    expect(await headline(page)).toMatch(/plan holds/);

    mend("theirs.csv", "source,target\nB,D\n");
    await press(page, "Check the plan");
    expect(await errorBeside(page, "The plan").textContent()).toContain("Choose it again");
    await outdated(page, "has now failed");
    await field(page, "The plan").setInputFiles(files.path("theirs.csv"));
    await press(page, "Check the plan");
    await shown(page, ".results:not(.outdated) .headline", "does not hold");

    mend("farms.csv", `${FIVE_FARMS}E,F,5\n`);
    await page.evaluate(() => dispatchEvent(new Event("focus")));
    await outdated(page, "farms.csv has changed");
    await page.locator("#contacts").setInputFiles(files.path("farms.csv"));
    await shown(page, ".outcome", "5 movements");
    expect(await isCurrent(page)).toBe(false);
    await expectAccessible(page, [".outdated-notice", ".answer"]);
  },
);

everyBrowserTest(
  "other files, the example and a stray drop leave the work, its result and its stored data",
  async () => {
    const { page } = await openTable(address, REGISTER, GUARANTEE);
    const answer = await plan(page, 3);
    await press(page, STORE);
    await status(page, "Stored.");

    await choose(page, "photo.png", Buffer.from([0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0, 0, 0, 13, 0, 0, 1, 2]));
    await status(page, "This browser stores farms.csv.");
    await press(page, "Try the example");
    await shown(page, ".file-name", "example");
    await press(page, "Back to farms.csv");
    await status(page, "Stored.");
    expect([await headline(page), await isCurrent(page)]).toEqual([answer, true]);
    expect(await downloadBy(page, PLAN)).toContain("Mart,Cole");

    await unfold(page, "Add details");
    await drop(
      page.locator("summary", { hasText: "Add details" }),
      "details.csv",
      DETAILS.replace("holding", "vertex"),
    );
    await press(page, "Use as “Table of details”");
    await shown(page, ".chosen", "details.csv");
    await outdated(page, "The settings have changed.");
    await drop(page.getByText("One row for each holding."), "kinds.csv", "vertex,kind\nMart,market\n");
    await shown(page, ".chosen", "kinds.csv");
    expect(await summary(page)).toContain("40 movements");
  },
);

browserTest("each job keeps its result, also over a second Stop of a worker that does not answer", async () => {
  const { page } = await openTable(address, FIVE_FARMS, GUARANTEE);
  const [first, second] = [await plan(page, 3), await plan(page, 2)];
  await pick(page, "Trace an outbreak");
  await set(page, "Who tested positive", "B");
  await press(page, "Trace");
  await headline(page);
  await pick(page, GUARANTEE);
  expect(await headline(page)).toBe(second);

  await page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message) {
      if (message.method !== "run") return postMessage.call(this, message);
      Worker.prototype.postMessage = postMessage;
      queueMicrotask(() => this.onmessage({ data: { id: message.id, news: { keepsBestSoFar: true } } }));
    };
  });
  await press(page, "Find a plan");
  await press(page, "Stop");
  await page.getByRole("button", { name: /Press again/ }).press("Enter");
  await shown(page, ".footnote", "Stopped before there was a result.");
  expect([await headline(page), await isCurrent(page)]).toEqual([second, true]);
  expect((await downloadBy(page, PLAN)).trim().split("\n")).toHaveLength(3);

  await press(page, "Show the other result of this job");
  await outdated(page, "The settings have changed.");
  expect(await headline(page)).toBe(first);
  expect(await plan(page, 1)).toMatch(/^Stopping 4 of 4 links/);
});

browserTest("marks outlast saved work, count in a check, and get their own error, on a phone", async () => {
  const { page } = await openTable(address, FIVE_FARMS, GUARANTEE, { viewport: { width: 360, height: 700 } });
  await plan(page, 1);
  const work = await downloadBy(page, "Save this work");
  const tick = page.getByRole("checkbox", { name: "Cannot be stopped: A to B" });
  const { x, width } = await tick.boundingBox();
  expect(x + width).toBeLessThan(340);
  await tick.check();
  await press(page, "Plan again around the marked ones");
  expect(await (await shown(page, ".marked > .error", "No plan")).textContent()).not.toMatch(/protect/i);

  await page.locator("#saved").setInputFiles(upload("work.json", work));
  await outdated(page, "with other marks than yours");
  await pick(page, CHECK);
  await press(page, "Check the plan");
  await shown(page, ".result .headline", "1 cut that must not be made");
  await press(page, "Clear it");
  await press(page, "Cancel");
  expect(await page.locator(".marked .chips").textContent()).toContain("A to B");

  await choose(page, "next-year.csv", `${FIVE_FARMS}E,F,5\n`);
  await page.locator("#saved").setInputFiles(upload("work.json", work));
  await shown(page, ".warning", "work.json was made from farms.csv, and not from next-year.csv.");
  await shown(page, ".result .headline", "does not hold");
  await choose(page, "farms.csv", FIVE_FARMS);
  await shown(page, ".answer", "This is saved work.");
});

/** Runs in the page. Stores work as commit 0727422 did, or with nothing clears the store as a browser may. */
async function storeAsReleased(work) {
  const answer = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
  const store = (await answer(indexedDB.open("firebreak"))).transaction("work", "readwrite").objectStore("work");
  if (!work) return answer(store.clear());
  store.put([new File([work.contacts], "farms.csv")], "files");
  await answer(store.put({ ...work.settings, attributes: new File([work.details], "details.csv") }, "settings"));
}

everyBrowserTest("data that an earlier release stored opens whole, and only one tab writes to it", async () => {
  const { page } = await openPage(address);
  const settings = {
    ...{ direction: "one", key: "holding", where: ["Species=cattle"], job: "cut", maxReach: "60", size: "herd" },
    ...{ soonest: "delay", minWait: "1 day", "marked edges": ['[null,"Mart","Cole",null]'] },
  };
  await page.evaluate(storeAsReleased, { contacts: REGISTER, details: DETAILS, settings });
  await page.reload();
  expect(await summary(page)).toContain("32 movements");
  const values = [LIMIT, "Delay", "Count outbreaks in"].map((label) => field(page, label).inputValue());
  expect(await Promise.all(values)).toEqual(["60", "1 day", "herd"]);
  expect(await page.locator(".marked .chips").textContent()).toContain("Mart to Cole");

  const other = await page.context().newPage();
  await other.goto(address);
  await status(page, "Another tab has taken over");
  await choose(other, "all.csv", REGISTER);
  await answerDirection(other);
  await press(other, STORE);
  await press(other, "Store this in its place");
  await status(other, "Stored.");
  await page.bringToFront();
  await set(page, LIMIT, "70");
  await status(page, "This browser stores all.csv.");
  await other.bringToFront();
  await other.reload();
  expect(await summary(other)).toContain("40 movements");

  await other.evaluate(storeAsReleased);
  await other.evaluate(() => dispatchEvent(new Event("focus")));
  await status(other, "The stored data is gone");
  await press(other, STORE);
  await status(other, "Stored.");
  await buttonOf(other, FORGET).dblclick({ delay: 100 });
  await status(other, "Forgotten.");
  expect(await buttonOf(other, STORE).isEnabled()).toBe(true);
  await other.close();
});

browserTest("a full store is reported, and keeps what it had", async ({ name, skip }) => {
  skip(name !== "chromium", "only Chromium lets a test set the quota");
  // Chromium remembers how much room it had, so the tab must be new.
  const { page } = await openTable(address, FIVE_FARMS, undefined, { isNew: true });
  const devTools = await page.context().newCDPSession(page);
  const origin = new URL(address).origin;
  await devTools.send("Storage.overrideQuotaForOrigin", { origin, quotaSize: 100_000 });
  await press(page, STORE);
  await status(page, "Stored.");
  await unfold(page, "Add details");
  await field(page, "Table of details").setInputFiles(upload("long.csv", `vertex,note\nA,${"x".repeat(400_000)}\n`));
  await status(page, "refused to store the latest changes");
  await devTools.send("Storage.overrideQuotaForOrigin", { origin });
  await page.reload();
  expect(await summary(page)).toContain("4 movements");
});

browserTest("what is typed is understood or refused in place, and never leaves an old count", async () => {
  const { page } = await openTable(address, REGISTER, GUARANTEE);
  await unfold(page, "Leave out some rows");
  await page.getByRole("group", { name: "Keep only rows where" }).getByText("Add a condition").click();
  await field(page, "Keep only rows where: column").selectOption("Species");
  await set(page, "Keep only rows where: value", "cattle");
  await shown(page, ".outcome", "32 movements");
  await set(page, "Keep only rows where: value", "");
  await shown(page, ".error", 'Give a value for "Species"');
  expect(await page.locator(".outcome").textContent()).toBe("");
  await press(page, "Remove from “Keep only rows where”");
  await summary(page);

  await unfold(page, "more about outbreaks");
  await set(page, "Until", "31 March 2024");
  await plan(page, 3);
  await shown(page, ".facts", "15 movements");
  await field(page, "Chance that one movement transmits, in %").fill("20");
  await field(page, "Chance that a cut works, in %").fill("50");
  await press(page, "Simulate again");
  const words = await (await shown(page, ".command", "simulate")).first().locator("span").allTextContents();
  const files = scratch({ "farms.csv": REGISTER, "plan.csv": await downloadBy(page, PLAN) });
  const { json } = await files.run([...words.map((word) => word.replace(/^'(.*)'$/, "$1")), "--json"]);
  expect(words.join(" ")).toContain("--probability 0.2 --effectiveness 0.5");
  expect(await page.getByRole("region", { name: "A typical outbreak" }).textContent()).toContain(
    json.after.mean.toFixed(2),
  );

  await choose(page, "spells.csv", "i,j,start,end\nA,B,2024-01-01,2024-01-03\n");
  await pick(page, "Both ways");
  await unfold(page, "take time");
  await set(page, "Counts once every", "often");
  expect(await errorBeside(page, "Counts once every").textContent()).toContain('"often" is not understood');
  await set(page, "Counts once every", "daily");
  await shown(page, ".outcome", "3 contacts");
});

browserTest("every row is accounted for, and dates are judged by the whole file", async () => {
  const early = Array.from(
    { length: 1200 },
    (_, row) => `A${row % 40},B,${String(1 + Math.floor(row / 100)).padStart(2, "0")}/01/2024`,
  );
  const { page } = await openTable(address, ["from,to,date", ...early, "B,B,13/01/2024", "B,C,14/01/2024"].join("\n"));
  expect(await page.locator(".preview .understood").nth(1).textContent()).toBe("2024-01-01");
  expect(await page.locator(".outcome .footnote").first().textContent()).toMatch(
    /^1,202 rows gave 481 movements. Of the rest, 720 have the same pair and time .* and 1 has the same holding at both ends.$/,
  );
  await field(page, "Date order").selectOption("Month, day, year");
  expect(await errorBeside(page, "Date order").textContent()).not.toMatch(/skip/i);

  await field(page, "Date order").selectOption("Day, month, year");
  await unfold(page, "Add details");
  await field(page, "Table of details").setInputFiles(upload("details.csv", "vertex,kind\nB,market,extra\n"));
  expect(await errorBeside(page, "Table of details").textContent()).toContain("details.csv");
});

browserTest("sheets and files with other columns are read together, and the command repeats that", async () => {
  const book = workbook({
    January: [
      ["from", "to", "time"],
      ["A", "B", "1"],
    ],
    February: [
      ["from", "to", "time"],
      ["B", "007", "2"],
    ],
    Herds: [["vertex", "herd"], ...["A", "B", "007", "Søndergård"].map((name) => [name, "10"])],
    Plan: [
      ["Between", "And"],
      ["B", "007"],
    ],
  });
  const march = "time,x2,x1,x3\n3,Søndergård,007,lorry\n";
  const { page } = await openPage(address);
  await choose(page, "book.xlsx", book);
  await field(page, "Sheet").and(page.getByRole("combobox")).selectOption("January");
  await pick(page, "One way");
  await press(page, "+ Also read another sheet");
  await field(page, "Sheet, 2").selectOption("February");
  await shown(page, ".outcome", "2 movements");
  await page.locator("#further-contacts").setInputFiles(upload("march.csv", march));
  await field(page, "Sender, in march.csv").selectOption("x1");
  await field(page, "Receiver, in march.csv").selectOption("x2");
  await shown(page, ".outcome", "3 movements between 4 holdings");
  await unfold(page, "Add details");
  await field(page, "Table of details").setInputFiles(upload("book.xlsx", book));
  await field(page, "Sheet of “Table of details”").selectOption("Herds");
  await summary(page);

  await pick(page, CHECK);
  await field(page, "The plan").setInputFiles(upload("book.xlsx", book));
  await field(page, "Sheet of “The plan”").selectOption("Plan");
  await set(page, LIMIT, "2");
  await press(page, "Check the plan");
  expect(await headline(page)).toMatch(/plan holds/);
  const files = scratch({ "book.xlsx": book, "march.csv": march });
  expect((await files.run([...(await commandOf(page)), "--json"])).json).toMatchObject({ holds: true, contacts: 3 });

  await field(page, "The plan").setInputFiles(upload("theirs.csv", "source,target\nB,7\n"));
  await press(page, "Check the plan");
  await page.locator(":is(.error, .results:not(.outdated) .headline)", { hasText: /no row|none of/i }).waitFor();
});

browserTest("a spreadsheet opens the downloads with their names whole", async ({ skip }) => {
  const office = findProgram("LIBREOFFICE", ["soffice", "libreoffice"]);
  skip(!office, "no LibreOffice was found; install it, or give its path in LIBREOFFICE");
  const { page } = await openTable(address, "from,to,time\n007,Søndergård,1\nSøndergård,=1+1,2\n", GUARANTEE);
  await plan(page, 1);
  const [csv, excel] = [await fileBy(page, PLAN), await fileBy(page, "Download the plan as Excel")];
  expect([csv.name, excel.name]).toEqual(["plan.csv", "plan.xlsx"]);
  const files = scratch({ "text.csv": csv.bytes, "book.xlsx": excel.bytes });
  const profile = `-env:UserInstallation=${pathToFileURL(files.path("profile"))}`;
  const converting = [profile, "--headless", "--convert-to", "fods", "text.csv", "book.xlsx"];
  await promisify(execFile)(office, converting, { cwd: files.folder });
  const cellsOf = (name) => [...files.read(name).matchAll(/<text:p>([^<]*)</g)].map(([, text]) => text);
  expect(cellsOf("book.fods")).toEqual(expect.arrayContaining(["007", "Søndergård", "=1+1"]));
  // Without its dialog, LibreOffice ignores the mark that tells Excel the encoding.
  expect(String(csv.bytes)).toMatch(/^\ufeffsource.*Søndergård/s);
  expect(files.read("text.fods") + files.read("book.fods")).not.toContain("table:formula");
});
