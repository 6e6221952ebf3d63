import { type Disease, formatTable, type Measure } from "../../../index.ts";
import { capital, durationText } from "../../../wording/words.ts";
import type { Context } from "../context.ts";
import { contactConditions } from "../detail-fields.ts";
import { amountOf, chanceOf, durationExample, durationOf, momentOf } from "../form/amounts.ts";
import { listFile } from "../form/made-lists.ts";
import { filledValue } from "../form/options.ts";
import { type FieldSpec, inFold, joinSpecs, type Options, type Specs } from "../form/spec.ts";
import type { Job } from "./job.ts";
import { outbreakFields, periodFields, waitFields } from "./spread-fields.ts";

// The form's fields give rows and parts of rows under keys that start with DRAFT. `finish` makes the two tables of them,
// so that the command line can be given the same.

const DRAFT = "draft ";
const DISEASE_SLOTS = 3;

/** A field whose text is one cell of a table. */
const cell = (key: string, spec: FieldSpec, parse: (text: string) => unknown): Specs => ({
  [DRAFT + key]: { ...spec, toOptions: (text) => ({ [DRAFT + key]: parse(text) }) },
});

const has = ({ settings }: Context, key: string): boolean => filledValue(settings[DRAFT + key]) !== undefined;

function measureFields(context: Context): Specs {
  const { directed, isStatic, words, settings } = context;
  const { vertices, contacts, size } = words;
  const conditions = (key: string, label: string): Specs => ({
    [DRAFT + key]: { ...contactConditions(context), label },
  });
  const lengths = (text: string): string[] =>
    text
      .split(/\s*[,;]\s*/)
      .filter(Boolean)
      .map((one) => durationOf(one, context));
  const hint = `${capital(durationExample(context, "6 days"))}. Several, with commas between them, are compared.`;
  const given = ["standstill", "ban", "sensitivity", "allocate", "permit"].filter((key) => has(context, key));
  const count = given.length + Number(Boolean(settings.plans));
  return joinSpecs(
    Boolean(directed) &&
      !isStatic &&
      cell(
        "standstill",
        {
          label: "Standstills",
          hint,
          mends: ["measures"],
          required: count === 0 ? "Give at least one measure." : undefined,
        },
        lengths,
      ),
    cell(
      "sensitivity",
      {
        label: "Tests find, in %",
        hint: `A test before each ${contacts.one} stops this share of infections.`,
        mends: ["measures"],
      },
      chanceOf,
    ),
    !isStatic &&
      cell(
        "allocate",
        {
          label: `${capital(vertices.many)} to protect`,
          startsRow: true,
          hint: `They are chosen on the earlier ${contacts.many}, and judged on the later ones.`,
        },
        amountOf,
      ),
    (has(context, "allocate") || Boolean(settings.plans)) &&
      cell("effectiveness", { label: "Protection works, in %", initial: "100" }, chanceOf),
    cell(
      "permit",
      {
        label: "Permit desk’s limit",
        hint: `It refuses ${contacts.many} so that no outbreak passes this many ${size.many}.`,
      },
      String,
    ),
    conditions("ban", `Ban ${contacts.many} where`),
    (has(context, "standstill") || has(context, "ban")) && conditions("exempt", `Exempt ${contacts.many} where`),
    has(context, "standstill") && conditions("exemptArrival", "An arrival starts no standstill where"),
    has(context, "sensitivity") && conditions("test", `Test only ${contacts.many} where`),
    count > 1 &&
      cell(
        "together",
        { control: "tick", label: "Also try them all together", hint: "With the first standstill." },
        () => true,
      ),
  );
}

/** Each disease brings up the field for the next. */
function diseaseFields(context: Context, slot: number): Specs {
  const { columns, isStatic, words } = context;
  const key = (name: string): string => `${slot} ${name}`;
  const length = (text: string): string => durationOf(text, context);
  if (slot > 1 && !has(context, `${slot - 1} name`)) return {};
  const name = {
    label: slot === 1 ? "Disease" : `Disease ${slot}`,
    placeholder: slot === 1 ? "its name" : "none",
    startsRow: true,
    required: slot === 1 ? "Give the disease a name." : undefined,
    mends: ["diseases"],
  };
  if (slot > 1 && !has(context, key("name"))) return cell(key("name"), name, String);
  const of = slot === 1 ? "" : ` (${slot})`;
  const chance = {
    label: slot === 1 ? "Chance of infection, in %" : `Chance, in %${of}`,
    hint: `For one ${words.contacts.one}.`,
    required: "Give a number from 0 to 100.",
  };
  return joinSpecs(
    cell(key("name"), name, String),
    cell(key("probability"), chance, chanceOf),
    cell(
      key("dose"),
      { control: "menu", label: `Chance is for each${of}`, choices: [["", capital(words.contacts.one)], ...columns] },
      String,
    ),
    !isStatic &&
      cell(key("maxWait"), { label: `Infectious for up to${of}`, placeholder: "no limit", startsRow: true }, length),
    !isStatic && cell(key("horizon"), { label: `Noticed within${of}`, placeholder: "never" }, length),
    cell(key("basis"), { label: `Source of these figures${of}`, placeholder: "none" }, String),
  );
}

