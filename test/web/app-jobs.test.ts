import { expect } from "vitest";
import { scratch } from "../support/cli.ts";
import {
  answerDirection,
  buttonOf,
  choose,
  chooseBy,
  commandOf,
  errorBeside,
  field,
  headline,
  keyboard,
  openTable,
  pick,
  pointer,
  press,
  serveApp,
  set,
  summary,
  unfold,
  upload,
} from "./app-driver.ts";
import { DETAILS, REGISTER } from "./app-exports.ts";
import { browserTest, downloadBy, expectAccessible, fileBy, openPage, shown } from "./browser.ts";

const address = await serveApp();
const PLAN = "Download the plan (CSV)";
const LIST = "Download the list (CSV)";
const LIMIT = "Largest outbreak to allow";
const THEIR_PLAN = "source,target\nMart,Cole\n";

const firstColumns = (csv, count) =>
  csv
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(",").slice(0, count).join(">"));

/** What each job is told, what it downloads, and what that must hold. */
const JOBS = {
  "Trace an outbreak": {
    ask: (hands) => hands.type("Who tested positive", "Birch, Dale"),
    action: "Trace",
    download: "Download all traced holdings (CSV)",
    check: (csv) =>
      expect(firstColumns(csv, 4)).toEqual([
        ...["Birch>backward>Mart>1", "Birch>backward>Ash>2"],
        ...["Dale>backward>Cole>1", "Dale>backward>Mart>2", "Dale>backward>Ash>3"],
      ]),
  },
  "Choose holdings to protect": {
    ask: (hands) => hands.type("How many to protect", "1"),
    action: "Choose whom to protect",
    download: LIST,
    check: (csv) => expect(firstColumns(csv, 1)).toEqual(["Mart"]),
  },
  "Choose holdings to test": {
    ask: (hands) => hands.type("How many to test", "1"),
    action: "Choose whom to test",
    download: LIST,
    check: (csv) => expect(firstColumns(csv, 1)).toEqual(["Mart"]),
  },
  "Guarantee a limit": {
    ask: (hands) => hands.type(LIMIT, "3"),
    action: "Find a plan",
    download: PLAN,
    check: (csv) => expect(firstColumns(csv, 2)).toEqual(["Mart>Cole"]),
  },
  "Try a movement rule": {
    ask: (hands) => hands.type("Standstill", "1 day"),
    action: "Try the rule",
    download: LIST,
    // Each month it stops what leaves the market, or Cole, the day after an arrival.
    check: (csv) => expect(new Set(firstColumns(csv, 2))).toEqual(new Set(["Mart>Birch", "Cole>Dale"])),
  },
  "Decide permits": {
    ask: (hands) => hands.type(LIMIT, "4"),
    action: "Decide",
    download: "Download the decisions (CSV)",
    check: (csv) => expect(new Set(firstColumns(csv, 2))).toEqual(new Set(["Cole>Dale"])),
  },
  "Compare measures": {
    async ask(hands) {
      await hands.type("Tests find, in %", "100");
      await hands.type("Disease", "An illustration");
      await hands.type("Chance of infection, in %", "50");
    },
    action: "Compare",
    download: "Download the comparison (CSV)",
    check: (csv) => expect(csv).toContain("Tests"),
  },
  "Check someone’s plan": {
    async ask(hands, page) {
      await chooseBy(page, hands, buttonOf(page, "Choose a file for “The plan”"), upload("theirs.csv", THEIR_PLAN));
      await hands.type(LIMIT, "2");
    },
    action: "Check the plan",
    download: "Download the report",
    check: (_, answer) => expect(answer).toMatch(/does not .* 3 holdings/),
  },
};

