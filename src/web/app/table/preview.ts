import type { TablePreview, Time } from "../../../index.ts";
import { printable } from "../../../support/messages.ts";
import { timeText } from "../../../wording/words.ts";
import { type Child, h, scroller } from "../../views/dom.ts";
import { type Context, columnChoices } from "../context.ts";
import { columnsOfRole, ROLES, roleName } from "./roles.ts";

const PREVIEW_ROWS = 4;

interface Column {
  heading: Child;
  style: "used" | "understood" | "unused";
  text(row: number): string;
}

const understoodText = (time: Time | undefined): string =>
  time === undefined ? "not understood" : time === "Inf" ? "still going on" : timeText(time);

/** The start of the table. The columns in use come first, as those of a wide export would be out of sight. */
export function previewView(preview: TablePreview, context: Context, name?: string): Child {
  const choices = columnChoices(preview);
  const fileColumn = (column: number, role?: string): Column => ({
    heading: [role && h("span", { class: "role" }, role), choices[column][1]],
    style: role ? "used" : "unused",
    text: (row) => printable(preview.rows[row][column]),
  });
  const used = new Map(ROLES.flatMap((role) => columnsOfRole(preview, role).map((column) => [column, role] as const)));
  const readings = Object.entries({ Time: preview.times, End: preview.ends ?? [] }).filter(
    ([, times]) => times.length > 0 && !context.isStatic,
  );
  const columns: Column[] = [
    ...[...used].map(([column, role]) => fileColumn(column, roleName(role, context))),
    ...readings.map(
      ([name, times]): Column => ({
        heading: `${name} as understood`,
        style: "understood",
        text: (row) => understoodText(times[row]),
      }),
    ),
    ...[...choices.keys()].filter((column) => !used.has(column)).map((column) => fileColumn(column)),
  ];
  const head = columns.map(({ heading, style }) => h("th", { scope: "col", class: style }, heading));
  const cells = (row: number): Child => columns.map(({ style, text }) => h("td", { class: style }, text(row)));
  const body = preview.rows.slice(0, PREVIEW_ROWS).map((_, row) => h("tr", {}, cells(row)));
  const table = h("table", { class: "preview" }, h("thead", {}, h("tr", {}, head)), h("tbody", {}, body));
  return [
    name && h("h3", {}, printable(name)),
    scroller(name ? `The first rows of ${printable(name)}` : "The first rows", table),
  ];
}
