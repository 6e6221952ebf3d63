import { countOf, FirebreakError, type Note, quote, warning } from "../support/messages.ts";
import { attributeOption } from "./attributes.ts";
import { findVertex, type Network } from "./network.ts";
import { foldValue } from "./spelling.ts";
import { durationOption, isEndless, type TimeKind, type WaitOptions, type WaitRow } from "./time.ts";
import { listTexts, textAt } from "./value-column.ts";

export const WAIT_FIELDS = ["minWait", "maxWait"] as const;

/** A question's options, with the network's waits where it gives none. */
export function withDefaultWaits<Options extends WaitOptions>({ defaults }: Network, options: Options): Options {
  if (!defaults) return options;
  const { minWait = defaults.minWait, maxWait = defaults.maxWait } = options;
  const { horizon = defaults.horizon, waits = defaults.waits } = options;
  return { ...options, minWait, maxWait, horizon, waits };
}

/** A row's wait on the scale of the times, or NaN if it gives none. `subject` names the row in a message. */
export function waitOf(row: WaitRow, field: "minWait" | "maxWait", kind: TimeKind, subject: string): number {
  const wait = row[field] ?? "";
  if (wait === "") return Number.NaN;
  if (field === "maxWait" && isEndless(String(wait))) return Infinity;
  return durationOption(wait, kind, "waits", `${subject}: ${field}`);
}

/** By vertex: its own waits, or NaN where the general one holds. */
export function waitsByVertex(
  network: Network,
  rows: readonly WaitRow[],
  notes: Note[],
): Record<"minWait" | "maxWait", Float64Array> {
  const refuse = (message: string): never => {
    throw new FirebreakError(message, { option: "waits" });
  };
  const { vertices, timeKind } = network;
  const [minWait, maxWait] = WAIT_FIELDS.map(() => new Float64Array(vertices.length).fill(Number.NaN));
  const waits = { minWait, maxWait };
  if (!Array.isArray(rows)) refuse('`waits` must be a list of rows, such as [{ vertex: "A", maxWait: 7 }].');
  if (rows.length === 0) return waits;
  const keysOf = (row: WaitRow): string[] => Object.keys(row ?? {}).filter((key) => !(key in waits));
  const [by] = keysOf(rows[0]);
  const odd = rows.find((row) => keysOf(row).length !== 1 || keysOf(row)[0] !== by);
  if (odd !== undefined) {
    refuse(
      `Each row of \`waits\` needs "vertex" or the same one attribute, and then "minWait", "maxWait" or both. One has ${listTexts(Object.keys(odd ?? {})) || "nothing"}.`,
    );
  }

  const groups = groupsBy(network, by);
  const unknown: string[] = [];
  for (const row of rows) {
    const value = String(row[by]);
    const members = groups.membersOf(value);
    if (members.length === 0) unknown.push(value);
    for (const field of WAIT_FIELDS) {
      const wait = waitOf(row, field, timeKind, `In \`waits\`, for ${quote(value)}`);
      for (const vertex of Number.isNaN(wait) ? [] : members) {
        const earlier = waits[field][vertex];
        if (!Number.isNaN(earlier) && earlier !== wait)
          refuse(`\`waits\` gives ${quote(value)} two values of ${field}. Keep one.`);
        waits[field][vertex] = wait;
      }
    }
  }
  if (unknown.length > 0) {
    const text = `No vertex matches ${countOf(unknown.length, "row")} of \`waits\`: ${listTexts(unknown, 3)}.${groups.known}`;
    notes.push(warning("waits-unmatched", text, { count: unknown.length }));
  }
  return waits;
}

function groupsBy(network: Network, by: string): { membersOf(value: string): number[]; known: string } {
  if (by === "vertex" || by === network.attributes?.key) {
    return { membersOf: (name) => [findVertex(network, name)].filter((vertex) => vertex >= 0), known: "" };
  }
  const column = attributeOption(network, by, "waits");
  const members = new Map<string, number[]>();
  for (let vertex = 0; vertex < column.ids.length; vertex++) {
    const value = foldValue(textAt(column, vertex));
    if (!members.get(value)?.push(vertex)) members.set(value, [vertex]);
  }
  const values = [...members.values()].map(([vertex]) => textAt(column, vertex));
  return {
    membersOf: (value) => members.get(foldValue(value)) ?? [],
    known: ` ${quote(column.name)} holds ${listTexts(values)}.`,
  };
}