async function openRegister(makeHands, viewport) {
  const { page } = await openPage(address, { viewport });
  const hands = makeHands(page);
  await chooseBy(page, hands, buttonOf(page, "Choose a file"), upload("register.csv", REGISTER));
  await shown(page, ".outcome", "Then you can go on.");
  await hands.pick("One way");
  expect(await summary(page)).toBe("40 movements between 7 holdings, from 14 January 2024 to 18 August 2024.");
  return { page, hands };
}

async function doJob({ page, hands }, title) {
  const { ask, action, download, check } = JOBS[title];
  await hands.pick(title);
  await ask(hands, page);
  await hands.press(buttonOf(page, action));
  const answer = await headline(page);
  const file = await downloadBy(page, download, hands.press);
  if (download.includes("report")) expect(file).toContain(answer);
  check(file, answer);
  return file;
}

browserTest(
  "each job leads from the export to a download by keyboard, on a phone, in plain words",
  async () => {
    const opened = await openRegister(keyboard, { width: 360, height: 500 });
    const { page } = opened;
    const openFolds = (open) =>
      page.locator(".steps details").evaluateAll((folds, open) => folds.map((fold) => (fold.open = open)), open);
    for (const [at, title] of Object.keys(JOBS).entries()) {
      await doJob(opened, title);
      await shown(page, ".working:empty");
      await openFolds(true);
      // The first two steps are the same for every job.
      await expectAccessible(page, at === 0 ? undefined : [".steps form", ".result"]);
      const text = (await page.locator("main").innerText()).replace(/^firebreak .*/gm, "");
      expect(text).not.toMatch(/--[a-z]|`|(?<![“"])\bvert(ex|ices)|longest wait|hold back/i);
      await openFolds(false);
    }
  },
  300_000,
);

browserTest("the jobs follow one another by pointer, and each one's command repeats it", async () => {
  const opened = await openRegister(pointer);
  const runs = [];
  for (const [title, { download }] of Object.entries(JOBS)) {
    const file = await doJob(opened, title);
    const words = await commandOf(opened.page);
    const files = scratch({ "register.csv": REGISTER, "theirs.csv": THEIR_PLAN });
    for (const name of ["measures.csv", "diseases.csv"].filter((name) => words.includes(name))) {
      files.write(name, await downloadBy(opened.page, `Download ${name}`));
    }
    runs.push({ download, file, words, files, finished: files.run(words) });
  }
  for (const { download, file, words, files, finished } of runs) {
    const { status, stderr } = await finished;
    expect(status, stderr).toBe(words[0] === "verify" ? 1 : 0);
    if (download.includes("CSV")) expect(`\ufeff${files.read(words.at(-1))}`).toBe(file);
  }
});

browserTest("details size an outbreak, and any number of conditions narrow it", async () => {
  const { page } = await openTable(address, REGISTER, "Guarantee a limit");
  await unfold(page, "Add details");
  await field(page, "Table of details").setInputFiles(upload("details.csv", DETAILS));
  await errorBeside(page, "Its column of names").waitFor();
  await set(page, "Its column of names", "holding");
  await summary(page);
  await unfold(page, "more about outbreaks");
  await field(page, "Count outbreaks in").selectOption("herd");
  const largest = (size) => page.locator(".reach .value", { hasText: new RegExp(`^${size}$`) }).waitFor();
  await largest(100);

  await unfold(page, "Leave out some rows");
  const conditions = [
    ["Keep only rows where", "Species", "is", "cattle", "32 movements"],
    ["Keep only rows where, 2", "Receiver’s herd", "is below", "40", "24 movements"],
  ];
  for (const [row, column, comparison, value, left] of conditions) {
    await page.getByRole("group", { name: "Keep only rows where" }).getByText("Add a condition").press("Enter");
    await field(page, `${row}: column`).selectOption({ label: column });
    await field(page, `${row}: test`).selectOption({ label: comparison });
    await set(page, `${row}: value`, value);
    await shown(page, ".outcome", left);
  }
  await largest(60);

  await field(page, "Infectious period by").selectOption("kind");
  await set(page, "Market: for up to", "1 day");
  await largest(50);
  await set(page, LIMIT, "50");
  await press(page, "Find a plan");
  const waits = await downloadBy(page, "Download waits.csv");
  const files = scratch({ "farms.csv": REGISTER, "details.csv": DETAILS, "waits.csv": waits });
  const { json } = await files.run([...(await commandOf(page)), "--json"]);
  expect(json).toMatchObject({ contacts: 24, maxReachBefore: 50, cuts: 0 });
});

browserTest("saved work goes to the command line and comes back, with its settings", async () => {
  const files = scratch({ "farms.csv": REGISTER });
  const saving = Promise.all([
    files.run("cut farms.csv --directed --max-wait 1d --until 2024-03-31 --max-reach 2 --save theirs.json"),
    files.run("allocate farms.csv --directed --cut vertices --budget 1 --save list.json"),
  ]);
  const { page } = await openTable(address, REGISTER, "Guarantee a limit");
  await set(page, "Infectious for up to", "2 weeks");
  await set(page, LIMIT, "3");
  await press(page, "Find a plan");
  files.write("mine.json", await downloadBy(page, "Save this work"));
  const verifying = files.run("verify farms.csv --saved mine.json --json");

  await saving;
  await page.reload();
  await page.locator("#saved").setInputFiles(files.path("theirs.json"));
  await page.getByText("Now choose the contacts that it is about, farms.csv.").waitFor();
  await choose(page, "farms.csv", REGISTER);
  expect(await headline(page)).toMatch(/keeps every outbreak/);
  const values = ["Infectious for up to", "Passes it on", "Until", LIMIT].map((label) =>
    field(page, label).inputValue(),
  );
  expect(await Promise.all(values)).toEqual(["1d", "later", "2024-03-31", "2"]);

  await shown(page, ".answer > :first-child", "Checked again: that the plan holds");

  // The saved value must not come back in place of one that was taken away.
  await pick(page, "Check someone’s plan");
  await set(page, "Infectious for up to", "");
  await press(page, "Check the plan");
  await page.locator(".result .headline", { hasText: /does not/ }).waitFor();
  await page.getByText("now left out: “Infectious for up to”").first().waitFor();

  // A choice of whom to protect says, before anything else, what could not be checked again.
  await page.locator("#saved").setInputFiles(files.path("list.json"));
  const asSaved = await shown(page, ".answer > :first-child", "Shown as saved: the gain of each row");
  const saved = await headline(page);
  await press(page, "Choose whom to protect");
  await asSaved.waitFor({ state: "detached" });
  expect(await headline(page)).toBe(saved);
  expect((await verifying).json).toMatchObject({ holds: true, cost: 1, certifiedBound: 1 });
});

browserTest("a reload keeps the settings, and the data only from when it is stored until it is forgotten", async () => {
  const { page } = await openTable(address, REGISTER, "Trace an outbreak");
  await field(page, "Who tested positive").fill("Birch");
  const inStorage = () =>
    page.evaluate(async () => {
      const answer = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const database = await answer(indexedDB.open("firebreak"));
      const stored = await answer(database.transaction("work").objectStore("work").count());
      return { stored, tab: Object.values(sessionStorage).join(), lasting: localStorage.length };
    });
  expect(await inStorage()).toEqual({ stored: 0, tab: expect.not.stringContaining("Mart"), lasting: 0 });
  await page.reload();
  await page.getByText("Choose farms.csv again").waitFor();
  await choose(page, "farms.csv", REGISTER);
  await summary(page);
  expect(await field(page, "Who tested positive").inputValue()).toBe("Birch");

  await press(page, "Store the data in this browser");
  await shown(page, ".status", "Stored.");
  await page.reload();
  expect(await summary(page)).toContain("40 movements");
  expect(await field(page, "Who tested positive").inputValue()).toBe("Birch");
  await press(page, "Forget the stored data");
  await page.getByText("Forgotten.").waitFor();
  expect(await inStorage()).toEqual({ stored: 0, tab: "", lasting: 0 });
});

browserTest("every shape of table can be read from the page", async () => {
  const { page } = await openPage(address);
  const understood = () => page.locator(".preview tbody tr").first().locator(".understood").allTextContents();
  const reads = (text) => shown(page, ".outcome", text);
  async function open(name, content) {
    await choose(page, name, content);
    await page.locator(".file-name", { hasText: name }).waitFor();
  }

  await open("split.csv", "from,to,year,month,day\nA,B,2024,3,30\nB,C,2024,4,2\n");
  expect(await answerDirection(page)).toContain("from 30 March 2024 to 2 April 2024");
  expect(await page.locator(".preview .role").allTextContents()).toEqual([
    "Sender",
    "Receiver",
    "When",
    "When",
    "When",
  ]);

  await open("spells.csv", "i,j,start,end\nA,B,1,3\nB,C,2,2\n");
  await answerDirection(page, "Both ways");
  await reads("“Counts once every”");
  await field(page, "Times are in").selectOption("Days");
  await unfold(page, "take time");
  await set(page, "Counts once every", "24 hours");
  await reads("4 contacts between 3 people, from day 1 to day 3.");
  expect(await understood()).toEqual(["1", "3"]);

  await open(
    "stays.csv",
    "animal,holding,start,end\n1,A,2024-01-01,2024-01-09\n1,B,2024-01-10,\n2,A,2024-01-08,2024-01-12\n",
  );
  await errorBeside(page, "Each row is").waitFor();
  await field(page, "Each row is").selectOption("A stay, to link places");
  await reads("1 movement between 2 holdings");
  await field(page, "Each row is").selectOption("A stay, to link who meets");
  await set(page, "Counts once every", "1 day");
  await reads("2 contacts between 2 people");

  await open("links.csv", "source,target\nA,B\nB,0\nC,0\n");
  await page.getByText("“Each row is: A link without a time”").waitFor();
  await field(page, "Each row is").selectOption("A link without a time");
  expect(await answerDirection(page, "Both ways")).toBe("3 links between 4 people.");
  await unfold(page, "Leave out some rows");
  await set(page, "Names for “unknown”", "0");
  await reads("1 link between");
  await pick(page, "Guarantee a limit");
  await page.locator(".reach .value", { hasText: /^2$/ }).waitFor();
});

browserTest("data goes out under pseudonyms and comes back in names, and a report can have none", async () => {
  const { page } = await openTable(address, REGISTER, "Share the data");
  const secret = await downloadBy(page, "Make a new one");
  await field(page, "Also pass on").selectOption("Species");
  await press(page, "Replace them");
  expect(await headline(page)).toContain("have pseudonyms");
  const shared = await downloadBy(page, "Download the table (CSV)");
  expect(shared).toContain("sheep");
  expect(shared).not.toMatch(/Mart|Licence/);
  const files = scratch({ "farms.csv": REGISTER, "secret.txt": secret });
  const repeating = files.run(await commandOf(page));
  await expectAccessible(page, [".steps form", ".result"]);

  await field(page, "Replace").selectOption("The pseudonyms");
  await field(page, "A partner's result").setInputFiles(upload("theirs.csv", shared));
  await press(page, "Replace them");
  await shown(page, ".headline", "real names again");
  const restored = await fileBy(page, "Download the table (CSV)");
  expect([restored.name, String(restored.bytes)]).toEqual([
    "with-real-names.csv",
    expect.stringContaining("Mart,Cole"),
  ]);

  await pick(page, "Guarantee a limit");
  await set(page, LIMIT, "3");
  await press(page, "Find a plan");
  expect((await downloadBy(page, "Report without names")).includes("Report · without names")).toBe(true);
  await repeating;
  expect(`\ufeff${files.read("shared.csv")}`).toBe(shared);
});
