import { type Cut, type CutKind, formatPlan, type Plan } from "../../index.ts";
import { formatNumber } from "../../internal.ts";
import { cutKey, cutText } from "../../wording/words.ts";
import type { Protection } from "../views/cut-table.ts";
import { button, fill, h } from "../views/dom.ts";
import { download } from "../views/download.ts";
import type { Context } from "./context.ts";
import type { Settings } from "./form/spec.ts";
import { PROTECTED_FILE } from "./question.ts";

const LISTED = 12;

function cutOf(key: string): Cut {
  const [vertex, source, target, time] = JSON.parse(key).map((part: unknown) => part ?? undefined);
  return { vertex, source, target, time };
}

/** The cuts that the user has marked as impossible. They lie in the settings, where each kind of cut has its own. */
export class ProtectedCuts {
  /** The list, for the step that asks the question. */
  readonly element = h("div");
  private readonly settings: Settings;
  private readonly onChange: () => void;
  private watcher: (() => void) | undefined;
  private shown = "";

  constructor(settings: Settings, onChange: () => void) {
    [this.settings, this.onChange] = [settings, onChange];
  }

  plan(kind: CutKind): Plan | undefined {
    const cuts = this.keys(kind).map(cutOf);
    return cuts.length > 0 ? { kind, cuts } : undefined;
  }

  add({ kind, cuts }: Plan): void {
    this.store(kind, [...new Set([...this.keys(kind), ...cuts.map(cutKey)])]);
  }

  /** For the table of a plan's cuts. */
  marks(kind: CutKind, onReplan: () => void): Protection {
    return {
      has: (cut) => this.keys(kind).includes(cutKey(cut)),
      set: (cut, isProtected) => (isProtected ? this.add({ kind, cuts: [cut] }) : this.remove(kind, cut)),
      watch: (listener) => {
        this.watcher = listener;
      },
      element: h("div", { class: "toolbar" }, button("Plan again around the marked ones", onReplan)),
    };
  }

  show(kind: CutKind | undefined, { directed = false, words }: Context): void {
    // Drawing it anew would lose a press that is under way.
    const state = JSON.stringify([kind, kind && this.keys(kind), directed, words.vertices.many]);
    if (state === this.shown) return;
    this.shown = state;
    const plan = kind && this.plan(kind);
    if (!plan) return void fill(this.element);
    const { cuts } = plan;
    const item = (cut: Cut): HTMLElement => {
      const remove = button("×", () => this.remove(kind, cut), "quiet");
      remove.ariaLabel = `Unmark ${cutText(cut, directed)}`;
      return h("li", {}, h("bdi", {}, cutText(cut, directed)), remove);
    };
    const more = cuts.length > LISTED && h("li", {}, `and ${formatNumber(cuts.length - LISTED)} more`);
    fill(
      this.element,
      h("h3", {}, `${words[kind].count(cuts.length)} cannot be ${kind === "vertices" ? "isolated" : "stopped"}`),
      h("ul", { class: "chips" }, cuts.slice(0, LISTED).map(item), more),
      h(
        "div",
        { class: "toolbar" },
        button("Download this list", () => download(PROTECTED_FILE, formatPlan(plan))),
        button("Clear it", () => this.store(kind, [])),
      ),
    );
  }

  private keys(kind: CutKind): string[] {
    return (this.settings[`marked ${kind}`] as string[] | undefined) ?? [];
  }

  private remove(kind: CutKind, cut: Cut): void {
    this.store(
      kind,
      this.keys(kind).filter((key) => key !== cutKey(cut)),
    );
  }

  private store(kind: CutKind, keys: string[]): void {
    this.settings[`marked ${kind}`] = keys;
    this.watcher?.();
    this.onChange();
  }
}
