import { afterAll } from "vitest";
import { startCli } from "../support/cli.ts";
import { openPage, shown } from "./browser.ts";

/** Serves the app until the tests of the calling file end, and gives its address. */
export async function serveApp() {
  const server = startCli("app --no-open --port 0");
  afterAll(() => server.child.kill());
  return (await server.waitFor(/http:\S+/))[0];
}

export const buttonOf = (page, name) => page.getByRole("button", { name, exact: true });
export const press = (page, name) => buttonOf(page, name).click();
export const pick = (page, name) => page.getByRole("radio", { name, exact: true }).check();
export const unfold = (page, name) => page.locator("summary", { hasText: name }).click();
export const field = (page, label) =>
  page.getByLabel(label, { exact: true }).and(page.locator("input, select, textarea"));

/** Every field has a place for an error, so this matches only once there is one. */
export const errorBeside = (page, label) =>
  field(page, label).locator("xpath=ancestor::*[@data-control]").getByRole("alert").filter({ hasText: /./ });

/** What was read. Until it is there the first step can change its height, and a click can miss. */
export const summary = async (page) => (await shown(page, ".outcome strong")).first().locator("..").textContent();
export const headline = async (page) => (await shown(page, ".result .headline")).textContent();

export const upload = (name, content) => ({ name, mimeType: "text/csv", buffer: Buffer.from(content) });
export const choose = (page, name, content) => page.locator("#contacts").setInputFiles(upload(name, content));

export async function set(page, label, value) {
  await field(page, label).fill(value);
  // Firefox reports no change of a text that was not typed.
  await field(page, label).dispatchEvent("change");
  await field(page, label).blur();
}

export async function answerDirection(page, direction = "One way") {
  await shown(page, ".outcome", "Then you can go on.");
  await pick(page, direction);
  return summary(page);
}

/** A page with a table of movements, called farms.csv, and perhaps a job. */
export async function openTable(address, content, job, options = {}) {
  const opened = await openPage(address, options);
  await choose(opened.page, "farms.csv", content);
  await answerDirection(opened.page);
  if (job) await pick(opened.page, job);
  return opened;
}

/** The words of the command on show, without the report, which only costs time. */
export async function commandOf(page) {
  const words = await page.locator(".result .facts .command:not(.powershell) > span").allTextContents();
  return words.slice(0, words.at(-2) === "--report" ? -2 : undefined).map((word) => word.replace(/^'(.*)'$/, "$1"));
}

/** Works the controls with the pointer. */
export const pointer = (page) => ({
  press: (control) => control.click(),
  pick: (name) => pick(page, name),
  type: (label, text) => field(page, label).fill(text),
});

/** Works the controls with keys alone, and so fails on one that the Tab key cannot reach. */
export function keyboard(page) {
  async function moveUntil(key, target, holdsFocus) {
    const element = await target.elementHandle();
    const isBehind = (element) =>
      element.compareDocumentPosition(document.activeElement) & Node.DOCUMENT_POSITION_FOLLOWING;
    const chord = key === "Tab" && (await element.evaluate(isBehind)) ? "Shift+Tab" : key;
    for (let presses = 0; !(await element.evaluate(holdsFocus)); presses++) {
      if (presses > 200) throw new Error(`${key} does not lead to ${target}.`);
      await page.keyboard.press(chord);
    }
  }
  const isFocused = (element) => element === document.activeElement;
  return {
    async press(control) {
      await moveUntil("Tab", control, isFocused);
      await page.keyboard.press("Enter");
    },
    async pick(name) {
      const radio = page.getByRole("radio", { name, exact: true });
      await moveUntil("Tab", radio, (element) => element.name === document.activeElement.name);
      await moveUntil("ArrowDown", radio, isFocused);
      await page.keyboard.press("Space");
    },
    async type(label, text) {
      await moveUntil("Tab", field(page, label), isFocused);
      await page.keyboard.press("ControlOrMeta+A");
      await page.keyboard.type(text);
    },
  };
}

/** Chooses a file in the dialog that a control opens. */
export async function chooseBy(page, hands, control, file) {
  const [dialog] = await Promise.all([page.waitForEvent("filechooser"), hands.press(control)]);
  await dialog.setFiles(file);
}
