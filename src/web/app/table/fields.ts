import { capital } from "../../../wording/words.ts";
import type { Context } from "../context.ts";
import { contactConditions } from "../detail-fields.ts";
import { durationExample, durationOf, SECONDS_PER_UNIT } from "../form/amounts.ts";
import { filledValue } from "../form/options.ts";
import { automatic, type Choice, type FieldSpec, inFold, joinSpecs, noOptions, type Specs } from "../form/spec.ts";
import { sheetChoices, withSheetFields } from "../sheet-fields.ts";
import { ownColumnFields } from "./own-columns.ts";
import { columnsOfRole, type Role, roleName } from "./roles.ts";

const DATE_ORDERS = { dmy: "Day, month, year", mdy: "Month, day, year", ymd: "Year, month, day" };
const DELIMITERS = { ",": "Comma", ";": "Semicolon", tab: "Tab", space: "Space", "|": "Bar" };
const ENCODINGS = "utf-8 utf-16le windows-1252 windows-1250 windows-1251 iso-8859-2 shift_jis gbk".split(" ");

/** How the file becomes contacts. */
export function tableFields(context: Context): Specs {
  const { settings, isStatic, timeKind } = context;
  const isStays = settings.shape === "moves" || settings.shape === "meetings";
  const step = stepField(context);
  const dateOrder = dateOrderField(context);
  const asksDateOrder = Boolean(context.preview?.dateOrder) || context.preview?.problem?.option === "dateOrder";
  const via = viaField(context);
  const hasVia = Boolean(settings.via) || context.preview?.columns.via !== undefined;
  const usual: Specs = {
    sheet: sheetField(context),
    shape: { ...SHAPE, hint: SHAPE_HINTS[String(settings.shape)] },
    source: !isStays && columnField(context, "source"),
    target: !isStays && columnField(context, "target"),
    via: !isStays && hasVia && via,
    who: isStays && columnField(context, "who", "The animal or person who stays."),
    place: isStays && columnField(context, "place", "The holding, ward or pen."),
    time: !isStatic && columnField(context, "time"),
    end: isStays && columnField(context, "end", "When it ends. An empty cell means that it goes on."),
    step: settings.shape === "meetings" && step,
    maxGap: settings.shape === "moves" && maxGapField(context),
    dateOrder: asksDateOrder && dateOrder,
    timeUnit: timeKind === "number" && !isStatic && TIME_UNIT,
    noun: nounField(context),
    direction: !isStays && directionField(context),
  };
  const specs = joinSpecs(
    usual,
    ownColumnFields(context),
    inFold("Leave out some rows", filterFields(context)),
    inFold(`Add details of the ${context.words.vertices.many}, such as kind, size or place`, detailFields(context)),
    !isStatic &&
      inFold(isStays ? "Lengths of stay" : "Markets on the way, and journeys or contacts that take time", {
        via: !isStays && !hasVia && via,
        ...spellFields(context),
      }),
    inFold("If the file looks wrong above", {
      dateOrder: !asksDateOrder && !isStatic && dateOrder,
      ...FORMAT_FIELDS,
    }),
  );
  return withSheetFields(specs, context);
}

const SHAPE_HINTS: Record<string, string> = {
  moves: "Infection goes with each animal or person, from one place to the next.",
  meetings: "Infection passes between those who are in one place at one time.",
  static: "Infection can then follow the links in any order.",
};

const SHAPE: FieldSpec = {
  control: "menu",
  initial: "contacts",
  choices: [
    ["contacts", "A move or contact"],
    ["moves", "A stay, to link places"],
    ["meetings", "A stay, to link who meets"],
    ["static", "A link without a time"],
  ],
  toOptions: (shape) => (shape === "contacts" ? {} : shape === "static" ? { static: true } : { stays: shape }),
  mends: ["stays", "static"],
};

const TIME_UNIT: FieldSpec = {
  control: "menu",
  hint: "With a unit, you can type lengths such as 14 days.",
  choices: [["", "No known unit"], ...Object.keys(SECONDS_PER_UNIT).map((unit): Choice => [unit, capital(unit)])],
  toOptions: noOptions,
};

