import fc from "fast-check";
import { expect, test } from "vitest";
import { cut, formatSaved, readNetwork, saveWork } from "../../src/index.ts";
import { loadQuestion, optionsOf } from "../../src/internal.ts";
import { contextOf } from "../../src/web/app/context.ts";
import { chanceOf, durationOf, momentOf } from "../../src/web/app/form/amounts.ts";
import { COMPARISONS, conditionText, parseCondition, takesValue } from "../../src/web/app/form/condition.ts";
import { answersTo, inFormWords } from "../../src/web/app/form/options.ts";
import { specEntries } from "../../src/web/app/form/spec.ts";
import { JOBS } from "../../src/web/app/jobs/index.ts";
import { openSavedFile, settingsOf } from "../../src/web/app/saved-settings.ts";
import { tableFields } from "../../src/web/app/table/fields.ts";
import { FIVE_FARMS } from "../support/cli.ts";

const NUMBERS = { timeKind: "number", vertices: 5, exampleName: "A", attributeValues: { kind: [], herd: [] } };

function specsOf(job, settings, facts = NUMBERS) {
  const context = contextOf(settings, { facts });
  return { ...tableFields(context), ...JOBS[job].fields(context) };
}

test.each([
  ["14 days", { timeKind: "date" }, "14d"],
  ["2 Weeks", { timeKind: "datetime" }, "2w"],
  ["20 mins", { timeKind: "datetime" }, "20m"],
  ["daily", { timeKind: "date" }, "1d"],
  ["a week", { timeKind: "date" }, "1w"],
  ["14", { timeKind: "date" }, "14"],
  ["0 days", { timeKind: "number" }, "0"],
  ["14 days", { timeKind: "number", timeUnit: "seconds" }, "1209600"],
  ["36h", { timeKind: "number", timeUnit: "days" }, "1.5"],
])("%s with %o is %s", (text, clock, duration) => expect(durationOf(text, clock)).toBe(duration));

test.each([
  ["3 months", { timeKind: "date" }, /such as 14 days/],
  ["14", { timeKind: "datetime" }, /such as 14 days/],
  ["-1", { timeKind: "number" }, /in the unit of the times/],
  ["14 days", { timeKind: "number" }, /“Times are in”/],
])("%s with %o is refused", (text, clock, fix) => expect(() => durationOf(text, clock)).toThrow(fix));

test("a time is taken as results write it", () => {
  const written = ["day 17", "Time -2.5", "the week of 1 March 2024", "31 March 2024"];
  expect(written.map(momentOf)).toEqual(["17", "-2.5", "1 March 2024", "31 March 2024"]);
});

test("a percentage is the decimal that it spells", () => {
  expect(["0.7", "100%", "0"].map(chanceOf)).toEqual([0.007, 1, 0]);
  expect(() => chanceOf("101")).toThrow("from 0 to 100");
});

test("a condition comes back from its text as it was", () => {
  const word = fc.stringMatching(/^[a-zä.]([a-z ]{0,4}[a-z])?$/);
  const comparison = fc.constantFrom(...COMPARISONS.map(([sign]) => sign));
  fc.assert(
    fc.property(word, comparison, word, (column, comparison, text) => {
      const condition = { column, comparison, value: takesValue(comparison) ? text : "" };
      expect(parseCondition(conditionText(condition))).toEqual(condition);
    }),
  );
});

/** The options whose fields speak of the data at hand, or give a unit. Any other is called what reports call it. */
const OWN_LABELS = /^(budget|ban|exempt|protect|protectWhere|roots|minWait|probability|sensitivity|specificity)$/;
/** By job: the options that mean something narrower there. */
const NARROWER = { risk: ["horizon"], compare: ["plans", "holdoutFrom"] };

test.each(Object.keys(JOBS))("every field of %s is an option of its question, in plain words", async (job) => {
  const file = new File([], "details.csv");
  const settings = { direction: "one", attributes: file, size: "herd", soonest: "delay", goal: "both" };
  const specs = specsOf(job, settings, { ...NUMBERS, hasCoordinates: true });
  const filled = { file, tick: true, lines: ["1"], menus: ["1"], conditions: ["kind=market"] };
  for (const [key, { control, choices }] of specEntries(specs)) {
    settings[key] ??= filled[control] ?? (choices?.[0][0] || "1");
  }
  const { options, problem } = answersTo(specs, settings);
  expect(problem).toBeUndefined();
  const known = new Map(optionsOf(await loadQuestion(job)));
  const { typedTests: _, ...given } = JOBS[job].finish?.(options) ?? options;
  expect(Object.keys(given).filter((key) => !known.has(key))).toEqual([]);
  const renamed = specEntries(specs).filter(([key, { label }]) => known.has(key) && label !== known.get(key).label);
  expect(renamed.map(([key]) => key).filter((key) => !OWN_LABELS.test(key) && !NARROWER[job]?.includes(key))).toEqual(
    [],
  );

  const texts = specEntries(specs).flatMap(([, { label, hint, fold, required, choices = [] }]) => [
    ...[label, hint, fold, required],
    ...choices.flatMap((choice) => choice.slice(1)),
  ]);
  // A file's column may have to be called “vertex”.
  expect(texts.filter((text) => /--|`|(?<!“)vert(ex|ices)|\bedges?\b|\bwait\b|hold back/i.test(text ?? ""))).toEqual(
    [],
  );
});

test("nothing is guessed or dropped: direction, an absent file and half a condition are asked for", () => {
  const asked = (settings) => answersTo(specsOf("cut", settings), { maxReach: "2", ...settings }).problem?.option;
  expect(asked({})).toBe("direction");
  expect(asked({ shape: "moves" })).toBeUndefined();
  expect(asked({ direction: "one", sources: { absent: "markets.txt" } })).toBe("sources");
  expect(asked({ direction: "one", where: ["species"] })).toBe("where");
  const settings = { direction: "one", maxReach: "2", size: "herd" };
  expect(answersTo(specsOf("cut", settings), settings).options.size).toBe("herd");
});

test("a message names the form's own fields and choices", () => {
  const message = 'Add `minWait: 0`, or raise `maxWait`. Try `static: true` or `stays: "moves"` for "`from`".';
  expect(inFormWords(message, specsOf("cut", { direction: "one" }))).toBe(
    'Add “Passes it on: At once”, or raise “Infectious for up to”. Try “Each row is: A link without a time” or “Each row is: A stay, to link places” for "`from`".',
  );
});

test("saved work fills in the form so that it asks the same again", async () => {
  const reading = { directed: true, time: "time", where: "time<9", until: 8 };
  const question = { minWait: 1, maxWait: 5, budget: 2, cut: "vertices", seed: 7, sources: ["A", "B"] };
  const network = await readNetwork(FIVE_FARMS, reading);
  const saved = saveWork(network, { command: "cut", options: question, result: await cut(network, question) });
  const settings = settingsOf(await openSavedFile(new File([...formatSaved(saved)], "work.json")));
  const { sources, ...options } = answersTo(specsOf("cut", settings), settings).options;
  expect(options).toEqual({
    ...{ directed: true, time: ["time"], where: ["time<9"], until: "8" },
    ...{ minWait: "1", maxWait: "5", budget: 2, cut: "vertices", seed: 7 },
  });
  expect(await sources.text()).toBe("vertex\nA\nB\n");
});
