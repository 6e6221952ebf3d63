import type { Network } from "../../network/network.ts";
import { type Cut, findCuts, nameCut, type Plan } from "../../network/plan.ts";
import { withDefaultWaits } from "../../network/waits.ts";
import { COSTS, SPREAD } from "../../options/calls.ts";
import { givenEntries } from "../../options/given.ts";
import type { ReadOptions } from "../../read/options.ts";
import { FirebreakError, type Note } from "../../support/messages.ts";
import { cutsOption } from "../options/model.ts";
import { assumptions, assumptionsOf } from "./assumptions.ts";
import { type Difference, findDifferences } from "./differences.ts";
import { checkSaved } from "./parse.ts";
import type { Reopening, SavedQuestion, SavedWork } from "./types.ts";

/**
 * The options that read contacts as those of saved work were read. One that is `given` wins, and either end of a window
 * replaces the whole saved window. The attributes are not saved, so give them again.
 */
export function savedReading(saved: SavedWork, given: ReadOptions = {}): ReadOptions {
  const { attributes: _, key, from, until, ...reading } = checkSaved(saved).reading;
  const own: ReadOptions = Object.fromEntries(givenEntries(given));
  const window = "from" in own || "until" in own ? {} : { from, until };
  // Reading holds a column of the contacts only if a condition names it.
  const { protectWhere } = saved.question;
  const all = { ...reading, ...window, ...(own.attributes && { key }), protectWhere, ...own };
  return Object.fromEntries(givenEntries(all));
}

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
  const model = givenEntries(saved.question).filter(([key]) => key in SPREAD || key in COSTS);
  const own = call === "verify" ? toVerify(saved, given) : toSimulate(saved, given, notes);
  const asked: Question = { ...Object.fromEntries(model), ...own, ...given };

  const earlier = assumptions(saved.reading, { ...saved.question, cut: saved.plan.kind }, saved.network);
  const present = assumptionsOf(network, {
    ...asked,
    cut: (saved.command !== "sentinels" && asked.plan?.kind) || saved.plan.kind,
  });
  for (const key of ["maxReach", "probability"] as const) {
    if (key in own && key in given && (key === "maxReach" || saved.command !== "cut")) {
      [earlier[key], present[key]] = [own[key], given[key] === saved.question[key] ? own[key] : given[key]];
    }
  }
  const differences = findDifferences("The saved work", earlier, present, network);
  notes.push(...differences.map(({ text }): Note => ({ level: "warning", text })));
  const chosen = saved.command === "sentinels" ? "sentinels" : "plan";
  if (given[chosen]) notes.push({ level: "info", text: `\`${chosen}\` is used in place of the saved list.` });
  else if ((saved.figures.answer ?? "yes") !== "yes") {
    notes.push({ level: "warning", text: "The saved plan costs more than the budget that it was sought for." });
  }
  return { ...asked, ...savedLists(call, network, saved, given), differences } as Options;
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
    notes.push({ level: "info", text: "Every contact transmits here. Give `probability` for a smaller chance." });
  }
  if (command !== "sentinels") return { probability, plan };
  return { probability, sentinels: plan.cuts.map(({ vertex }) => String(vertex)) };
}

/** The saved costs and protection in the form that a question takes. */
function savedLists(call: "verify" | "simulate", network: Network, saved: SavedWork, given: Question): Question {
  const { costs, protect } = saved.question;
  if (call === "simulate" && !given.compare) return { costs: undefined, protect: undefined };
  if (!given.plan && !given.compare) return costs && !given.costs ? { costs: freeElsewhere(network, costs) } : {};
  for (const [option, list] of Object.entries({ costs, protect })) {
    if (!list?.partOf || option in given) continue;
    throw new FirebreakError(
      `The saved work holds \`${option}\` only for the cuts of its own plan and certificate. Give the whole list again.`,
      { option },
    );
  }
  return {};
}

/** A cost of 0 for every cut that the list lacks. It changes no listed plan's cost, and can only lower a bound. */
function freeElsewhere(network: Network, costs: Plan<Cut & { cost: number }>): Plan<Cut & { cost: number }> {
  const cuts = cutsOption(network, costs.kind);
  const { flags } = findCuts(network, cuts, costs.cuts);
  const rows = [...costs.cuts];
  for (let cut = 0; cut < cuts.count; cut++) if (!flags[cut]) rows.push({ ...nameCut(network, cuts, cut), cost: 0 });
  return { kind: costs.kind, cuts: rows };
}
