import { momentOf } from "../form/amounts.ts";
import { type FieldSpec, inFold, isAbsent, joinSpecs } from "../form/spec.ts";
import { isSavedWork } from "../saved-settings.ts";
import { COSTS_FOLD, costFields } from "./cost-fields.ts";
import type { Job } from "./job.ts";
import { limitField, mapField } from "./shared-fields.ts";
import { spreadFields } from "./spread-fields.ts";

const periodEnd = (option: "from" | "until"): FieldSpec => ({
  placeholder: "as saved",
  hint: "The saved period applies only to the data that it was saved from.",
  toOptions: (text) => ({ [option]: momentOf(text) }),
  mends: [option],
});

/** Saved work fills in the other jobs' period, which could hide the very contacts that break its limit in other data. */
const OWN_PERIOD = { checkFrom: periodEnd("from"), checkUntil: periodEnd("until") };

export const verifyJob: Job = {
  title: () => "Check someone’s plan",
  purpose: () => "Does a colleague’s plan keep to its limit, on this data and under these assumptions?",
  action: "Check the plan",
  download: false,
  when: "daily",
  checksMarks: true,
  fields(context) {
    const { settings } = context;
    const { plan } = settings;
    const costing = costFields(context, undefined, "stopped");
    // Saved work holds as much of these lists as a check needs, though too little to plan again.
    for (const list of ["costs", "protect"]) if (isSavedWork(plan) && isAbsent(settings[list])) costing[list] = false;
    return joinSpecs(
      {
        plan: {
          control: "file",
          hint: "Saved work from Firebreak, which brings its settings along. Or a table of what is stopped, with the column “vertex”, or “source” and “target”, and perhaps “time”.",
          required: "Choose the file with the plan.",
          mends: ["saved"],
        },
        maxReach: limitField(context),
      },
      spreadFields(context, isSavedWork(plan) ? OWN_PERIOD : undefined),
      inFold(COSTS_FOLD, costing),
      inFold("Proof, and what to show", {
        certificate: !isSavedWork(plan) && {
          control: "file",
          hint: "The certificate that came with the plan: a list of outbreaks which shows the least that any plan must cost.",
        },
        ...mapField(context),
      }),
    );
  },
};
