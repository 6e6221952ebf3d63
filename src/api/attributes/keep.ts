import { findAttribute } from "../../network/attributes.ts";
import { type ContactColumns, findContactColumn } from "../../network/contact-columns.ts";
import { compareText, findVertex, type Network } from "../../network/network.ts";
import { type Cut, findCut } from "../../network/plan.ts";
import { type CutKind, possibleCuts } from "../../network/problem.ts";
import { keyOf } from "../../network/spelling.ts";
import { listTexts, textAt, type ValueColumn } from "../../network/value-column.ts";
import { FirebreakError, quote } from "../../support/messages.ts";

/** The values of the columns that `keep` names. Where a row stands for several rows, "; " separates their values. */
export type Kept = Record<string, string>;

/** The names of attributes, or of columns of the contacts that were kept on reading. */
export type Keep = string | readonly string[];

/** The columns of plans and traces. A kept column of such a name gets a prefix, so that a table reads back the same. */
const RESULT_COLUMNS = new Set(
  "vertex source target time arrival cost contacts reachifskipped reason reach root roots count direction step after via feweststeps walk zone distance nearest".split(
    " ",
  ),
);

/** The columns that `keep` names, which give the `kept` of a result's rows. */
export class KeptColumns {
  private readonly network: Network;
  private readonly attributes: ValueColumn[] = [];
  private readonly own: ValueColumn[] = [];

  constructor(network: Network, keep: Keep | undefined) {
    this.network = network;
    for (const name of [keep ?? []].flat()) {
      const [attribute, own] = [findAttribute(network, name), findContactColumn(network, name)];
      if (attribute && !this.attributes.includes(attribute)) this.attributes.push(attribute);
      if (own && !this.own.includes(own)) this.own.push(own);
      if (attribute || own || network.contacts === 0) continue;
      const known = network.attributes ? ` The attributes are ${listTexts(network.attributes.names, 30)}.` : "";
      throw new FirebreakError(
        `\`keep\` names ${quote(name)}, which is no attribute.${known} For a column of the contacts, give \`keep\` also where they are read.`,
        { option: "keep" },
      );
    }
  }

  get isEmpty(): boolean {
    return this.attributes.length + this.own.length === 0;
  }

  get needsContacts(): boolean {
    return this.own.length > 0;
  }

  /** A vertex's attributes, and the columns of the contacts that its row stands for, if it does. */
  ofVertex(vertex: number, contacts?: readonly number[]): { kept?: Kept } {
    const attributes = this.attributes.map((column): [string, string] => {
      const clashes = this.own.some(({ name }) => name === column.name) || RESULT_COLUMNS.has(keyOf(column.name));
      return [clashes ? `vertex.${column.name}` : column.name, attributeText(column, vertex)];
    });
    return keptOf([...(contacts ? this.ownEntries(contacts) : []), ...attributes]);
  }

  /** The attributes of both ends, and the columns of some contacts between them. */
  ofPair(source: number, target: number, contacts: readonly number[]): { kept?: Kept } {
    const attributes = this.attributes.flatMap((column): [string, string][] => [
      [`source.${column.name}`, attributeText(column, source)],
      [`target.${column.name}`, attributeText(column, target)],
    ]);
    return keptOf([...this.ownEntries(contacts), ...attributes]);
  }

  /**
   * The values of the contacts' rows, in the same order in every column. Rows that repeat are given once, unless they
   * hold a number, which a reader may add up.
   */
  private ownEntries(contacts: readonly number[]): [string, string][] {
    if (!this.needsContacts) return [];
    const { rowStart } = this.network.contactColumns as ContactColumns;
    const rows: string[][] = [];
    for (const contact of contacts) {
      for (let row = rowStart[contact]; row < rowStart[contact + 1]; row++) {
        rows.push(this.own.map((column) => textAt(column, row)));
      }
    }
    const keyed = rows.filter((cells) => cells.some(Boolean)).map((cells) => [cells.join("\t"), cells] as const);
    const hasNumbers = rows.some((cells) => cells.some((cell) => /^[+-]?[\d.,]*\d$/.test(cell)));
    const listed = [...(hasNumbers ? keyed : new Map(keyed))].sort(([a], [b]) => compareText(a, b));
    return this.own.map(({ name }, position) => {
      const texts = listed.map(([, cells]) => cells[position]);
      return [RESULT_COLUMNS.has(keyOf(name)) ? `contact.${name}` : name, texts.some(Boolean) ? texts.join("; ") : ""];
    });
  }
}

const attributeText = (column: ValueColumn, vertex: number): string => (vertex < 0 ? "" : textAt(column, vertex));

const keptOf = (entries: [string, string][]): { kept?: Kept } =>
  entries.length > 0 ? { kept: Object.fromEntries(entries) } : {};

/**
 * Rows that name vertices, links or contacts, such as a plan's cuts, each with the columns that `keep` names. A link has
 * the attributes of both ends, as `source.kind` and `target.kind`.
 */
export function withAttributes<Row extends Cut>(
  network: Network,
  rows: readonly Row[],
  keep: Keep | undefined,
): (Row & { kept?: Kept })[] {
  const columns = new KeptColumns(network, keep);
  if (columns.isEmpty || rows.length === 0) return [...rows];
  const kind = rows[0].vertex !== undefined ? "vertices" : rows[0].time === undefined ? "edges" : "contacts";
  const contacts = columns.needsContacts ? contactsOf(network, kind, rows) : rows.map(() => []);
  const numberOf = (name: string | undefined): number => findVertex(network, String(name));
  return rows.map((row, position) => ({
    ...row,
    ...(kind === "vertices"
      ? columns.ofVertex(numberOf(row.vertex), contacts[position])
      : columns.ofPair(numberOf(row.source), numberOf(row.target), contacts[position])),
  }));
}

/** By row: the contacts that it stands for. */
function contactsOf(network: Network, kind: CutKind, rows: readonly Cut[]): number[][] {
  const cuts = possibleCuts(network.graph, kind);
  const numbers = rows.map((row) => findCut(network, cuts, row));
  const lists = new Map(numbers.map((cut): [number, number[]] => [cut, []]));
  for (const cutOf of new Set([cuts.cutOf, cuts.otherCutOf])) {
    for (let contact = 0; contact < cutOf.length; contact++) lists.get(cutOf[contact])?.push(contact);
  }
  return numbers.map((cut) => lists.get(cut) as number[]);
}
