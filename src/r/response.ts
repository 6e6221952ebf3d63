import type { Cut, CutKind } from "../index.ts";
import { CUT_FIELDS, parseIsoDate } from "../internal.ts";
import { isObject } from "../options/kinds.ts";
import type { Session } from "./session.ts";
import { snakeCase } from "./wording.ts";

// Results in the shapes of R: lists, vectors and data frames. r/R/decode.R reads them.

/** The fields of results that name vertices, and those that hold times. */
const NAMES = new Set(["vertex", "source", "target", "via", "root", "sentinels", "largestAt", "nearest"]);
const TIMES = new Set(["time", "arrival", "start", "from", "until", "first", "last", "notBefore"]);

type Columns = Record<string, ArrayLike<unknown>>;

/** Columns of one length. */
export class DataFrame {
  readonly columns: Columns;

  constructor(columns: Columns) {
    this.columns = columns;
  }
}

/** A row's nested figures become columns of their own, and an interval becomes two. `fields` exist without any row. */
export function frameOf(rows: readonly object[], fields: readonly string[] = []): DataFrame {
  const columns = new Map<string, unknown[]>(fields.map((field) => [field, new Array(rows.length)]));
  const add = (row: number, name: string, value: unknown): void => {
    if (Array.isArray(value) && name.endsWith("Interval")) {
      for (const [i, side] of ["Low", "High"].entries()) add(row, name.replace(/Interval$/, side), value[i]);
    } else if (Array.isArray(value)) {
      // A cell holds one value, so a list of rows is left out.
      if (!value.some(isObject)) add(row, name, value.join("; "));
    } else if (isObject(value)) {
      for (const key in value)
        add(row, name === "" ? key : name === "kept" ? KEPT + key : `${name}_${key}`, value[key]);
    } else if (value !== undefined) {
      if (!columns.has(name)) columns.set(name, new Array(rows.length));
      (columns.get(name) as unknown[])[row] = value;
    }
  };
  for (const [row, value] of rows.entries()) add(row, "", value);
  // A contact without an arrival of its own arrives at its time.
  const [times, arrivals] = [columns.get("time"), columns.get("arrival")];
  if (times && arrivals)
    columns.set(
      "arrival",
      Array.from(arrivals, (arrival, row) => arrival ?? times[row]),
    );
  return new DataFrame(Object.fromEntries(columns));
}

/** Marks the columns that hold the user's own values, whose names stay as they are. */
export const KEPT = "kept:";

const isPlan = (value: unknown): value is { kind: CutKind; cuts: Cut[] } =>
  isObject(value) && Array.isArray(value.cuts) && typeof value.kind === "string";

/** Every vector is a stretch of one file of doubles, in which a text is its number from 1 in `texts`. */
export class Response {
  private readonly texts = new Map<string, number>();
  private readonly stretches: Float64Array[] = [];
  private length = 0;

  async send(session: Session, content: object): Promise<void> {
    const encoded = this.encode(content, "");
    await session.write(
      "numbers",
      this.stretches.map((numbers) => new Uint8Array(numbers.buffer)),
    );
    await session.write("response.json", JSON.stringify({ content: encoded, texts: [...this.texts.keys()] }));
  }

  private encode(value: unknown, key: string): object {
    if (isPlan(value)) return this.encode(frameOf(value.cuts, CUT_FIELDS[value.kind]), key);
    if (value instanceof DataFrame) return this.frame(value);
    if (Array.isArray(value)) return value.some(isObject) ? this.frame(frameOf(value)) : this.vector(value, key);
    if (ArrayBuffer.isView(value)) return this.vector(value as Int32Array, key);
    if (!isObject(value)) return this.vector([value], key);
    const entries = Object.entries(value).filter(([, item]) => item !== undefined);
    return {
      type: "list",
      names: entries.map(([name]) => snakeCase(name)),
      items: entries.map(([name, item]) => this.encode(item, name)),
    };
  }

  private frame({ columns }: DataFrame): object {
    const entries = Object.entries(columns);
    return {
      type: "frame",
      names: entries.map(([name]) => (name.startsWith(KEPT) ? name.slice(KEPT.length) : snakeCase(name))),
      items: entries.map(([name, values]) => this.vector(values, name)),
    };
  }

  private vector(values: ArrayLike<unknown>, key: string): object {
    const sample = Array.prototype.find.call(values, (value) => value !== undefined && value !== null);
    const type = typeOf(values, sample, key);
    const numbers = new Float64Array(values.length);
    const seconds = new Map<unknown, number>();
    for (let i = 0; i < numbers.length; i++) {
      const value = values[i];
      if (typeof value !== "string") numbers[i] = Number(value ?? Number.NaN);
      else if (type !== "time") numbers[i] = this.texts.get(value) ?? this.texts.set(value, this.texts.size + 1).size;
      else numbers[i] = seconds.get(value) ?? (seconds.set(value, parseIsoDate(value) / 1000).get(value) as number);
    }
    this.stretches.push(numbers);
    this.length += numbers.length;
    const column = type === "kept" ? { column: key.slice(KEPT.length) } : {};
    return { type, at: this.length - numbers.length, length: numbers.length, ...column };
  }
}

function typeOf(values: ArrayLike<unknown>, sample: unknown, key: string): string {
  if (key.startsWith(KEPT)) return "kept";
  if (TIMES.has(key) && !(typeof sample === "string" && Number.isNaN(parseIsoDate(sample)))) return "time";
  if (NAMES.has(key) && typeof sample !== "number") return "name";
  if (typeof sample === "string") return "text";
  if (typeof sample === "boolean") return "logical";
  return values instanceof Int32Array ? "integer" : "number";
}
