import type { Network } from "../../network/network.ts";
import { periodOption } from "../../network/time.ts";
import { FirebreakError, type Note } from "../../support/messages.ts";
import { breathe } from "../../support/progress.ts";
import { periodInWords, withinPeriod } from "../evaluate/period.ts";
import { costOption } from "../options/costs.ts";
import { cutsOption, limitOption, modelOption } from "../options/model.ts";
import { sizeOption } from "../options/sizes.ts";
import { describeScenario, type Expectation, expectValue } from "./grid.ts";
import { cutOptionsOf } from "./scenario.ts";
import type { Scenario, StudySettings } from "./types.ts";

export const SECONDS: Expectation = [
  (value) => Number.isFinite(value) && (value as number) > 0,
  "a number of seconds above 0",
];

/** Finds every mistake that would otherwise stop a study hours in. */
export async function checkStudy(network: Network, settings: StudySettings, scenarios: Scenario[]): Promise<Note[]> {
  if (settings.timeLimit !== undefined) expectValue("timeLimit", settings.timeLimit, SECONDS);
  checkLists("costs", settings.costs, scenarios);
  checkLists("protect", settings.protect, scenarios);
  const notes: Note[] = [];
  const seen = new Set<string>();
  const isNew = (...aspect: unknown[]): boolean => seen.size < seen.add(JSON.stringify(aspect)).size;
  for (const scenario of scenarios) {
    const options = cutOptionsOf(settings, scenario);
    try {
      limitOption(scenario.maxReach, { size: sizeOption(network, options.size, []) });
      if (isNew("waits", scenario.minWait, scenario.maxWait)) modelOption(network, options, notes);
      if (isNew("cuts", scenario.cut, scenario.from, scenario.until)) {
        const part = checkedPeriod(network, scenario);
        costOption(part, cutsOption(part, scenario.cut), options, notes);
      }
    } catch (error) {
      throw inScenario(scenario, error);
    }
    await breathe();
  }
  return [...new Map(notes.map((note) => [note.text, note])).values()];
}

/** A kind of cut without its list would be planned at the wrong prices, or with nothing protected. */
function checkLists(option: "costs" | "protect", lists: StudySettings["protect"], scenarios: Scenario[]): void {
  if (!lists) return;
  if (!Array.isArray(lists)) throw new FirebreakError(`${option} must be an array of lists.`, { option });
  for (const kind of new Set(scenarios.map(({ cut }) => cut))) {
    const count = lists.filter((list) => list.kind === kind).length;
    if (count === 1) continue;
    throw new FirebreakError(
      `${option} has ${count === 0 ? "no list" : "several lists"} of ${kind}. Give one for each kind of cut in the grid.`,
      { option },
    );
  }
}

function checkedPeriod(network: Network, scenario: Scenario): Network {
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

/** Names the scenario in an error, and spells flags as a study spells them. */
export function inScenario(scenario: Scenario, error: unknown): unknown {
  if (!(error instanceof FirebreakError)) return error;
  return new FirebreakError(`In the scenario with ${describeScenario(scenario)}: ${flagsAsKeys(error.message)}`, error);
}

/** `--max-wait` as `maxWait`, except in quotes, where the text is the user's. */
export function flagsAsKeys(message: string, place: (key: string) => string = String): string {
  const keyOf = (flag: string): string => flag.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  return message.replace(/"[^"]*"|(?<=^|[ (])--([a-z][a-z-]*)/g, (whole, flag?: string) =>
    flag ? place(keyOf(flag)) : whole,
  );
}
