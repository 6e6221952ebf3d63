import type { CutKind } from "../../../index.ts";
import { capital } from "../../../wording/words.ts";
import type { Context } from "../context.ts";
import { contactConditions, vertexConditions, withDetails } from "../detail-fields.ts";
import { amountOf } from "../form/amounts.ts";
import { type FieldSpec, joinSpecs, type Specs } from "../form/spec.ts";

const PLAN_COLUMNS = { vertices: "“vertex”", edges: "“source”, “target”", contacts: "“source”, “target”, “time”" };

/** `verb` says what is done to those that are chosen, as in "cannot be stopped". A plan's file decides a missing `kind`. */
export function costFields(context: Context, kind: CutKind | undefined, verb: string): Specs {
  const { columns, attributes, words } = context;
  const isVertices = kind === "vertices";
  const table = kind ? `A table with ${PLAN_COLUMNS[kind]}` : "A table with the plan’s columns";
  const cost: FieldSpec = {
    control: "menu",
    choices: [["", "None"], ...(isVertices ? [] : columns), ...(isVertices || !kind ? attributes : [])],
    hint: isVertices ? "A column of the details." : "Costs add up over the rows that are stopped.",
  };
  const protectWhere: FieldSpec = {
    ...(isVertices ? vertexConditions(context) : contactConditions(context)),
    label: `Cannot be ${verb} where`,
    mends: ["protect"],
  };
  if (!kind) protectWhere.choices?.push(...attributes);
  return joinSpecs(
    isVertices ? withDetails(context, "cost", cost) : { cost },
    {
      costs: { control: "file", hint: `${table} and “cost”. Without costs, each counts 1.` },
      protect: {
        control: "file",
        label: `${kind ? `${capital(words[kind].many)} that` : "What"} cannot be ${verb}`,
        hint: `${table}.`,
      },
    },
    isVertices ? withDetails(context, "protectWhere", protectWhere) : { protectWhere },
  );
}

export const COSTS_FOLD = "Costs and exceptions";

export const hasCosts = ({ settings }: Context): boolean => Boolean(settings.cost || settings.costs);

export function budgetField(context: Context, kind: CutKind, verb: string): FieldSpec {
  return {
    label: hasCosts(context) ? "Budget" : `How many to ${verb}`,
    hint: hasCosts(context)
      ? "The most that they may cost in all."
      : `Up to this many ${context.words[kind].many}, such as 100.`,
    required: "Give a number, such as 100.",
    toOptions: (text) => ({ budget: amountOf(text) }),
  };
}
