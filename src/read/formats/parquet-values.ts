import type { ParquetParsers, SchemaElement } from "hyparquet";
import { DAY } from "../../network/time.ts";
import { fromUtf8 } from "../bytes/encoding.ts";

const LARGEST = 2n ** 63n - 1n;

/** A timestamp as text, since a `Date` would drop all below a millisecond. */
function isoText(count: bigint, digits: number): string {
  const unit = 10n ** BigInt(digits);
  const fraction = ((count % unit) + unit) % unit;
  const date = new Date(Number((count - fraction) / unit) * 1000);
  // Databases write infinity as the largest value of a type, and other programs carry that into their own units.
  if (Number.isNaN(date.getTime()) || [count, -count].some((size) => size >= LARGEST))
    return count > 0 ? "Inf" : "-Inf";
  return date.toISOString().slice(0, -5) + (fraction ? `.${String(fraction).padStart(digits, "0")}` : "");
}

const timestamp = (digits: number) => (count: bigint) => isoText(BigInt(count), digits);

export const parsers: Partial<ParquetParsers> = {
  timestampFromMilliseconds: timestamp(3),
  timestampFromMicroseconds: timestamp(6),
  timestampFromNanoseconds: timestamp(9),
  dateFromDays: (days) => isoText(BigInt(days * DAY), 3).replace("T00:00:00", ""),
};

function cellText(value: unknown): string {
  if (Number.isNaN(value)) return "";
  if (value instanceof Uint8Array) {
    return fromUtf8(value) ?? Array.from(value, (byte) => byte.toString(16).padStart(2, "0")).join("");
  }
  return typeof value === "object" ? "" : String(value);
}

/** The shortest decimal that is this 32-bit float, so that 0.1 stays 0.1. */
function floatText(value: unknown): string {
  if (typeof value !== "number" || Number.isInteger(value)) return cellText(value);
  for (let digits = 1; digits < 10; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return String(short);
  }
  return cellText(value);
}

/** An unscaled DECIMAL, as a whole number or as bytes in two's complement, with every digit kept. */
function decimalText(value: unknown, scale: number): string {
  const whole =
    value instanceof Uint8Array
      ? BigInt.asIntN(
          8 * value.length,
          value.reduce((sum, byte) => (sum << 8n) | BigInt(byte), 0n),
        )
      : BigInt(value as number | bigint);
  const digits = String(whole < 0 ? -whole : whole).padStart(scale + 1, "0");
  const point = digits.length - scale;
  return `${whole < 0 ? "-" : ""}${digits.slice(0, point)}${`.${digits.slice(point)}`.replace(/\.?0*$/, "")}`;
}

/** An hour of the day, or a length that may pass a day, as fastparquet writes durations. */
function clockText(value: unknown, digits: number): string {
  const count = BigInt(value as number);
  if (count < 0) return `${count}e-${digits} s`;
  return String(count / (3600n * 10n ** BigInt(digits))).padStart(2, "0") + isoText(count, digits).slice(13);
}

/** Months, days and milliseconds, as a length with a unit. A month has no fixed length, so it is left for reading to refuse. */
function intervalText(bytes: Uint8Array): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [months, days, milliseconds] = [0, 4, 8].map((at) => view.getUint32(at, true));
  const rest = milliseconds === 0 ? `${days}d` : `${(days * DAY + milliseconds) / 1000}s`;
  return months === 0 ? rest : `${months} months ${rest}`;
}

const UNIT_DIGITS = { MILLIS: 3, MICROS: 6, NANOS: 9 };

type Speller = (value: unknown) => string;

/** For the types that the library would round, refuse, misread or parse in vain. */
function ownSpeller({ converted_type, logical_type: logical, scale }: SchemaElement): Speller | undefined {
  if (logical?.type === "TIME") return (value) => clockText(value, UNIT_DIGITS[logical.unit]);
  switch (converted_type ?? logical?.type) {
    case "DECIMAL":
      return (value) => decimalText(value, Math.min(scale ?? (logical?.type === "DECIMAL" ? logical.scale : 0), 100));
    case "TIME_MILLIS":
      return (value) => clockText(value, 3);
    case "TIME_MICROS":
      return (value) => clockText(value, 6);
    case "DATE":
      return (value) => parsers.dateFromDays?.(value as number);
    case "INTERVAL":
      return (value) => intervalText(value as Uint8Array);
    case "JSON":
    case "BSON":
    case "GEOMETRY":
    case "GEOGRAPHY":
      return cellText;
    default:
      return undefined;
  }
}

/** How a column's values become text. Where that is done here, the field loses its type, so that they arrive raw. */
export function spellerOf(field: SchemaElement): Speller {
  const own = ownSpeller(field);
  if (own) Object.assign(field, { converted_type: undefined, logical_type: undefined });
  const spell = own ?? (field.type === "FLOAT" ? floatText : cellText);
  return (value) => (value === null || value === undefined ? "" : spell(value));
}
