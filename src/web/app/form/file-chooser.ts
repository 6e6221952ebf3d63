import { h } from "../../views/dom.ts";

/** A hidden input whose `click` opens the browser's dialog for files. */
export function fileChooser(
  onFiles: (files: File[]) => void,
  attributes: { id?: string; multiple?: true } = {},
): HTMLInputElement {
  const input = h("input", { type: "file", hidden: true, ...attributes });
  input.onchange = () => {
    const files = [...(input.files ?? [])];
    // Chromium ignores the choice of a file that the input still holds, even if that file has been mended since.
    input.value = "";
    if (files.length > 0) onFiles(files);
  };
  return input;
}
