import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseAst } from "vite";
import { expect, test } from "vitest";
import { withFlags } from "../../src/cli/text.ts";
import { CALLS } from "../../src/options/calls.ts";
import { ROOT } from "../support/cli.ts";

const OPTIONS = [...new Set(Object.values(CALLS).flatMap(Object.keys)), "undirected", "out", "json", "report", "queue"];
const FLAG = new RegExp(
  `(?<![\\w-]|var\\()(${OPTIONS.map((name) => withFlags(`\`${name}\``)).join("|")})(?![\\w-])`,
  "g",
);

/** The text of a source's strings and templates. */
function textsOf(source) {
  const texts = [];
  JSON.stringify(parseAst(source, { lang: "ts" }), (_, node) => {
    if (node?.type === "TemplateElement") texts.push(node.value.raw);
    if (node?.type === "Literal" && typeof node.value === "string") texts.push(node.value);
    return typeof node === "bigint" ? undefined : node;
  });
  return texts;
}

// The app shows the command that repeats its result.
test("no text outside the command line spells a flag", () => {
  const files = readdirSync(join(ROOT, "src"), { recursive: true }).filter((name) =>
    /^(?!cli\b|api.asking.options\.ts|web.app.worker.origin\.ts).*\.ts$/.test(name),
  );
  const spelled = files.flatMap((name) => {
    // A question's examples are whole commands.
    const source = readFileSync(join(ROOT, "src", name), "utf8").replace(/^ {2}examples: \{.*?^ {2}\},/ms, "");
    const flags = source.match(FLAG) ? textsOf(source).flatMap((text) => text.match(FLAG) ?? []) : [];
    return flags.length > 0 ? [`${name}: ${flags.join(" ")}`] : [];
  });
  expect(files.length).toBeGreaterThan(100);
  expect(spelled).toEqual([]);
});

test.for([
  ["Add `minWait: 0`, or raise `maxWait`.", "Add --min-wait 0, or raise --max-wait."],
  ['`method: "auto"`, `static: true`, `directed: false`', "--method auto, --static, --undirected"],
  ['`time: ["year", "week"]`', "--time year --time week"],
  ['`where: "metres<=2"`', '--where "metres<=2"'],
  ['The name "`seed`" is the user\'s.', 'The name "`seed`" is the user\'s.'],
])("the command line words %s as flags", ([message, worded]) => expect(withFlags(message)).toBe(worded));
