import { button, h } from "../views/dom.ts";

/** Puts a question to the user, and gives the answer that was pressed. Cancel and Escape give nothing. */
export function askUser<Answer extends string>(
  question: string,
  answers: readonly Answer[],
): Promise<Answer | undefined> {
  return new Promise((resolve) => {
    const cancel = button("Cancel", () => dialog.close());
    cancel.autofocus = true;
    const buttons = answers.map((answer) => button(answer, () => dialog.close(answer)));
    const dialog: HTMLDialogElement = h(
      "dialog",
      { "aria-label": question },
      h("p", {}, question),
      h("div", { class: "toolbar" }, buttons, cancel),
    );
    dialog.onclose = () => {
      dialog.remove();
      resolve(answers.find((answer) => answer === dialog.returnValue));
    };
    document.body.append(dialog);
    dialog.showModal();
  });
}
