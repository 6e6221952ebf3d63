import type { Network } from "../../network/network.ts";
import { optionsFor } from "../../options/check.ts";
import { maxReachOf } from "../../spread/max-reach.ts";
import { simulateRuns } from "../../spread/simulate.ts";
import type { Solver } from "../../study/solving.ts";
import { type Note, sameTimeWords, warning } from "../../support/messages.ts";
import { SAME_DAY } from "../../wording/answer.ts";
import { rounded } from "../../wording/words.ts";
import { allocate } from "../allocate/allocate.ts";
import { withinPeriod } from "../evaluate/period.ts";
import { modelOption } from "../options/model.ts";
import { transmissionOption } from "../options/transmission.ts";
import { refusedContacts } from "../permit/replay.ts";
import { sameDayModel } from "../reach/same-day.ts";
import { Effect } from "./effect.ts";
import { aboutEntry } from "./entries.ts";
import type { ComparisonInput, Disease, Pairing, SettledMeasure, Trial } from "./types.ts";

/** The contacts that measures are judged on. */
export const judgedPart = ({ network, settings: { judgedFrom } }: ComparisonInput): Network =>
  judgedFrom === undefined ? network : withinPeriod(network, { from: judgedFrom, until: Infinity, closed: true });

export const doesNothing = (measure: object): boolean => Object.keys(measure).length === 1;

/** Tries one measure against one disease. Its draws follow from the seed alone, so all trials of a disease share them. */
export async function runTrial(input: ComparisonInput, scenario: Pairing, threads: number): Promise<Trial> {
  const { measures, diseases, runs, seed, judgedFrom, ...shared } = input.settings;
  const measure = measures.find(({ name }) => name === scenario.measure) as SettledMeasure;
  const disease = diseases.find(({ name }) => name === scenario.disease) as Disease;
  const options = { ...shared, ...disease, seed, threads };
  const judged = judgedPart(input);
  const notes: Note[] = [];
  // The notes of options were given when the comparison was checked.
  const model = modelOption(judged, options, []);
  const effect = new Effect(judged, measure, []);
  const hindsight = measure.plan?.kind === "contacts" && effect.cutsContacts;

  if (measure.allocate !== undefined) {
    const before = withinPeriod(input.network, { from: -Infinity, until: judgedFrom as number, closed: false });
    const asked = { ...options, cut: "vertices" as const, budget: measure.allocate };
    const chosen = await allocate(
      { ...before, rowCosts: undefined, costAttribute: undefined },
      optionsFor("allocate", asked),
    );
    effect.addPlan(chosen.plan, []);
    if (chosen.betterRules.length > 0) {
      const text =
        "A rule of thumb chose better than allocate did in its backtest, so protection could do more than is shown.";
      notes.push(warning("rule-did-better", aboutEntry("measures", measure.name, text), { rules: chosen.betterRules }));
    }
  }
  effect.applyRule();
  const maxReach = measure.permit;
  if (maxReach !== undefined) {
    await effect.applyDesk((made) => refusedContacts({ ...made, rowCosts: undefined }, { ...options, maxReach }, []));
  }

  const experiment = {
    model,
    measures: [effect.simulated(model)],
    transmission: transmissionOption(judged, disease, []),
    seed,
  };
  const [sizes] = (await simulateRuns(experiment, runs, { threads })).sizes;
  const chained = doesNothing(measure) && sameDayModel(judged, model);
  if (chained) {
    const [larger] = (await simulateRuns({ ...experiment, model: chained }, runs, { threads })).sizes;
    const [without, withChains] = [sizes, larger].map((all) =>
      rounded(all.reduce((sum, size) => sum + size, 0) / runs),
    );
    const text = `Chains ${sameTimeWords(judged)} are left out. With them, the average outbreak under no measure is ${withChains} and not ${without}. Give \`minWait: 0\` to count them.`;
    if (without !== withChains) notes.push(warning(SAME_DAY, aboutEntry("diseases", disease.name, text)));
  }
  // On a large network the worst case costs more than all the runs, so it is not found twice.
  const atWorst = effect.atWorst(model);
  const worstCase = atWorst !== model || doesNothing(measure) ? (await maxReachOf(atWorst)).maxReach : undefined;
  return { scenario, sizes: Array.from(sizes), worstCase, burden: effect.burden(), hindsight, notes };
}

export const trialSolver: Solver<ComparisonInput, Pairing, Trial> = {
  name: "trialSolver",
  create: () => ({ solve: runTrial }),
};
