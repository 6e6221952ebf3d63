// Records what a release answers: node test/released/record.js COMMIT DIST, where DIST is that commit's build.
import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { answersOf, commandAnswers, flagsOf } from "./answers.js";

const [commit, dist] = process.argv.slice(2);
const program = await import(`./${commit}.js`);
const firebreak = await import(pathToFileURL(resolve(dist, "index.js")));
const cli = resolve(dist, "cli.js");
const answers = {
  exports: Object.keys(firebreak).join(" "),
  flags: {},
  library: answersOf(await program.useLibrary(firebreak), program.EXACT),
  commands: {},
};
for (const command of program.COMMANDS) answers.flags[command] = (await flagsOf(cli, command)).join(" ");
for (const call of program.CALLS) answers.commands[call] = await commandAnswers(cli, program, call);
writeFileSync(new URL("answers.json", program.FILES), `${JSON.stringify(answers, null, 1)}\n`);
