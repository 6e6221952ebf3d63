import { FirebreakError } from "../../../index.ts";
import { GivenFile } from "../../../internal.ts";
import { changeOnDisk, isWorkbook, sheetKey } from "../files.ts";
import type { Options } from "../form/spec.ts";
import type { Data } from "../question.ts";

export async function requireUnchanged(file: File, option?: string): Promise<void> {
  const change = await changeOnDisk(file);
  if (change) throw new FirebreakError(change, { option });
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
