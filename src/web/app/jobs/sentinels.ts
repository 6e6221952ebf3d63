import { inFold, joinSpecs } from "../form/spec.ts";
import { budgetField, COSTS_FOLD, costFields } from "./cost-fields.ts";
import type { Job } from "./job.ts";
import { forecastFields, searchFields } from "./shared-fields.ts";
import { spreadFields } from "./spread-fields.ts";

export const sentinelsJob: Job = {
  title: ({ vertices }) => `Choose ${vertices.many} to test`,
  purpose: () => "You can test only so many. Which of them find an outbreak while it is still small?",
  action: "Choose whom to test",
  download: () => "the list",
  when: "ahead",
  fields: (context) =>
    joinSpecs(
      { budget: budgetField(context, "vertices", "test") },
      forecastFields(context),
      spreadFields(context),
      inFold(COSTS_FOLD, costFields(context, "vertices", "tested")),
      searchFields(context),
    ),
};
