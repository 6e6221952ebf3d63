import type { Network } from "../../network/network.ts";
import { findCut, findCuts, nameCut, type Plan } from "../../network/plan.ts";
import { planFingerprint } from "../../saved/fingerprint.ts";
import { FirebreakError, info, type Note } from "../../support/messages.ts";
import type { CostOptions } from "../options/costs.ts";
import { cutsOption } from "../options/model.ts";
import { quoteCut } from "../options/planned-cuts.ts";
import type { SavedWork } from "./types.ts";

// Saved work may hold only part of its costs or, from an earlier release, of its protected cuts. Whatever depends on
// the missing part cannot be told, and is never guessed.

/** Without a fingerprint, an edit shows only where it changes the number of rows or leaves one without its cost. */
export function isEdited({ plan, planFingerprint: original, figures }: SavedWork): boolean {
  if (original !== undefined) return original !== planFingerprint(plan);
  return figures.cuts !== undefined && (plan.cuts.length !== figures.cuts || plan.cuts.some((row) => !("cost" in row)));
}

function cannotTell(option: "costs" | "protect", what: string): FirebreakError {
  return new FirebreakError(
    `Cannot tell ${what}: the saved work holds \`${option}\` only for the cuts that its own plan and certificate had. Give the whole list again, with \`${option}\`.`,
    { code: "limit", option },
  );
}

export function requireWhole({ question }: SavedWork, option: "costs" | "protect"): void {
  if (!question[option]?.partOf) return;
  throw cannotTell(option, option === "costs" ? "what other cuts cost" : "whether a cut is protected");
}

/** The saved costs as a question takes them, if they suffice to price the plan: the given one, or else the saved one. */
export function knownCosts(
  network: Network,
  saved: SavedWork,
  given: CostOptions & { plan?: Plan },
  notes: Note[],
): CostOptions {
  const plan = given.plan ?? saved.plan;
  const { costs, protect } = saved.question;
  if (protect?.partOf && !given.protect) {
    if (given.plan || isEdited(saved)) requireWhole(saved, "protect");
    const text =
      "The saved work holds only part of its protected cuts, so it is not checked again that the plan avoids them all. For that, give `protect`.";
    notes.push(info("saved-protection-unchecked", text));
  }
  if (!costs || given.costs || costs.kind !== plan.kind) return {};
  const cuts = cutsOption(network, costs.kind);
  const priced = findCuts(network, cuts, costs.cuts).flags;
  const protectedRows = (given.protect ?? protect)?.kind === costs.kind ? (given.protect ?? protect)?.cuts : [];
  const isProtected = findCuts(network, cuts, protectedRows ?? []).flags;
  const unpriced = plan.cuts.find((row) => {
    const cut = findCut(network, cuts, row);
    return cut >= 0 && !priced[cut] && !isProtected[cut];
  });
  if (unpriced && costs.partOf) throw cannotTell("costs", `what ${quoteCut(unpriced)} costs`);
  // A whole list is left to the usual check, which knows of every kind of protection.
  if (unpriced) return {};
  // The plan has none of the other cuts, so a cost of 0 for them can only lower a bound.
  const rows = [...costs.cuts];
  for (let cut = 0; cut < cuts.count; cut++) if (!priced[cut]) rows.push({ ...nameCut(network, cuts, cut), cost: 0 });
  return { costs: { kind: costs.kind, cuts: rows } };
}