function columnField(context: Context, role: Role, hint?: string, unset: string = "Choose…"): FieldSpec {
  const { columns, preview, settings } = context;
  const isChosen = [settings[role] ?? []].flat().some(Boolean);
  const found = columnsOfRole(preview, role).map((column) => columns[column]?.[1]);
  const takesSeveral = role === "time" || role === "end" || role === "arrival";
  return {
    control: takesSeveral ? "menus" : "menu",
    label: roleName(role, context),
    hint,
    more: "The time goes on in another column",
    choices: [isChosen ? automatic() : found.length > 0 ? automatic(found.join(" + ")) : ["", unset], ...columns],
  };
}

const viaField = (context: Context): FieldSpec =>
  columnField(
    context,
    "via",
    "A market or collection centre on the way. A row that names one is two movements.",
    "None",
  );

const maxGapField = (context: Context): FieldSpec => ({
  placeholder: "no limit",
  hint: `Stays that lie further apart make no move: ${durationExample(context, "30 days")}.`,
  toOptions: (text) => ({ maxGap: durationOf(text, context) }),
});

const sheetField = ({ preview, settings }: Context): FieldSpec | false =>
  ((preview?.sheets?.length ?? 0) > 1 || filledValue(settings.sheet) !== undefined) && {
    control: "menus",
    more: "Also read another sheet",
    choices: [automatic(filledValue(settings.sheet) ? undefined : preview?.sheet), ...sheetChoices(preview?.sheets)],
  };

const dateOrderField = ({ preview, settings }: Context): FieldSpec => ({
  control: "menu",
  hint: "How to read 03/04/2024.",
  choices: [
    automatic(!settings.dateOrder && preview?.dateOrder ? DATE_ORDERS[preview.dateOrder] : undefined),
    ...Object.entries(DATE_ORDERS),
  ],
});

const nounField = ({ noun }: Context): FieldSpec => ({
  control: "menu",
  initial: noun,
  choices: ["holdings", "people", "animals"].map((word) => [word, capital(word)]),
  toOptions: noOptions,
});

/** No name of a column settles this, and a wrong guess changes every result. */
const directionField = ({ preview }: Context): FieldSpec => ({
  control: "radios",
  choices: [
    ["one", "One way", "Only from the sender to the receiver, as when animals are moved."],
    ["both", "Both ways", "From either to the other, as when people or animals meet."],
  ],
  hint: preview?.suggestsDirected ? "The file suggests one way." : undefined,
  required: "Say which way infection can pass.",
  toOptions: (direction) => ({ directed: direction === "one" }),
  mends: ["directed"],
});

const stepField = (context: Context): FieldSpec => ({
  hint: `While a contact lasts, infection has a chance to pass this often: ${durationExample(context, "1 day")}.`,
  toOptions: (text) => ({ step: durationOf(text, context) }),
});

const filterFields = (context: Context): Specs => ({
  where: {
    ...contactConditions(context),
    hint: "A row must pass every condition. Several “is” on one column are alternatives.",
  },
  missing: {
    control: "lines",
    hint: "One a line, such as 0 or 99999. They then link nobody.",
  },
  skipBadRows: {
    control: "tick",
    hint: "Leaves out the rows that cannot be read, and counts them.",
  },
});

const detailFields = ({ words: { vertices }, settings }: Context): Specs => ({
  attributes: {
    control: "file",
    hint: `One row for each ${vertices.one}. Its columns can then size outbreaks, pick out kinds and draw maps.`,
  },
  key: settings.attributes !== undefined && {
    placeholder: "automatic",
    hint: `The column that spells each ${vertices.one} as the table above does.`,
  },
});

function spellFields(context: Context): Specs {
  const { shape } = context.settings;
  const isStays = shape === "moves" || shape === "meetings";
  return {
    arrival: !isStays && columnField(context, "arrival", "When a journey arrives, if that is later.", "None"),
    end: !isStays && columnField(context, "end", "When a contact ends, if it lasts.", "None"),
    duration: columnField(context, "duration", "How long it lasts, in place of its end.", "None"),
    step: !isStays && stepField(context),
    endExcluded: {
      control: "tick",
      hint: "As when a row ends as the next begins.",
    },
  };
}

const formatMenu = (hint: string, choices: Choice[]): FieldSpec => ({
  control: "menu",
  hint,
  choices: [automatic(), ...choices],
});

const FORMAT_FIELDS: Specs = {
  delimiter: formatMenu("What lies between cells.", Object.entries(DELIMITERS)),
  decimal: formatMenu("How to read 1,234.", Object.entries({ ".": "Point", ",": "Comma" })),
  encoding: formatMenu(
    "Change it if letters look wrong.",
    ENCODINGS.map((name) => [name, name]),
  ),
};
