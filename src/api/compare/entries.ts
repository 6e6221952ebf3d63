import {
  BOOLEAN,
  CHANCE,
  CONDITIONS,
  COUNT,
  expectKeys,
  expectValue,
  type Kind,
  PLAN,
  TEXT,
} from "../../options/kinds.ts";
import { OPTIONS, type OptionName } from "../../options/table.ts";
import { FirebreakError, quote, reword } from "../../support/messages.ts";

// What a measure and a disease may hold. The same keys are the columns of their tables.

export type EntryList = "measures" | "diseases";

const either = (a: Kind, b: Kind): Kind => [(value) => a[0](value) || b[0](value), `${a[1]}; or ${b[1]}`];

const kindsOf = (...names: OptionName[]): Record<string, Kind> =>
  Object.fromEntries(names.map((name) => [name, OPTIONS[name].range ?? OPTIONS[name].kind]));

export const ALL_OR_SOME: Kind = either(BOOLEAN, CONDITIONS);

export const ENTRY_KEYS: Record<EntryList, Record<string, Kind>> = {
  measures: {
    name: TEXT,
    ...kindsOf("standstill", "wholeDays", "ban", "exempt", "exemptArrival"),
    ...{ test: ALL_OR_SOME, sensitivity: CHANCE, allocate: COUNT, permit: OPTIONS.maxReach.kind },
    ...{ plan: either(PLAN, TEXT), effectiveness: CHANCE },
  },
  diseases: {
    name: TEXT,
    ...kindsOf("probability", "dose", "per", "minWait", "maxWait", "waits", "horizon"),
    basis: TEXT,
  },
};

/** More would not fit a table that anyone reads. */
const MOST: Record<EntryList, number> = { measures: 25, diseases: 12 };

const SINGULAR = { measures: "measure", diseases: "disease" };

/** A message about one entry. Its keys stand in quotes, so that no front end takes them for its own options. */
export function aboutEntry(list: EntryList, name: string, text: string): string {
  const spelled = reword(text, (option, value) => {
    const key = option === "maxReach" ? "permit" : option;
    const setting = value === undefined ? key : `${key}: ${value}`;
    return key in ENTRY_KEYS[list] ? `"${setting}"` : `\`${setting}\``;
  });
  return `In the ${SINGULAR[list]} ${quote(name)}: ${spelled}`;
}

/** Runs a check of one entry, and names the entry in its error. */
export function inEntry<Result>(list: EntryList, name: string, check: () => Result): Result {
  try {
    return check();
  } catch (error) {
    if (!(error instanceof FirebreakError)) throw error;
    throw new FirebreakError(aboutEntry(list, name, error.message), { code: error.code, option: list });
  }
}

/** The entries without their empty values, once their names, keys and types are found right. */
export function checkedEntries<Entry extends { name: string }>(list: EntryList, given: readonly Entry[] = []): Entry[] {
  const refuse = (message: string): never => {
    throw new FirebreakError(message, { option: list });
  };
  if (given.length === 0) refuse(`There is no ${SINGULAR[list]} to compare. Give at least one in \`${list}\`.`);
  if (given.length > MOST[list])
    refuse(`\`${list}\` has ${given.length} rows, and the limit is ${MOST[list]}. Split it.`);
  return given.map((entry, position) => {
    const name = entry?.name;
    if (typeof name !== "string" || name.trim() === "")
      refuse(`Row ${position + 1} of \`${list}\` has no "name". Give one.`);
    if (given.findIndex((other) => other?.name === name) < position) {
      refuse(`\`${list}\` has ${quote(name)} twice. Give each row a name of its own.`);
    }
    return inEntry(list, name, () => {
      const entries = Object.entries(expectKeys("It", entry, Object.keys(ENTRY_KEYS[list])));
      const filled = entries.filter(
        ([, value]) => (value ?? false) !== false && !(Array.isArray(value) && !value.length),
      );
      for (const [key, value] of filled) expectValue(`\`${key}\``, value, ENTRY_KEYS[list][key]);
      return Object.fromEntries(filled) as Entry;
    });
  });
}
