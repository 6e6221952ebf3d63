import type { OptionName } from "../../options/table.ts";
import { sourceOf } from "../../read/bytes/source.ts";
import { readCosts, readPlan, readVertexList } from "../../read/lists.ts";
import type { Input } from "../../read/options.ts";
import { readWaits } from "../../read/waits.ts";
import { parseJson } from "../../support/json.ts";
import { FirebreakError, quote } from "../../support/messages.ts";
import type { Reader } from "./question.ts";

/** A file that a user chose. Each front end has its own way to open one. */
export class GivenFile {
  readonly name: string;
  readonly open: () => Input | Promise<Input>;

  constructor(name: string, open: GivenFile["open"]) {
    [this.name, this.open] = [name, open];
  }
}

/** The longest text that JavaScript can hold. */
const MAX_TEXT_BYTES = 2 ** 29 - 24;

/** Parses a whole file that is no table, and names the file in a complaint about it. */
export async function parseFile<Parsed>(input: Input, parse: (text: string) => Parsed): Promise<Parsed> {
  const source = sourceOf(input);
  const bytes = await source.whole(MAX_TEXT_BYTES, "text").finally(() => source.close());
  // Windows PowerShell saves a command's output as UTF-16.
  const text = new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : "utf-8").decode(bytes);
  try {
    return parse(text);
  } catch (error) {
    throw error instanceof FirebreakError
      ? new FirebreakError(`${quote(source.name)}: ${error.message}`, error)
      : error;
  }
}

/** How the file of each option becomes the value that the library takes. A question adds those that it alone takes. */
export const READERS: Partial<Record<OptionName, Reader>> = {
  sources: readVertexList,
  sentinels: readVertexList,
  layout: readVertexList,
  waits: readWaits,
  costs: readCosts,
  protect: readPlan,
  plan: readPlan,
  decomposition: (input) => parseFile(input, (text) => text),
  certificate: (input) => parseFile(input, (text) => parseJson(text, "Give the certificate that came with the plan.")),
};
