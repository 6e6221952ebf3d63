/** Tells one state of some settings or options from another. */
export const stateOf = (value: unknown): string =>
  JSON.stringify(value, (_, part) => (part instanceof File ? [part.name, part.size, part.lastModified] : part));

export const isWorkbook = (file: unknown): file is File => file instanceof File && /\.xls[xm]$/i.test(file.name);

/** The key of the setting that holds the sheet for the file of another. */
export const sheetKey = (key: string): string => `${key} sheet`;

/** The file's name, and any sheet, in a path such as data/book.xlsx#March. */
export function partsOfName(path: string): { name: string; sheet?: string } {
  const [, file = path, sheet] = /^(.*?\.xls[xm])#(.+)$/i.exec(path) ?? [];
  return { name: file.replace(/.*[\\/]/, ""), sheet };
}
