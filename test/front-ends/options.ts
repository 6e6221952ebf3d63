import fc from "fast-check";
import { formatContacts, generate } from "../../src/index.ts";

const trade = generate({ kind: "trade", holdings: 20, movements: 70 });
const names = trade.vertices;
const lines = (...rows) => `${rows.flat().join("\n")}\n`;

/** An option whose value is one of these names is given that file. */
export const FILES = {
  "moves.csv": [...formatContacts(trade)].join(""),
  "holdings.csv": lines(
    "vertex,kind,herd",
    names.map((name, i) => `${name},${name.split("-")[0]},${1 + (i % 3)}`),
  ),
  "some.txt": lines(names.filter((_, i) => i % 3 > 0)),
  "waits.csv": lines("kind,maxWait", "market,20d"),
  "plan.csv": lines("vertex", names.slice(-2)),
  "requests.csv": lines(
    "source,target,time",
    names.slice(1).map((name, i) => `${name},${names[i]},2024-01-0${1 + (i % 3)}`),
  ),
  "tests.csv": lines("vertex,time,result", `${names[4]},2023-10-01,pos`, `${names.at(-1)},2023-11-01,neg`),
  "measures.csv": lines(
    "name,standstill,test,sensitivity,permit",
    "Wait,6d,,,",
    "Test and permit,,source.kind=market,0.7,9",
  ),
  "diseases.csv": lines("name,probability,horizon", "Flu,0.8,90d"),
  "secret.txt": "correct horse battery staple\n",
  "roots.csv": lines("vertex,until", `${names[4]},2023-10-01`, `${names.at(-1)},`),
};

const { constantFrom: oneOf, constant } = fc;
const record = (required, optional = {}) =>
  fc.record({ ...required, ...optional }, { requiredKeys: Object.keys(required) });

/** Each question is given some of those that it takes. */
export const SHARED_OPTIONS = {
  directed: constant(true),
  attributes: constant("holdings.csv"),
  threads: constant(1),
  from: oneOf("2023-02-01"),
  until: oneOf("2023-11-30"),
  where: oneOf(`source!=${names[5]}`),
  minWait: oneOf("0", "2d"),
  maxWait: oneOf("60d", "20w"),
  horizon: oneOf("90d", "30w"),
  waits: constant("waits.csv"),
  size: constant("herd"),
  sourcesWhere: oneOf("kind!=abattoir"),
  keep: constant("kind"),
  seed: oneOf(2, 3),
  noun: oneOf("animals", "holdings"),
};

const forecast = { probability: oneOf(0.5, 1), for: oneOf("next", "recorded") };
const cut = oneOf("edges", "contacts", "vertices");

/** By question. A new question needs a line here. */
export const OWN_OPTIONS = {
  reach: record({}, { backward: constant(true), sources: constant("some.txt") }),
  trace: record(
    { roots: constant("roots.csv") },
    { both: constant(true), lookBack: oneOf("90d"), plan: constant("plan.csv") },
  ),
  risk: record(
    { tests: constant("tests.csv"), effort: constant(0.002) },
    { probability: oneOf(0.3), sensitivity: oneOf(0.9), budget: oneOf(3) },
  ),
  cut: fc.oneof(
    record({ maxReach: oneOf(6, "50%") }, { cut, holdoutFrom: oneOf("2023-08-01") }),
    record({ budget: oneOf(1, 3) }, { cut }),
  ),
  verify: record({ plan: constant("plan.csv"), maxReach: oneOf(4, 40) }),
  curve: fc.oneof(record({ limits: constant([5, 9]) }, { cut }), record({ budgets: constant([1, 2]) })),
  allocate: record({ budget: oneOf(1, 2) }, { ...forecast, cut }),
  sentinels: record({ budget: oneOf(1, 2) }, forecast),
  policy: record(
    { standstill: oneOf("6d", "13d") },
    { ban: oneOf("source.kind=market"), exempt: oneOf("target.kind=abattoir") },
  ),
  permit: record(
    { maxReach: oneOf(6, "50%") },
    { requests: constant("requests.csv"), precaution: constant(false), protectWhere: oneOf("target.kind=abattoir") },
  ),
  compare: record({ measures: constant("measures.csv"), diseases: constant("diseases.csv"), runs: constant(200) }),
  pseudonymise: record({ secret: constant("secret.txt") }, { shiftDates: constant(true), plan: constant("plan.csv") }),
  simulate: record(
    { probability: oneOf(0.3, 1) },
    { plan: constant("plan.csv"), sentinels: constant("some.txt"), runs: oneOf(50) },
  ),
};
