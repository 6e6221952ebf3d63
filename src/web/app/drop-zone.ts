import { button, h, paragraph } from "../views/dom.ts";

interface Openers {
  onFiles(files: File[]): void;
  onSaved(file: File): void;
  onExample(): void;
}

function fileDialog(id: string, multiple: boolean, onFiles: (files: File[]) => void): HTMLInputElement {
  const dialog = h("input", { type: "file", multiple, hidden: true, id });
  dialog.onchange = () => {
    if (dialog.files?.length) onFiles([...dialog.files]);
    // So that a file can be chosen again once it is mended.
    dialog.value = "";
  };
  return dialog;
}

/** Takes files from a dialog, or dropped anywhere on the page. */
export function dropZone({ onFiles, onSaved, onExample }: Openers): HTMLElement {
  const contacts = fileDialog("contacts", true, onFiles);
  const saved = fileDialog("saved", false, ([file]) => onSaved(file));
  const zone = h(
    "div",
    { class: "drop-zone" },
    paragraph(
      h("strong", {}, "Drop a file here, as your register exports it. "),
      "One row for each movement, contact or stay.",
    ),
    h(
      "div",
      { class: "toolbar" },
      button("Choose a file", () => contacts.click(), "primary"),
      button("Open saved work", () => saved.click()),
      button("Try the example", onExample),
      contacts,
      saved,
    ),
    h(
      "p",
      { class: "hint" },
      "CSV and other text tables, Excel or Parquet. The example is a year of synthetic livestock trade.",
    ),
  );
  // A file that is dropped on a control for a list belongs to that control.
  const isOurs = ({ target, dataTransfer }: DragEvent): boolean =>
    Boolean(dataTransfer?.types.includes("Files")) && !(target instanceof HTMLInputElement && target.type === "file");
  window.ondragover = (event) => {
    if (zone.classList.toggle("dragged-over", isOurs(event))) event.preventDefault();
  };
  window.ondragleave = () => zone.classList.remove("dragged-over");
  window.ondrop = (event) => {
    zone.classList.remove("dragged-over");
    if (!isOurs(event)) return;
    event.preventDefault();
    if (event.dataTransfer?.files.length) onFiles([...event.dataTransfer.files]);
  };
  return zone;
}
