import { flagFor, loadQuestion, optionsOf, QUESTIONS } from "../../src/api/asking/index.ts";
import { helpOf } from "../../src/cli/options.ts";
import { withFlags } from "../../src/cli/text.ts";
import { GROUPS } from "../../src/options/row.ts";
import { OPTION_ROWS } from "../../src/options/table.ts";
import { flagOf } from "../../src/support/messages.ts";

// In docs/commands.md, the table under a comment such as `<!-- table: cut -->` is made from the source.

const cell = (text) =>
  text
    .replace(/--[a-z-]+/g, "`$&`")
    .replace(/^./, (letter) => letter.toUpperCase())
    .replaceAll("|", "\\|");
const table = (header, rows) =>
  [
    `| ${header.join(" | ")} |\n|${"---|".repeat(header.length)}\n`,
    ...rows.map((row) => `| ${row.join(" | ")} |\n`),
  ].join("");

function optionRow([name, row]) {
  const value = row.kind[2]?.join("\\|") ?? row.value;
  return [`\`${flagFor(name, row)}${value ? ` ${value}` : ""}\``, cell(helpOf(row))];
}

async function tableOf(name) {
  if (name === "questions") {
    const rows = Object.entries(QUESTIONS).map(([kind, { summary }]) => [`[\`${kind}\`](#${kind})`, cell(summary)]);
    return table(["question", "tells"], rows);
  }
  if (name in GROUPS) {
    const rows = OPTION_ROWS.filter(([, { group, help }]) => group === name && help);
    return table([GROUPS[name].title, "meaning"], rows.map(optionRow));
  }
  const question = await loadQuestion(name);
  const outputs = Object.entries(question.outputs).map(([output, { what, detail }]) => [
    `\`${flagOf(output)} FILE\``,
    cell(withFlags(`write ${what}${detail ? `: ${detail}` : ""}`)),
  ]);
  const own = optionsOf(question).filter(([, { group }]) => group === "question");
  return table(["option", "meaning"], [...own.map(optionRow), ...outputs]);
}

export async function withTables(page) {
  const marked = /^<!-- table: (\w+) -->\n(?:\|.*\n)*/gm;
  const tables = await Promise.all(Array.from(page.matchAll(marked), ([, name]) => tableOf(name)));
  return page.replace(marked, (_, name) => `<!-- table: ${name} -->\n${tables.shift()}`);
}
