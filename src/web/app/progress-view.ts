import type { Progress } from "../../index.ts";
import { button, h } from "../views/dom.ts";

/** A stage of long work, with a bar and perhaps a way to stop. */
export class ProgressView {
  private readonly stage = h("span", { role: "status" });
  private readonly bar = h("progress", { "aria-label": "Progress" });
  readonly element = h("p", { class: "progress" }, this.bar, this.stage);

  constructor(stage: string, stop?: { label: string; action: () => void }) {
    if (stop) this.element.append(button(stop.label, stop.action, "quiet"));
    this.update({ stage });
  }

  update({ stage, fraction }: Progress): void {
    if (this.stage.textContent !== `${stage}…`) this.stage.textContent = `${stage}…`;
    if (fraction === undefined) this.bar.removeAttribute("value");
    else this.bar.value = fraction;
  }
}
