import { FirebreakError, quote } from "../../support/messages.ts";
import type { ByteSource } from "./source.ts";

const strictUtf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
const lenientUtf8 = new TextDecoder("utf-8", { ignoreBOM: true });

/** Bytes 0x80 to 0x9f. Some releases of Node decode these as Latin-1. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

const mend1252 = (text: string): string =>
  text.replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80]);

const fromWindows1252 = (bytes: Uint8Array): string => mend1252(new TextDecoder("windows-1252").decode(bytes));

/** The text of valid UTF-8. */
export function fromUtf8(bytes: Uint8Array): string | undefined {
  const text = lenientUtf8.decode(bytes);
  if (!text.includes("\ufffd")) return text;
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return undefined;
  }
}

/** Decodes cell by cell, so the first accent may come at any depth, and joined exports may differ in encoding. */
export class CellDecoder {
  /** The first cell that was not UTF-8. */
  legacyExample: string | undefined;

  decode(bytes: Uint8Array): string {
    const text = fromUtf8(bytes);
    if (text !== undefined) return text;
    const legacy = fromWindows1252(bytes);
    this.legacyExample ??= legacy;
    return legacy;
  }

  /** Many cells at once, of which one stray byte must not spoil the others. */
  decodeMany(bytes: Uint8Array): string {
    const decodeRun = (run: string, at: number): string => this.decode(bytes.subarray(at, at + run.length));
    return fromUtf8(bytes) ?? fromWindows1252(bytes).replace(/[\x80-\uffff]+/g, decodeRun);
  }
}

/** The file without a byte-order mark, in UTF-8 or else in an unnamed encoding of single bytes. */
export async function unwrapEncoding(source: ByteSource, given: string | undefined): Promise<ByteSource> {
  const start = await source.peek(1024);
  const named = given === undefined ? undefined : encodingOption(given);
  if (start[0] === 0xef && start[1] === 0xbb && start[2] === 0xbf) {
    source.skip(3);
    return source;
  }
  const encoding = wideEncoding(start, named) ?? named ?? declaredEncoding(start);
  return encoding ? source.through((pieces) => toUtf8(source.name, pieces, encoding)) : source;
}

function canonical(label: string): string | undefined {
  const spelling = label.replace(/^(?:cp|win|windows)[-_]?(125\d)$/i, "windows-$1").replace(/^latin-/i, "latin");
  try {
    return new TextDecoder(spelling.replace(/^utf-?(8|16(?:[lb]e)?)(-sig|-bom)?$/i, "utf-$1")).encoding;
  } catch {
    return undefined;
  }
}

function encodingOption(label: string): string {
  const encoding = canonical(label);
  if (encoding) return encoding;
  const message = `\`encoding\` cannot be ${quote(label)}. Give one such as utf-8, utf-16, windows-1252 or iso-8859-2.`;
  throw new FirebreakError(message, { option: "encoding" });
}

/** UTF-16 shows by its mark, or by the zero in every other byte of delimiters and digits. */
function wideEncoding(start: Uint8Array, named: string | undefined): string | undefined {
  if (start[0] === 0xff && start[1] === 0xfe) return "utf-16le";
  if (start[0] === 0xfe && start[1] === 0xff) return "utf-16be";
  if (named && !named.startsWith("utf-16")) return undefined;
  const zeros = [0, 0];
  for (let i = 0; i < start.length; i++) if (start[i] === 0) zeros[i & 1]++;
  if (Math.max(...zeros) <= Math.max(start.length / 16, 4 * Math.min(...zeros))) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

function declaredEncoding(start: Uint8Array): string | undefined {
  const label = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(lenientUtf8.decode(start))?.[1];
  const encoding = label && canonical(label);
  return encoding?.startsWith("utf") ? undefined : encoding;
}

async function* toUtf8(file: string, pieces: AsyncIterable<Uint8Array>, encoding: string): AsyncGenerator<Uint8Array> {
  const [decoder, encoder] = [new TextDecoder(encoding, { fatal: true }), new TextEncoder()];
  const convert = (piece?: Uint8Array): Uint8Array => {
    try {
      const text = decoder.decode(piece, { stream: piece !== undefined });
      return encoder.encode(encoding === "windows-1252" ? mend1252(text) : text);
    } catch {
      const message = `${file} is not valid ${encoding}: it is damaged, or needs another \`encoding\`, such as windows-1252.`;
      throw new FirebreakError(message, { option: "encoding" });
    }
  };
  for await (const piece of pieces) yield convert(piece);
  yield convert();
}
