import { button, h, paragraph } from "../../views/dom.ts";
import { fileChooser } from "../form/file-chooser.ts";

interface Openers {
  onChosen(files: File[]): void;
  onAdded(files: File[]): void;
  onDropped(files: File[]): void;
  onSaved(file: File): void;
  onExample(): void;
}

/** The buttons that open files. It also takes the files that are dropped anywhere on the page. */
export function dropZone({ onChosen, onAdded, onDropped, onSaved, onExample }: Openers): HTMLElement {
  const contacts = fileChooser(onChosen, { id: "contacts", multiple: true });
  const further = fileChooser(onAdded, { id: "further-contacts", multiple: true });
  const saved = fileChooser(([file]) => onSaved(file), { id: "saved" });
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
      h("button", { type: "button", class: "with-data", onclick: () => further.click() }, "Add a file"),
      button("Open saved work", () => saved.click()),
      button("Try the example", onExample),
      [contacts, further, saved],
    ),
    h(
      "p",
      { class: "hint" },
      "CSV and other text tables, Excel or Parquet. The example is a year of synthetic livestock trade.",
    ),
  );

  const fieldUnder = ({ target }: DragEvent): Element | null =>
    target instanceof Element ? target.closest('[data-control="file"]') : null;
  const outline = (element?: Element): void => {
    document.querySelector(".dragged-over")?.classList.remove("dragged-over");
    element?.classList.add("dragged-over");
  };
  window.ondragover = (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    outline(fieldUnder(event) ?? zone);
  };
  window.ondragleave = () => outline();
  window.ondrop = (event) => {
    outline();
    const files = event.dataTransfer?.files;
    if (!files?.length) return;
    event.preventDefault();
    const input = fieldUnder(event)?.querySelector("input");
    if (!input) return onDropped([...files]);
    input.files = files;
    input.dispatchEvent(new Event("change"));
  };
  return zone;
}
