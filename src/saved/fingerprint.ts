import type { Network } from "../network/network.ts";
import { CUT_FIELDS, type Cut, type Plan } from "../network/plan.ts";
import { textAt } from "../network/value-column.ts";

export interface NetworkSummary extends Pick<Network, "contacts" | "period"> {
  /** The same for the same names, contacts and direction, whatever the files were like. */
  fingerprint: string;
  vertices: number;
  /** The fingerprint of the attributes, if there are any. */
  attributes?: string;
  /** The fingerprint of a cost column, if there is one. */
  cost?: string;
}

/** A list that may have been cut down to the rows that the plan and the certificate name. */
export type SavedList<Row extends Cut = Cut> = Plan<Row> & {
  /** The fingerprint of the whole list, if this is only a part. */
  partOf?: string;
};

const float = new DataView(new ArrayBuffer(8));

/** A 64-bit hash. It tells inputs apart that differ by accident, and no proof rests on it. */
class Fingerprint {
  private low = 0x243f6a88;
  private high = 0x13198a2e;

  word(word: number): this {
    const low = Math.imul(this.low ^ word, 0x9e3779b1);
    const high = Math.imul(this.high + low, 0x85ebca77);
    this.low = ((low << 15) | (low >>> 17)) + high;
    this.high = (high << 13) | (high >>> 19);
    return this;
  }

  number(value: number): this {
    float.setFloat64(0, value);
    return this.word(float.getInt32(0)).word(float.getInt32(4));
  }

  text(text: string): this {
    for (let i = 0; i < text.length; i++) this.word(text.charCodeAt(i));
    return this.word(-1);
  }

  finish(): string {
    this.word(0).word(0);
    return [this.high, this.low].map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("");
  }
}

/** The same for the same rows in any order. */
export function rowsFingerprint(rows: readonly string[]): string {
  return [...new Set(rows)]
    .sort()
    .reduce((hash, row) => hash.text(row), new Fingerprint())
    .finish();
}

export function listFingerprint({ kind, cuts, partOf }: SavedList<Cut & { cost?: number }>): string {
  return (
    partOf ?? rowsFingerprint(cuts.map((row) => [...CUT_FIELDS[kind].map((key) => row[key]), row.cost].join("\t")))
  );
}

/** Unlike a list's, a plan's fingerprint depends on the order of its rows, which ranks them. */
export const planFingerprint = ({ kind, cuts }: Plan): string =>
  cuts.reduce((hash, row) => hash.text(CUT_FIELDS[kind].map((key) => row[key]).join("\t")), new Fingerprint()).finish();

export function summariseNetwork(network: Network): NetworkSummary {
  const { vertices, contacts, period, rowCosts } = network;
  return {
    fingerprint: contactsFingerprint(network),
    vertices: vertices.length,
    contacts,
    ...(period && { period }),
    ...(network.attributes && { attributes: attributesFingerprint(network) }),
    ...(rowCosts && { cost: rowCosts.byContact.reduce((hash, cost) => hash.number(cost), new Fingerprint()).finish() }),
  };
}

export function contactsFingerprint({ vertices, directed, graph }: Network): string {
  const { edgeSource, edgeTarget, edgeStart, time, arrival, instants } = graph;
  const hash = new Fingerprint().word(Number(directed));
  for (const name of vertices) hash.text(name);
  for (let edge = 0; edge < edgeSource.length; edge++) {
    hash.word(edgeSource[edge]).word(edgeTarget[edge]).word(edgeStart[edge]);
  }
  for (let contact = 0; contact < time.length; contact++) {
    hash.number(instants[time[contact]]);
    if (arrival[contact] !== time[contact]) hash.word(-1).number(instants[arrival[contact]]);
  }
  return hash.finish();
}

function attributesFingerprint({ vertices, attributes }: Network): string {
  const columns = (attributes?.columns ?? []).map((column) =>
    vertices.reduce((hash, _, vertex) => hash.text(textAt(column, vertex)), new Fingerprint().text(column.name)),
  );
  return rowsFingerprint(columns.map((hash) => hash.finish()));
}
