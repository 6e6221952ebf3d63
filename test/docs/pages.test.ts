import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/cli.ts";
import { blocksOf, wordsOf, wrapped } from "./blocks.ts";
import { Reader } from "./reader.ts";

// Every sh, js and ts block of these pages is run, and a text block straight after one must be what it prints.
// A comment on the line above a block can say `not run`, `exit 1` or `file: NAME`.
// UPDATE_PAGES=1 rewrites the text blocks.
const PAGES = ["README.md", "docs/tutorial.md", "docs/library.md"];

/** Gives the page with what its blocks really print, and how many of them ran. */
async function followed(page, name) {
  const reader = new Reader();
  let [text, copied, ran] = ["", 0, 0];
  for (const block of blocksOf(page)) {
    const place = `${name}, line ${block.line}`;
    expect(block.mark, place).toMatch(/^(|not run|exit \d+|file: \S+)$/);
    const result = await reader.follow(block);
    if (!result) continue;
    ran++;
    expect(result.status, `${place}\n${result.stderr}`).toBe(Number(/^exit (\d+)/.exec(block.mark)?.[1] ?? 0));
    if (!block.output || wordsOf(block.output.text) === wordsOf(result.stdout)) continue;
    text += page.slice(copied, block.output.start) + wrapped(result.stdout);
    copied = block.output.end;
  }
  return { text: text + page.slice(copied), ran };
}

test.for(PAGES)("%s works as it is written", { timeout: 600_000 }, async (name, { skip }) => {
  const path = join(ROOT, name);
  skip(!existsSync(path), `${name} is missing`);
  const page = readFileSync(path, "utf8").replaceAll("\r\n", "\n");
  const { text, ran } = await followed(page, name);
  expect(ran).toBeGreaterThan(0);
  if (process.env.UPDATE_PAGES) writeFileSync(path, text);
  else expect(text, "If the change is meant, run the tests with UPDATE_PAGES=1").toBe(page);
});

test("blocks share files and variables, a wrong output is mended, and a failure is caught", async () => {
  const block = (language, code) => `\`\`\`${language}\n${code}\n\`\`\`\n\n`;
  const pageWith = (output) =>
    [
      `<!-- file: farms.csv -->\n${block("csv", "source,target,time\nA,B,1")}`,
      `<!-- not run -->\n${block("sh", "false")}`,
      `<!-- exit 2 -->\n${block("sh", "firebreak reach lost.csv")}`,
      block("sh", "firebreak reach farms.csv --directed --out - --quiet | grep B"),
      block("text", "B,1"),
      block("ts", 'import { reach } from "firebreak";\nconst kind: string = typeof reach;\nconsole.log(1);'),
      block("js", "console.log(kind);"),
      block("text", output),
    ].join("");
  expect(await followed(pageWith("stale"), "a page")).toEqual({ text: pageWith("function"), ran: 4 });
  await expect(followed(block("sh", "false\ntrue"), "a page")).rejects.toThrow("a page, line 1");
});
