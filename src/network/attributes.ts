import { countOf, FirebreakError, formatNumber, info, type Note, quote, warning } from "../support/messages.ts";
import { type Coordinates, findCoordinates } from "./coordinates.ts";
import { foldName } from "./spelling.ts";
import { findNamed, listTexts, pickItems, settledNumbers, textAt, type ValueColumn } from "./value-column.ts";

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
  /** @internal By vertex. */
  readonly columns: readonly ValueColumn[];
  /** @internal */
  readonly coordinates?: Coordinates;
}

/** A table of vertices, before it is matched with a network. */
export interface AttributeTable {
  file?: string;
  key: string;
  rowOf: Map<string, number>;
  /** By row. */
  columns: ValueColumn[];
}

type WithAttributes = { readonly attributes?: Attributes };

/** By name: its first row. A name may be repeated only with the same values. `place` words a row, as "line 7". */
export function indexRows(
  names: readonly string[],
  columns: readonly ValueColumn[],
  subject: string,
  place: (row: number) => string,
): Map<string, number> {
  const rowOf = new Map<string, number>();
  for (const [row, name] of names.entries()) {
    const first = rowOf.get(name) ?? row;
    rowOf.set(name, first);
    const column = first < row && columns.find((column) => textAt(column, first) !== textAt(column, row));
    if (!column) continue;
    const [one, other] = [first, row].map((at) => `${quote(textAt(column, at))} at ${place(at)}`);
    throw new FirebreakError(
      `${subject} has ${quote(name)} twice, with different values: ${quote(column.name)} is ${one}, and ${other}. Keep one row for it.`,
    );
  }
  return rowOf;
}

/** The attributes of some names. `notes` is told how well they match, and of doubtful coordinates. */
export function matchAttributes(table: AttributeTable, names: readonly string[], notes: Note[]): Attributes {
  const rows = Int32Array.from(names, (name) => table.rowOf.get(name) ?? -1);
  const lacking = names.filter((_, vertex) => rows[vertex] < 0);
  const matched = names.length - lacking.length;
  const unmatched = lacking.length > 0 ? unmatchedInWords(table, names, lacking) : undefined;
  const spare = table.rowOf.size - matched;
  const unused = spare > 0 ? ` They have ${countOf(spare, "row")} for names without contacts.` : "";
  const share = `${formatNumber(matched)} of ${countOf(names.length, "vertex", "vertices")}`;
  const text = `The attributes${table.file ? ` in ${table.file}` : ""} match ${share}.${unused}`;
  notes.push(
    unmatched
      ? warning("attributes-unmatched", `${text} ${unmatched}`, { matched, lacking: lacking.length })
      : info("attributes-matched", text, { matched }),
  );
  const columns = table.columns.map((column) => pickItems(column, rows));
  const coordinates = findCoordinates(columns, names, notes);
  const { file, key } = table;
  return { file, key, names: columns.map(({ name }) => name), matched, unmatched, columns, coordinates };
}

const DIFFERENCES: [string, (name: string) => string][] = [
  ["leading zeros", (name) => name.replace(/(?<![\d.])0+(?=\d)/g, "")],
  ["letter case", (name) => name.toLowerCase()],
  ["spaces", (name) => name.replace(/\s/g, "")],
];

function unmatchedInWords({ rowOf, key }: AttributeTable, names: readonly string[], lacking: string[]): string {
  const loose = (name: string): string => foldName(name).replaceAll(" ", "");
  const used = new Set(names);
  const spare = new Map([...rowOf.keys()].filter((name) => !used.has(name)).map((name) => [loose(name), name]));
  const near = lacking.filter((name) => spare.has(loose(name)));
  const sentence = `There is no row for ${listTexts(lacking, 3)}.`;
  if (near.length === 0) {
    if (lacking.length < names.length) return sentence;
    return `${sentence} The column ${quote(key)} holds ${listTexts([...rowOf.keys()], 3) || "nothing"}. If another has the names, give \`key\`.`;
  }
  const twinOf = (name: string): string => spare.get(loose(name)) as string;
  const causes = new Set(
    near.map(
      (name) =>
        DIFFERENCES.find(([, form]) => form(name) === form(twinOf(name)))?.[0] ??
        "leading zeros, spaces, letter case or a like detail",
    ),
  );
  return `${sentence} For ${formatNumber(near.length)} of them a row differs only in ${[...causes].join(" or ")}, which is why it does not match: ${quote(twinOf(near[0]))} against ${quote(near[0])} in the contacts. Spell both the same way.`;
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
  return attributes.matched > 0 ? column : refuse(`the attributes match no vertex. ${attributes.unmatched}`);
}

/** By vertex: the number in an attribute, or NaN. */
export function attributeNumbers(network: WithAttributes, name: string, option: string, notes: Note[]): Float64Array {
  const column = attributeOption(network, name, option);
  const numbers = settledNumbers(column, notes);
  return Float64Array.from(column.ids, (id) => (column.dates ? Number.NaN : numbers[id]));
}
