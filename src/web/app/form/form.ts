import type { CallError } from "../../calls.ts";
import { h } from "../../views/dom.ts";
import { Field } from "./field.ts";
import { fieldFor, filledValue } from "./options.ts";
import { type LabelledSpec, type Settings, type Specs, specEntries } from "./spec.ts";

/** Gives a parent these children. Those that are in order already stay put, and so keep the focus. */
function arrange(parent: HTMLElement, children: HTMLElement[]): void {
  for (const child of [...parent.children]) if (!children.includes(child as HTMLElement)) child.remove();
  for (const [at, child] of children.entries()) {
    if (parent.children[at] !== child) parent.insertBefore(child, parent.children[at] ?? null);
  }
}

interface Group {
  element: HTMLElement;
  grid: HTMLElement;
  /** Beside the title of a fold: how many of its fields are in effect. */
  count: HTMLElement;
}

/** Shows fields as their specs say, and writes what the user gives them into the settings. */
export class Form {
  readonly element = h("div");
  private readonly fields = new Map<string, Field>();
  private readonly groups = new Map<string | undefined, Group>();
  private readonly settings: Settings;
  private readonly onChange: (settled: boolean) => void;
  private specs: Specs = {};

  constructor(settings: Settings, onChange: (settled: boolean) => void) {
    [this.settings, this.onChange] = [settings, onChange];
  }

  show(specs: Specs): void {
    const members = new Map<Group, HTMLElement[]>([[this.group(undefined), []]]);
    const setCounts = new Map<Group, number>();
    for (const [key, spec] of specEntries(specs)) {
      const [field, group] = [this.field(key, spec), this.group(spec.fold)];
      const isSet = filledValue(this.settings[key]) !== undefined && this.settings[key] !== spec.initial;
      if (isSet) setCounts.set(group, (setCounts.get(group) ?? 0) + 1);
      // A setting that is in effect must not come into a fold unseen.
      if (isSet && spec.fold && (this.specs[key] || undefined)?.fold !== spec.fold)
        group.element.setAttribute("open", "");
      field.show(spec, this.settings[key] ?? spec.initial);
      members.set(group, [...(members.get(group) ?? []), field.element]);
    }
    for (const [group, fields] of members) {
      arrange(group.grid, fields);
      group.count.textContent = setCounts.has(group) ? ` (${setCounts.get(group)} in use)` : "";
    }
    arrange(
      this.element,
      [...members.keys()].map(({ element }) => element),
    );
    this.specs = specs;
  }

  /** Shows an error beside the field that mends it, and gives that field, if this form has it. */
  complain({ message, option = "" }: Pick<CallError, "message" | "option">): Field | undefined {
    const field = this.fields.get(fieldFor(this.specs, option, this.settings) ?? "");
    field?.complain(message);
    return field;
  }

  clearErrors(): void {
    for (const field of this.fields.values()) field.complain("");
  }

  private field(key: string, spec: LabelledSpec): Field {
    const field =
      this.fields.get(key) ??
      new Field(spec, (value, settled) => {
        this.settings[key] = value;
        this.onChange(settled);
      });
    this.fields.set(key, field);
    return field;
  }

  private group(fold: string | undefined): Group {
    const known = this.groups.get(fold);
    if (known) return known;
    const grid = h("div", { class: "fields" });
    const count = h("b");
    const group = { grid, count, element: fold ? h("details", {}, h("summary", {}, fold, count), grid) : grid };
    this.groups.set(fold, group);
    return group;
  }
}
