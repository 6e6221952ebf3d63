import { button, fill, h, newId } from "../../views/dom.ts";
import { COMPARISONS, conditionText, isUnfinished, parseCondition, takesValue } from "./condition.ts";
import { type Control, offer, type Store, textInput } from "./controls.ts";
import type { LabelledSpec } from "./spec.ts";

interface Row {
  parts: HTMLElement[];
  /** `name` tells this row's controls from the others' for a screen reader. */
  show(spec: LabelledSpec, text: string, name: string): void;
}

/** Rows of one kind, with buttons that add and remove them. */
function listControl(store: Store, makeRow: (store: Store<string>) => Row, minRows: number): Control {
  const rows: (Row & { element: HTMLElement; remove: HTMLElement })[] = [];
  let texts: string[] = [];
  const list = h("div");
  const add = button(
    "",
    () => {
      store([...texts, ""], true);
      rows.at(-1)?.parts[0].focus();
    },
    "quiet",
  );

  function appendRow(): void {
    const position = (): number => rows.findIndex((other) => other.element === element);
    const row = makeRow((text, settled) => {
      texts = texts.with(position(), text);
      store(texts, settled);
    });
    const remove = button("×", () => {
      const rest = texts.toSpliced(position(), 1);
      rows.splice(position(), 1);
      add.focus();
      element.remove();
      store(rest, true);
    });
    const element = h("div", { class: "row" }, row.parts, remove);
    rows.push({ ...row, element, remove });
    list.append(element);
  }

  const show: Control["show"] = (spec, value = []) => {
    texts = [value].flat().map(String);
    while (texts.length < minRows) texts.push("");
    while (rows.length > texts.length) rows.pop()?.element.remove();
    while (rows.length < texts.length) appendRow();
    for (const [at, row] of rows.entries()) {
      const name = at === 0 ? spec.label : `${spec.label}, ${at + 1}`;
      row.show(spec, texts[at], name);
      [row.remove.hidden, row.remove.ariaLabel] = [rows.length === minRows, `Remove from “${name}”`];
    }
    add.textContent = `+ ${spec.more}`;
    add.hidden = minRows > 0 && texts.at(-1) === "";
  };
  return { element: h("div", { class: "list" }, list, add), show };
}

function menuRow(store: Store<string>): Row {
  const menu = h("select");
  menu.onchange = () => store(menu.value, true);
  const show: Row["show"] = ({ choices = [] }, text, name) => {
    menu.ariaLabel = name;
    offer(menu, choices, text);
  };
  return { parts: [menu], show };
}

function conditionRow(store: Store<string>): Row {
  const [column, comparison, value, known] = [h("select"), h("select"), textInput(), h("datalist", { id: newId() })];
  let suggestions: LabelledSpec["suggestions"];
  value.setAttribute("list", known.id);
  offer(comparison, COMPARISONS, "=");
  const current = (): string =>
    conditionText({ column: column.value, comparison: comparison.value, value: value.value });
  const showValue = (): void => {
    value.hidden = !takesValue(comparison.value);
    const values = (suggestions && Object.hasOwn(suggestions, column.value) && suggestions[column.value]) || [];
    fill(
      known,
      values.map((text) => h("option", { value: text })),
    );
  };
  /** Whether the condition that is in effect was whole. */
  let wasWhole = false;
  value.oninput = () => store(current(), false);
  for (const part of [column, comparison, value]) {
    part.onchange = () => {
      showValue();
      // A new condition may wait for its value. One that has lost its value must not seem to be still in effect.
      store(current(), wasWhole || !isUnfinished(current()));
    };
  }
  const show: Row["show"] = (spec, text, name) => {
    const parts = parseCondition(text);
    wasWhole = text !== "" && !isUnfinished(text);
    if (text !== current()) [comparison.value, value.value] = [parts.comparison, parts.value];
    offer(column, spec.choices ?? [], parts.column);
    [column.ariaLabel, comparison.ariaLabel, value.ariaLabel] = [`${name}: column`, `${name}: test`, `${name}: value`];
    suggestions = spec.suggestions;
    showValue();
  };
  return { parts: [column, comparison, value, known], show };
}

export const menusControl = (store: Store): Control => listControl(store, menuRow, 1);

export const conditionsControl = (store: Store): Control => listControl(store, conditionRow, 0);
