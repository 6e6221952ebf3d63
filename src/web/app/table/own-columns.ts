import { printable } from "../../../support/messages.ts";
import { type Context, columnChoices, type FilePreview } from "../context.ts";
import { automatic, noOptions, type Options, type Specs } from "../form/spec.ts";
import { columnsOfRole, ROLES, type Role, roleName } from "./roles.ts";

// A further file may call its columns otherwise than the first. The library takes the names as alternatives: From|Origin.

const keyOf = (role: Role, { name }: FilePreview): string => `${role} in ${name}`;

const ownNames = (role: Role, { otherPreviews = [], settings }: Context): string[] =>
  otherPreviews.flatMap((other) => (settings[keyOf(role, other)] as string | undefined) || []);

/** For each further file with other columns: a menu for each part that a column of the first file plays. */
export function ownColumnFields(context: Context): Specs {
  const { preview, otherPreviews = [], settings } = context;
  const roles = ROLES.filter((role) => columnsOfRole(preview, role).length === 1);
  const specs: Specs = {};
  for (const other of otherPreviews) {
    const columns = columnChoices(other);
    for (const role of roles) {
      const found = columnsOfRole(other, role).map((column) => columns[column][1]);
      const isChosen = Boolean(settings[keyOf(role, other)]);
      specs[keyOf(role, other)] = {
        control: "menu",
        label: `${roleName(role, context)}, in ${printable(other.name)}`,
        startsRow: role === roles[0],
        choices: [
          isChosen || found.length > 0 ? automatic(isChosen ? "" : found.join(" + ")) : ["", "Choose…"],
          ...columns,
        ],
        toOptions: noOptions,
      };
    }
  }
  return specs;
}

/** Once a further file's column is chosen, the first file's must be named beside it. */
export function pinFirstColumns(context: Context): void {
  const { settings, preview, columns } = context;
  for (const role of ROLES) {
    const [found] = columnsOfRole(preview, role);
    const isNamed = [settings[role] ?? []].flat().some(Boolean);
    if (found !== undefined && !isNamed && ownNames(role, context).length > 0) settings[role] = columns[found][0];
  }
}

export function withOwnColumns(options: Options, context: Context): Options {
  const joined = ROLES.flatMap((role) => {
    const [first, own] = [[options[role] ?? []].flat(), ownNames(role, context)];
    return first.length === 1 && own.length > 0 ? [[role, [...new Set([...own, ...first])].join("|")]] : [];
  });
  return { ...options, ...Object.fromEntries(joined) };
}
