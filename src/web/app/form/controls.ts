import { printable } from "../../../support/messages.ts";
import { button, type Child, fill, h, newId } from "../../views/dom.ts";
import { download } from "../../views/download.ts";
import { fileChooser } from "./file-chooser.ts";
import { type Choice, isAbsent, isUnpacked, type LabelledSpec, type Setting } from "./spec.ts";

/** Takes a control's new value. It is `settled` unless the user is still in the middle of giving it. */
export type Store<Value = Setting | undefined> = (value: Value, settled: boolean) => void;

export interface Control {
  element: HTMLElement;
  /** The one input that the label names. Without it, the label names the whole group. */
  input?: HTMLElement;
  show(spec: LabelledSpec, value: Setting | undefined): void;
}

const PLAIN = { autocomplete: "off", spellcheck: "false" };

export const textInput = (): HTMLInputElement => h("input", { type: "text", ...PLAIN });

export function textControl(store: Store): Control {
  const input = textInput();
  input.oninput = () => store(input.value, false);
  input.onchange = () => store(input.value, true);
  const show: Control["show"] = ({ placeholder = "" }, value = "") => {
    input.placeholder = placeholder;
    if (input.value !== value) input.value = String(value);
  };
  return { element: input, input, show };
}

export function linesControl(store: Store): Control {
  const input = h("textarea", { rows: 3, ...PLAIN });
  input.oninput = () => store(input.value.split("\n"), false);
  input.onchange = () => store(input.value.split("\n"), true);
  const show: Control["show"] = ({ placeholder = "" }, value = []) => {
    const text = [value].flat().join("\n");
    input.placeholder = placeholder;
    if (input.value !== text) input.value = text;
  };
  return { element: input, input, show };
}

/** A value that is none of the choices is added to them, so that a menu never hides what is in effect. */
export function offer(menu: HTMLSelectElement, choices: Choice[], value: string): void {
  const all: Choice[] = choices.some(([known]) => known === value)
    ? choices
    : [[value, printable(value) || "Choose…"], ...choices];
  // Replacing the entries would close a menu that is open.
  const unchanged = (entry: HTMLOptionElement, at: number): boolean =>
    entry.value === all[at][0] && entry.textContent === all[at][1];
  if (menu.length !== all.length || ![...menu.options].every(unchanged)) {
    fill(
      menu,
      all.map(([value, label]) => h("option", { value }, label)),
    );
  }
  menu.value = value;
}

export function menuControl(store: Store): Control {
  const input = h("select");
  input.onchange = () => store(input.value, true);
  return { element: input, input, show: ({ choices = [] }, value = "") => offer(input, choices, String(value)) };
}

export function tickControl(store: Store): Control {
  const input = h("input", { type: "checkbox" });
  input.onchange = () => store(input.checked, true);
  return { element: input, input, show: (_, value) => void Object.assign(input, { checked: value === true }) };
}

/** The number of choices is fixed, and their words may change. */
export function radiosControl(store: Store, { choices = [] }: LabelledSpec): Control {
  const name = newId();
  const cards = choices.map(([value]) => {
    const [title, detail] = [h("strong", { id: newId() }), h("span", { id: newId() })];
    const described = { "aria-labelledby": title.id, "aria-describedby": detail.id };
    const radio = h("input", { type: "radio", name, value, ...described, onchange: () => store(value, true) });
    return { radio, title, detail, element: h("label", { class: "card" }, radio, title, detail) };
  });
  const show: Control["show"] = ({ choices = [] }, chosen) => {
    for (const [at, [value, label, detail = ""]] of choices.entries()) {
      const card = cards[at];
      [card.radio.checked, card.title.textContent, card.detail.textContent] = [value === chosen, label, detail];
    }
  };
  const groupView = (group: string | undefined): Child => [
    group && h("h3", {}, group),
    h(
      "div",
      { class: "cards" },
      cards.filter((_, at) => choices[at][3] === group).map((card) => card.element),
    ),
  ];
  const groups = [...new Set(choices.map(([, , , group]) => group))];
  const element = h("div", { class: groups.length > 1 && "grouped" }, groups.map(groupView));
  return { element, show };
}

export function fileControl(store: Store): Control {
  let file: File | undefined;
  let makeFile: LabelledSpec["make"];
  const chooser = fileChooser(([chosen]) => store(chosen, true));
  const choose = button("Choose a file", () => chooser.click());
  const remove = button("Remove", () => {
    choose.focus();
    store(undefined, true);
  });
  const save = button("Download", () => file && download(file.name, file));
  const make = button("Make a new one", () => {
    const made = makeFile?.();
    if (made) download(made.name, made);
    choose.focus();
    store(made, true);
  });
  const [name, absent] = [h("bdi", { class: "chosen" }), h("p", { class: "warning" })];
  const show: Control["show"] = ({ label, make: maker }, value) => {
    [makeFile, make.hidden] = [maker, !maker || value !== undefined];
    file = value instanceof File ? value : undefined;
    name.textContent = printable(file?.name ?? "");
    [chooser.ariaLabel, choose.ariaLabel] = [label, `Choose a file for “${label}”`];
    [remove.hidden, remove.ariaLabel] = [value === undefined, `Remove the file of “${label}”`];
    [save.hidden, save.ariaLabel] = [!isUnpacked(value), `Download the file of “${label}”`];
    absent.hidden = !isAbsent(value);
    absent.textContent = isAbsent(value) ? `This was ${printable(value.absent)}. Choose it again, or remove it.` : "";
  };
  return { element: h("div", {}, h("div", { class: "row" }, chooser, choose, make, name, save, remove), absent), show };
}
