import crc32 from "crc-32";
import { FirebreakError } from "../../../index.ts";
import { GivenFile } from "../../../internal.ts";
import { printable } from "../../../support/messages.ts";
import { isWorkbook, sheetKey, stateOf } from "../files.ts";
import type { Options } from "../form/spec.ts";
import type { Data } from "../question.ts";

/** Of a larger file, only the start is checked. */
const CHECKED_BYTES = 16_000_000;
/** By the state of each file: its checksum when it was first read. */
const firstSeen = new Map<string, number>();

/** Throws if a file has been saved anew or moved. Chromium then refuses to read it, and Firefox gives the new bytes. */
export async function requireUnchanged(file: File, option?: string): Promise<void> {
  const checked = file.size > CHECKED_BYTES ? file.slice(0, CHECKED_BYTES) : file;
  const bytes = await checked.arrayBuffer().catch(() => undefined);
  const checksum = bytes && crc32.buf(new Uint8Array(bytes));
  if (checksum !== undefined && !firstSeen.has(stateOf(file))) firstSeen.set(stateOf(file), checksum);
  if (checksum !== undefined && checksum === firstSeen.get(stateOf(file))) return;
  throw new FirebreakError(`${printable(file.name)} has changed or moved since it was chosen. Choose it again.`, {
    option,
  });
}

export async function requireAllUnchanged({ files, options }: Data): Promise<void> {
  for (const file of files) await requireUnchanged(file);
  for (const [option, value] of Object.entries(options))
    if (value instanceof File) await requireUnchanged(value, option);
}

/** A file of the browser, or one sheet of it, as the library takes it and as a command names it. */
export class ChosenFile extends GivenFile {
  /** It tells whether a network that was read before is still that of this file. */
  readonly file: File;

  constructor(file: File, sheet?: string) {
    super(sheet ? `${file.name}#${sheet}` : file.name, () => ({ name: file.name, data: file, sheet }));
    this.file = file;
  }
}

/** The same data with each file, and each of several sheets, as the library takes it. */
export function chosenFiles({ files, options: { sheet, ...given } }: Data): { files: ChosenFile[]; options: Options } {
  const sheets = [...new Set([sheet ?? []].flat() as string[])];
  const options: Options = { ...given, ...(sheets.length === 1 && { sheet: sheets[0] }) };
  for (const [name, value] of Object.entries(given)) {
    if (value instanceof File) options[name] = new ChosenFile(value, given[sheetKey(name)] as string | undefined);
    delete options[sheetKey(name)];
  }
  const partsOf = (file: File): ChosenFile[] =>
    isWorkbook(file) && sheets.length > 1 ? sheets.map((name) => new ChosenFile(file, name)) : [new ChosenFile(file)];
  return { files: files.flatMap(partsOf), options };
}
