import fc from "fast-check";
import { expect, test } from "vitest";
import * as firebreak from "../../src/index.ts";
import { contextOf, loadQuestion, optionsOf, QUESTIONS } from "../../src/internal.ts";
import { optionsFor } from "../../src/options/check.ts";
import { answer } from "../../src/r/answer.ts";
import { argumentName } from "../../src/r/wording.ts";
import { flagOf } from "../../src/support/messages.ts";
import { Engine } from "../../src/web/app/worker/engine.ts";
import { scratch } from "../support/cli.ts";
import { FILES, OWN_OPTIONS, SHARED_OPTIONS } from "./options.ts";

/** Times and notes differ by front end, and are no part of the answer. */
const plain = ({ notes: _, ...figures }) => JSON.parse(JSON.stringify(figures));

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value, name)]));

const isFile = (value) => Object.hasOwn(FILES, value);

const LIBRARY = { ...firebreak };
const READERS = {
  sources: firebreak.readVertexList,
  sentinels: firebreak.readVertexList,
  waits: firebreak.readWaits,
  plan: firebreak.readPlan,
  protect: firebreak.readPlan,
  measures: firebreak.readMeasures,
  diseases: firebreak.readDiseases,
  secret: (text) => text,
  roots: firebreak.readRoots,
  tests: firebreak.readTests,
  requests: firebreak.readRequests,
};

/** As a program would, without `ask`. */
async function throughLibrary(kind, question, given) {
  const attributes = FILES[given.attributes];
  const network = await firebreak.readNetwork(FILES["moves.csv"], {
    ...optionsFor("readNetwork", given),
    waits: undefined,
    attributes,
  });
  const options = { ...given };
  for (const [name, file] of Object.entries(given)) {
    if (isFile(file) && name !== "attributes") options[name] = await READERS[name](FILES[file], { network });
  }
  const call = { trace: "traceRoots", cut: given.holdoutFrom ? "holdout" : "cut" }[kind] ?? kind;
  const result = await LIBRARY[call](network, optionsFor(call, options));
  return plain(question.figures(result, contextOf(kind, network, options, { noun: given.noun }, result)));
}

function wordsOf(name, value) {
  if (typeof value === "boolean") return value ? flagOf(name) : flagOf(name).replace("--", "--no-");
  return [flagOf(name), String(value)];
}

async function throughApp(kind, given) {
  const [engine, call] = [new Engine(), { signal: new AbortController().signal, tell() {} }];
  const file = (name) => new File([FILES[name]], name);
  const options = mapValues(given, (value) => (isFile(value) ? file(value) : value));
  const data = { files: [file("moves.csv")], options };
  if (kind === "reach") return { figures: plain(await engine.reach(call, data)) };
  const { id, findings } = await engine.run(call, { question: { job: kind, ...data } });
  return { figures: plain(engine.figures(call, id)), command: findings.subject.args };
}

/** With the request that R writes for paths. R itself is left to the package's own tests. */
async function throughR(kind, given, path) {
  const vector = (value) => {
    // R takes a list of names as a vector.
    const values =
      value === "some.txt" ? FILES[value].trim().split("\n") : [isFile(value) ? path(value) : value].flat();
    const type = { boolean: "logical", number: "number", string: "text" }[typeof values[0]];
    return { type, values: values.map((item) => (type === "logical" ? String(item).toUpperCase() : String(item))) };
  };
  const entries = Object.entries(given).map(([name, value]) => [argumentName(name), vector(value)]);
  const request = { question: kind, data: vector("moves.csv"), arguments: Object.fromEntries(entries) };
  const content = {};
  await answer({ write() {} }, request, content);
  return content.fields;
}

/** R holds lists of rows as data frames, and has names of its own for a few fields. */
function expectSameInR(fields, figures) {
  const { traces, points, targeted, for: period, ...others } = figures;
  if (!traces) expect(plain(fields)).toMatchObject({ ...others, ...(period && { forPeriod: period }) });
  if (traces) expect(fields.traces.columns.chain).toEqual(traces.map(({ chain }) => chain));
  if (points) expect(fields.points.columns.cost).toEqual(points.map(({ cost }) => cost));
  if (targeted) expect(plain(fields.targeted)).toMatchObject(targeted);
}

test.for(Object.keys(QUESTIONS))("every front end gives the same answer to %s", async (kind) => {
  const question = await loadQuestion(kind);
  const { run, path } = scratch(FILES);
  const offered = new Set(optionsOf(question).map(([name]) => name));
  const shared = Object.fromEntries(Object.entries(SHARED_OPTIONS).filter(([name]) => offered.has(name)));
  const { seed, numRuns } = fc.readConfigureGlobal();
  const options = fc.tuple(
    fc.record(shared, { requiredKeys: ["directed", "attributes", "threads", "noun"] }),
    OWN_OPTIONS[kind],
  );
  const samples = fc.sample(options, {
    seed: seed + Object.keys(QUESTIONS).indexOf(kind),
    numRuns: Math.ceil(numRuns / 200),
  });

  for (const given of samples.map((parts) => Object.assign({}, ...parts))) {
    const words = [kind, "moves.csv", ...Object.entries(given).flatMap(([name, value]) => wordsOf(name, value))];
    const figures = await throughLibrary(kind, question, given);
    const expectOfCommand = async (command) => {
      const { json, stderr } = await run([...command, "--json"]);
      expect(json, `${command.join(" ")}\n${stderr}`).toMatchObject(figures);
    };
    await expectOfCommand(words);
    expectSameInR(await throughR(kind, given, path), figures);
    if (!question.reports && kind !== "reach") continue;
    const app = await throughApp(kind, given);
    expect(app.figures, words.join(" ")).toMatchObject(figures);
    if (app.command) await expectOfCommand(app.command);
  }
});
