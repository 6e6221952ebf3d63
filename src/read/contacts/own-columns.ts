import type { AttributeTable } from "../../network/attribute-table.ts";
import { matchAttributes } from "../../network/attributes.ts";
import { evaluate, type Scope, withEnds } from "../../network/conditions/evaluate.ts";
import type { Conditions } from "../../network/conditions/parse.ts";
import type { ValueColumn } from "../../network/value-column.ts";
import { findColumn, lookUpColumn } from "../columns/lookup.ts";
import { readValueColumn } from "../values/value-column.ts";
import type { ContactFile } from "./file.ts";

/** A column that a condition or `keep` names, by row of the file. */
export function ownColumn(file: ContactFile, name: string): ValueColumn | undefined {
  const position = lookUpColumn(file.layout, name);
  const cells = position === undefined ? undefined : file.cells.get(position);
  if (position === undefined || !cells) return undefined;
  const label = file.layout.header?.[position] || String(position + 1);
  return readValueColumn(label, cells, file.contextOf(cells), file.dateOrder);
}

/** By row: 1 if it passes `where`. `names` are by id of the source's and the target's cells. */
export function passingRows(file: ContactFile, where: Conditions, names: string[], table?: AttributeTable): Uint8Array {
  if (file.rows.count === 0) return new Uint8Array(0);
  const own: Scope = {
    count: file.rows.count,
    noun: ["row", "rows"],
    find: (name) => ownColumn(file, name),
    refuse: (name, option) => findColumn(file.table, file.layout, name, option) as never,
  };
  const [source, target] = file.names;
  const attributes = table && matchAttributes(table, names, []);
  const scope = withEnds(own, { source: source.ids, target: target.ids, attributes });
  return evaluate(scope, where, { option: "where", match: "all" }, file.notes);
}
