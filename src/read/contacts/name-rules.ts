import { similarNames } from "../../network/similar-names.ts";
import { parseIsoDate } from "../../network/time.ts";
import { countOf, type Note, quote, warning } from "../../support/messages.ts";
import { monthOf, tidy } from "../values/dates.ts";
import { type NameList, rowsOfName } from "./name-list.ts";
import { placeholderNotes } from "./placeholders.ts";

// Names that can be read, but are unlikely to be what the register has. They stay as they are: no rule merges two.

interface NameRule {
  code: string;
  /** The test of a name among all, unless the rule cannot apply to these. */
  test(names: readonly string[]): ((name: string) => boolean) | undefined;
  /** Whether the rule is about names that are whole numbers. The others never see one. */
  onNumbers?: boolean;
  /** Follows the first such name. */
  finding(name: string, list: NameList): string;
  advice: string;
}

const EXPORT_AGAIN = "Export the names again as text, and do not open and save the file in a spreadsheet.";
const PLURALS = { vertex: "vertices", individual: "individuals", place: "places" };

const RULES: NameRule[] = [
  {
    code: "name-in-exponent-form",
    test: () => (name) => /^\d(?:[.,]\d+)?E\+\d{2,3}$|^\d[.,]\d+E\d\d?$/.test(name),
    finding: (_, { noun }) =>
      `looks like a long number that a spreadsheet has rounded, which merges different ${PLURALS[noun]} into one`,
    advice: `Any result may then be wrong. ${EXPORT_AGAIN}`,
  },
  {
    code: "name-in-exponent-form",
    test: () => (name) => /^\d(?:[.,]\d+)?e\+\d\d$/.test(name),
    finding(name, { names }) {
      const digits = Number(name.replace(",", ".")).toLocaleString("en", { useGrouping: false });
      return `is how R and Python write the number ${digits}, ${names.includes(digits) ? `and ${quote(digits)} is a name of its own here` : "and does not match that name in other files"}`;
    },
    advice:
      "That splits one name in two, or merges long ones, so reach may be wrong. Load the names as text, or in R set options(scipen = 99) before saving.",
  },
  {
    code: "name-rounded",
    onNumbers: true,
    test(names) {
      // A spreadsheet keeps 15 digits of a number, and 6 once it has been saved in exponent form.
      const isRounded = (name: string): boolean => /^(?:[1-9]\d{5}0{6,}|[1-9]\d{14}0+)$/.test(name);
      const long = names.filter((name) => name.length >= 12 && /^\d+$/.test(name));
      const rounded = long.filter(isRounded);
      const isChance = long.some((name) => name.length === rounded[0]?.length && !isRounded(name));
      return rounded.length > 2 && !isChance ? isRounded : undefined;
    },
    finding: (_, { noun }) =>
      `ends in zeros, as all names of its length do. A spreadsheet that rounds long numbers leaves those, and merges different ${PLURALS[noun]} into one`,
    advice: `Any result may then be wrong. ${EXPORT_AGAIN}`,
  },
  {
    code: "name-is-date",
    test: () => isDateName,
    finding: () =>
      "looks like a date. A spreadsheet turns names such as 1-2 or 3/12 into dates, which can split or merge them",
    advice: `${EXPORT_AGAIN} If the whole column holds dates, another has the names.`,
  },
  {
    code: "several-names",
    test: listsNames,
    finding: () => "is read as one name, but seems to list several",
    advice: "No chain through any of those then continues, so reach may be understated. Give each a row of its own.",
  },
];

const LIST_SEPARATOR = /\s*[,;|+&]\s*| (?:and|or) /;
/** Single names hold slashes and spaces too, so between those each part must be a name elsewhere. */
const WEAK_SEPARATOR = /\s*\/\s*|\s+/;
const shapeOf = (name: string): string => name.replace(/\d+/g, "9");

/** Tells a name such as "c2, c3", whose parts are names, or are codes of the shape that names have. */
function listsNames(names: readonly string[]): ((name: string) => boolean) | undefined {
  const mayList = (name: string): boolean => /[,;|+&/\s]/.test(name);
  const single = names.filter((name) => !mayList(name));
  if (single.length === names.length || (single.length === 0 && !names.some((name) => LIST_SEPARATOR.test(name))))
    return undefined;
  const [known, shapes] = [new Set(names), new Set(names.map(shapeOf))];
  const lists = (name: string, separator: RegExp, passes: (part: string) => boolean): boolean =>
    separator.test(name) &&
    name
      .replace(/^c?[([{]|[)\]}]$|["']/g, "")
      .split(separator)
      .every(passes);
  return (name) =>
    lists(name, LIST_SEPARATOR, (part) => known.has(part) || (/\d/.test(part) && shapes.has(shapeOf(part)))) ||
    lists(name, WEAK_SEPARATOR, (part) => known.has(part));
}

/** 2024-03-01, 1/3/2024, 01-Mar or Mar-01. Codes such as MAR-01 and 12/345/6789 are none. */
function isDateName(name: string): boolean {
  if (name.length > 24 || name.length < 5) return false;
  if (/^(?:19|20)\d\d-\d\d-\d\d/.test(name)) return !Number.isNaN(parseIsoDate(name));
  if (/^[0-3]?\d([-/.])[0-3]?\d\1(?:19|20)\d\d$/.test(name)) return true;
  const [, after, before] =
    /^\d\d?(?:-|\. )(\p{L}\p{Ll}{2,3})\.?(?:-\d\d)?$|^(\p{Lu}\p{Ll}{2})-\d\d$/u.exec(name) ?? [];
  return (after ?? before) !== undefined && monthOf(tidy(after ?? before)) > 0;
}

function ruleNotes({ code, test, finding, advice }: NameRule, list: NameList, candidates: readonly string[]): Note[] {
  const passes = candidates.length > 0 && test(list.names);
  const found = passes ? candidates.filter(passes) : [];
  if (found.length === 0) return [];
  const [name] = found;
  const others = found.length > 1 ? ` The same holds for ${countOf(found.length - 1, "other name")}.` : "";
  const subject = `The ${list.noun === "vertex" ? "name" : list.noun} ${quote(name)} (in ${rowsOfName(list, list.names.indexOf(name))})`;
  return [warning(code, `${subject} ${finding(name, list)}.${others} ${advice}`, { name, count: found.length })];
}

function similarNotes({ names, noun }: NameList): Note[] {
  const pairs = similarNames(names);
  if (pairs.length === 0) return [];
  const shown = pairs.slice(0, 3).map((pair) => pair.map(quote).join(" and "));
  const subject = noun === "vertex" ? "Names" : `Names of ${PLURALS[noun]}`;
  const text = `${subject} differ only in letter case, leading zeros, separators or a like detail in ${countOf(pairs.length, "pair")}: ${shown.join("; ")}${pairs.length > 3 ? "; and more" : ""}. Each is ${noun === "individual" ? "an" : "a"} ${noun} of its own. If a pair is one ${noun === "vertex" ? "holding" : noun}, spell it one way, or reach may be understated.`;
  return [warning("similar-names", text, { count: pairs.length, names: pairs[0] })];
}

const PLAIN_NUMBER = /^[1-9]\d*$/;

/** The warnings about some names. */
export function nameNotes(list: NameList): Note[] {
  // Large registers have numbers as names, and most rules can pass over those.
  const others = list.names.filter((name) => !PLAIN_NUMBER.test(name));
  return [
    ...RULES.flatMap((rule) => ruleNotes(rule, list, rule.onNumbers ? list.names : others)),
    ...(others.length > 0 ? similarNotes(list) : []),
    ...placeholderNotes(list),
  ];
}
