import { createHash } from "node:crypto";
import { version } from "../../package.json";
import type { GridPoint, StudyInput } from "../internal.ts";
import { sharedFloats, sharedInts } from "../support/arrays.ts";

/**
 * A study's input as bytes: JSON first, then each of its arrays of numbers. Equal inputs give equal bytes on every
 * version of Node, which V8's own serialisation does not promise.
 */
export interface Parcel {
  parts: Uint8Array[];
  /** It also covers the version of Firebreak, as another may plan differently. */
  hash: string;
}

type Numbers = Int32Array | Float64Array;

/** What stands in the JSON for an array. */
interface Placeholder {
  part: number;
  floats: boolean;
}

const bytesOf = (numbers: Numbers): Uint8Array =>
  new Uint8Array(numbers.buffer, numbers.byteOffset, numbers.byteLength);

export function hashOf(parts: (Uint8Array | string)[]): string {
  const hash = createHash("sha256").update(version);
  for (const part of parts) hash.update(`:${part.length}:`).update(part);
  return hash.digest("hex");
}

/** It changes with everything that a scenario's result depends on, and with nothing else. */
export const scenarioKey = (parcel: Parcel, scenario: GridPoint): string =>
  hashOf([parcel.hash, JSON.stringify(scenario)]).slice(0, 32);

export function pack({ network, settings }: StudyInput): Parcel {
  const arrays: Numbers[] = [];
  // File names and notes change no result, and need not leave this machine.
  const bare = { network: { ...network, notes: [], reading: undefined }, settings };
  const json = JSON.stringify(bare, (_, value) => {
    if (!(value instanceof Int32Array || value instanceof Float64Array)) return value;
    if (!arrays.includes(value)) arrays.push(value);
    return { part: arrays.indexOf(value) + 1, floats: value instanceof Float64Array } satisfies Placeholder;
  });
  const parts = [new TextEncoder().encode(json), ...arrays.map(bytesOf)];
  return { parts, hash: hashOf(parts) };
}

export function unpack(parts: Uint8Array[]): StudyInput {
  const arrays: Numbers[] = [];
  const restore = ({ part, floats }: Placeholder): Numbers => {
    const numbers = floats ? sharedFloats(parts[part].length / 8) : sharedInts(parts[part].length / 4);
    bytesOf(numbers).set(parts[part]);
    return numbers;
  };
  return JSON.parse(new TextDecoder().decode(parts[0]), (_, value) => {
    if (value?.part === undefined) return value;
    // Keep `arrival === time` after unpacking: that identity marks a graph without arrivals.
    arrays[value.part] ??= restore(value);
    return arrays[value.part];
  });
}
