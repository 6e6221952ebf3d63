import { formatTable, type Plan, parseSaved, type SavedWork, savedOptions } from "../../index.ts";
import { rowOf } from "../../options/table.ts";
import type { Display } from "../../wording/asked.ts";
import { partsOfName, sheetKey } from "./files.ts";
import { listFile, planFile, waitsFile } from "./form/made-lists.ts";
import type { Options, Setting, Settings } from "./form/spec.ts";

/** Saved work, and the file that it came from. */
export interface SavedFile {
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

export async function openSavedFile(file: File): Promise<SavedFile> {
  const text = await file.text();
  return { file: new File([text], file.name, { type: SAVED_WORK }), saved: parseSaved(text) };
}

/** The options that the form shows as percentages. */
const CHANCES = ["probability", "effectiveness"];

function settingOf(name: string, value: unknown): Setting | undefined {
  const row = rowOf(name);
  if (!row || row.file || value === undefined) return undefined;
  if (typeof value === "boolean") return value;
  if (CHANCES.includes(name)) return String(Number((100 * Number(value)).toPrecision(15)));
  return row.several === "repeated" ? [value].flat().map(String) : String(value);
}

/** The settings under which the form asks what the saved work asked. */
export function settingsOf({ file, saved }: SavedFile): Settings {
  const options: Options = { ...savedOptions(saved) };
  const { command, reading } = saved;
  const { directed, stays, minWait, maxReach, budget, cut = "edges", delimiter } = options;
  const { noun, sizeNoun, timeUnit, map } = (saved.display ?? {}) as Display;
  const settings: Settings = Object.fromEntries(
    Object.entries(options).map(([name, value]) => [name, settingOf(name, value)]),
  );
  const sheets = saved.network.files?.flatMap((path) => partsOfName(path).sheet ?? []) ?? [];
  const details = reading.attributes ? partsOfName(String(reading.attributes)) : undefined;
  const soonest = minWait === undefined ? "later" : Number.parseFloat(String(minWait)) === 0 ? "at-once" : "delay";
  return {
    ...settings,
    job: command,
    plan: file,
    shape: options.static ? "static" : (stays as string | undefined),
    direction: directed ? "one" : "both",
    delimiter: delimiter === "\t" ? "tab" : settings.delimiter,
    sheet: sheets.length > 0 ? [...new Set(sheets)] : settings.sheet,
    attributes: details && { absent: details.name },
    [sheetKey("attributes")]: details?.sheet,
    soonest,
    minWait: soonest === "delay" ? String(minWait) : undefined,
    goal: budget === undefined ? "limit" : maxReach === undefined ? "budget" : "both",
    maxReach: settings.maxReach ?? saved.figures.limit?.toString(),
    cut: command === "cut" ? String(cut) : undefined,
    spendOn: command === "allocate" ? String(cut) : undefined,
    noun: noun === "individuals" ? "people" : noun === "vertices" ? undefined : noun,
    sizeNoun,
    timeUnit,
    noMap: map === false,
    ...listsOf(saved.question),
  };
}

/** The lists inside saved work, as the files that they were. */
function listsOf({ sources, waits, protect, costs }: SavedWork["question"]): Settings {
  const cutsFile = (name: string, list?: Plan & { partOf?: unknown }): Setting | undefined =>
    list && (list.partOf ? { absent: "the list that the saved work was made with" } : planFile(name, list));
  const sourceRows = sources?.map((name) => [name]);
  return {
    sources: sourceRows && listFile("sources.csv", formatTable(["vertex"], sourceRows)),
    waits: waits && waitsFile(waits),
    protect: cutsFile("protect.csv", protect),
    costs: cutsFile("costs.csv", costs),
  };
}
