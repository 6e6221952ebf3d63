import type { TablePreview, Time } from "../../../index.ts";
import { printable } from "../../../support/messages.ts";
import { timeText } from "../../findings/words.ts";
import { type Child, h, scroller } from "../../views/dom.ts";
import type { Context } from "../context.ts";
import { columnsOfRole, ROLES, roleName } from "./roles.ts";

const PREVIEW_ROWS = 4;

const understoodText = (time: Time | undefined): string =>
  time === undefined ? "not understood" : time === "Inf" ? "still going on" : timeText(time);

/** The start of the table, with the part that each column plays and each time as it was understood. */
export function previewView(preview: TablePreview, context: Context): Child {
  const roles = context.columns.map((_, column) => ROLES.find((role) => columnsOfRole(preview, role).includes(column)));
  const cellClass = (column: number): string => (roles[column] ? "used" : "unused");
  const headings = roles.map((role, column) =>
    h(
      "th",
      { scope: "col", class: cellClass(column) },
      role && h("span", { class: "role" }, roleName(role, context)),
      context.columns[column][1],
    ),
  );
  const readings = Object.entries({ Time: preview.times, End: [] }).filter(
    ([, times]) => times.length > 0 && !context.isStatic,
  );
  const understood = (row: number): Child =>
    readings.map(([, times]) => h("td", { class: "understood" }, understoodText(times[row])));
  const body = preview.rows.slice(0, PREVIEW_ROWS).map((cells, row) =>
    h(
      "tr",
      {},
      cells.map((cell, column) => h("td", { class: cellClass(column) }, printable(cell))),
      understood(row),
    ),
  );
  const last = readings.map(([name]) => h("th", { scope: "col", class: "understood" }, `${name} as understood`));
  const head = h("thead", {}, h("tr", {}, headings, last));
  return scroller("The first rows", h("table", { class: "preview" }, head, h("tbody", {}, body)));
}
