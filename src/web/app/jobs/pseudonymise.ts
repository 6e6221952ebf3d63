import { newSecret } from "../../../index.ts";
import type { Context } from "../context.ts";
import { hasDetails } from "../detail-fields.ts";
import { amountOf } from "../form/amounts.ts";
import { inFold, joinSpecs, noOptions, type Specs } from "../form/spec.ts";
import { isSavedWork } from "../saved-settings.ts";
import type { Job } from "./job.ts";

const isRestoring = ({ settings }: Context): boolean => settings.sharing === "restore";

/** These have keys of their own, so that no column is passed on because another job showed it. */
function passedOnFields(context: Context): Specs {
  const { columns, attributes, facts, settings } = context;
  return {
    sharedColumns: {
      control: "menus",
      label: "Also pass on",
      startsRow: true,
      more: "Another column",
      hint: "All other columns are left out.",
      choices: [["", "Only names and times"], ...columns, ...attributes],
      mends: ["keep"],
    },
    sharedSize: hasDetails(context) && {
      control: "menu",
      label: "Pass on the sizes in",
      choices: [["", "No sizes"], ...attributes],
      toOptions: (size) => ({ size }),
      mends: ["size"],
    },
    roundSizes: hasDetails(context) &&
      Boolean(settings.sharedSize) && {
        placeholder: "exact",
        hint: "A multiple, such as 50.",
        toOptions: (text) => ({ roundSizes: amountOf(text) }),
      },
    roundPlaces: hasDetails(context) &&
      facts?.hasCoordinates && {
        placeholder: "no places",
        hint: "Passes on the middle of a square this wide, such as 10.",
        toOptions: (text) => ({ roundPlaces: amountOf(text) }),
      },
    ...inFold("Files that go with it", {
      plan: !isSavedWork(settings.plan) && { control: "file", hint: "It gets the same pseudonyms." },
      tests: { control: "file", hint: "They get the same pseudonyms." },
    }),
  };
}

export const pseudonymiseJob: Job = {
  title: () => "Share the data",
  purpose: () => "Replace the names by pseudonyms for a partner, or turn their result back into names.",
  action: "Replace them",
  when: "daily",
  fileName: (context) => (isRestoring(context) ? "with-real-names.csv" : undefined),
  fields: (context) =>
    joinSpecs(
      {
        sharing: {
          control: "menu",
          label: "Replace",
          initial: "hide",
          choices: [
            ["hide", "The real names"],
            ["restore", "The pseudonyms"],
          ],
          toOptions: noOptions,
        },
        secret: {
          control: "file",
          hint: "Keep this file, and never share it. Only with it do later files join these, and can results be turned back. The browser never stores it.",
          required: "Choose the file with your secret, or make a new one.",
          make: isRestoring(context) ? undefined : () => new File([`${newSecret()}\n`], "secret.txt"),
        },
        shiftDates: !context.isStatic && {
          control: "tick",
          hint: isRestoring(context)
            ? "Tick it if the shared dates were shifted."
            : "By whole weeks, as many as the secret decides.",
        },
      },
      isRestoring(context)
        ? { restore: { control: "file", hint: "A table that has the pseudonyms.", required: "Choose the table." } }
        : passedOnFields(context),
    ),
  finish: ({ sharedColumns, ...options }) => ({ ...options, keep: sharedColumns }),
};