/** The parts of every measure, and the cells of each disease under its number. */
type Draft = Omit<Measure, "name" | "standstill"> & { standstill?: string[]; together?: true };

function measuresOf(
  { standstill, exempt, exemptArrival, ban, sensitivity, test, allocate, effectiveness, permit, together }: Draft,
  plan?: File,
): Measure[] {
  const standstills = (standstill ?? []).map((length) => ({
    name: `Standstill of ${durationText(length)}`,
    ...{ standstill: length, exempt, exemptArrival },
  }));
  const others = [
    ban && { name: "Ban", ban, exempt },
    sensitivity !== undefined && { name: "Tests", test: test ?? true, sensitivity },
    allocate !== undefined && { name: `Protect ${allocate}`, allocate, effectiveness },
    permit !== undefined && { name: "Permit desk", permit },
    plan && { name: "The plan", plan: plan.name, effectiveness },
  ].filter(Boolean) as Measure[];
  const all = together ? [Object.assign({}, standstills[0], ...others, { name: "All together" })] : [];
  return [...standstills, ...others, ...all];
}

function diseasesOf(draft: Draft): Disease[] {
  const slots = Array.from({ length: DISEASE_SLOTS }, (_, i) => `${i + 1} `);
  const rows = slots.map((slot) =>
    Object.entries(draft).flatMap(([key, value]) => (key.startsWith(slot) ? [[key.slice(slot.length), value]] : [])),
  );
  return rows.filter(({ length }) => length > 0).map(Object.fromEntries);
}

function fileOf(name: string, rows: object[]): File {
  const filled = rows.map((row) => new Map(Object.entries(row).filter(([, value]) => value !== undefined)));
  const header = [...new Set(filled.flatMap((row) => [...row.keys()]))];
  const cells = filled.map((row) => header.map((key) => [row.get(key) ?? ""].flat().join(";")));
  return listFile(name, formatTable(header, cells));
}

export const compareJob: Job = {
  title: () => "Compare measures",
  purpose: () => "Which measure does most against which disease, and at what burden? You get a brief of two pages.",
  action: "Compare",
  when: "ahead",
  fields(context) {
    const { settings, isStatic } = context;
    const { soonest, minWait } = waitFields(context);
    const slots = Array.from({ length: DISEASE_SLOTS }, (_, i) => diseaseFields(context, i + 1));
    return joinSpecs(
      !settings.measures && measureFields(context),
      ...(settings.diseases ? [] : slots),
      { soonest: soonest && { ...soonest, startsRow: true }, minWait },
      inFold("A plan, or your own tables", {
        plans: { control: "file", label: "A plan to compare", hint: "A table of what is stopped or protected." },
        measures: {
          control: "file",
          hint: "In place of the fields above: a row for each measure, with the column “name” and any of “standstill”, “ban”, “exempt”, “test”, “sensitivity”, “allocate”, “permit”, “plan” and “effectiveness”.",
        },
        diseases: {
          control: "file",
          hint: "In place of the fields above: a row for each disease, with “name”, “probability” and any of “dose”, “minWait”, “maxWait”, “horizon” and “basis”.",
        },
        holdoutFrom: !isStatic && {
          label: "Judge from",
          hint: "The first time that no measure was chosen on. A plan needs it.",
          toOptions: (text) => ({ holdoutFrom: momentOf(text) }),
        },
      }),
      inFold(
        "Period, and more about outbreaks",
        joinSpecs(periodFields(context), outbreakFields(context), {
          runs: {
            placeholder: "5000",
            hint: "More runs make the ranges narrower.",
            toOptions: (text) => ({ runs: amountOf(text) }),
          },
        }),
      ),
    );
  },
  finish(all) {
    const entries = Object.entries(all);
    const draft = Object.fromEntries(
      entries.flatMap(([key, value]) => (key.startsWith(DRAFT) ? [[key.slice(DRAFT.length), value]] : [])),
    );
    const options: Options = Object.fromEntries(entries.filter(([key]) => !key.startsWith(DRAFT)));
    options.measures ??= fileOf("measures.csv", measuresOf(draft, options.plans as File | undefined));
    options.diseases ??= fileOf("diseases.csv", diseasesOf(draft));
    return options;
  },
};
