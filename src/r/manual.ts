import { loadQuestion, optionsOf, QUESTIONS, type Question, type QuestionName } from "../internal.ts";
import { BOOLEAN, NAMES } from "../options/kinds.ts";
import { GROUPS, type TabledRow } from "../options/row.ts";
import { OPTION_ROWS } from "../options/table.ts";
import { quote, reword } from "../support/messages.ts";
import { furtherTables } from "./fields.ts";
import { argumentName, argumentText, snakeCase } from "./wording.ts";

// Writes R's function and help page for each question, from the registry and the table of options. r/build.mjs calls it.

/** The options that can be given by position, after the data. Programs rely on their order. */
const BY_POSITION: Partial<Record<QuestionName, string[]>> = {
  trace: ["vertex"],
  cut: ["maxReach", "budget"],
  verify: ["plan", "maxReach"],
  curve: ["limits"],
  simulate: ["plan", "probability"],
  allocate: ["budget", "probability", "for"],
  sentinels: ["budget", "probability", "for"],
  compare: ["measures", "diseases"],
  pseudonymise: ["secret"],
  risk: ["tests"],
  permit: ["maxReach"],
  policy: ["standstill", "ban", "exempt"],
};

/** A function names the options of these groups. The others pass through its dots, and fb_options lists them. */
const OWN_GROUPS = ["question", "transmission", "search"];
const ALWAYS_NAMED = ["directed", "minWait", "maxWait"];

const DEFAULT_TABLES: Partial<Record<QuestionName, string>> = { trace: "steps" };

interface Parameter {
  name: string;
  default?: string;
  help: string;
}

const escaped = (text: string): string => text.replace(/[\\%{}]/g, "\\$&");
const code = (text: string): string => `\\code{${text}}`;
const inRd = (text: string): string => reword(escaped(text), (option, value) => code(argumentText(option, value)));
const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

function helpOf(row: TabledRow): string {
  const { kind, file, onByDefault } = row;
  // A flag's help may call its value by a letter.
  const help = String(row.help).replace(/\b[DT]\b/g, (letter) => (letter === row.value ? "this time" : letter));
  // The help of a switch that is on by default is that of the flag which turns it off.
  const lead = kind === BOOLEAN ? `If ${code(onByDefault ? "FALSE" : "TRUE")}, ${inRd(help)}` : capitalised(inRd(help));
  const form = !file
    ? ""
    : kind === NAMES
      ? " Give the names, or a data frame."
      : " Give a path or, for a table, a data frame.";
  const choices = kind[1].startsWith('"') ? ` Give ${escaped(kind[1])}.` : "";
  return `${lead}.${form}${choices}${row.default && kind !== BOOLEAN ? ` Default: ${inRd(row.default)}.` : ""}`;
}

function parametersOf(kind: QuestionName, question: Question): Parameter[] {
  const rows = new Map<string, TabledRow>(optionsOf(question));
  const parameter = (option: string): Parameter => ({
    name: argumentName(option),
    default: "NULL",
    help: helpOf(rows.get(option) as TabledRow),
  });
  const positional = BY_POSITION[kind] ?? [];
  const isNamed = ([option, { group }]: [string, TabledRow]): boolean =>
    OWN_GROUPS.includes(group) || ALWAYS_NAMED.includes(option) || question.main.includes(option);
  const named = [...rows].filter(isNamed).map(([option]) => option);
  const tables = Object.keys(furtherTables(kind, question)).map(quote).map(code);
  const table = {
    name: "table",
    default: JSON.stringify(DEFAULT_TABLES[kind]) ?? "NULL",
    help: `The tables to make: any of ${tables.join(", ")}. The first is the result's data frame.`,
  };
  return [
    { name: "data", help: "Contacts: a data frame, a graph or the paths of files. See \\link{fb_options}." },
    ...positional.map(parameter),
    { name: "...", help: "How the contacts are read, and further assumptions. See \\link{fb_options}." },
    ...(tables.length > 0 ? [table] : []),
    ...named.filter((option) => !positional.includes(option)).map(parameter),
  ];
}

/** The parameters in brackets, in lines that fit a help page. */
function signature(parameters: Parameter[]): string {
  const words = parameters.map(({ name, default: value }) => (value ? `${name} = ${value}` : name));
  const lines = words
    .join(",\t")
    .replace(/(.{1,64})(\t|$)/g, "$1\n  ")
    .trimEnd();
  return `(${lines.replaceAll("\t", " ")})`;
}

const section = (name: string, body: string): string => `\\${name}{\n${body}\n}\n`;

function pageOf(kind: QuestionName, question: Question, parameters: Parameter[], written?: string): string {
  const { what, detail } = question.outputs.out;
  const value = `A \\link[=fb_result]{result}. Its data frame holds ${inRd(what)}${detail ? `: ${inRd(snakeCase(detail))}` : ""}.`;
  return [
    `\\name{fb_${kind}}\n\\alias{fb_${kind}}\n\\title{${capitalised(inRd(QUESTIONS[kind].summary))}}\n`,
    section("description", inRd(question.description)),
    section("usage", `fb_${kind}${signature(parameters)}`),
    section("arguments", parameters.map(({ name, help }) => `  \\item{${name}}{${help}}`).join("\n")),
    written ?? section("value", value),
  ].join("");
}

/** The sections of fb_options: the questions, and the options that pass through their dots. */
function sharedSections(): string {
  const item = (term: string, text: string): string => `  \\item{${code(term)}}{${text}}`;
  const list = (title: string, items: string[]): string =>
    section(`section{${title}}`, `\\describe{\n${items.join("\n")}\n}`);
  const questions = Object.entries(QUESTIONS).map(([kind, { summary }]) =>
    item(`\\link{fb_${kind}}`, `${capitalised(inRd(summary))}.`),
  );
  const groups = Object.entries(GROUPS).filter(([group]) => !OWN_GROUPS.includes(group));
  const options = groups.map(([group, { title }]) => {
    const rows = OPTION_ROWS.filter(([, row]) => row.group === group && row.help);
    return list(
      title,
      rows.map(([option, row]) => item(argumentName(option), helpOf(row))),
    );
  });
  return [list("Questions", questions), ...options].join("");
}

/** The files of the package, by path. `written` has the sections of each help page that are written by hand. */
export async function generatedFiles(written: Record<string, string | undefined>): Promise<Record<string, string>> {
  const files: Record<string, string> = {
    "man/fb_options.Rd": String(written.fb_options).replace("% QUESTIONS AND OPTIONS\n", sharedSections),
    "R/questions.R": "# Made by build.mjs. Arguments after the dots must be spelled in full.\n",
  };
  for (const kind of Object.keys(QUESTIONS) as QuestionName[]) {
    const question = await loadQuestion(kind);
    const parameters = parametersOf(kind, question);
    const body = `  ask("${kind}", environment(), list(...), match.call())`;
    files["R/questions.R"] += `\nfb_${kind} <- function${signature(parameters)} {\n${body}\n}\n`;
    files[`man/fb_${kind}.Rd`] = pageOf(kind, question, parameters, written[`fb_${kind}`]);
  }
  return files;
}
