import type { CutKind } from "../../../index.ts";
import type { Context } from "../context.ts";
import { momentOf } from "../form/amounts.ts";
import { inFold, joinSpecs, noOptions } from "../form/spec.ts";
import { budgetField, COSTS_FOLD, costFields } from "./cost-fields.ts";
import type { Job } from "./job.ts";
import { limitField, searchFields } from "./shared-fields.ts";
import { spreadFields } from "./spread-fields.ts";

const cutKind = ({ settings }: Context): CutKind => (settings.cut as CutKind | undefined) ?? "edges";

export const cutJob: Job = {
  title: () => "Guarantee a limit",
  purpose: ({ contacts }) =>
    `What must be stopped so that no outbreak along the recorded ${contacts.many} passes a size?`,
  action: "Find a plan",
  when: "ahead",
  cutKind,
  fields(context) {
    const [{ words, settings, isStatic }, kind] = [context, cutKind(context)];
    const { vertices, edges, contacts } = words;
    const { goal = "limit" } = settings;
    const verb = kind === "vertices" ? "isolate" : "stop";
    return joinSpecs(
      {
        goal: {
          control: "menu",
          label: "Start from",
          initial: "limit",
          choices: [
            ["limit", "A limit"],
            ["budget", "A budget"],
            ["both", "Both"],
          ],
          hint: {
            limit: "Finds the least that it takes.",
            budget: "Finds the lowest limit that it buys.",
            both: "Tells whether the budget is enough.",
          }[String(goal)],
          toOptions: noOptions,
        },
        maxReach: goal !== "budget" && limitField(context),
        budget: goal !== "limit" && budgetField(context, kind, verb),
        cut: {
          control: "menu",
          initial: "edges",
          choices: [
            ["edges", `Stopping ${edges.many}`],
            ["contacts", `Stopping single ${contacts.many}`],
            ["vertices", `Isolating ${vertices.many}`],
          ],
          hint: {
            edges: `A ${edges.one} is all the ${contacts.many} of one pair.`,
            contacts: `Each is one pair’s ${contacts.one} at one time.`,
            vertices: `Isolating or vaccinating one stops infection on all its ${contacts.many}.`,
          }[kind],
        },
      },
      spreadFields(context),
      inFold(COSTS_FOLD, costFields(context, kind, kind === "vertices" ? "isolated" : "stopped")),
      inFold("See whether such a plan would have lasted", {
        holdoutFrom: !isStatic && {
          placeholder: context.timeKind === "number" ? "a time" : "a date, as 2024-03-31",
          hint: `The plan is made from the ${contacts.many} before this, and then tried on the rest.`,
          toOptions: (text) => ({ holdoutFrom: momentOf(text) }),
        },
      }),
      searchFields(context),
    );
  },
};
