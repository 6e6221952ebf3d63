import type { Graph } from "../../network/graph.ts";
import type { Model } from "../../network/model.ts";
import type { Network } from "../../network/network.ts";
import type { Incursion, Introductions, Tests } from "../../risk/incursion.ts";
import { FirebreakError, type Note, quote } from "../../support/messages.ts";
import { chanceOption, exposureOption } from "../options/transmission.ts";
import { type CheckedTests, checkAgreement, strayTimeNotes, testsOption } from "./tests.ts";
import type { RiskOptions } from "./types.ts";

/** Other functions only note an option that they do not take. These would seem to change the risks. */
const REFUSED = {
  sources: "infection can come from outside to any vertex",
  sourcesWhere: "infection can come from outside to any vertex",
  plan: "it rests on the contacts that took place. Leave the stopped ones out of the data",
  effectiveness: "it makes no cuts",
  timeLimit: "its work is counted, so that a result repeats. Change it with `effort`",
  runs: "it samples until its risks are precise. Ask for more with `effort`",
};

function refuse(option: string, message: string): never {
  throw new FirebreakError(message, { option });
}

export function refuseOtherOptions(network: Network, options: object): void {
  for (const [option, reason] of Object.entries(REFUSED)) {
    const value = (options as Record<string, unknown>)[option];
    if (value !== undefined && value !== null) refuse(option, `risk cannot take \`${option}\`: ${reason}.`);
  }
  if (network.static) refuse("static", "risk needs the times of the contacts, so it cannot take `static: true`.");
}

export function incursionOption(
  network: Network,
  { rule }: Model,
  options: RiskOptions,
  notes: Note[],
): Incursion & { tests: CheckedTests } {
  const [sensitivity, specificity] = (["sensitivity", "specificity"] as const).map((name) =>
    chanceOption(options[name] ?? 1, name),
  );
  if (sensitivity + specificity <= 1) {
    const message = `With \`sensitivity: ${sensitivity}\` and \`specificity: ${specificity}\`, a test is no better than a guess. Give the chances that it is right, such as 0.9.`;
    refuse(sensitivity < specificity ? "sensitivity" : "specificity", message);
  }
  const tests = testsOption(network, options.tests, notes);
  checkAgreement(tests, sensitivity, specificity, notes);
  const span = spanOf(network);
  notes.push(...strayTimeNotes(tests, span));
  const probability =
    (options.probability ?? undefined) === undefined ? undefined : chanceOption(options.probability, "probability");
  const vertexCount = tests.names.length;
  const graph = vertexCount === network.vertices.length ? network.graph : { ...network.graph, vertexCount };
  const waitsOf = new Int32Array(vertexCount);
  waitsOf.set(rule.waitsOf);
  return {
    ...{ graph, rule: { ...rule, waitsOf }, tests, sensitivity, specificity, probability },
    exposure: exposureOption(network, options, notes),
    introductions: introductionsOf(span, graph, tests, options.introductions ?? 1, rule.horizon),
  };
}

/** The first and last time of the contacts, arrivals included. */
function spanOf({ graph: { instants, time, arrival }, given }: Network): [number, number] {
  // Outside a window there are instants that no contact has. Without one, those belong to self-contacts, which count.
  if ((given?.reading.from ?? given?.reading.until) === undefined)
    return [instants[0] ?? Infinity, instants.at(-1) ?? -Infinity];
  let [first, last] = [Infinity, -Infinity];
  for (let contact = 0; contact < time.length; contact++) {
    first = Math.min(first, instants[time[contact]]);
    last = Math.max(last, instants[arrival[contact]]);
  }
  return [first, last];
}

function introductionsOf(
  [first, last]: [number, number],
  graph: Graph,
  tests: Tests,
  total: number,
  horizon: number,
): Introductions {
  if (!(total > 0 && total <= 10 * graph.vertexCount)) {
    const message = `\`introductions\` must be above 0, and at most 10 for each vertex, not ${quote(String(total))}. It is how often infection is expected to come from outside.`;
    refuse("introductions", message);
  }
  let firstPositive = Infinity;
  for (const [test, time] of tests.time.entries()) {
    [first, last] = [Math.min(first, time), Math.max(last, time)];
    if (tests.positive[test]) firstPositive = Math.min(firstPositive, time);
  }
  const each = total / graph.vertexCount;
  if (horizon < Infinity && firstPositive === Infinity) {
    refuse(
      "horizon",
      "`horizon` counts back from the first positive test, and there is none. Leave it out, or use `from`.",
    );
  }
  if (horizon === 0) refuse("horizon", "`horizon: 0` leaves the infection no time to come before it was found.");
  // Where the horizon begins within the data, nothing came before it.
  if (firstPositive - horizon > first) return { before: 0, during: each, first: firstPositive - horizon, last };
  return { before: each / 2, during: last > first ? each / 2 : 0, first, last };
}
