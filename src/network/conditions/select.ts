import { range } from "../../support/arrays.ts";
import { countOf, FirebreakError, type Note, quote, warning } from "../../support/messages.ts";
import { attributeOption, findAttribute } from "../attributes.ts";
import { findContactColumn } from "../contact-columns.ts";
import type { Network } from "../network.ts";
import { keyOf } from "../spelling.ts";
import { parseNumber } from "../time.ts";
import type { ValueColumn } from "../value-column.ts";
import { evaluate, type Matching, type Scope, withEnds } from "./evaluate.ts";
import type { Conditions } from "./parse.ts";

function namesColumn({ vertices }: Network, name: string, ids: Int32Array): ValueColumn {
  return { name, ids, texts: vertices, numbers: Float64Array.from(vertices, parseNumber), dates: false };
}

/** By vertex: 1 if it meets conditions on its attributes, or on its name as `vertex`. */
export function verticesWhere(network: Network, conditions: Conditions, matching: Matching, notes: Note[]): Uint8Array {
  const count = network.vertices.length;
  const { option } = matching;
  const scope: Scope = {
    count,
    noun: ["vertex", "vertices"],
    find(name) {
      if (findAttribute(network, name)) return attributeOption(network, name, option);
      const isKey = ["vertex", keyOf(network.attributes?.key ?? "vertex")].includes(keyOf(name));
      return isKey ? namesColumn(network, "vertex", range(count)) : undefined;
    },
    refuse: (name) => attributeOption(network, name, option) as never,
  };
  return evaluate(scope, conditions, matching, notes);
}

/**
 * By contact: 1 if it meets conditions. `rows` says how many of the rows that it stands for must meet them. Without a
 * direction, either end may be the source.
 */
export function contactsWhere(
  network: Network,
  conditions: Conditions,
  matching: Matching & { rows: "any" | "every" },
  notes: Note[],
): Uint8Array {
  const { contacts, directed, contactColumns } = network;
  const rowStart = contactColumns?.rowStart ?? range(contacts + 1);
  const rowCount = rowStart[contacts];
  const met = evaluate(rowScope(network, rowStart), conditions, matching, notes);
  const flags = new Uint8Array(contacts);
  let mixed = 0;
  for (let contact = 0; contact < contacts; contact++) {
    let count = 0;
    for (let row = rowStart[contact]; row < rowStart[contact + 1]; row++) {
      count += directed ? met[row] : met[row] | met[rowCount + row];
    }
    const every = count === rowStart[contact + 1] - rowStart[contact];
    if (count > 0 && !every) mixed++;
    flags[contact] = Number(matching.rows === "every" ? every : count > 0);
  }
  if (mixed > 0) {
    const outcome = matching.rows === "every" ? "not meeting" : "meeting";
    const text = `In ${countOf(mixed, "contact")}, only some of the rows meet \`${matching.option}\`. Such a contact counts as ${outcome} it.`;
    notes.push(warning("condition-splits-contact", text, { option: matching.option, count: mixed }));
  }
  return flags;
}

/** The items are the contacts' rows. Without a direction, all come a second time with their ends exchanged. */
function rowScope(network: Network, rowStart: Int32Array): Scope {
  const { graph, directed, attributes, contactColumns, timeKind } = network;
  const rowCount = rowStart[network.contacts];
  const count = directed ? rowCount : 2 * rowCount;
  const contactOf = new Int32Array(count);
  for (let contact = 0; contact < network.contacts; contact++) {
    for (let row = rowStart[contact]; row < rowStart[contact + 1]; row++) contactOf[row] = contact;
  }
  contactOf.copyWithin(rowCount, 0);
  const endOf = (first: Int32Array, second: Int32Array): Int32Array =>
    contactOf.map((contact, item) => (item < rowCount ? first : second)[graph.edgeOf[contact]]);
  const ends = {
    source: endOf(graph.edgeSource, graph.edgeTarget),
    target: endOf(graph.edgeTarget, graph.edgeSource),
    attributes,
  };
  const own: Scope = {
    count,
    noun: !directed
      ? ["side of a contact", "sides of contacts"]
      : contactColumns
        ? ["row", "rows"]
        : ["contact", "contacts"],
    find(name) {
      const key = keyOf(name);
      if (key === "source" || key === "target") return namesColumn(network, key, ends[key]);
      if (key === "time" || key === "arrival") {
        const ids = contactOf.map((contact) => graph[key][contact]);
        return { name: key, ids, texts: [], numbers: graph.instants, dates: timeKind !== "number" };
      }
      const column = findContactColumn(network, name);
      return column && { ...column, ids: contactOf.map((_, item) => column.ids[item % rowCount]) };
    },
    refuse(name, option) {
      const header = network.reading?.header;
      const cause =
        header && !header.some((cell) => keyOf(cell) === keyOf(name))
          ? `the contacts have no such column. Theirs are ${header.slice(0, 30).map(quote).join(", ")}`
          : "the network does not hold that column. Name it in `keep` when the contacts are read";
      throw new FirebreakError(`\`${option}\` names ${quote(name)}, but ${cause}.`, { option });
    },
  };
  return withEnds(own, ends);
}
