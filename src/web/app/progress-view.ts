import type { Progress } from "../../index.ts";
import { button, h } from "../views/dom.ts";

/** The library's stages whose names the page never explains. */
const PLAIN_STAGES: Record<string, string> = {
  Backtesting: "Trying the method on past records",
  "Choosing cuts": "Choosing what helps most",
  "Choosing sentinels": "Choosing whom to test",
  "Lowering the mean": "Making the average outbreak smaller",
  "Measuring reach": "Measuring every outbreak",
  "Proving a bound": "Proving the least that any plan takes",
};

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
    const text = `${PLAIN_STAGES[stage] ?? stage}…`;
    if (this.stage.textContent !== text) this.stage.textContent = text;
    if (fraction === undefined) this.bar.removeAttribute("value");
    else this.bar.value = fraction;
  }
}
