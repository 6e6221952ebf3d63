import type { Network } from "../../network/network.ts";
import { periodOption } from "../../network/time.ts";
import { SPREAD } from "../../options/calls.ts";
import { expectValue, SECONDS } from "../../options/kinds.ts";
import { inScenario } from "../../study/grid.ts";
import { FirebreakError, type Note, quote } from "../../support/messages.ts";
import { breathe } from "../../support/progress.ts";
import { periodInWords, withinPeriod } from "../evaluate/period.ts";
import { costOption } from "../options/costs.ts";
import { cutsOption, limitOption, modelOption } from "../options/model.ts";
import { countedSizes } from "../options/sizes.ts";
import { exposureOption } from "../options/transmission.ts";
import { movementRuleOption, type RuleOptions } from "../policy/rule.ts";
import { loadQuestion } from "../registry.ts";
import { optionsOf } from "./scenario.ts";
import type { GridPoint, StudySettings } from "./types.ts";

const RULE_OPTIONS = ["standstill", "wholeDays", "ban", "exempt", "exemptArrival"] as const;

/** Finds the mistakes that would otherwise stop a study hours in. */
export async function checkStudy(network: Network, settings: StudySettings, scenarios: GridPoint[]): Promise<Note[]> {
  if (settings.timeLimit !== undefined) expectValue("`timeLimit`", settings.timeLimit, SECONDS, "timeLimit");
  const { command = "cut", save } = settings;
  if (save && !(await loadQuestion(command)).saves) {
    const message = `The work of ${command} cannot be saved: its options are all that it needs. Leave out \`save\`.`;
    throw new FirebreakError(message, { option: "save" });
  }
  checkLists("costs", settings.costs, scenarios);
  checkLists("protect", settings.protect, scenarios);
  const notes: Note[] = [];
  const seen = new Set<string>();
  const isNew = (...aspect: unknown[]): boolean => seen.size < seen.add(JSON.stringify(aspect)).size;
  for (const scenario of scenarios) {
    const { cut, from, until, waits, maxReach, dose, per } = scenario;
    const options = optionsOf(settings, scenario);
    try {
      if (waits !== undefined && !Object.hasOwn(settings.waitTables ?? {}, waits)) {
        throw new FirebreakError(`\`waitTables\` has no table ${quote(waits)}.`, { option: "waitTables" });
      }
      if (maxReach !== undefined) limitOption(maxReach, { size: countedSizes(network, options, []) });
      if (isNew("exposure", dose, per)) exposureOption(network, { dose, per }, []);
      if (isNew(Object.entries(scenario).filter(([key]) => key in SPREAD))) modelOption(network, options, notes);
      if (isNew("cuts", cut, from, until)) {
        const part = checkedPeriod(network, scenario);
        costOption(part, cutsOption(part, cut), options, notes);
      }
      if (command === "policy" && isNew(RULE_OPTIONS.map((name) => scenario[name]))) {
        const cuts = cutsOption(network, "contacts");
        movementRuleOption(network, { cuts, cost: new Float64Array(cuts.count) }, options as RuleOptions, notes);
      }
    } catch (error) {
      throw inScenario(scenario, error);
    }
    await breathe();
  }
  return [...new Map(notes.map((note) => [note.text, note])).values()];
}

/** A kind of cut without its list would be planned at the wrong prices, or with nothing protected. */
function checkLists(option: "costs" | "protect", lists: StudySettings["protect"], scenarios: GridPoint[]): void {
  if (!lists) return;
  for (const kind of new Set(scenarios.map(({ cut }) => cut))) {
    const count = lists.filter((list) => list?.kind === kind).length;
    if (count === 1) continue;
    throw new FirebreakError(
      `\`${option}\` has ${count === 0 ? "no list" : "several lists"} of ${kind}. Give one for each kind of cut in the grid.`,
      { option },
    );
  }
}

function checkedPeriod(network: Network, scenario: GridPoint): Network {
  const part = withinPeriod(network, periodOption(scenario, network.timeKind));
  if (part.contacts === 0) {
    throw new FirebreakError(`The period has no contact. Choose one within the contacts${periodInWords(network)}.`);
  }
  // An edge pays for a lasting row at that row's first contact, which the period may have dropped.
  const costs = network.rowCosts;
  const lasting = costs?.byContact.some((cost, contact) => cost !== costs.edgeShareByContact[contact]);
  if (lasting && scenario.cut === "edges" && scenario.from !== undefined) {
    throw new FirebreakError(
      "A cost column of contacts that last cannot be divided among periods. Give `from` where the data is read, or price the edges with `costs`.",
    );
  }
  return part;
}
