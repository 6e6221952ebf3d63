import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { formatContacts, generate, withAttributes } from "../../src/index.ts";
import { ask, GivenFile, loadQuestion, QUESTIONS } from "../../src/internal.ts";
import { Explanation } from "../../src/web/findings/explanation.ts";
import { unpack } from "../../src/web/report/packing.ts";
import { writeReport } from "../../src/web/report/write.ts";
import { ROOT, scratch } from "../support/cli.ts";
import { browserTest, openPage, shown } from "./browser.ts";

// Every name, place and path of this register holds the letters "qz".
const trade = generate({ kind: "trade", holdings: 30, movements: 90, attributes: true, seed: 3 });
const marked = (text) => text.replace(/\b(?=(?:farm|market|dealer|abattoir)-\d)/g, "qz");
const [first, second] = trade.vertices.map(marked);
const contacts = `${marked([...formatContacts(trade)].join(""))}${first.toUpperCase()},${second},${trade.period.first}\n`;
const rows = withAttributes(
  trade,
  trade.vertices.map((vertex) => ({ vertex })),
  ["kind"],
);
const holdings = `vertex,kind,village,lon,lat\n${rows.map(({ vertex, kept }, i) => `${marked(vertex)},${kept.kind},qzton${i},10.${i}777,55.${i}777\n`).join("")}`;
const file = (name, data) => new GivenFile(name, () => ({ name, data }));

const COMMON = {
  ...{ directed: true, names: false, attributes: file("qz/holdings.csv", holdings), keep: "village", threads: 1 },
  ...{ where: `source!=${second}`, waits: [{ vertex: first, maxWait: "9d" }], uncounted: ["village=qzton4"] },
};
const plan = { kind: "vertices", cuts: [{ vertex: first }, { vertex: "qzunknown" }] };
const ASKED = {
  cut: { maxReach: 6, protectWhere: `source=${first}` },
  verify: {
    maxReach: 2,
    plan,
    certificate: { version: 1, limit: 2, outbreaks: [{ source: "qzfalse", weight: 1, steps: [] }] },
  },
  curve: { limits: [5, 8] },
  trace: { vertex: [first], both: true },
  policy: { standstill: "6d", exempt: ["target.kind=abattoir"], ban: [`target=${second}`], compare: false },
  permit: { maxReach: 4 },
  risk: {
    tests: [{ vertex: second, time: trade.period.last, result: "positive" }],
    where: undefined,
    uncounted: undefined,
    probability: 0.5,
    effort: 0.002,
  },
  compare: {
    measures: [
      { name: `Close ${first}`, ban: `source=${first}` },
      { name: "Six days", standstill: "6d", exempt: "target.kind=abattoir" },
    ],
    diseases: [{ name: "Flu", probability: 0.8 }],
    runs: 200,
  },
  allocate: { budget: 2, for: "recorded" },
  sentinels: { budget: 2, for: "recorded" },
};

const explained = new Map();

async function reportOf(kind, load = () => "@firebreak:headline@ @firebreak:standfirst@ @firebreak:data@") {
  const explanation = explained.get(kind) ?? (await explain(kind));
  explained.set(kind, explanation);
  return { explanation, page: await writeReport(explanation, load) };
}

async function explain(kind) {
  const answered = await ask({ kind, files: [file("qz/moves.csv", contacts)], options: { ...COMMON, ...ASKED[kind] } });
  const origin = { names: false, inputs: [{ name: "qz/moves.csv" }], args: [kind, "--vertex", first] };
  const explanation = await Explanation.of(answered, origin);
  await explanation.gather({ threads: 1 });
  return explanation;
}

async function unpacked(page) {
  const [, data] = /id="data">(.*?)<\/script>/.exec(page);
  const parts = await Promise.all(Object.values(JSON.parse(data)).map(unpack));
  return { parts, text: page.replace(data, JSON.stringify(parts)) };
}

const questions = await Promise.all(Object.keys(QUESTIONS).map(async (kind) => [kind, await loadQuestion(kind)]));
const WITH_REPORTS = questions.filter(([, { reports }]) => reports).map(([kind]) => kind);

test.each(WITH_REPORTS)("the report of %s holds no name, place or contact", async (kind) => {
  const { explanation, page } = await reportOf(kind);
  const { parts, text } = await unpacked(page);
  expect(JSON.stringify(explanation.findings)).toMatch(/qz/);
  expect(text).not.toMatch(/qz|777\b|"steps"|"time":"|"vertex"/i);
  expect(parts).toHaveLength(1);
  const [{ answer, notes }] = parts;
  expect(notes[0].text).toContain("similar names");
  if (kind !== "trace")
    expect(answer.headline).toBe(
      explanation.findings.answer.headline.replace(/“Close .*?”/g, "“(withheld 1)”").replace(/qz[\w-]+/g, "(withheld)"),
    );
});

test("what a new result or sentence adds stays out", async () => {
  const explanation = await explain("curve");
  const { findings } = explanation;
  Object.assign(findings.result, {
    likeliest: first,
    ranked: [{ vertex: first, risk: 0.777 }],
    byName: { [first]: 1 },
    kind: first,
  });
  findings.answer.headline = `It is ${first}.`;
  findings.answer.cautions.push({ code: "new", title: "Look.", text: first });
  expect(
    (await unpacked(await writeReport(explanation, () => "@firebreak:headline@ @firebreak:data@"))).text,
  ).not.toMatch(/qz|777/);
});

browserTest("such reports show all their sections", async () => {
  const files = scratch({});
  for (const kind of ["cut", "compare"]) {
    const report = await reportOf(kind, (name) => readFileSync(join(ROOT, "dist/web", name), "utf8"));
    writeFileSync(files.path("report.html"), report.page);
    const { page } = await openPage(pathToFileURL(files.path("report.html")).href);
    await shown(page, ".findings");
    expect(await page.locator("body").innerText()).not.toMatch(/qz|undefined|NaN|section is left out|confidential/i);
  }
});
