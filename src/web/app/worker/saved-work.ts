import { FirebreakError, type Network, type Note, type SavedWork, saveWork } from "../../../index.ts";
import { COSTS, SPREAD } from "../../../internal.ts";
import type { Run } from "../../findings/run.ts";
import { isUnpacked, type Options } from "../form/spec.ts";
import { reopen } from "../saved-settings.ts";

/** The command of each kind of run that can be saved. */
export const SAVED_COMMANDS: Partial<Record<Run["kind"], SavedWork["command"]>> = {
  cut: "cut",
  allocate: "allocate",
  sentinels: "sentinels",
};

const LISTS = ["costs", "protect"];
/** They only say how to read the file, so going without them asks nothing else. */
const FORMAT = /^(source|target|time|who|place|key|delimiter|encoding|sheet|dateOrder|decimal)$/;

/**
 * How to check a plan that lies in saved work: the options for the library, and those for the command. Saved work fills
 * in what the form leaves out, so where the user has taken a saved setting away, the plan is checked without the rest.
 */
export async function savedCheck(
  { plan: file, ...asked }: Options,
  notes: Note[],
): Promise<{ options: Options; flags: Options }> {
  const { saved } = await reopen(file as File);
  const model = Object.entries(saved.question).filter(([key]) => key in SPREAD || key in COSTS);
  const isPart = ([key, value]: [string, unknown]): boolean => LISTS.includes(key) && "partOf" in (value as object);
  const removed = [...model.filter((entry) => !isPart(entry)), ...Object.entries(saved.reading)]
    .filter(([key, value]) => value !== undefined && value !== false && !(key in asked) && !FORMAT.test(key))
    .filter(([key]) => !(key === "minWait" && asked.static) && !(key === "directed" && asked.stays))
    .map(([key]) => `\`${key}\``);
  if (removed.length === 0 || saved.command === "sentinels") {
    const own = Object.fromEntries(Object.entries(asked).filter(([, value]) => !isUnpacked(value)));
    if (String(saved.figures.limit) === own.maxReach) delete own.maxReach;
    return { options: { ...own, saved }, flags: { ...own, saved: file } };
  }
  const lost = model.some(isPart) ? "proof, and its lists of costs and exceptions, are" : "proof is";
  const text = `The saved work was made with a setting that is now left out: ${removed.join(", ")}. So its plan is checked under the settings on this page alone, and its ${lost} left aside.`;
  notes.push({ level: "warning", text });
  return { options: { ...asked, plan: saved.plan }, flags: { ...asked, plan: "plan.csv" } };
}

/** A choice of whom to protect or test, as it was saved. It has no guarantee that could be checked. */
export async function savedChoice(network: Network, file: File): Promise<Run> {
  const { command, question, plan, figures, notes, network: made } = (await reopen(file)).saved;
  const present = saveWork(network, { command, options: {}, result: { plan } }).network;
  if ((["fingerprint", "attributes", "cost"] as const).some((key) => present[key] !== made[key])) {
    throw new FirebreakError(
      "The saved work was made from other data, so its figures are not shown. Its settings are filled in above, to choose anew.",
    );
  }
  const result = { ...figures, plan, notes };
  return { kind: command, options: question, result } as Run;
}
