import { printable } from "../../support/messages.ts";
import type { Context } from "./context.ts";
import { isWorkbook, sheetKey } from "./files.ts";
import { automatic, type Choice, type Specs, specEntries } from "./form/spec.ts";

export const sheetChoices = (sheets: string[] = []): Choice[] => sheets.map((name) => [name, printable(name)]);

/** Follows each field that holds a workbook of several sheets with a menu of those. */
export function withSheetFields(specs: Specs, { settings, sheets }: Context): Specs {
  const all: Specs = {};
  for (const [key, spec] of specEntries(specs)) {
    all[key] = spec;
    const file = settings[key];
    const names = (spec.control === "file" && file instanceof File && sheets?.get(file)) || [];
    all[sheetKey(key)] = (names.length > 1 || (isWorkbook(file) && Boolean(settings[sheetKey(key)]))) && {
      control: "menu",
      label: `Sheet of “${spec.label}”`,
      fold: spec.fold,
      choices: [automatic(), ...sheetChoices(names)],
    };
  }
  return all;
}
