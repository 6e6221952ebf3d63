import { formatPlan, formatTable, parseSaved, type SavedWork } from "../../index.ts";
import { READING } from "../../internal.ts";
import { type Options, type Setting, type Settings, UNPACKED_LIST } from "./form/spec.ts";
import { type Wording, waitsFile } from "./question.ts";

/** Saved work, and the file that it came from. */
export interface Reopened {
  file: File;
  saved: SavedWork;
}

/** The media type that marks a file once it is known to be saved work. */
const SAVED_WORK = "application/json;format=firebreak";

export const isSavedWork = (plan: unknown): plan is File => plan instanceof File && plan.type === SAVED_WORK;

/** Contacts can be JSON too, so the name does not tell. */
export const looksLikeSavedWork = async (file: File): Promise<boolean> =>
  /"format"\s*:\s*"firebreak"/.test(
    await file
      .slice(0, 4096)
      .text()
      .catch(() => ""),
  );

export async function reopen(file: File): Promise<Reopened> {
  const text = await file.text();
  return { file: new File([text], file.name, { type: SAVED_WORK }), saved: parseSaved(text) };
}

const LISTS = ["time", "arrival", "end", "missing", "where", "sourcesWhere", "protectWhere", "keep"];
const SINGLES = ["maxWait", "size", "maxReach", "budget", "for", "holdoutFrom", "timeLimit", "seed"];

/** The settings under which the form asks what the saved work asked. */
export function settingsOf({ file, saved }: Reopened): Settings {
  const options: Options = { ...saved.reading, ...saved.question };
  const { command } = saved;
  const { directed, stays, attributes, minWait, maxReach, budget, probability, cut = "edges", delimiter } = options;
  const { noun, sizeNoun, timeUnit, map } = (saved.display ?? {}) as Wording;
  const settings: Settings = {};
  for (const key of [...Object.keys(READING), ...SINGLES, ...LISTS]) {
    const value = options[key];
    if (value === undefined || typeof value === "boolean") settings[key] = value as boolean | undefined;
    else settings[key] = LISTS.includes(key) ? [value].flat().map(String) : String(value);
  }
  const soonest = minWait === undefined ? "later" : Number.parseFloat(String(minWait)) === 0 ? "at-once" : "delay";
  return {
    ...settings,
    job: command === "cut" ? "verify" : command,
    plan: file,
    shape: options.static ? "static" : (stays as string | undefined),
    direction: directed ? "one" : "both",
    delimiter: delimiter === "\t" ? "tab" : settings.delimiter,
    attributes: attributes ? { absent: String(attributes) } : undefined,
    soonest,
    minWait: soonest === "delay" ? String(minWait) : undefined,
    goal: budget === undefined ? "limit" : maxReach === undefined ? "budget" : "both",
    maxReach: settings.maxReach ?? saved.figures.limit?.toString(),
    [command === "cut" ? "cut" : "spendOn"]: command === "sentinels" ? undefined : String(cut),
    probability: probability === undefined ? undefined : String(Number((100 * Number(probability)).toPrecision(15))),
    noun: noun === "individuals" ? "people" : noun === "vertices" ? undefined : noun,
    sizeNoun,
    timeUnit,
    noMap: map === false,
    ...listsOf(saved.question),
  };
}

const PART_ONLY = { absent: "the list that the saved work was made with" };

/** The lists inside saved work, as the files that they were. */
function listsOf({ sources, waits, protect, costs }: SavedWork["question"]): Settings {
  const file = (name: string, pieces: Iterable<string>): Setting =>
    new File([...pieces], name, { type: UNPACKED_LIST });
  const sourceRows = sources?.map((name) => [name]);
  return {
    sources: sourceRows && file("sources.csv", formatTable(["vertex"], sourceRows)),
    waits: waits && waitsFile(waits),
    protect: protect && (protect.partOf ? PART_ONLY : file("protect.csv", [formatPlan(protect)])),
    costs: costs && (costs.partOf ? PART_ONLY : file("costs.csv", [formatPlan(costs)])),
  };
}
