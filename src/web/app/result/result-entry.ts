import type { Time } from "../../../index.ts";
import { DAY, formatTime, parseIsoDate } from "../../../internal.ts";
import { printable } from "../../../support/messages.ts";
import { present } from "../../../wording/answer.ts";
import { button, h, newId } from "../../views/dom.ts";
import { download } from "../../views/download.ts";
import type { ResultEntry } from "../../views/risks.ts";
import type { Page } from "../page.ts";
import { lineOf, TYPED_TESTS, testIn, testsFile } from "../typed-tests.ts";

/** Lets results be typed into a visit list that was made `asOf` a time. They go to the settings, and are kept with them. */
export function resultEntry(page: Pick<Page, "settings" | "changed">, asOf: Time, rankAgain: () => void): ResultEntry {
  const lines = (): string[] => ((page.settings[TYPED_TESTS] as string[] | undefined) ?? []).filter(Boolean);
  const hasDates = typeof asOf === "string";
  const usualTime = String(hasDates ? formatTime(parseIsoDate(asOf.slice(0, 10)) + DAY, "date") : asOf);
  const time = h("input", { id: newId(), type: hasDates ? "date" : "text", value: usualTime });
  const saving = button("Download the typed results", () =>
    download("typed-results.csv", testsFile("", present(lines().map(testIn)))),
  );
  const store = (changed: string[]): void => {
    page.settings[TYPED_TESTS] = changed;
    saving.disabled = changed.length === 0;
    page.changed(true);
  };
  saving.disabled = lines().length === 0;

  function control(vertex: string): HTMLElement {
    const isOwn = (line: string): boolean => testIn(line)?.vertex === vertex;
    const menu = h(
      "select",
      { "aria-label": `Result of ${printable(vertex)}` },
      ["", "positive", "negative"].map((value) => h("option", { value }, value || "not yet")),
    );
    menu.value = String(testIn(lines().findLast(isOwn) ?? "")?.result ?? "");
    menu.onchange = () => {
      const own = menu.value ? [lineOf({ vertex, time: time.value || usualTime, result: menu.value })] : [];
      store([...lines().filter((line) => !isOwn(line)), ...own]);
    };
    return menu;
  }

  const label = h("label", { for: time.id }, `${hasDates ? "Date" : "Time"} of the samples that you enter next`);
  return {
    control,
    before: h("div", { class: "toolbar screen-only" }, label, time),
    after: h(
      "div",
      { class: "toolbar screen-only" },
      button("Rank again with these results", rankAgain, "primary"),
      saving,
    ),
  };
}
