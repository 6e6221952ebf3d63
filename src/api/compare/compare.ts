import type { Network } from "../../network/network.ts";
import { checkOptions } from "../../options/check.ts";
import { givenEntries } from "../../options/given.ts";
import { summariseSizes } from "../../spread/simulate-summary.ts";
import { beats, type Entrant, quantileInterval, rankOf, reversalsOf, shareAverted } from "../../study/ranking.ts";
import { solveScenarios } from "../../study/solving.ts";
import { type Note, warning } from "../../support/messages.ts";
import { aboutEntry } from "./entries.ts";
import { settle } from "./settle.ts";
import { doesNothing, judgedPart, trialSolver } from "./trial.ts";
import type { CompareOptions, CompareResult, ComparisonInput, ComparisonRow, Pairing, Trial } from "./types.ts";

/** From so many contacts on, a permit desk or an allocation takes hundreds of megabytes. */
const LARGE_NETWORK = 1_000_000;

type Tried = Entrant & { trial: Trial };

/** Tries each measure against each disease on the same simulated outbreaks, and gives its benefit and its burden. */
export async function compare(network: Network, given: CompareOptions): Promise<CompareResult> {
  const notes = checkOptions("compare", given, network);
  const options = Object.fromEntries(givenEntries(given)) as unknown as CompareOptions;
  const input = settle(network, options, notes);
  const { measures, diseases, runs } = input.settings;
  const pairings = diseases.flatMap(({ name: disease }) => measures.map(({ name: measure }) => ({ disease, measure })));
  const searches = measures
    .filter(({ allocate, permit }) => (allocate ?? permit) !== undefined)
    .map(({ name }) => name);
  const needsMuchMemory = ({ measure }: Pairing): boolean =>
    network.contacts > LARGE_NETWORK && searches.includes(measure);
  const trials = await solveScenarios(trialSolver, input, pairings, { ...options, needsMuchMemory });

  const byDisease = diseases.map(({ name }) =>
    trials.filter(({ scenario }) => scenario.disease === name).map(entrantOf),
  );
  const baseline = measures.findIndex(doesNothing);
  const { period, contacts } = judgedPart(input);
  return {
    rows: byDisease.flatMap((all) => all.map((own) => rowOf(own, all, all[baseline]))),
    reversals: reversalsOf(byDisease).map(({ measure, other, betterAgainst, worseAgainst }) => ({
      ...{ measure: measures[measure].name, other: measures[other].name },
      ...{ betterAgainst: diseases[betterAgainst].name, worseAgainst: diseases[worseAgainst].name },
    })),
    ...described(input),
    judged: { ...(period as NonNullable<typeof period>), contacts, earlierContacts: network.contacts - contacts },
    runs,
    notes: [...new Map([...notes, ...trials.flatMap(notesOf)].map((note) => [note.text, note])).values()],
  };
}

const entrantOf = (trial: Trial): Tried => ({
  trial,
  sizes: Int32Array.from(trial.sizes),
  // Of two measures that affect as many contacts, the one that holds up more of them is the heavier.
  burden: [trial.burden.affectedContacts, trial.burden.stopped + trial.burden.delayed, trial.burden.stopped],
  isFair: !trial.hindsight,
});

function rowOf(own: Tried, all: Tried[], baseline: Tried): ComparisonRow {
  const { scenario, worstCase = baseline.trial.worstCase as number, burden, hindsight } = own.trial;
  const { mean, meanInterval, median, p95 } = summariseSizes(own.sizes, worstCase, 0);
  const sorted = own.sizes.toSorted();
  const averted = shareAverted(baseline.sizes, own.sizes);
  return {
    ...{ disease: scenario.disease, measure: scenario.measure },
    ...{ median, medianInterval: quantileInterval(sorted, 0.5), p95, p95Interval: quantileInterval(sorted, 0.95) },
    ...{ worstCase, mean, meanInterval, prevented: averted.share, preventedInterval: averted.interval },
    ...burden,
    rank: rankOf(own, all),
    beatenBy: all.filter((other) => beats(other, own)).map(({ trial }) => trial.scenario.measure),
    hindsight,
  };
}

function described({ settings }: ComparisonInput): Pick<CompareResult, "measures" | "diseases"> {
  const { minWait, maxWait, horizon } = settings;
  const shared = Object.fromEntries(givenEntries({ minWait, maxWait, horizon }));
  return {
    measures: settings.measures.map(({ plan, ...measure }) =>
      plan ? { ...measure, plan: { kind: plan.kind, count: plan.cuts.length } } : measure,
    ),
    diseases: settings.diseases.map(({ waits: _, name, ...disease }) => ({ name, ...shared, ...disease })),
  };
}

function notesOf({ scenario, hindsight, notes }: Trial): Note[] {
  const text =
    "The plan names single contacts of the judged period, so it knew them in advance. It is shown, but counts against no other measure.";
  return hindsight ? [...notes, warning("plan-has-hindsight", aboutEntry("measures", scenario.measure, text))] : notes;
}
