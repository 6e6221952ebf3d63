import type { Call } from "../options/calls.ts";
import { plainValue } from "../options/given.ts";
import { expectKeys, expectValue, isObject, type Kind, TEXT, TIME } from "../options/kinds.ts";
import { OPTION_ROWS } from "../options/table.ts";
import { FirebreakError, formatNumber, quote } from "../support/messages.ts";

type Settings = Record<string, unknown>;

const MAX_SCENARIOS = 10_000;

/** The axes that are no plain option. */
const OWN_AXES: Record<string, Kind> = {
  period: [isObject, 'a period such as { "from": "2024-01-01", "until": "2024-06-30" }'],
  waits: [TEXT[0], "the name of a table of waits"],
};

const VARIED_GROUPS = ["question", "spread", "transmission"];
/** These change fastest, in this order, which tables of studies have always had. */
const LAST_AXES = ["standstill", "ban", "exempt", "for", "probability", "maxReach", "budget", "seed"];

/** Every option that a grid can vary, from the one that changes slowest to the one that changes fastest. */
export const AXES: string[] = [
  ...new Set([
    "cut",
    "period",
    ...OPTION_ROWS.filter(([name, { group, file }]) => VARIED_GROUPS.includes(group) && (!file || name in OWN_AXES))
      .map(([name]) => name)
      .filter((name) => !LAST_AXES.includes(name)),
  ]),
  ...LAST_AXES,
];

/** What each axis of a function's grid takes. */
export function axesOf(call: Call): Record<string, Kind> {
  const rows = OPTION_ROWS.filter(([name, { takenBy }]) => AXES.includes(name) && takenBy.includes(call));
  return { ...Object.fromEntries(rows.map(([name, { kind, range }]) => [name, range ?? kind])), ...OWN_AXES };
}

/** Every combination of a grid's values, with `defaults` where it has none. Whether they suit a network is checked later. */
export function expandGrid(grid: unknown, kinds: Record<string, Kind>, defaults: Settings): Settings[] {
  const given = expectKeys(
    "grid",
    grid,
    AXES.filter((name) => name in kinds),
  );
  const axes = AXES.map((name) => settingsOf(name, given[name], kinds[name], defaults));
  const count = axes.reduce((product, axis) => product * axis.length, 1);
  if (count > MAX_SCENARIOS) {
    throw new FirebreakError(
      `The grid has ${formatNumber(count)} scenarios, and the limit is ${formatNumber(MAX_SCENARIOS)}. Split it into several studies.`,
      { code: "limit" },
    );
  }
  let scenarios: Settings[] = [{}];
  for (const axis of axes) scenarios = scenarios.flatMap((start) => axis.map((setting) => ({ ...start, ...setting })));
  return scenarios;
}

function settingsOf(name: string, given: unknown, kind: Kind, defaults: Settings): Settings[] {
  const values: unknown[] = Array.isArray(given) ? given : [given];
  if (values.length === 0) throw new FirebreakError(`grid.${name} is an empty list. Give at least one value.`);
  const fallback = name in defaults ? { [name]: defaults[name] } : {};
  const hasDefault = given === undefined || !["maxReach", "budget"].includes(name);
  const settings = values.map((value) =>
    (value ?? null) === null && hasDefault ? fallback : setting(name, value, kind),
  );
  const spelled = settings.map((setting) => Object.entries(setting).join());
  const repeat = spelled.findIndex((text, position) => spelled.indexOf(text) < position);
  if (repeat < 0) return settings;
  throw new FirebreakError(
    `Value ${repeat + 1} of grid.${name} repeats an earlier one, so its cuts would count twice. Remove it.`,
  );
}

function setting(name: string, value: unknown, kind: Kind): Settings {
  expectValue(`grid.${name}`, value, kind);
  if (name !== "period") return { [name]: value };
  const period = expectKeys("grid.period", value, ["from", "until"]);
  const ends = ["from", "until"].filter((end) => period[end] !== undefined && period[end] !== null);
  for (const end of ends) expectValue(`grid.period.${end}`, period[end], TIME);
  return Object.fromEntries(ends.map((end) => [end, plainValue(period[end])]));
}

/** The keys that a scenario can have, in the order of the axes. */
export const SETTINGS: string[] = AXES.flatMap((name) => (name === "period" ? ["from", "until"] : name));

/** "cut edges, maxWait 14d, maxReach 10, seed 1". */
export const describeScenario = (scenario: object): string =>
  Object.entries(scenario)
    .map(([key, value]) => `${key} ${quote(String(value)).slice(1, -1)}`)
    .join(", ");

/** An error, with the scenario in which it arose. */
export function inScenario(scenario: object, error: unknown): unknown {
  if (!(error instanceof FirebreakError)) return error;
  return new FirebreakError(`In the scenario with ${describeScenario(scenario)}: ${error.message}`, error);
}
