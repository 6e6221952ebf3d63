import { printable } from "../../../support/messages.ts";
import { capital, timeText } from "../../../wording/words.ts";
import type { Context } from "../context.ts";
import { vertexConditions, withDetails } from "../detail-fields.ts";
import { durationExample, durationOf, momentOf } from "../form/amounts.ts";
import { type FieldSpec, inFold, joinSpecs, noOptions, type Specs } from "../form/spec.ts";

export function periodFields({ facts, isStatic, words: { contacts } }: Context): Specs {
  const [first, last] = facts?.period ? [timeText(facts.period.first), timeText(facts.period.last)] : [];
  return {
    from: !isStatic && {
      hint: `Leaves out earlier ${contacts.many}.`,
      placeholder: first,
      toOptions: (text) => ({ from: momentOf(text) }),
    },
    until: !isStatic && {
      hint: `Leaves out later ${contacts.many}.`,
      placeholder: last,
      toOptions: (text) => ({ until: momentOf(text) }),
    },
  };
}

/** Chains at one time count unless the user rules them out, as leaving them out can call a plan safe that is not. */
export function waitFields(context: Context): Specs {
  const { timeKind, timeUnit, isStatic, settings, words } = context;
  if (isStatic) return {};
  const inDays = (timeKind === "date" && !context.facts?.precision) || timeUnit === "days";
  return {
    maxWait: {
      startsRow: true,
      placeholder: "no limit",
      hint: `${capital(durationExample(context, "14 days"))}, for one ${words.vertices.one} from when infection arrives there.`,
      toOptions: (text) => ({ maxWait: durationOf(text, context) }),
    },
    soonest: {
      control: "menu",
      initial: "at-once",
      choices: [
        ["at-once", inDays ? "At once, the same day" : "At once"],
        ["later", inDays ? "On a later day" : "At a later time"],
        ["delay", "After a delay"],
      ],
      hint: `How soon an infected ${words.vertices.one} can infect the next.`,
      toOptions: (soonest) => (soonest === "at-once" ? { minWait: "0" } : {}),
      mends: ["minWait"],
    },
    minWait: settings.soonest === "delay" && {
      label: "Delay",
      hint: `${capital(durationExample(context, "2 days"))}.`,
      required: "Give the delay.",
      toOptions: (text) => ({ minWait: durationOf(text, context) }),
    },
  };
}

const MAX_KINDS = 12;

/** An infectious period for each kind of vertex: typed, where a column of the details has few values, or from a file. */
function kindWaitFields(context: Context): Specs {
  const { attributes, settings, facts } = context;
  const kindsOf = (name: string): string[] => facts?.attributeValues[name] ?? [];
  const choices = attributes.filter(([name]) => kindsOf(name).length <= MAX_KINDS);
  const column = settings.waits === undefined && choices.find(([name]) => name === settings.waitsBy)?.[0];
  const kindField = (kind: string): [string, FieldSpec] => [
    `waits for ${kind}`,
    {
      label: `${capital(printable(kind))}: for up to`,
      placeholder: "as above",
      toOptions: (text) => ({ waits: [{ [String(column)]: kind, maxWait: durationOf(text, context) }] }),
      mends: ["waits"],
    },
  ];
  return {
    waitsBy: choices.length > 0 &&
      settings.waits === undefined && {
        control: "menu",
        label: "Infectious period by",
        startsRow: true,
        choices: [["", "The same for all"], ...choices],
        hint: "A market may be empty by night, while a farm stays infected.",
        toOptions: noOptions,
      },
    ...(column && Object.fromEntries(kindsOf(column).map(kindField))),
    waits: !column && {
      control: "file",
      hint: "Its first column is “vertex” or one of the details. Then “maxWait” (infectious for up to, such as 14d), “minWait” (the delay), or both.",
    },
  };
}

/** The rarer rules of spread. */
export function outbreakFields(context: Context, { withSources = true } = {}): Specs {
  const { attributes, settings, isStatic, words } = context;
  const { vertices } = words;
  return joinSpecs(
    withDetails(context, "size", {
      control: "menu",
      choices: [["", capital(vertices.many)], ...attributes],
      hint: "A column of the details, such as the size of each herd.",
    }),
    {
      sizeNoun: Boolean(settings.size) && {
        placeholder: "such as pigs",
      },
    },
    withDetails(context, "uncounted", {
      ...vertexConditions(context),
      hint: `As for abattoirs. These ${vertices.many} add nothing to an outbreak’s size, but can still pass infection on.`,
    }),
    !isStatic && kindWaitFields(context),
    {
      sources: withSources && {
        control: "file",
        startsRow: true,
        hint: `A list of ${vertices.many}, one a line. Without it, they can start anywhere.`,
      },
    },
    withSources && withDetails(context, "sourcesWhere", { ...vertexConditions(context) }),
  );
}

export const horizonField = (context: Context): Specs => ({
  horizon: !context.isStatic && {
    isWide: true,
    placeholder: "no limit",
    hint: `${capital(durationExample(context, "21 days"))}, for the whole outbreak from its first ${context.words.contacts.one}. Without it, an outbreak can go on through all the records.`,
    toOptions: (text) => ({ horizon: durationOf(text, context) }),
  },
});

/** The waits on show, and the period and the rarer rules in a fold. */
export const spreadFields = (context: Context, period: Specs = periodFields(context)): Specs =>
  joinSpecs(
    horizonField(context),
    waitFields(context),
    inFold("Period, and more about outbreaks", joinSpecs(period, outbreakFields(context))),
  );
