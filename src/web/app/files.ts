import { printable } from "../../internal.ts";

/** Tells one state of some settings or options from another. */
export const stateOf = (value: unknown): string =>
  JSON.stringify(value, (_, part) => (part instanceof File ? [part.name, part.size, part.lastModified] : part));

/** Says so if a file has been saved anew or moved since it was chosen. A browser then refuses to read it. */
export async function changeOnDisk(file: File): Promise<string | undefined> {
  try {
    await file.slice(0, 1).arrayBuffer();
    return undefined;
  } catch {
    return `${printable(file.name)} has changed or moved since it was chosen. Choose it again.`;
  }
}
