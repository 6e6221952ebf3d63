import { type Cut, type CutKind, formatPlan, type Plan } from "../../../index.ts";
import { formatNumber } from "../../../support/messages.ts";
import { cutKey, cutText } from "../../../wording/words.ts";
import type { Protection } from "../../views/cut-table.ts";
import { button, type Child, fill, h } from "../../views/dom.ts";
import { download } from "../../views/download.ts";
import type { Context } from "../context.ts";
import { askUser } from "../dialog.ts";
import { MARKED_FILE } from "../form/made-lists.ts";
import type { Settings } from "../form/spec.ts";

const LISTED = 12;
export const CUT_KINDS: CutKind[] = ["edges", "contacts", "vertices"];

const settingOf = (kind: CutKind): string => `marked ${kind}`;

/** The settings that hold the ticks. */
export const ticksIn = (settings: Settings): Settings =>
  Object.fromEntries(CUT_KINDS.map((kind) => [settingOf(kind), settings[settingOf(kind)]]));

function cutOf(key: string): Cut {
  const [vertex, source, target, time] = JSON.parse(key).map((part: unknown) => part ?? undefined);
  return { vertex, source, target, time };
}

/** The cuts that the user has ticked as impossible. They lie in the settings, where each kind of cut has its own. */
export class MarkedCuts {
  private readonly lists = h("div");
  readonly error = h("p", { class: "error", role: "alert", tabindex: -1 });
  /** The lists, for the step that asks the question. */
  readonly element = h("div", { class: "marked" }, this.lists, this.error);
  private readonly settings: Settings;
  private readonly onChange: () => void;
  private readonly watchers: (() => void)[] = [];
  private shown = "";

  constructor(settings: Settings, onChange: () => void) {
    [this.settings, this.onChange] = [settings, onChange];
  }

  /** A list for each of these kinds that has a tick. */
  plans(kinds: CutKind[]): Plan[] {
    return kinds.map((kind) => ({ kind, cuts: this.keys(kind).map(cutOf) })).filter(({ cuts }) => cuts.length > 0);
  }

  /** For the table of a plan's cuts. */
  marks(kind: CutKind, onReplan: () => void): Protection {
    return {
      has: (cut) => this.keys(kind).includes(cutKey(cut)),
      set: (cut, isMarked) => this.set(kind, cut, isMarked),
      watch: (listener) => void this.watchers.push(listener),
      element: h("div", { class: "toolbar" }, button("Plan again around the marked ones", onReplan)),
    };
  }

  show(kinds: CutKind[], context: Context): void {
    const plans = this.plans(kinds);
    // Drawing it anew would lose a press that is under way.
    const state = JSON.stringify([plans, context.directed, context.noun]);
    if (state === this.shown) return;
    this.shown = state;
    fill(
      this.lists,
      plans.map((plan) => this.listView(plan, context)),
    );
  }

  private listView(plan: Plan, { directed = false, words }: Context): Child {
    const { kind, cuts } = plan;
    const item = (cut: Cut): HTMLElement => {
      const remove = button("×", () => this.set(kind, cut, false), "quiet");
      remove.ariaLabel = `Unmark ${cutText(cut, directed)}`;
      return h("li", {}, h("bdi", {}, cutText(cut, directed)), remove);
    };
    const more = cuts.length > LISTED && h("li", {}, `and ${formatNumber(cuts.length - LISTED)} more`);
    const count = words[kind].count(cuts.length);
    const clear = async (): Promise<void> => {
      if (await askUser(`Remove the marks from ${count}?`, ["Remove them"])) this.store(kind, []);
    };
    return [
      h("h3", {}, `${count} cannot be ${kind === "vertices" ? "isolated" : "stopped"}`),
      h("ul", { class: "chips" }, cuts.slice(0, LISTED).map(item), more),
      h(
        "div",
        { class: "toolbar" },
        button("Download this list", () => download(MARKED_FILE, formatPlan(plan))),
        button("Clear it", () => void clear()),
      ),
    ];
  }

  private keys(kind: CutKind): string[] {
    return (this.settings[settingOf(kind)] as string[] | undefined) ?? [];
  }

  private set(kind: CutKind, cut: Cut, isMarked: boolean): void {
    const others = this.keys(kind).filter((key) => key !== cutKey(cut));
    this.store(kind, isMarked ? [...others, cutKey(cut)] : others);
  }

  private store(kind: CutKind, keys: string[]): void {
    this.settings[settingOf(kind)] = keys;
    for (const watcher of this.watchers) watcher();
    this.onChange();
  }
}
