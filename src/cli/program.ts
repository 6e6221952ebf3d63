import { Command } from "commander";
import { version } from "../../package.json";
import { isQuestion, QUESTIONS } from "../internal.ts";
import { noteRepeatedFlags } from "./flag-notes.ts";
import { examples } from "./help.ts";
import { withHint } from "./hints.ts";
import { errorText } from "./text.ts";

interface Entry {
  summary: string;
  /** The module gives the command its arguments, options, help and action. */
  load(): Promise<{ define(command: Command): void }>;
}

/** The commands that are not questions of the registry. Only the one that is called is loaded. */
export const TOOLS: Record<string, Entry> = {
  study: { summary: "ask one question under a grid of assumptions", load: () => import("./commands/study.ts") },
  worker: { summary: "solve the scenarios of studies on a queue", load: () => import("./commands/worker.ts") },
  app: { summary: "open the browser app, on this computer only", load: () => import("./commands/app.ts") },
  generate: { summary: "write a synthetic network", load: () => import("./commands/generate.ts") },
};

const ABOUT = `Find the fewest cuts that keep every outbreak in a network of timed contacts
within a chosen size, with a proof of how close to the best that is.`;

const CLOSING = `
"firebreak COMMAND --help" shows a command's main options and examples, and
"firebreak COMMAND --help all" every option.

Exit status: 0 done, or yes; 1 no, or the plan does not hold; 2 a wrong call or
unreadable input; 3 undecided in the time given, or past a stated limit.`;

function explainMistakes(command: Command, advice: string): void {
  const known = () => command.options.map(({ long }) => long);
  command
    .showHelpAfterError(advice)
    .configureOutput({ outputError: (text, write) => write(errorText(withHint(text, known()))) });
}

function wantsShortHelp(args: string[]): boolean {
  const asking = args[0] === "help" ? 1 : args.findIndex((word) => word === "--help" || word === "-h");
  return asking >= 0 && args[asking + 1] !== "all";
}

export async function runProgram(args: string[]): Promise<void> {
  const program = new Command("firebreak")
    .description(ABOUT)
    .usage("COMMAND [options]")
    .version(version, "-V, --version", "show the version")
    .helpOption("-h, --help", "show this help")
    .helpCommand("help [command]", "show a command's help")
    .enablePositionalOptions()
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .exitOverride();
  explainMistakes(program, 'The command comes first, as in "firebreak reach FILE". See "firebreak --help".');
  examples(program, {
    "How far could an outbreak spread?": "reach movements.csv --directed",
    "Which links must be cut to keep it to 10?": "cut movements.csv --directed --max-reach 10 --out cuts.csv",
    "Does that plan hold on other contacts?": "verify later.csv --directed --plan cuts.csv --max-reach 10",
  });
  program.addHelpText("after", CLOSING);
  const called = args[0] === "help" ? args[1] : args[0];
  for (const [name, { summary }] of Object.entries({ ...QUESTIONS, ...TOOLS })) {
    const command = program.command(name).summary(summary);
    explainMistakes(command, `See "firebreak ${name} --help".`);
    if (name !== called) continue;
    if (isQuestion(name)) await (await import("./question.ts")).defineQuestion(command, name, wantsShortHelp(args));
    else (await TOOLS[name].load()).define(command);
    if (name === "pseudonymise") (await import("./commands/pseudonymise.ts")).extend(command);
    noteRepeatedFlags(command);
  }
  await program.parseAsync(args, { from: "user" });
}
