import { capital } from "../../../wording/words.ts";
import type { Context } from "../context.ts";
import { hasDetails } from "../detail-fields.ts";
import { amountOf, chanceOf, durationExample, durationOf } from "../form/amounts.ts";
import { type Choice, type FieldSpec, inFold, type Specs } from "../form/spec.ts";

export const keepField = (context: Context, choices = context.attributes): Specs => ({
  keep: (choices.length > 0 || [context.settings.keep ?? []].flat().some(Boolean)) && {
    control: "menus",
    more: "Another column",
    choices: [["", "No other column"], ...choices],
  },
});

export const mapField = (context: Context): Specs => ({
  noMap: hasDetails(context) &&
    context.facts?.hasCoordinates && {
      control: "tick",
      hint: `A map shows where the ${context.words.vertices.many} are.`,
      toOptions: () => ({ map: false }),
      mends: ["map"],
    },
});

/** It stays on show without coordinates once it is filled in, so that it is refused and not dropped. */
export const zonesField = (context: Context): Specs => ({
  zones: ((hasDetails(context) && context.facts?.hasCoordinates) || Boolean(context.settings.zones)) && {
    placeholder: "none",
    hint: `Such as 3, 10. It lists the ${context.words.vertices.many} within these distances of a positive.`,
    toOptions: (text) => ({
      zones: text
        .replace(/km/gi, " ")
        .split(/[\s,;]+/)
        .filter(Boolean)
        .map(amountOf),
    }),
  },
});

/** What a search shows, and how long it may take. */
export const searchFields = (context: Context): Specs =>
  inFold("Time limit, and what to show", {
    timeLimit: {
      placeholder: "no limit",
      hint: "Without a time limit, the same settings give the same result.",
      toOptions: (text) => ({ timeLimit: amountOf(text) || undefined }),
    },
    seed: {
      placeholder: "1",
      hint: "Another number makes other random choices.",
      toOptions: (text) => ({ seed: Number(text) }),
    },
    ...keepField(context),
    ...mapField(context),
  });

export function limitField({ words }: Context): FieldSpec {
  return {
    hint: `A number of ${words.size.many}, or a share such as 5%.`,
    required: "Give the largest outbreak to allow, such as 10.",
  };
}

/** How likely a contact is to transmit, and what that chance is for. */
export function transmissionFields(context: Context, initial?: string): Specs {
  const { words, columns, settings } = context;
  const { one } = words.contacts;
  const unit = settings.dose ? "unit of that column" : settings.per ? "such length of time" : one;
  return {
    probability: {
      label: "Chance of infection, in %",
      initial,
      hint: `How likely one ${unit} is to pass an infection on.`,
      toOptions: (text) => ({ probability: chanceOf(text) }),
    },
    dose: {
      control: "menu",
      choices: [["", capital(one)], ...columns.map(([name, label]): Choice => [name, `Unit of ${label}`])],
      hint: "With a column such as the number of animals, a larger batch is a larger risk.",
    },
    per: Boolean(settings.step || settings.per) && {
      placeholder: one,
      hint: `Where ${words.contacts.many} last: ${durationExample(context, "1 hour")} together.`,
      toOptions: (text) => ({ per: durationOf(text, context) }),
    },
  };
}

/** For the jobs that aim at the usual outbreak, and not at the worst. */
export const forecastFields = (context: Context): Specs => ({
  for: {
    control: "menu",
    initial: context.isStatic ? "recorded" : "next",
    choices: [
      ["next", "The coming period"],
      ["recorded", `The recorded ${context.words.contacts.many}`],
    ],
    hint: "The coming period is a forecast from the recorded one.",
  },
  ...transmissionFields(context, "100"),
});
