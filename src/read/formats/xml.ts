import { Parser } from "saxen";
import { damaged, LIMITS, megabytes, pastLimit } from "../limits.ts";

export type Attributes = Record<string, string | undefined>;

/** Tags and attributes come without their namespace's prefix. */
export interface XmlHandlers {
  open(tag: string, attributes: () => Attributes): void;
  close?(tag: string): void;
  text?(text: string): void;
}

const SLICE_BYTES = 1 << 16;

const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** saxen's own decoding garbles characters above U+FFFF. */
const decode = (text: string): string =>
  text.includes("&")
    ? text.replace(/&(?:#(\d+|x[\da-f]+)|(amp|lt|gt|quot|apos));/gi, (_, code, name) =>
        code ? String.fromCodePoint(Number(`0${code}`)) : ENTITIES[name.toLowerCase()],
      )
    : text;

/** For the tags whose attributes saxen skips, such as those with spaces around an equals sign. */
const attributesIn = (tag: string): Attributes =>
  Object.fromEntries(
    Array.from(tag.matchAll(/\s([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g), (match) => [match[1], match[2] ?? match[3]]),
  );

/** A part of a workbook may be in UTF-16, and then starts with a byte-order mark. */
const encodingOf = ([first]: Uint8Array): string =>
  first === 0xff ? "utf-16le" : first === 0xfe ? "utf-16be" : "utf-8";

/** Parses XML a slice at a time, and pauses after each. Entities that a document defines are never expanded. */
export function* parseXml(file: string, format: string, bytes: Uint8Array, handlers: XmlHandlers): Generator<void> {
  const parser = new Parser();
  let [at, lastTag, depth] = [0, 0, 0];
  let skipped = false;
  parser.on("warn", () => {
    skipped = true;
  });
  parser.on("openTag", (name, attributes, _decode, _empty, context) => {
    lastTag = at;
    depth++;
    handlers.open(localName(name), () => {
      skipped = false;
      const parsed = attributes();
      const [raw, decoded]: Attributes[] = [skipped ? attributesIn(context().data) : parsed, {}];
      for (const key in raw) {
        if (!key.startsWith("xmlns"))
          decoded[localName(key)] = decode((raw[key] as string).replace(/\r\n|[\t\n\r]/g, " "));
      }
      return decoded;
    });
  });
  parser.on("closeTag", (name) => {
    depth--;
    handlers.close?.(localName(name));
  });
  parser.on("text", (text) => handlers.text?.(decode(text)));
  parser.on("cdata", (text) => handlers.text?.(text));
  parser.on("error", (error) => {
    throw error;
  });
  const decoder = new TextDecoder(encodingOf(bytes), { fatal: true });
  try {
    for (; at < bytes.length; at += SLICE_BYTES) {
      parser.write(decoder.decode(bytes.subarray(at, at + SLICE_BYTES), { stream: true }));
      if (at - lastTag > LIMITS.lineBytes) {
        throw pastLimit(file, `has an element of more than ${megabytes(LIMITS.lineBytes)}`, "Save the table as CSV");
      }
      yield;
    }
    parser.end();
    if (depth !== 0) throw new SyntaxError();
  } catch (error) {
    throw damaged(file, format, error);
  }
}

export function parseWholeXml(file: string, format: string, bytes: Uint8Array, handlers: XmlHandlers): void {
  for (const _ of parseXml(file, format, bytes, handlers));
}
