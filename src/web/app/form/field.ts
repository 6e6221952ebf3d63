import { h, newId } from "../../views/dom.ts";
import {
  type Control,
  fileControl,
  linesControl,
  menuControl,
  radiosControl,
  type Store,
  textControl,
  tickControl,
} from "./controls.ts";
import { conditionsControl, menusControl } from "./list-controls.ts";
import type { LabelledSpec, Setting } from "./spec.ts";

const CONTROLS: Record<NonNullable<LabelledSpec["control"]>, (store: Store, spec: LabelledSpec) => Control> = {
  text: textControl,
  lines: linesControl,
  menu: menuControl,
  menus: menusControl,
  radios: radiosControl,
  tick: tickControl,
  file: fileControl,
  conditions: conditionsControl,
};

/** A control with its label, a line that explains it, and room for what is wrong with it. */
export class Field {
  readonly element: HTMLElement;
  private readonly control: Control;
  private readonly label: HTMLElement;
  private readonly hint = h("p", { class: "hint", id: newId() });
  private readonly error = h("p", { class: "error", role: "alert", id: newId() });

  constructor(spec: LabelledSpec, store: Store) {
    const kind = spec.control ?? "text";
    this.control = CONTROLS[kind](store, spec);
    const { element, input } = this.control;
    const named = input ?? element;
    named.id = newId();
    named.setAttribute("aria-describedby", `${this.error.id} ${this.hint.id}`);
    this.label = input ? h("label", { class: "label", for: named.id }) : h("span", { class: "label", id: newId() });
    if (!input) {
      element.role = kind === "radios" ? "radiogroup" : "group";
      element.setAttribute("aria-labelledby", this.label.id);
    }
    const parts = kind === "tick" ? h("div", { class: "tick" }, element, this.label) : [this.label, element];
    this.element = h("div", { class: "field", "data-control": kind }, parts, this.hint, this.error);
  }

  show(spec: LabelledSpec, value: Setting | undefined): void {
    // A press is lost if the text under the pointer is replaced meanwhile.
    if (this.label.textContent !== spec.label) this.label.textContent = spec.label;
    this.element.classList.toggle("starts-row", spec.startsRow === true);
    this.element.classList.toggle("wide", spec.isWide === true);
    this.hint.textContent = spec.hint ?? "";
    this.control.show(spec, value);
  }

  /** An empty message clears the last one. */
  complain(message: string): void {
    this.error.textContent = message;
    if (this.control.input) this.control.input.ariaInvalid = message ? "true" : null;
    if (message) this.element.closest("details")?.setAttribute("open", "");
  }

  focus(): void {
    this.element.querySelector<HTMLElement>(":is(input, select, textarea, button):not([hidden])")?.focus();
  }
}
