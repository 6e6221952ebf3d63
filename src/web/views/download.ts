import { h } from "./dom.ts";

const MEDIA_TYPES: Record<string, string> = {
  csv: "text/csv",
  html: "text/html",
  json: "application/json",
  svg: "image/svg+xml",
  txt: "text/plain",
  xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
};

/** Without this mark, Excel misreads every letter of a CSV file beyond ASCII. */
const BYTE_ORDER_MARK = "\ufeff";

/** Hands the user a file. Every download goes through here, and the ending of its name gives its type. */
export function download(name: string, content: BlobPart): void {
  const ending = name.replace(/.*\./, "");
  const file = new Blob(ending === "csv" ? [BYTE_ORDER_MARK, content] : [content], { type: MEDIA_TYPES[ending] });
  const href = URL.createObjectURL(file);
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

const ENDINGS = { CSV: "csv", Excel: "xlsx", SVG: "svg" };

/** A small button that saves the table or picture beside it, in a file named after its title. */
export function saveButton(title: string, format: keyof typeof ENDINGS, content: () => BlobPart): HTMLElement {
  const words = title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  const name = `${words.join("-").slice(0, 80)}.${ENDINGS[format]}`;
  const label = `Download ${format}`;
  const onclick = (): void => download(name, content());
  return h("button", { type: "button", class: "save", "aria-label": `${label}: ${title}`, onclick }, label);
}
