import { READING } from "../../options/calls.ts";
import { GROUPS, type TabledRow } from "../../options/row.ts";
import { OPTION_ROWS, OPTIONS, type OptionName } from "../../options/table.ts";
import { flagOf } from "../../support/messages.ts";
import type { Question } from "./question.ts";

const GROUP_ORDER = Object.keys(GROUPS);

/** The options that people can give to a question, in the order of their groups. */
export function optionsOf({ calls, rows, reports }: Question): [OptionName, TabledRow][] {
  const isTaken = ({ takenBy }: TabledRow): boolean => calls.some((call) => takenBy.includes(call));
  const isOffered = ([name, row]: [OptionName, TabledRow]): boolean => {
    if (rows?.[name] || isTaken(row)) return true;
    if (name === "cost") return isTaken(OPTIONS.costs);
    return name in READING || (row.group === "display" && (reports || !row.reportOnly)) || row.group === "run";
  };
  return OPTION_ROWS.map(([name, row]): [OptionName, TabledRow] => [name, { ...row, ...rows?.[name] }])
    .filter((entry) => entry[1].help && isOffered(entry))
    .sort(([, a], [, b]) => GROUP_ORDER.indexOf(a.group) - GROUP_ORDER.indexOf(b.group));
}

/** The flag that sets an option or, where it is on by default, turns it off. */
export const flagFor = (name: string, { onByDefault }: TabledRow): string =>
  onByDefault ? flagOf(name).replace("--", "--no-") : flagOf(name);

/** A path that would pass for a flag gets its folder. */
const pathWord = ({ name }: { name: string }): string => (name.startsWith("-") ? `./${name}` : name);

/**
 * The words of the command that asks a question in the same way, after its name. A file is anything with a `name`.
 * Options that the question does not take are left out.
 */
export function commandWords(
  question: Question,
  files: { name: string }[],
  options: Record<string, unknown>,
): string[] {
  const flags = optionsOf(question).flatMap(([name, row]): string[] => {
    const [value, flag] = [options[name], flagFor(name, row)];
    if (value === undefined || value === null) return [];
    if (name === "directed" && !value) return ["--undirected"];
    if (!row.value) return value === !row.onByDefault ? [flag] : [];
    if (row.file) return [value].flat().flatMap((file) => [flag, pathWord(file as { name: string })]);
    const items = row.several === "repeated" ? [value].flat() : [value];
    return items.flatMap((item) => [flag, String(item)]);
  });
  return [...files.map(pathWord), ...flags];
}
