import { range } from "../support/arrays.ts";
import { countOf, FirebreakError, formatNumber, info, type Note, quote, warning } from "../support/messages.ts";
import type { AttributeTable } from "./attribute-table.ts";
import type { Coordinates } from "./coordinates.ts";
import { nearName } from "./similar-names.ts";
import { findNamed, listTexts, pickItems, settledNumbers, type ValueColumn } from "./value-column.ts";

/** What is known about the vertices of a network, such as their kind, size and place. */
export interface Attributes {
  /** The file that they were read from. */
  readonly file?: string;
  /** The column that named the vertices. */
  readonly key: string;
  /** The names of the other columns. */
  readonly names: readonly string[];
  /** How many vertices have a row. */
  readonly matched: number;
  /** @internal A sentence on the vertices that have no row, with the likely cause. */
  readonly unmatched?: string;
  /** @internal Where columns of places gave none: a sentence on why. */
  readonly unplaced?: string;
  /** @internal By vertex. */
  readonly columns: readonly ValueColumn[];
  /** @internal */
  readonly coordinates?: Coordinates;
  /** @internal The rows for names without contacts. */
  readonly others?: { readonly names: readonly string[] } & Pick<Attributes, "columns" | "coordinates">;
}

type WithAttributes = { readonly attributes?: Attributes };

/** The attributes of some names. `notes` is told how well they match, and what was noticed in the table. */
export function matchAttributes(table: AttributeTable, names: readonly string[], notes: Note[]): Attributes {
  const rows = Int32Array.from(names, (name) => table.rowOf.get(name) ?? -1);
  const lacking = names.filter((name, vertex) => rows[vertex] < 0 && name !== "");
  const isUsed = new Uint8Array(table.rowOf.size);
  for (const row of rows) if (row >= 0) isUsed[row] = 1;
  const spareRows = range(isUsed.length).filter((row) => !isUsed[row]);
  const spare = [...table.rowOf.keys()].filter((_, row) => !isUsed[row]);
  const matched = isUsed.length - spare.length;
  const unmatched = lacking.length > 0 ? unmatchedInWords(table, lacking, spare) : undefined;
  const unused = spare.length > 0 ? ` They have ${countOf(spare.length, "row")} for names without contacts.` : "";
  const share = `${formatNumber(matched)} of ${countOf(names.length, "vertex", "vertices")}`;
  const text = `The attributes${table.file ? ` in ${table.file}` : ""} match ${share}.${unused}`;
  notes.push(
    unmatched
      ? warning("attributes-unmatched", `${text} ${unmatched}`, { matched, lacking: lacking.length })
      : info("attributes-matched", text, { matched }),
    ...table.notes,
  );
  const { file, key, columns } = table;
  const unplaced = table.coordinates ? undefined : table.notes.find(({ code }) => code?.startsWith("place-"))?.text;
  const others = { names: spare, ...pickRows(table, spareRows) };
  return {
    file,
    key,
    names: columns.map(({ name }) => name),
    matched,
    unmatched,
    unplaced,
    ...pickRows(table, rows),
    others,
  };
}

function pickRows(
  { columns, coordinates }: AttributeTable,
  rows: Int32Array,
): Pick<Attributes, "columns" | "coordinates"> {
  const pick = (values: Float64Array): Float64Array =>
    new Float64Array(rows.length).map((_, i) => (rows[i] < 0 ? Number.NaN : values[rows[i]]));
  const places = coordinates && { ...coordinates, x: pick(coordinates.x), y: pick(coordinates.y) };
  return { columns: columns.map((column) => pickItems(column, rows)), coordinates: places };
}

const DIFFERENCES: [string, (name: string) => string][] = [
  ["leading zeros", (name) => name.replace(/(?<![\d.])0+(?=\d)/g, "")],
  ["letter case", (name) => name.toLowerCase()],
  ["spaces", (name) => name.replace(/\s/g, "")],
  ["separators", (name) => name.replace(/[-/._\s]/g, "")],
];

function unmatchedInWords({ rowOf, key }: AttributeTable, lacking: string[], spare: string[]): string {
  const twinOf = nearName(spare);
  const near = lacking.flatMap((name) => [twinOf(name) ?? []].flat().map((twin) => [name, twin]));
  const sentence = `There is no row for ${listTexts(lacking, 3)}.`;
  if (rowOf.size === 0) return "The table has a header, but no rows.";
  if (near.length === 0) {
    if (spare.length < rowOf.size) return sentence;
    return `${sentence} The column ${quote(key)} holds ${listTexts(spare, 3)}. If another has the names, give \`key\`.`;
  }
  const causes = new Set(
    near.map(
      ([name, twin]) =>
        DIFFERENCES.find(([, form]) => form(name) === form(twin))?.[0] ??
        "leading zeros, spaces, letter case or a like detail",
    ),
  );
  return `${sentence} For ${formatNumber(near.length)} of them a row differs only in ${[...causes].join(" or ")}, which is why it does not match: ${quote(near[0][1])} against ${quote(near[0][0])} in the contacts. Spell both the same way.`;
}

/** An attribute by its name, in any letter case. */
export const findAttribute = ({ attributes }: WithAttributes, name: string): ValueColumn | undefined =>
  findNamed(attributes?.columns, name);

/** The attribute that an option names. */
export function attributeOption({ attributes }: WithAttributes, name: string, option: string): ValueColumn {
  const refuse = (cause: string): never => {
    throw new FirebreakError(`\`${option}\` names ${quote(name)}, but ${cause}`, { option });
  };
  if (!attributes) return refuse("the vertices have no attributes. Give a table of them with `attributes`.");
  const column = findAttribute({ attributes }, name);
  if (!column) return refuse(`the attributes are ${listTexts(attributes.names, 30)}.`);
  // A list of values can be shown, but nothing can be decided by it.
  if (column.conflict && option !== "keep") throw new FirebreakError(column.conflict, { option: "attributes" });
  return attributes.matched > 0 || !attributes.unmatched
    ? column
    : refuse(`the attributes match no vertex. ${attributes.unmatched}`);
}

/** By vertex: the number in an attribute, or NaN. A size is the sum over the vertex's rows. */
export function attributeNumbers(network: WithAttributes, name: string, option: string, notes: Note[]): Float64Array {
  const column = attributeOption(network, name, option);
  const settled = settledNumbers(column, notes);
  const numbers = option === "size" ? (column.totals ?? settled) : settled;
  return Float64Array.from(column.ids, (id) => (column.dates ? Number.NaN : numbers[id]));
}
