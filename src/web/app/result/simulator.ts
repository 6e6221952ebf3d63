import type { Words } from "../../../wording/words.ts";
import { USUAL_PROBABILITY } from "../../findings/findings.ts";
import { fill, h } from "../../views/dom.ts";
import { chanceOf } from "../form/amounts.ts";
import { Form } from "../form/form.ts";
import { answersTo } from "../form/options.ts";
import type { Settings, Specs } from "../form/spec.ts";
import { ProgressView } from "../progress-view.ts";
import type { Chances } from "../worker/engine.ts";

const chanceFields = ({ contacts }: Words): Specs => ({
  probability: {
    label: `Chance that one ${contacts.one} transmits, in %`,
    initial: String(100 * USUAL_PROBABILITY),
    required: "Give a number from 0 to 100.",
    toOptions: (text) => ({ probability: chanceOf(text) }),
  },
  effectiveness: {
    label: "Chance that a cut works, in %",
    placeholder: "100",
    hint: "As where a vaccine or a test can fail.",
    toOptions: (text) => ({ effectiveness: chanceOf(text) }),
  },
});

/** The form that simulates a plan again under other chances. */
export function simulator(
  words: Words,
  simulate: (chances: Chances, signal: AbortSignal) => Promise<void>,
): HTMLElement {
  const [specs, settings]: [Specs, Settings] = [chanceFields(words), {}];
  const [form, status] = [new Form(settings, () => {}), h("div")];
  form.show(specs);
  const onsubmit = async (event: Event): Promise<void> => {
    event.preventDefault();
    if (status.hasChildNodes()) return;
    form.clearErrors();
    const { options, problem } = answersTo(specs, settings);
    if (problem) return form.complain(problem)?.focus();
    const stopper = new AbortController();
    fill(status, new ProgressView("Simulating", { label: "Stop simulating", action: () => stopper.abort() }).element);
    await simulate(options as Chances, stopper.signal).catch(({ message }: Error) => {
      if (!stopper.signal.aborted) form.complain({ message, option: "probability" });
    });
    fill(status);
  };
  const start = h("div", { class: "toolbar" }, h("button", {}, "Simulate again"), status);
  return h("form", { class: "screen-only", onsubmit }, form.element, start);
}
