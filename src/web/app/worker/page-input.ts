import { type Network, type Note, type Plan, type SavedWork, savedOptions } from "../../../index.ts";
import { findVertex } from "../../../internal.ts";
import { ASSUMPTIONS, CALLS, READING } from "../../../options/calls.ts";
import { warning } from "../../../support/messages.ts";
import { cutKey } from "../../../wording/words.ts";
import { MARKED_FILE, planFile, waitsFile } from "../form/made-lists.ts";
import { isUnpacked, type Options } from "../form/spec.ts";
import { isSavedWork, openSavedFile } from "../saved-settings.ts";

// Turns what only the page can say into the options that any front end could give.

/** Typed infectious periods become their file, and a plan that is saved work becomes `saved`. */
export async function plainOptions(options: Options, notes: Note[]): Promise<Options> {
  const { waits, plan } = options;
  const plain = Array.isArray(waits) ? { ...options, waits: waitsFile(waits) } : options;
  return isSavedWork(plan) ? savedCheck(plain, (await openSavedFile(plan)).saved, notes) : plain;
}

/** Going without these asks nothing else than the saved work did. An empty period means the saved one. */
const MAY_BE_LEFT_OUT = /^(source|target|time|who|place|key|delimiter|encoding|sheet|dateOrder|decimal|from|until)$/;

/**
 * Saved work fills in what the form leaves out. So where the user has taken a saved setting away, its plan is checked
 * without the rest of it.
 */
function savedCheck({ plan: file, ...asked }: Options, saved: SavedWork, notes: Note[]): Options {
  const given: Options = { ...savedOptions(saved) };
  const isPart = (value: unknown): boolean => typeof value === "object" && "partOf" in (value as object);
  const removed = Object.entries(given)
    .filter(([key]) => key in READING || (key in ASSUMPTIONS && key in CALLS.verify))
    .filter(([key, value]) => value !== undefined && value !== false && !isPart(value) && !(key in asked))
    .map(([key]) => key)
    .filter(
      (key) =>
        !MAY_BE_LEFT_OUT.test(key) && !(key === "minWait" && asked.static) && !(key === "directed" && asked.stays),
    );
  if (removed.length === 0 || saved.command === "sentinels") {
    const isAsSaved = ([key, value]: [string, unknown]): boolean =>
      isUnpacked(value) ||
      (key === "where" && String(value) === String(given.where)) ||
      (key === "maxReach" && value === String(saved.figures.limit));
    return { ...Object.fromEntries(Object.entries(asked).filter((entry) => !isAsSaved(entry))), saved: file };
  }
  const lost = Object.values(given).some(isPart) ? "proof, period and list of costs" : "proof and period";
  const text = `The saved work was made with a setting that is now left out: ${removed.map((key) => `\`${key}\``).join(", ")}. So its plan is checked under the settings on this page alone, and its ${lost} are left aside.`;
  notes.push(warning("saved-setting-removed", text, { options: removed }));
  return { ...asked, plan: planFile("saved-plan.csv", saved.plan) };
}

/** People type several names on one line. A line is split only if it is no name, and all its parts are. */
export function namesApart(network: Network, lines: string[]): string[] {
  const isName = (text: string): boolean => findVertex(network, text) >= 0;
  const namesIn = (line: string): string[] =>
    [[line], line.split(/\s*[;\t]\s*/), line.split(/\s*[,;\t]\s*/), line.split(/\s+/)]
      .map((parts) => parts.filter(Boolean))
      .find((parts) => parts.length > 0 && parts.every(isName)) ?? [line];
  return [...new Set(lines.flatMap(namesIn))];
}

/** The marked cuts of the kind that a question is about, joined to its own list of those that cannot be made. */
export function withMarks(options: Options, marked: Plan[], notes: Note[]): { list: Plan; file: File } | undefined {
  const {
    plan,
    saved,
    cut = "edges",
    protect = saved?.question.protect,
  } = options as { plan?: Plan; saved?: SavedWork; cut?: string; protect?: Plan };
  const kind = (plan ?? saved?.plan)?.kind ?? cut;
  const marks = marked.find((list) => list.kind === kind);
  if (!marks && marked.length > 0) {
    notes.push(
      warning(
        "marks-unused",
        `Your marks play no part here: they are on ${marked[0].kind}, and this plan lists ${kind}.`,
      ),
    );
  }
  // A list of another kind is left for the library to refuse.
  if (!marks || (protect && protect.kind !== kind)) return undefined;
  const cuts = new Map([...(protect?.cuts ?? []), ...marks.cuts].map((row) => [cutKey(row), row]));
  const list = { kind: marks.kind, cuts: [...cuts.values()] };
  return { list, file: planFile(MARKED_FILE, list) };
}
