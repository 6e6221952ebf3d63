import type { CutKind } from "../../../index.ts";
import { capital, timeText } from "../../findings/words.ts";
import { contactConditions, vertexConditions } from "../condition-fields.ts";
import type { Context } from "../context.ts";
import { amountOf, chanceOf, durationExample, durationOf } from "../form/amounts.ts";
import { type FieldSpec, inFold, joinSpecs, type Specs } from "../form/spec.ts";

// Groups of fields that several jobs ask for. A setting carries over from one job to the next.

const hasDetails = ({ attributes }: Context): boolean => attributes.length > 0;

/** A setting that needs details stays on show without them, so that it is refused and not dropped. */
const withDetails = (context: Context, key: string, spec: FieldSpec): Specs => ({
  [key]: (hasDetails(context) || [context.settings[key] ?? []].flat().some(Boolean)) && spec,
});

export function periodFields({ facts, isStatic, words: { contacts } }: Context): Specs {
  const [first, last] = facts?.period ? [timeText(facts.period.first), timeText(facts.period.last)] : [];
  return {
    from: !isStatic && { label: "From", hint: `Leaves out earlier ${contacts.many}.`, placeholder: first },
    until: !isStatic && { label: "Until", hint: `Leaves out later ${contacts.many}.`, placeholder: last },
  };
}

/** Chains at one time count unless the user rules them out, as leaving them out can call a plan safe that is not. */
export function waitFields(context: Context): Specs {
  const { timeKind, timeUnit, isStatic, settings, words } = context;
  if (isStatic) return {};
  const inDays = (timeKind === "date" && !context.facts?.precision) || timeUnit === "days";
  return {
    maxWait: {
      label: "Infectious for up to",
      placeholder: "no limit",
      hint: `${capital(durationExample(context, "14 days"))}, counted from when infection arrives.`,
      toOptions: (text) => ({ maxWait: durationOf(text, context) }),
    },
    soonest: {
      control: "menu",
      label: "Passes it on",
      initial: "at-once",
      choices: [
        ["at-once", inDays ? "Even the same day" : "Even at the same time"],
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

/** The rarer rules of spread. */
export function outbreakFields(context: Context, { withSources = true } = {}): Specs {
  const { attributes, settings, isStatic, words } = context;
  const { vertices } = words;
  return joinSpecs(
    withDetails(context, "size", {
      control: "menu",
      label: "Count outbreaks in",
      choices: [["", capital(vertices.many)], ...attributes],
      hint: "A column of the details, such as the size of each herd.",
    }),
    {
      sizeNoun: Boolean(settings.size) && {
        label: "That column counts",
        placeholder: "such as pigs",
      },
      waits: !isStatic && {
        control: "file",
        label: "Infectious periods by kind",
        hint: "A table whose first column is one of the details, such as kind, with the columns “maxWait” (infectious for up to, such as 14d) and “minWait” (the delay).",
      },
      sources: withSources && {
        control: "file",
        label: "Outbreaks start only at",
        hint: `A list of ${vertices.many}, one a line. Without it, they can start anywhere.`,
      },
    },
    withSources &&
      withDetails(context, "sourcesWhere", { ...vertexConditions(context), label: "Outbreaks start only where" }),
  );
}

/** The waits on show, and the period and the rarer rules in a fold. */
export const spreadFields = (context: Context): Specs =>
  joinSpecs(
    waitFields(context),
    inFold("Period, and more about outbreaks", joinSpecs(periodFields(context), outbreakFields(context))),
  );

const PLAN_COLUMNS = { vertices: "“vertex”", edges: "“source”, “target”", contacts: "“source”, “target”, “time”" };

/** `verb` says what is done to those that are chosen, as in "cannot be stopped". A plan's file decides a missing `kind`. */
export function costFields(context: Context, kind: CutKind | undefined, verb: string): Specs {
  const { columns, attributes, words } = context;
  const isVertices = kind === "vertices";
  const table = kind ? `A table with ${PLAN_COLUMNS[kind]}` : "A table with the plan’s columns";
  const cost: FieldSpec = {
    control: "menu",
    label: "Column of costs",
    choices: [["", "None"], ...(isVertices ? [] : columns), ...(isVertices || !kind ? attributes : [])],
    hint: isVertices ? "A column of the details." : "Costs add up over the rows that are stopped.",
  };
  const protectWhere: FieldSpec = {
    ...(isVertices ? vertexConditions(context) : contactConditions(context)),
    label: `Cannot be ${verb} where`,
  };
  if (!kind) protectWhere.choices?.push(...attributes);
  return joinSpecs(
    isVertices ? withDetails(context, "cost", cost) : { cost },
    {
      costs: { control: "file", label: "Table of costs", hint: `${table} and “cost”. Without costs, each counts 1.` },
      protect: {
        control: "file",
        label: `${kind ? `${capital(words[kind].many)} that` : "What"} cannot be ${verb}`,
        hint: `${table}.`,
      },
    },
    isVertices ? withDetails(context, "protectWhere", protectWhere) : { protectWhere },
  );
}

export const keepField = (context: Context, choices = context.attributes): Specs => ({
  keep: (choices.length > 0 || [context.settings.keep ?? []].flat().some(Boolean)) && {
    control: "menus",
    label: "Also show in tables",
    more: "Another column",
    choices: [["", "No other column"], ...choices],
  },
});

export const mapField = (context: Context): Specs => ({
  noMap: hasDetails(context) &&
    context.facts?.hasCoordinates && {
      control: "tick",
      label: "Leave out the map",
      hint: `A map shows where the ${context.words.vertices.many} are.`,
    },
});

export const COSTS_FOLD = "Costs and exceptions";

/** What a search shows, and how long it may take. */
export const searchFields = (context: Context): Specs =>
  inFold("Time limit, and what to show", {
    timeLimit: {
      label: "Seconds",
      placeholder: "no limit",
      hint: "Without a time limit, the same settings give the same result.",
      toOptions: (text) => ({ timeLimit: amountOf(text) || undefined }),
    },
    seed: {
      label: "Random seed",
      placeholder: "1",
      hint: "Another number makes other random choices.",
      toOptions: (text) => ({ seed: Number(text) }),
    },
    ...keepField(context),
    ...mapField(context),
  });

export const hasCosts = ({ settings }: Context): boolean => Boolean(settings.cost || settings.costs);

export function budgetField(context: Context, label: string): FieldSpec {
  return {
    label: hasCosts(context) ? "Budget" : label,
    hint: hasCosts(context) ? "The most that they may cost in all." : "A number, such as 100.",
    required: "Give a number, such as 100.",
    toOptions: (text) => ({ budget: amountOf(text) }),
  };
}

export function limitField({ words }: Context): FieldSpec {
  return {
    label: "Largest outbreak to allow",
    hint: `A number of ${words.size.many}, or a share such as 5%.`,
    required: "Give the largest outbreak to allow, such as 10.",
  };
}

/** For the jobs that aim at the usual outbreak, and not at the worst. */
export function forecastFields({ words: { contacts }, isStatic }: Context): Specs {
  return {
    for: {
      control: "menu",
      label: "Choose for",
      initial: isStatic ? "recorded" : "next",
      choices: [
        ["next", "The coming period"],
        ["recorded", `The recorded ${contacts.many}`],
      ],
      hint: "The coming period is a forecast from the recorded one.",
    },
    probability: {
      label: "Chance of infection, in %",
      initial: "100",
      hint: `That one ${contacts.one} from an infected side passes it on.`,
      toOptions: (text) => ({ probability: chanceOf(text) }),
    },
  };
}
