import { type Command, Option } from "commander";
import { loadQuestion, optionsOf, type Question, type QuestionName } from "../internal.ts";
import { GROUPS } from "../options/row.ts";
import { askQuestion } from "./ask.ts";
import { examples } from "./help.ts";
import { addOutput, addPrinting, addStudyFlags, flagOption } from "./options.ts";
import { withFlags } from "./text.ts";

/** The short help shows these beside a question's own main options. */
const ALWAYS_MAIN = ["directed", "minWait", "maxWait", "horizon", "out", "report", "json"];

const CONTACTS = 'contacts with source, target and time; several files form one network; "-" is standard input';

/** Makes a command of a question of the registry. With `isShort`, its help shows only the main options. */
export async function defineQuestion(command: Command, kind: QuestionName, isShort: boolean): Promise<void> {
  const question = await loadQuestion(kind);
  const stopping = question.whenStopped ? "\n\nCtrl-C ends the search early, and keeps the best result so far." : "";
  command.description(withFlags(question.description) + stopping).argument("<FILE...>", CONTACTS);
  addFlags(command, question);
  if (isShort) shortenHelp(command, question);
  examples(command, question.examples);
  command.action((paths: string[], flags: Record<string, unknown>) => {
    const given = Object.entries(flags).filter(([name]) => command.getOptionValueSource(name) !== "default");
    return askQuestion(kind, question, paths, Object.fromEntries(given));
  });
}

function addFlags(command: Command, question: Question): void {
  const options = new Map(optionsOf(question));
  for (const [name, row] of options) {
    command.addOption(flagOption(name, row));
    if (name !== "directed") continue;
    const undirected = new Option("--undirected", "both ways, as with meetings (the default)");
    command.addOption(undirected.conflicts("directed").helpGroup(`${GROUPS[row.group].title}:`));
  }
  // Every question accepts --cut, so that a script can pass one set of options to all.
  if (!options.has("cut")) {
    const cut = flagOption("cut").hideHelp(!options.has("plan"));
    cut.description = "check that the plan's columns name this kind of cut";
    command.addOption(cut);
  }
  for (const [name, { what, detail }] of Object.entries(question.outputs)) {
    addOutput(command, name, detail ? `${what}: ${detail}` : what);
  }
  if (question.saves) addOutput(command, "save", "the result with all that it assumes, for `saved` to reopen");
  if (question.reports) addOutput(command, "report", "a report to open in a browser");
  if (question.isStudy) addStudyFlags(command, "keep finished scenarios here, so that the same command resumes");
  addPrinting(command);
}

function shortenHelp(command: Command, { main }: Question): void {
  const rest = command.options.filter((option) => ![...ALWAYS_MAIN, ...main].includes(option.attributeName()));
  for (const option of rest) option.hideHelp();
  const more = `"firebreak ${command.name()} --help all" also shows how to read other files, and every other option.`;
  command.addHelpText("after", `\n${more}`);
}
