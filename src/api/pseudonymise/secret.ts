import { addSteps } from "../../network/decimal.ts";
import { DAY } from "../../network/time.ts";
import { FirebreakError } from "../../support/messages.ts";

// What follows from a secret. Partners keep files that were made with it, so none of this may ever change.

const MIN_SECRET_BYTES = 16;
const PSEUDONYM_BYTES = 8;
/** Dates move back by one to ten years, in whole weeks. */
const SHIFT_WEEKS = { least: 52, choices: 469 };
/** So many signatures are asked for at once. */
const BATCH = 2000;

/** Finds the pseudonyms in a text. */
export const PSEUDONYM: RegExp = /\bp[\da-f]{16}\b/g;

export interface SecretOptions {
  /** Text or bytes that only the data's owner has. Space around it does not count. */
  secret: string | Uint8Array;
  /** Move all times back by one amount, which the secret decides. Days of the week stay. */
  shiftDates?: boolean;
}

const hex = (bytes: Uint8Array): string => Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");

/** 256 random bits, as text. */
export const newSecret = (): string => hex(crypto.getRandomValues(new Uint8Array(32)));

/** Editors add a line end or a byte-order mark, which must not change the pseudonyms. */
function secretBytes(secret: unknown): Uint8Array<ArrayBuffer> {
  const bytes =
    typeof secret === "string"
      ? new TextEncoder().encode(secret)
      : secret instanceof Uint8Array
        ? secret
        : new Uint8Array();
  const isText = (byte: number): boolean => ![9, 10, 13, 32].includes(byte);
  const unmarked = hex(bytes.subarray(0, 3)) === "efbbbf" ? bytes.subarray(3) : bytes;
  const trimmed = unmarked.subarray(Math.max(0, unmarked.findIndex(isText)), unmarked.findLastIndex(isText) + 1);
  if (trimmed.length >= MIN_SECRET_BYTES) return new Uint8Array(trimmed);
  const message = `\`secret\` must hold at least ${MIN_SECRET_BYTES} characters, or anyone could guess it and undo the pseudonyms. Use a new, random one.`;
  throw new FirebreakError(message, { option: "secret" });
}

export interface Keyed {
  /** By name: "p" and the first 16 hexadecimal digits of the HMAC-SHA-256 of "name:" and the name. */
  pseudonymsOf(names: Iterable<string>): Promise<Map<string, string>>;
  /** A time after the shift or, with -1, before it. Plain numbers move as days would. */
  shifted(time: number, isDate: boolean, direction?: 1 | -1): number;
}

export async function keyedBy({ secret, shiftDates }: SecretOptions): Promise<Keyed> {
  const key = await crypto.subtle.importKey("raw", secretBytes(secret), { name: "HMAC", hash: "SHA-256" }, false, [
    "sign",
  ]);
  const encoder = new TextEncoder();
  const sign = (text: string): Promise<ArrayBuffer> => crypto.subtle.sign("HMAC", key, encoder.encode(text));
  const weeks = shiftDates
    ? SHIFT_WEEKS.least + (new DataView(await sign("shift")).getUint32(0) % SHIFT_WEEKS.choices)
    : 0;
  return {
    shifted: (time, isDate, direction = 1) =>
      weeks === 0 ? time : addSteps(time, -direction * 7 * weeks, isDate ? DAY : 1),
    async pseudonymsOf(given) {
      const names = [...new Set(given)];
      const pseudonyms = new Map<string, string>();
      for (let at = 0; at < names.length; at += BATCH) {
        const batch = names.slice(at, at + BATCH);
        const signatures = await Promise.all(batch.map((name) => sign(`name:${name}`)));
        for (const [i, name] of batch.entries())
          pseudonyms.set(name, `p${hex(new Uint8Array(signatures[i], 0, PSEUDONYM_BYTES))}`);
      }
      if (new Set(pseudonyms.values()).size === names.length) return pseudonyms;
      throw new FirebreakError(
        "Two names get the same pseudonym under this secret, by rare chance. Use a new secret.",
        { option: "secret" },
      );
    },
  };
}
