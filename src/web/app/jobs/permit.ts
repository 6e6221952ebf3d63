import { inFold, joinSpecs } from "../form/spec.ts";
import { COSTS_FOLD, costFields } from "./cost-fields.ts";
import type { Job } from "./job.ts";
import { keepField, limitField, searchFields } from "./shared-fields.ts";
import { spreadFields } from "./spread-fields.ts";

export const permitJob: Job = {
  title: () => "Decide permits",
  purpose: ({ contacts }) =>
    `Which requested ${contacts.many} can go ahead, so that no outbreak passes a size whatever is asked next?`,
  action: "Decide",
  when: "daily",
  fields(context) {
    const { words, settings } = context;
    const { many } = words.contacts;
    const isReplay = settings.requests === undefined;
    return joinSpecs(
      {
        requests: {
          control: "file",
          isWide: true,
          hint: `The ${many} that are asked for, in the same columns as the records, which are their history. Without a file, the records are replayed, to show what such a desk would have cost.`,
        },
        maxReach: limitField(context),
        refuse: {
          control: "menu",
          label: "Refuse",
          initial: "precaution",
          choices: [
            ["precaution", "Also as a precaution"],
            ["forced", "Only what passes the limit"],
          ],
          hint: "Precaution refuses a few early, to spare more refusals later.",
          toOptions: (choice) => (choice === "forced" ? { precaution: false } : {}),
          mends: ["precaution"],
        },
      },
      spreadFields(context),
      inFold(COSTS_FOLD, costFields(context, "contacts", "refused")),
      isReplay
        ? searchFields(context)
        : inFold("What to show", keepField(context, [...context.columns, ...context.attributes])),
    );
  },
};
