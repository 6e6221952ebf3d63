import type { CutKind } from "../../../index.ts";
import type { Context } from "../context.ts";
import { inFold, joinSpecs } from "../form/spec.ts";
import { budgetField, COSTS_FOLD, costFields } from "./cost-fields.ts";
import type { Job } from "./job.ts";
import { forecastFields, searchFields } from "./shared-fields.ts";
import { spreadFields } from "./spread-fields.ts";

const cutKind = ({ settings }: Context): CutKind => (settings.spendOn as CutKind | undefined) ?? "vertices";

export const allocateJob: Job = {
  title: ({ vertices }) => `Choose ${vertices.many} to protect`,
  purpose: () => "You can vaccinate or isolate only so many. Which of them keep the usual outbreak smallest?",
  action: "Choose whom to protect",
  download: () => "the list",
  when: "ahead",
  fields(context) {
    const [{ words }, kind] = [context, cutKind(context)];
    const verb = kind === "vertices" ? "protect" : "stop";
    return joinSpecs(
      { budget: budgetField(context, kind, verb) },
      forecastFields(context),
      spreadFields(context),
      inFold(COSTS_FOLD, {
        spendOn: {
          control: "menu",
          label: "Spend it on",
          initial: "vertices",
          choices: [
            ["vertices", `Protecting ${words.vertices.many}`],
            ["edges", `Stopping ${words.edges.many}`],
            ["contacts", `Stopping single ${words.contacts.many}`],
          ],
          toOptions: (cut) => ({ cut }),
          mends: ["cut"],
        },
        ...costFields(context, kind, kind === "vertices" ? "protected" : "stopped"),
      }),
      searchFields(context),
    );
  },
};
