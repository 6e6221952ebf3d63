import type { Network } from "../../network/network.ts";
import type { Plan } from "../../network/plan.ts";
import { withDefaultWaits } from "../../network/waits.ts";
import { ASSUMPTIONS, CALLS, TRANSMISSION } from "../../options/calls.ts";
import { givenEntries } from "../../options/given.ts";
import { isObject, showValue } from "../../options/kinds.ts";
import { assumptions, readingOf } from "../../saved/assumptions.ts";
import { type Difference, findDifferences } from "../../saved/differences.ts";
import { summariseNetwork } from "../../saved/fingerprint.ts";
import { FirebreakError, formatNumber, info, type Note, quote, warning } from "../../support/messages.ts";
import { isEdited, knownCosts, requireWhole } from "./lists.ts";
import { checkSaved } from "./parse.ts";
import type { Reopening, SavedQuestion, SavedWork } from "./types.ts";

type Question = SavedQuestion & { plan?: Plan; sentinels?: readonly string[]; compare?: boolean; saved?: SavedWork };

/** Fills in what the caller left to saved work, and warns of each option that differs from the saved one. */
export function withSaved<Options extends object>(
  call: "verify" | "simulate",
  network: Network,
  options: Options | Reopening<Options>,
  notes: Note[],
): Options & { differences?: Difference[] } {
  if (!(options as Question | undefined)?.saved) return options as Options;
  const given: Question = Object.fromEntries(givenEntries(withDefaultWaits(network, options as Question)));
  const saved = checkSaved(given.saved);
  const assumedIn = (question: Question): Question =>
    Object.fromEntries(givenEntries(question).filter(([key]) => key in ASSUMPTIONS && key in CALLS[call]));
  const own = call === "verify" ? toVerify(saved, given) : toSimulate(saved, given, notes);
  const asked: Question = { ...assumedIn(saved.question), ...own, ...given };

  const cut = (saved.command !== "sentinels" && asked.plan?.kind) || saved.plan.kind;
  const earlier = assumptions(saved.reading, { ...assumedIn(saved.question), cut: saved.plan.kind }, saved.network);
  const present = assumptions(readingOf(network), { ...assumedIn(asked), cut }, summariseNetwork(network));
  if (call === "verify" && saved.command === "cut" && given.maxReach !== saved.question.maxReach) {
    [earlier.maxReach, present.maxReach] = [own.maxReach, asked.maxReach];
  }
  // A plan for a limit assumes nothing about transmission, and a choice without `probability` assumed 1.
  if (saved.command === "cut") for (const key in TRANSMISSION) delete present[key];
  else if (call === "simulate") earlier.probability = own.probability;

  const differences = findDifferences("The saved work", earlier, present, network);
  notes.push(...differences.map(({ option, text }) => warning("saved-differs", text, { option })));
  notes.push(...attributeNotes(network, saved));
  const chosen = saved.command === "sentinels" ? "sentinels" : "plan";
  if (given[chosen]) notes.push(info("saved-replaced", `\`${chosen}\` is used in place of the saved list.`));
  else notes.push(...planNotes(saved));
  return { ...asked, ...savedCosts(call, network, saved, given, notes), differences } as Options;
}

function toVerify({ command, plan, figures }: SavedWork, given: Question): Question {
  if (command === "sentinels" && !given.plan) {
    throw new FirebreakError("The saved work lists vertices to test, and no cuts to verify. Judge it with simulate.", {
      option: "saved",
    });
  }
  if (command === "cut") return { plan, maxReach: figures.limit };
  if ("maxReach" in given) return { plan };
  throw new FirebreakError(
    `The saved work is from ${command}, which guarantees no limit. Give one with \`maxReach\`, or judge it with simulate.`,
    { option: "maxReach" },
  );
}

function toSimulate({ command, plan, question }: SavedWork, given: Question, notes: Note[]): Question {
  const probability = question.probability ?? 1;
  if (command === "cut" && !("probability" in given)) {
    notes.push(info("certain-transmission", "Every contact transmits here. Give `probability` for a smaller chance."));
  }
  if (command !== "sentinels") return { probability, plan };
  return { probability, sentinels: plan.cuts.map(({ vertex }) => String(vertex)) };
}

function attributeNotes(network: Network, { reading: { attributes: file } }: SavedWork): Note[] {
  if (file === undefined || network.attributes) return [];
  const text = `The saved work was read with attributes${file && ` from ${quote(file)}`}, which are not here. Give them with \`attributes\`.`;
  return [warning("saved-attributes-missing", text, { file })];
}

/** What the author was warned of, and whether the plan is still theirs. */
function planNotes(saved: SavedWork): Note[] {
  if (isEdited(saved)) {
    return [warning("saved-edited", "The plan has been edited since it was saved. It is judged as it now stands.")];
  }
  const { answer = "yes", later, limit } = saved.figures;
  const notes: Note[] = [];
  if (answer !== "yes") {
    notes.push(warning("saved-over-budget", "The saved plan costs more than the budget that it was sought for."));
  }
  if (isObject(later) && later.holds === false) {
    const text = `When it was saved, the plan FAILED its test on the later period, from ${showValue(later.from)} on: outbreaks there pass the limit of ${formatNumber(Number(limit))}. It was made for the contacts before that.`;
    notes.push(warning("saved-failed-later", text));
  }
  return notes;
}

/** The saved costs and protection in the form that a question takes. */
function savedCosts(
  call: "verify" | "simulate",
  network: Network,
  saved: SavedWork,
  given: Question,
  notes: Note[],
): Question {
  if (call === "verify") return knownCosts(network, saved, given, notes);
  if (!given.compare) return { costs: undefined, protect: undefined };
  for (const option of ["costs", "protect"] as const) if (!given[option]) requireWhole(saved, option);
  return {};
}
