import type { Network } from "../../network/network.ts";
import { timeOption } from "../../network/time.ts";
import { withDefaultWaits } from "../../network/waits.ts";
import { SPREAD } from "../../options/calls.ts";
import { givenEntries } from "../../options/given.ts";
import { FirebreakError, formatNumber, type Note, quote, warning } from "../../support/messages.ts";
import { periodInWords } from "../evaluate/period.ts";
import { limitOption, modelOption, seedOption } from "../options/model.ts";
import { transmissionOption } from "../options/transmission.ts";
import { Effect } from "./effect.ts";
import { aboutEntry, checkedEntries, type EntryList, inEntry } from "./entries.ts";
import { doesNothing, judgedPart } from "./trial.ts";
import type { CompareOptions, ComparisonInput, Measure, SettledMeasure } from "./types.ts";

const USUAL_RUNS = 5000;
/** With fewer, too few runs lie above the 95th percentile to give it an interval. */
const FEWEST_RUNS = 200;
const MOST_RUNS = 1_000_000;

const NO_MEASURE = "No measure";
const MEANS_NOTHING = /\b(no|none|nothing|without|baseline|status quo|usual|current)\b/i;

/** Checks the options of a comparison, and finds the mistakes that would otherwise stop it minutes in. */
export function settle(network: Network, options: CompareOptions, notes: Note[]): ComparisonInput {
  const { runs = USUAL_RUNS, plans = [] } = options;
  if (!(Number.isInteger(runs) && runs >= FEWEST_RUNS && runs <= MOST_RUNS)) {
    const message = `\`runs\` must be a whole number from ${FEWEST_RUNS} to ${formatNumber(MOST_RUNS)}, not ${runs}.`;
    throw new FirebreakError(message, { option: "runs" });
  }
  const diseases = checkedEntries("diseases", options.diseases);
  const given = checkedEntries("measures", options.measures);
  const measures = given.map((measure) => inEntry("measures", measure.name, () => settleMeasure(measure, plans)));
  const unused = plans.find((plan) => !measures.some((measure) => measure.plan?.cuts === plan.cuts));
  if (unused) {
    const message = `No measure uses ${quote(unused.name)} of \`plans\`. Put that name in the column "plan" of \`measures\`.`;
    throw new FirebreakError(message, { option: "plans" });
  }
  if (measures.every(doesNothing)) {
    throw new FirebreakError("No measure does anything. Give one a standstill, a ban, a test or the like.", {
      option: "measures",
    });
  }
  for (const { name } of measures.filter((measure) => doesNothing(measure) && !MEANS_NOTHING.test(measure.name))) {
    const text = "It has only a name, so it counts as doing nothing. If it is a total or a remark, remove its row.";
    notes.push(warning("measure-does-nothing", aboutEntry("measures", name, text), { measure: name }));
  }
  if (!measures.some(doesNothing)) {
    const isTaken = measures.some(({ name }) => name === NO_MEASURE);
    measures.unshift({ name: isTaken ? "None at all" : NO_MEASURE });
  }
  const spread = givenEntries(withDefaultWaits(network, options)).filter(([name]) => name in SPREAD);
  const settings = {
    ...Object.fromEntries(spread),
    ...{ command: "compare" as const, measures, diseases, runs, seed: seedOption(options.seed) },
    judgedFrom: judgedFromOption(network, options, measures),
  };
  const input = { network: { ...network, defaults: undefined, given: undefined }, settings };
  checkAgainstContacts(input, notes);
  return input;
}

function settleMeasure({ plan, ...measure }: Measure, plans: NonNullable<CompareOptions["plans"]>): SettledMeasure {
  if ("test" in measure !== "sensitivity" in measure) {
    throw new FirebreakError(
      '`test` and `sensitivity` go together. Give "yes" or a condition, and the chance that a test finds an infection.',
    );
  }
  if ("effectiveness" in measure && !plan && !("allocate" in measure)) {
    throw new FirebreakError("`effectiveness` is that of `allocate` or of `plan`. Give one of them, or leave it out.");
  }
  if (typeof plan !== "string") return plan ? { ...measure, plan } : measure;
  const exact = plans.filter(({ name }) => name === plan);
  const found =
    exact.length > 0
      ? exact
      : plans.filter(({ name }) => /^(yes|true)$/i.test(plan) || fileName(name) === fileName(plan));
  if (found.length === 1) return { ...measure, plan: { kind: found[0].kind, cuts: found[0].cuts } };
  const cause =
    found.length > 1 ? "fits several of `plans`. Give its whole name" : "is not among `plans`. Give that file there";
  throw new FirebreakError(`The plan ${quote(plan)} ${cause}.`);
}

const fileName = (path: string): string => path.replace(/.*[\\/]/, "");

/** No measure may be judged on the contacts that it was chosen on. */
function judgedFromOption(
  network: Network,
  { holdoutFrom }: CompareOptions,
  measures: SettledMeasure[],
): number | undefined {
  const refuse = (message: string): never => {
    throw new FirebreakError(message, { option: "holdoutFrom" });
  };
  if (network.contacts === 0) throw new FirebreakError("There is no contact to judge measures on.");
  const planned = measures.find(({ plan }) => plan);
  const chooses = measures.some(({ allocate }) => allocate !== undefined);
  if (holdoutFrom === undefined && planned) {
    refuse(
      `The measure ${quote(planned.name)} has a plan, which must not be judged on the contacts that it was made from. Give \`holdoutFrom\`, the first time that the plan has not seen.`,
    );
  }
  if (holdoutFrom === undefined && !chooses) return undefined;
  const { time, instants } = network.graph;
  const sorted = time.toSorted();
  const [first, middle, last] = [0, sorted.length >> 1, sorted.length - 1].map(
    (position) => instants[sorted[position]],
  );
  const from = holdoutFrom === undefined ? middle : timeOption(holdoutFrom, network.timeKind, "holdoutFrom");
  if (from > last || (chooses && from <= first)) {
    const lack = from > last ? "later contact to judge on" : "earlier contact for allocate to choose on";
    refuse(`There is no ${lack}. Give \`holdoutFrom\` a time within the contacts${periodInWords(network)}.`);
  }
  return from;
}

function checkAgainstContacts(input: ComparisonInput, notes: Note[]): void {
  const { settings } = input;
  const judged = judgedPart(input);
  // What is wrong with the call's own options, or is noted about them, belongs to no disease.
  const { minWait: _least, maxWait: _most, waits: _waits, ...shared } = settings;
  const model = modelOption(judged, shared, notes);
  const check = (list: EntryList, name: string, run: (own: Note[]) => void): void => {
    const own: Note[] = [];
    inEntry(list, name, () => run(own));
    const fresh = own.filter(({ text }) => !notes.some((note) => note.text === text));
    notes.push(...fresh.map((note) => ({ ...note, text: aboutEntry(list, name, note.text) })));
  };
  for (const disease of settings.diseases) {
    check("diseases", disease.name, (own) => {
      modelOption(judged, { ...settings, ...disease }, own);
      transmissionOption(judged, disease, own);
    });
  }
  for (const measure of settings.measures) {
    check("measures", measure.name, (own) => {
      new Effect(judged, measure, own);
      if (measure.permit !== undefined) limitOption(measure.permit, model);
    });
  }
}
