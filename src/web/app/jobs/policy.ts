import { capital } from "../../../wording/words.ts";
import { contactConditions } from "../detail-fields.ts";
import { durationExample, durationOf } from "../form/amounts.ts";
import { filledValue } from "../form/options.ts";
import { inFold, joinSpecs } from "../form/spec.ts";
import { costFields } from "./cost-fields.ts";
import type { Job } from "./job.ts";
import { searchFields } from "./shared-fields.ts";
import { spreadFields } from "./spread-fields.ts";

export const policyJob: Job = {
  title: ({ contacts }) => `Try a ${contacts.one} rule`,
  purpose: () => "What would a standstill or a ban have stopped, and how large could an outbreak still be?",
  action: "Try the rule",
  download: () => "the list",
  when: "ahead",
  fields(context) {
    const { words, settings, directed, isStatic } = context;
    const { vertices, contacts } = words;
    const { cost, costs } = costFields(context, "contacts", "stopped");
    const hasStandstill = directed && !isStatic;
    return joinSpecs(
      {
        standstill: hasStandstill && {
          hint: `${capital(durationExample(context, "6 days"))}. After an arrival, the ${vertices.one} may send nothing for this long, unless it leaves at the same recorded time.`,
          required: filledValue(settings.ban) ? undefined : "Give a standstill, or add a ban below.",
          toOptions: (text) => ({ standstill: durationOf(text, context) }),
        },
        wholeDays: hasStandstill &&
          context.timeKind === "datetime" && {
            control: "tick",
            hint: "The standstill then lasts through the end of its last day.",
          },
        ban: {
          ...contactConditions(context),
          label: `Ban ${contacts.many} where`,
          hint: "Any one condition is enough.",
          required: hasStandstill ? undefined : "Add a condition. A standstill needs movements, which go one way.",
        },
        exempt: {
          ...contactConditions(context),
          label: `Exempt ${contacts.many} where`,
          hint: `${capital(contacts.many)} that meet any of these are never stopped.`,
        },
        exemptArrival: hasStandstill && {
          ...contactConditions(context),
          hint: "An arrival that meets any of these starts no standstill, as at a market.",
        },
      },
      spreadFields(context),
      inFold("Costs", { cost, costs }),
      searchFields(context),
    );
  },
};
